"""Solves all periods as one system, as a model needs in which an unknown has a lead.

The equations are differentiated once, by each unknown at each lag and lead. The tape takes the periods for its
scenarios, so all are evaluated at once. The system's rows and columns run period by period.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.blocks import determined_unknowns, order_blocks
from modex.core.troll.solver.derivatives import differentiate
from modex.core.troll.solver.graph import Graph
from modex.core.troll.solver.jacobians import JacobianPattern
from modex.core.troll.solver.newton import Newton
from modex.core.troll.solver.problem import Problem, Terminal
from modex.core.troll.solver.tape import Evaluation, NewtonTape

_GIVEN = -1  # in place of an unknown's number
_NO_LOGS = np.zeros(0, dtype=np.intp)


class Stack:
    """The system for one scenario, whose data have the shape (periods, variables)."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        model = problem.model
        self._unknown_of = determined_unknowns(order_blocks(model))
        self._numbers = self._number_unknowns()  # (periods, variables): the unknown that stands in each cell
        self._is_unknown = self._numbers != _GIVEN

        graph = Graph(model.coefficients)
        residuals = [graph.residual(equation) for equation in model.equations]
        names = problem.all_unknowns
        nodes = [node for node, symbol in graph.symbols.items() if symbol.name in names]
        slopes, equations, by_node = differentiate(graph, residuals, nodes)
        lags = np.array([graph.symbols[node].lag for node in nodes])
        columns = np.array([model.variables[graph.symbols[node].name] for node in nodes])
        self._place_slopes(equations, lags[by_node], columns[by_node])
        tape = NewtonTape(graph, residuals, slopes, [], model.variables)
        self._evaluate_periods = tape.bind(graph.constants(problem.values))
        self.newton = Newton(self._evaluate, self.pattern, _NO_LOGS)

    def read(self, data: Array) -> Array:
        """The unknowns' values in the data, as (unknowns, 1)."""
        span = slice(self.problem.span.start, self.problem.span.stop)
        is_unknown = self._is_unknown[span]
        unknowns = np.empty((self.pattern.size, 1))
        unknowns[self._numbers[span][is_unknown], 0] = data[span][is_unknown]
        return unknowns

    def write(self, data: Array, unknowns: Array) -> None:
        data[self._is_unknown] = unknowns[self._numbers[self._is_unknown], 0]

    def equation_at(self, row: int) -> tuple[int, int]:
        """The period's position in the data, and the equation's in the model."""
        periods_in, position = divmod(row, len(self.problem.model.equations))
        return self.problem.span[periods_in], position

    def unknown_at(self, column: int) -> tuple[int, str]:
        """The period's position in the data, and the unknown's name."""
        period, position = self.equation_at(column)
        return period, self._pair(self.problem.unknowns_in(period))[position]

    def _pair(self, unknowns: frozenset[str]) -> list[str]:
        """An unknown for each equation. What is solved for in place of a held one takes over its equation."""
        model = self.problem.model
        if len(unknowns) != len(model.equations):
            order_blocks(model, unknowns)  # says what is left over
        freed = sorted(unknowns - model.endogenous)
        names = []
        for position in range(len(model.equations)):
            name = self._unknown_of[position]
            names.append(name if name in unknowns else freed.pop())
        return names

    def _number_unknowns(self) -> Indices:
        problem = self.problem
        model = problem.model
        count = len(model.equations)
        numbers = np.full((len(problem.periods), len(model.variables)), _GIVEN)
        columns_of: dict[frozenset[str], Indices] = {}
        for periods_in, period in enumerate(problem.span):
            unknowns = problem.unknowns_in(period)
            if unknowns not in columns_of:
                columns_of[unknowns] = _columns(model, self._pair(unknowns))
            numbers[period, columns_of[unknowns]] = periods_in * count + np.arange(count)
        if problem.terminal is Terminal.FLAT:
            numbers[problem.span.stop :] = numbers[problem.span[-1]]
        return numbers

    def _place_slopes(self, equations: Indices, lags: Indices, variables: Indices) -> None:
        """Finds the Jacobian's entry for each slope in each period. A flat end sends several slopes to one entry."""
        span = self.problem.span
        count = len(self.problem.model.equations)
        size = count * len(span)
        rows = equations[:, None] + count * np.arange(len(span))  # (slopes, periods)
        columns = self._numbers[np.array(span) - lags[:, None], variables[:, None]]
        self._is_entry = columns != _GIVEN
        cells = (rows * size + columns)[self._is_entry]
        diagonal = np.arange(size) * (size + 1)  # so that no row is empty
        distinct, entries = np.unique(np.concatenate([cells, diagonal]), return_inverse=True)
        self._entries = entries[: len(cells)]
        slab_size = count * int(np.abs(lags).max())
        self.pattern = JacobianPattern(distinct // size, distinct % size, blocks=1, size=size, slab_size=slab_size)

    def _evaluate(self, data: Array, first: int, unknowns: Array | float) -> Evaluation:
        """Leaves the unknowns in the data."""
        model = self.problem.model
        self.write(data, np.asarray(unknowns))
        width = len(model.variables)
        reach = model.longest_lag + 1 + model.longest_lead
        needed = data[first - model.longest_lag : self.problem.span.stop + model.longest_lead]
        around_each_period = sliding_window_view(needed.ravel(), reach * width)[::width].T
        residuals, sizes, slopes = self._evaluate_periods(around_each_period, model.longest_lag, 0.0)
        entries = np.bincount(self._entries, slopes[self._is_entry], len(self.pattern.rows))
        return Evaluation(residuals.T.reshape(-1, 1), sizes.T.reshape(-1, 1), entries.astype(float)[:, None])


def _columns(model: Model, names: list[str]) -> Indices:
    return np.array([model.variables[name] for name in names], dtype=np.intp)
