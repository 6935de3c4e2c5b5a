"""What SIMULER says."""

from modex.core.text import Label, Text
from modex.sessions.wording.countries import country_question
from modex.sessions.wording.question import Question

MENU = Question(
    Label("HVAD NU?", "What now?"),
    Text(
        "1 løser modellen for anslagene du sist lagret eller valgte, med dine koeffisienter. 2 velger andre anslag, "
        "3 skriver tabeller, og 4 avslutter. Eksempel: 1 M0401.UA 3 2",
        "1 solves the model for the assumptions that you last stored or chose, with your coefficients. 2 chooses other "
        "assumptions, 3 prints tables, and 4 ends. Example: 1 M0401.UA 3 2",
    ),
)
SIMULATE = Label("SIMULER", "Simulate")
NEW_INPUT = Label("NYTT DSET", "Another input data set")

OUTPUT_NAME = Question(
    Label("NAVN OUTPUTDSET", "Name of the result"),
    Text(
        "Resultatet lagres med anslagene, koeffisientene og databanken det bygger på. Det må ha et annet navn enn "
        "inputdatasettet. Eksempel: M0401.UA",
        "The result is stored with the assumptions, coefficients and databank that it rests on. Its name must differ "
        "from the input data set's. Example: M0401.UA",
    ),
)
INPUT_NAME = Question(
    Label("NAVN DSET:", "Name of the input data set:"),
    Text(
        "Et sett anslag som du har lagret i EXOGEN. &LIST viser dem, og ; går tilbake. Eksempel: M0401.IA",
        "A set of assumptions that you stored in EXOGEN. &LIST shows them, and ; goes back. Example: M0401.IA",
    ),
)
RESULT_NAME = Question(
    Label("NAVN DSET:", "Name of the result:"),
    Text(
        "Et lagret resultat, som skrives ut slik det ble laget. &LIST viser dem, og ; går tilbake. Eksempel: M0401.UA",
        "A stored result, which prints as it was made. &LIST shows them, and ; goes back. Example: M0401.UA",
    ),
)
WHAT_KIND = Question(
    Label("HVA SLAGS UTSKRIFT?", "Which tables?"),
    Text(
        "Tabellene viser indekser ({base_year} = 100) og vekst i prosent. 1 gir priser, import og anslag for landene du "
        "velger. 2 gir Norge, med eksportvolum, marked og markedsandeler. Eksempel: 2",
        "The tables show indices ({base_year} = 100) and growth in per cent. 1 gives prices, imports and assumptions for "
        "the countries that you choose. 2 gives Norway, with its export volume, market and shares. Example: 2",
    ),
)
ONE_COUNTRY = Label("SPESIELT LAND", "Chosen countries")
NORWAY = Label("ALT OM NORGE", "All about Norway")
COUNTRY = country_question(
    Label("LAND ELLER ;", "Country, or ;"),
    Text(
        "Skriver tabellene for hvert land du nevner. ; avslutter.", "Prints the tables of each country named. ; ends."
    ),
)

CURRENT_INPUT = Text("Inputdatasettet er {name}.", "The input data set is {name}.")
NO_INPUT = Text(
    "Det er ikke valgt noe inputdatasett. Lag et med &EXOGEN, eller velg et med 2.",
    "No input data set is chosen. Make one with &EXOGEN, or choose one with 2.",
)
NONE_STORED = {
    "input": Text(
        "Arkivet har ingen inputdatasett. Lag et med &EXOGEN.",
        "The archive has no input data set. Make one with &EXOGEN.",
    ),
    "result": Text("Arkivet har ingen resultater. Lag et med 1.", "The archive has no result. Make one with 1."),
}
OTHER_BASE_YEAR = Text(
    "{name} har basisår {own}, men denne databanken har {base_year}. Velg et annet datasett, eller ; for å gå tilbake.",
    "{name} has the base year {own}, but this databank has {base_year}. Choose another data set, or ; to go back.",
)
CHOSEN = Text(
    "Inputdatasettet er nå {name}. Det er ikke simulert; det gjør du med 1.",
    "The input data set is now {name}. It has not been simulated; 1 does that.",
)
NOT_THE_LATEST = Text(
    "Ratene du sist ga, er ikke de samme som i {name}. For å løse dem, lagre dem først: &EXOGEN N 6 6 6 3 NAVN",
    "Your latest rates are not those of {name}. To solve them, store them first: &EXOGEN N 6 6 6 3 NAME",
)
SOLVED = Text("{name} er løst for {first}-{last}.", "Solved {name} for {first}-{last}.")
STORED = Text("Resultatet er lagret som {name}. 3 skriver det ut.", "The result is stored as {name}. 3 prints it.")
FINISHED = Text(
    "Datasett du ikke trenger mer, sletter du med DELETE DSET NAVN1 NAVN2 ...;",
    "Delete data sets that you no longer need with DELETE DSET NAME1 NAME2 ...;",
)
