"""The kinds of prompt that macros are made of, and how each reads its answer."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from modex.core.frozen import FrozenDict
from modex.core.model.countries import COUNTRIES, did_you_mean, find_country
from modex.core.numbers import typed_number
from modex.core.text import Bilingual, _, quoted
from modex.sessions.replies import Choice, ChoiceList, Expected
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import rules as say
from modex.sessions.wording.rules import Question
from modex.sessions.words import Words

Action = Callable[[Turn], None]

_YES = ("JA", "J", "YES", "Y")
_NO = ("NEI", "N", "NO", "")


class Ask(NamedTuple):
    """A prompt for anything but a menu choice or a yes or no."""

    question: Question
    answer: Callable[[Turn, Words], None]
    expects: Expected = "other"
    choices: tuple[Choice, ...] = ()


class Menu(NamedTuple):
    question: Question
    actions: dict[int, tuple[Bilingual, Action]]
    expects: Expected = "choice"

    @property
    def choices(self) -> tuple[Choice, ...]:
        return tuple(Choice(str(number), label) for number, (label, __) in self.actions.items())

    def answer(self, turn: Turn, words: Words) -> None:
        word = words.take()
        actions = {str(number): action for number, (__, action) in self.actions.items()}
        if word in ("0", ""):
            turn.show(ChoiceList(self.choices))
        elif word in actions:
            actions[word](turn)
        elif any(character.isdigit() for character in word):
            refusal = _(
                "{word} is not on the menu. Choose from {numbers}:", word=quoted(word), numbers=", ".join(actions)
            )
            raise Refusal(refusal, then=ChoiceList(self.choices))
        else:
            raise Refusal(
                _(
                    "{word} is not a menu choice. Type one of {numbers}, or 0 to list them.",
                    word=quoted(word),
                    numbers=", ".join(actions),
                )
            )


class YesOrNo(NamedTuple):
    question: Question
    yes: Action
    no: Action
    expects: Expected = "choice"
    choices: tuple[Choice, ...] = (Choice("J", say.YES), Choice("N", say.NO))

    def answer(self, turn: Turn, words: Words) -> None:
        word = words.take()
        if word.upper() not in _YES + _NO:
            raise Refusal(_("{word} is neither yes nor no. Answer YES or NO.", word=quoted(word)))
        if word.upper() in _YES:
            self.yes(turn)
        else:
            self.no(turn)


Step = Ask | Menu | YesOrNo


class Macro(NamedTuple):
    start: Action
    steps: dict[str, Step]
    steps_in_app: Mapping[str, Step] = FrozenDict()  # with a choice more, since only the app has the grid


def to(step: str) -> Action:
    """The action that only leads to another prompt."""
    return lambda turn: turn.go(step)


def read_number(words: Words) -> float:
    if not words.peek():
        raise Refusal(_("The line is empty. Type a number, or ? for help."))
    return typed_number(words.take())


def read_year(words: Words, years: range) -> int:
    word = words.take()
    if word not in map(str, years):
        raise Refusal(
            _(
                "{word} is not a forecast year. Type a year from {first} to {last}, or ; to end.",
                word=quoted(word),
                first=years[0],
                last=years[-1],
            )
        )
    return int(word)


def read_country(words: Words) -> str:
    """A name of several words is one answer."""
    for count in range(_most_words_in_a_name(), 0, -1):
        code = find_country(words.peek(count))
        if code:
            words.take(count)
            return code
    word = words.take()
    if word.isdigit():
        advice = _("A country is wanted here, not a menu choice.")
    else:
        advice = did_you_mean(word) or _("Type a code or a name, such as SV or Sweden.")
    raise Refusal(say.COUNTRY_NOT_FOUND.format(word=quoted(word), advice=advice))


@cache
def _most_words_in_a_name() -> int:
    most = 1
    for country in COUNTRIES.values():
        for spelling in country.spellings:
            most = max(most, len(spelling.replace("-", " ").split()))
    return most
