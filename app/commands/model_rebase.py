"""`modex model rebase`."""

from pathlib import Path

import click

from modex.app.options import FILE
from modex.app.output import Destination, output_options
from modex.core.errors import InputError
from modex.core.text import _


@click.command("rebase")
@click.argument("estimates", type=FILE)
@click.option("--data", type=FILE, multiple=True, required=True, metavar="FILE", help="A table of period,X,Y,...")
@click.option("--year", type=int, required=True, metavar="YEAR", help="The new base year.")
@click.option(
    "--floor", multiple=True, metavar="INPUT", help="Keep this input above zero however far its price rises, as in L."
)
@output_options
def rebase(
    estimates: Path, data: tuple[Path, ...], year: int, floor: tuple[str, ...], destination: Destination
) -> None:
    """Bring estimates like MSG-4's to a new base year.

    ESTIMATES is a table of name,value. A cost function's GL.NEST.I.J needs the prices Q.NEST.I and the inputs Z.NEST.I
    in the data. A good's XI.GOOD needs OMEGA, and C.GOOD and PC.GOOD in the data. As CSV the output is ready for
    --coefficients.

    For files to try it on, use: modex example msg4
    """
    from modex.core.msg4.rebasing import rebase_files  # NumPy would slow down `modex --help`
    from modex.core.msg4.report import rebase_report

    if len(data) > 1 or len(floor) > 1:
        raise InputError(_("model rebase takes one --data and at most one --floor."))
    destination.refuse_to_overwrite(estimates)
    destination.refuse_to_overwrite(data[0])
    rebased = rebase_files(estimates, data[0], year, floor[0] if floor else None)
    destination.write(rebase_report(rebased, estimates, data[0], year))
