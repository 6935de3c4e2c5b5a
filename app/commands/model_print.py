"""`modex model print`."""

from pathlib import Path

import click

from modex.app.forecasting import coefficient_settings, set_option
from modex.app.options import FILE, databank_option
from modex.app.output import Destination
from modex.core.databanks.store import load_databank
from modex.core.files.atomic_write import write_whole
from modex.core.model.coefficients import with_changes
from modex.core.model.versions import standard_version
from modex.core.reports.formats import TEXT


@click.command("print")
@databank_option
@set_option
@click.option(
    "--append", type=FILE, metavar="FILE", help="Put these statements after the model. FLOW.i.j is its trade."
)
@click.option("--output", type=FILE, metavar="FILE", help="Write to a text file.")
def print_model(databank: str, settings: tuple[str, ...], append: Path | None, output: Path | None) -> None:
    """Write MODEX with its coefficients, to edit and run with --model."""
    from modex.core.forecast.own_model_file import (
        printed_model,
        with_statements,
    )  # NumPy would slow down `modex --help`

    if append:
        Destination(TEXT.name, output, None).refuse_to_overwrite(append)
    bank = load_databank(databank)
    version = standard_version(bank.trade, bank.edition)
    changes = coefficient_settings(settings, version)
    text = printed_model(bank, with_changes(bank.coefficients, changes, (), version.edition))
    if append:
        text = with_statements(text, append, bank.trade)
    if output:
        write_whole(output, text.encode())
    else:
        click.echo(text, nl=False)
