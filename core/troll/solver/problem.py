"""What a caller asks of the solver, and what it gets back when the solver fails."""

from collections.abc import Mapping
from enum import Enum
from itertools import chain

from modex.core.errors import SolveError
from modex.core.text import Bilingual
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array

UnknownsByPeriod = Mapping[int, frozenset[str]]  # a period's position in the data -> all that is solved for in it


class Terminal(Enum):
    """What a lead finds after the last period solved. The values are those of `--terminal`."""

    DATA = "data"
    FLAT = "flat"  # an unknown stays at its last value, and so does an exogenous series where its data end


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
    return max((-symbol.lag for symbol in chain.from_iterable(model.symbols) if symbol.lag < 0), default=0)
