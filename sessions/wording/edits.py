"""What is said about undo, and about changes made outside the prompts."""

from modex.core.text import Text

UNDONE = Text("Angret: {what}.", "Undone: {what}.")
REDONE = Text("Gjort om igjen: {what}.", "Redone: {what}.")
NOTHING_TO_UNDO = Text(
    "Det er ikke mer å angre etter initialene. &MODEX spør om dem igjen.",
    "There is nothing more to undo since the initials. &MODEX asks for them again.",
)
NOTHING_TO_REDO = Text("Det er ikke noe angret å gjøre om igjen.", "There is nothing undone to redo.")

EXAMPLE_LOADED = Text(
    "Anslagene fra 1981-eksemplet gjelder nå fra {year}, og er lagret som {name}. Endre dem med &EXOGEN, eller løs dem "
    "med &SIMULER.",
    "The 1981 example's assumptions now apply from {year}, and are stored as {name}. Change them with &EXOGEN, or solve "
    "them with &SIMULER.",
)
OLD_RATES_KEPT = Text(
    "&UNDO gir de gamle ratene tilbake. De ligger også blant de slettede datasettene, som {name}.",
    "&UNDO brings back the old rates. They are also among the removed data sets, as {name}.",
)
LOADED = Text("Leste alle {count} serier.", "Read all {count} series.")
SOME_LOADED = Text("Serier lest: {count}. De andre er som før.", "Series read: {count}. The others are as they were.")
STARTING_FROM = Text(
    "Ny runde i EXOGEN, med ratene fra {name}. 6 beholder dem for en variabel.",
    "A new pass of EXOGEN, with the rates of {name}. 6 keeps them for a variable.",
)
OTHER_BASE_YEAR = Text(
    "{name} har basisår {own}, men denne databanken har {year}, så ratene ville havnet i feil år.",
    "{name} has the base year {own}, but this databank has {year}, so its rates would land in the wrong years.",
)
RENAMED = Text("{old} heter nå {new}.", "{old} is now called {new}.")
DELETED = Text("{name} er slettet, og kan hentes tilbake.", "{name} is deleted, and can be restored.")
RESTORED = Text("{name} er hentet tilbake.", "{name} is restored.")

FIRST_YEAR_FIRST = Text(
    "{series} har ingen rater ennå. Begynn med {year}.", "{series} has no rates yet. Begin with {year}."
)
FIRST_YEAR_STAYS = Text(
    "{year} må ha en rate, siden ingen tidligere kan fortsette. Skriv en ny.",
    "{year} must have a rate, since no earlier one can continue. Type a new one.",
)
AFTER_THE_END = Text("{word} står etter ; som avslutter ratene.", "{word} stands after the ; that ends the rates.")
PASTED = Text("Limte inn {count} av radene, fra og med {year}.", "Pasted into {count} of the rows, starting in {year}.")
IN_PASTED_LINE = Text("Ingenting er limt inn. Linje {number}: {fault}", "Nothing was pasted. Line {number}: {fault}")
NOTHING_PASTED = Text("Det innlimte har ingen rater for prognoseårene.", "The paste holds no rates for forecast years.")
GAP = Text(
    "Cellen for {year} er tom, men senere år har rater.", "The cell for {year} is empty, but later years have rates."
)
TWICE = Text("{series} står to ganger, med ulike rater.", "{series} is there twice, with different rates.")
BELOW_THE_GRID = Text("Den havner under siste rad av sitt slag.", "It would land below the last row of its kind.")
NO_SUCH_ROW = Text(
    "{labels} er ingen rad her. Bruk en variabel og et land, som V og SV.",
    "{labels} is no row here. Use a variable and a country, such as V and SV.",
)
YEARS_OUT_OF_ORDER = Text(
    "Ingenting er limt inn. Årene i første linje må følge på hverandre, rett over ratene.",
    "Nothing was pasted. The years in the first line must follow one another, right above the rates.",
)
YEARS_DOWNWARDS = Text(
    "Ingenting er limt inn. Årene står nedover, men må stå bortover: én serie på hver linje.",
    "Nothing was pasted. The years run down, but must run across, with one series on each line.",
)
EXAMPLE_ARCHIVE = Text(
    "Du arbeider nå under initialene {name}. &MODEX lar deg gi dine egne.",
    "You are now working under the initials {name}. &MODEX lets you give your own.",
)
LIKE_FRACTIONS = Text(
    "Alle ratene er under 0,2. De er lest som prosent: 5 er 5 %, og 0,05 er 0,05 %.",
    "All the rates are below 0.2. They are read as per cent: 5 is 5 %, and 0.05 is 0.05 %.",
)
