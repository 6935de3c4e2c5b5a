"""`modex databank`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from modex.app.options import FILE, country_option
from modex.app.output import Destination, output_options, remark, terminal_width
from modex.app.progress import progress_line
from modex.core.databanks.databank import Databank
from modex.core.databanks.importing import import_databank
from modex.core.databanks.report import databank_report, import_report, list_report
from modex.core.databanks.store import (
    databank_names,
    delete_databank,
    last_replaced,
    load_databank,
    name_to_save,
    save_databank,
)
from modex.core.errors import InputError, StorageError
from modex.core.reports.parts import Paragraph
from modex.core.reports.text import report_text
from modex.core.text import Bilingual, _, joined

AMECO_URL = "https://ec.europa.eu/economy_finance/db_indicators/ameco/documents/ameco0.zip"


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
            show(_describe_progress(received, size).en)

        progress(0, None)
        downloaded = download_ameco(url, timeout, progress)
    databank, remarks = import_databank(name, files, base_year, trade, trade_year, downloaded)
    _check_and_store(databank, remarks)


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
    databank, remarks = import_databank(name, files, base_year, trade, trade_year)
    _check_and_store(databank, remarks)


@command.command("list")
@output_options
def list_(destination: Destination) -> None:
    """List the databanks."""
    databanks = []
    faults = []
    for name in databank_names():
        try:
            databanks.append(load_databank(name))
        except StorageError as error:  # one damaged databank must not hide the others
            faults.append(error.text)
    destination.write(list_report(databanks))
    if faults:
        raise StorageError(joined(faults, "\n"))


@command.command()
@click.argument("name")
@country_option
@output_options
def show(name: str, countries: tuple[str, ...], destination: Destination) -> None:
    """Print a databank's sources, history and outlook."""
    destination.write(databank_report(load_databank(name), countries))


@command.command()
@click.argument("name")
@output_options
def check(name: str, destination: Destination) -> None:
    """Test that the model goes through a databank's base year."""
    from modex.core.forecast.databank_check import check_databank, check_report  # NumPy would slow down --help

    outcome = check_databank(load_databank(name))
    destination.write(check_report(outcome))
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
        raise InputError(_("--trade-year picks a year of a trade file. Give that file with --trade."))


def _describe_progress(received: int, size: int | None) -> Bilingual:
    if size:
        return _("Downloading AMECO: {received:.1f} of {size:.1f} MB", received=received / 1e6, size=size / 1e6)
    return _("Downloading AMECO: {received:.1f} MB", received=received / 1e6)


def _check_and_store(databank: Databank, remarks: list[Bilingual]) -> None:
    """Also one with faults is stored, since the start rule can do without any series."""
    from modex.core.forecast.databank_check import check_databank, check_summary

    report = import_report(databank, remarks, check_summary(check_databank(databank)))
    if save_databank(databank):
        replaced = _(
            "The previous databank {name} is kept as {kept}. Stored results still rest on it.",
            name=databank.name,
            kept=last_replaced(databank.name),
        )
        report = report.with_parts(Paragraph(replaced))
    click.echo(report_text(report, "en", terminal_width()), err=True, nl=False)
