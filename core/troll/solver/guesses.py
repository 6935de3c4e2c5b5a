"""Where Newton's method starts, and where it starts again if that fails."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.operators import Array
from modex.core.troll.solver.derivatives import differentiate
from modex.core.troll.solver.stages import Stage
from modex.core.troll.solver.tape import Tape

_OTHER_SIZES = (1.0, 10.0, 0.1, -1.0, 1e3, -10.0, 1e-3, 1e6, -1e3, 1e12)
_NEED_POSITIVE = ("LOG", "SQRT", "**")
_MOST_SWEEPS = 40


class Guess(NamedTuple):
    unknowns: Array
    is_bold: bool = False  # see `Newton.iterate`


def first_guess(stage: Stage, data: Array, period: int) -> Array:
    """The period's own data, else the period before, else 1."""
    return _first_known(stage, data, period, period - 1)


def other_guesses(stage: Stage, data: Array, period: int, was_undefined: bool) -> Iterator[Guess]:
    """The period before, a guess near it, and then others of many sizes and both signs."""
    first = first_guess(stage, data, period)
    before = _first_known(stage, data, period - 1, period)
    if not np.array_equal(before, first):
        yield Guess(before)
    if was_undefined:  # worth another try, once it has been moved inside the domain
        yield Guess(first)
    yield Guess(before * (1 + uneven_fractions(stage) / 10), is_bold=True)
    for number, size in enumerate(_OTHER_SIZES, 1):
        guess = size * (0.5 + uneven_fractions(stage)) * np.ones_like(first)
        guess[stage.in_logs] = np.log(np.abs(guess[stage.in_logs]))
        yield Guess(guess, is_bold=number % 4 == 0)


def _first_known(stage: Stage, data: Array, preferred: int, other: int) -> Array:
    """Each unknown's value in the one period, else in the other, else 1."""
    guess = np.ones((len(stage.columns), data.shape[1]))
    guess[stage.in_logs] = 0
    for period in (other, preferred):
        first_row = max(period, 0) * len(stage.variables)
        known = data[first_row + stage.columns]
        known[stage.in_logs] = np.log(known[stage.in_logs])
        guess = np.where(np.isfinite(known), known, guess)
    return guess


def uneven_fractions(stage: Stage) -> Array:
    """(unknowns, 1): from 0.5 to 1, and different within a block, since equal unknowns often make it singular."""
    places = np.arange(len(stage.columns)) % stage.pattern.size
    fractions: Array = places * (5**0.5 - 1) / 2 % 1  # steps of the golden ratio never repeat
    return 1 - fractions[:, None] / 2


class DomainRepair:
    """Moves a guess to where the logs, roots and powers of the unknowns are defined."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        graph = stage.graph
        unknowns = set(stage.unknowns)
        equations = []
        functions = []  # the nodes that need a positive argument
        arguments = []
        for equation, residual in enumerate(stage.residuals):
            for node in graph.below([residual], unknowns):
                operator, operands, _ = graph.nodes[node]
                if operator in _NEED_POSITIVE and node not in unknowns:
                    equations.append(equation)
                    functions.append(node)
                    arguments.append(operands[0])
        self._equations = np.array(equations, dtype=np.intp)
        slopes, self._rows, self._columns = differentiate(graph, arguments, stage.unknowns)
        tape = Tape(graph, stage.residuals + functions + arguments + slopes, stage.unknowns, stage.variables)
        self._evaluate = tape.bind(graph.constants(coefficients))
        self._output_ends = np.cumsum([len(stage.residuals), len(functions), len(arguments)])

    def move_inside(self, data: Array, period: int, guess: Array) -> Array:
        """Each argument at fault is mirrored in zero, by less for each sweep, so that a narrow domain is found too."""
        for sweep in range(_MOST_SWEEPS):
            outputs = self._evaluate(data, period, guess)
            residuals, functions, arguments, slopes = np.split(outputs, self._output_ends)
            is_at_fault = ~np.isfinite(residuals[self._equations]) & ~np.isfinite(functions) & (arguments <= 0)
            overshoot = 1 / (1 + sweep)
            shortfall = np.where(arguments < 0, -arguments * (1 + overshoot), overshoot)

            # The shortest move of the unknowns that makes up each shortfall is along the argument's gradient.
            squared_lengths = np.zeros_like(arguments)
            np.add.at(squared_lengths, self._rows, slopes**2)
            moves = (shortfall / squared_lengths)[self._rows] * slopes
            is_wanted = is_at_fault[self._rows] & np.isfinite(moves)
            moves[~is_wanted] = 0
            if not moves.any():
                break
            guess = guess + self._mean_by_unknown(moves, guess.shape)
        return guess

    def _mean_by_unknown(self, moves: Array, shape: tuple[int, ...]) -> Array:
        """An unknown may stand in several arguments, which each ask for a move."""
        total = np.zeros(shape)
        count = np.zeros(shape)
        np.add.at(total, self._columns, moves)
        np.add.at(count, self._columns, moves != 0)
        return total / np.maximum(count, 1)
