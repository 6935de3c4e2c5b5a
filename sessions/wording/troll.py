"""What is said at `TROLL COMMAND:`."""

from modex.core.text import Label, Text
from modex.sessions.wording.question import Question

COMMAND = Question(
    Label("TROLL COMMAND:", "Command:"),
    Text(
        "En prognose lages i tre trinn: &EXOGEN tar anslagene dine, &ELAST endrer koeffisienter om du vil, og &SIMULER "
        "løser modellen og skriver tabeller. En linje som begynner med & virker ved alle spørsmål. 0 lister "
        "kommandoene. Eksempel: &EXOGEN",
        "A forecast takes three steps: &EXOGEN takes your assumptions, &ELAST changes coefficients if you wish, and "
        "&SIMULER solves the model and prints tables. A line that starts with & works at any prompt. 0 lists the "
        "commands. Example: &EXOGEN",
    ),
)
COMMANDS = {
    "&EXOGEN": Label("Gi anslag", "Enter assumptions"),
    "&ELAST": Label("Endre koeffisienter", "Change coefficients"),
    "&SIMULER": Label("Løs og skriv ut", "Solve and print"),
    "&SKIFT": Label("Hva om?", "What if?"),
    "&RESUME": Label("Fortsett der du slapp", "Resume where you stopped"),
    "&MODEX": Label("Initialer og horisont", "Initials and horizon"),
    "LIST;": Label("List datasettene", "List the data sets"),
    "DELETE DSET": Label("Slett datasett", "Delete data sets"),
    "DELETE CONST;": Label("Glem egne koeffisienter", "Drop your own coefficients"),
    "QUIT": Label("Avslutt", "Leave MODEX"),
    "&UNDO": Label("Angre siste linje", "Undo the last line"),
    "&REDO": Label("Gjør om igjen", "Redo it"),
    "&EXAMPLE": Label("Hent eksemplet fra 1981", "Load the 1981 example"),
    "&OUTLOOK": Label("Hent databankens utsikter", "Load the databank's outlook"),
    "&TROLL": Label("Avbryt makroen", "Interrupt the macro"),
}

UNKNOWN_COMMAND = Text(
    "{word} er ikke en kommando. 0 lister dem, ? forklarer, og QUIT avslutter.",
    "{word} is not a command. 0 lists them, ? explains, and QUIT leaves.",
)
WAITS = Text("{command} utføres når horisonten er gitt.", "{command} runs once the horizon is given.")
MARK_THE_COMMAND = Text(
    "Mente du kommandoen, begynn linjen med &{name}.", "If you meant the command, start the line with &{name}."
)
HOW_TO_DELETE = Text(
    "Hva skal slettes? Skriv DELETE DSET NAVN1 NAVN2 ...; eller DELETE CONST;",
    "What is to be deleted? Type DELETE DSET NAME1 NAME2 ...; or DELETE CONST;",
)
DELETED = Text(
    "Slettet: {names}. Angrer du, bruk: modex archive restore {run}",
    "Deleted: {names}. If you regret it, use: modex archive restore {run}",
)
CONSTANTS_DELETED = Text(
    "Dine koeffisienter er slettet. Databankens gjelder igjen.",
    "Your coefficients are deleted. The databank's apply again.",
)
NO_CONSTANTS = Text(
    "Du har ingen egne koeffisienter. Databankens gjelder.",
    "You have no coefficients of your own. The databank's apply.",
)
PINS_DELETED = Text(
    "Ratene dine har nå verken kronekurs eller låste utfall. Lagrede datasett er som før.",
    "Your rates now have neither the krone nor pinned outcomes. Stored data sets are as they were.",
)
NO_DATA_SETS = Text("Arkivet {initials} har ingen datasett ennå.", "The archive {initials} has no data sets yet.")
