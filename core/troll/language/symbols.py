"""Reads names, with their marks and lags, and keeps what the text has said of each."""

import math
import re
from collections.abc import Callable

from modex.core.errors import InputError
from modex.core.text import _, quoted
from modex.core.troll.language.expansion import Expansion
from modex.core.troll.language.model import SymbolKind
from modex.core.troll.language.operators import FUNCTIONS, RESERVED_FUNCTIONS
from modex.core.troll.language.sets import SetReader
from modex.core.troll.language.source import Place, Source
from modex.core.troll.language.syntax import DEL, Expression, Number, Symbol, make_symbol
from modex.core.troll.language.tokens import MACRO_WORDS, Tokens, is_number, is_pasted, whole_number

LONGEST_LAG = 1000
RESERVED = frozenset((*RESERVED_FUNCTIONS, DEL, "THEN", "ELSE", "NOT"))
RESERVED_WORD = _("{name} is a word of the language, and cannot name anything")

Lag = int | Callable[[], int]  # the second depends on an index

_MARKS = {
    "'N": SymbolKind.ENDOGENOUS,
    "'D": SymbolKind.ENDOGENOUS,
    "'X": SymbolKind.EXOGENOUS,
    "'C": SymbolKind.COEFFICIENT,
    "'P": SymbolKind.COEFFICIENT,
}
_KIND_IN_MESSAGE = {
    SymbolKind.ENDOGENOUS: _("endogenous"),
    SymbolKind.EXOGENOUS: _("exogenous"),
    SymbolKind.COEFFICIENT: _("a coefficient"),
}
_NAME = re.compile(r"[^\W\d][\w.]*")
_DECIMAL = re.compile(r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")
_SIGNS = {"-": 1, "+": -1}  # of a lag, by the sign in its bracket
_USUAL_PERIODS = {str(count): count for count in range(1, 13)}
_TOO_LONG = _("a lag can be at most {most} periods, and so can a lead", most=LONGEST_LAG)


class SymbolReader:
    def __init__(self, tokens: Tokens, expansion: Expansion, sets: SetReader) -> None:
        self.kinds: dict[str, SymbolKind] = {}
        self.used: dict[str, Symbol] = {}  # every name in an expression so far, each made only once
        self.first_lagged: dict[str, tuple[Source, int]] = {}  # a name -> the place where it first has a lag
        self._tokens = tokens
        self._expansion = expansion
        self._sets = sets

    def declare(self, name: str, kind: SymbolKind, place: Place) -> None:
        old = self.kinds.setdefault(name, kind)
        if old is not kind:
            message = _("{name} is already {old}, and cannot also be {new}. Use changesym to change that")
            cause = message.format(name=name, old=_KIND_IN_MESSAGE[old], new=_KIND_IN_MESSAGE[kind])
            raise self._expansion.fault(place, cause)

    def read_name(self, may_be_reserved: bool = False) -> Callable[[], str]:
        """A name outside an expression. It may depend on an index."""
        tokens = self._tokens
        if is_pasted(tokens.next):
            place = tokens.place()
            spelling = self._expansion.pasted(tokens.take(), place)
            return lambda: self._checked(spelling(), place)
        if tokens.next in RESERVED and not may_be_reserved:
            raise tokens.fault(RESERVED_WORD.format(name=tokens.next))
        name = tokens.take_name()
        return lambda: name

    def read_symbol(self) -> Symbol:
        """`X`, `X'N` or `X(-1)`."""
        tokens = self._tokens
        words = tokens.words
        start = tokens.position
        name = words[start]
        tokens.position += 1
        symbol = self.used.get(name)
        if symbol is None:
            symbol = make_symbol((name, 0))
            self.used[name] = symbol
        if words[start + 1][:1] == "'":
            self._declare_by_mark(name)
        if words[tokens.position] != "(":
            return symbol
        lag = self.read_lag()
        if lag is None:
            raise self._no_function(start)
        if words[tokens.position][:1] == "'":
            self._declare_by_mark(name)
        if not isinstance(lag, int):
            return self._gap(lambda: name, lag, tokens.place(start))
        if lag and name not in self.first_lagged:
            self.first_lagged[name] = (tokens.source, start)
        return make_symbol((name, lag))

    def read_pasted(self) -> Symbol:
        """`BEF.&(I,K)(-1)`, or `&(I)` alone, which may be a number."""
        tokens = self._tokens
        place = tokens.place()
        token = tokens.take()
        spelling = self._expansion.pasted(token, place)
        kinds = self._read_marks()
        lag = self.read_lag() if tokens.next == "(" else 0
        if lag is None:
            raise self._no_function(place.position)
        kinds += self._read_marks()
        if kinds:
            return self._gap(lambda: self._declared(spelling(), kinds, place), lag, place)
        if lag or not token.startswith("&"):
            return self._gap(spelling, lag, place)

        def number_or_symbol() -> Expression:
            word = spelling()
            return self._number(word, place) if _DECIMAL.fullmatch(word) else self._symbol(word, place)

        return self._expansion.gap(number_or_symbol)

    def read_index(self) -> Symbol:
        """An index alone stands for its member, as a number."""
        tokens = self._tokens
        place = tokens.place()
        index = tokens.take()
        if tokens.next.startswith(("(", "'")):
            raise place.fault(_("{name} is an index here, and so cannot have a lag or a mark", name=index))
        members = self._expansion.members
        return self._expansion.gap(lambda: self._number(str(members[index]), place))

    def read_lag(self) -> Lag | None:
        """`(-1)`, `(+1)`, `(1)` or `(-K)`. None if the bracket that comes next holds something else."""
        tokens = self._tokens
        start = tokens.position
        sign, count, bracket = tokens.words[start + 1 : start + 4]
        if bracket == ")" and sign in _SIGNS and count in _USUAL_PERIODS:  # nearly all
            tokens.position += 4
            return _SIGNS[sign] * _USUAL_PERIODS[count]
        first = start + 2 if sign in _SIGNS else start + 1
        following = tokens.words[first + 1]
        if self._sets.at_index(first) or (following in _SIGNS and self._sets.at_index(first + 2)):
            return self._read_lag_by_index()
        if not is_number(tokens.words[first]) or (sign != "-" and following != ")"):
            return None
        tokens.position = first
        periods = self.read_periods()
        tokens.expect(")")
        return periods if sign == "-" else -periods

    def read_periods(self) -> int:
        tokens = self._tokens
        count = whole_number(tokens.next)
        if count is None:
            raise tokens.wanted(_("a lag, as in X(-1)"))
        if count > LONGEST_LAG:
            raise tokens.fault(_TOO_LONG)
        tokens.take()
        return count

    def _read_lag_by_index(self) -> Callable[[], int]:
        tokens = self._tokens
        tokens.take()
        place = tokens.place()
        lead = self._sets.read_count()
        tokens.expect(")")

        def lag() -> int:
            periods = -lead()
            if abs(periods) > LONGEST_LAG:
                raise self._expansion.fault(place, _TOO_LONG)
            return periods

        return lag

    def _no_function(self, start: int) -> InputError:
        tokens = self._tokens
        name = tokens.words[start]
        if name in ("FOR", "SUM", "PRODUCT"):
            message = _("{name} needs an index and its members, as in {example}")
            example = "for(i = 1 to 3) X.&(i) = 0" if name == "FOR" else f"{name}(i = 1 to 3: X.&(i))"
            return tokens.fault(message.format(name=name, example=example), start)
        if name in MACRO_WORDS or "&" in tokens.words[start + 2 : start + 4]:
            return tokens.macro_fault(name if name in MACRO_WORDS else "&", start)
        message = _("{name} is not a function. Write * before the bracket, a lag as in X(-1), or one of {functions}")
        return tokens.fault(message.format(name=quoted(name), functions=", ".join([*FUNCTIONS, DEL])), start)

    def _declare_by_mark(self, name: str) -> None:
        place = self._tokens.place()
        for kind in self._read_marks():
            self.declare(name, kind, place)

    def _read_marks(self) -> list[SymbolKind]:
        """One, or none."""
        tokens = self._tokens
        if not tokens.next.startswith("'"):
            return []
        if tokens.next not in _MARKS:
            raise tokens.wanted(_("one of the marks 'n, 'x, 'd, 'c and 'p"))
        return [_MARKS[tokens.take()]]

    def _declared(self, name: str, kinds: list[SymbolKind], place: Place) -> str:
        for kind in kinds:
            self.declare(name, kind, place)
        return name

    def _gap(self, spelling: Callable[[], str], lag: Lag, place: Place) -> Symbol:
        used = self.used

        def present() -> Symbol:
            name = spelling()
            return used.get(name) or self._symbol(name, place)

        def lagged() -> Symbol:
            symbol = present()
            periods = lag if isinstance(lag, int) else lag()
            if periods:
                self.first_lagged.setdefault(symbol.name, place)
            return make_symbol((symbol.name, periods))

        return self._expansion.gap(lagged if lag else present)

    def _symbol(self, name: str, place: Place) -> Symbol:
        symbol = make_symbol((self._checked(name, place), 0))
        self.used[name] = symbol
        return symbol

    def _checked(self, name: str, place: Place) -> str:
        if name in RESERVED:
            raise self._expansion.fault(place, RESERVED_WORD.format(name=name))
        if not _NAME.fullmatch(name):
            raise self._expansion.fault(place, _("this reads {text}, which cannot be a name", text=quoted(name)))
        return name

    def _number(self, word: str, place: Place) -> Number:
        if not _DECIMAL.fullmatch(word) or not math.isfinite(float(word)):
            message = _("the member {member} is no number. To use it in a name, paste it with &(...)")
            raise self._expansion.fault(place, message.format(member=quoted(word)))
        return Number(float(word))
