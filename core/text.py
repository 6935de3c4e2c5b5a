"""What MODEX says. A message is written in English where it is raised, and its Norwegian is in `locale/no.po`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from gettext import GNUTranslations
from pathlib import Path
from typing import Literal, Self

Language = Literal["no", "en", "both"]

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


@dataclass(frozen=True)
class Bilingual:
    """A text in both languages, since the app shows them side by side and a report can be saved in either.

    A reader who asks for both gets the English, unless `both` is given.
    """

    no: str
    en: str
    both: str = ""

    def show(self, language: Language) -> str:
        if language == "no":
            return self.no
        if language == "both" and self.both:
            return self.both
        return self.en

    def format(self, **fields: object) -> Self:
        """Fill in the `{fields}`. One that is itself a text goes in in the same language."""
        no = {name: value.no if isinstance(value, Bilingual) else value for name, value in fields.items()}
        en = {name: value.en if isinstance(value, Bilingual) else value for name, value in fields.items()}
        return type(self)(self.no.format(**no), self.en.format(**en), self.both.format(**en))


class Label(Bilingual):
    """A prompt, choice or heading in the words of 1981, with its meaning in English. It is in no catalogue."""

    def show(self, language: Language) -> str:
        if language == "both" and self.no != self.en:
            return f"{self.no}  {self.en}"
        return super().show(language)


def _(message: str, /, **fields: object) -> Bilingual:
    """The message with its Norwegian. Without fields, any `{field}` is left for `format`."""
    text = Bilingual(_norwegian().gettext(message), message)
    return text.format(**fields) if fields else text


def pgettext(context: str, message: str, /, **fields: object) -> Bilingual:
    """As `_`, for English words that have another translation elsewhere."""
    text = Bilingual(_norwegian().pgettext(context, message), message)
    return text.format(**fields) if fields else text


@cache
def _norwegian() -> GNUTranslations:
    with (Path(__file__).parent / "locale" / "no.mo").open("rb") as catalogue:
        return GNUTranslations(catalogue)


def verbatim(text: str) -> Bilingual:
    """Names and figures, which read the same in both languages."""
    return Bilingual(text, text)


def side_by_side(heading: Bilingual) -> Bilingual:
    """A heading that a reader of both languages sees in both, as the prompts of 1981 are."""
    return Bilingual(heading.no, heading.en, both=f"{heading.no.upper()}  {heading.en}")


def joined(parts: Iterable[Bilingual], separator: str = ", ") -> Bilingual:
    parts = list(parts)
    return Bilingual(separator.join(part.no for part in parts), separator.join(part.en for part in parts))


def listed(names: Iterable[str], most: int = 10) -> Bilingual:
    """Each name once, and few enough for one message."""
    distinct = list(dict.fromkeys(names))
    shown = ", ".join(distinct[:most])
    if len(distinct) > most:
        return _("{names} and {count} more", names=shown, count=len(distinct) - most)
    return verbatim(shown)


def printable(text: str) -> str:
    """The text with a mark in place of each character that could steer a terminal. Line ends stay."""
    return _CONTROL.sub("\ufffd", text)


def quoted(word: str, most: int = 40) -> str:
    """What a user wrote, safe and short enough to stand in a one-line message."""
    word = printable(word).replace("\n", " ")
    return f'"{word}"' if len(word) <= most else f'"{word[: most - 3]}..."'
