"""Figures, years and lists as they stand in a brief's sentences."""

from collections.abc import Sequence

from modex.core.analysis.causes import capitalized
from modex.core.brief.facts import PRICE, VOLUME
from modex.core.databanks.provenance import Good
from modex.core.forecast.result import Result
from modex.core.model.tariffs import Tariff
from modex.core.reports.parts import Paragraph
from modex.core.reports.style import MINUS, DocumentStyle
from modex.core.text import Bilingual, _, joined, pgettext, verbatim

TITLES = {VOLUME: _("Export volume"), PRICE: _("Export price in kroner")}


def number(figure: float, decimals: int | None = 1, signed: bool = False) -> Bilingual:
    """With a decimal comma in Norwegian. Zero has no sign."""
    is_positive = (figure if decimals is None else round(figure, decimals)) > 0
    plus = "+" if signed and is_positive else ""
    norwegian = DocumentStyle("no", MINUS).number(figure, decimals)
    english = DocumentStyle("en", MINUS).number(figure, decimals)
    return Bilingual(plus + norwegian, plus + english)


def percent(figure: float, decimals: int | None = 1, signed: bool = False) -> Bilingual:
    return joined([number(figure, decimals, signed), verbatim("%")], "\u00a0")


def years_in_words(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}–{last}"


def enumerated(items: Sequence[Bilingual], most: int | None = None) -> Bilingual:
    """`a, b and c`. Those beyond the `most` are counted."""
    if most and len(items) > most + 1:
        return _("{names} and {count} more", names=joined(items[:most]), count=len(items) - most)
    if len(items) == 1:
        return items[0]
    return _("{first} and {last}", first=joined(items[:-1]), last=items[-1])


def sentences(*parts: Bilingual | None) -> Bilingual:
    return joined([part for part in parts if part], " ")


def goods_of(run: Result) -> Bilingual:
    """As in "exports of ...". The reader is not the one who has series of their own."""
    good = run.databank.provenance.good
    return _("selected goods") if good is Good.USERS_OWN else good.words


def the_tariff(tariff: Tariff) -> Bilingual:
    return pgettext("before a tariff's name", "the {tariff}", tariff=tariff.name)


def item(subject: Bilingual, text: Bilingual) -> Paragraph:
    """One line of a list."""
    return Paragraph(joined([text, verbatim(".")], ""), "item", capitalized(subject))
