"""Which examples there are, and how one is written to a folder."""

from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError, StorageError
from modex.core.files.atomic_write import write_whole
from modex.core.text import Bilingual, _, listed, quoted

_YEARS = 6


class Bank(NamedTuple):
    """What an example needs to know of a databank."""

    name: str
    base_year: int
    variables_with_outlook: frozenset[str] = frozenset()


BUILT_IN = Bank("1979", 1979)  # the files are written for it


class Example(NamedTuple):
    name: str  # also that of its folder under `data/`
    subject: Bilingual
    commands: tuple[str, ...]  # to try in the folder that it is written to
    borrowed: tuple[str, ...] = ()  # further files, by their paths in `core`
    assumptions: str | None = None  # the file of growth rates, in an example that runs MODEX on a databank

    def commands_on(self, bank: Bank) -> list[str]:
        option = "" if bank == BUILT_IN else f" --databank {bank.name}"
        return [command.format(databank=option, horizon=bank.base_year + _YEARS) for command in self.commands]

    def files(self, bank: Bank) -> dict[str, bytes]:
        folder = files(__package__) / "data" / self.name
        sources = [*folder.iterdir(), *(files("modex.core") / path for path in self.borrowed)]
        contents = {file.name: file.read_bytes() for file in sorted(sources, key=lambda file: file.name)}
        if self.assumptions:
            contents[self.assumptions] = _fitted(contents[self.assumptions].decode(), bank).encode()
        return contents


EXAMPLES = (
    Example(
        "quarterly",
        _("A small made-up quarterly model, for shift analysis as on KVARTS"),
        (
            "modex model solve economy.inp --data economy.csv --from 2027Q1 --to 2032Q4 --output reference.csv",
            "modex model shift economy.inp turn.inp --data reference.csv --from 2027Q1 --to 2032Q4 "
            "--change G+10 --show Y,C,I,X,P,EUR,U,R --annual mean",
        ),
    ),
    Example(
        "linkage",
        _("MODEX with the loop closed, from exports through GDP to imports"),
        (
            "modex model print --append loop.inp --output linked.inp{databank}",
            "modex run demand.csv --horizon {horizon} --model linked.inp{databank}",
        ),
        assumptions="demand.csv",
    ),
    Example(
        "msg4",
        _("Made-up estimates, to bring to a new base year as MSG-4's were"),
        ("modex model rebase estimates.csv --data base.csv --year 1985",),
    ),
    Example(
        "regard",
        _("A made-up country with four regions, for REGARD"),
        ("modex regard . --scenario less-oil.csv --against scenario.csv",),
        borrowed=("regard/data/regard.inp",),
    ),
)


def example_named(name: str) -> Example:
    for example in EXAMPLES:
        if example.name == name.lower():
            return example
    names = listed(example.name for example in EXAMPLES)
    raise InputError(_("There is no example {name}. There are: {names}.", name=quoted(name), names=names))


def write_example(example: Example, folder: Path, bank: Bank) -> list[str]:
    """Gives the names of its files. Nothing is written if the folder has one of them with other contents."""
    contents = example.files(bank)
    try:
        _refuse_to_overwrite(contents, folder)
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StorageError(_("Could not write {path}: {cause}.", path=folder, cause=error.strerror)) from error
    for name, content in contents.items():
        if not (folder / name).exists():
            write_whole(folder / name, content)
    return list(contents)


def _fitted(assumptions: str, bank: Bank) -> str:
    """Headed with the databank's first forecast year, and without the rows that its outlook makes needless."""
    lines = []
    for line in assumptions.splitlines(keepends=True):
        variable = line.partition(",")[0]
        if variable == "variable":
            lines.append(f"variable,country,{bank.base_year + 1}\n")
        elif variable not in bank.variables_with_outlook:
            lines.append(line)
    return "".join(lines)


def _refuse_to_overwrite(contents: Mapping[str, bytes], folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(_("{path} is a file. Name a folder to write the example to.", path=folder))
    in_the_way = []
    for name, content in contents.items():
        path = folder / name
        is_there = path.exists() or path.is_symlink()
        if is_there and not (path.is_file() and path.read_bytes() == content):
            in_the_way.append(str(path))
    if in_the_way:
        message = _("The example would replace {files}, so nothing is written. Name another folder.")
        raise InputError(message.format(files=listed(in_the_way)))
