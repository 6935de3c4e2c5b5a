"""Evaluates many nodes of a graph, for many scenarios, in a few NumPy calls.

Nodes of the same depth and operator are computed together. A work array has one row for each node and one column for
each scenario: first the unknowns, then the data, the constants, and what is computed from them.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.graph import COMPUTE, Graph, Node

Step = Callable[[Array], object]
Evaluator = Callable[[Array, int, Array | float], Array]  # data, period, unknowns -> outputs

_LARGEST_MATRIX = 20_000  # of weights, zeros included, for which a matrix product is the fastest way to add


class _Batch(NamedTuple):
    """Nodes of one operator, and the rows that they fill."""

    nodes: list[Node]
    rows: slice


class Tape:
    def __init__(self, graph: Graph, outputs: list[int], unknowns: list[int], columns: dict[str, int]) -> None:
        leaves = set(unknowns)
        read: list[int] = []
        depth = [0] * len(graph.nodes)
        alike: dict[tuple[int, str], list[int]] = defaultdict(list)
        used = list(outputs)
        for position in graph.below(outputs, leaves):
            operator, operands, _ = graph.nodes[position]
            if position in leaves:
                continue
            if operator == "symbol":
                read.append(position)
            else:
                depth[position] = 1 + max(map(depth.__getitem__, operands))
                alike[depth[position], operator].append(position)
                used += operands
        self._constants = [node for node in dict.fromkeys(used) if graph.is_constant[node]]

        order = unknowns + read + self._constants
        self._data_rows = slice(len(unknowns), len(unknowns) + len(read))
        self._constant_rows = slice(self._data_rows.stop, len(order))
        self._batches = []
        for _, positions in sorted(alike.items()):
            rows = slice(len(order), len(order) + len(positions))
            self._batches.append(_Batch([graph.nodes[position] for position in positions], rows))
            order += positions
        self._height = len(order)
        self._row_of = np.zeros(len(graph.nodes), dtype=np.intp)
        self._row_of[order] = np.arange(len(order))
        self._outputs = self._row_of[outputs]

        symbols = [graph.symbols[position] for position in read]
        self._width = len(columns)
        self._offsets = np.array([columns[name] - lag * self._width for name, lag in symbols], dtype=np.intp)

    def bind(self, constants: Array) -> Evaluator:
        """The evaluator for one set of coefficients. Its data has one row for each period and variable."""
        steps = [
            self._sums(batch, constants) if batch.nodes[0].operator == "sum" else self._operations(batch)
            for batch in self._batches
        ]
        fixed = constants[self._constants, None]

        def evaluate(data: Array, period: int, unknowns: Array | float) -> Array:
            work = np.empty((self._height, data.shape[1]))
            work[: self._data_rows.start] = unknowns
            data.take(self._offsets + period * self._width, 0, work[self._data_rows], "clip")  # "raise" would copy
            work[self._constant_rows] = fixed
            for step in steps:
                step(work)
            return work.take(self._outputs, 0)

        return evaluate

    def _operations(self, batch: _Batch) -> Step:
        compute, filled = COMPUTE[batch.nodes[0].operator], batch.rows
        operands = [self._row_of[list(nodes)] for nodes in zip(*(node.operands for node in batch.nodes), strict=True)]
        return lambda work: compute(*[work.take(rows, 0) for rows in operands], out=work[filled])

    def _sums(self, batch: _Batch, constants: Array) -> Step:
        rows: Indices = self._row_of[[operand for node in batch.nodes for operand in node.operands]]
        weights = constants[[weight for node in batch.nodes for weight in node.weights], None]
        lengths = np.array([len(node.operands) for node in batch.nodes])
        starts, filled = lengths.cumsum() - lengths, batch.rows

        def term_by_term(work: Array) -> None:
            np.add.reduceat(weights * work.take(rows, 0), starts, out=work[filled])

        distinct = np.flatnonzero(np.bincount(rows))
        if len(lengths) * len(distinct) > _LARGEST_MATRIX:
            return term_by_term
        matrix = np.zeros((len(lengths), len(distinct)))
        matrix[np.arange(len(lengths)).repeat(lengths), distinct.searchsorted(rows)] = weights[:, 0]

        def by_matrix(work: Array) -> None:
            # An undefined term spreads through the matrix's zeros, to sums that do not hold it.
            if work.shape[1] == 1 or not math.isfinite(matrix.dot(work.take(distinct, 0), out=work[filled])[0].sum()):
                term_by_term(work)

        return by_matrix
