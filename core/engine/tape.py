"""Evaluates many nodes of a graph, for many scenarios, in a few NumPy calls.

Nodes of the same depth and operator are computed together. A work array has one row for each node and one column for
each scenario: first the unknowns, then the data, the constants, and what is computed from them.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from modex.core.engine.graph import Graph, Node
from modex.core.engine.operators import OPERATORS, Array, Indices

Step = Callable[[Array], object]
Evaluator = Callable[[Array, int, Array | float], Array]  # data, period, unknowns -> outputs


class _Batch(NamedTuple):
    """Nodes of one operator, and the rows that they fill."""

    nodes: list[Node]
    rows: slice


class Tape:
    def __init__(self, graph: Graph, outputs: list[int], unknowns: list[int], columns: dict[str, int]) -> None:
        leaves = set(unknowns)
        read: list[int] = []
        depth: dict[int, int] = {}
        alike: dict[tuple[int, str], list[int]] = defaultdict(list)
        used = list(outputs)
        for position in graph.below(outputs, leaves):
            node = graph.nodes[position]
            if position in leaves:
                continue
            if node.operator == "symbol":
                read.append(position)
            else:
                depth[position] = 1 + max(depth.get(operand, 0) for operand in node.operands)
                alike[depth[position], node.operator].append(position)
                used += node.operands
        self._constants = [node for node in dict.fromkeys(used) if graph.is_constant[node]]

        order = unknowns + read + self._constants
        self._data_rows = slice(len(unknowns), len(unknowns) + len(read))
        self._constant_rows = slice(self._data_rows.stop, len(order))
        self._batches = []
        for _, positions in sorted(alike.items()):
            rows = slice(len(order), len(order) + len(positions))
            self._batches.append(_Batch([graph.nodes[position] for position in positions], rows))
            order += positions
        self._row_of = {node: row for row, node in enumerate(order)}
        self._outputs = self._rows(outputs)

        symbols = [graph.nodes[position].symbol for position in read]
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
            work = np.empty((len(self._row_of), data.shape[1]))
            work[: self._data_rows.start] = unknowns
            work[self._data_rows] = data.take(self._offsets + period * self._width, axis=0)
            work[self._constant_rows] = fixed
            for step in steps:
                step(work)
            return work.take(self._outputs, axis=0)

        return evaluate

    def _rows(self, nodes: list[int]) -> Indices:
        return np.array([self._row_of[node] for node in nodes], dtype=np.intp)

    def _operations(self, batch: _Batch) -> Step:
        compute = OPERATORS[batch.nodes[0].operator].compute
        operands = [self._rows(list(nodes)) for nodes in zip(*(node.operands for node in batch.nodes), strict=True)]
        return lambda work: compute(*[work.take(rows, axis=0) for rows in operands], out=work[batch.rows])

    def _sums(self, batch: _Batch, constants: Array) -> Step:
        rows = self._rows([operand for node in batch.nodes for operand in node.operands])
        weights = constants[[weight for node in batch.nodes for weight in node.weights], None]
        starts = np.cumsum([0] + [len(node.operands) for node in batch.nodes[:-1]])
        return lambda work: np.add.reduceat(weights * work.take(rows, axis=0), starts, out=work[batch.rows])
