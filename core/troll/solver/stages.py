"""Prepares blocks to be solved together: their residuals, their derivatives, and whether they are linear."""

from functools import cached_property

import numpy as np

from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Operation, Symbol
from modex.core.troll.solver.blocks import Block
from modex.core.troll.solver.derivatives import gradients
from modex.core.troll.solver.graph import ONE, Graph
from modex.core.troll.solver.jacobians import Pattern
from modex.core.troll.solver.tape import Tape


class Stage:
    """Blocks of one size that need nothing of each other, or a *chain*, in which each may need those before it."""

    def __init__(self, model: Model, blocks: list[Block]) -> None:
        self.blocks = blocks
        self.equations = [position for block in blocks for position in block.equations]
        self.names = [name for block in blocks for name in block.unknowns]
        self.variables = model.variables
        self.columns = np.array([self.variables[name] for name in self.names], dtype=np.intp)
        self.graph = graph = Graph(model.coefficients)

        # The right side less the left, which is the shorter to negate.
        equations = (model.equations[position] for position in self.equations)
        self.residuals = [graph.add(Operation("+", (one.right, Operation("neg", (one.left,))))) for one in equations]
        levels = [graph.symbol(Symbol(name)) for name in self.names]
        nodes = graph.below(self.residuals)
        self.unknowns = _in_logs_where_possible(graph, levels, self.residuals, nodes)
        self.in_logs = np.flatnonzero(np.not_equal(self.unknowns, levels))
        self.is_linear = _is_linear(graph, self.unknowns, nodes)

        rows = gradients(graph, self.residuals, self.unknowns)
        self.slopes = [slope for row in rows for slope in row.values()]
        is_chain = blocks[0].level != blocks[-1].level
        self.pattern = Pattern(
            rows=np.repeat(np.arange(len(rows)), [len(row) for row in rows]),
            columns=np.array([column for row in rows for column in row], dtype=np.intp),
            blocks=1 if is_chain else len(blocks),
            size=len(rows) if is_chain else len(blocks[0].equations),
            links=tuple(len(block.equations) for block in blocks) if is_chain else (),
        )

    @cached_property
    def residual_tape(self) -> Tape:
        return Tape(self.graph, self.residuals, self.unknowns, self.variables)

    @cached_property
    def terms(self) -> list[list[tuple[int, int]]]:
        """Each equation's terms, as nodes and their weights."""
        nodes = ((residual, self.graph.nodes[residual]) for residual in self.residuals)
        return [list(zip(node.operands, node.weights, strict=False)) or [(at, ONE)] for at, node in nodes]

    @cached_property
    def newton_tape(self) -> Tape:
        """Gives the nodes of all the terms, then the slopes."""
        terms = [node for equation in self.terms for node, _ in equation]
        return Tape(self.graph, terms + self.slopes, self.unknowns, self.variables)

    def levels(self, unknowns: Array) -> Array:
        """The variables themselves, where the unknowns are their logs."""
        if not len(self.in_logs):
            return unknowns
        if len(self.in_logs) == len(unknowns):
            return np.exp(unknowns)
        levels = unknowns.copy()
        levels[self.in_logs] = np.exp(unknowns[self.in_logs])
        return levels


def _in_logs_where_possible(graph: Graph, levels: list[int], residuals: list[int], nodes: list[int]) -> list[int]:
    """An unknown that stands only as LOG(X) is solved for as its log. A block that is linear in logs takes one step."""
    as_level, as_log = set(residuals), set[int]()
    for position in nodes:
        operator, operands, _ = graph.nodes[position]
        (as_log if operator == "LOG" else as_level).update(operands)
    as_log -= as_level
    return [graph.operation("LOG", level) if level in as_log else level for level in levels]


def _is_linear(graph: Graph, unknowns: list[int], nodes: list[int]) -> bool:
    """Whether the unknowns stand in weighted sums only. Constant slopes would not show that: SIGN(X) has one too."""
    moving = set(unknowns)
    for position in nodes:
        operator, operands, _ = graph.nodes[position]
        if not moving.isdisjoint(operands):
            if operator != "sum":
                return False
            moving.add(position)
    return True
