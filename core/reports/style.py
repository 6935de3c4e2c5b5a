"""What workbooks, pages and pictures share: how words and numbers are written, the colours, and the signature."""

from importlib.metadata import version
from typing import Literal, NamedTuple, Self

from modex.core.reports.index_tables import years_across
from modex.core.reports.parts import UNKNOWN, Code, Heading, IndexTables, Paragraph, Report, Table, TableCell
from modex.core.text import Bilingual, Language, _, printable

COLOURS = {
    "ink": "#1c2530",
    "muted": "#5b6673",
    "rule": "#d9dee4",
    "shade": "#f1f3f6",  # the years of history
    "accent": "#14568c",
    "contrast": "#b8560f",
    "mark": "#fff0b8",  # what was changed
}
_TONES = (
    *("#14568c", "#8fc1e3", "#d9772b", "#3d3d3d", "#2e8b57", "#b0304a", "#9acb8f", "#e3a9b8"),
    *("#8c6d4f", "#b9a98c", "#8a4a9e", "#f0c93f", "#3aa6a6", "#c7a6d6", "#6f7b88", "#6f7b88"),
    *("#ee8a9c", "#6b1628", "#cfd4db"),
)
MINUS = "−"

_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF), "\ufffd")
_NORWEGIAN_MARKS = str.maketrans(",.", "\u00a0,")
_IN_FULL_BELOW = 1e12


class DocumentStyle(NamedTuple):
    language: Literal["no", "en"]
    minus: str = "-"

    @classmethod
    def of(cls, language: Language) -> Self:
        """A document has room for one language."""
        return cls("no" if language == "no" else "en")

    def words(self, text: Bilingual | str) -> str:
        plain = text if isinstance(text, str) else text.show(self.language)
        return printable(plain).translate(_NOT_IN_XML)

    def number(self, number: float, decimals: int | None = None) -> str:
        """Without `decimals`, as many as it needs."""
        if decimals is None or abs(number) >= _IN_FULL_BELOW:
            digits = f"{float(number):z,.8g}"
        else:
            digits = f"{float(number):z,.{decimals}f}"
        if digits.startswith("-"):
            digits = self.minus + digits[1:]
        return digits.translate(_NORWEGIAN_MARKS) if self.language == "no" else digits

    def cell(self, cell: TableCell, decimals: int | None = None) -> str:
        if isinstance(cell, Bilingual | str):
            return self.words(cell)
        if isinstance(cell, float):
            return self.number(cell, decimals)
        return UNKNOWN if cell is None else str(cell)


def document_answer(report: Report) -> list[Heading | Paragraph | Code | Table]:
    """The answer, with the years across where a terminal has the layout of 1981."""
    parts: list[Heading | Paragraph | Code | Table] = []
    for part in report.answer:
        if isinstance(part, IndexTables):
            parts += years_across(part)
        else:
            parts.append(part)
    return parts


def tone_colour(tone: int) -> str:
    """Of a layer of stacked bars."""
    return _TONES[tone % len(_TONES)]


def made_with() -> Bilingual:
    return _("Made with MODEX {version}.", version=version("modex"))
