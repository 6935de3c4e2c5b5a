"""What can be said at any prompt."""

from modex.core.text import Bilingual, Label, _
from modex.sessions.wording.question import Question

YES = Label("JA", "Yes")
NO = Label("NEI", "No")

LINE_TOO_LONG = _("The line is too long. An answer can have at most 10,000 characters.")


COUNTRY_NOT_FOUND = Bilingual(
    "LAND IKKE FUNNET: {word}. {advice}",
    "Country not found: {word}. {advice}",
    both="LAND IKKE FUNNET  Country not found: {word}. {advice}",
)

RESTART = Question(
    Label("ER DETTE RESTART?", "Is this a restart?"),
    _(
        "YES takes you to the prompt where this macro was interrupted, with all that you had typed. "
        "NO begins a new pass. The archive keeps its rates and coefficients either way. Example: NO"
    ),
)
NOTHING_INTERRUPTED = _("Nothing was interrupted, so there is nothing to return to.")
