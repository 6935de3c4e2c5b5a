"""The walk through the 15 countries, which EXOGEN and ELAST share."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from modex.core.model.countries import COUNTRIES
from modex.core.text import Bilingual, _
from modex.sessions.macros.steps import Action, Ask, Step, read_country
from modex.sessions.places import CountryWalk
from modex.sessions.replies import Choice
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import countries as say
from modex.sessions.words import END, Words


class CountryMenu(NamedTuple):
    """The macro supplies the steps `menu` and `construct`, and says what its values are through these."""

    show: Callable[[Turn, str], None]
    copy: Callable[[Turn, str, str], None]  # from a country, to a country
    move_on: Action
    change_step: str  # where ENDRE SISTE leads

    def steps(self) -> dict[str, Step]:
        return {
            "print": Ask(say.PRINT, self._print, "country"),
            "group": Ask(say.GROUP, self._add_to_group, "country", (Choice(END, say.END_GROUP),)),
            "copy": self.source_question(self.finish_construction),
        }

    def source_question(self, then: Action) -> Ask:
        def copy_from_source(turn: Turn, words: Words) -> None:
            if words.skip(END):
                turn.go("construct")
                return
            source = read_country(words)
            targets = turn.place(CountryWalk).countries_under_way
            for target in targets:
                self.copy(turn, source, target)
            _mark_done(turn, targets)
            then(turn)

        return Ask(say.SOURCE, copy_from_source, "country", (Choice(END, say.BACK),))

    def change_last(self, turn: Turn) -> None:
        walk = turn.place(CountryWalk)
        if not walk.last_country:
            raise Refusal(_("There is no last country yet. Choose one with 3 or 4 first."))
        turn.say(say.CHANGING.format(name=printed_name(walk.last_country)), "heading")
        turn.go_to(replace(walk, step=self.change_step, countries_under_way=(walk.last_country,), route="one"))

    def take_next(self, turn: Turn) -> None:
        walk = turn.place(CountryWalk)
        if not walk.countries_left:
            self.move_on(turn)
            return
        country = walk.countries_left[0]
        turn.say(say.NEXT_COUNTRY.format(name=printed_name(country)), "heading")
        turn.go_to(replace(walk, step="construct", countries_under_way=(country,), route="one"))

    def take_group(self, turn: Turn) -> None:
        turn.go_to(replace(turn.place(CountryWalk), step="group", countries_under_way=(), route="group"))

    def take_rest(self, turn: Turn) -> None:
        walk = turn.place(CountryWalk)
        if not walk.countries_left:
            self.move_on(turn)
            return
        turn.say(_("The rest of the countries: {codes}", codes=" ".join(walk.countries_left)), "heading")
        turn.go_to(replace(walk, step="construct", countries_under_way=walk.countries_left, route="rest"))

    def finish_construction(self, turn: Turn) -> None:
        """The countries under way have their values."""
        _mark_done(turn, turn.place(CountryWalk).countries_under_way)
        walk = turn.place(CountryWalk)
        if walk.route == "rest":
            self.move_on(turn)
        elif walk.route == "group":
            turn.go_to(replace(walk, step="group", numbers=()))
        else:
            _back_to_menu(turn)

    def _print(self, turn: Turn, words: Words) -> None:
        self.show(turn, read_country(words))
        _back_to_menu(turn)

    def _add_to_group(self, turn: Turn, words: Words) -> None:
        if words.skip(END):
            _back_to_menu(turn)
            return
        country = read_country(words)
        walk = turn.place(CountryWalk)
        if walk.countries_under_way:
            self.copy(turn, walk.countries_under_way[0], country)
            _mark_done(turn, [country])
        else:
            turn.go_to(replace(walk, step="construct", countries_under_way=(country,)))


def printed_name(country: str) -> Bilingual:
    """A country's name as the original prints it, and in English."""
    name = COUNTRIES[country].name
    return Bilingual(name.no.upper(), name.en)


def _mark_done(turn: Turn, countries: Sequence[str]) -> None:
    if countries:
        walk = turn.place(CountryWalk).with_countries_done(countries)
        turn.go_to(replace(walk, last_country=countries[-1]))


def _back_to_menu(turn: Turn) -> None:
    turn.go_to(replace(turn.place(CountryWalk), step="menu", countries_under_way=(), route="one", numbers=()))
