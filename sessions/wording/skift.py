"""The prompts of SKIFT."""

from modex.core.text import Label, _
from modex.sessions.replies import Choice
from modex.sessions.wording import simuler
from modex.sessions.wording.rules import Question

REFERENCE = Question(
    Label("NAVN REFERANSEDSET:", "Name of the reference:"),
    _(
        "A stored result to measure the shift against. The shift keeps its databank, coefficients, residuals and "
        "horizon. ; ends. Example: M0401.UA"
    ),
)
SERIES = Question(
    Label("SERIE ELLER ;", "Series to shift, or ;"),
    _(
        "The assumption to shift, as VARIABLE.COUNTRY: one that EXOGEN asks for, or the krone FX. R.ALL is every "
        "country. TOLL.US is the tariff in the United States, and TOLL.US.NO that on Norway's goods. "
        "Name as many as you like, and end with ; Example: V.NO 10 ;"
    ),
)
USUAL_SERIES = (
    Choice("V.NO", _("Norway's costs")),
    Choice("R.ALL", _("GDP everywhere")),
    Choice("KAP.NO", _("Capacity")),
    Choice("FX.NO", _("The krone")),
    Choice(";", _("No more")),
)
PERCENT = Question(
    Label("SKIFT I NIVÅ, PROSENT", "Shift of the level, per cent"),
    _(
        "How many per cent higher the level is to be than in the reference, in every year from the shift. "
        "For FX, a positive number is a weaker krone. For TOLL, it is points added to the tariff. Example: 10"
    ),
)
YEAR = Question(
    Label("FRA ÅR ELLER ;", "From which year, or ;"),
    _(
        "The first year at the new level. ; is the reference's first forecast year. For a shift that ends, add its "
        "last year after a hyphen, as in {first_year}-{horizon}. Example: {first_year}"
    ),
)
FROM_THE_START = Label("FRA FØRSTE ÅR", "From the first year")
OUTPUT_NAME = Question(
    simuler.OUTPUT_NAME.label,
    _("The shifted path is stored as an ordinary result, under another name than the reference's. Example: COST10"),
)
MENU = Question(
    Label("HVAD NU?", "What now?"),
    _(
        "1 and 2 show the deviation from the reference, in per cent of the level and in points of growth. "
        "3 splits it by cause. 4 makes another shift from the same reference. Example: 1"
    ),
)
NORWAY = Label("AVVIK FOR NORGE", "Norway's deviations")
ONE_COUNTRY = Label("AVVIK FOR SPESIELT LAND", "Other countries' deviations")
CAUSES = Label("ÅRSAKER", "Causes")
ANOTHER = Label("NYTT SKIFT", "Another shift")
