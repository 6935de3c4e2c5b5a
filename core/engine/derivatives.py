"""Exact derivatives, as new nodes of the graph."""

from collections import defaultdict
from functools import cache

from modex.core.engine.expressions import parse_expression
from modex.core.engine.graph import ONE, Graph
from modex.core.engine.operators import OPERATORS
from modex.core.engine.syntax import Expression
from modex.core.engine.tokens import Tokens

Gradient = dict[int, int]  # the position of an unknown -> the node of the derivative by it


def gradients(graph: Graph, roots: list[int], unknowns: list[int]) -> list[Gradient]:
    """The derivatives of each root by those of the unknown nodes that it depends on."""
    gradient_of: dict[int, Gradient] = {node: {position: ONE} for position, node in enumerate(unknowns)}
    for position in graph.below(roots, leaves=set(unknowns)):
        node = graph.nodes[position]
        if position in gradient_of:
            continue
        parts: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for at, operand in enumerate(node.operands):
            for unknown, inner in gradient_of.get(operand, {}).items():
                if node.operator == "sum":
                    parts[unknown].append((inner, node.weights[at]))
                else:
                    outer = _slope(graph, node.operator, node.operands, at)
                    parts[unknown].append((graph.operation("*", outer, inner), ONE))
        if parts:
            gradient_of[position] = {unknown: graph.combination(part) for unknown, part in parts.items()}
    return [gradient_of.get(root, {}) for root in roots]


def _slope(graph: Graph, operator: str, operands: tuple[int, ...], at: int) -> int:
    return graph.add(_rule(operator, at), lambda symbol: operands["ABC".index(symbol.name)])


@cache
def _rule(operator: str, at: int) -> Expression:
    return parse_expression(Tokens(OPERATORS[operator].slopes[at], operator))
