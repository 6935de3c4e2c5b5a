"""Exact derivatives, as new nodes of the graph."""

from collections.abc import Callable
from functools import cache

import numpy as np

from modex.core.troll.language.expressions import parse_expression
from modex.core.troll.language.operators import OPERATORS, Indices
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol
from modex.core.troll.language.tokens import Tokens
from modex.core.troll.solver.graph import ONE, Graph

Gradient = dict[int, int]  # the position of an unknown -> the node of the derivative by it
_Rule = Callable[[Graph, tuple[int, ...]], int]  # from a node's operands to the node of a derivative


def differentiate(graph: Graph, roots: list[int], unknowns: list[int]) -> tuple[list[int], Indices, Indices]:
    """The Jacobian's entries, row by row: the node of each, its row among the roots and its column."""
    slopes: list[int] = []
    columns: list[int] = []
    counts = []
    for gradient in gradients(graph, roots, unknowns):
        slopes += gradient.values()
        columns += gradient.keys()
        counts.append(len(gradient))
    rows = np.arange(len(roots)).repeat(np.array(counts, dtype=np.intp))
    return slopes, rows, np.array(columns, dtype=np.intp)


def gradients(graph: Graph, roots: list[int], unknowns: list[int]) -> list[Gradient]:
    """The derivatives of each root by those of the unknown nodes that it depends on."""
    gradient_of: dict[int, Gradient] = {node: {position: ONE} for position, node in enumerate(unknowns)}
    shared: dict[int, list[int]] = {}  # the terms of an unknown that stands in several of a node's operands
    dependent = gradient_of.keys()
    for position, (operator, operands, weights) in enumerate(graph.nodes[: max(roots, default=0) + 1]):
        if dependent.isdisjoint(operands) or position in dependent:
            continue
        gradient: Gradient = {}
        for index, operand in enumerate(operands):
            if operand not in gradient_of:
                continue
            # The chain rule. A sum's outer derivative is a constant, which cannot be undefined.
            outer = weights[index] if weights else _rule(operator, index)(graph, operands)
            for unknown, inner in gradient_of[operand].items():
                term = outer if inner == ONE else graph.operation("*" if weights else "chain", outer, inner)
                if unknown in gradient:
                    shared.setdefault(unknown, [gradient[unknown]]).append(term)
                gradient[unknown] = term
        while shared:
            unknown, terms = shared.popitem()
            gradient[unknown] = graph.total(terms)
        gradient_of[position] = gradient
    return [gradient_of.get(root, {}) for root in roots]


@cache
def _rule(operator: str, index: int) -> _Rule:
    """The derivative of an operator by one of its operands."""
    return _prepare(parse_expression(Tokens(OPERATORS[operator].slopes[index], operator)))


def _prepare(formula: Expression) -> _Rule:
    """What builds the formula with a node's operands in place of A, B and C."""
    if isinstance(formula, Symbol):
        place = "ABC".index(formula.name)
        return lambda graph, operands: operands[place]
    if isinstance(formula, Number):
        return lambda graph, operands: graph.number(formula.value)
    if formula.operator == "neg":
        formula_inside = formula.operands[0]
        if isinstance(formula_inside, Number):
            return _prepare(Number(-formula_inside.value))
        return _prepare(Operation("*", (Number(-1.0), formula_inside)))
    operator = formula.operator
    parts = [_prepare(part) for part in formula.operands]
    if len(parts) == 2:
        left, right = parts
        return lambda graph, operands: graph.operation(operator, left(graph, operands), right(graph, operands))
    return lambda graph, operands: graph.operation(operator, *[part(graph, operands) for part in parts])
