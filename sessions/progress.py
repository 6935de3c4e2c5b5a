"""Where the dialogue is, for an interface to show. It is `State.progress`, and each macro answers for itself."""

from typing import NamedTuple


class Progress(NamedTuple):
    macro: str
    subject: str = ""  # a variable in EXOGEN; a coefficient, ALFA, SUPPLY or IMPORTS in ELAST; otherwise empty
    is_by_country: bool = False  # the subject is entered country by country
    countries_done: tuple[str, ...] = ()  # in this pass
    countries_under_way: tuple[str, ...] = ()
    numbers: tuple[float, ...] = ()  # half-typed rates, elasticities, lag weights or shifts
    last_result: str = ""  # the name of the last one made in this visit to SIMULER or SKIFT
    reference: str = ""  # the name of SKIFT's reference
    macro_to_resume: str = ""  # where &RESUME would lead. Empty if nowhere, or only to this very prompt
