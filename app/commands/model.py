"""`modex model`. The engine is imported by each command, since NumPy would slow down `modex --help`."""

import os
from pathlib import Path

import click

from modex.app.commands.model_print import print_model
from modex.app.options import FILE
from modex.app.output import Destination, output_options, remark
from modex.core.collector import collector_paused
from modex.core.errors import InputError
from modex.core.reports.formats import CSV
from modex.core.text import _, quoted
from modex.core.troll.runs.periods import Period, find_period


def _parse_period(context: click.Context, option: click.Parameter, word: str | None) -> Period | None:
    if word is None:
        return None
    period = find_period(word)
    if period is None:
        message = _("{option} {text} is not a period. Give a year or a quarter, as in 2001 or 2001Q3.")
        raise InputError(message.format(option=option.opts[0], text=quoted(word)))
    return period


_coefficients_option = click.option(
    "--coefficients", type=FILE, metavar="FILE", help="A table of name,value. It overrides the model's own values."
)


@click.group("model")
@click.pass_context
def command(context: click.Context) -> None:
    """Print, check and solve models in TROLL's notation."""
    context.with_resource(collector_paused())


command.add_command(print_model)


@command.command("check")
@click.argument("file", type=FILE)
@click.option(
    "--symbol", "symbols", multiple=True, metavar="NAME", help="Show where it is used; repeatable. * is any text."
)
@click.option("--equation", "equations", multiple=True, metavar="N|N-M|LABEL", help="Show what it says; repeatable.")
@click.option("--data", type=FILE, metavar="FILE", help="List each equation's residual on these data.")
@click.option("--from", "first", callback=_parse_period, metavar="PERIOD", help="The first period of residuals.")
@click.option("--to", "last", callback=_parse_period, metavar="PERIOD", help="The last period of residuals.")
@_coefficients_option
@output_options
def check(
    file: Path,
    symbols: tuple[str, ...],
    equations: tuple[str, ...],
    data: Path | None,
    first: Period | None,
    last: Period | None,
    coefficients: Path | None,
    destination: Destination,
) -> None:
    """Show a model's structure, and with --data its residuals.

    It counts equations against unknowns, and shows the blocks in the order of solving. The exit status is 1 if an
    equation or an unknown is left over.
    """
    from modex.core.troll.runs.checking import check_model_file

    if not data and (first or last):
        raise InputError(_("--from and --to choose the periods of the residuals, so they need --data."))
    _protect_inputs(destination, file, data, coefficients)
    checked = check_model_file(
        file,
        symbols=symbols,
        equations=equations,
        coefficients_path=coefficients,
        data_path=data,
        first=first,
        last=last,
    )
    destination.write(checked.report)
    if checked.fault:
        raise checked.fault


@command.command("solve")
@click.argument("file", type=FILE)
@click.option("--data", type=FILE, required=True, metavar="FILE", help="A table of period,X,Y,...")
@click.option("--from", "first", required=True, callback=_parse_period, metavar="PERIOD", help="As in 2001 or 2001Q3.")
@click.option("--to", "last", required=True, callback=_parse_period, metavar="PERIOD", help="The last period to solve.")
@_coefficients_option
@click.option("--calibrate", is_flag=True, help="Add the residuals that take the model through the unknowns' data.")
@click.option("--save-residuals", type=FILE, metavar="FILE", help="Calibrate, and write the residuals as CSV.")
@click.option("--residuals", type=FILE, metavar="FILE", help="Add the residuals that an earlier run saved.")
@output_options
def solve(
    file: Path,
    data: Path,
    first: Period,
    last: Period,
    coefficients: Path | None,
    calibrate: bool,
    save_residuals: Path | None,
    residuals: Path | None,
    destination: Destination,
) -> None:
    """Solve any model, period by period.

    The data hold the exogenous series, and the lags before the first period. The output has the form of the data file,
    with the unknowns filled in.
    """
    from modex.core.troll.runs.solution_report import residuals_file_report
    from modex.core.troll.runs.solving import solve_model_file

    _protect_inputs(destination, file, data, coefficients, residuals)
    if save_residuals:
        _require_separate_csv(save_residuals, file, data, coefficients, residuals, destination.path)
    solved = solve_model_file(
        file,
        data,
        first,
        last,
        coefficients_path=coefficients,
        residuals_path=residuals,
        calibrate=calibrate or save_residuals is not None,
    )
    if save_residuals:
        Destination(CSV.name, save_residuals, None).write(residuals_file_report(solved.residuals))
        message = _("The residuals are saved in {file}. Keep them in a later run with --residuals {file}")
        remark(message.format(file=save_residuals))
    destination.write(solved.report)


def _protect_inputs(destination: Destination, *sources: Path | None) -> None:
    for source in filter(None, sources):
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
