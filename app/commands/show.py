"""`modex show`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.core.forecast.result_report import result_report
from modex.core.text import _
from modex.sessions.archive.catalogue import describe_result
from modex.sessions.archive.runs import load_run, parse_run


@click.command("show")
@click.argument("run")
@country_option
@output_options
def command(run: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Print a stored result. RUN is INITIALS/NAME."""
    named = parse_run(run)
    entry, result = load_run(named)
    source = _("Assumptions from {file}.", file=entry.source) if entry.source else describe_result(entry)
    destination.write(result_report(str(named), result, countries, source))
