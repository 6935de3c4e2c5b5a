"""`modex fan`."""

import click

from modex.app.forecasting import ForecastOptions, forecast_options
from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.app.progress import progress_line
from modex.core.analysis.words import figures_by_word

_QUIET_SECONDS = 1.0


@click.command("fan")
@forecast_options
@click.option(
    "--sd", "words", multiple=True, metavar="SERIES=POINTS", help="A normal shock to that growth each year; repeatable."
)
@click.option("--residuals", is_flag=True, help="Also draw whole years of the databank's innovations.")
@click.option("--draws", type=int, default=10_000, metavar="N", help="Default: 10000.")
@click.option("--seed", type=int, default=1, metavar="N", help="The same seed gives the same result. Default: 1.")
@country_option
@output_options
def command(
    options: ForecastOptions,
    words: tuple[str, ...],
    residuals: bool,
    draws: int,
    seed: int,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Show percentiles of growth under random shocks.

    FILE is as for run. --sd V.NO=2 gives Norway's cost growth a standard deviation of 2 points, and --sd R.all=1 is
    one shock common to all countries.
    """
    from modex.core.analysis.fan_report import fan_report  # NumPy would slow down `modex --help`
    from modex.core.analysis.fans import fan

    result = options.simulate(destination)
    with progress_line(_QUIET_SECONDS) as show:

        def progress(done: int, total: int) -> None:
            show(f"Drawing: {done} of {total}")

        drawn = fan(result, figures_by_word(words, result), draws, seed, residuals, progress, countries)
    destination.write(fan_report(options.save_if_asked(result), drawn))
