"""The prompt `TROLL COMMAND:`, and its commands."""

from modex.core.text import Label, _
from modex.sessions.wording.rules import Question

COMMAND = Question(
    Label("TROLL COMMAND:", "Command:"),
    _(
        "A forecast takes three steps: &EXOGEN takes your assumptions, &ELAST changes coefficients if you wish, and "
        "&SIMULER solves the model and prints tables. A line that starts with & works at any prompt. "
        "0 lists the commands. Example: &EXOGEN"
    ),
)
COMMANDS = {
    "&EXOGEN": _("Enter assumptions"),
    "&ELAST": _("Change coefficients"),
    "&SIMULER": _("Solve and print"),
    "&SKIFT": _("What if?"),
    "&RESUME": _("Resume where you stopped"),
    "&MODEX": _("Initials and horizon"),
    "LIST;": _("List the data sets"),
    "DELETE DSET": _("Delete data sets"),
    "DELETE CONST;": _("Drop your own coefficients"),
    "QUIT": _("Leave MODEX"),
    "&UNDO": _("Undo the last line"),
    "&REDO": _("Redo it"),
    "&EXAMPLE": _("Load the 1981 example"),
    "&OUTLOOK": _("Load the databank's outlook"),
    "&UPDATE": _("Get today's data"),
    "&TROLL": _("Interrupt the macro"),
}
