"""A model: equations, and what kind of thing each symbol is."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from itertools import chain

from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, joined, verbatim
from modex.core.troll.language.source import name_line
from modex.core.troll.language.syntax import Equation, Symbol, symbols_in

_MOST_NAMED = 4


class SymbolKind(Enum):
    """The values are those of `model check` in CSV and JSON."""

    ENDOGENOUS = "endogenous"
    EXOGENOUS = "exogenous"
    COEFFICIENT = "coefficient"


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """Compared by identity, so that the work of preparing it for solving can be cached cheaply."""

    equations: tuple[Equation, ...]
    endogenous: frozenset[str]  # definitions included
    coefficients: frozenset[str]  # parameters included
    values: FrozenDict[str, float]  # of the coefficients that the text gives a value
    declared_exogenous: frozenset[str] = frozenset()  # the other exogenous names are so by default

    def __repr__(self) -> str:
        """Short, since a notebook shows it."""
        exogenous = self.variables.keys() - self.endogenous
        return (
            f"<Model: equations {len(self.equations)}, unknowns {len(self.endogenous)}, "
            f"exogenous {len(exogenous)}, coefficients {len(self.coefficients)}>"
        )

    @cached_property
    def symbols(self) -> tuple[tuple[Symbol, ...], ...]:
        """The symbols of each equation, each once, from left to right."""
        by_equation = []
        for equation in self.equations:
            distinct = dict.fromkeys(symbols_in(equation.left, equation.right))
            by_equation.append(tuple(distinct))
        return tuple(by_equation)

    @cached_property
    def used_names(self) -> tuple[str, ...]:
        """The variables and coefficients that stand in an equation, in order of first appearance."""
        return tuple(dict.fromkeys([symbol.name for symbol in chain.from_iterable(self.symbols)]))

    @cached_property
    def variables(self) -> dict[str, int]:
        """Each variable's column in the data, in order of first appearance."""
        names = [name for name in self.used_names if name not in self.coefficients]
        return {name: column for column, name in enumerate(names)}

    @cached_property
    def longest_lag(self) -> int:
        return max(self._lags)

    @cached_property
    def longest_lead(self) -> int:
        """In periods, and so never negative."""
        return -min(self._lags)

    @cached_property
    def _lags(self) -> set[int]:
        return {0} | {symbol.lag for symbol in chain.from_iterable(self.symbols)}

    def kind_of(self, name: str) -> SymbolKind:
        if name in self.endogenous:
            return SymbolKind.ENDOGENOUS
        if name in self.coefficients:
            return SymbolKind.COEFFICIENT
        return SymbolKind.EXOGENOUS

    def first_variable(self, position: int) -> str | None:
        """The leftmost variable of an equation."""
        for symbol in self.symbols[position]:
            if symbol.name in self.variables:
                return symbol.name
        return None

    def equation_title(self, position: int) -> str:
        """Its number, from 1, and any label: `95 (PE10)`."""
        label = self.equations[position].label
        return f"{position + 1} ({label})" if label else str(position + 1)

    def name_equations(self, positions: list[int]) -> Bilingual:
        """For a message: `equation 95 (PE10)`, or `equation 7 (regions.inp, line 3, with K = 2)`."""
        distinct = list(dict.fromkeys(positions))
        names = joined([self._cite(position) for position in distinct[:_MOST_NAMED]])
        if len(distinct) == 1:
            return _("equation {name}", name=names)
        if len(distinct) > _MOST_NAMED:
            names = _("{names} and {count} more", names=names, count=len(distinct) - _MOST_NAMED)
        return _("equations {names}", names=names)

    def _cite(self, position: int) -> Bilingual:
        equation = self.equations[position]
        origin = equation.origin
        if origin is None:
            return verbatim(self.equation_title(position))
        opening = f"{position + 1} ({equation.label}: " if equation.label else f"{position + 1} ("
        return joined([verbatim(opening), name_line(origin.source, origin.line, origin.indices), verbatim(")")], "")
