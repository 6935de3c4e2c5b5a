"""`modex trade`. Each command imports its own parts, so that the help needs no NumPy."""

from contextlib import suppress
from pathlib import Path

import click

from modex.app.options import FILE, country_option
from modex.app.output import Destination, output_options, remark
from modex.core.errors import InputError
from modex.core.text import _, quoted
from modex.core.trade.methods import DEFAULT_METHOD, METHODS

_METHODS_HELP = "\b\nMethods:\n" + "\n".join(f"  {name:21}{one.description.en}" for name, one in METHODS.items())


@click.group("trade")
def command() -> None:
    """Every country's exports, market by market."""


@command.command(epilog=_METHODS_HELP)
@click.argument("run")
@click.option(
    "--method",
    type=click.Choice(list(METHODS), case_sensitive=False),
    default=DEFAULT_METHOD,
    metavar="NAME",
    help=f"One of those below. Default: {DEFAULT_METHOD}.",
)
@click.option(
    "--parameters", "file", type=FILE, metavar="FILE", help="Estimates from trade evaluate --save-parameters."
)
@country_option
@output_options
def project(run: str, method: str, file: Path | None, countries: tuple[str, ...], destination: Destination) -> None:
    """Split a stored result's imports among the exporters.

    RUN is INITIALS/NAME, and --country picks the exporter.
    """
    from modex.core.trade.parameters_file import read_parameters_file
    from modex.core.trade.projection_report import projection_remarks, projection_report
    from modex.sessions.archive.runs import load_run, parse_run

    parameters = None
    if file:
        destination.refuse_to_overwrite(file)
        parameters, remarks = read_parameters_file(file)
        remark(*remarks)
    named = parse_run(run)
    __, result = load_run(named)
    report = projection_report(str(named), result, method, countries, parameters)
    if destination.format != "text":
        remark(*projection_remarks(result, method, parameters))
    destination.write(report)


@command.command()
@click.argument("file", type=FILE)
@click.option("--databank", required=True, metavar="NAME", help="The databank with export prices and GDP.")
@click.option("--base-year", required=True, type=int, metavar="YEAR", help="Estimate up to it, and simulate from it.")
@click.option("--in-sample", is_flag=True, help="Estimate on the simulated years too, as the paper did.")
@click.option("--save-parameters", "saved", type=FILE, metavar="FILE", help="Keep the estimates, as CSV.")
@country_option
@output_options
def evaluate(
    file: Path,
    databank: str,
    base_year: int,
    in_sample: bool,
    saved: Path | None,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Score the methods against actual trade.

    FILE has the columns year,exporter,importer,trade, in current US dollars.
    """
    from modex.core.databanks.store import load_databank
    from modex.core.databanks.trade_file import read_trade_years
    from modex.core.trade import evaluation
    from modex.core.trade.evaluation_report import evaluation_report, evaluation_title

    destination.refuse_to_overwrite(file)
    if saved:
        _check_place_for_parameters(saved, file, destination.path)
    bank = load_databank(databank)
    flows, remarks = read_trade_years(file)
    outcome = evaluation.evaluate(file.name, flows, bank, base_year, in_sample)
    remark(*remarks, *(outcome.remarks if destination.format != "text" else ()))
    destination.write(evaluation_report(outcome, countries))
    if saved:
        from modex.core.trade.parameters_file import write_parameters_file

        write_parameters_file(saved, outcome.parameters, [evaluation_title(outcome), *outcome.remarks])
        remark(_("The parameters are saved in {path}.", path=saved))


@command.command()
@click.argument("file", type=FILE)
@click.option("--totals", required=True, type=FILE, metavar="FILE", help="New totals: country,exports,imports.")
@click.option("--trade-year", type=int, metavar="YEAR", help="Which year of FILE to start from. Default: its last.")
@output_options
def ras(file: Path, totals: Path, trade_year: int | None, destination: Destination) -> None:
    """Update a trade matrix to new totals.

    Zeros stay zero. Written as CSV or .xlsx, the matrix is ready for databank import --trade.
    """
    from modex.core.databanks.trade_file import read_trade_file
    from modex.core.trade.ras_report import ras_report
    from modex.core.trade.totals_file import read_totals_file

    destination.refuse_to_overwrite(file)
    destination.refuse_to_overwrite(totals)
    trade, wanted = read_trade_file(file, trade_year), read_totals_file(totals)
    try:
        report = ras_report(file.name, trade.matrix, totals.name, wanted)
    except InputError as error:
        raise InputError(f"{totals}: {error}") from error
    remark(*trade.remarks, *wanted.remarks)
    destination.write(report)


def _check_place_for_parameters(saved: Path, flows: Path, output: Path | None) -> None:
    if saved.suffix.lower() != ".csv":
        raise InputError(f"--save-parameters writes CSV, so the name must end in .csv, unlike {quoted(saved.name)}.")
    with suppress(OSError, RuntimeError):  # a file is not there, or a link leads nowhere
        if (output and saved.resolve() == output.resolve()) or saved.samefile(flows):
            raise InputError(f"--save-parameters would replace {quoted(saved.name)}. Choose another name.")
