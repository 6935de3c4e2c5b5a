"""`modex explain`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.sessions.archive.runs import load_run, parse_run


@click.command("explain")
@click.argument("run")
@click.option("--against", required=True, metavar="RUN", help="The reference run.")
@country_option
@output_options
def command(run: str, against: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Split a run's deviations from another by cause.

    The causes are the series, tariffs, coefficients, start and add-factors that differ. Their parts add up to 100 x
    the log deviation. A RUN is INITIALS/NAME.
    """
    from modex.core.analysis.explanation import explanation_report  # NumPy would slow down `modex --help`

    alternative_run = parse_run(run)
    reference_run = parse_run(against)
    __, new = load_run(alternative_run)
    __, old = load_run(reference_run)
    destination.write(explanation_report(str(reference_run), old, str(alternative_run), new, countries))
