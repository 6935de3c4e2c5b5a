"""Which of a model's variables have a history that follows from the observed series, and in which order."""

from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from modex.core.errors import InputError
from modex.core.model.editions import Edition
from modex.core.model.equations import HELPER_PRICE
from modex.core.text import _
from modex.core.troll.language.evaluation import explicit_form
from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Expression, Symbol, symbols_in

_Needs = dict[str, list[str]]  # the names that each definition reads


@lru_cache(maxsize=8)
def identities(model: Model, edition: Edition) -> tuple[tuple[str, Expression], ...]:
    """The variables that follow from others without a residual, each after those that it needs."""
    recorded = _recorded_symbols(edition)
    defined: dict[str, Expression] = {}
    for name, expression in filter(None, map(explicit_form, model.equations)):
        if name in model.endogenous and name not in recorded:
            defined.setdefault(name, expression)

    needs: _Needs = {}
    for name, expression in defined.items():
        reads = [symbol.name for symbol in symbols_in(expression)]
        # What rests on its own past has no history to compute. Leaving it out may break a longer circle.
        if name not in reads or name in edition.systematic_parts:
            needs[name] = reads
    return tuple((name, defined[name]) for name in _order_without_circles(needs, edition))


def without_history(model: Model, edition: Edition) -> list[str]:
    """The variables that no databank holds and no definition gives."""
    accounted_for = _recorded_symbols(edition) | dict(identities(model, edition)).keys()
    return [name for name in model.variables if name not in accounted_for]


def years_read_back(model: Model, edition: Edition) -> int:
    """How many years back a chain of definitions can read."""
    years: dict[str, int] = {}
    for name, expression in identities(model, edition):
        years[name] = max((symbol.lag + years.get(symbol.name, 0) for symbol in symbols_in(expression)), default=0)
    return max(years.values(), default=0)


def autocorrelated_labels(model: Model, edition: Edition) -> list[str]:
    """The behavioural equations that still read last year's residual, as H(-2) shows."""
    symbols = symbols_by_label(model)
    return [
        label
        for label, behaviour in edition.behavioural.items()
        if Symbol(behaviour.systematic, 2) in symbols.get(label, ())
    ]


def symbols_by_label(model: Model) -> dict[str | None, tuple[Symbol, ...]]:
    return {equation.label: tuple(symbols) for equation, symbols in zip(model.equations, model.symbols, strict=True)}


def _recorded_symbols(edition: Edition) -> set[str]:
    recorded = {HELPER_PRICE, *(series.symbol for series in edition.observed_series)}
    if edition.trend:
        recorded.add(edition.trend)
    return recorded


def _order_without_circles(needs: _Needs, edition: Edition) -> list[str]:
    """A definition in a circle is left out, unless it is a systematic part, which the start cannot do without."""
    try:
        return _order(needs)
    except CycleError:
        kept = [name for name in needs if name in edition.systematic_parts or not _is_in_circle(name, needs)]
    try:
        return _order({name: needs[name] for name in kept})
    except CycleError as error:
        circle = error.args[1]
        raise InputError(
            _(
                "{name} is defined by itself, so its history cannot be computed. Put the lag in a new series.",
                name=circle[0],
            )
        ) from None


def _order(needs: _Needs) -> list[str]:
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for name, reads in needs.items():
        sorter.add(name, *(other for other in reads if other in needs))
    return list(sorter.static_order())


def _is_in_circle(name: str, needs: _Needs) -> bool:
    found: set[str] = set()
    waiting = list(needs[name])
    while waiting and name not in found:
        other = waiting.pop()
        if other not in found:
            found.add(other)
            waiting += needs.get(other, [])
    return name in found
