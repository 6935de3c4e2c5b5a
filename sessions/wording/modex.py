"""The prompts of MODEX."""

from modex.core.text import Label, _
from modex.sessions.wording.rules import Question

INITIALS = Question(
    Label("INITIALER:", "Initials:"),
    _(
        "The initials name your archive, with its assumptions, coefficients and results. "
        "Use 1-16 letters and digits. New initials give a new, empty archive. Example: MR"
    ),
)
TAKE_OVER = Question(
    Label("OVERTA?", "Take over?"),
    _(
        "Only one dialogue at a time can change an archive. YES moves it here, with all that was answered in the "
        "other, which is told at its next answer. NO lets you choose other initials. Example: YES"
    ),
)
HORIZON = Question(
    Label("HORISONT:", "Horizon:"),
    _(
        "The horizon is the last year of the forecast, from {first_year} to {last_year}. "
        "You can choose another later with &MODEX; each last growth rate then continues. Example: {example_horizon}"
    ),
)
