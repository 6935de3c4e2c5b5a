"""What is said when archives are checked, exported and imported."""

from modex.core.text import Text

PAGES = Text("filens oppbygning", "the structure of the file")
COEFFICIENTS = Text("egne koeffisienter", "your own coefficients")
WORK = Text(
    "ratene og restartpunktene for databanken {name} med basisår {base_year}",
    "the rates and restart points for the databank {name} with the base year {base_year}",
)
DOCUMENT = Text("en lagret kopi av en databank eller modell", "a stored copy of a databank or a model")
DATA_SET = Text("datasettet {name}", "the data set {name}")
NAMELESS_DATA_SET = Text("datasett nr. {number}", "data set no. {number}")
REMOVED_DATA_SET = Text("det fjernede datasettet {name} (nr. {number})", "the removed data set {name} (no. {number})")

SOUND = Text("{initials}: i orden. Datasett lest: {count}.", "{initials}: sound. Data sets read: {count}.")
UNSOUND = Text("{initials}: skade i {part}.", "{initials}: damage in {part}.")
UNREADABLE = Text(
    "{initials}: {path} kan ikke leses som et arkiv, og er ikke rørt. Hent en sikkerhetskopi, eller flytt filen bort.",
    "{initials}: {path} cannot be read as an archive, and is left as it is. Put a backup in its place, or move it away.",
)
HOW_TO_SALVAGE = Text(
    "Redd resten med: modex archive export {initials} {initials}.json. Flytt så {path} bort, og importer filen.",
    "Save the rest with: modex archive export {initials} {initials}.json. Then move {path} away, and import that file.",
)

EXPORTED = Text(
    "Arkivet {initials} er skrevet til {path}. Datasett, fjernede medregnet: {count}.",
    "Wrote the archive {initials} to {path}. Data sets, with the removed ones: {count}.",
)
LEFT_OUT = Text("Dette er skadet, og er ikke med: {parts}.", "This is damaged, and is left out: {parts}.")
DATABANK_INCLUDED = Text("Databanken {name} er med.", "The databank {name} is included.")
DATABANK_LEFT_OUT = Text(
    "Databanken {name} er ikke med, men resultatene har sin egen kopi. {cause}",
    "The databank {name} is left out, but results have their own copy. {cause}",
)
TOO_LARGE = Text(
    "Eksporten ville bli over grensen på 200 MB. Kopier heller {path} og databankene, mens MODEX ikke kjører.",
    "The export would be above the limit of 200 MB. Copy {path} and the databanks instead, while MODEX is not running.",
)

IMPORTED = Text(
    "Arkivet {initials} er importert. Datasett, fjernede medregnet: {count}.",
    "Imported the archive {initials}. Data sets, with the removed ones: {count}.",
)
DATABANK_READY = Text("Databanken {name} er på plass.", "The databank {name} is in place.")
DATABANK_RENAMED = Text(
    "En annen databank heter {name} her, så arkivets egen heter nå {new}. Ratene dine finner du med --databank {new}.",
    "Another databank is named {name} here, so the archive's own is now {new}. Your rates are under --databank {new}.",
)
ARCHIVE_EXISTS = Text(
    "Arkivet {initials} finnes her fra før, og er ikke rørt. Importer {path} under andre initialer med --as INITIALER.",
    "The archive {initials} exists here, and is left as it is. Import {path} under other initials with --as INITIALS.",
)
NOT_AN_EXPORT = Text(
    "{path} er skadet, endret, eller ikke laget av modex archive export. Ingenting er importert. Eksporter på nytt.",
    "{path} is damaged, edited, or not made by modex archive export. Nothing is imported. Export it again.",
)
FAULTY_PARTS = Text(
    "{path} har feil i {parts}. Ingenting er importert. Eksporter på nytt.",
    "{path} has faults in {parts}. Nothing is imported. Export it again.",
)
NEWER = Text(
    "{path} er laget av en nyere utgave av MODEX. Oppgrader MODEX for å importere den.",
    "{path} was made by a newer version of MODEX. Upgrade MODEX to import it.",
)
