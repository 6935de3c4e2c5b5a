"""Says where a place is, for a restart and for the app."""

from modex.core.model.countries import CODES, COUNTRIES
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, joined, verbatim
from modex.sessions.state import Place
from modex.sessions.wording.subjects import subject_named

COUNTRY_SUBJECTS = ("V", "R", "PA", "SUPPLY", "IMPORTS")


def describe(place: Place) -> Bilingual:
    """`EXOGEN, variable unit costs (V), 2 of 15 countries, Germany, so far 4 5`."""
    return joined([verbatim(place.macro), *details(place)])


def details(place: Place) -> list[Bilingual]:
    parts = [subject_named(place.subject).name] if place.subject and place.macro != "SIMULER" else []
    if place.subject in COUNTRY_SUBJECTS:
        parts.append(_("{done} of {all} countries", done=len(place.entered), all=len(CODES)))
        if place.route == "rest":
            parts.append(_("the rest of the countries"))
        elif place.targets:
            name = COUNTRIES[place.targets[0]].name
            parts.append(_("the group of {name}", name=name) if place.route == "group" else name)
    if place.year:
        parts.append(verbatim(str(place.year)))
    if place.numbers:
        names = [f"{name}=" for name in place.entered] if place.macro == "SKIFT" else [""] * len(place.numbers)
        numbers = (name + brief(number) for name, number in zip(names, place.numbers, strict=True))
        parts.append(_("so far {numbers}", numbers=" ".join(numbers)))
    if place.printing:
        parts.append(verbatim(place.printing))
    return parts
