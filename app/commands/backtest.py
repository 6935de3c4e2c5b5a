"""`modex backtest`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.core.databanks.store import load_databank
from modex.core.errors import InputError
from modex.core.text import _


@click.command("backtest")
@click.option("--databank", required=True, metavar="NAME", help="The databank whose history is used.")
@click.option(
    "--from", "first", type=int, metavar="YEAR", help="The first year to score. Default: at most 25 years back."
)
@click.option("--to", "last", type=int, metavar="YEAR", help="The last year to score. Default: the base year.")
@click.option("--ahead", type=int, default=1, metavar="N", help="Score forecasts 1 to N years ahead. Default: 1.")
@click.option("--estimate", is_flag=True, help="Re-estimate at each start, on the years up to it.")
@click.option("--restrict", is_flag=True, help="With --estimate on the 1981 equations, hold wrong signs at zero.")
@country_option
@output_options
def command(
    databank: str,
    first: int | None,
    last: int | None,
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
    from modex.core.estimation.backtest import backtest, years_to_score  # NumPy would slow down `modex --help`
    from modex.core.estimation.backtest_report import backtest_report

    history = load_databank(databank)
    if first is None:
        first = min(years_to_score(history, ahead).start, history.base_year)
    if last is None:
        last = history.base_year
    record = backtest(history, first, last, ahead, estimate, restrict)
    destination.write(backtest_report(record, countries))
