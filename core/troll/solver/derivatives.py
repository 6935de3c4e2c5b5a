"""Exact derivatives, as new nodes of the graph."""

from functools import cache

import numpy as np

from modex.core.troll.language.expressions import parse_expression
from modex.core.troll.language.operators import OPERATORS, Indices
from modex.core.troll.language.syntax import Expression, Number, Symbol
from modex.core.troll.language.tokens import Tokens
from modex.core.troll.solver.graph import MINUS_ONE, ONE, Graph

Gradient = dict[int, int]  # the position of an unknown -> the node of the derivative by it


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
    for position in graph.below(roots, leaves=gradient_of):
        if position in gradient_of:
            continue
        operator, operands, weights = graph.nodes[position]
        terms_by_unknown: dict[int, list[tuple[int, int]]] = {}  # each term is a node and its constant weight
        for index, operand in enumerate(operands):
            if operand not in gradient_of:
                continue
            # The chain rule. A sum's outer derivative is a constant, which stays a weight.
            outer = weights[index] if weights else _apply_rule(graph, _rule(operator, index), operands)
            for unknown, inner in gradient_of[operand].items():
                term = (inner, outer) if weights else (graph.operation("chain", outer, inner), ONE)
                terms_by_unknown.setdefault(unknown, []).append(term)
        if terms_by_unknown:
            gradient_of[position] = {unknown: _add_terms(graph, terms) for unknown, terms in terms_by_unknown.items()}
    return [gradient_of.get(root, {}) for root in roots]


def _add_terms(graph: Graph, terms: list[tuple[int, int]]) -> int:
    if len(terms) > 1:
        return graph.combination(terms)
    node, weight = terms[0]
    return graph.operation("*", node, weight)


def _apply_rule(graph: Graph, rule: Expression, operands: tuple[int, ...]) -> int:
    """The rule with the operands in place of A, B and C."""
    if isinstance(rule, Symbol):
        return operands["ABC".index(rule.name)]
    if isinstance(rule, Number):
        return graph.number(rule.value)
    parts = [_apply_rule(graph, part, operands) for part in rule.operands]
    if rule.operator == "neg":
        return graph.operation("*", MINUS_ONE, *parts)
    return graph.operation(rule.operator, *parts)


@cache
def _rule(operator: str, index: int) -> Expression:
    """The derivative of an operator by one of its operands."""
    return parse_expression(Tokens(OPERATORS[operator].slopes[index], operator))
