"""Named tuples to JSON and back, by the types of their fields. A value of another type is a `ValueError`."""

from datetime import date
from enum import StrEnum
from types import UnionType
from typing import Any, get_args, get_origin

from modex.core.frozen import FrozenDict
from modex.core.model.series import Series, stored_series
from modex.core.text import Bilingual


def fields_to_json(value: Any) -> Any:
    """A field that has its default is left out."""
    if isinstance(value, Series | date | StrEnum):
        return str(value)
    if isinstance(value, Bilingual):
        return {"no": value.no, "en": value.en}
    if hasattr(value, "_fields"):
        defaults = value._field_defaults
        given = [name for name in value._fields if name not in defaults or getattr(value, name) != defaults[name]]
        return {name: fields_to_json(getattr(value, name)) for name in given}
    if isinstance(value, tuple):
        return [fields_to_json(member) for member in value]
    if isinstance(value, FrozenDict):
        return {key: fields_to_json(member) for key, member in value.items()}
    return value


def fields_from_json(kind: Any, stored: Any) -> Any:
    if isinstance(kind, UnionType):  # only ever `X | None`
        return None if stored is None else fields_from_json(get_args(kind)[0], stored)
    if get_origin(kind) is tuple:
        member_kind = get_args(kind)[0]
        return tuple(fields_from_json(member_kind, member) for member in _check_type(stored, list))
    if get_origin(kind) is FrozenDict:
        member_kind = get_args(kind)[1]
        return FrozenDict((key, fields_from_json(member_kind, stored[key])) for key in _check_type(stored, dict))
    if kind is Series:
        return stored_series(_check_type(stored, str))
    if kind is Bilingual:
        return Bilingual(_check_type(stored["no"], str), _check_type(stored["en"], str))
    if kind is date:
        return date.fromisoformat(stored)
    if kind is float:
        return float(stored)
    if issubclass(kind, StrEnum):
        return kind(stored)
    if hasattr(kind, "_fields"):
        kinds = kind.__annotations__
        return kind(**{name: fields_from_json(kinds[name], stored[name]) for name in _check_type(stored, dict)})
    return _check_type(stored, kind)


def _check_type(stored: Any, kind: type) -> Any:
    if type(stored) is not kind:
        raise ValueError(f"{stored!r} is not of the type {kind.__name__}")
    return stored
