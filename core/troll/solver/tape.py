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
from modex.core.troll.solver.graph import COMPUTE, ONE, Graph, Node

_Instruction = Callable[[Array], None]  # fills some rows of the work array
Evaluator = Callable[[Array, int, Array | float], Array]  # data, period, unknowns -> outputs
_Group = tuple[str, list[int]]  # an operator, and nodes of one depth that have it

_LARGEST_MATRIX = 20_000  # of weights, zeros included, for which a matrix product is the fastest way to add


class _Batch(NamedTuple):
    """Nodes of one operator, and the rows that they fill."""

    operator: str
    nodes: list[Node]
    rows: slice


class Tape:
    """`outputs` and `unknowns` are nodes of the graph. `columns` has each variable's place in a period of the data."""

    def __init__(self, graph: Graph, outputs: list[int], unknowns: list[int], columns: dict[str, int]) -> None:
        data_nodes, self._constants, groups = _sort_nodes(graph, outputs, set(unknowns))

        order = unknowns + data_nodes + self._constants  # the node in each row of the work array
        self._data_rows = slice(len(unknowns), len(unknowns) + len(data_nodes))
        self._constant_rows = slice(self._data_rows.stop, len(order))
        self._batches = []
        for operator, positions in groups:
            nodes = [graph.nodes[position] for position in positions]
            self._batches.append(_Batch(operator, nodes, slice(len(order), len(order) + len(nodes))))
            order += positions
        self._height = len(order)
        self._row_of = np.zeros(len(graph.nodes), dtype=np.intp)
        self._row_of[order] = np.arange(len(order))
        self._output_rows = self._row_of[outputs]

        symbols = [graph.symbols[position] for position in data_nodes]
        self._rows_per_period = len(columns)
        offsets = [columns[name] - lag * self._rows_per_period for name, lag in symbols]
        self._data_offsets = np.array(offsets, dtype=np.intp)  # from the first row of the period

    def bind(self, constants: Array) -> Evaluator:
        """The evaluator for one set of coefficients. It gives an array of shape (outputs, scenarios)."""
        instructions = []
        for batch in self._batches:
            if batch.operator == "sum":
                instructions.append(self._compile_sums(batch, constants))
            else:
                instructions.append(self._compile_operations(batch))
        constant_values = constants[self._constants, None]

        # This runs for every stage, period and iteration. So it uses `take`, which is faster than indexing.
        def evaluate(data: Array, period: int, unknowns: Array | float) -> Array:
            work = np.empty((self._height, data.shape[1]))
            work[: self._data_rows.start] = unknowns
            rows_in_data = self._data_offsets + period * self._rows_per_period
            data.take(rows_in_data, 0, work[self._data_rows], "clip")  # the mode "raise" would copy
            work[self._constant_rows] = constant_values
            for instruction in instructions:
                instruction(work)
            return work.take(self._output_rows, 0)

        return evaluate

    def _compile_operations(self, batch: _Batch) -> _Instruction:
        compute = COMPUTE[batch.operator]
        operands_by_node = [operands for _, operands, _ in batch.nodes]
        rows_by_operand = [self._row_of[list(nodes)] for nodes in zip(*operands_by_node, strict=True)]

        def operate(work: Array) -> None:
            operands = [work.take(rows, 0) for rows in rows_by_operand]
            compute(*operands, out=work[batch.rows])

        return operate

    def _compile_sums(self, batch: _Batch, constants: Array) -> _Instruction:
        term_nodes: list[int] = []
        weight_nodes: list[int] = []
        for _, operands, own_weights in batch.nodes:
            term_nodes += operands
            weight_nodes += own_weights
        term_rows: Indices = self._row_of[term_nodes]
        weights = constants[weight_nodes, None]
        term_counts = np.array([len(operands) for _, operands, _ in batch.nodes])
        first_terms = term_counts.cumsum() - term_counts

        def add_term_by_term(work: Array) -> None:
            np.add.reduceat(weights * work.take(term_rows, 0), first_terms, out=work[batch.rows])

        distinct_rows = np.flatnonzero(np.bincount(term_rows))
        if len(batch.nodes) * len(distinct_rows) > _LARGEST_MATRIX:
            return add_term_by_term
        matrix = np.zeros((len(batch.nodes), len(distinct_rows)))
        sum_of_term = np.arange(len(batch.nodes)).repeat(term_counts)
        matrix[sum_of_term, distinct_rows.searchsorted(term_rows)] = weights[:, 0]

        def add_by_matrix(work: Array) -> None:
            if work.shape[1] > 1:
                sums = matrix.dot(work.take(distinct_rows, 0), out=work[batch.rows])
                # An undefined term spreads through the matrix's zeros to every sum, so the first one shows it.
                if math.isfinite(sums[0].sum()):
                    return
            add_term_by_term(work)

        return add_by_matrix


class Evaluation(NamedTuple):
    residuals: Array
    sizes: Array  # (equations, scenarios): the sum of the sizes of each residual's terms
    slopes: Array


NewtonEvaluator = Callable[[Array, int, Array | float], Evaluation]  # takes what an `Evaluator` does


class NewtonTape:
    """Evaluates all that a step of Newton's method needs. The arguments are those of `Tape`."""

    def __init__(
        self, graph: Graph, residuals: list[int], slopes: list[int], unknowns: list[int], columns: dict[str, int]
    ) -> None:
        terms: list[int] = []  # of all the residuals. Each is a node times a constant weight
        self._weights: list[int] = []
        first_terms = []
        for residual in residuals:
            first_terms.append(len(terms))
            _, operands, weights = graph.nodes[residual]
            terms += operands if weights else [residual]
            self._weights += weights or [ONE]
        self._first_terms = np.array(first_terms)
        self._tape = Tape(graph, terms + slopes, unknowns, columns)

    def bind(self, constants: Array) -> NewtonEvaluator:
        evaluate_nodes = self._tape.bind(constants)
        weights = constants[self._weights, None]

        def evaluate(data: Array, period: int, unknowns: Array | float) -> Evaluation:
            outputs = evaluate_nodes(data, period, unknowns)
            terms = outputs[: len(weights)] * weights
            residuals = np.add.reduceat(terms, self._first_terms)
            sizes = np.add.reduceat(np.abs(terms), self._first_terms)
            return Evaluation(residuals, sizes, outputs[len(weights) :])

        return evaluate


def _sort_nodes(graph: Graph, outputs: list[int], unknowns: set[int]) -> tuple[list[int], list[int], list[_Group]]:
    """What the outputs need: nodes to read from the data, constants, and groups to compute, the shallowest first."""
    data_nodes = []
    depths = [0] * len(graph.nodes)
    by_depth_and_operator: dict[tuple[int, str], list[int]] = defaultdict(list)
    needed = list(outputs)
    for position in graph.below(outputs, unknowns):
        if position in unknowns:
            continue
        operator, operands, _ = graph.nodes[position]
        if operator == "symbol":
            data_nodes.append(position)
        else:
            deepest = 0
            for operand in operands:  # `max` is slower
                if depths[operand] > deepest:
                    deepest = depths[operand]
            depths[position] = deepest + 1
            by_depth_and_operator[deepest, operator].append(position)
            needed += operands
    is_needed = np.bincount(np.array(needed, dtype=np.intp), minlength=len(graph.nodes)) > 0
    constants = np.flatnonzero(is_needed & graph.is_constant).tolist()
    groups = [(operator, nodes) for (_, operator), nodes in sorted(by_depth_and_operator.items())]
    return data_nodes, constants, groups
