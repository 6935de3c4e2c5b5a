"""`modex databank`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from modex.app.options import FILE, country_option, series_options
from modex.app.output import Destination, output_options, remark, terminal_width
from modex.app.progress import progress_bar
from modex.core.databanks.databank import Databank
from modex.core.databanks.importing import import_databank
from modex.core.databanks.report import databank_report, import_report, list_report
from modex.core.databanks.servers import TIMEOUT, chosen_servers
from modex.core.databanks.store import (
    databank_names,
    delete_databank,
    last_replaced,
    load_databank,
    name_to_save,
    save_databank,
)
from modex.core.errors import InputError, StorageError
from modex.core.files.sdmx import Condition
from modex.core.model.download_file import SeriesFile
from modex.core.reports.parts import Paragraph
from modex.core.reports.text import report_text
from modex.core.text import Bilingual, _, joined

timeout_option = click.option(
    "--timeout", type=click.IntRange(1, 3600), default=TIMEOUT, metavar="SECONDS", help=f"Default: {TIMEOUT}."
)
trade_year_option = click.option("--trade-year", type=int, metavar="YEAR", help="Which year of the trade file to use.")


@click.group("databank")
def command() -> None:
    """Download, import, check and show databanks of history."""


def _import_options(command: Callable[..., Any]) -> Callable[..., Any]:
    base_year = "The last year of history. Default: the files' last, or AMECO's last outcome."
    for option in (
        trade_year_option,
        click.option("--trade", type=FILE, metavar="FILE", help="A trade matrix. Default: the 1981 note's."),
        click.option("--base-year", type=int, metavar="YEAR", help=base_year),
    ):
        command = option(command)
    return command


@command.command()
@click.argument("files", nargs=-1, type=FILE, metavar="[FILE]...")
@click.option("--url", metavar="URL", help="Where to fetch the zip. Default: the Commission's.")
@click.option("--name", default="ameco", metavar="NAME", help="What to call the databank. Default: ameco.")
@timeout_option
@_import_options
@series_options
def download(
    files: tuple[Path, ...],
    url: str | None,
    name: str,
    timeout: int,
    base_year: int | None,
    trade: Path | None,
    trade_year: int | None,
    trade_conditions: tuple[Condition, ...],
    series_files: tuple[SeriesFile, ...],
) -> None:
    """Fetch AMECO from the European Commission, and make a databank of it.

    Each FILE holds series of your own, such as XEN, KAP and Norway's PE, which are laid on top.
    """
    from modex.core.databanks.download import download_ameco  # the web modules are slow to load

    name_to_save(name)
    check_trade_year(trade, trade_year)
    with progress_bar("en") as report:
        downloaded = download_ameco(chosen_servers(url, timeout=timeout), report)
    databank, remarks = import_databank(
        name, files, base_year, trade, trade_year, downloaded, series_files, trade_conditions
    )
    _check_and_store(databank, remarks)


@command.command("import")
@click.argument("files", nargs=-1, type=FILE, metavar="[FILE]...")
@click.option("--name", required=True, metavar="NAME", help="What to call the databank.")
@_import_options
@series_options
def import_(
    files: tuple[Path, ...],
    name: str,
    base_year: int | None,
    trade: Path | None,
    trade_year: int | None,
    trade_conditions: tuple[Condition, ...],
    series_files: tuple[SeriesFile, ...],
) -> None:
    """Make a databank from AMECO's files or your own.

    AMECO's may be loose, in a folder or in zips. Your own have the header variable,country,1974,1975,... and levels of
    PE, B, V, R, PA, XEN and KAP. Later files override earlier ones, series by series.
    """
    check_trade_year(trade, trade_year)
    if not files and not series_files:
        raise InputError(_("Name at least one file to import. See: modex databank import --help"))
    databank, remarks = import_databank(name, files, base_year, trade, trade_year, None, series_files, trade_conditions)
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


def check_trade_year(trade: Path | None, trade_year: int | None) -> None:
    if trade_year is not None and trade is None:
        raise InputError(_("--trade-year picks a year of a trade file. Give that file with --trade."))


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
