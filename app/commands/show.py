"""`modex show`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.app.results import write_result
from modex.sessions.archive.catalogue import result_heading
from modex.sessions.archive.runs import load_run, parse_run


@click.command("show")
@click.argument("run")
@country_option
@output_options
def command(run: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Print a stored result. RUN is INITIALS/NAME."""
    named = parse_run(run)
    entry, result = load_run(named)
    write_result(destination, result_heading(entry, result), str(named), result, countries)
