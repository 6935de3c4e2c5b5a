"""`modex trade`. Each command imports its own parts, so that the help needs no NumPy."""

from contextlib import suppress
from pathlib import Path

import click

from modex.app.options import FILE, country_option, where_option
from modex.app.output import Destination, output_options, remark
from modex.core.errors import InputError
from modex.core.files.sdmx import Condition
from modex.core.text import _, joined, quoted, verbatim
from modex.core.trade.methods import DEFAULT_METHOD, METHODS

_METHOD_LINES = [f"  {name:21}{method.description.en}" for name, method in METHODS.items()]
_METHODS_HELP = "\n".join(["\b", "Methods:", *_METHOD_LINES])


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
@click.option("--scale-to-xen", "scaled", is_flag=True, help="Make Norway's flows add up to the run's export volume.")
@country_option
@output_options
def project(
    run: str, method: str, file: Path | None, scaled: bool, countries: tuple[str, ...], destination: Destination
) -> None:
    """Split a stored result's imports among the exporters.

    RUN is INITIALS/NAME, and --country picks the exporter.
    """
    from modex.core.trade.parameters_file import read_parameters_file
    from modex.core.trade.projection_report import projection_report
    from modex.sessions.archive.runs import load_run, parse_run

    parameters = None
    if file:
        destination.refuse_to_overwrite(file)
        parameters, remarks = read_parameters_file(file)
        remark(*remarks)
    run_name = parse_run(run)
    __, result = load_run(run_name)
    offer = _("--scale-to-xen gives flows that add up to XEN.")
    report = projection_report(str(run_name), result, method, countries, parameters, scaled_to_xen=scaled, offer=offer)
    destination.write(report)


@command.command()
@click.argument("file", type=FILE)
@click.option(
    "--databank", "databank_name", required=True, metavar="NAME", help="The databank with export prices and GDP."
)
@click.option("--base-year", required=True, type=int, metavar="YEAR", help="Estimate up to it, and simulate from it.")
@click.option("--in-sample", is_flag=True, help="Estimate on the simulated years too, as the paper did.")
@click.option("--save-parameters", "parameters_path", type=FILE, metavar="FILE", help="Keep the estimates, as CSV.")
@where_option()
@country_option
@output_options
def evaluate(
    file: Path,
    conditions: list[Condition],
    databank_name: str,
    base_year: int,
    in_sample: bool,
    parameters_path: Path | None,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Score the methods against actual trade.

    FILE has the columns year,exporter,importer,trade, in current US dollars.
    """
    from modex.core.databanks.store import load_databank
    from modex.core.databanks.trade_file import read_trade_years
    from modex.core.trade.evaluation import evaluate_methods
    from modex.core.trade.evaluation_report import evaluation_report, evaluation_title

    destination.refuse_to_overwrite(file)
    if parameters_path:
        _check_place_for_parameters(parameters_path, file, destination.path)
    databank = load_databank(databank_name)
    flows, remarks = read_trade_years(file, conditions)
    evaluation = evaluate_methods(file.name, flows, databank, base_year, in_sample)
    remark(*remarks)
    destination.write(evaluation_report(evaluation, countries))
    if parameters_path:
        from modex.core.trade.parameters_file import write_parameters_file

        comments = [evaluation_title(evaluation), *(note.text for note in evaluation.notes)]
        write_parameters_file(parameters_path, evaluation.parameters, comments)
        remark(_("The parameters are saved in {path}.", path=parameters_path))


@command.command()
@click.argument("file", type=FILE)
@click.option("--totals", required=True, type=FILE, metavar="FILE", help="New totals: country,exports,imports.")
@click.option("--trade-year", type=int, metavar="YEAR", help="Which year of FILE to start from. Default: its last.")
@where_option()
@output_options
def ras(
    file: Path, totals: Path, trade_year: int | None, conditions: list[Condition], destination: Destination
) -> None:
    """Update a trade matrix to new totals.

    Zeros stay zero. Written as CSV or .xlsx, the matrix is ready for databank import --trade.
    """
    from modex.core.databanks.trade_file import read_trade_file
    from modex.core.trade.ras_report import ras_report
    from modex.core.trade.totals_file import read_totals_file

    destination.refuse_to_overwrite(file)
    destination.refuse_to_overwrite(totals)
    trade = read_trade_file(file, trade_year, conditions)
    new_totals = read_totals_file(totals)
    try:
        report = ras_report(file.name, trade.matrix, totals.name, new_totals)
    except InputError as error:
        raise InputError(joined([verbatim(str(totals)), error.text], ": ")) from error
    remark(*trade.remarks, *new_totals.remarks)
    destination.write(report)


def _check_place_for_parameters(path: Path, flows: Path, output: Path | None) -> None:
    name = quoted(path.name)
    if path.suffix.lower() != ".csv":
        raise InputError(_("--save-parameters writes CSV, so the name must end in .csv, unlike {name}.", name=name))
    with suppress(OSError, RuntimeError):  # a file is not there, or a link leads nowhere
        is_the_output = output is not None and path.resolve() == output.resolve()
        if is_the_output or path.samefile(flows):
            raise InputError(_("--save-parameters would replace {name}. Choose another name.", name=name))
