"""The prompts of EXOGEN."""

from modex.core.model.variables import VARIABLES
from modex.core.text import Label, _
from modex.sessions.wording.rules import Question

_OPENINGS = {
    "V": Label("VARIABLE ENHETSKOSTNADER (V), MÅLT I KRONER", "Variable unit costs, in kroner"),
    "R": Label("BRUTTO NASJONALPRODUKT (R), VOLUM", "GDP volume"),
    "PA": Label("PRISER PÅ IMPORTKONKURRERENDE VARER (PA), MÅLT I KRONER", "Import-competing prices, in kroner"),
    "KAP": Label("KAPASITET I EKSPORTINDUSTRIEN (KAP)", "Capacity of Norway's export industry"),
    "PO": Label("PRIS PÅ OLJE OG GASS (PO), MÅLT I KRONER", "Price of oil and gas, in kroner"),
}

MENU = Question(
    Label("HVAD NU?", "What now?"),
    _(
        "{meaning} All 15 countries need growth rates. 3 takes one country at a time, 4 those that you choose, and 5 "
        "all that are left. 6 keeps the archive's rates. You can type ahead. Example: 5 3 {example}"
    ),
)
CONSTRUCT = Question(
    Label("KONSTRUKSJONSMÅTE", "How are the rates made?"),
    _(
        "1 gives the same growth as another country. 2 starts from a country's rates, its own too, and lets you add "
        "or subtract. 3 lets you type the rates. Example: 3 {example}"
    ),
)
COPY = Label("KOPI AV ANNET LAND", "Copy another country")
COPY_AND_CHANGE = Label("ENDRING AV ANNET LAND", "Copy another country and change it")

RATES = Question(
    Label(
        "VEKSTPROSENT FRA ÅR TIL ÅR, OM SISTE SKAL BEHOLDES HELT UT SKRIV ;",
        "Yearly growth in per cent from {first_year} (; continues the last rate)",
    ),
    _(
        "{meaning} Type the growth in per cent for {first_year}, then for the years after, with spaces between. "
        "; ends, and the last rate continues to the horizon. Example: {example}"
    ),
)
MORE_RATES = Question(
    Label("VEKST ELLER ;", "Growth in {next_year}, or ;"),
    _("Type the growth in per cent for {next_year} and on, or ; to let the last rate continue. Example: 3;"),
)
CONTINUE_LAST = Label("BEHOLD SISTE HELT UT", "Continue the last rate")

HOW = Question(
    Label("HVORLEDES", "Change how?"),
    _(
        "1 adds the same percentage points to every year's growth. "
        "2 changes growth in the years that you choose; the level stays higher or lower afterwards. Example: 1 0.5"
    ),
)
EVERY_YEAR = Label("ENDRING ALLE ÅR", "Change every year")
SOME_YEARS = Label("ENDRING ENKELTE ÅR", "Change single years")
POINTS = Question(
    Label("ENDRING I VEKSTRATE, PROSENTPOENG", "Change in growth, percentage points"),
    _("Added to every year's growth: 5 per cent becomes 4.5 with the answer -0.5. Example: -0.5"),
)
YEAR = Question(
    Label("ÅR ELLER ;", "Year, or ;"),
    _("The year whose growth is to change, from {first_year} to {horizon}. ; ends. Example: {first_year}"),
)
NO_MORE_YEARS = Label("IKKE FLERE ÅR", "No more years")
POINTS_IN_YEAR = Question(
    POINTS.label,
    _("Added to the growth of {year} alone. The years after it grow as before. Example: 1.5"),
)


CAPACITY = Question(
    Label("BEHANDLINGSMÅTE?", "What about these rates?"),
    _("{meaning} 1 shows the rates, 2 lets you type new ones, and 3 moves on. Example: 2 {example}"),
)
READ_NEW = Label("LES INN NYTT", "Type new rates")

NAME = Question(
    Label("NAVN DSET:", "Name of the data set:"),
    _(
        "All the assumptions are stored as an input data set, which SIMULER solves. "
        "The name can have letters, digits, . _ and -. Example: M0401.IA"
    ),
)


def opening(subject: str) -> Label:
    """The heading over a variable's prompts. One that the note did not have gets it from its record."""
    if subject in _OPENINGS:
        return _OPENINGS[subject]
    if subject in VARIABLES:
        heading = VARIABLES[subject].heading
        return Label(f"{heading.no} ({subject})", heading.en)
    return Label(f"{subject}, FRA DIN MODELL", f"{subject}, from your model")
