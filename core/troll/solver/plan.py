"""Groups a model's blocks into stages, so that each NumPy call has enough to do."""

from collections import defaultdict
from functools import cached_property, lru_cache
from itertools import groupby

from modex.core.troll.language.model import Model
from modex.core.troll.solver.blocks import Block, order_blocks
from modex.core.troll.solver.stages import Stage

_NARROW = 64  # a level with fewer equations costs more in calls than in arithmetic
_LARGEST_LINK = 20
_FEWEST_LEVELS = 50
_EQUATIONS_IN_CHAIN = 1000  # bounds the work of solving a chain that fails again, block by block


class Section:
    """Levels that follow each other. Its stages are prepared when they are first needed."""

    def __init__(self, model: Model, blocks: list[Block], is_chain: bool) -> None:
        self._model, self._blocks, self.is_chain = model, blocks, is_chain

    @cached_property
    def stages(self) -> list[Stage]:
        alike: dict[tuple[int, int], list[Block]] = defaultdict(list)
        for block in self._blocks:
            alike[block.level, len(block.equations)].append(block)
        return [Stage(self._model, blocks) for blocks in alike.values()]

    @cached_property
    def chain(self) -> Stage:
        return Stage(self._model, self._blocks)


@lru_cache(maxsize=8)
def plan(model: Model) -> list[Section]:
    levels = [list(blocks) for _, blocks in groupby(order_blocks(model), key=lambda block: block.level)]
    sections = []
    for narrow, alike in groupby(levels, key=_is_narrow):
        run = list(alike)
        is_chain = narrow and len(run) >= _FEWEST_LEVELS
        equations = sum(len(block.equations) for level in run for block in level)
        count = max(1, equations // _EQUATIONS_IN_CHAIN) if is_chain else 1
        for at in range(count):
            part = run[len(run) * at // count : len(run) * (at + 1) // count]
            sections.append(Section(model, [block for level in part for block in level], is_chain))
    return sections


def _is_narrow(level: list[Block]) -> bool:
    sizes = [len(block.equations) for block in level]
    return sum(sizes) < _NARROW and max(sizes) <= _LARGEST_LINK
