"""What is said about archives and data sets."""

from modex.core.text import Label, Text

KINDS = {"input": Label("anslag", "input"), "result": Label("resultat", "result")}
COLUMNS = (
    Label("NR", "No."),
    Label("NAVN", "Name"),
    Label("TYPE", "Kind"),
    Label("LAGET", "Made"),
    Label("DATABANK", "Databank"),
    Label("HORISONT", "Horizon"),
    Label("FRA", "From"),
)
RESULT_FROM = Text("Resultat {name}, fra anslagene {source}.", "Result {name}, from the input {source}.")

REPLACED = Text(
    "{name} fantes fra før, og er erstattet. Det gamle får du tilbake med: modex archive restore {initials}/{name}",
    "{name} existed, and is replaced. The old one comes back with: modex archive restore {initials}/{name}",
)
NOT_FOUND = Text(
    "Arkivet {initials} har ikke noe datasett {name}. {others}",
    "The archive {initials} has no data set {name}. {others}",
)
LATEST = Text("De nyeste er {names}.", "The latest are {names}.")
NO_OTHERS = Text("Det er ingen å velge blant.", "There are none to choose from.")
WRONG_KIND = {
    "input": Text(
        "{name} er et inputdatasett, ikke et resultat. Simuler det først.",
        "{name} is an input data set, not a result. Simulate it first.",
    ),
    "result": Text(
        "{name} er et resultat. Her trengs et inputdatasett fra EXOGEN.",
        "{name} is a result. An input data set from EXOGEN is wanted here.",
    ),
}
NAME_TAKEN = {
    "input": Text(
        "{name} er navnet på et inputdatasett. Et resultat må ha et annet.",
        "{name} is the name of an input data set. A result must have another.",
    ),
    "result": Text(
        "{name} er navnet på et resultat. Et inputdatasett må ha et annet.",
        "{name} is the name of a result. An input data set must have another.",
    ),
}
NAME_IN_USE = Text("Navnet {name} er i bruk. Velg et annet.", "The name {name} is in use. Choose another.")
CHANGED_ELSEWHERE = Text(
    "Et annet program har endret {name} i mellomtiden, så dette trinnet står.",
    "Another program has changed {name} in the meantime, so this step stands.",
)
NOTHING_TO_RESTORE = Text(
    "Arkivet {initials} har ikke noe slikt slettet eller erstattet datasett {name}. "
    "Se dem med: modex archive list {initials} --removed",
    "The archive {initials} has no such deleted or replaced data set {name}. "
    "See them with: modex archive list {initials} --removed",
)

DISK_FULL = Text(
    "Disken er full, så {path} er ikke endret. Frigjør plass, og prøv igjen.",
    "The disk is full, so {path} was not changed. Free some space, and try again.",
)
READ_ONLY = Text(
    "{path} er skrivebeskyttet. Gi deg selv skriverett til filen og mappen, eller sett MODEX_HOME til en annen mappe.",
    "{path} is read-only. Give yourself the right to write to it and its folder, or set MODEX_HOME to another folder.",
)
BUSY = Text(
    "Et annet program holder {path} låst. Vent til det er ferdig, og prøv igjen.",
    "Another program keeps {path} locked. Wait until it is done, and try again.",
)
UNREACHABLE = Text(
    "Kan ikke bruke {path}: {cause}. Se til at mappen kan skrives til og har plass, eller sett MODEX_HOME til en annen.",
    "Cannot use {path}: {cause}. See that its folder can be written to and has room, or set MODEX_HOME to another.",
)
DAMAGED = Text(
    "{path} er skadet, eller ikke et MODEX-arkiv. Filen er ikke rørt. Hent en sikkerhetskopi, eller bruk andre initialer. "
    "Se hva som kan reddes med: modex archive check {initials}",
    "{path} is damaged, or not a MODEX archive. It is left as it is. Put a backup in its place, or use other initials. "
    "See what can be saved with: modex archive check {initials}",
)
GONE = Text(
    "{path} er borte. Koble til disken eller legg filen tilbake, og prøv igjen. &MODEX åpner et annet arkiv.",
    "{path} is gone. Connect its drive or put the file back, and try again. &MODEX opens another archive.",
)
NEWER = Text(
    "{path} er laget av en nyere utgave av MODEX, og er ikke rørt. Oppgrader MODEX, eller bruk andre initialer.",
    "{path} was made by a newer version of MODEX, and is left as it is. Upgrade MODEX, or use other initials.",
)

TAKEN_OVER = Text(
    "En annen dialog har overtatt arkivet {initials}. Dette svaret er ikke lagret, men alle de tidligere er det. "
    "Skriv &MODEX for å ta arkivet tilbake eller velge andre initialer.",
    "Another dialogue has taken over the archive {initials}. This answer is not saved, but all the earlier ones are. "
    "Type &MODEX to take the archive back, or to choose other initials.",
)
EXCHANGED = Text(
    "Arkivet {initials} er byttet ut siden du åpnet det, så dette svaret er ikke lagret. Åpne det på nytt med &MODEX.",
    "The archive {initials} has been replaced since you opened it, so this answer is not saved. Open it again with &MODEX.",
)
