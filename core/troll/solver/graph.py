"""Expressions as one graph, in which equal parts are shared and sums are flat.

A node is *constant* if it holds numbers and coefficients only. Constant factors are multiplied out, so an equation
that is linear in its variables or their logs becomes one weighted sum, whose derivatives are constant too.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from modex.core.troll.language.operators import COMPARISONS, OPERATORS, Array, Compute
from modex.core.troll.language.syntax import Equation, Expression, Number, Operation, Symbol

ZERO, ONE, MINUS_ONE = range(3)  # the first nodes of every graph
_CANCELLED = 4e-15
WeightedSum = dict[int, int]  # node -> its constant weight. The constant term is the weight of ONE


def _chain(outer: Array | float, inner: Array | float, out: Array | None = None) -> Any:
    """The chain rule's product. A slope of zero, as an IF has by its other branch, cancels an undefined one."""
    product = np.asarray(np.multiply(outer, inner, out=out))
    if np.isnan(product).any():
        product[np.equal(outer, 0) | np.equal(inner, 0)] = 0
    return product[()]


COMPUTE: dict[str, Compute] = {name: operator.compute for name, operator in OPERATORS.items()} | {"chain": _chain}


# An operator ("number", "symbol", "sum", or one of COMPUTE), its operands, and in a sum the constant weight of each.
# A named tuple would take three times as long to make.
Node = tuple[str, tuple[int, ...], tuple[int, ...]]

_NUMBER: Node = ("number", (), ())
_SYMBOL: Node = ("symbol", (), ())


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

    def residual(self, equation: Equation) -> int:
        """The right side less the left, which is the shorter to negate."""
        right = self._terms(equation.right)
        left = self._terms(equation.left)
        return self._sum(self._total([right, self._scale(left, MINUS_ONE)]))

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
        """Of one to three operands. Products with 0 and 1, and arithmetic on plain numbers, are done at once."""
        first = operands[0]
        last = operands[-1]
        numbers = self._numbers
        if operator in ("*", "chain"):
            if first == ONE or last == ONE:
                return last if first == ONE else first
            if first == ZERO or last == ZERO:
                return ZERO
            if first in numbers and last in numbers:
                return self.number(numbers[first] * numbers[last])
        elif operator == "+" and first in numbers and last in numbers:
            total = numbers[first] + numbers[last]
            if not total or numbers[first] * numbers[last] >= 0:  # `constants` must see what nearly cancels
                return self.number(total)
        node = (operator, operands, ())
        position = self._positions.get(node)
        if position is None:
            middle = operands[len(operands) // 2]  # a loop over the operands would slow every node
            constant = self.is_constant[first] and self.is_constant[middle] and self.is_constant[last]
            position = self._append(node, node, constant)
        return position

    def total(self, nodes: Iterable[int]) -> int:
        return self._sum(self._total([self._as_terms(node) for node in nodes]))

    def below(self, roots: Iterable[int], leaves: Collection[int] = ()) -> list[int]:
        """The nodes that are not constant under the roots, operands first. The search stops at the leaves."""
        is_needed = bytearray(len(self.nodes))
        for root in roots:
            is_needed[root] = True
        found = []
        position = is_needed.rfind(True)
        while position >= 0:
            if not self.is_constant[position]:
                found.append(position)
                if position not in leaves:
                    _, operands, _ = self.nodes[position]
                    for operand in operands:
                        is_needed[operand] = True
            position = is_needed.rfind(True, 0, position)
        found.reverse()
        return found

    def constants(self, coefficients: Mapping[str, float]) -> Array:
        """The value of each constant node at its position, and NaN at the others.

        A weight whose terms cancel but for rounding, as that of Y in Y = 0.7*Y + 0.2*Y + 0.1*Y, is zero.
        """
        values = [np.nan] * len(self.nodes)
        sizes = values.copy()  # what each would be if no terms cancelled
        for position in np.flatnonzero(self.is_constant).tolist():
            operator, operands, _ = self.nodes[position]
            if operator == "number":
                value = self._numbers[position]
            elif operator == "symbol":
                value = coefficients.get(self.symbols[position].name, np.nan)
            else:
                arguments = [values[operand] for operand in operands]
                value = COMPUTE[operator](*arguments)
            size = abs(value)
            if operator in ("+", "*"):
                size = COMPUTE[operator](sizes[operands[0]], sizes[operands[1]])
                if 0 < abs(value) < _CANCELLED * size and self._is_weight(position):
                    value = 0.0
            values[position] = value
            sizes[position] = size
        return np.array(values)

    def _is_weight(self, constant: int) -> bool:
        """Whether it multiplies a variable term of some sum."""
        for _, operands, weights in self.nodes:
            if constant in weights and operands[weights.index(constant)] != ONE:
                return True
        return False

    def _terms(self, expression: Expression, is_compared: bool = False) -> WeightedSum:
        """Without recursion, since a long product is as deep as it is long. A large model spends its time here."""
        combine = self._as_written if is_compared else self._multiply_out
        stack: list[WeightedSum] = []
        for part in _operands_first(expression, into_comparisons=is_compared):
            if type(part) is Symbol:
                node = self._positions.get(part) or self.symbol(part)
                stack.append({ONE: node} if self.is_constant[node] else {node: ONE})
            elif type(part) is Number:
                stack.append({ONE: self.number(part.value)})
            elif type(part) is Operation:
                operator, operands = part
                if operator in COMPARISONS and not is_compared:
                    stack.append(self._terms(part, is_compared=True))
                else:
                    first = -len(operands)
                    stack[first:] = [combine(operator, stack[first:])]
        return stack[0]

    def _multiply_out(self, operator: str, parts: list[WeightedSum]) -> WeightedSum:
        if operator == "+":
            return self._total(parts)
        if operator == "neg":
            return self._scale(parts[0], MINUS_ONE)
        if operator in ("*", "/"):
            left, right = parts
            # A sum whose only term is that of ONE is a constant.
            if operator == "*" and len(left) == 1 and ONE in left:
                return self._scale(right, left[ONE])
            if len(right) == 1 and ONE in right:
                factor = right[ONE] if operator == "*" else self.operation("/", ONE, right[ONE])
                return self._scale(left, factor)
        return self._as_terms(self.operation(operator, *map(self._sum, parts)))

    def _as_written(self, operator: str, parts: list[WeightedSum]) -> WeightedSum:
        """What is compared must round as the user's own arithmetic does: 35/100 is 0.35, but 35*0.01 is more."""
        if operator == "+":
            return self._total(parts)
        return self._as_terms(self.operation(operator, *map(self._sum, parts)))

    def _sum(self, terms: WeightedSum) -> int:
        if not terms:
            return ZERO
        if len(terms) == 1:
            [(operand, weight)] = terms.items()
            if operand == ONE:
                return weight
            if weight == ONE:
                return operand
        node = ("sum", tuple(terms), tuple(terms.values()))
        position = self._positions.get(node)
        if position is None:
            position = self._append(node, node, constant=False)
        return position

    def _append(self, key: object, node: Node, constant: bool) -> int:
        position = len(self.nodes)
        self._positions[key] = position
        self.nodes.append(node)
        self.is_constant.append(constant)
        return position

    def _as_terms(self, node: int) -> WeightedSum:
        return {ONE: node} if self.is_constant[node] else {node: ONE}

    def _scale(self, terms: WeightedSum, factor: int) -> WeightedSum:
        """Changes the terms in place, as `_total` does with its first part."""
        for node, weight in terms.items():
            terms[node] = factor if weight == ONE else self.operation("*", factor, weight)
        return terms

    def _total(self, parts: list[WeightedSum]) -> WeightedSum:
        total = parts[0]
        for part in parts[1:]:
            for node, weight in part.items():
                total[node] = self.operation("+", total[node], weight) if node in total else weight
        return total


def _operands_first(expression: Expression, into_comparisons: bool) -> Iterator[Expression]:
    """Each part of the expression after its operands."""
    parts = []
    waiting = [expression]
    while waiting:
        part = waiting.pop()
        parts.append(part)
        if type(part) is Operation and (into_comparisons or part.operator not in COMPARISONS):
            waiting += part.operands
    return reversed(parts)
