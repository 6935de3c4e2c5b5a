"""What SKIFT says."""

from modex.core.text import Label, _
from modex.sessions.wording.question import Question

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
        "The assumption to shift, as VARIABLE.COUNTRY: V, R, PA, KAP or the krone FX. R.ALL is every country. "
        "Name as many as you like, and end with ; Example: V.NO 10 ;"
    ),
)
USUAL_SERIES = {
    "V.NO": _("Norway's costs"),
    "R.ALL": _("GDP everywhere"),
    "KAP.NO": _("Capacity"),
    "FX.NO": _("The krone"),
    ";": _("No more"),
}
PERCENT = Question(
    Label("SKIFT I NIVÅ, PROSENT", "Shift of the level, per cent"),
    _(
        "How many per cent higher the level is to be than in the reference, in every year from the shift. "
        "For FX, a positive number is a weaker krone. Example: 10"
    ),
)
YEAR = Question(
    Label("FRA ÅR ELLER ;", "From which year, or ;"),
    _("The first year at the new level. ; is the reference's first forecast year. Example: {first_year}"),
)
FROM_THE_START = Label("FRA FØRSTE ÅR", "From the first year")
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
