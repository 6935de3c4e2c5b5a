"""The prompts of the country menu."""

from modex.core.model.countries import COUNTRIES, MENU_ORDER
from modex.core.text import Bilingual, Label, _, joined, verbatim
from modex.sessions.wording.rules import Question

PRINT_OUT = Label("UTSKRIFT", "Print")
CHANGE_LAST = Label("ENDRE SISTE", "Change the last country")
NEXT = Label("NESTE LAND", "Next country")
SOME = Label("GRUPPE AV LAND/SPESIELT LAND", "A group, or one country")
REST = Label("RESTEN AV LANDENE", "The rest of the countries")
DONE = Label("FERDIG", "Done")
FROM_SCRATCH = Label("FRA NYTT", "Type new values")
END_GROUP = Label("SLUTT PÅ GRUPPEN", "End the group")
BACK = Label("TILBAKE", "Back")

_ALL = joined([verbatim("{code} {name}").format(code=code, name=COUNTRIES[code].name) for code in MENU_ORDER])


def country_question(label: Bilingual, purpose: Bilingual) -> Question:
    spelling = _("Type a code or a name: {all}. Example: SV")
    return Question(label, joined([purpose, spelling.format(all=_ALL)], " "))


PRINT = country_question(
    Label("LAND:", "Country:"),
    _("Shows the values now in force for one country."),
)
GROUP = country_question(
    Label("NESTE LAND ELLER ;", "Next country, or ;"),
    _("You give values for the first country of the group. Each one that you name after it gets the same. ; ends."),
)
SOURCE = country_question(
    Label("HVILKET LAND:", "Which country:"),
    _("The country to take the values from. ; goes back."),
)

NEXT_COUNTRY = Label("NESTE LAND ER {name}", "Next country: {name}")
CHANGING = Label("SISTE LAND ER {name}", "Last country: {name}")
