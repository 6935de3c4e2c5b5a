"""Keeps a report's text within the app's narrowest window."""

from collections.abc import Iterable
from textwrap import wrap

from modex.core.tables.printed import Printout
from modex.core.text import Text, verbatim

WIDTH = 78
BLANK = verbatim("")


def fitted(parts: Iterable[Text | Printout]) -> list[Text | Printout]:
    """The parts, with running text broken into lines."""
    return [
        Text("\n".join(in_lines(part.no)), "\n".join(in_lines(part.en))) if isinstance(part, Text) else part
        for part in parts
    ]


def in_lines(text: str) -> list[str]:
    return wrap(text, WIDTH, break_on_hyphens=False)
