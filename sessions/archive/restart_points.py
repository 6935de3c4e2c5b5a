"""Restart points as an archive stores them, and the step up from format 1."""

import math
from collections import Counter
from dataclasses import fields
from typing import Any, Literal, get_args, get_origin

from modex.core.frozen import FrozenDict
from modex.sessions.places import RESTARTABLE, Place


def place_to_json(place: Place) -> dict[str, Any]:
    stored: dict[str, Any] = {"macro": place.macro}
    for field in fields(place):
        value = getattr(place, field.name)
        stored[field.name] = dict(value) if isinstance(value, FrozenDict) else value
    return stored


def place_from_json(stored: dict[str, Any]) -> Place:
    """Raises one of `DECODE_ERRORS` for anything that the macro could not carry on from."""
    kind = RESTARTABLE[stored["macro"]]
    stored = {"to_year": 0} | stored  # a shift that was stored without a last year lasts
    place = kind(**{field.name: _read_field(stored[field.name], field.type) for field in fields(kind)})
    if not place.is_consistent():
        raise ValueError("not a restart point")
    return place


def _read_field(value: Any, annotation: Any) -> Any:
    """The annotations of a place are its schema."""
    kind = get_origin(annotation) or annotation
    arguments = get_args(annotation)
    if kind is tuple and isinstance(value, list):
        return tuple(_read_field(item, arguments[0]) for item in value)
    if kind is FrozenDict:
        return FrozenDict((_read_field(key, str), _read_field(item, arguments[1])) for key, item in value.items())
    if kind is Literal and value in arguments:
        return value
    if kind is float and math.isfinite(value):
        return float(value)
    if kind in (str, int, bool) and type(value) is kind and str(value).isprintable():
        return value
    raise ValueError(f"not a {annotation}")


def upgrade_place_from_format_1(old: dict[str, Any]) -> dict[str, Any]:
    """In format 1, all macros had the same fields, and each gave them meanings of its own."""
    new = {"macro": old["macro"], "step": old["step"]}
    if old["macro"] == "SIMULER":
        return new | {
            "last_result": old["made"],
            "wants_all_about_norway": old["subject"] == "NORWAY" and old["step"] == "stored",
            "result_being_printed": old["printing"],
        }
    if old["macro"] == "SKIFT":
        return new | {
            "reference": old["printing"],
            "percents": _gather_countries(dict(zip(old["entered"], old["numbers"], strict=True))),
            "series_under_way": _name_together(old["targets"]),
            "from_year": old["year"],
            "last_result": old["made"],
        }
    new |= {
        "subject": old["subject"],
        "countries_done": old["entered"],
        "last_country": old["last"],
        "countries_under_way": old["targets"],
        "route": old["route"],
        "numbers": old["numbers"],
    }
    if old["macro"] == "EXOGEN":
        new["year"] = old["year"]
    return new


def _gather_countries(percents: dict[str, float]) -> dict[str, float]:
    """Format 1 spelt out `R.all` as 15 series. Left like that, they would all win over a new figure for `R.all`."""
    by_variable: dict[str, dict[str, float]] = {}
    for series, percent in percents.items():
        by_variable.setdefault(series.rpartition(".")[0], {})[series] = percent
    gathered = {}
    for variable, family in by_variable.items():
        if len(family) == 15:
            commonest = Counter(family.values()).most_common(1)[0][0]
            gathered[f"{variable}.all"] = commonest
            gathered |= {series: percent for series, percent in family.items() if percent != commonest}
        else:
            gathered |= family
    return gathered


def _name_together(series: list[str]) -> str:
    if len(series) > 1:
        return series[0].rpartition(".")[0] + ".all"
    return series[0] if series else ""
