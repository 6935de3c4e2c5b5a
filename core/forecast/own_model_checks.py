"""What an edited model does differently from MODEX on a databank, without its text showing it."""

import numpy as np

from modex.core.forecast.definitions import identities
from modex.core.forecast.result import Result
from modex.core.forecast.start import Start, forecast_start
from modex.core.model.series import Series, series_of
from modex.core.model.versions import standard_version
from modex.core.numbers import same
from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Expression, Number, Operation


def has_other_weights(result: Result) -> bool:
    """Whether a trade weight of the databank is missing from its place in the model. Added terms do not count."""
    edited = result.version.model
    standard = _unedited_model(result)
    for name, weight in standard.values.items():
        if not same(edited.values.get(name, weight), weight):
            return True
    edited_weights = _weights_of_price_indices(edited)
    for label, weights in _weights_of_price_indices(standard).items():
        if label in edited_weights and not all(_is_among(weight, edited_weights[label]) for weight in weights):
            return True
    return False


def rebased_results(result: Result) -> dict[Series, float]:
    """The added results whose index is not their value, each with its value in the base year."""
    version = result.version
    in_base_year = dict(zip(version.model.variables, _start(result).values[-1].tolist(), strict=True))
    added = [series for series in version.solved if series not in version.edition.series]
    indexed = [series for series in added if result.figures.columns[series].growth[-1] is not None]
    return {series: in_base_year[series.symbol] for series in indexed if not same(in_base_year[series.symbol], 100)}


def made_up_lags(result: Result) -> list[str]:
    """The variables that an added or changed equation reads in years for which the start has no history."""
    model = result.version.model
    edition = result.version.edition
    history = _start(result).history
    unedited = {(equation.left, equation.right) for equation in _unedited_model(result).equations}
    defined = dict(identities(model, edition))
    names = []
    for equation, symbols in zip(model.equations, model.symbols, strict=True):
        if (equation.left, equation.right) in unedited:
            continue
        further_back = 1 if symbols[0].name in defined else 0  # a definition is computed for the base year too
        behaviour = edition.behavioural.get(equation.label or "")
        for name, lag in symbols:
            is_set_by_start = behaviour is not None and name == behaviour.systematic
            if lag and not is_set_by_start and np.isnan(history[name][-lag - further_back :]).any():
                names.append(name)
    return list(dict.fromkeys(names))


def _unedited_model(result: Result) -> Model:
    return standard_version(result.databank.trade, result.version.edition.name).model


def _start(result: Result) -> Start:
    return forecast_start(result.version, result.databank, result.coefficients, result.start == "rest")


def _weights_of_price_indices(model: Model) -> dict[str, list[float]]:
    labels = {series.symbol for series in series_of("WP", "PB")}
    return {equation.label: _numbers_in(equation.residual) for equation in model.equations if equation.label in labels}


def _is_among(weight: float, numbers: list[float]) -> bool:
    return any(same(weight, number) for number in numbers)


def _numbers_in(expression: Expression) -> list[float]:
    if isinstance(expression, Number):
        return [expression.value]
    numbers = []
    if isinstance(expression, Operation):
        for operand in expression.operands:
            numbers += _numbers_in(operand)
    return numbers
