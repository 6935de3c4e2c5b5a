"""One text of a model, split into tokens. It can point at the place of a fault."""

import re
import unicodedata
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, printable

END = ""
OPEN_COMMENT = "/*"  # a token only where the comment is never closed
_LOOK_AHEAD = 6  # so many ends follow the last token, so that no look ahead runs off the list
# No groups, which would double the time. The commonest tokens come first.
_PATTERN = r"""
      [-+(),;:] | [A-Z][\w.]*+(?!&)                             # a common sign, or a common name
    | [0-9]++\.?+[0-9]*+(?:[eE][+-]?[0-9]++|)                   # a number
    | \*\*? | =(?!=) | (?=[^\s\x1c-\x1f]) (?:                   # space is tried against none of the rest
        \.[0-9]++(?:[eE][+-]?[0-9]++|)                          # a number that begins with its point
      | //[^\n]* | /\*(?:.*?\*/|.*)                             # a comment, closed or not
      | (?:[^\W\d][\w.]*+)? (?:&\([^()&;]*+\)[\w.]*+)++         # a name in which members are pasted
      | [^\W\d][\w.]*+ | '\w* | "[^"\n]*"                       # any other name, a mark, or a quoted text
      | [=<>]= | <> | >> | . )                                  # any other sign
"""
_TOKEN = re.compile(_PATTERN, re.VERBOSE | re.DOTALL)
_ASCII_TOKEN = re.compile(_PATTERN, re.VERBOSE | re.DOTALL | re.ASCII)  # finds the same in such a text, but faster
# What word processors and web pages make of a minus and an apostrophe, and the marks that they leave unseen.
_PLAIN = str.maketrans("−–’", "--'", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
# Only space and comments stand between it and the end of the line.
_HYPHEN_AT_LINE_END = re.compile(r"-(?:[^\S\n]|/\*(?:(?!\*/).)*+\*/)*+(?:\n|//)")


class Source:
    """Tokens are known by their positions. Where they stand in the text is found out only when it is asked."""

    def __init__(self, text: str, name: str) -> None:
        if not text.isascii():
            text = unicodedata.normalize("NFC", text).translate(_PLAIN)
        self.name = name
        self._text = text.replace("\r\n", "\n").replace("\r", "\n")
        self._unplaced = _TOKEN.finditer(self._text)
        self._spans: list[tuple[int, int]] = []
        self.words = _split(self._text) + [END] * _LOOK_AHEAD

    def gap(self, position: int) -> str:
        """The space and comments before a token."""
        return self._text[self._span(position - 1)[1] : self._span(position)[0]]

    def line_number(self, position: int) -> int:
        return bisect_right(self._line_starts, self._span(position)[0])

    def splits_number(self, position: int) -> bool:
        """Whether the token is a comma with a digit close on each side."""
        offset = self._span(position)[0]
        return bool(re.fullmatch("[0-9],[0-9]", self._text[offset - 1 : offset + 2]))

    def point_at(self, position: int) -> str:
        """As much of the line as a terminal has room for, and a caret below."""
        offset = self._span(position)[0]
        line_start = self._text.rfind("\n", 0, offset) + 1
        start = max(line_start, offset - 72)
        end = max(offset + 16, start + 76)
        line = self._text[start:end].split("\n")[0]
        excerpt = printable(line.replace("\t", " ").rstrip())
        indent = " " * (offset - start)
        return f"  {excerpt}\n  {indent}^"

    def drop_continuations(self, start: int, operators: frozenset[str]) -> list[tuple[int, tuple[int, int]]]:
        """Take out each hyphen between one of the operators and the end of its line. Gives where they were."""
        if not self._has_hyphen_at_line_end:
            return []
        self._span(len(self.words))
        dropped = []
        follows_operator = False
        for position in range(start, len(self._spans)):
            word = self.words[position]
            span = self._spans[position]
            if word == "-" and follows_operator and _HYPHEN_AT_LINE_END.match(self._text, span[0]):
                dropped.append((position, span))
                follows_operator = False
            else:
                follows_operator = word in operators
        for position, __ in reversed(dropped):
            del self.words[position]
            del self._spans[position]
        return dropped

    def restore_continuations(self, start: int, dropped: list[tuple[int, tuple[int, int]]]) -> None:
        """Put back those that stood after the token at the start."""
        offset = self._span(start)[0] if dropped else 0
        still_dropped = 0
        for position, span in dropped:
            if span[0] < offset:
                still_dropped += 1
            else:
                self.words.insert(position - still_dropped, "-")
                self._spans.insert(position - still_dropped, span)

    @cached_property
    def _has_hyphen_at_line_end(self) -> bool:
        return bool(_HYPHEN_AT_LINE_END.search(self._text))

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0] + [match.end() for match in re.finditer("\n", self._text)]

    def _span(self, position: int) -> tuple[int, int]:
        while len(self._spans) <= position:
            match = next(self._unplaced, None)
            if match is None:
                end = len(self._text.rstrip())
                return end, end
            if not _is_comment(match[0]):
                self._spans.append(match.span())
        return self._spans[position]


class Place(NamedTuple):
    source: Source
    position: int

    def fault(self, cause: Bilingual, indices: str = "", kind: type[InputError] = InputError) -> InputError:
        """An error that shows the token's line, and points at the token."""
        where = name_line(self.source.name, self.source.line_number(self.position), indices)
        message = _("{where}: {cause}.\n{excerpt}")
        return kind(message.format(where=where, cause=cause, excerpt=self.source.point_at(self.position)))


def name_line(source: str, number: int, indices: str = "") -> Bilingual:
    """For a message: `regions.inp, line 12, with K = 3`."""
    if indices:
        return _("{source}, line {number}, with {indices}", source=source, number=number, indices=indices)
    return _("{source}, line {number}", source=source, number=number)


def _split(text: str) -> list[str]:
    # Beyond ASCII a capital can be of another length and class than its letter, so such a text is split as it stands.
    tokens = _ASCII_TOKEN.findall(text.upper()) if text.isascii() else list(map(str.upper, _TOKEN.findall(text)))
    if "//" not in text and "/*" not in text:
        return tokens
    tokens = [token for token in tokens if token[0] != "/" or not _is_comment(token)]
    if tokens and tokens[-1].startswith(OPEN_COMMENT):
        tokens[-1] = OPEN_COMMENT
    return tokens


def _is_comment(token: str) -> bool:
    """One that is never closed does not count."""
    return token.startswith("//") or (token.startswith("/*") and token.endswith("*/", 2))
