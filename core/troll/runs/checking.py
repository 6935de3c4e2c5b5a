"""`modex model check`: finds the symbols and equations that are asked for, and the residuals on the data."""

from collections.abc import Collection, Sequence

from modex.core.errors import InputError, ModexError
from modex.core.reports.parts import Report
from modex.core.text import _, listed
from modex.core.troll.language.model import Model
from modex.core.troll.runs.check_report import lookup_parts, residual_parts, structure_parts
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.dynamics import require_coefficients
from modex.core.troll.runs.inputs import InputReader, file_names, require_span
from modex.core.troll.runs.observation import largest_terms, observed_residuals
from modex.core.troll.runs.periods import Period, periods_between
from modex.core.troll.runs.presentation import Outcome
from modex.core.troll.runs.request import Request
from modex.core.troll.runs.selection import find_equations, find_symbols
from modex.core.troll.solver.blocks import Block, order_blocks


def check_model_files(
    request: Request,
    *,
    symbols: Sequence[str] = (),
    equations: Sequence[str] = (),
    first: Period | None = None,
    last: Period | None = None,
) -> Outcome:
    """The structure, or else the symbols and equations that are asked for. With data, the residuals come first.

    It fails where an equation or an unknown is left over. The report then helps to find out why.
    """
    reader = InputReader(request)
    with reader.notes_in_errors():
        model = reader.read_model()
        names = find_symbols(model, symbols)
        positions = find_equations(model, equations)
        blocks, fault = _try_to_order(model)
        if names or positions:
            answer, records = lookup_parts(model, blocks, names, positions)
        else:
            answer, records = structure_parts(model, blocks)

        if request.data:
            require_coefficients(model)
            data = reader.read_data(model).data
            periods = _residual_periods(model, data, request.data_source, first, last)
            data = reader.fill_in(model, data, periods[0], periods[-1])
            absent = _variables_without_data(model, data)
            if absent:
                reader.warn(_("{file} has no figures for {names}.", file=request.data_source, names=listed(absent)))
            residuals = observed_residuals(model, data, periods[0], periods[-1])
            chosen = _choose_equations(model, names, positions)
            sizes = largest_terms(model, chosen, data, periods[0], periods[-1])
            residual_answer, records = residual_parts(model, residuals[:, chosen], sizes, periods, chosen)
            answer = residual_answer + answer
    title = _("Check of {model}", model=file_names(request.models))
    return Outcome(Report(title, [*answer, records, *reader.notes]), fault)


def _try_to_order(model: Model) -> tuple[list[Block], ModexError | None]:
    try:
        return order_blocks(model), None
    except InputError as error:
        return [], ModexError(error.text)  # for a check this is a finding, and not bad input


def _choose_equations(model: Model, names: Collection[str], positions: Collection[int]) -> list[int]:
    """Those at the positions, and those that hold the symbols. All, if neither is asked for."""
    if not names and not positions:
        return list(range(len(model.equations)))
    wanted = set(names)
    chosen = set(positions)
    for position, symbols in enumerate(model.symbols):
        if any(symbol.name in wanted for symbol in symbols):
            chosen.add(position)
    return sorted(chosen)


def _variables_without_data(model: Model, data: Dataset) -> list[str]:
    """A definition needs none."""
    defined = set()
    for position, equation in enumerate(model.equations):
        if equation.is_definition:
            defined.add(model.symbols[position][0].name)
    return [name for name in model.variables if name not in data.columns and name not in defined]


def _residual_periods(
    model: Model, data: Dataset, source: str, first: Period | None, last: Period | None
) -> list[Period]:
    """By default, from the first period whose lags are in the data, to the last whose leads are."""
    first = first or min(data.first.plus(model.longest_lag), last or data.last)
    last = last or max(first, data.last.plus(-model.longest_lead))
    require_span(first, last, data, source)
    if last < data.first or first > data.last:
        message = _("{file} runs from {first} to {last}. Give --from and --to within that.")
        raise InputError(message.format(file=source, first=data.first, last=data.last))
    return periods_between(first, last)
