"""`modex backtest`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.core.databanks.store import load_databank
from modex.core.errors import InputError
from modex.core.text import _


@click.command("backtest")
@click.option("--databank", required=True, metavar="NAME", help="The databank whose history is used.")
@click.option("--from", "first", type=int, required=True, metavar="YEAR", help="The first year to score.")
@click.option("--to", "last", type=int, required=True, metavar="YEAR", help="The last year to score.")
@click.option("--ahead", type=int, default=1, metavar="N", help="Score forecasts 1 to N years ahead. Default: 1.")
@click.option("--estimate", is_flag=True, help="Re-estimate at each start, on the years up to it.")
@click.option("--restrict", is_flag=True, help="With --estimate on the 1981 equations, hold wrong signs at zero.")
@country_option
@output_options
def command(
    databank: str,
    first: int,
    last: int,
    ahead: int,
    estimate: bool,
    restrict: bool,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Score forecasts of past years against the outcomes.

    Each forecast starts afresh from a past year, with the assumptions that came true. Its rival is the mean growth of
    the ten years up to the start.
    """
    if restrict and not estimate:
        raise InputError(_("--restrict applies to re-estimated coefficients. Add --estimate."))
    from modex.core.estimation.backtest import backtest  # NumPy would slow down `modex --help`
    from modex.core.estimation.backtest_report import backtest_report

    record = backtest(load_databank(databank), first, last, ahead, estimate, restrict)
    destination.write(backtest_report(record, countries))
