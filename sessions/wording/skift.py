"""What SKIFT says."""

from modex.core.text import Label, Text
from modex.sessions.wording.question import Question

REFERENCE = Question(
    Label("NAVN REFERANSEDSET:", "Name of the reference:"),
    Text(
        "Et lagret resultat som skiftet måles mot. Skiftet beholder databanken, koeffisientene, restleddene og "
        "horisonten til referansen. ; avslutter. Eksempel: M0401.UA",
        "A stored result to measure the shift against. The shift keeps its databank, coefficients, residuals and "
        "horizon. ; ends. Example: M0401.UA",
    ),
)
SERIES = Question(
    Label("SERIE ELLER ;", "Series to shift, or ;"),
    Text(
        "Anslaget som skal skiftes, som VARIABEL.LAND: V, R, PA, KAP eller kronekursen FX. R.ALL er alle land. Nevn så "
        "mange du vil, og avslutt med ; Eksempel: V.NO 10 ;",
        "The assumption to shift, as VARIABLE.COUNTRY: V, R, PA, KAP or the krone FX. R.ALL is every country. Name as "
        "many as you like, and end with ; Example: V.NO 10 ;",
    ),
)
USUAL_SERIES = {
    "V.NO": Label("Norske kostnader", "Norway's costs"),
    "R.ALL": Label("BNP i alle land", "GDP everywhere"),
    "KAP.NO": Label("Kapasitet", "Capacity"),
    "FX.NO": Label("Kronekursen", "The krone"),
    ";": Label("Ikke flere", "No more"),
}
PERCENT = Question(
    Label("SKIFT I NIVÅ, PROSENT", "Shift of the level, per cent"),
    Text(
        "Hvor mange prosent høyere nivået skal ligge enn i referansen, i alle år fra skiftet. For FX er et positivt "
        "tall en svakere krone. Eksempel: 10",
        "How many per cent higher the level is to be than in the reference, in every year from the shift. For FX, a "
        "positive number is a weaker krone. Example: 10",
    ),
)
YEAR = Question(
    Label("FRA ÅR ELLER ;", "From which year, or ;"),
    Text(
        "Det første året med det nye nivået. ; er referansens første prognoseår. Eksempel: {first_year}",
        "The first year at the new level. ; is the reference's first forecast year. Example: {first_year}",
    ),
)
FROM_THE_START = Label("FRA FØRSTE ÅR", "From the first year")
OUTPUT_HELP = Text(
    "Den skiftede banen lagres som et vanlig resultat, under et annet navn enn referansen. Eksempel: KOST10",
    "The shifted path is stored as an ordinary result, under another name than the reference's. Example: COST10",
)
MENU = Question(
    Label("HVAD NU?", "What now?"),
    Text(
        "1 og 2 viser avviket fra referansen, i prosent av nivået og i prosentpoeng vekst. 3 fordeler det på årsaker. "
        "4 lager et nytt skift fra samme referanse. Eksempel: 1",
        "1 and 2 show the deviation from the reference, in per cent of the level and in points of growth. 3 splits it "
        "by cause. 4 makes another shift from the same reference. Example: 1",
    ),
)
NORWAY = Label("AVVIK FOR NORGE", "Norway's deviations")
ONE_COUNTRY = Label("AVVIK FOR SPESIELT LAND", "Other countries' deviations")
CAUSES = Label("ÅRSAKER", "Causes")
ANOTHER = Label("NYTT SKIFT", "Another shift")

NO_REFERENCE = Text(
    "Et skift trenger et resultat som referanse. Lag et med &SIMULER.",
    "A shift needs a result as its reference. Make one with &SIMULER.",
)
NO_SERIES = Text("Nevn minst én serie før ; som i V.NO 10 ;", "Name at least one series before the ; as in V.NO 10 ;")
NOT_THE_REFERENCE = Text(
    "{name} er referansen. Gi skiftet et annet navn.", "{name} is the reference. Give the shift another name."
)
STORED = Text(
    "Skiftet er lagret som {name}. 1 viser avvikene.", "The shift is stored as {name}. 1 shows the deviations."
)
