"""Model text as a stream of tokens, which can point at the place of a fault."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice, pairwise, repeat
from operator import itemgetter

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, printable, quoted

END = ""
OPEN_COMMENT = "/*"  # a token only where the comment is never closed
_TOKEN = re.compile(
    r"""\s*+(?: //[^\n]* | /\*.*?\*/ | \Z                      # a comment or the end, which leave group 1 empty
      | ( [^\W\d][\w.]*                                        # a name
        | (?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?     # a number
        | '\w* | "[^"\n]*"                                     # a mark, or a quoted text
        | [=<>]= | <> | >> | \*\* | /\* | \S ))                # a sign
    """,
    re.VERBOSE | re.DOTALL,
)
# What word processors and web pages make of a minus and an apostrophe, and the marks that they leave unseen.
_PLAIN = str.maketrans("−–’", "--'", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
# Only space and comments stand between it and the end of the line.
_HYPHEN_AT_LINE_END = re.compile(r"-(?:[^\S\n]|/\*(?:(?!\*/).)*+\*/)*+(?:\n|//)")
MACRO_WORDS = frozenset(("&", ">>", "ADDFUN", "PROCEDURE", "BEGIN", "FOR", "WHILE", "DO", "DOFILE", "DOCORE"))

MACROS_UNSUPPORTED = _(
    "{word} belongs to TROLL's macro language, which is not supported. Write out the equations that the macro makes"
)


def is_name(token: str) -> bool:
    return token[:1].isalpha() or token[:1] == "_"


def is_number(token: str) -> bool:
    return "0" <= token.removeprefix(".")[:1] <= "9"


def whole_number(token: str) -> int | None:
    """None also for one that is too long to count anything."""
    return int(token) if token.isascii() and token.isdigit() and len(token) < 100 else None


class Tokens:
    """The text is split as it is read, so that a fault or a limit stops the work early."""

    def __init__(self, text: str, source: str) -> None:
        if not text.isascii():
            text = unicodedata.normalize("NFC", text).translate(_PLAIN)
        self._text = text.replace("\r\n", "\n").replace("\r", "\n")
        self._source = source
        self._matches = _TOKEN.finditer(self._text)
        self._dropped: set[int] = set()  # the offsets of hyphens that only continue a line
        self._may_continue: bool | None = None  # not a cached_property, which slows every other attribute
        self._gaps = enumerate(pairwise(self._read_again()), 1)
        # Built-in iterators, since a generator would run Python code for each of a large model's 200,000 tokens.
        spellings = filter(None, map(itemgetter(1), self._matches))
        self._rest: Iterator[str] = chain(map(str.upper, spellings), repeat(END))
        self.position = 0  # of the next token
        self.next: str = next(self._rest)
        self.after_next: str = next(self._rest)

    def take(self) -> str:
        token = self.next
        self.next = self.after_next
        self.after_next = next(self._rest)
        self.position += 1
        return token

    def skip(self, token: str) -> bool:
        """Take the token if it comes next."""
        if self.next != token:
            return False
        self.take()
        return True

    def expect(self, token: str) -> None:
        if self.next != token:
            raise self.wanted(quoted(token))
        self.take()

    def take_name(self) -> str:
        if not is_name(self.next):
            raise self.wanted(_("a name"))
        return self.take()

    @contextmanager
    def continuing_lines(self, operators: frozenset[str]) -> Iterator[None]:
        """Within the block, a hyphen between one of the operators and the end of the line is no token."""
        plain = self._rest
        if self._may_continue is None:
            self._may_continue = bool(_HYPHEN_AT_LINE_END.search(self._text))
        if self._may_continue:
            self._rest = chain(self._without_continuations(operators), repeat(END))
        yield
        self._rest = plain

    def gap(self) -> str:
        """The space and comments before the next token. Ask once for each. In all it costs a second reading."""
        before, after = next(pair for position, pair in self._gaps if position == self.position)
        return self._text[before.end(1) : after.start(1)]

    def splits_number(self, position: int) -> bool:
        """Whether the token there is a comma with a digit close on each side. Too slow for more than a message."""
        offset = self._offset(position)
        return bool(re.fullmatch("[0-9],[0-9]", self._text[offset - 1 : offset + 2]))

    def wanted(self, what: Bilingual | str) -> InputError:
        if self.next == OPEN_COMMENT:
            return self.fault(_("this comment is never closed with */"))
        if self.next in MACRO_WORDS:
            return self.fault(MACROS_UNSUPPORTED.format(word=quoted(self.next)))
        found = quoted(self.next) if self.next else _("the end of the text")
        return self.fault(_("expected {what}, but found {found}", what=what, found=found))

    def fault(self, cause: Bilingual, position: int | None = None) -> InputError:
        """An error that shows the line of a token, by default the next one, and points at it."""
        offset = self._offset(self.position if position is None else position)
        message = _("{source}, line {number}: {cause}.\n{place}")
        line_number = self._text.count("\n", 0, offset) + 1
        return InputError(
            message.format(source=self._source, number=line_number, cause=cause, place=self._point_at(offset))
        )

    def _point_at(self, offset: int) -> str:
        """As much of the line as a terminal has room for, and a caret below."""
        line_start = self._text.rfind("\n", 0, offset) + 1
        start = max(line_start, offset - 72)
        end = max(offset + 16, start + 76)
        line = self._text[start:end].split("\n")[0]
        excerpt = printable(line.replace("\t", " ").rstrip())
        indent = " " * (offset - start)
        return f"  {excerpt}\n  {indent}^"

    def _offset(self, position: int) -> int:
        starts = (match.start(1) for match in self._read_again())
        return next(islice(starts, position, None), len(self._text.rstrip()))

    def _read_again(self) -> Iterator[re.Match[str]]:
        return _token_matches(self._text, self._dropped)

    def _without_continuations(self, operators: frozenset[str]) -> Iterator[str]:
        last = END
        for match in self._matches:
            token = match[1]
            if token == "-" and last in operators and _HYPHEN_AT_LINE_END.match(self._text, match.start(1)):
                self._dropped.add(match.start(1))
                last = END
            elif token:
                last = token
                yield token.upper()


def _token_matches(text: str, dropped: set[int]) -> Iterator[re.Match[str]]:
    """Not a method: a stream that held its own generator would wait for the garbage collector."""
    for match in _TOKEN.finditer(text):
        if match[1] and match.start(1) not in dropped:
            yield match
