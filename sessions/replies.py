"""What the dialogue gives an interface: output for an answer, and the next prompt."""

from dataclasses import dataclass
from typing import Literal

from modex.core.tables.printed import Printout
from modex.core.text import Bilingual

Tone = Literal["plain", "heading", "help", "warning", "refusal"]
Expected = Literal["choice", "command", "country", "input", "result", "rates", "other"]


@dataclass(frozen=True)
class Message:
    text: Bilingual
    tone: Tone = "plain"


Output = Message | Printout


@dataclass(frozen=True)
class Choice:
    answer: str  # what to type
    label: Bilingual


@dataclass(frozen=True)
class Prompt:
    label: Bilingual
    help: Bilingual
    choices: tuple[Choice, ...] = ()
    expects: Expected = "other"


@dataclass(frozen=True)
class Reply:
    output: tuple[Output, ...] = ()
    refusal: Bilingual | None = None  # also in the output
    unsaved: bool = False  # the archive could not be written, so the whole line has to be given again
