"""Keeps a report's text within the app's narrowest window."""

from collections.abc import Iterable
from textwrap import wrap

from modex.core.tables.printed import Printout
from modex.core.text import Bilingual, verbatim

WIDTH = 78
BLANK = verbatim("")


def fitted(parts: Iterable[Bilingual | Printout]) -> list[Bilingual | Printout]:
    """The parts, with running text broken into lines."""
    return [
        Bilingual("\n".join(in_lines(part.no)), "\n".join(in_lines(part.en))) if isinstance(part, Bilingual) else part
        for part in parts
    ]


def in_lines(text: str) -> list[str]:
    return wrap(text, WIDTH, break_on_hyphens=False)
