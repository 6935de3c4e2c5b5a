"""Finds which equation determines which variable, and the blocks that must be solved together.

SciPy has both graph algorithms, but importing it takes longer than a whole forecast may.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, joined, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.language.printing import abridge, equation_text
from modex.core.troll.language.syntax import symbols_in

_MOST_SHOWN = 4
_MOST_NAMED = 10


class Block(NamedTuple):
    equations: tuple[int, ...]  # positions in the model
    unknowns: tuple[str, ...]  # the variable that each of them determines
    level: int  # a block needs only blocks of lower levels


def order_blocks(model: Model, unknowns: frozenset[str] | None = None) -> list[Block]:
    """The smallest simultaneous blocks, in an order in which they can be solved for these unknowns, or the model's."""
    if unknowns is None:
        unknowns = model.endogenous
    unknowns_in = []
    for symbols in model.symbols:
        unknowns_in.append([name for name, lag in symbols if not lag and name in unknowns])
    equation_for = _match_unknowns(unknowns_in)
    if not len(equation_for) == len(model.equations) == len(unknowns):
        raise _mismatch_error(replace(model, endogenous=unknowns), unknowns_in)
    unknown_of = {equation: name for name, equation in equation_for.items()}
    needs = []  # for each equation, those that determine its unknowns
    for names in unknowns_in:
        needs.append([equation_for[name] for name in names])

    level_of = [-1] * len(needs)
    blocks = []
    for members in _strong_components(needs):
        level = 0
        for member in members:
            for needed in needs[member]:
                if level_of[needed] >= level:
                    level = level_of[needed] + 1
        for member in members:
            level_of[member] = level
        names = [unknown_of[member] for member in members]
        blocks.append(Block(tuple(members), tuple(names), level))
    return sorted(blocks, key=lambda block: (block.level, block.equations))


def determined_unknowns(blocks: Iterable[Block]) -> dict[int, str]:
    """The unknown that each equation determines, in the order of solving."""
    unknown_of: dict[int, str] = {}
    for block in blocks:
        unknown_of.update(zip(block.equations, block.unknowns, strict=True))
    return unknown_of


def _mismatch_error(model: Model, unknowns_in: list[list[str]]) -> InputError:
    suspects = _exogenous_subjects(model)
    equation_for = _match_suspects_last(model, unknowns_in, suspects)
    spare_equations = sorted(set(range(len(model.equations))) - set(equation_for.values()))
    spare_unknowns = sorted(model.endogenous - equation_for.keys())

    counts = _("The model has {equations} equations and {unknowns} unknowns.")
    faults = [counts.format(equations=len(model.equations), unknowns=len(model.endogenous))]
    if spare_equations:
        faults.append(_("No unknown is left for {equations}.", equations=model.name_equations(spare_equations)))
    if spare_unknowns:
        faults.append(_("No equation is left for {names}.", names=", ".join(spare_unknowns[:_MOST_NAMED])))
    lines = [joined(faults, " ")]
    for position in spare_equations[:_MOST_SHOWN]:
        text = abridge(equation_text(model.equations[position]))
        lines.append(verbatim(f"  {position + 1}: {text}"))
        if position in suspects:
            lines.append(_advice_on_exogenous(model, suspects[position]))
    return InputError(joined(lines, "\n"))


def _advice_on_exogenous(model: Model, name: str) -> Bilingual:
    if name in model.declared_exogenous:
        return _("{name} is declared exogenous. Delete the equation, or make another variable endogenous.", name=name)
    return _(
        "{name} is undeclared, and so exogenous. If the equation is to determine it, write {name}'n, "
        "or define it with ==.",
        name=name,
    )


def _exogenous_subjects(model: Model) -> dict[int, str]:
    """For each equation whose left side has no unknown, the first variable there."""
    subjects = {}
    for position, equation in enumerate(model.equations):
        names = [name for name, lag in symbols_in(equation.left) if not lag and name not in model.coefficients]
        if names and model.endogenous.isdisjoint(names):
            subjects[position] = names[0]
    return subjects


def _match_suspects_last(model: Model, unknowns_in: list[list[str]], suspects: dict[int, str]) -> dict[str, int]:
    """Many equations could be the one left over. Those without an unknown on the left choose last, as the likeliest."""
    without_suspects = [[] if position in suspects else names for position, names in enumerate(unknowns_in)]
    equation_for = _match_unknowns(without_suspects)
    declared_first = sorted(suspects, key=lambda position: suspects[position] not in model.declared_exogenous)
    for position in declared_first:
        _find_unknown_for(position, unknowns_in, equation_for)
    return equation_for


def _match_unknowns(unknowns_in: list[list[str]]) -> dict[str, int]:
    """A largest pairing of unknowns with equations. Each equation tries its leftmost unknown first."""
    equation_for: dict[str, int] = {}
    for equation, names in enumerate(unknowns_in):
        if names:
            equation_for.setdefault(names[0], equation)
    matched = set(equation_for.values())
    for equation in range(len(unknowns_in)):
        if equation not in matched:
            _find_unknown_for(equation, unknowns_in, equation_for)
    return equation_for


def _find_unknown_for(start: int, unknowns_in: list[list[str]], equation_for: dict[str, int]) -> None:
    """Give an equation an unknown, along the shortest chain of equations that can each take another."""
    claim_on: dict[int, tuple[int, str] | None] = {start: None}  # an equation -> the one that wants its unknown
    queue = [start]
    for equation in queue:
        for name in unknowns_in[equation]:
            holder = equation_for.get(name)
            if holder is None:
                claim: tuple[int, str] | None = (equation, name)
                while claim:
                    claimant, unknown = claim
                    equation_for[unknown] = claimant
                    claim = claim_on[claimant]
                return
            if holder not in claim_on:
                claim_on[holder] = (equation, name)
                queue.append(holder)


def _strong_components(needs: list[list[int]]) -> Iterator[list[int]]:
    """Tarjan's algorithm, without recursion. A component comes after all that it needs."""
    finished = len(needs)  # above every visit's number, so that a finished node lowers no other
    visit_number: dict[int, int] = {}
    lowest: dict[int, int] = {}  # the earliest visit that each node is known to lead back to
    open_nodes: list[int] = []  # visited, and not yet in a component
    path: list[tuple[int, int, Iterator[int]]] = []  # a node, its place in `open_nodes`, and what it has left to visit

    def enter(node: int) -> None:
        lowest[node] = len(visit_number)
        visit_number[node] = lowest[node]
        path.append((node, len(open_nodes), iter(needs[node])))
        open_nodes.append(node)

    for root in range(len(needs)):
        if root not in visit_number:
            enter(root)
        while path:
            node, height, successors = path[-1]
            for successor in successors:
                if successor not in visit_number:
                    enter(successor)
                    break
                lowest[node] = min(lowest[node], lowest[successor])
            else:
                path.pop()
                if lowest[node] == visit_number[node]:
                    members = sorted(open_nodes[height:])
                    del open_nodes[height:]
                    lowest.update(dict.fromkeys(members, finished))
                    yield members
                else:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], lowest[node])
