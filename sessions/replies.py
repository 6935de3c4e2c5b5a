"""What the dialogue gives an interface: output for an answer, and the next prompt."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from modex.core.forecast.result import Result
from modex.core.reports.parts import ShownPart
from modex.core.stages import ReportStage
from modex.core.text import Bilingual, Language

Tone = Literal["plain", "heading", "help", "warning", "refusal"]
Expected = Literal["choice", "command", "country", "input", "result", "rates", "other"]


class Message(NamedTuple):
    text: Bilingual
    tone: Tone = "plain"


class Choice(NamedTuple):
    answer: str  # what to type
    label: Bilingual


class ChoiceList(NamedTuple):
    """A menu's choices or the commands, one to a line."""

    choices: tuple[Choice, ...]
    mark: str = ":"  # between the answer and its label

    def lines(self, language: Language) -> list[str]:
        if language != "both":
            return [f"{choice.answer}{self.mark}{choice.label.show(language)}" for choice in self.choices]
        norwegian = self.lines("no")
        width = max(map(len, norwegian))
        return [f"{line:{width}}  {choice.label.en}" for line, choice in zip(norwegian, self.choices, strict=True)]


Output = Message | ChoiceList | ShownPart


class Prompt(NamedTuple):
    label: Bilingual
    help: Bilingual
    choices: tuple[Choice, ...] = ()
    expects: Expected = "other"


class Reply(NamedTuple):
    output: tuple[Output, ...] = ()
    refusal: Bilingual | None = None  # also in the output
    unsaved: bool = False  # the archive could not be written, so the whole line has to be given again
    job: "Job | None" = None  # what the interface must run before the next prompt
    solved: Result | None = None  # what SIMULER has stored


# It takes long, changes nothing, and may run in any thread. It gives a quick last step, for the dialogue's own thread.
Job = Callable[[ReportStage], Callable[[], Reply]]
