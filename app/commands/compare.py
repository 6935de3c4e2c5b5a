"""`modex compare`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.sessions.archive.runs import load_run, parse_run


@click.command("compare")
@click.argument("reference", metavar="RUN")
@click.argument("alternative", metavar="RUN")
@country_option
@output_options
def command(reference: str, alternative: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Show how the second run deviates from the first.

    Levels deviate in per cent, and growth in points. With different base years only growth is compared, and outcomes
    are marked. A RUN is INITIALS/NAME.
    """
    from modex.core.analysis.comparison import comparison_report  # NumPy would slow down `modex --help`

    reference_run = parse_run(reference)
    alternative_run = parse_run(alternative)
    __, old = load_run(reference_run)
    __, new = load_run(alternative_run)
    destination.write(comparison_report(str(reference_run), old, str(alternative_run), new, countries))
