"""What a caller asks of the solver, and what it gets back when the solver fails."""

from collections.abc import Mapping, Sequence
from enum import Enum
from itertools import chain
from typing import NamedTuple

from modex.core.errors import SolveError
from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array

UnknownsByPeriod = Mapping[int, frozenset[str]]  # a period's position in the data -> all that is solved for in it


class Terminal(Enum):
    """What a lead finds after the last period solved. The values are those of `--terminal`."""

    DATA = "data"
    FLAT = "flat"  # an unknown stays at its last value, and so does an exogenous series where its data end


class Problem(NamedTuple):
    """The arguments of `solve`, less the data."""

    model: Model
    coefficients: FrozenDict[str, float]
    periods: Sequence[str]
    span: range  # the positions of the periods to solve
    unknowns: UnknownsByPeriod
    terminal: Terminal

    @property
    def values(self) -> Mapping[str, float]:
        """Of all the coefficients."""
        return self.model.values | self.coefficients

    @property
    def all_unknowns(self) -> frozenset[str]:
        """What is solved for in any period."""
        distinct = {self.unknowns_in(period) for period in self.span}
        return frozenset[str]().union(*distinct)

    @property
    def looks_ahead(self) -> bool:
        """Whether anything that is solved for has a lead."""
        if not self.model.longest_lead:
            return False
        unknowns = self.all_unknowns
        return any(lag < 0 and name in unknowns for name, lag in chain.from_iterable(self.model.symbols))

    def unknowns_in(self, period: int) -> frozenset[str]:
        return self.unknowns.get(period, self.model.endogenous)


class Unsolved(SolveError):
    """A failure, with what was solved before it.

    `solution` has the data's shape. The periods at the positions in `solved` are filled in, and the others are as they
    were given. With leads of unknowns all periods stand or fall together, so that `solved` is empty.
    """

    def __init__(self, message: Bilingual, solution: Array, solved: range) -> None:
        super().__init__(message)
        self.solution = solution
        self.solved = solved


def periods_before(model: Model) -> int:
    """How long before the first period to solve the data should start. Without lags, that period is the first guess."""
    return max(model.longest_lag, 1)


def periods_after(model: Model) -> int:
    """How long after the last period to solve the data must go on, if only with NaN."""
    return model.longest_lead
