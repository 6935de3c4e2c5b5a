"""Model text as a stream of tokens, which can point at the place of a fault."""

import re
from itertools import islice

from modex.core.errors import InputError
from modex.core.text import printable, quoted

END = ""
_TOKEN = re.compile(
    r"""//[^\n]* | /\*.*?\*/
      | ( [^\W\d][\w.]*
        | (?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?
        | [=<>]= | <> | \*\* | \S )""",
    re.VERBOSE | re.DOTALL,
)


def is_name(token: str) -> bool:
    return token[:1].isalpha() or token[:1] == "_"


def is_number(token: str) -> bool:
    return "0" <= token.removeprefix(".")[:1] <= "9"


class Tokens:
    def __init__(self, text: str, source: str) -> None:
        self._text = text
        self._source = source
        self._tokens: list[str] = [token.upper() for token in _TOKEN.findall(text) if token] + [END, END]
        self._position = 0
        self.next: str = self._tokens[0]

    @property
    def after_next(self) -> str:
        return self._tokens[self._position + 1]

    def take(self) -> str:
        token = self.next
        if token != END:
            self._position += 1
            self.next = self._tokens[self._position]
        return token

    def skip(self, token: str) -> bool:
        """Take the token if it comes next."""
        return self.next == token and self.take() == token

    def expect(self, token: str) -> None:
        if not self.skip(token):
            raise self.wanted(quoted(token))

    def name(self) -> str:
        if not is_name(self.next):
            raise self.wanted("a name")
        return self.take()

    def wanted(self, what: str) -> InputError:
        return self.fault(f"expected {what}, but found {quoted(self.next) if self.next else 'the end of the text'}")

    def fault(self, cause: str) -> InputError:
        """An error that shows the line of the next token, and points at it."""
        starts = (match.start() for match in _TOKEN.finditer(self._text) if match[1])
        offset = next(islice(starts, self._position, None), len(self._text.rstrip()))
        line_start = self._text.rfind("\n", 0, offset) + 1
        shown_from = max(line_start, offset - 60)
        line = self._text[shown_from : offset + 16].split("\n")[0].replace("\t", " ").rstrip()
        number = self._text.count("\n", 0, offset) + 1
        pointer = " " * (offset - shown_from) + "^"
        return InputError(f"{self._source}, line {number}: {cause}.\n  {printable(line)}\n  {pointer}")
