"""Text in Norwegian and English."""

import re
from dataclasses import dataclass
from typing import Literal, Self

Language = Literal["no", "en", "both"]

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


@dataclass(frozen=True)
class Text:
    """Running text. A reader who asks for both languages gets the English, unless `both` is given."""

    no: str
    en: str
    both: str = ""

    def show(self, language: Language) -> str:
        return {"no": self.no, "en": self.en, "both": self.both or self.en}[language]

    def format(self, **values: object) -> Self:
        """Fill in the `{fields}`. A value that is itself a text goes in in the same language."""
        no = {name: value.no if isinstance(value, Text) else value for name, value in values.items()}
        en = {name: value.en if isinstance(value, Text) else value for name, value in values.items()}
        return type(self)(self.no.format(**no), self.en.format(**en), self.both.format(**en))


class Label(Text):
    """A prompt, choice or heading. A reader who asks for both languages gets them side by side."""

    def show(self, language: Language) -> str:
        if language == "both" and self.no != self.en:
            return f"{self.no}  {self.en}"
        return super().show(language)


def verbatim(text: str) -> Text:
    """Names and figures, which read the same in both languages."""
    return Text(text, text)


def joined(parts: list[Text], separator: str = ", ") -> Text:
    return Text(separator.join(part.no for part in parts), separator.join(part.en for part in parts))


def printable(text: str) -> str:
    """The text with a mark in place of each character that could steer a terminal. Line ends stay."""
    return _CONTROL.sub("\ufffd", text)


def quoted(word: str) -> str:
    """What a user wrote, safe and short enough to stand in a one-line message."""
    word = printable(word).replace("\n", " ")
    return f'"{word}"' if len(word) <= 40 else f'"{word[:37]}..."'
