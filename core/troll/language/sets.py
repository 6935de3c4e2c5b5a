"""Reads sets, and the headers of `for`, `SUM` and `PRODUCT`, which give each index its members."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain

from modex.core.errors import InputError
from modex.core.text import _, quoted
from modex.core.troll.language.expansion import MOST_INDICES, Expansion, Loop
from modex.core.troll.language.faults import UnknownReferenceError
from modex.core.troll.language.source import Place
from modex.core.troll.language.syntax import Member
from modex.core.troll.language.tokens import Tokens, is_name, is_number, is_pasted, whole_number

GivenSets = Mapping[str, Iterable[Member]]
_Part = Callable[[], Sequence[Member]]  # some of a list's members, which may depend on an index
_Count = Callable[[], int]

_LARGEST_BOUND = 999_999_999
_LARGEST_PADDED = 9999


class SetReader:
    """A set that is given takes the place of the text's own set of that name."""

    def __init__(self, tokens: Tokens, expansion: Expansion, given: GivenSets) -> None:
        self._tokens = tokens
        self._expansion = expansion
        self._sets: dict[str, Sequence[Member]] = {}
        self._defined: set[str] = set()  # by the text
        for name, members in given.items():
            self._sets[name.upper()] = _checked_members(name, members)

    def read_definition(self) -> None:
        """`name = members`."""
        tokens = self._tokens
        if tokens.after_next != "=" and (is_number(tokens.next) or tokens.after_next in (",", ";")):
            raise tokens.fault(_("a set is written as in set a = 1 2 x, with only space between its members"))
        place = tokens.place()
        name = tokens.take_name()
        if name in self._defined:
            raise place.fault(_("the set {name} already has its members", name=quoted(name)))
        tokens.expect("=")
        members = self._read_members(may_name_sets=False)()
        self._defined.add(name)
        self._sets.setdefault(name, members)

    def read_header(self) -> list[Loop]:
        """`i = sex, a = 1 to 84`. The indices can be used until the caller takes them away."""
        loops = [self._read_loop()]
        while self._tokens.skip(","):
            loops.append(self._read_loop())
        return loops

    def at_index(self, position: int) -> bool:
        word = self._tokens.words[position]
        return word in self._expansion.indices or is_pasted(word)

    def read_count(self) -> _Count:
        """Whole numbers and indices, added and subtracted: `-K`, `&(K) - 1`."""
        terms = [self._read_signed()]
        while self._tokens.next in ("+", "-"):
            terms.append(self._read_signed())
        return lambda: sum([term() for term in terms])

    def _read_loop(self) -> Loop:
        tokens = self._tokens
        indices = self._expansion.indices
        if tokens.next in indices:
            raise tokens.fault(_("{name} is already an index here. Give this one another name", name=tokens.next))
        if len(indices) == MOST_INDICES:
            raise tokens.fault(_("at most {most} indices can be in use at once", most=MOST_INDICES))
        if not is_name(tokens.next) or tokens.after_next != "=":
            raise tokens.wanted(_("an index and its members, as in I = 1 2 3"))
        index = tokens.take()
        tokens.take()
        members = self._read_members(may_name_sets=True)
        indices.append(index)
        return Loop(index, members)

    def _read_members(self, may_name_sets: bool) -> _Part:
        tokens = self._tokens
        place = tokens.place()
        is_one_word = is_name(tokens.next) and not _starts_member(tokens.after_next)
        parts = [self._read_part(may_name_sets, must_be_set=is_one_word)]
        while _starts_member(tokens.next):
            if tokens.next == "-" and not tokens.gap():
                raise tokens.fault(_("a member cannot hold a hyphen. A range is written as in 1 to 3"))
            parts.append(self._read_part(may_name_sets, must_be_set=False))
        if len(parts) == 1:
            return parts[0]
        return lambda: self._join([part() for part in parts], place)

    def _join(self, parts: list[Sequence[Member]], place: Place) -> list[Member]:
        self._expansion.count_terms(sum(map(len, parts)), place)
        members = _padded_alike(list(chain.from_iterable(parts)))
        repeated = _first_repeated(members)
        if repeated is not None:
            raise self._expansion.fault(place, _("{member} is a member twice", member=quoted(str(repeated))))
        return members

    def _read_part(self, may_name_sets: bool, must_be_set: bool) -> _Part:
        tokens = self._tokens
        word = tokens.next
        is_index = word in self._expansion.indices or (word.startswith("&(") and word.endswith(")"))
        if is_index or word == "-" or tokens.after_next == "TO":
            return self._read_range()
        if not _starts_member(word) or word == "TO":
            raise tokens.wanted(_("members, as in 1 2 3, 1 to 3 or NO SE"))
        place = tokens.place()
        tokens.take()
        if is_pasted(word):
            name = self._expansion.pasted(word, place)
            return lambda: self._look_up(name(), place)
        if may_name_sets and (must_be_set or word in self._sets):
            members = self._look_up(word, place)
            return lambda: members
        while (is_name(tokens.next) or is_number(tokens.next)) and not tokens.gap():  # 92S is two tokens
            word += tokens.take()
        if not re.fullmatch(r"[\w.]+", word):
            raise place.fault(_("a member can hold only letters, digits, points and _"))
        member = _as_member(word)
        return lambda: [member]

    def _look_up(self, name: str, place: Place) -> Sequence[Member]:
        if name not in self._sets:
            cause = _("there is no set {name}. A set statement above must give its members", name=quoted(name))
            raise self._expansion.fault(place, cause, UnknownReferenceError)
        return self._sets[name]

    def _read_range(self) -> _Part:
        """`-3 to 0`, or one number. A range whose end depends on an index may be empty."""
        tokens = self._tokens
        start = tokens.position
        width = len(tokens.next) if re.fullmatch("0[0-9]+", tokens.next) else 0
        first = self._read_bound()
        last = self._read_bound() if tokens.skip("TO") else first
        if any(map(self.at_index, range(start, tokens.position))):
            return lambda: range(first(), last() + 1)
        numbers = range(first(), last() + 1)
        if not numbers:
            raise tokens.fault(_("a range must begin with its lowest number"), start)
        if width and numbers[-1] <= _LARGEST_PADDED:
            padded = [str(number).zfill(width) for number in numbers]
            return lambda: padded
        return lambda: numbers

    def _read_bound(self) -> _Count:
        """Only an index may have something added to it, since `-2 -1` is two members."""
        tokens = self._tokens
        after_sign = tokens.position + 1 if tokens.next == "-" else tokens.position
        return self.read_count() if self.at_index(after_sign) else self._read_signed()

    def _read_signed(self) -> _Count:
        tokens = self._tokens
        expansion = self._expansion
        sign = -1 if tokens.next == "-" else 1
        if tokens.next in ("+", "-"):
            tokens.take()
        place = tokens.place()
        if self.at_index(tokens.position):
            word = tokens.take()
            member = expansion.pasted(word if is_pasted(word) else f"&({word})", place)
            return lambda: sign * expansion.whole_number(member(), place)
        number = whole_number(tokens.next)
        if number is None:
            raise tokens.wanted(_("a whole number or an index"))
        if number > _LARGEST_BOUND:
            raise tokens.fault(_("{number} is too large to calculate with", number=quoted(tokens.next)))
        tokens.take()
        return lambda: sign * number


def _starts_member(token: str) -> bool:
    return is_name(token) or is_number(token) or is_pasted(token) or token == "-"


def _as_member(word: str) -> Member:
    """A number, unless that would change its spelling, as it would with 01."""
    return int(word) if re.fullmatch("0|-?[1-9][0-9]{0,8}", word) else word


def _padded_alike(members: list[Member]) -> list[Member]:
    """Beside 09, 10 is text too, so that a step back from it keeps the width."""
    widths = {len(member) for member in members if isinstance(member, str) and member.isdigit()}
    if not widths:
        return members
    return [str(member) if len(str(member)) in widths else member for member in members]


def _first_repeated(members: list[Member]) -> Member | None:
    seen = set()
    for member in members:
        if member in seen:
            return member
        seen.add(member)
    return None


def _checked_members(name: str, given: Iterable[Member]) -> list[Member]:
    members = []
    for spelling in map(str, given):
        if not re.fullmatch(r"[\w.]+|-[0-9]+", spelling):
            message = _("{member} cannot be a member of the set {name}. Use only letters, digits, points and _.")
            raise InputError(message.format(member=quoted(spelling), name=name.upper()))
        members.append(_as_member(spelling.upper()))
    repeated = _first_repeated(members)
    if repeated is not None:
        raise InputError(_("The set {name} has {member} twice.", name=name.upper(), member=quoted(str(repeated))))
    return _padded_alike(members)
