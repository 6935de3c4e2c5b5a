"""What the dialogue gives an interface: output for an answer, and the next prompt."""

from dataclasses import dataclass
from typing import Literal

from modex.core.tables.printed import Printout
from modex.core.text import Label, Text

Tone = Literal["plain", "heading", "help", "warning", "refusal"]
Expected = Literal["choice", "command", "country", "input", "result", "rates", "other"]


@dataclass(frozen=True)
class Message:
    text: Text
    tone: Tone = "plain"


Output = Message | Printout


@dataclass(frozen=True)
class Choice:
    answer: str  # what to type
    label: Label


@dataclass(frozen=True)
class Prompt:
    label: Label
    help: Text
    choices: tuple[Choice, ...] = ()
    expects: Expected = "other"


@dataclass(frozen=True)
class Reply:
    output: tuple[Output, ...] = ()
    refusal: Text | None = None  # also in the output
    unsaved: bool = False  # the archive could not be written, so the whole line has to be given again
