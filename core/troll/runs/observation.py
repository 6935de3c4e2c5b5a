"""What data say of a model before it is solved: its definitions' values, its residuals, and what is missing."""

from collections import defaultdict, deque
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from modex.core.troll.language.evaluation import ValuesByName, evaluate
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Expression, Operation, Symbol
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period
from modex.core.troll.solver.problem import Terminal


def with_definitions(model: Model, data: Dataset, last: Period) -> Dataset:
    """The model's variables up to the last period. A definition without data is computed from its equation."""
    filled = data.window(min(data.first, last), last, list(model.variables))
    values = _values_by_name(model, filled)
    defined = {}  # the name that each definition gives a value, by its position
    for position, equation in enumerate(model.equations):
        if equation.is_definition and isinstance(equation.left, Symbol) and equation.left.name in model.endogenous:
            defined[position] = equation.left.name
    users_of = defaultdict(list)
    for position in defined:
        for name in {symbol.name for symbol in model.symbols[position]}:
            users_of[name].append(position)

    # A definition is tried again whenever one that it uses, or its own lag, has gained a value.
    queue = deque(defined)
    in_queue = set(defined)
    while queue:
        position = queue.popleft()
        in_queue.remove(position)
        name = defined[position]
        series = filled.values[:, filled.columns[name]]
        if _fill_gaps(series, model.equations[position].right, values):
            queue += [user for user in users_of[name] if user not in in_queue]
            in_queue.update(users_of[name])
    return filled


def observed_residuals(model: Model, data: Dataset, first: Period, last: Period) -> Array:
    """Left side less right side, (periods, equations). NaN where a value is missing or a term is undefined."""
    filled = _observed(model, data, first, last)
    values = _values_by_name(model, filled)
    residuals = np.empty((len(filled.values), len(model.equations)))
    for position, equation in enumerate(model.equations):
        residuals[:, position] = evaluate(equation.residual, values)
    residuals[~np.isfinite(residuals)] = np.nan
    return residuals[filled.row(first) : filled.row(last) + 1]


def largest_terms(model: Model, positions: Sequence[int], data: Dataset, first: Period, last: Period) -> Array:
    """The size of the largest term in these equations, (periods, positions), to judge their residuals by."""
    filled = _observed(model, data, first, last)
    values = _values_by_name(model, filled)
    sizes = np.zeros((len(filled.values), len(positions)))
    for column, position in enumerate(positions):
        equation = model.equations[position]
        for side in (equation.left, equation.right):
            for term in side.operands if isinstance(side, Operation) and side.operator == "+" else [side]:
                sizes[:, column] = np.fmax(sizes[:, column], np.abs(evaluate(term, values)))
    return sizes[filled.row(first) : filled.row(last) + 1]


def missing_values(
    model: Model, data: Dataset, first: Period, last: Period, terminal: Terminal
) -> dict[str, list[Period]]:
    """What a solution from the first period to the last needs and lacks. The data reach as far as the lags and leads.

    What stands in a branch of an IF may never be needed, and is left for the solver to miss.
    """
    start = data.row(first)
    end = data.row(last) + 1
    is_unknown = np.isnan(data.values)
    is_unknown[start:end, [column for name, column in data.columns.items() if name in model.endogenous]] = False
    if terminal is Terminal.FLAT:
        is_unknown[end:] &= is_unknown[end - 1]
    # Most series are whole, and are passed over without a look at their periods.
    incomplete = _names_with_gaps(data, is_unknown)
    if not incomplete:
        return {}

    missing_rows: dict[str, set[int]] = defaultdict(set)
    for equation, symbols in zip(model.equations, model.symbols, strict=True):
        needed = None
        for symbol in symbols:
            name, lag = symbol
            if name not in incomplete:
                continue
            gaps = is_unknown[start - lag : end - lag, data.columns[name]]
            if not gaps.any():
                continue
            if needed is None:
                needed = _always_needed(equation.residual)
            if symbol in needed:
                rows = start - lag + np.flatnonzero(gaps)
                missing_rows[name].update(rows.tolist())

    missing = {}
    for name, row_numbers in missing_rows.items():
        missing[name] = [data.first.plus(row) for row in sorted(row_numbers)]
    return missing


def _observed(model: Model, data: Dataset, first: Period, last: Period) -> Dataset:
    filled = with_definitions(model, data, last.plus(model.longest_lead))
    return filled.window(min(first, filled.first), filled.last, filled.names)


def _fill_gaps(series: Array, definition: Expression, values: ValuesByName) -> bool:
    """Write the definition's values in where the series, (periods,), has none. Tells whether it gained any."""
    is_unknown = np.isnan(series)
    if not is_unknown.any():
        return False
    computed = np.broadcast_to(evaluate(definition, values), series.shape)
    is_gained = is_unknown & np.isfinite(computed)
    series[is_gained] = computed[is_gained]
    return bool(is_gained.any())


def _names_with_gaps(data: Dataset, is_unknown: NDArray[np.bool_]) -> set[str]:
    columns = np.flatnonzero(is_unknown.any(axis=0))
    return {data.names[column] for column in columns.tolist()}


def _always_needed(expression: Expression) -> set[Symbol]:
    needed = set()
    waiting = [expression]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Symbol):
            needed.add(part)
        elif isinstance(part, Operation) and part.operator not in ("AND", "OR"):
            waiting += part.operands[:1] if part.operator == "IF" else part.operands
    return needed


def _values_by_name(model: Model, data: Dataset) -> ValuesByName:
    """The series are views, so they follow what is later written into the data."""
    values: dict[str, Array | float] = dict(model.values)
    values.update(zip(data.names, data.values.T, strict=True))
    return values
