"""What can be said at any prompt."""

from modex.core.text import Label, Text
from modex.sessions.wording.question import Question

YES = Label("JA", "Yes")
NO = Label("NEI", "No")

NOT_ON_MENU = Text(
    "{word} står ikke på menyen. Velg blant {numbers}:", "{word} is not on the menu. Choose from {numbers}:"
)
NOT_A_CHOICE = Text(
    "{word} er ikke et menyvalg. Skriv et av tallene {numbers}, eller 0 for å se valgene.",
    "{word} is not a menu choice. Type one of {numbers}, or 0 to list them.",
)
NOT_YES_OR_NO = Text(
    "{word} er verken ja eller nei. Svar JA eller NEI.", "{word} is neither yes nor no. Answer YES or NO."
)
NO_NUMBER = Text("Linjen er tom. Skriv et tall, eller ? for hjelp.", "The line is empty. Type a number, or ? for help.")
LINE_TOO_LONG = Text(
    "Linjen er for lang. Et svar kan ha høyst 10 000 tegn.",
    "The line is too long. An answer can have at most 10,000 characters.",
)

HORIZON_FIRST = Text(
    "Gi initialer og horisont i dialogen først, så endringen har et arkiv å lagres i.",
    "Give your initials and the horizon in the dialogue first, so that the change has an archive to be saved in.",
)

COUNTRY_NOT_FOUND = Text(
    "LAND IKKE FUNNET: {word}. {advice}",
    "Country not found: {word}. {advice}",
    both="LAND IKKE FUNNET  Country not found: {word}. {advice}",
)
NUMBER_FOR_COUNTRY = Text("Her ventes et land, ikke et menyvalg.", "A country is wanted here, not a menu choice.")
DID_YOU_MEAN = Text("Mente du {name} ({code})?", "Did you mean {name} ({code})?")
HOW_TO_NAME_A_COUNTRY = Text(
    "Skriv kode eller navn, som SV eller Sverige.", "Type a code or a name, such as SV or Sweden."
)

RESTART = Question(
    Label("ER DETTE RESTART?", "Is this a restart?"),
    Text(
        "JA tar deg til spørsmålet der denne makroen ble avbrutt, med alt du hadde skrevet. NEI begynner en ny runde. "
        "Ratene og koeffisientene i arkivet beholdes uansett. Eksempel: NEI",
        "YES takes you to the prompt where this macro was interrupted, with all that you had typed. NO begins a new "
        "pass. The archive keeps its rates and coefficients either way. Example: NO",
    ),
)
NOTHING_INTERRUPTED = Text(
    "Ingenting er avbrutt, så det er ingenting å gå tilbake til.",
    "Nothing was interrupted, so there is nothing to return to.",
)
RESUMED = Text("Fortsetter i {where}.", "Resuming in {where}.")

COUNTRIES_DONE = Text("{done} av {all} land", "{done} of {all} countries")
THE_REST = Text("resten av landene", "the rest of the countries")
GROUP_OF = Text("gruppen til {name}", "the group of {name}")
SO_FAR = Text("hittil {numbers}", "so far {numbers}")
