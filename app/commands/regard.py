"""`modex regard`."""

from pathlib import Path

import click

from modex.app.commands import example
from modex.app.options import FILE
from modex.app.output import Destination, output_options
from modex.core.errors import InputError
from modex.core.numbers import typed_number
from modex.core.text import _, joined, verbatim


@click.command("regard")
@click.argument("folder", type=FILE)
@click.option("--scenario", type=FILE, metavar="FILE", help="Another scenario than the folder's scenario.csv.")
@click.option("--against", type=FILE, metavar="FILE", help="Print the differences from this scenario.")
@click.option("--response", metavar="X", help="A factor on how strongly migration responds to jobs. Default: 1.")
@click.option("--model", type=FILE, metavar="FILE", help="An edited copy of the example's regard.inp.")
@click.option("--example", "writes_example", is_flag=True, help="Write a made-up country and the model to FOLDER.")
@output_options
def command(
    folder: Path,
    scenario: Path | None,
    against: Path | None,
    response: str | None,
    model: Path | None,
    writes_example: bool,
    destination: Destination,
) -> None:
    """Split a national scenario among regions, with REGARD.

    Gives each region's jobs, migration and population. FOLDER holds the base year in population.csv, vital.csv,
    jobs.csv, labour.csv and moves.csv, and the nation's path in scenario.csv. Each may be a workbook instead.
    """
    if writes_example:
        if scenario or against or response or model or destination.path:
            raise InputError(
                _("--example only writes the files. Run it without other options, and then run the folder.")
            )
        click.get_current_context().invoke(example.command, name="regard", folder=folder)
        return

    from modex.core.regard.running import RegardRequest, run_regard  # NumPy would slow down `modex --help`

    factor = 1.0 if response is None else _parse_response(response)
    run = run_regard(RegardRequest(folder, scenario, against, factor, model))
    for path in run.inputs:
        destination.refuse_to_overwrite(path)
    destination.write(run.report)


def _parse_response(word: str) -> float:
    try:
        return typed_number(word)
    except InputError as error:
        raise InputError(joined([verbatim("--response"), error.text], " ")) from error
