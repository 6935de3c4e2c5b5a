"""Expressions as one graph, in which equal parts are shared and sums are flat.

A node is *constant* if it holds numbers and coefficients only. Constant factors are multiplied out, so an equation
that is linear in its variables or their logs becomes one weighted sum, whose derivatives are constant too.
"""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from modex.core.engine.operators import OPERATORS, Array
from modex.core.engine.syntax import Expression, Number, Symbol

ZERO, ONE, MINUS_ONE = range(3)  # the first nodes of every graph
Terms = dict[int, int]  # a weighted sum: node -> its constant weight. The constant term is the weight of ONE


class Node(NamedTuple):
    operator: str  # "number", "symbol", "sum", or one of OPERATORS
    operands: tuple[int, ...] = ()
    weights: tuple[int, ...] = ()
    value: float = 0.0
    symbol: Symbol = Symbol("")


class Graph:
    """Nodes are known by their positions. Each comes after its operands."""

    def __init__(self, coefficients: Collection[str]) -> None:
        self.nodes: list[Node] = []
        self.is_constant: list[bool] = []
        self._coefficients = coefficients
        self._positions: dict[Node, int] = {}
        for value in (0.0, 1.0, -1.0):
            self._number(value)

    def add(self, expression: Expression, node_of: Callable[[Symbol], int] | None = None) -> int:
        return self.sum(self.terms(expression, node_of or self.symbol))

    def symbol(self, symbol: Symbol) -> int:
        if symbol.name in self._coefficients:
            return self._node(Node("symbol", symbol=Symbol(symbol.name)), constant=True)
        return self._node(Node("symbol", symbol=symbol), constant=False)

    def operation(self, operator: str, *operands: int) -> int:
        if operator == "*":
            if ONE in operands:
                return operands[operands[0] == ONE]
            if ZERO in operands:
                return ZERO
        constant = all(self.is_constant[operand] for operand in operands)
        return self._node(Node(operator, operands), constant)

    def sum(self, terms: Terms) -> int:
        if terms.keys() <= {ONE}:
            return terms.get(ONE, ZERO)
        if len(terms) == 1 and ONE in terms.values():
            return next(iter(terms))
        return self._node(Node("sum", tuple(terms), tuple(terms.values())), constant=False)

    def terms(self, expression: Expression, node_of: Callable[[Symbol], int]) -> Terms:
        if isinstance(expression, Number):
            return {ONE: self._number(expression.value)}
        if isinstance(expression, Symbol):
            return self._as_terms(node_of(expression))
        operator = expression.operator
        parts = [self.terms(operand, node_of) for operand in expression.operands]
        if operator == "+":
            return self._total(term for part in parts for term in part.items())
        if operator == "neg":
            return self._scaled(parts[0], MINUS_ONE)
        if operator in ("*", "/") and parts[1].keys() == {ONE}:
            factor = parts[1][ONE]
            return self._scaled(parts[0], factor if operator == "*" else self.operation("/", ONE, factor))
        if operator == "*" and parts[0].keys() == {ONE}:
            return self._scaled(parts[1], parts[0][ONE])
        return self._as_terms(self.operation(operator, *map(self.sum, parts)))

    def combination(self, weighted: Iterable[tuple[int, int]]) -> int:
        """The sum of nodes, each times a constant weight."""
        scaled = (self._scaled(self._as_terms(node), weight) for node, weight in weighted)
        return self.sum(self._total(term for terms in scaled for term in terms.items()))

    def below(self, roots: Iterable[int], leaves: Collection[int] = ()) -> list[int]:
        """The nodes that are not constant under the roots, operands first. The search stops at the leaves."""
        found: set[int] = set()
        waiting = list(roots)
        while waiting:
            node = waiting.pop()
            if node not in found and not self.is_constant[node]:
                found.add(node)
                if node not in leaves:
                    waiting += self.nodes[node].operands
        return sorted(found)

    def constants(self, coefficients: Mapping[str, float]) -> Array:
        """The value of each constant node, at its position."""
        values = [np.nan] * len(self.nodes)
        for position, node in enumerate(self.nodes):
            if node.operator == "number":
                values[position] = node.value
            elif not self.is_constant[position]:
                continue
            elif node.operator == "symbol":
                values[position] = coefficients.get(node.symbol.name, np.nan)
            else:
                values[position] = OPERATORS[node.operator].compute(*[values[operand] for operand in node.operands])
        return np.array(values)

    def _node(self, node: Node, constant: bool) -> int:
        position = self._positions.setdefault(node, len(self.nodes))
        if position == len(self.nodes):
            self.nodes.append(node)
            self.is_constant.append(constant)
        return position

    def _number(self, value: float) -> int:
        return self._node(Node("number", value=value), constant=True)

    def _as_terms(self, node: int) -> Terms:
        return {ONE: node} if self.is_constant[node] else {node: ONE}

    def _scaled(self, terms: Terms, factor: int) -> Terms:
        return {node: self.operation("*", factor, weight) for node, weight in terms.items()}

    def _total(self, terms: Iterable[tuple[int, int]]) -> Terms:
        total: Terms = {}
        for node, weight in terms:
            total[node] = self.operation("+", total[node], weight) if node in total else weight
        return total
