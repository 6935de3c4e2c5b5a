"""`modex compare`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options, remark
from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.differences import Differences
from modex.sessions.archive.runs import load_run, parse_run


@click.command("compare")
@click.argument("reference", metavar="RUN")
@click.argument("alternative", metavar="RUN")
@country_option
@output_options
def command(reference: str, alternative: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Show how the second run deviates from the first.

    Levels deviate in per cent, and growth in points. A RUN is INITIALS/NAME.
    """
    first, second = parse_run(reference), parse_run(alternative)
    (_, old), (_, new) = load_run(first), load_run(second)
    if destination.format != "text":
        remark(*Differences(old, new).in_words())
    destination.write(comparison_report(str(first), old, str(second), new, countries))
