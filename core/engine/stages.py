"""Prepares a model for solving. Blocks of the same level and size need nothing of each other, and form one stage."""

from collections import defaultdict
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from modex.core.engine.blocks import Block, order_blocks
from modex.core.engine.derivatives import gradients
from modex.core.engine.graph import Graph
from modex.core.engine.jacobians import Pattern
from modex.core.engine.model import Model
from modex.core.engine.syntax import Symbol
from modex.core.engine.tape import Tape


class Stage:
    def __init__(self, model: Model, graph: Graph, blocks: list[Block]) -> None:
        self.blocks = blocks
        self.equations = [position for block in blocks for position in block.equations]
        self.names = [name for block in blocks for name in block.unknowns]
        self.columns = np.array([model.variables[name] for name in self.names], dtype=np.intp)
        self.width = len(model.variables)
        self._graph, self._variables = graph, model.variables

        self._residuals = [graph.add(model.equations[position].residual) for position in self.equations]
        levels = [graph.symbol(Symbol(name)) for name in self.names]
        self._unknowns = _in_logs_where_possible(graph, levels, self._residuals)
        self.in_logs = np.flatnonzero(np.not_equal(self._unknowns, levels))

        rows = gradients(graph, self._residuals, self._unknowns)
        self.slopes = [slope for row in rows for slope in row.values()]
        self.pattern = Pattern(
            rows=np.repeat(np.arange(len(rows)), [len(row) for row in rows]),
            columns=np.array([column for row in rows for column in row], dtype=np.intp),
            blocks=len(blocks),
            size=len(blocks[0].equations),
        )
        self.is_linear = _is_linear(graph, self._residuals, self._unknowns)
        self._sizes = [] if self.is_linear else [_size(graph, residual) for residual in self._residuals]

    @cached_property
    def residual_tape(self) -> Tape:
        return Tape(self._graph, self._residuals, self._unknowns, self._variables)

    @cached_property
    def newton_tape(self) -> Tape:
        """Gives the residuals, then the size of each equation's terms, then the slopes."""
        return Tape(self._graph, self._residuals + self._sizes + self.slopes, self._unknowns, self._variables)


class Plan(NamedTuple):
    graph: Graph
    stages: list[Stage]


@lru_cache(maxsize=8)
def plan(model: Model) -> Plan:
    alike: dict[tuple[int, int], list[Block]] = defaultdict(list)
    for block in order_blocks(model):
        alike[block.level, len(block.equations)].append(block)
    graph = Graph(model.coefficients)
    return Plan(graph, [Stage(model, graph, blocks) for blocks in alike.values()])


def _in_logs_where_possible(graph: Graph, levels: list[int], residuals: list[int]) -> list[int]:
    """An unknown that stands only as LOG(X) is solved for as its log. A block that is linear in logs takes one step."""
    as_level = set(residuals)
    for position in graph.below(residuals):
        if graph.nodes[position].operator != "LOG":
            as_level.update(graph.nodes[position].operands)
    return [level if level in as_level else graph.operation("LOG", level) for level in levels]


def _is_linear(graph: Graph, residuals: list[int], unknowns: list[int]) -> bool:
    """Whether the unknowns stand in weighted sums only. Constant slopes would not show that: SIGN(X) has one too."""
    moving = set(unknowns)
    for position in graph.below(residuals, leaves=set(unknowns)):
        node = graph.nodes[position]
        if not moving.isdisjoint(node.operands):
            if node.operator != "sum":
                return False
            moving.add(position)
    return True


def _size(graph: Graph, residual: int) -> int:
    """The sum of the absolute values of an equation's terms, which its residual is measured against."""
    node = graph.nodes[residual]
    if node.operator != "sum":
        return graph.operation("ABS", residual)
    return graph.combination(
        (graph.operation("ABS", operand), graph.operation("ABS", weight))
        for operand, weight in zip(node.operands, node.weights, strict=True)
    )
