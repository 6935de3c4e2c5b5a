"""The prompts of SIMULER."""

from modex.core.text import Label, _, joined
from modex.sessions.wording.countries import country_question
from modex.sessions.wording.rules import Question

MENU = Question(
    Label("HVAD NU?", "What now?"),
    _(
        "1 solves the model for the assumptions that you last stored or chose, with your coefficients. "
        "2 chooses other assumptions, 3 prints tables, and 4 ends. Example: 1 M0401.UA 3 2"
    ),
)
MENU_IN_APP = Question(
    MENU.label,
    joined([_("5 solves the current rates, as they stand in the grid."), MENU.help], " "),
)
CURRENT_RATES = Label("GJELDENDE ANSLAG", "Current rates")
SIMULATE = Label("SIMULER", "Simulate")
NEW_INPUT = Label("NYTT DSET", "Another input data set")

OUTPUT_NAME = Question(
    Label("NAVN OUTPUTDSET", "Name of the result"),
    _(
        "The result is stored with the assumptions, coefficients and databank that it rests on. "
        "Its name must differ from the input data set's. Example: M0401.UA"
    ),
)
INPUT_NAME = Question(
    Label("NAVN DSET:", "Name of the input data set:"),
    _("A set of assumptions that you stored in EXOGEN. &LIST shows them, and ; goes back. Example: M0401.IA"),
)
RESULT_NAME = Question(
    Label("NAVN DSET:", "Name of the result:"),
    _("A stored result, which prints as it was made. &LIST shows them, and ; goes back. Example: M0401.UA"),
)
WHAT_KIND = Question(
    Label("HVA SLAGS UTSKRIFT?", "Which tables?"),
    _(
        "The tables show indices ({base_year} = 100) and growth in per cent. "
        "1 gives prices, imports and assumptions for the countries that you choose. "
        "2 gives Norway, with its export volume, market and shares. Example: 2"
    ),
)
ONE_COUNTRY = Label("SPESIELT LAND", "Chosen countries")
NORWAY = Label("ALT OM NORGE", "All about Norway")
COUNTRY = country_question(
    Label("LAND ELLER ;", "Country, or ;"),
    _("Prints the tables of each country named. ; ends."),
)
