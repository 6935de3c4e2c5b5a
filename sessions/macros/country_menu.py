"""The walk through the 15 countries, which EXOGEN and ELAST share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from modex.core.model.countries import COUNTRIES, MENU_ORDER
from modex.core.text import Bilingual, _
from modex.sessions.replies import Choice
from modex.sessions.state import Place
from modex.sessions.steps import Action, Ask, Step, read_country
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import countries as say
from modex.sessions.words import END, Words


@dataclass(frozen=True)
class CountryMenu:
    """The macro supplies the steps `menu` and `construct`, and says what its values are through these."""

    show: Callable[[Turn, str], None]
    copy: Callable[[Turn, str, str], None]  # from a country, to a country
    move_on: Action
    change_step: str  # where ENDRE SISTE leads

    def steps(self) -> dict[str, Step]:
        return {
            "print": Ask(say.PRINT, self._print, "country"),
            "group": Ask(say.GROUP, self._group_member, "country", (Choice(END, say.END_GROUP),)),
            "copy": self.source_question(self.constructed),
        }

    def source_question(self, then: Action) -> Ask:
        def answer(turn: Turn, words: Words) -> None:
            if words.skip(END):
                turn.go("construct")
                return
            source = read_country(words)
            for target in turn.place.targets:
                self.copy(turn, source, target)
            mark_entered(turn, turn.place.targets)
            then(turn)

        return Ask(say.SOURCE, answer, "country", (Choice(END, say.BACK),))

    def change_last(self, turn: Turn) -> None:
        if not turn.place.last:
            raise Refusal(_("There is no last country yet. Choose one with 3 or 4 first."))
        turn.say(say.CHANGING.format(name=capitals(turn.place.last)), "heading")
        turn.go(self.change_step, targets=(turn.place.last,), route="one")

    def next_country(self, turn: Turn) -> None:
        if remaining := _remaining(turn.place):
            turn.say(say.NEXT_COUNTRY.format(name=capitals(remaining[0])), "heading")
            turn.go("construct", targets=remaining[:1], route="one")
        else:
            self.move_on(turn)

    def group(self, turn: Turn) -> None:
        turn.go("group", targets=(), route="group")

    def rest(self, turn: Turn) -> None:
        if remaining := _remaining(turn.place):
            turn.say(_("The rest of the countries: {codes}", codes=" ".join(remaining)), "heading")
            turn.go("construct", targets=remaining, route="rest")
        else:
            self.move_on(turn)

    def constructed(self, turn: Turn) -> None:
        """The countries under construction have their values."""
        mark_entered(turn, turn.place.targets)
        if turn.place.route == "rest":
            self.move_on(turn)
        elif turn.place.route == "group":
            turn.go("group", numbers=())
        else:
            _back_to_menu(turn)

    def _print(self, turn: Turn, words: Words) -> None:
        self.show(turn, read_country(words))
        _back_to_menu(turn)

    def _group_member(self, turn: Turn, words: Words) -> None:
        if words.skip(END):
            _back_to_menu(turn)
            return
        country = read_country(words)
        if turn.place.targets:
            self.copy(turn, turn.place.targets[0], country)
            mark_entered(turn, [country])
        else:
            turn.go("construct", targets=(country,))


def mark_entered(turn: Turn, countries: Iterable[str]) -> None:
    for country in countries:
        turn.go(turn.place.step, entered=tuple(dict.fromkeys((*turn.place.entered, country))), last=country)


def capitals(country: str) -> Bilingual:
    """A country's name as the original prints it, and in English."""
    name = COUNTRIES[country].name
    return Bilingual(name.no.upper(), name.en)


def _remaining(place: Place) -> tuple[str, ...]:
    return tuple(country for country in MENU_ORDER if country not in place.entered)


def _back_to_menu(turn: Turn) -> None:
    turn.go("menu", targets=(), route="one", numbers=())
