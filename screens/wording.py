"""What the screens say, beyond the dialogue itself."""

from typing import NamedTuple

from modex.core.text import Label, Text


class Action(NamedTuple):
    keys: str
    name: Text  # in the footer
    meaning: Text  # in the help and the command palette


def _action(keys: str, no: str, en: str) -> Action:
    """Each language as `name: meaning`."""
    (name_no, meaning_no), (name_en, meaning_en) = no.split(": ", 1), en.split(": ", 1)
    return Action(keys, Text(name_no, name_en), Text(meaning_no, meaning_en))


ACTIONS = {
    "help": _action("f1", "Hjelp: Forklar spørsmålet eller skjermen", "Help: Explain the question or the screen"),
    "overview": _action(
        "f2", "Oversikt: Vis eller skjul rater og prognose", "Overview: Show or hide rates and forecast"
    ),
    "open('dialogue')": _action("escape", "Dialog: Tilbake til dialogen", "Dialogue: Back to the dialogue"),
    "open('assumptions')": _action(
        "f3", "Anslag: Rediger vekstratene i et rutenett", "Assumptions: Edit the growth rates in a grid"
    ),
    "open('results')": _action("f4", "Resultat: Se tabeller og diagram", "Results: See tables and charts"),
    "open('archive')": _action("f5", "Arkiv: Åpne og rydd datasett", "Archive: Open and tidy data sets"),
    "example": _action("f6", "Eksempel: Hent eksemplet fra 1981", "Example: Load the 1981 example"),
    "resume": _action("ctrl+r", "Fortsett: Fortsett uferdig arbeid", "Resume: Resume unfinished work"),
    "undo": _action("ctrl+z", "Angre: Angre siste svar eller endring", "Undo: Undo the last answer or edit"),
    "redo": _action("ctrl+y", "Gjør om: Gjør om det som ble angret", "Redo: Redo what was undone"),
    "theme": _action("ctrl+t", "Tema: Bytt mellom lyst og mørkt", "Theme: Switch between light and dark"),
    "palette": _action("ctrl+p", "Meny: Søk i alle kommandoer", "Menu: Search all commands"),
    "quit": _action("ctrl+q", "Slutt: Avslutt. Alt er lagret", "Quit: Leave. Everything is saved"),
    "store": _action(
        "ctrl+n", "Datasett: Lagre som inputdatasett for SIMULER", "Data set: Store as an input data set for SIMULER"
    ),
    "load": _action("ctrl+o", "Hent: Les anslag fra en fil", "Load: Read assumptions from a file"),
    "save": _action("ctrl+s", "Lagre: Skriv til en fil", "Save: Write to a file"),
    "choose('view')": _action(
        "v", "Vis: Velg kjøring, visning eller metode", "View: Choose the run, the view or the method"
    ),
    "choose('country')": _action("c", "Land: Velg land", "Country: Choose a country"),
    "choose('chart')": _action("s", "Serie: Velg serie", "Series: Choose a series"),
    "measure": _action("g", "Vekst: Bytt mellom indeks og vekst", "Growth: Switch between index and growth"),
    "tables": _action("t", "Tabeller: Bytt mellom diagram og tabeller", "Tables: Switch between chart and tables"),
    "markets": _action("m", "Marked: Se eksporten marked for marked", "Markets: See exports market by market"),
    "fan": _action("f", "Vifte: Se hvor usikker prognosen er", "Fan: See how uncertain the forecast is"),
    "shift": _action("w", "Skift: Skift et anslag i dette resultatet", "What if: Shift an assumption in this result"),
    "mark": _action("space", "Merk: Merk to resultater for å sammenlikne", "Mark: Mark two results to compare them"),
    "view": _action("enter", "Åpne: Vis datasettet", "Open: Show the data set"),
    "new_pass": _action(
        "n", "Ny runde: Bruk anslagene i en ny runde", "New pass: Start a new pass from its assumptions"
    ),
    "rename": _action("r", "Nytt navn: Gi datasettet nytt navn", "Rename: Rename the data set"),
    "delete": _action("d,delete", "Slett: Slett datasettet", "Delete: Delete the data set"),
    "removed": _action(
        "t", "Slettede: Bytt mellom gjeldende og slettede", "Removed: Switch between current and removed"
    ),
    "restore": _action("u", "Hent tilbake: Hent datasettet tilbake", "Restore: Bring the data set back"),
}
SEARCH = Text("Søk i kommandoene ...", "Search the commands ...")
KEYS = Text("Taster", "Keys")
CLOSE = Text("Esc lukker", "Esc closes")

WHERE_LONG = Text(
    "Initialer {initials} · Databank {databank} · Horisont {horizon}",
    "Initials {initials} · Databank {databank} · Horizon {horizon}",
)

# The dialogue
DIALOGUE_KEYS = Text(
    "↓ velger blant valgene, ↑ henter tidligere svar, og Tab fullfører. PgUp og PgDn blar, og Shift+PgUp og "
    "Shift+PgDn blar sidelengs. Innlimte linjer tas som svar, etter tur.",
    "↓ picks among the choices, ↑ recalls earlier answers, and Tab completes. PgUp and PgDn scroll, and Shift+PgUp and "
    "Shift+PgDn scroll sideways. Pasted lines are taken as answers, in order.",
)
OFFER_RESUME = Text("Ctrl-R fortsetter i {macro}", "Ctrl-R resumes {macro}")
OFFER_EXAMPLE = Text("Ny her? F6 henter eksemplet fra 1981", "New here? F6 loads the 1981 example")
MORE_ABOVE = Text("PgUp viser begynnelsen", "PgUp shows the beginning")
PASTE_STOPPED = Text(
    "Innlimingen stoppet ved linje {number} av {lines}. Linjene etter er ikke brukt.",
    "The paste stopped at line {number} of {lines}. The lines after it were not used.",
)

# Beside the dialogue
LEGEND = Text("5.0 skrevet, →5.0 fortsetter, .. mangler", "5.0 typed, →5.0 continued, .. missing")
CHANGED_LEGEND = Text("* endret fra databanken", "* changed from the databank")
GROWTH_OF = Text("Vekst i %: {subject}", "Growth in %: {subject}")
SO_FAR = Text("Dine anslag for Norge, vekst i %", "Your assumptions for Norway, growth in %")
SHORT_NAMES = {
    "V": Text("Kostnader", "Costs"),
    "R": Text("BNP", "GDP"),
    "PA": Text("Priser", "Prices"),
    "KAP": Text("Kapasitet", "Capacity"),
}
HAVE_RATES = Text("Land med rater: {counts}", "Countries with rates: {counts}")
ALSO_HELD = Text("Kronekurs eller låste utfall (F3): {series}.", "The krone or pinned outcomes (F3): {series}.")
COEFFICIENTS = Text("Koeffisienter", "Coefficients")
COEFFICIENT_COLUMNS = (Text("Din", "Yours"), Text("Databank", "Databank"))
SUPPLY_COLUMNS = (Text("Pris", "Price"), Text("Kostnad", "Cost"))
IMPORT_COLUMNS = (Text("Inntekt", "Income"), Text("Pris", "Price"))
OUTCOME = Text("Norsk eksport, vekst i %", "Norway's exports, growth in %")
OUTCOME_COLUMNS = {"XEN": Text("Volum", "Volume"), "PE": Text("Pris", "Price"), "MNE": Text("M.andel", "Share")}
INDEX_OF = Text("Indeks i {horizon}, med {base_year} = 100", "Index in {horizon}, with {base_year} = 100")
NO_FORECAST = Text(
    "Prognosen vises her så snart du har gitt en rate. F6 henter eksemplet fra 1981.",
    "The forecast shows here as soon as you have given a rate. F6 loads the 1981 example.",
)
THE_QUESTION = Text("Om spørsmålet", "About the question")

# Assumptions
ASSUMPTIONS = Label("ANSLAG", "Assumptions")
ASSUMPTIONS_HELP = Text(
    "Hver rad er en serie, med vekst i prosent. Skriv et tall og trykk Enter, Tab eller en pil. Flere tall fyller "
    "årene etter, og ; lar det siste fortsette. Delete lar året før fortsette. En blokk fra et regneark limes inn fra "
    "markøren, eller dit år, variabler og land i blokken sier. EXOGEN ser alle endringer. "
    "Nederst står kronekursen FX, der positiv vekst er en svakere krone, og utfallene XEN, PE "
    "og B. Et tall der låser veksten det året, og Delete frigjør den. Eksempel: 5 4;",
    "Each row is a series, with growth in per cent. Type a number and press Enter, Tab or an arrow. Several numbers fill "
    "the years that follow, and ; lets the last one continue. Delete lets the year before continue. A block from a "
    "spreadsheet is pasted from the cursor, or where its own years, variables and countries say. EXOGEN sees every "
    "edit. Last come the krone FX, where positive growth is a weaker krone, and the outcomes XEN, PE and B. A figure "
    "there pins that year's growth, and Delete frees it. Example: 5 4;",
)
GRID_LEGEND = Text(
    "5.00 skrevet, →5.00 fortsetter, .. mangler, =5.00 låst utfall, · løses fritt",
    "5.00 typed, →5.00 continued, .. missing, =5.00 pinned outcome, · solved freely",
)
CELL = Text("{heading}, {country}, {year}:", "{heading}, {country}, {year}:")
EDIT_OF = Text("endringen av {series} i {year}", "the edit of {series} in {year}")
THE_PASTE = Text("innlimingen", "the paste")
LOADING = Text("lesingen av {name}", "the loading of {name}")
STORING = Text("lagringen av datasettet", "the storing of the data set")
NO_FILE_NAME = Text("Skriv navnet på en fil.", "Type the name of a file.")
ASK_LOAD = Text("Les anslag fra fil (.csv eller .xlsx)", "Read assumptions from a file (.csv or .xlsx)")
ASK_SAVE = Text("Lagre som ({endings})", "Save as ({endings})")
IN_FOLDER = Text("Mappe: {folder}", "Folder: {folder}")
EXISTS = Text("{name} finnes. Trykk Enter igjen for å erstatte den.", "{name} exists. Press Enter again to replace it.")
SAVED = Text("Lagret {path}.", "Saved {path}.")
NOTHING_TO_SAVE = Text("Det er ikke noe å lagre ennå.", "There is nothing to save yet.")
NEEDS_HORIZON = Text(
    "Gi initialer og horisont i dialogen først (Esc), eller hent eksemplet fra 1981 (F6).",
    "Give your initials and the horizon in the dialogue first (Esc), or load the 1981 example (F6).",
)

# Results
RESULTS = Label("RESULTATER", "Results")
RESULTS_HELP = Text(
    "Viser et lagret datasett, eller en prognose fra ratene slik de står nå. Indeksene er 100 i basisåret. I diagrammet "
    "er historien ringer, og prognosen en linje til høyre for basisåret. ← og → bytter serie, og ↑ ↓ PgUp PgDn blar i "
    "tabellene. Tall lagres for alle land, og resten for landet som vises.",
    "Shows a stored data set, or a forecast from the rates as they now stand. Indices are 100 in the base year. In the "
    "chart, history is rings, and the forecast a line to the right of the base year. ← and → change the series, and "
    "↑ ↓ PgUp PgDn scroll the tables. Figures are saved for all countries, and the rest for the one shown.",
)
CURRENT_RATES = Text("Ratene nå (ikke lagret)", "Current rates (not stored)")
FROM_CURRENT_RATES = Text(
    "Fra ratene slik de står nå. Lagre med &EXOGEN og &SIMULER.",
    "From the rates as they now stand. &EXOGEN and &SIMULER store them and the result.",
)
INPUT_HEADING = Text(
    "Inputdatasett {name}, for databanken {databank}. &SIMULER løser det.",
    "Input data set {name}, for the databank {databank}. &SIMULER solves it.",
)
NO_RESULTS = Text(
    "Her er ingenting ennå. Gi rater med &EXOGEN eller F3, eller hent eksemplet fra 1981 (F6).",
    "There is nothing here yet. Give rates with &EXOGEN or F3, or load the 1981 example (F6).",
)

DRAFT = Text("UTKAST", "DRAFT")
STORE_BEFORE_SHIFT = Text(
    "Et skift trenger et lagret resultat. Velg et med v, eller lag et med &SIMULER.",
    "A shift needs a stored result. Choose one with v, or make one with &SIMULER.",
)

# Analyses
WORKING = Text("Regner ...", "Working ...")
COMPARISON = Label("SAMMENLIKNING", "Comparison")
COMPARISON_VIEWS = {"deviations": Text("Avvik", "Deviations"), "causes": Text("Årsaker", "Causes")}
COMPARISON_HELP = Text(
    "Avviket fra referansen, som er resultatet du merket først: i prosent av nivået, og i prosentpoeng vekst. v bytter "
    "til årsakene, som fordeler avviket på det som skiller de to. Delene summerer seg til det hele.",
    "The deviation from the reference, which is the result that you marked first: in per cent of the level, and in "
    "points of growth. v switches to the causes, which split it among what differs between the two. The parts add up.",
)
MARKETS = Label("MARKEDER", "Markets")
MARKETS_HELP = Text(
    "Et lands eksport til hvert marked, av resultatets importvolum og eksportpriser. Veksten deles i det markedene "
    "gir, og det prisene gir. v velger metoden som fordeler hvert marked på eksportørene.",
    "A country's exports to each market, from the result's import volumes and export prices. Growth is split into "
    "what the markets give and what prices give. v chooses the method that shares each market among the exporters.",
)
FAN = Label("VIFTE", "Fan")
FAN_HELP = Text(
    "Persentiler for veksten, når anslagene får tilfeldige sjokk av den størrelsen du ga. Halvparten av trekningene "
    "ligger mellom p25 og p75, og ni av ti mellom p5 og p95. Koeffisientene regnes som sikre.",
    "Percentiles of growth, when the assumptions get random shocks of the size that you gave. Half of the draws lie "
    "between p25 and p75, and nine in ten between p5 and p95. The coefficients are taken as certain.",
)
ASK_FAN = Text("Standardavvik for veksten, i prosentpoeng", "Standard deviations of growth, in points")
FAN_HINT = Text(
    "Skriv for eksempel V.NO=2 R.all=1. Ordet restledd trekker også likningenes historiske sjokk.",
    "Type for example V.NO=2 R.all=1. The word residuals also draws the equations' past shocks.",
)
DRAWING = Text("Trekker: {done} av {draws}", "Drawing: {done} of {draws}")

# The archive
MARKED = Text("{name} er referansen. Merk et resultat til.", "{name} is the reference. Mark another result.")
ONLY_RESULTS = Text(
    "Bare resultater kan sammenliknes. Simuler {name} først.", "Only results can be compared. Simulate {name} first."
)
ARCHIVE = Label("ARKIV", "Archive")
REMOVED = Label("SLETTET OG ERSTATTET", "Deleted and replaced")
ARCHIVE_HELP = Text(
    "Anslag er inputdatasett fra EXOGEN, og resultater kommer fra SIMULER. Et resultat tar vare på anslagene, "
    "koeffisientene og databanken sin. Slettede og erstattede datasett kan alltid hentes tilbake.",
    "Inputs are data sets from EXOGEN, and results come from SIMULER. A result keeps its assumptions, coefficients and "
    "databank. Deleted and replaced data sets can always be restored.",
)
CHANGES = Label("ENDREDE KOEFFISIENTER", "Changed coefficients")
EMPTY_ARCHIVE = Text(
    "Ingen datasett her. &EXOGEN og &SIMULER lager dem.", "No data sets here. &EXOGEN and &SIMULER make them."
)
NONE_REMOVED = Text("Ingen datasett er slettet eller erstattet.", "No data set has been deleted or replaced.")
ASK_NAME = Text("Nytt navn på {name}", "New name for {name}")
ASK_DELETE = Text("Slette {name}? Det kan hentes tilbake.", "Delete {name}? It can be restored.")
DELETE_BUTTON = Text("Slett (J)", "Delete (Y)")
KEEP_BUTTON = Text("Behold (N)", "Keep (N)")
RENAMING = Text("det nye navnet på {name}", "the renaming of {name}")
DELETING = Text("slettingen av {name}", "the deletion of {name}")
RESTORING = Text("tilbakehentingen av {name}", "the restoring of {name}")
NEW_PASS = Text("den nye runden fra {name}", "the new pass from {name}")
