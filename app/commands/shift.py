"""`modex shift`."""

import click

from modex.app.forecasting import save_as
from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.core.analysis.words import figures_by_series, name_shift, points_by_tariff, shifts_by_word
from modex.core.errors import InputError
from modex.core.text import _
from modex.sessions.archive.runs import load_run, parse_run


@click.command("shift")
@click.argument("run")
@click.argument("words", nargs=-1, required=True, metavar="SERIES=PERCENT...")
@click.option("--from", "year", type=int, metavar="YEAR", help="The first year of the shift. Default: the run's first.")
@click.option("--to", "last_year", type=int, metavar="YEAR", help="The last year of the shift. Default: it lasts.")
@click.option("--save", metavar="RUN", help="Store the shifted run as INITIALS/NAME.")
@country_option
@output_options
def command(
    run: str,
    words: tuple[str, ...],
    year: int | None,
    last_year: int | None,
    save: str | None,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Raise levels in a stored run, and show the deviations.

    V.NO=10 makes Norway's costs 10 % higher, R.all=-1 every country's GDP 1 % lower, and FX.NO=10 foreign currency
    10 % dearer. TOLL.US=15 adds 15 points to the tariff in the United States, and TOLL.US.NO=15 to that on Norway's
    goods. The run's coefficients, residuals and solved instruments are kept. RUN is INITIALS/NAME.
    """
    from modex.core.analysis.comparison import comparison_report  # NumPy would slow down `modex --help`
    from modex.core.analysis.shifts import shift

    name = parse_run(run)
    if save and parse_run(save) == name:
        raise InputError(_("--save would replace the reference {name}. Choose another name.", name=name))
    __, reference = load_run(name)
    figures = shifts_by_word(words, reference)
    percents = figures_by_series(figures, reference)
    shifted = shift(reference, percents, year, last_year, points_by_tariff(figures, reference))
    label = name_shift(figures, year or reference.forecast_years.start, last_year)
    if save:
        label = save_as(save, shifted, f"{name} {label}")
    destination.write(comparison_report(str(name), reference, label, shifted, countries))
