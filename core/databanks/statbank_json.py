"""Reads a table of StatBank's in JSON-stat 2. Figures are found by their codes, never by position or label."""

import json
import math
import re
from datetime import date
from typing import Any

from modex.core.databanks.statbank import Figures, Key, StatbankFile, TableSpec, key_of, table_numbered
from modex.core.errors import InputError
from modex.core.text import _, quoted

_TIME = "Tid"
_NUMBER = re.compile(r"\s*([0-9]{5})\b")
_YEAR = re.compile(r"[12][0-9]{3}")
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)


def read_json_stat(name: str, text: str) -> StatbankFile:
    """An error leaves it to the caller to name the file."""
    cause = error_in_reply(text)
    if cause:
        raise InputError(_("This is an error message from StatBank, not a table: {cause}.", cause=cause))
    try:
        dataset = json.loads(text)
        spec = table_numbered(_table_number(dataset))
        return StatbankFile(name, spec.number, _read_rows(dataset, spec), _published(dataset))
    except _DAMAGE as error:
        raise InputError(_("The table is damaged or cut off, or is not StatBank's in JSON-stat 2.")) from error


def error_in_reply(text: str | bytes) -> str | None:
    """The cause that an error reply gives, fit to stand in a message."""
    try:
        reply = json.loads(text)
        return None if "dimension" in reply else quoted(reply["title"], most=120)
    except _DAMAGE:
        return None


def _table_number(dataset: Any) -> str:
    for text in (dataset.get("label"), dataset.get("extension", {}).get("px", {}).get("tableid")):
        match = _NUMBER.match(str(text))
        if match:
            return match[1]
    raise ValueError("nothing tells which table it is")


def _read_rows(dataset: Any, spec: TableSpec) -> dict[Key, Figures]:
    offsets = _offsets(dataset)
    years = {int(code): offset for code, offset in offsets.pop(_TIME).items() if _YEAR.fullmatch(code)}
    if any(len(codes) != 1 for dimension, codes in offsets.items() if dimension not in spec.dimensions):
        raise ValueError("it has a dimension that cannot be told apart")
    rows = {}
    for key in map(key_of, spec.rows):
        places = [offsets.get(dimension, {}).get(code) for dimension, code in zip(spec.dimensions, key, strict=True)]
        if None not in places:
            start = sum(place or 0 for place in places)
            rows[key] = {year: _figure(dataset["value"], start + offset) for year, offset in years.items()}
    return rows


def _offsets(dataset: Any) -> dict[str, dict[str, int]]:
    """How far each category of each dimension moves a figure along the list. The last dimension runs fastest."""
    values = dataset["value"]
    if not isinstance(values, dict) and len(values) != math.prod(dataset["size"]):
        raise ValueError("the figures do not fill the table")
    offsets = {}
    stride = 1
    for dimension, size in reversed(list(zip(dataset["id"], dataset["size"], strict=True))):
        positions = _positions(dataset["dimension"][dimension]["category"])
        if len(positions) != size or set(positions.values()) != set(range(size)):
            raise ValueError("the categories do not fill the dimension")
        offsets[dimension] = {code: position * stride for code, position in positions.items()}
        stride *= size
    return offsets


def _positions(category: Any) -> dict[str, int]:
    """The index is an object or a list, and a dimension of one category may do without."""
    index = category["index"] if "index" in category else list(category["label"])
    if isinstance(index, dict):
        return index
    return {code: position for position, code in enumerate(index)}


def _figure(values: Any, place: int) -> float | None:
    figure = values.get(str(place)) if isinstance(values, dict) else values[place]
    if figure is None:
        return None
    if type(figure) not in (int, float) or not math.isfinite(figure):
        raise ValueError("a figure is not a number")
    return float(figure)


def _published(dataset: Any) -> date | None:
    try:
        return date.fromisoformat(dataset["updated"][:10])
    except _DAMAGE:
        return None
