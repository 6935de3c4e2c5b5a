"""Which of a model's variables have a history that follows from the observed series, and in which order."""

from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from modex.core.errors import InputError
from modex.core.model.equations import BEHAVIOURAL, HELPER_PRICE, SYSTEMATIC_PARTS
from modex.core.model.series import OBSERVED_SERIES
from modex.core.text import _
from modex.core.troll.language.evaluation import explicit_form
from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Expression, Symbol, symbols_in

_RECORDED = frozenset([HELPER_PRICE, *(series.symbol for series in OBSERVED_SERIES)])


@lru_cache(maxsize=8)
def identities(model: Model) -> tuple[tuple[str, Expression], ...]:
    """The variables that follow from others without a residual, each after those that it needs."""
    defined: dict[str, Expression] = {}
    for name, expression in filter(None, map(explicit_form, model.equations)):
        if name in model.endogenous and name not in _RECORDED:
            defined.setdefault(name, expression)
    needs = {name: [symbol.name for symbol in symbols_in(expression)] for name, expression in defined.items()}
    # What rests on its own past has no history to compute. That may break a longer circle, so it goes first.
    needs = {name: others for name, others in needs.items() if name not in others or name in SYSTEMATIC_PARTS}
    try:
        order = _ordered(needs)
    except CycleError:
        try:
            order = _ordered({one: needs[one] for one in needs if one in SYSTEMATIC_PARTS or not _circular(one, needs)})
        except CycleError as error:
            raise InputError(
                _(
                    "{name} is defined by itself, so its history cannot be computed. Put the lag in a new series.",
                    name=error.args[1][0],
                )
            ) from None
    return tuple((name, defined[name]) for name in order)


def without_history(model: Model) -> list[str]:
    """The variables that no databank holds and no definition gives."""
    accounted_for = _RECORDED | dict(identities(model)).keys()
    return [name for name in model.variables if name not in accounted_for]


def reach(model: Model) -> int:
    """How many years back a chain of definitions can read."""
    years: dict[str, int] = {}
    for name, expression in identities(model):
        years[name] = max((symbol.lag + years.get(symbol.name, 0) for symbol in symbols_in(expression)), default=0)
    return max(years.values(), default=0)


def autocorrelated(model: Model) -> list[str]:
    """The labels of the behavioural equations that still read last year's residual, as H(-2) shows."""
    found = {
        equation.label
        for equation, symbols in zip(model.equations, model.symbols, strict=True)
        if equation.label in BEHAVIOURAL and Symbol(BEHAVIOURAL[equation.label][0], 2) in symbols
    }
    return [label for label in BEHAVIOURAL if label in found]


def _ordered(needs: dict[str, list[str]]) -> list[str]:
    graph = {name: [other for other in others if other in needs] for name, others in needs.items()}
    return list(TopologicalSorter(graph).static_order())


def _circular(name: str, needs: dict[str, list[str]]) -> bool:
    found: set[str] = set()
    waiting = list(needs[name])
    while waiting and name not in found:
        if (other := waiting.pop()) not in found:
            found.add(other)
            waiting += needs.get(other, [])
    return name in found
