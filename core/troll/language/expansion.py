"""Writes out what stands under `for`, `SUM` and `PRODUCT`.

The text is parsed once, to a tree with a *gap* wherever an index has a say. The gaps are then filled for each
combination of members.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, quoted
from modex.core.troll.language.source import Place
from modex.core.troll.language.syntax import (
    DEL,
    Expression,
    Member,
    Operation,
    Origin,
    Symbol,
    describe_indices,
    make_operation,
)
from modex.core.troll.language.tokens import FinalError

MOST_TERMS = 1_000_000
MOST_INDICES = 30

Filler = Callable[[], Expression]  # gives an expression for the present members

_PASTE = re.compile(r"&\((.*?)\)", re.DOTALL)
_ITEM = re.compile(
    r"\s*(?:(?P<number>[0-9]+)|(?P<index>[^\W\d][\w.]*)\s*(?:(?P<sign>[+-])\s*(?P<step>[0-9]{1,9}))?)\s*"
)
_WHOLE = re.compile("[0-9]{1,9}")


class Loop(NamedTuple):
    """One part of a header, such as `a = age.&(l)`."""

    name: str  # of the index
    members: Callable[[], Sequence[Member]]


class Expansion:
    def __init__(self) -> None:
        self.indices: list[str] = []  # those that the text being parsed may use
        self.members: dict[str, Member] = {}  # of each index, while gaps are filled
        self.gaps: dict[str, Filler] = {}  # by the name of the symbol that stands in for each
        self._terms = 0

    def reset(self) -> None:
        """Before the next equation."""
        self.indices.clear()
        self.members.clear()
        self.gaps.clear()

    def gap(self, filler: Filler) -> Symbol:
        name = f"&{len(self.gaps)}"
        self.gaps[name] = filler
        return Symbol(name)

    def filler(self, expression: Expression) -> Filler:
        """For a tree that may have gaps."""
        if isinstance(expression, Symbol) and expression.name in self.gaps:
            return self.gaps[expression.name]
        if not isinstance(expression, Operation):
            return lambda: expression
        operator = expression.operator
        operands = [self.filler(operand) for operand in expression.operands]
        if len(operands) == 2:  # most are, and a loop would slow them
            left, right = operands
            return lambda: make_operation((operator, (left(), right())))
        return lambda: make_operation((operator, tuple([operand() for operand in operands])))

    def combinations(self, loops: Sequence[Loop], place: Place) -> Iterator[Sequence[Member]]:
        """Go through the members of all indices but the last, and give the last one's members each time."""
        first = loops[0]
        if len(loops) == 1:
            yield first.members()
        else:
            for member in first.members():
                self.members[first.name] = member
                self.count_terms(1, place)  # the later ranges may all be empty
                yield from self.combinations(loops[1:], place)
        self.members.pop(first.name, None)

    def repeat(self, loops: Sequence[Loop], terms: int, place: Place) -> Iterator[None]:
        """Once for each combination, which adds so many terms. Without loops, just once."""
        if not loops:
            yield
            return
        last = loops[-1].name
        for members in self.combinations(loops, place):
            for member in members:
                self.members[last] = member
                self.count_terms(terms, place)
                yield

    def fill_each(self, loops: Sequence[Loop], body: Filler, terms: int, place: Place) -> list[Expression]:
        """The body for each combination. Its terms are counted before they are made."""
        present = self.members
        last = loops[-1].name
        filled = []
        for members in self.combinations(loops, place):
            self.count_terms(terms * len(members), place)
            for member in members:
                present[last] = member
                filled.append(body())
        return filled

    def count_terms(self, count: int, place: Place) -> None:
        self._terms += count
        if self._terms > MOST_TERMS:
            raise self.fault(place, _("sets can be written out to at most 1,000,000 terms in all"), FinalError)

    def pasted(self, token: str, place: Place) -> Callable[[], str]:
        """What a token such as `BB.&(I,A-1)` reads for the present members."""
        items: list[tuple[str, int]] = []  # an index, and what is added to it

        def pattern_of(paste: re.Match[str]) -> str:
            return ".".join([self._pattern_of_item(item, items, place) for item in paste[1].split(",")])

        pattern = _PASTE.sub(pattern_of, token)
        members = self.members
        steps = [(f"{index}{step:+}", index, step) for index, step in items if step]
        if not steps:
            return lambda: pattern % members

        def paste_with_steps() -> str:
            stepped = members.copy()
            for key, index, step in steps:
                member = members[index]
                number = self.whole_number(member, place) + step
                stepped[key] = str(number).zfill(len(member)) if isinstance(member, str) else number
            return pattern % stepped

        return paste_with_steps

    def whole_number(self, member: Member, place: Place) -> int:
        if isinstance(member, int):
            return member
        if not _WHOLE.fullmatch(member.removeprefix("-")):
            raise self.fault(place, _("a whole number is needed here, and {member} is not one", member=quoted(member)))
        return int(member)

    def origin(self, source: str, line: int) -> Origin:
        return Origin(source, line, tuple(self.members.items()))

    def fault(self, place: Place, cause: Bilingual, kind: type[InputError] = InputError) -> InputError:
        """An error that also gives the present members."""
        return place.fault(cause, describe_indices(self.members.items()), kind)

    def _pattern_of_item(self, text: str, items: list[tuple[str, int]], place: Place) -> str:
        item = _ITEM.fullmatch(text)
        if not item:
            raise place.fault(_("&(...) holds indices and whole numbers, as in &(I), &(A-1) and &(I,2,K)"))
        if item["number"]:
            return item["number"]
        index = item["index"]
        if index not in self.indices:
            message = _("{name} is no index here. An index gets its members in for(...), SUM or PRODUCT")
            raise place.fault(message.format(name=quoted(index)))
        step = int(item["sign"] + item["step"]) if item["step"] else 0
        items.append((index, step))
        return f"%({index}{step:+})s" if step else f"%({index})s"


def terms_in(expression: Expression) -> int:
    """Its names and numbers, when DEL is written out."""
    if not isinstance(expression, Operation):
        return 1
    if expression.operator == DEL:
        return 2 * terms_in(expression.operands[0])
    return sum(map(terms_in, expression.operands))
