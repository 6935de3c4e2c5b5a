"""`modex estimate`."""

import click

from modex.app.output import Destination, output_options, remark
from modex.core.databanks.store import last_replaced, load_databank, name_to_save, save_databank
from modex.core.errors import InputError
from modex.core.text import _


@click.command("estimate")
@click.option("--databank", required=True, metavar="NAME", help="The databank whose history is used.")
@click.option("--save-as", metavar="NAME", help="The new databank. Without it, the estimates are only shown.")
@click.option("--from", "first", type=int, metavar="YEAR", help="The first year to fit. Default: the earliest.")
@click.option("--to", "last", type=int, metavar="YEAR", help="The last year to fit. Default: the base year.")
@click.option("--restrict", is_flag=True, help="Hold coefficients with the wrong sign at zero, and fit the rest again.")
@output_options
def command(
    databank: str, save_as: str | None, first: int | None, last: int | None, restrict: bool, destination: Destination
) -> None:
    """Re-estimate the coefficients into a new databank.

    Each equation is fitted in log growth, by two-stage least squares with an autocorrelated residual. Where data are
    lacking, the 1981 values stay.
    """
    bank = load_databank(databank)
    name = None if save_as is None else name_to_save(save_as)
    if name == bank.name:
        raise InputError(f"--save-as needs a name other than {name}: a databank is never changed once it is made.")

    from modex.core.estimation.estimates import estimate  # statsmodels is slow to import
    from modex.core.estimation.estimates_report import estimates_report, estimation_remarks, reestimated_databank

    estimation = estimate(bank, first, last, restrict)
    outcome = _("Nothing is saved. Add --save-as NAME to forecast with these estimates.")
    if name:
        replaced = save_databank(reestimated_databank(bank, estimation, name))
        outcome = (
            _(
                "Saved as the databank {name}. The previous one of that name is kept as {kept}.",
                name=name,
                kept=last_replaced(name),
            )
            if replaced
            else _("Saved as the databank {name}.", name=name)
        )
    if destination.format != "text":
        remark(*estimation_remarks(bank, estimation))
    try:
        destination.write(estimates_report(bank, estimation))
    finally:  # last, where it is seen below the long tables, and even if they could not be written
        remark(outcome)
