"""The faults of a model's text. Reading goes on after one, so that several can be mended at once."""

from modex.core.errors import InputError
from modex.core.text import _, joined
from modex.core.troll.language.source import END, OPEN_COMMENT
from modex.core.troll.language.tokens import FinalError, Tokens

MOST_FAULTS = 10


class UnknownReferenceError(InputError):
    """No equation, symbol or set answers to a name or number. An earlier fault may be the only cause."""


class Faults:
    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._found: list[InputError] = []

    def add(self, error: InputError) -> None:
        """Raises all of them, if reading cannot or should not go on."""
        if isinstance(error, _AllFaultsError):
            raise error
        if isinstance(error, UnknownReferenceError) and self._found:
            return
        if len(self._found) == MOST_FAULTS:
            self._found.append(InputError(_("There are more faults. Mend these first.")))
        else:
            self._found.append(error)
        if isinstance(error, FinalError) or len(self._found) > MOST_FAULTS:
            self.raise_any()

    def raise_any(self) -> None:
        if self._found:
            raise _AllFaultsError(joined([error.text for error in self._found], "\n")) from None


class _AllFaultsError(InputError):
    """What `Faults` raises, and so no fault to add."""


def skip_statement(tokens: Tokens) -> None:
    """Go to the semicolon after a faulty statement."""
    while tokens.next not in (";", END, OPEN_COMMENT):
        tokens.take()


def skip_item(tokens: Tokens, start: int) -> None:
    """Go to the comma or semicolon after a faulty item. A bracket that is never closed does not hide the comma."""
    read = tokens.words[start : tokens.position]
    depth = read.count("(") - read.count(")")
    shallowest = depth
    comma = None
    while tokens.next not in (";", END, OPEN_COMMENT):
        if tokens.next == "," and depth <= 0:
            return
        if tokens.next == "," and depth == shallowest and comma is None:
            comma = tokens.position
        token = tokens.take()
        if token == "(":
            depth += 1
        elif token == ")":
            depth -= 1
        if depth < shallowest:
            shallowest = depth
            comma = None
    if comma is not None:
        tokens.position = comma
