"""Where Newton's method starts, and where it starts again if that fails."""

from collections.abc import Iterator, Mapping

import numpy as np

from modex.core.troll.language.operators import Array
from modex.core.troll.solver.derivatives import gradients
from modex.core.troll.solver.stages import Stage
from modex.core.troll.solver.tape import Tape

_OTHER_SIZES = (1.0, 10.0, 0.1, -1.0, 1e3, -10.0, 1e-3, 1e6, -1e3, 1e12)
_NEED_POSITIVE = ("LOG", "SQRT", "**")
_MOST_SWEEPS = 40


def first_guess(stage: Stage, data: Array, period: int) -> Array:
    """The period's own data, else the period before, else 1."""
    guess = np.ones((len(stage.columns), data.shape[1]))
    guess[stage.in_logs] = 0
    for source in range(max(period - 1, 0), period + 1):
        known = data[stage.columns + source * len(stage.variables)]
        known[stage.in_logs] = np.log(known[stage.in_logs])
        guess = np.where(np.isfinite(known), known, guess)
    return guess


def other_guesses(stage: Stage, first: Array) -> Iterator[Array]:
    """The first guess, one near it, and then others of many sizes and both signs."""
    yield first
    yield first * (1 + uneven(stage) / 10)
    for size in _OTHER_SIZES:
        guess = size * (0.5 + uneven(stage)) * np.ones_like(first)
        guess[stage.in_logs] = np.log(np.abs(guess[stage.in_logs]))
        yield guess


def uneven(stage: Stage) -> Array:
    """A different number from 0.5 to 1 for each unknown of a block, since equal unknowns often make it singular."""
    places = np.arange(len(stage.columns)) % stage.pattern.size
    fractions: Array = places * (5**0.5 - 1) / 2 % 1  # steps of the golden ratio never repeat
    return 1 - fractions[:, None] / 2


class Domain:
    """Moves a guess to where the logs, roots and powers of the unknowns are defined."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        graph, leaves = stage.graph, set(stage.unknowns)
        found = [
            (equation, graph.nodes[node])
            for equation, residual in enumerate(stage.residuals)
            for node in graph.below([residual], leaves)
            if graph.nodes[node].operator in _NEED_POSITIVE and node not in leaves
        ]
        operands = [node.operands[0] for _, node in found]
        rows = gradients(graph, operands, stage.unknowns)
        slopes = [slope for row in rows for slope in row.values()]
        self._equations = np.array([equation for equation, _ in found], dtype=np.intp)
        self._rows = np.arange(len(rows)).repeat([len(row) for row in rows] or 0)
        self._columns = np.array([column for row in rows for column in row], dtype=np.intp)
        results = [graph.operation(node.operator, *node.operands) for _, node in found]
        tape = Tape(graph, stage.residuals + results + operands + slopes, stage.unknowns, stage.variables)
        self._evaluate = tape.bind(graph.constants(coefficients))
        self._parts = np.cumsum([len(stage.residuals), len(found), len(found)])

    def entered(self, data: Array, period: int, guess: Array) -> Array:
        """Each operand at fault is mirrored in zero, by less for each sweep, so that a narrow domain is found too."""
        for sweep in range(_MOST_SWEEPS):
            residuals, results, operands, slopes = np.split(self._evaluate(data, period, guess), self._parts)
            at_fault = ~np.isfinite(residuals[self._equations]) & ~np.isfinite(results) & (operands <= 0)
            lengths = np.zeros_like(operands)
            np.add.at(lengths, self._rows, slopes**2)
            shortfall = np.where(operands < 0, -operands * (1 + 1 / (1 + sweep)), 1 / (1 + sweep))
            moves = (shortfall / lengths)[self._rows] * slopes
            moves[~(at_fault[self._rows] & np.isfinite(moves))] = 0
            if not moves.any():
                break
            total, count = np.zeros_like(guess), np.zeros_like(guess)
            np.add.at(total, self._columns, moves)
            np.add.at(count, self._columns, moves != 0)
            guess = guess + total / np.maximum(count, 1)
        return guess
