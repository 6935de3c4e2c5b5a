"""Exact derivatives, as new nodes of the graph."""

from functools import cache

from modex.core.troll.language.expressions import parse_expression
from modex.core.troll.language.operators import OPERATORS
from modex.core.troll.language.syntax import Expression, Number, Symbol
from modex.core.troll.language.tokens import Tokens
from modex.core.troll.solver.graph import MINUS_ONE, ONE, Graph

Gradient = dict[int, int]  # the position of an unknown -> the node of the derivative by it


def gradients(graph: Graph, roots: list[int], unknowns: list[int]) -> list[Gradient]:
    """The derivatives of each root by those of the unknown nodes that it depends on."""
    gradient_of: dict[int, Gradient] = {node: {position: ONE} for position, node in enumerate(unknowns)}
    for position in graph.below(roots, leaves=gradient_of):
        operator, operands, weights = graph.nodes[position]
        if position in gradient_of:
            continue
        parts: dict[int, list[tuple[int, int]]] = {}
        for at, operand in enumerate(operands):
            if operand not in gradient_of:
                continue
            outer = weights[at] if weights else _applied(graph, _rule(operator, at), operands)
            for unknown, inner in gradient_of[operand].items():
                term = (inner, outer) if weights else (graph.operation("chain", outer, inner), ONE)
                parts.setdefault(unknown, []).append(term)
        if parts:
            gradient_of[position] = {unknown: _total(graph, part) for unknown, part in parts.items()}
    return [gradient_of.get(root, {}) for root in roots]


def _total(graph: Graph, weighted: list[tuple[int, int]]) -> int:
    return graph.operation("*", *weighted[0]) if len(weighted) == 1 else graph.combination(weighted)


def _applied(graph: Graph, rule: Expression, operands: tuple[int, ...]) -> int:
    """The rule with the operands in place of A, B and C."""
    if isinstance(rule, Symbol):
        return operands["ABC".index(rule.name)]
    if isinstance(rule, Number):
        return graph.number(rule.value)
    parts = [_applied(graph, part, operands) for part in rule.operands]
    if rule.operator == "neg":
        return graph.operation("*", MINUS_ONE, *parts)
    return graph.operation(rule.operator, *parts)


@cache
def _rule(operator: str, at: int) -> Expression:
    return parse_expression(Tokens(OPERATORS[operator].slopes[at], operator))
