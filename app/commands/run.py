"""`modex run`."""

import click

from modex.app.forecasting import ForecastOptions, forecast_options
from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.core.forecast.result_report import result_report
from modex.core.text import _


@click.command("run")
@forecast_options
@country_option
@output_options
def command(options: ForecastOptions, countries: tuple[str, ...], destination: Destination) -> None:
    """Simulate an assumptions file, or the databank's outlook.

    FILE has the header variable,country,1980,1981,... and growth in per cent for V, R, PA and KAP. The country * is
    every country without a row of its own. A row for FX moves the krone, and one for XEN, PE or B pins that series in
    the years that have a figure. A databank's outlook gives the series that FILE lacks, or all without FILE.
    """
    result = options.simulate(destination)
    name = options.save_if_asked(result)
    source = _("Assumptions from {file}.", file=options.file_names) if options.file_names else None
    destination.write(result_report(name, result, countries, source))
