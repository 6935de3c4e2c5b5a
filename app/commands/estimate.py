"""`modex estimate`."""

import click

from modex.app.output import Destination, output_options, remark
from modex.core.databanks.databank import Databank
from modex.core.databanks.store import last_replaced, load_databank, name_to_save, save_databank
from modex.core.errors import InputError
from modex.core.text import Bilingual, _


@click.command("estimate")
@click.option("--databank", required=True, metavar="NAME", help="The databank whose history is used.")
@click.option("--save-as", metavar="NAME", help="The new databank. Without it, the estimates are only shown.")
@click.option("--from", "first", type=int, metavar="YEAR", help="The first year to fit. Default: see above.")
@click.option("--to", "last", type=int, metavar="YEAR", help="The last year to fit. Default: the base year.")
@click.option(
    "--restrict", is_flag=True, help="In the 1981 equations, hold wrong signs at zero and fit the rest again."
)
@output_options
def command(
    databank: str, save_as: str | None, first: int | None, last: int | None, restrict: bool, destination: Destination
) -> None:
    """Re-estimate the coefficients into a new databank.

    The revised equations are fitted to the last 30 years, and imports to the last 15. Each country is drawn towards the
    others, and every sign is right. The 1981 equations are fitted one by one to all years, and keep their 1981 values
    where data are lacking.
    """
    source = load_databank(databank)
    name = None if save_as is None else name_to_save(save_as)
    if name == source.name:
        raise InputError(
            _("--save-as needs a name other than {name}: a databank is never changed once it is made.", name=name)
        )

    from modex.core.estimation.estimates import (
        databank_with_estimates,
        estimate,
    )  # NumPy would slow down `modex --help`
    from modex.core.estimation.estimates_report import estimates_report

    estimation = estimate(source, first, last, restrict)
    if name:
        outcome = _save(databank_with_estimates(source, estimation, name))
    else:
        outcome = _("Nothing is saved. Add --save-as NAME to forecast with these estimates.")
    try:
        destination.write(estimates_report(source, estimation))
    finally:  # last, where it is seen below the long tables, and even if they could not be written
        remark(outcome)


def _save(databank: Databank) -> Bilingual:
    has_replaced = save_databank(databank)
    if not has_replaced:
        return _("Saved as the databank {name}.", name=databank.name)
    return _(
        "Saved as the databank {name}. The previous one of that name is kept as {kept}.",
        name=databank.name,
        kept=last_replaced(databank.name),
    )
