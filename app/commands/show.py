"""`modex show`."""

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.app.results import write_figures
from modex.sessions.archive.catalogue import result_heading
from modex.sessions.archive.runs import load_run, parse_run


@click.command("show")
@click.argument("run")
@country_option
@output_options
def command(run: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Print a stored result. RUN is INITIALS/NAME."""
    entry, result = load_run(parse_run(run))
    write_figures(destination, result_heading(entry, result), result.figures, countries)
