"""`modex model`. The engine is imported by each command, since NumPy would slow down `modex --help`."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from modex.app.commands.model_print import print_model
from modex.app.options import FILE
from modex.app.output import Destination, output_options, remark
from modex.core.collector import collector_paused
from modex.core.errors import InputError, ModexError
from modex.core.text import _, listed, quoted
from modex.core.troll.runs.periods import Period, find_period, name_periods, periods_between

if TYPE_CHECKING:
    from modex.core.troll.language.model import Model
    from modex.core.troll.runs.dataset import Dataset


def _period(context: click.Context, option: click.Parameter, word: str | None) -> Period | None:
    if word is None:
        return None
    if period := find_period(word):
        return period
    raise InputError(
        f"{option.opts[0]} {quoted(word)} is not a period. Give a year or a quarter, as in 2001 or 2001Q3."
    )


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
@click.option("--from", "first", callback=_period, metavar="PERIOD", help="The first period of residuals.")
@click.option("--to", "last", callback=_period, metavar="PERIOD", help="The last period of residuals.")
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
    from modex.core.troll.runs import check_report as structure
    from modex.core.troll.solver.blocks import order_blocks

    if not data and (first or last):
        raise InputError("--from and --to choose the periods of the residuals, so they need --data.")
    _spare(destination, file, data, coefficients)
    model = _read_model(file, coefficients)
    names = list(dict.fromkeys(name for pattern in symbols for name in structure.find_symbols(model, pattern)))
    places = list(dict.fromkeys(place for word in equations for place in structure.find_equations(model, word)))
    try:
        blocks, fault = order_blocks(model), None
    except InputError as error:
        blocks, fault = [], ModexError(error.text)

    if names or places:
        report = structure.lookup_report(model, blocks, names, places)
    else:
        report = structure.structure_report(model, blocks)
    if data:
        from modex.core.troll.runs.data_file import read_data_file
        from modex.core.troll.runs.dynamics import require_coefficients
        from modex.core.troll.runs.observation import observed_residuals

        require_coefficients(model)
        observed, *__, remarks = read_data_file(data, model.variables)
        defined = {
            symbols[0].name for one, symbols in zip(model.equations, model.symbols, strict=True) if one.is_definition
        }
        remark(*remarks)
        if absent := [name for name in model.variables if name not in observed.columns and name not in defined]:
            remark(_("{file} has no figures for {names}.", file=data, names=listed(absent)))
        first = first or min(observed.first.plus(model.longest_lag), last or observed.last)
        last = last or max(first, observed.last)
        _require_span(first, last, observed, data)
        if last < observed.first or first > observed.last:
            raise InputError(f"{data} runs from {observed.first} to {observed.last}. Give --from and --to within that.")
        residuals = observed_residuals(model, observed, first, last)
        chosen = structure.equations_among(model, names, places)
        listing = structure.residuals_report(model, residuals, periods_between(first, last), chosen)
        report = replace(listing, text=[*report.text, *listing.text])
    destination.write(report)
    if fault:
        raise fault


@command.command("solve")
@click.argument("file", type=FILE)
@click.option("--data", type=FILE, required=True, metavar="FILE", help="A table of period,X,Y,...")
@click.option("--from", "first", required=True, callback=_period, metavar="PERIOD", help="As in 2001 or 2001Q3.")
@click.option("--to", "last", required=True, callback=_period, metavar="PERIOD", help="The last period to solve.")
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
    from modex.core.troll.runs.data_file import read_data_file
    from modex.core.troll.runs.dynamics import MissingData, simulate_model
    from modex.core.troll.runs.solution_report import dataset_report

    _spare(destination, file, data, coefficients, residuals)
    if save_residuals:
        _require_own_file(save_residuals, file, data, coefficients, residuals, destination.path)
    calibrate = calibrate or save_residuals is not None
    model = _read_model(file, coefficients)
    given = read_data_file(data, model.variables)
    remark(*given.remarks)
    _require_span(first, last, given.data, data)
    kept = _read_residuals(residuals, model, first, last) if residuals else None
    try:
        simulation = simulate_model(model, given.data, first, last, residuals=kept, calibrate=calibrate)
    except MissingData as error:
        raise InputError(f"{data}: {error}") from error

    title = [
        _(
            "{model} is solved from {first} to {last}, on {data}.",
            model=file.name,
            first=first,
            last=last,
            data=data.name,
        )
    ]
    title += [_("Residuals from {file} are added.", file=residuals.name)] if residuals else []
    title += (
        [_("The residuals are calibrated, so the solution passes through the unknowns' data.")] if calibrate else []
    )
    if save_residuals:
        Destination("csv", save_residuals, None).write(dataset_report([], simulation.residuals, "period", {}, "csv"))
        remark(
            _(
                "The residuals are saved in {file}. Keep them in a later run with --residuals {file}",
                file=save_residuals,
            )
        )
    destination.write(
        dataset_report(title, simulation.solution, given.period_heading, given.headings, destination.format)
    )


def _read_model(file: Path, coefficients: Path | None) -> "Model":
    from modex.core.troll.runs.coefficients_file import with_coefficients_file
    from modex.core.troll.runs.model_file import read_model_file

    model, remarks = read_model_file(file)
    remark(*remarks)
    if coefficients:
        model, remarks = with_coefficients_file(model, coefficients)
        remark(*remarks)
    return model


def _read_residuals(file: Path, model: "Model", first: Period, last: Period) -> "Dataset":
    from modex.core.troll.runs.data_file import read_residuals_file
    from modex.core.troll.runs.residuals import residual_names

    residuals, remarks = read_residuals_file(file, dict.fromkeys(residual_names(model)))
    _require_span(first, last, residuals, file)
    remark(*remarks)
    if beyond := [period for period in periods_between(first, last) if not residuals.first <= period <= residuals.last]:
        remark(
            _("{file} has no residuals for {periods}, so they are zero there.", file=file, periods=name_periods(beyond))
        )
    return residuals


def _require_span(first: Period, last: Period, data: "Dataset", file: Path) -> None:
    if {first.per_year, last.per_year} != {data.first.per_year}:
        kind = "years" if data.first.per_year == 1 else "quarters"
        raise InputError(f"{file} holds {kind}, such as {data.first}, so --from and --to must be {kind} too.")
    if last < first:
        raise InputError(f"--to {last} comes before --from {first}.")


def _spare(destination: Destination, *sources: Path | None) -> None:
    for source in filter(None, sources):
        destination.refuse_to_overwrite(source)


def _require_own_file(residuals: Path, *others: Path | None) -> None:
    if residuals.suffix.lower() != ".csv":
        raise InputError(f"--save-residuals writes CSV, so end the name {quoted(residuals.name)} in .csv.")
    for other in filter(None, others):
        both_exist = other.exists() and residuals.exists()
        if other.samefile(residuals) if both_exist else os.path.realpath(other) == os.path.realpath(residuals):
            raise InputError(f"--save-residuals would replace {quoted(other.name)}. Choose another name.")
