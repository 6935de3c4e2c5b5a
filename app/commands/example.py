"""`modex example`."""

import shlex
from pathlib import Path

import click

from modex.app.options import FILE
from modex.core.errors import InputError
from modex.core.examples.catalogue import BUILT_IN, EXAMPLES, Bank, Example, example_named, write_example
from modex.core.text import _, printable


@click.command("example")
@click.argument("name", required=False)
@click.argument("folder", type=FILE, required=False)
@click.option("--databank", metavar="NAME", help="For linkage, the databank to run it on. Default: the built-in 1979.")
def command(name: str | None, folder: Path | None, databank: str | None) -> None:
    """Write an example's model and data to a folder.

    The folder is by default named as the example, and no file is replaced. Without NAME, the examples are listed.
    """
    if name is None:
        width = max(len(example.name) for example in EXAMPLES)
        for example in EXAMPLES:
            click.echo(f"{example.name:{width}}  {example.subject.en}")
        click.echo("\n" + _("Write one to a folder with: modex example NAME").en)
        return

    example = example_named(name)
    folder = folder or Path(example.name)
    bank = _bank(example, databank) if databank else BUILT_IN
    names = write_example(example, folder, bank)
    click.echo(printable(_("{folder} holds {files}. Try:", folder=folder.absolute(), files=", ".join(names)).en))
    if not folder.samefile(Path.cwd()):
        click.echo(printable(f"  cd {shlex.quote(str(folder))}"))
    for line in example.commands_on(bank):
        click.echo(f"  {line}")


def _bank(example: Example, name: str) -> Bank:
    from modex.core.databanks.store import load_databank

    if not example.assumptions:
        raise InputError(_("The example {name} has its own data. Leave out --databank.", name=example.name))
    databank = load_databank(name)
    return Bank(databank.name, databank.base_year, frozenset(series.variable for series in databank.outlook))
