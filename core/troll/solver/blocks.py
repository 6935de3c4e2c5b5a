"""Finds which equation determines which variable, and the blocks that must be solved together.

SciPy has both graph algorithms, but importing it takes longer than a whole forecast may.
"""

from collections.abc import Iterator
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.text import _, joined, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.language.printing import abridged, equation_text
from modex.core.troll.language.syntax import symbols_in

_MOST_SHOWN = 4


class Block(NamedTuple):
    equations: tuple[int, ...]  # positions in the model
    unknowns: tuple[str, ...]  # the variable that each of them determines
    level: int  # a block needs only blocks of lower levels


def order_blocks(model: Model) -> list[Block]:
    """The smallest simultaneous blocks, in an order in which they can be solved."""
    unknowns_in = [
        [symbol.name for symbol in symbols if not symbol.lag and symbol.name in model.endogenous]
        for symbols in model.symbols
    ]
    equation_for = _match(unknowns_in)
    if not len(equation_for) == len(model.equations) == len(model.endogenous):
        raise _mismatch(model, unknowns_in)
    unknown_of = {equation: name for name, equation in equation_for.items()}
    needs = [[equation_for[name] for name in names] for names in unknowns_in]

    level_of: dict[int, int] = {}
    blocks = []
    for members in _strong_components(needs):
        level = 1 + max((level_of.get(needed, -1) for member in members for needed in needs[member]), default=-1)
        level_of.update(dict.fromkeys(members, level))
        blocks.append(Block(tuple(members), tuple(unknown_of[member] for member in members), level))
    return sorted(blocks, key=lambda block: (block.level, block.equations))


def _mismatch(model: Model, unknowns_in: list[list[str]]) -> InputError:
    """Many equations could be the one left over. Those without an unknown on the left choose last, as the likeliest."""
    suspects = {at: name for at in range(len(unknowns_in)) if (name := _exogenous_subject(model, at))}
    equation_for = _match([[] if at in suspects else names for at, names in enumerate(unknowns_in)])
    for at in sorted(suspects, key=lambda at: suspects[at] not in model.declared_exogenous):
        _pair(at, unknowns_in, equation_for)

    refuse_to_overwrite = sorted(set(range(len(model.equations))) - set(equation_for.values()))
    faults = [
        _(
            "The model has {equations} equations and {unknowns} unknowns.",
            equations=len(model.equations),
            unknowns=len(model.endogenous),
        )
    ]
    if refuse_to_overwrite:
        faults.append(_("No unknown is left for {equations}.", equations=model.name_equations(refuse_to_overwrite)))
    if spare_unknowns := sorted(model.endogenous - equation_for.keys()):
        faults.append(_("No equation is left for {names}.", names=", ".join(spare_unknowns[:10])))
    lines = [joined(faults, " ")]
    for at in refuse_to_overwrite[:_MOST_SHOWN]:
        lines.append(verbatim(f"  {at + 1}: {abridged(equation_text(model.equations[at]))}"))
        if name := suspects.get(at):
            lines.append(
                (
                    _("{name} is declared exogenous. Delete the equation, or make another variable endogenous.")
                    if name in model.declared_exogenous
                    else _(
                        "{name} is undeclared, and so exogenous. If the equation is to determine it, write {name}'n, "
                        "or define it with ==."
                    )
                ).format(name=name)
            )
    return InputError(joined(lines, "\n"))


def _exogenous_subject(model: Model, position: int) -> str | None:
    """The first variable of an equation's left side, if that side has no unknown."""
    left = symbols_in(model.equations[position].left)
    names = [symbol.name for symbol in left if not symbol.lag and symbol.name not in model.coefficients]
    return names[0] if names and model.endogenous.isdisjoint(names) else None


def _match(unknowns_in: list[list[str]]) -> dict[str, int]:
    """A largest pairing of unknowns with equations. Each equation tries its leftmost unknown first."""
    equation_for: dict[str, int] = {}
    for equation, names in enumerate(unknowns_in):
        if names:
            equation_for.setdefault(names[0], equation)
    match_instruments = set(equation_for.values())
    for equation in range(len(unknowns_in)):
        if equation not in match_instruments:
            _pair(equation, unknowns_in, equation_for)
    return equation_for


def _pair(start: int, unknowns_in: list[list[str]], equation_for: dict[str, int]) -> None:
    """Give an equation an unknown, along the shortest chain of equations that can each take another."""
    reached_from: dict[int, tuple[int, str] | None] = {start: None}
    queue = [start]
    for equation in queue:
        for name in unknowns_in[equation]:
            holder = equation_for.get(name)
            if holder is None:
                link: tuple[int, str] | None = (equation, name)
                while link:
                    equation_for[link[1]] = link[0]
                    link = reached_from[link[0]]
                return
            if holder not in reached_from:
                reached_from[holder] = (equation, name)
                queue.append(holder)


def _strong_components(needs: list[list[int]]) -> Iterator[list[int]]:
    """Tarjan's algorithm, without recursion. A component comes after all that it needs."""
    finished = len(needs)
    found: dict[int, int] = {}
    lowest: dict[int, int] = {}
    open_nodes: list[int] = []
    path: list[tuple[int, int, Iterator[int]]] = []

    def enter(node: int) -> None:
        found[node] = lowest[node] = len(found)
        path.append((node, len(open_nodes), iter(needs[node])))
        open_nodes.append(node)

    for root in range(len(needs)):
        if root not in found:
            enter(root)
        while path:
            node, height, successors = path[-1]
            for successor in successors:
                if successor not in found:
                    enter(successor)
                    break
                lowest[node] = min(lowest[node], lowest[successor])
            else:
                path.pop()
                if lowest[node] == found[node]:
                    members = sorted(open_nodes[height:])
                    del open_nodes[height:]
                    lowest.update(dict.fromkeys(members, finished))
                    yield members
                else:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], lowest[node])
