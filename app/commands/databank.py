"""`modex databank`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from modex.app.options import FILE, country_option
from modex.app.output import Destination, output_options, remark
from modex.app.progress import progress_line
from modex.app.results import write_figures
from modex.core.databanks.ameco import is_about_lacking_code
from modex.core.databanks.databank import Databank
from modex.core.databanks.importing import import_databank
from modex.core.databanks.store import (
    databank_names,
    delete_databank,
    last_replaced,
    load_databank,
    name_to_save,
    save_databank,
)
from modex.core.errors import InputError, StorageError
from modex.core.tables.listing import Row
from modex.core.tables.printed import aligned
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, pgettext, verbatim

AMECO_URL = "https://ec.europa.eu/economy_finance/db_indicators/ameco/documents/ameco0.zip"

_HEADINGS = {
    "name": _("Name"),
    "base_year": _("Base year"),
    "first_year": _("From"),
    "series": pgettext("plural", "Series"),
    "outlook": _("Outlook"),
    "fingerprint": _("Fingerprint"),
}


@click.group("databank")
def command() -> None:
    """Download, import, check and show databanks of history."""


def _import_options(command: Callable[..., Any]) -> Callable[..., Any]:
    base_year = "The last year of history. Default: the files' last, or AMECO's last less 3."
    for option in (
        click.option("--trade-year", type=int, metavar="YEAR", help="Which year of the trade file to use."),
        click.option("--trade", type=FILE, metavar="FILE", help="A trade matrix. Default: the 1981 note's."),
        click.option("--base-year", type=int, metavar="YEAR", help=base_year),
    ):
        command = option(command)
    return command


@command.command()
@click.argument("files", nargs=-1, type=FILE, metavar="[FILE]...")
@click.option("--url", default=AMECO_URL, metavar="URL", help="Where to fetch the zip. Default: the Commission's.")
@click.option("--name", default="ameco", metavar="NAME", help="What to call the databank. Default: ameco.")
@click.option("--timeout", type=click.IntRange(1, 3600), default=30, metavar="SECONDS", help="Default: 30.")
@_import_options
def download(
    files: tuple[Path, ...],
    url: str,
    name: str,
    timeout: int,
    base_year: int | None,
    trade: Path | None,
    trade_year: int | None,
) -> None:
    """Fetch AMECO from the European Commission, and make a databank of it.

    Each FILE holds series of your own, such as XEN, KAP and Norway's PE, which are laid on top.
    """
    from modex.core.databanks.download import download_ameco  # the web modules are slow to load

    name_to_save(name)
    _check_trade_year(trade, trade_year)
    with progress_line() as show:

        def progress(received: int, size: int | None) -> None:
            show(f"Downloading AMECO: {received / 1e6:.1f}" + (f" of {size / 1e6:.1f} MB" if size else " MB"))

        progress(0, None)
        downloaded, note = download_ameco(url, timeout, progress)
    databank, remarks = import_databank(name, files, base_year, trade, trade_year, downloaded)
    _store(replace(databank, notes=(note, *databank.notes)), remarks)


@command.command("import")
@click.argument("files", nargs=-1, required=True, type=FILE, metavar="FILE...")
@click.option("--name", required=True, metavar="NAME", help="What to call the databank.")
@_import_options
def import_(
    files: tuple[Path, ...], name: str, base_year: int | None, trade: Path | None, trade_year: int | None
) -> None:
    """Make a databank from AMECO's files or your own.

    AMECO's may be loose, in a folder or in zips. Your own have the header variable,country,1974,1975,... and levels of
    PE, B, V, R, PA, XEN and KAP. Later files override earlier ones, series by series.
    """
    _check_trade_year(trade, trade_year)
    _store(*import_databank(name, files, base_year, trade, trade_year))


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
    """Print a databank's sources, history and outlook."""
    databank = load_databank(name)
    if destination.format != "text":
        remark(*_outlook_remark(databank))
    write_figures(destination, _description(databank), databank.figures(), countries, databank.base_year)


@command.command()
@click.argument("name")
@output_options
def check(name: str, destination: Destination) -> None:
    """Test that the model goes through a databank's base year."""
    from modex.core.forecast.databank_check import check_databank  # NumPy would slow down `modex --help`

    outcome = check_databank(load_databank(name))
    if destination.format != "text" or destination.path:
        remark(*outcome.summary())
    destination.write(outcome.report())
    if not outcome.passed:
        raise click.exceptions.Exit(1)


@command.command()
@click.argument("name")
def delete(name: str) -> None:
    """Delete a databank. Results that rest on it stay as they are."""
    path = delete_databank(name)
    remark(
        _(
            "The databank is deleted. Stored results have their own copy. "
            "If you regret it, move {path} back to {folder}.",
            path=path,
            folder=path.parents[2],
        )
    )


def _check_trade_year(trade: Path | None, trade_year: int | None) -> None:
    if trade_year is not None and trade is None:
        raise InputError("--trade-year picks a year of a trade file. Give that file with --trade.")


def _store(databank: Databank, remarks: list[Bilingual]) -> None:
    """Also one with faults, since the start rule can do without any series."""
    from modex.core.forecast.databank_check import check_databank

    outcome = check_databank(databank)
    if save_databank(databank):
        remarks.append(
            _(
                "The previous databank {name} is kept as {kept}. Stored results still rest on it.",
                name=databank.name,
                kept=last_replaced(databank.name),
            )
        )
    description = [line for line in _description(databank) if not is_about_lacking_code(line)]  # the check says it
    remark(*description, *remarks, verbatim(""), *outcome.summary())


def _row(databank: Databank) -> Row:
    figures = databank.figures()
    span, fingerprint = databank.outlook_span, databank.fingerprint
    return databank.name, databank.base_year, figures.years.start, len(figures.columns), span, fingerprint


def _description(databank: Databank) -> list[Bilingual]:
    summary = _(
        "Databank {name} ({fingerprint}): {series} series, from {first_year} to the base year {base_year}.",
        **dict(zip(_HEADINGS, _row(databank), strict=True)),
    )
    return [summary, *_outlook_remark(databank), *databank.notes]


def _outlook_remark(databank: Databank) -> list[Bilingual]:
    return (
        [_("The figures for {years} are its outlook, not history.", years=databank.outlook_span)]
        if databank.outlook
        else []
    )
