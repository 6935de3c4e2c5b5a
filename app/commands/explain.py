"""`modex explain`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.sessions.archive.runs import load_run, parse_run


@click.command("explain")
@click.argument("run")
@click.option("--against", metavar="RUN", help="The reference run. Default: no growth in anything.")
@country_option
@output_options
def command(run: str, against: str | None, countries: tuple[str, ...], destination: Destination) -> None:
    """Split a run's growth, or its deviations, by cause.

    Each year's growth is split among demand abroad, prices abroad, Norway's costs and the other causes. With
    --against, the deviations are split among all that differs between the runs. Across base years, what the
    assumptions cannot explain is new data. A RUN is INITIALS/NAME.
    """
    # NumPy would slow down `modex --help`.
    from modex.core.analysis.explanation import explanation_report, forecast_explanation_report

    name = parse_run(run)
    __, result = load_run(name)
    if against is None:
        destination.write(forecast_explanation_report(str(name), result, countries))
        return
    reference_name = parse_run(against)
    __, reference = load_run(reference_name)
    destination.write(explanation_report(str(reference_name), reference, str(name), result, countries))
