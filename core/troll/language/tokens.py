"""The parser's way through the tokens of a model's texts."""

from collections.abc import Iterator
from contextlib import contextmanager

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, quoted
from modex.core.troll.language.source import OPEN_COMMENT, Place, Source

MACRO_WORDS = frozenset(("&", ">>", "ADDFUN", "PROCEDURE", "BEGIN", "FOR", "WHILE", "DOFILE", "DOCORE"))


class FinalError(InputError):
    """A fault after which it is useless to read on, such as a limit that is reached."""


def is_name(token: str) -> bool:
    return token != "" and (token[0].isalpha() or token[0] == "_") and "&" not in token


def is_pasted(token: str) -> bool:
    """Whether it is a name or a number with `&(...)` in it."""
    return "&(" in token and token[0] != '"'


def is_number(token: str) -> bool:
    return "0" <= token.removeprefix(".")[:1] <= "9"


def whole_number(token: str) -> int | None:
    """None also for one that is too long to count anything."""
    return int(token) if token.isascii() and token.isdigit() and len(token) < 100 else None


class Tokens:
    """Code that runs for every token reads `words` and moves `position` itself, which saves a call each time."""

    def __init__(self, text: str = "", name: str = "") -> None:
        self.open(text, name)

    def open(self, text: str, name: str) -> None:
        """Go on to another text."""
        self.source = Source(text, name)
        self.words = self.source.words
        self.position = 0  # of the next token

    @property
    def next(self) -> str:
        return self.words[self.position]

    @property
    def after_next(self) -> str:
        return self.words[self.position + 1]

    def take(self) -> str:
        token = self.words[self.position]
        if token:
            self.position += 1
        return token

    def skip(self, token: str) -> bool:
        """Take the token if it comes next."""
        if self.words[self.position] != token:
            return False
        self.position += 1
        return True

    def expect(self, token: str) -> None:
        if self.words[self.position] != token:
            raise self.wanted(quoted(token))
        self.position += 1

    def take_name(self) -> str:
        if not is_name(self.next):
            raise self.wanted(_("a name"))
        return self.take()

    @contextmanager
    def continuing_lines(self, operators: frozenset[str]) -> Iterator[None]:
        """Within the block, a hyphen between one of the operators and the end of the line is no token."""
        dropped = self.source.drop_continuations(self.position, operators)
        yield
        self.source.restore_continuations(self.position, dropped)

    def gap(self) -> str:
        """The space and comments before the next token."""
        return self.source.gap(self.position)

    def place(self, position: int | None = None) -> Place:
        """Of a token, by default the next one."""
        return Place(self.source, self.position if position is None else position)

    def fault(self, cause: Bilingual, position: int | None = None) -> InputError:
        return self.place(position).fault(cause)

    def macro_fault(self, word: str, position: int) -> InputError:
        message = _(
            "{word} belongs to TROLL's macro language, which is not supported. Write out the equations that the "
            "macro makes"
        )
        return self.place(position).fault(message.format(word=quoted(word)), kind=FinalError)

    def wanted(self, what: Bilingual | str) -> InputError:
        if self.next == OPEN_COMMENT:
            return self.place().fault(_("this comment is never closed with */"), kind=FinalError)
        if self.next in MACRO_WORDS:
            return self.macro_fault(self.next, self.position)
        found = quoted(self.next) if self.next else _("the end of the text")
        return self.fault(_("expected {what}, but found {found}", what=what, found=found))
