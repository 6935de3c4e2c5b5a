"""Changes to a model's equations for one forecast: the krone, tariffs, add-factors, and turning the model round."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import product

from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.editions import Edition
from modex.core.model.equations import HELPER_PRICE
from modex.core.model.series import FX, Series, series_of
from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol

_FOREIGN_NUMBERS = [country.number for country in COUNTRIES.values() if country.code != NORWAY]
FOREIGN_LABELS = tuple(f"{family}{number}" for family, number in product(("HPE", "PE", "HB", "B"), _FOREIGN_NUMBERS))
TARIFF_LABELS = tuple(series.symbol for series in series_of("PB", "WP"))

# The prices that move with the krone. The other countries' V and PA are read as before it changed.
_PRICES = (*series_of("PE"), Series("V", NORWAY), Series("PA", NORWAY))
_IN_KRONER = {HELPER_PRICE, *(series.symbol for series in _PRICES)}
_LOGS_IN_KRONER = {series.symbol for series in series_of("WP", "PB")}


def add_factor_symbol(label: str) -> str:
    """No model text can hold this name."""
    return f"add-factor of {label}"


def tariff_symbol(label: str) -> str:
    """No model text can hold this name."""
    return f"tariffs in {label}"


@lru_cache(maxsize=8)
def adjust_equations(model: Model, edition: Edition, krone: bool, labels: tuple[str, ...]) -> Model:
    """The model with an add-factor in the labelled equations, and perhaps with the krone.

    An equation reads its own series divided by EXP(add-factor), so that it means the same in any form of equation.

    The other countries set prices and buy imports in their own currency, so the krone enters by dividing every price
    in kroner in their equations by FX. It then passes through in full and at once, whatever A1 + A2 is.
    In Norway's equations, a price that is set on the world market is multiplied by FX.
    """
    if not krone and not labels:
        return model
    equations = []
    for equation in model.equations:
        left = equation.left
        right = equation.right
        if equation.label in labels:
            left = _less_add_factor(left, equation.label)
            right = _less_add_factor(right, equation.label)
        if krone and equation.label in FOREIGN_LABELS:
            left = _in_foreign_currency(left)
            right = _in_foreign_currency(right)
        elif krone and edition.world_prices:
            left = _at_the_new_rate(left, edition.world_prices - model.endogenous)
            right = _at_the_new_rate(right, edition.world_prices - model.endogenous)
        equations.append(equation._replace(left=left, right=right))
    return replace(model, equations=tuple(equations))


@lru_cache(maxsize=8)
def add_tariffs(model: Model) -> Model:
    """The model in which each import price and competitors' price is what its equation gives, plus a term."""
    equations = []
    for equation in model.equations:
        left = equation.left
        right = equation.right
        if equation.label in TARIFF_LABELS:
            left = _before_tariffs(left, equation.label)
            right = _before_tariffs(right, equation.label)
        equations.append(equation._replace(left=left, right=right))
    return replace(model, equations=tuple(equations))


@lru_cache(maxsize=8)
def swap_unknowns(model: Model, given: frozenset[str], freed: frozenset[str]) -> Model:
    """TROLL's `changesym`. The equations stay, and so do the columns of the data."""
    if not given:
        return model
    return replace(model, endogenous=(model.endogenous - given) | freed)


def _less_add_factor(expression: Expression, label: str) -> Expression:
    added = Symbol(add_factor_symbol(label))
    match expression:
        case Operation("LOG", (Symbol(name, 0),)) if name == label:  # so that the block stays linear in logs
            return Operation("+", (expression, Operation("neg", (added,))))
        case Symbol(name, 0) if name == label:
            return Operation("/", (expression, Operation("EXP", (added,))))
        case Operation(operator, operands):
            return Operation(operator, tuple(_less_add_factor(operand, label) for operand in operands))
    return expression


def _before_tariffs(expression: Expression, label: str) -> Expression:
    match expression:
        case Symbol(name, lag) if name == label:
            return Operation("+", (expression, Operation("neg", (Symbol(tariff_symbol(label), lag),))))
        case Operation(operator, operands):
            return Operation(operator, tuple(_before_tariffs(operand, label) for operand in operands))
    return expression


def _in_foreign_currency(expression: Expression) -> Expression:
    match expression:
        case Operation("LOG", (Symbol(name, lag),)) if name in _IN_KRONER:  # so that the block stays linear in logs
            return _less_log_of_krone(expression, lag)
        case Symbol(name, lag) if name in _LOGS_IN_KRONER:
            return _less_log_of_krone(expression, lag)
        case Symbol(name, lag) if name in _IN_KRONER:
            return Operation("/", (Operation("*", (Number(100.0), expression)), Symbol(FX.symbol, lag)))
        case Operation(operator, operands):
            return Operation(operator, tuple(map(_in_foreign_currency, operands)))
    return expression


def _at_the_new_rate(expression: Expression, world_prices: frozenset[str]) -> Expression:
    match expression:
        case Symbol(name, lag) if name in world_prices:
            return Operation("/", (Operation("*", (expression, Symbol(FX.symbol, lag))), Number(100.0)))
        case Operation(operator, operands):
            return Operation(operator, tuple(_at_the_new_rate(operand, world_prices) for operand in operands))
    return expression


def _less_log_of_krone(expression: Expression, lag: int) -> Expression:
    log = Operation("LOG", (Symbol(FX.symbol, lag),))
    return Operation("+", (expression, Operation("neg", (log,)), Number(math.log(100))))
