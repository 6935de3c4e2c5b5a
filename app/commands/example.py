"""`modex example`."""

import shlex
from pathlib import Path

import click

from modex.app.options import FILE
from modex.core.examples.catalogue import EXAMPLES, example_named, write_example
from modex.core.text import _, printable


@click.command("example")
@click.argument("name", required=False)
@click.argument("folder", type=FILE, required=False)
def command(name: str | None, folder: Path | None) -> None:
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
    names = write_example(example, folder)
    click.echo(printable(_("{folder} holds {files}. Try:", folder=folder.absolute(), files=", ".join(names)).en))
    if not folder.samefile(Path.cwd()):
        click.echo(printable(f"  cd {shlex.quote(str(folder))}"))
    click.echo(f"  {example.first_command}")
