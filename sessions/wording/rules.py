"""The words that all macros share."""

from typing import NamedTuple

from modex.core.text import Bilingual, Label, _


class Question(NamedTuple):
    """A prompt with its help. Both may use the `{fields}` that `dialogue.prompt_at` fills in."""

    label: Bilingual
    help: Bilingual


YES = Label("JA", "Yes")
NO = Label("NEI", "No")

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
