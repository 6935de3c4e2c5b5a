"""What an edited model does differently from MODEX on a databank, without its text showing it."""

import numpy as np

from modex.core.forecast.definitions import identities
from modex.core.forecast.result import Result
from modex.core.forecast.start import Start, forecast_start
from modex.core.model.coefficients import by_symbol
from modex.core.model.equations import BEHAVIOURAL
from modex.core.model.series import ALL_SERIES, Series, series_of
from modex.core.model.tolerance import same
from modex.core.model.versions import standard_version
from modex.core.troll.language.syntax import Expression, Number, Operation


def has_other_weights(result: Result) -> bool:
    """Whether a trade weight of the databank is missing from its place in the model. Added terms do not count."""
    model, standard = result.version.model, standard_version(result.databank.trade).model
    if any(not same(model.values.get(name, value), value) for name, value in standard.values.items()):
        return True
    indices = {series.symbol for series in series_of("WP", "PB")}
    own = {one.label: _numbers(one.residual) for one in model.equations if one.label in indices}
    return any(
        not any(same(weight, number) for number in own[equation.label])
        for equation in standard.equations
        if equation.label in own
        for weight in _numbers(equation.residual)
    )


def rebased_results(result: Result) -> dict[Series, float]:
    """The added results whose index is not their value, each with its value in the base year."""
    in_base_year = dict(zip(result.version.model.variables, _start(result).values[-1].tolist(), strict=True))
    added = [series for series in result.version.solved if series not in ALL_SERIES]
    indexed = [series for series in added if result.figures.columns[series].growth[-1] is not None]
    return {series: in_base_year[series.symbol] for series in indexed if not same(in_base_year[series.symbol], 100)}


def made_up_lags(result: Result) -> list[str]:
    """The variables that an added or changed equation reads in years for which the start has no history."""
    model, history = result.version.model, _start(result).history
    standard = {(one.left, one.right) for one in standard_version(result.databank.trade).model.equations}
    defined = {name for name, _ in identities(model)}
    names = []
    for equation, symbols in zip(model.equations, model.symbols, strict=True):
        if (equation.left, equation.right) not in standard:
            # A definition is computed for the base year too. The start rule sets an equation's own systematic part.
            further = int(symbols[0].name in defined)
            own_part = BEHAVIOURAL[equation.label][0] if equation.label in BEHAVIOURAL else None
            names += [
                name
                for name, lag in symbols
                if lag and name != own_part and np.isnan(history[name][-lag - further :]).any()
            ]
    return list(dict.fromkeys(names))


def _start(result: Result) -> Start:
    return forecast_start(result.version, result.databank, by_symbol(result.coefficients), result.start == "rest")


def _numbers(expression: Expression) -> list[float]:
    if isinstance(expression, Operation):
        return [number for operand in expression.operands for number in _numbers(operand)]
    return [expression.value] if isinstance(expression, Number) else []
