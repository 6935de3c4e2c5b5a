"""Groups a model's blocks into stages, so that each NumPy call has enough to do, and prepares their equations."""

from collections import defaultdict
from functools import cached_property, lru_cache
from itertools import chain, groupby
from operator import attrgetter

import numpy as np

from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Symbol
from modex.core.troll.solver.blocks import Block, order_blocks
from modex.core.troll.solver.derivatives import differentiate
from modex.core.troll.solver.graph import Graph
from modex.core.troll.solver.inversion import LARGEST_DENSE
from modex.core.troll.solver.jacobians import JacobianPattern
from modex.core.troll.solver.tape import NewtonTape, Tape

_NARROW = 64  # a level with fewer equations costs more in calls than in arithmetic
_LARGEST_LINK = 20
_FEWEST_LEVELS = 50
_EQUATIONS_IN_CHAIN = 1000  # bounds the work of solving a chain that fails again, block by block


class Stage:
    """Blocks of one size that need nothing of each other, or a *chain*, in which each may need those before it.

    `residuals`, `unknowns` and `slopes` are nodes of the stage's graph. `equations` are positions in the model,
    `columns` are the unknowns' in the solution, and `in_logs` tells which unknowns are solved for as their logs.
    """

    def __init__(self, model: Model, blocks: list[Block]) -> None:
        self.blocks = blocks
        self.equations: list[int] = []
        self.names: list[str] = []
        for block in blocks:
            self.equations += block.equations
            self.names += block.unknowns
        self.variables = model.variables
        self.columns = np.array([self.variables[name] for name in self.names], dtype=np.intp)

        graph = Graph(model.coefficients)
        self.graph = graph
        self.residuals = [graph.residual(model.equations[position]) for position in self.equations]
        levels = [graph.symbol(Symbol(name)) for name in self.names]
        self.unknowns = _in_logs_where_possible(graph, levels, self.residuals)
        self.in_logs = np.flatnonzero(np.not_equal(self.unknowns, levels))
        self.is_linear = _is_linear(graph, self.unknowns)

        self.slopes, rows, columns = differentiate(graph, self.residuals, self.unknowns)
        sizes = tuple(len(block.equations) for block in blocks)
        if blocks[0].level != blocks[-1].level or len(set(sizes)) > 1:  # a chain
            self.pattern = JacobianPattern(rows, columns, blocks=1, size=len(self.equations), links=sizes)
        else:
            self.pattern = JacobianPattern(rows, columns, blocks=len(blocks), size=sizes[0])

    @cached_property
    def residual_tape(self) -> Tape:
        return Tape(self.graph, self.residuals, self.unknowns, self.variables)

    @cached_property
    def newton_tape(self) -> NewtonTape:
        return NewtonTape(self.graph, self.residuals, self.slopes, self.unknowns, self.variables)

    def levels(self, unknowns: Array) -> Array:
        """The variables themselves, where the unknowns are their logs."""
        if not len(self.in_logs):
            return unknowns
        if len(self.in_logs) == len(unknowns):
            return np.exp(unknowns)
        levels = unknowns.copy()
        levels[self.in_logs] = np.exp(unknowns[self.in_logs])
        return levels


class Section:
    """Levels of blocks that follow each other. Its stages are prepared when they are first needed."""

    def __init__(self, model: Model, levels: list[list[Block]], is_chain: bool) -> None:
        self.is_chain = is_chain
        self._model = model
        self._blocks = list(chain.from_iterable(levels))

    @cached_property
    def stages(self) -> list[Stage]:
        by_level_and_size: dict[tuple[int, int], list[Block]] = defaultdict(list)
        for block in self._blocks:
            by_level_and_size[block.level, len(block.equations)].append(block)
        return [Stage(self._model, blocks) for blocks in by_level_and_size.values()]

    @cached_property
    def chain(self) -> Stage:
        return Stage(self._model, self._blocks)


@lru_cache(maxsize=8)
def plan_sections(model: Model, unknowns: frozenset[str]) -> list[Section]:
    """A small model that is linear is one chain, and a long run of narrow levels several. The rest goes by stages."""
    by_level = groupby(order_blocks(model, unknowns), key=attrgetter("level"))
    levels = [list(blocks) for _, blocks in by_level]
    if len(model.equations) <= LARGEST_DENSE and levels:
        whole = Section(model, levels, is_chain=True)
        if whole.chain.is_linear:
            return [whole]
    sections = []
    for is_narrow, group in groupby(levels, key=_is_narrow):
        run = list(group)
        if is_narrow and len(run) >= _FEWEST_LEVELS:
            sections += _split_into_chains(model, run)
        else:
            sections.append(Section(model, run, is_chain=False))
    return sections


def _split_into_chains(model: Model, levels: list[list[Block]]) -> list[Section]:
    equations = sum(len(block.equations) for block in chain.from_iterable(levels))
    count = max(1, equations // _EQUATIONS_IN_CHAIN)
    chains = []
    for number in range(count):
        start = len(levels) * number // count
        end = len(levels) * (number + 1) // count
        chains.append(Section(model, levels[start:end], is_chain=True))
    return chains


def _is_narrow(level: list[Block]) -> bool:
    sizes = [len(block.equations) for block in level]
    return sum(sizes) < _NARROW and max(sizes) <= _LARGEST_LINK


def _in_logs_where_possible(graph: Graph, levels: list[int], residuals: list[int]) -> list[int]:
    """An unknown that stands only as LOG(X) is solved for as its log. A block that is linear in logs takes one step."""
    as_level = set(residuals)
    as_log: set[int] = set()
    for operator, operands, _ in graph.nodes:
        if operator == "LOG":
            as_log.update(operands)
        else:
            as_level.update(operands)
    only_as_log = as_log - as_level
    return [graph.operation("LOG", level) if level in only_as_log else level for level in levels]


def _is_linear(graph: Graph, unknowns: list[int]) -> bool:
    """Whether the unknowns stand in weighted sums only. Constant slopes would not show that: SIGN(X) has one too."""
    moving = set(unknowns)
    for position, (operator, operands, _) in enumerate(graph.nodes):
        if not moving.isdisjoint(operands):
            if operator != "sum":
                return False
            moving.add(position)
    return True
