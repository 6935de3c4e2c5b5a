"""A model: equations, and what kind of thing each symbol is."""

from dataclasses import dataclass
from functools import cached_property

from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _
from modex.core.troll.language.syntax import Equation, Symbol, symbols_in


@dataclass(frozen=True, eq=False)
class Model:
    """Compared by identity, so that the work of preparing it for solving can be cached cheaply."""

    equations: tuple[Equation, ...]
    endogenous: frozenset[str]  # definitions included
    coefficients: frozenset[str]  # parameters included
    values: FrozenDict[str, float]  # of the coefficients that the text gives a value
    declared_exogenous: frozenset[str] = frozenset()  # the other exogenous names are so by default

    @cached_property
    def symbols(self) -> tuple[tuple[Symbol, ...], ...]:
        """The symbols of each equation."""
        return tuple(tuple(dict.fromkeys(symbols_in(equation.left, equation.right))) for equation in self.equations)

    @cached_property
    def variables(self) -> dict[str, int]:
        """Each variable's column in the data, in order of first appearance."""
        names = dict.fromkeys(symbol.name for symbols in self.symbols for symbol in symbols)
        return {name: column for column, name in enumerate(name for name in names if name not in self.coefficients)}

    @cached_property
    def longest_lag(self) -> int:
        return max((symbol.lag for symbols in self.symbols for symbol in symbols), default=0)

    def name_equations(self, positions: list[int]) -> Bilingual:
        """For a message: `equation 95 (PE10)`. Equations are numbered from 1."""
        names = [f"{at + 1} ({label})" if (label := self.equations[at].label) else f"{at + 1}" for at in positions]
        if len(names) == 1:
            return _("equation {name}").format(name=names[0])
        shown = ", ".join(names[:4])
        if len(names) <= 4:
            return _("equations {names}").format(names=shown)
        return _("equations {names} and {count} more").format(names=shown, count=len(names) - 4)
