"""Expressions as one graph, in which equal parts are shared and sums are flat.

A node is *constant* if it holds numbers and coefficients only. Constant factors are multiplied out, so an equation
that is linear in its variables or their logs becomes one weighted sum, whose derivatives are constant too.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from modex.core.troll.language.operators import COMPARISONS, OPERATORS, Array, Compute
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol

ZERO, ONE, MINUS_ONE = range(3)  # the first nodes of every graph
Terms = dict[int, int]  # a weighted sum: node -> its constant weight. The constant term is the weight of ONE


def _chain(outer: Array | float, inner: Array | float, out: Array | None = None) -> Any:
    """The chain rule's product. A slope of zero, as an IF has by its other branch, cancels an undefined one."""
    product = np.asarray(np.multiply(outer, inner, out=out))
    if np.isnan(product).any():
        product[np.equal(outer, 0) | np.equal(inner, 0)] = 0
    return product[()]


COMPUTE: dict[str, Compute] = {name: operator.compute for name, operator in OPERATORS.items()} | {"chain": _chain}


class Node(NamedTuple):
    operator: str  # "number", "symbol", "sum", or one of COMPUTE
    operands: tuple[int, ...] = ()
    weights: tuple[int, ...] = ()


_NUMBER, _SYMBOL = Node("number"), Node("symbol")


class Graph:
    """Nodes are known by their positions. Each comes after its operands."""

    def __init__(self, coefficients: Collection[str]) -> None:
        self.nodes: list[Node] = []
        self.is_constant: list[bool] = []
        self.symbols: dict[int, Symbol] = {}
        self._numbers: dict[int, float] = {}
        self._coefficients = coefficients
        self._positions: dict[object, int] = {}
        for value in (0.0, 1.0, -1.0):
            self.number(value)

    def add(self, expression: Expression) -> int:
        return self._sum(self._terms(expression))

    def number(self, value: float) -> int:
        position = self._positions.get(value)
        if position is None:
            position = self._append(value, _NUMBER, constant=True)
            self._numbers[position] = value
        return position

    def symbol(self, symbol: Symbol) -> int:
        position = self._positions.get(symbol)
        if position is None:
            position = self._append(symbol, _SYMBOL, symbol.name in self._coefficients)
            self.symbols[position] = symbol
        return position

    def operation(self, operator: str, *operands: int) -> int:
        """Of one to three operands."""
        first, last, numbers = operands[0], operands[-1], self._numbers
        if operator in ("*", "chain"):
            if first == ONE or last == ONE:
                return last if first == ONE else first
            if first == ZERO or last == ZERO:
                return ZERO
            if first in numbers and last in numbers:
                return self.number(numbers[first] * numbers[last])
        elif operator == "+" and first in numbers and last in numbers:
            return self.number(numbers[first] + numbers[last])
        node, constant = Node(operator, operands), self.is_constant
        return self._positions.get(node) or self._append(
            node, node, constant[first] and constant[last] and constant[operands[len(operands) // 2]]
        )

    def combination(self, weighted: Iterable[tuple[int, int]]) -> int:
        """The sum of nodes, each times a constant weight."""
        return self._sum(self._total([self._scaled(self._as_terms(node), weight) for node, weight in weighted]))

    def below(self, roots: Iterable[int], leaves: Collection[int] = ()) -> list[int]:
        """The nodes that are not constant under the roots, operands first. The search stops at the leaves."""
        found: set[int] = set()
        waiting, nodes, constant = list(roots), self.nodes, self.is_constant
        while waiting:
            node = waiting.pop()
            if node not in found and not constant[node]:
                found.add(node)
                if node not in leaves:
                    waiting += nodes[node].operands
        return sorted(found)

    def constants(self, coefficients: Mapping[str, float]) -> Array:
        """The value of each constant node, at its position."""
        values = [np.nan] * len(self.nodes)
        for position in np.flatnonzero(self.is_constant).tolist():
            operator, operands, _ = self.nodes[position]
            if operator == "number":
                values[position] = self._numbers[position]
            elif operator == "symbol":
                values[position] = coefficients.get(self.symbols[position].name, np.nan)
            else:
                values[position] = COMPUTE[operator](*[values[operand] for operand in operands])
        return np.array(values)

    def _terms(self, expression: Expression) -> Terms:
        """Without recursion, since a long product is as deep as it is long."""
        parts: list[tuple[Expression, bool]] = []
        waiting = [(expression, False)]
        while waiting:
            part, compared = entry = waiting.pop()
            parts.append(entry)
            if isinstance(part, Operation):
                compared = compared or part.operator in COMPARISONS
                waiting += [(operand, compared) for operand in part.operands]
        done: list[Terms] = []
        for part, compared in reversed(parts):
            if isinstance(part, Symbol):
                done.append(self._as_terms(self.symbol(part)))
            elif isinstance(part, Number):
                done.append({ONE: self.number(part.value)})
            else:
                count = len(part.operands)
                combine = self._as_written if compared else self._multiplied_out
                done[-count:] = [combine(part.operator, done[-count:])]
        return done[0]

    def _multiplied_out(self, operator: str, parts: list[Terms]) -> Terms:
        if operator == "+":
            return self._total(parts)
        if operator == "neg":
            return self._scaled(parts[0], MINUS_ONE)
        if operator == "*" and len(parts[0]) == 1 and ONE in parts[0]:
            return self._scaled(parts[1], parts[0][ONE])
        if operator in ("*", "/") and len(parts[1]) == 1 and ONE in parts[1]:
            factor = parts[1][ONE]
            return self._scaled(parts[0], factor if operator == "*" else self.operation("/", ONE, factor))
        return self._as_written(operator, parts)

    def _as_written(self, operator: str, parts: list[Terms]) -> Terms:
        """What is compared must round as the user's own arithmetic does: 35/100 is 0.35, but 35*0.01 is more."""
        if operator == "+":
            return self._total(parts)
        return self._as_terms(self.operation(operator, *map(self._sum, parts)))

    def _sum(self, terms: Terms) -> int:
        if len(terms) <= 1:
            operand, weight = next(iter(terms.items()), (ONE, ZERO))
            if ONE in (operand, weight):
                return weight if operand == ONE else operand
        node = Node("sum", tuple(terms), tuple(terms.values()))
        return self._positions.get(node) or self._append(node, node, constant=False)

    def _append(self, key: object, node: Node, constant: bool) -> int:
        position = self._positions[key] = len(self.nodes)
        self.nodes.append(node)
        self.is_constant.append(constant)
        return position

    def _as_terms(self, node: int) -> Terms:
        return {ONE: node} if self.is_constant[node] else {node: ONE}

    def _scaled(self, terms: Terms, factor: int) -> Terms:
        """Changes the terms in place, as `_total` does with its first part."""
        for node, weight in terms.items():
            terms[node] = factor if weight == ONE else self.operation("*", factor, weight)
        return terms

    def _total(self, parts: list[Terms]) -> Terms:
        total = parts[0]
        for part in parts[1:]:
            for node, weight in part.items():
                total[node] = self.operation("+", total[node], weight) if node in total else weight
        return total
