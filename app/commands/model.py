"""`modex model`. The engine is imported by each command, since NumPy would slow down `modex --help`."""

import os
from pathlib import Path

import click

from modex.app.commands.model_print import print_model
from modex.app.commands.model_rebase import rebase
from modex.app.model_options import CHECK_INPUTS, RUN_INPUTS, input_options, view_options
from modex.app.options import FILE
from modex.app.output import Destination, output_options, remark
from modex.core.collector import collector_paused
from modex.core.errors import InputError
from modex.core.reports.formats import CSV
from modex.core.text import _, quoted
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.request import Request, Shock, View


@click.group("model")
@click.pass_context
def command(context: click.Context) -> None:
    """Print, check, solve, shift or rebase a model in TROLL's notation."""
    context.with_resource(collector_paused())


command.add_command(print_model)
command.add_command(rebase)


@command.command("check")
@click.option(
    "--symbol", "symbols", multiple=True, metavar="NAME", help="Show where it is used; repeatable. * is any text."
)
@click.option("--equation", "equations", multiple=True, metavar="N|N-M|LABEL", help="Show what it says; repeatable.")
@input_options(CHECK_INPUTS)
@output_options
def check(
    request: Request,
    symbols: tuple[str, ...],
    equations: tuple[str, ...],
    first: Period | None,
    last: Period | None,
    destination: Destination,
) -> None:
    """Show a model's structure, and with --data its residuals.

    Several files are read in order, as one model. It counts equations against unknowns, and shows the blocks in the
    order of solving. The exit status is 1 if an equation or an unknown is left over.
    """
    from modex.core.troll.runs.checking import check_model_files

    if not request.data and (first or last):
        raise InputError(_("--from and --to choose the periods of the residuals, so they need --data."))
    if not request.data and (request.zero or request.extend):
        raise InputError(_("--zero and --extend fill in the data, so they need --data."))
    _protect_inputs(destination, request)
    checked = check_model_files(request, symbols=symbols, equations=equations, first=first, last=last)
    destination.write(checked.report)
    if checked.failure:
        raise checked.failure


@command.command("solve")
@input_options(RUN_INPUTS)
@click.option("--calibrate", is_flag=True, help="Add the residuals that take the model through the unknowns' data.")
@click.option("--save-residuals", type=FILE, metavar="FILE", help="Calibrate, and write the residuals as CSV.")
@view_options("Default: all, and charts of the first ten unknowns.")
@output_options
def solve(
    request: Request,
    first: Period,
    last: Period,
    calibrate: bool,
    save_residuals: Path | None,
    view: View,
    destination: Destination,
) -> None:
    """Solve any model on its data.

    Several files are read in order, as one model. The data hold the exogenous series, and the lags before the first
    period. The output has the form of the data file, with the unknowns filled in. After a failure it has the periods
    that were solved, marked as partial, and the exit status is 1.
    """
    from modex.core.troll.runs.solution_report import residuals_file_report
    from modex.core.troll.runs.solving import solve_model_files

    _protect_inputs(destination, request)
    if save_residuals:
        _require_separate_csv(save_residuals, *request.files, destination.path)
    solved = solve_model_files(request, first, last, view, calibrate=calibrate or save_residuals is not None)
    if save_residuals and solved.failure:
        remark(_("The residuals are not saved, since some periods were not solved."))
    elif save_residuals:
        Destination(CSV.name, save_residuals, None).write(residuals_file_report(solved.residuals))
        message = _("The residuals are saved in {file}. Keep them in a later run with --residuals {file}")
        remark(message.format(file=save_residuals))
    destination.write(solved.report)
    if solved.failure:
        raise solved.failure


@command.command("shift")
@click.option(
    "--change",
    "changes",
    multiple=True,
    metavar="CHANGE",
    help="G+1000, G-3, G+5% or G=1500, against the reference; repeatable. An unknown is held there.",
)
@click.option(
    "--instrument",
    "instruments",
    multiple=True,
    metavar="NAME",
    help="Hold a changed unknown by solving for this series, and not for its own equation's residual; repeatable.",
)
@click.option(
    "--add-factor",
    "add_factors",
    multiple=True,
    metavar="CHANGE",
    help="LABEL+0.5 shifts the residual of the equation with that label or number; repeatable.",
)
@input_options(RUN_INPUTS)
@view_options("R% gives R in per cent too. Default: the ten that move most, and in CSV and JSON all.")
@output_options
def shift(
    request: Request,
    first: Period,
    last: Period,
    changes: tuple[str, ...],
    instruments: tuple[str, ...],
    add_factors: tuple[str, ...],
    view: View,
    destination: Destination,
) -> None:
    """Change any model's series, and show the deviations.

    The reference passes through the data wherever unknowns have data, and is solved elsewhere. The alternative keeps
    its residuals. A change lasts throughout: G+5%@2011Q1 starts it in that period, and G+5%@2011Q1:2012Q4 also ends it.

    For a model to try it on, use: modex example quarterly
    """
    from modex.core.troll.runs.shift_report import shift_model_files

    _protect_inputs(destination, request)
    shifted = shift_model_files(request, first, last, Shock(changes, instruments, add_factors), view)
    destination.write(shifted.report)
    if shifted.failure:
        raise shifted.failure


def _protect_inputs(destination: Destination, request: Request) -> None:
    for source in request.files:
        destination.refuse_to_overwrite(source)


def _require_separate_csv(residuals: Path, *others: Path | None) -> None:
    if residuals.suffix.lower() != ".csv":
        message = _("--save-residuals writes CSV, so end the name {name} in .csv.")
        raise InputError(message.format(name=quoted(residuals.name)))
    for other in filter(None, others):
        if _is_same_file(other, residuals):
            raise InputError(_("--save-residuals would replace {name}. Choose another name.", name=quoted(other.name)))


def _is_same_file(first: Path, second: Path) -> bool:
    if first.exists() and second.exists():
        return first.samefile(second)
    return os.path.realpath(first) == os.path.realpath(second)
