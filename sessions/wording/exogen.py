"""What EXOGEN says."""

from modex.core.text import Label, Text
from modex.sessions.wording.question import Question

OPENINGS = {
    "V": Label("VARIABLE ENHETSKOSTNADER (V), MÅLT I KRONER", "Variable unit costs, in kroner"),
    "R": Label("BRUTTO NASJONALPRODUKT (R), VOLUM", "GDP volume"),
    "PA": Label("PRISER PÅ IMPORTKONKURRERENDE VARER (PA), MÅLT I KRONER", "Import-competing prices, in kroner"),
    "KAP": Label("KAPASITET I EKSPORTINDUSTRIEN (KAP)", "Capacity of Norway's export industry"),
}

MENU = Question(
    Label("HVAD NU?", "What now?"),
    Text(
        "{meaning} Alle 15 land trenger vekstrater. 3 tar ett land om gangen, 4 landene du velger, og 5 alle som står "
        "igjen. 6 beholder ratene i arkivet. Du kan svare på forskudd. Eksempel: 5 3 {example}",
        "{meaning} All 15 countries need growth rates. 3 takes one country at a time, 4 those that you choose, and 5 "
        "all that are left. 6 keeps the archive's rates. You can type ahead. Example: 5 3 {example}",
    ),
)
CONSTRUCT = Question(
    Label("KONSTRUKSJONSMÅTE", "How are the rates made?"),
    Text(
        "1 gir samme vekst som et annet land. 2 tar utgangspunkt i et lands rater, også landets egne, og lar deg legge "
        "til eller trekke fra. 3 lar deg skrive ratene. Eksempel: 3 {example}",
        "1 gives the same growth as another country. 2 starts from a country's rates, its own too, and lets you add or "
        "subtract. 3 lets you type the rates. Example: 3 {example}",
    ),
)
COPY = Label("KOPI AV ANNET LAND", "Copy another country")
COPY_AND_CHANGE = Label("ENDRING AV ANNET LAND", "Copy another country and change it")

RATES = Question(
    Label(
        "VEKSTPROSENT FRA ÅR TIL ÅR, OM SISTE SKAL BEHOLDES HELT UT SKRIV ;",
        "Yearly growth in per cent from {first_year} (; continues the last rate)",
    ),
    Text(
        "{meaning} Skriv veksten i prosent for {first_year}, så for årene etter, med mellomrom mellom. ; avslutter, og "
        "siste rate fortsetter til horisonten. Eksempel: {example}",
        "{meaning} Type the growth in per cent for {first_year}, then for the years after, with spaces between. ; ends, "
        "and the last rate continues to the horizon. Example: {example}",
    ),
)
MORE_RATES = Question(
    Label("VEKST ELLER ;", "Growth in {next_year}, or ;"),
    Text(
        "Skriv veksten i prosent for {next_year} og videre, eller ; for å la siste rate fortsette. Eksempel: 3;",
        "Type the growth in per cent for {next_year} and on, or ; to let the last rate continue. Example: 3;",
    ),
)
CONTINUE_LAST = Label("BEHOLD SISTE HELT UT", "Continue the last rate")
RATES_SO_FAR = Text("Hittil {rates}. Neste år er {year}.", "So far {rates}. The next year is {year}.")
NO_RATE = Text("Gi minst én vekstrate før ; som i 5 4;", "Give at least one growth rate before the ; as in 5 4;")
TOO_MANY_RATES = Text(
    "Det er mer enn {most} rater. En prognose går høyst {most} år fram.",
    "That is more than {most} rates. A forecast goes at most {most} years ahead.",
)
LIKE_A_LEVEL = Text(
    "Vekst på 50 prosent eller mer er uvanlig. Var det en indeks eller et årstall, tar &UNDO det tilbake.",
    "Growth of 50 per cent or more is unusual. If it was an index or a year, &UNDO takes it back.",
)
PAST_HORIZON = Text(
    "Ratene går til {last}, forbi horisonten {horizon}. De beholdes, og brukes om horisonten flyttes.",
    "The rates run to {last}, past the horizon {horizon}. They are kept, for a later horizon.",
)

HOW = Question(
    Label("HVORLEDES", "Change how?"),
    Text(
        "1 legger like mange prosentpoeng til veksten i alle år. 2 endrer veksten i årene du velger; nivået blir "
        "liggende høyere eller lavere etterpå. Eksempel: 1 0.5",
        "1 adds the same percentage points to every year's growth. 2 changes growth in the years that you choose; the "
        "level stays higher or lower afterwards. Example: 1 0.5",
    ),
)
EVERY_YEAR = Label("ENDRING ALLE ÅR", "Change every year")
SOME_YEARS = Label("ENDRING ENKELTE ÅR", "Change single years")
POINTS = Question(
    Label("ENDRING I VEKSTRATE, PROSENTPOENG", "Change in growth, percentage points"),
    Text(
        "Legges til veksten i hvert år: 5 prosent blir 4,5 med svaret -0,5. Eksempel: -0,5",
        "Added to every year's growth: 5 per cent becomes 4.5 with the answer -0.5. Example: -0.5",
    ),
)
YEAR = Question(
    Label("ÅR ELLER ;", "Year, or ;"),
    Text(
        "Året der veksten skal endres, fra {first_year} til {horizon}. ; avslutter. Eksempel: {first_year}",
        "The year whose growth is to change, from {first_year} to {horizon}. ; ends. Example: {first_year}",
    ),
)
NO_MORE_YEARS = Label("IKKE FLERE ÅR", "No more years")
POINTS_IN_YEAR = Question(
    POINTS.label,
    Text(
        "Legges til veksten i {year} alene. Årene etter vokser som før. Eksempel: 1,5",
        "Added to the growth of {year} alone. The years after it grow as before. Example: 1.5",
    ),
)
NOT_A_FORECAST_YEAR = Text(
    "{word} er ikke et prognoseår. Skriv et år fra {first} til {last}, eller ; for å avslutte.",
    "{word} is not a forecast year. Type a year from {first} to {last}, or ; to end.",
)

NO_RATES_YET = Text("{name} har ingen rater for {variable} ennå.", "{name} has no rates for {variable} yet.")
NOTHING_TO_COPY = Text(
    "{name} har ingen rater for {variable} ennå. Velg et land som har, eller ; for å gå tilbake.",
    "{name} has no rates for {variable} yet. Choose a country that has, or ; to go back.",
)
RATES_MISSING = Text(
    "Rater for {variable} mangler for {names}. Gi dem med 3, 4 eller 5.",
    "Rates for {variable} are missing for {names}. Give them with 3, 4 or 5.",
)

CAPACITY = Question(
    Label("BEHANDLINGSMÅTE?", "What about these rates?"),
    Text(
        "{meaning} 1 viser ratene, 2 lar deg skrive nye, og 3 går videre. Eksempel: 2 {example}",
        "{meaning} 1 shows the rates, 2 lets you type new ones, and 3 moves on. Example: 2 {example}",
    ),
)
READ_NEW = Label("LES INN NYTT", "Type new rates")
CAPACITY_MISSING = Text(
    "Kapasiteten har ingen rater ennå. Gi dem med 2.", "Capacity has no rates yet. Give them with 2."
)

EXTRA_SERIES = Label("{series}, FRA DIN MODELL", "{series}, from your model")
SERIES_MISSING = Text("{series} har ingen rater ennå. Gi dem med 2.", "{series} has no rates yet. Give them with 2.")
WITH_PINS = Text(
    "Datasettet har også med kronekurs eller låste utfall for {series}. DELETE PINS; tar dem ut av ratene dine.",
    "The data set also holds the krone or pinned outcomes for {series}. DELETE PINS; takes them out of your rates.",
)

NAME = Question(
    Label("NAVN DSET:", "Name of the data set:"),
    Text(
        "Alle anslagene lagres som et inputdatasett, som SIMULER løser. Navnet kan ha bokstaver, sifre, . _ og -. "
        "Eksempel: M0401.IA",
        "All the assumptions are stored as an input data set, which SIMULER solves. The name can have letters, digits, "
        ". _ and -. Example: M0401.IA",
    ),
)
INCOMPLETE = Text(
    "Det mangler rater for {series}. Gi dem i en ny runde med &EXOGEN.",
    "Rates are missing for {series}. Give them in a new pass of &EXOGEN.",
)
STORED = Text(
    "Anslagene er lagret som {name}. Løs dem med &SIMULER, eller endre koeffisienter først med &ELAST.",
    "The assumptions are stored as {name}. Solve them with &SIMULER, or change coefficients first with &ELAST.",
)

STARTS_FROM_OUTLOOK = Text(
    "Arkivet har ingen rater for denne databanken, så runden starter fra utsiktene. 6 beholder dem for en variabel.",
    "The archive has no rates for this databank, so the pass starts from the outlook. 6 keeps it for a variable.",
)
OUTLOOK_ON_OFFER = Text(
    "Runden starter fra ratene i arkivet. &OUTLOOK henter databankens utsikter i stedet.",
    "The pass starts from the archive's rates. &OUTLOOK loads the databank's outlook instead.",
)
OUTLOOK_LOADED = Text(
    "Ratene er nå utsiktene for {years} i databanken {name}, i kroner med valutakursendringer. Siste rate fortsetter.",
    "The rates are now the outlook for {years} in the databank {name}, in kroner with currency moves included. The "
    "last rates continue.",
)
NOT_IN_OUTLOOK = Text("Utsiktene har ingen rater for {series}.", "The outlook has no rates for {series}.")
NOT_YET_AN_INPUT = Text(
    "SIMULER bruker dem når EXOGEN har lagret dem under et navn. Uendret: &EXOGEN NEI 6 6 6 3 NAVN",
    "SIMULER uses them once EXOGEN has stored them under a name. As they are: &EXOGEN NO 6 6 6 3 NAME",
)
EARLIER_RATES = Text(
    "Ratene er de du ga for databanken {name} med basisår {base_year}.",
    "The rates are those that you gave for the databank {name} with the base year {base_year}.",
)
