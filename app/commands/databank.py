"""`modex databank`."""

from pathlib import Path

import click

from modex.app.options import FILE, country_option
from modex.app.output import Destination, output_options, remark
from modex.app.results import write_figures
from modex.core.databanks.databank import Databank
from modex.core.databanks.importing import import_databank
from modex.core.databanks.store import databank_names, load_databank, save_databank
from modex.core.errors import InputError, StorageError
from modex.core.tables.listing import Row
from modex.core.tables.printed import aligned
from modex.core.tables.report import Report
from modex.core.text import Label, Text

_HEADINGS = {
    "name": Label("NAVN", "Name"),
    "base_year": Label("BASISÅR", "Base year"),
    "first_year": Label("FRA", "From"),
    "series": Label("SERIER", "Series"),
}
_SUMMARY = Text(
    "Databank {name}: {series} serier, fra {first_year} til basisåret {base_year}.",
    "Databank {name}: {series} series, from {first_year} to the base year {base_year}.",
)
_REPLACED = Text(
    "Den erstatter databanken med samme navn. Lagrede resultater beholder den gamle.",
    "It replaces the databank of that name. Stored results keep the old one.",
)


@click.group("databank")
def command() -> None:
    """Import, list and show databanks of history."""


@command.command("import")
@click.argument("files", nargs=-1, required=True, type=FILE, metavar="FILE...")
@click.option("--name", required=True, metavar="NAME", help="What to call the databank.")
@click.option("--base-year", type=int, metavar="YEAR", help="The last year of history. Default: the files' last.")
@click.option("--trade", type=FILE, metavar="FILE", help="A trade matrix. Default: the 1981 note's.")
@click.option("--trade-year", type=int, metavar="YEAR", help="Which year of the trade file to use.")
def import_(
    files: tuple[Path, ...], name: str, base_year: int | None, trade: Path | None, trade_year: int | None
) -> None:
    """Make a databank from files of history.

    Each FILE has the header variable,country,1974,1975,... and levels of PE, B, V, R, PA, XEN and KAP. Later files
    override earlier ones, series by series.
    """
    if trade_year is not None and trade is None:
        raise InputError("--trade-year picks a year of a trade file. Give that file with --trade.")
    databank, remarks = import_databank(name, files, base_year, trade, trade_year)
    if save_databank(databank):
        remarks.append(_REPLACED)
    remark(_summary(databank), *databank.notes, *remarks)


@command.command("list")
@output_options
def list_(destination: Destination) -> None:
    """List the databanks."""
    rows, faults = [], []
    for name in databank_names():
        try:
            rows.append(_row(load_databank(name)))
        except StorageError as error:  # one damaged databank must not hide the others
            faults.append(str(error))
    destination.write(Report([aligned(list(_HEADINGS.values()), rows)], list(_HEADINGS), rows))
    if faults:
        raise StorageError("\n".join(faults))


@command.command()
@click.argument("name")
@country_option
@output_options
def show(name: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Print a databank's sources and history."""
    databank = load_databank(name)
    write_figures(destination, [_summary(databank), *databank.notes], databank.figures(), countries)


def _row(databank: Databank) -> Row:
    figures = databank.figures()
    return databank.name, databank.base_year, figures.years.start, len(figures.columns)


def _summary(databank: Databank) -> Text:
    return _SUMMARY.format(**dict(zip(_HEADINGS, _row(databank), strict=True)))
