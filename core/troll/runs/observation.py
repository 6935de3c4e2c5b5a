"""What data say of a model before it is solved: its definitions' values, its residuals, and what is missing."""

from collections import defaultdict, deque

import numpy as np

from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Expression, Operation, Symbol
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period


def with_definitions(model: Model, data: Dataset, last: Period) -> Dataset:
    """The model's variables up to the last period. A definition without data is computed from its equation."""
    filled = data.window(min(data.first, last), last, list(model.variables))
    series = _series(model, filled)
    defined = {
        place: equation.left.name
        for place, equation in enumerate(model.equations)
        if equation.is_definition and isinstance(equation.left, Symbol) and equation.left.name in model.endogenous
    }
    users = defaultdict(list)
    for place in defined:
        for name in {symbol.name for symbol in model.symbols[place]}:
            users[name].append(place)

    # A definition is tried again whenever one that it uses, or its own lag, has gained a value.
    queue, waiting = deque(defined), set(defined)
    while queue:
        waiting.remove(place := queue.popleft())
        own = filled.values[:, filled.columns[defined[place]]]
        if not (unknown := np.isnan(own)).any():
            continue
        computed = np.broadcast_to(evaluate(model.equations[place].right, series), own.shape)
        if (gained := unknown & np.isfinite(computed)).any():
            own[gained] = computed[gained]
            queue += [user for user in users[defined[place]] if user not in waiting]
            waiting.update(users[defined[place]])
    return filled


def observed_residuals(model: Model, data: Dataset, first: Period, last: Period) -> Array:
    """Left side less right side, by period and equation. NaN where a value is missing or a term is undefined."""
    filled = with_definitions(model, data, last)
    filled = filled.window(min(first, filled.first), last, filled.names)
    series = _series(model, filled)
    residuals = np.empty((len(filled.values), len(model.equations)))
    for place, equation in enumerate(model.equations):
        residuals[:, place] = evaluate(equation.residual, series)
    return np.where(np.isfinite(residuals), residuals, np.nan)[filled.row(first) :]


def missing_values(model: Model, data: Dataset, first: Period) -> dict[str, list[Period]]:
    """What a solution from the first period needs and lacks. The data reach back by the longest lag.

    What stands in a branch of an IF may never be needed, and is left for the solver to miss.
    """
    unknown, start, end = np.isnan(data.values), data.row(first), len(data.values)
    lacks_history, lacks_any = (set(np.flatnonzero(part.any(axis=0)).tolist()) for part in (unknown[:start], unknown))
    rows: dict[str, set[int]] = defaultdict(set)
    for equation, symbols in zip(model.equations, model.symbols, strict=True):
        always = None
        for symbol in symbols:
            name, lag = symbol
            column, is_solved = data.columns.get(name, -1), name in model.endogenous
            if column not in (lacks_history if is_solved else lacks_any) or (is_solved and not lag):
                continue
            stop = min(start, end - lag) if is_solved else end - lag
            if (gaps := unknown[start - lag : stop, column]).any():
                always = _always_needed(equation.residual) if always is None else always
                if symbol in always:
                    rows[name].update((np.flatnonzero(gaps) + start - lag).tolist())
    return {name: [data.first.plus(row) for row in sorted(own)] for name, own in rows.items()}


def _always_needed(expression: Expression) -> set[Symbol]:
    needed, waiting = set(), [expression]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Symbol):
            needed.add(part)
        elif isinstance(part, Operation) and part.operator not in ("AND", "OR"):
            waiting += part.operands[:1] if part.operator == "IF" else part.operands
    return needed


def _series(model: Model, data: Dataset) -> dict[str, Array | float]:
    return {**model.values, **dict(zip(data.names, data.values.T, strict=True))}
