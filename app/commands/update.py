"""`modex update`."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from modex.app.commands.databank import check_trade_year, timeout_option, trade_year_option
from modex.app.options import FILE, series_options
from modex.app.output import Destination, output_options
from modex.app.progress import progress_bar
from modex.core.databanks.servers import chosen_servers
from modex.core.databanks.store import TODAY
from modex.core.text import _, joined, printable

if TYPE_CHECKING:
    from modex.core.files.sdmx import Condition
    from modex.core.model.download_file import SeriesFile


@click.command("update")
@click.argument("files", nargs=-1, type=FILE, metavar="[FILE]...")
@click.option("--name", default=TODAY, metavar="NAME", help="What to call the databank. Default: today.")
@click.option("--base-year", type=int, metavar="YEAR", help="Default: the last year with an outcome in both sources.")
@click.option("--trade", type=FILE, metavar="FILE", help="A trade matrix. Default: the built-in one for 2019.")
@trade_year_option
@series_options
@timeout_option
@click.option("--ameco-url", metavar="URL", help="Where to fetch AMECO's zip. Default: the Commission's.")
@click.option("--statbank-url", metavar="URL", help="What stands before /tables/. Default: Statistics Norway's.")
@output_options
def command(
    files: tuple[Path, ...],
    name: str,
    base_year: int | None,
    trade: Path | None,
    trade_year: int | None,
    trade_conditions: Sequence["Condition"],
    series_files: Sequence["SeriesFile"],
    timeout: int,
    ameco_url: str | None,
    statbank_url: str | None,
    destination: Destination,
) -> None:
    """Get today's data, estimate the model, and forecast.

    It downloads AMECO, and tables 09189 and 12880 from Statistics Norway's StatBank. A source that is among the FILEs
    is not downloaded. Any other FILE holds series of your own, which go on top.
    """
    from modex.core.estimation.update import UpdateRequest, prepare_update, store_update  # NumPy would slow --help
    from modex.core.estimation.update_report import update_report

    check_trade_year(trade, trade_year)
    for path in filter(None, [*files, trade, *(file.path for file in series_files)]):
        destination.refuse_to_overwrite(path)
    language = destination.language or "en"
    servers = chosen_servers(ameco_url, statbank_url, timeout)
    request = UpdateRequest(servers, files, name, base_year, trade, trade_year, series_files, trade_conditions)
    with progress_bar(language) as report:
        update = prepare_update(request, report)
    databank, outcome = store_update(update)
    advice = _("Go on with modex --databank {name}, or see more in modex databank show {name}", name=databank.name)
    try:
        replace(destination, language=language).write(update_report(update, date.today()))
    finally:  # the databank is stored, even if the report could not be
        click.echo(printable(joined([outcome, advice], "\n").show(language)), err=True)
