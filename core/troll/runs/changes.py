"""A change as it is typed: `G+1000`, `G-3`, `G+5%` or `G=1500`, and after `@` its periods."""

import re
import unicodedata
from enum import Enum
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.numbers import typed_number
from modex.core.text import _, joined, quoted, verbatim
from modex.core.troll.language.operators import Array
from modex.core.troll.runs.periods import Period, find_period

_CHANGE = re.compile(r"(?P<name>[^-−–+=@*/\s]+)\s*(?P<sign>[-−–+=])\s*(?P<amount>[^@]+)(?:@(?P<periods>.*))?")
_BETWEEN_PERIODS = re.compile("[-–:]")


class Kind(Enum):
    ADD = 1
    PER_CENT = 2
    SET = 3


class Change(NamedTuple):
    text: str  # as typed, for messages
    name: str
    kind: Kind
    amount: float
    first: Period
    last: Period | None  # None is lasting

    def applied(self, values: Array, reference: Array) -> Array:
        """The values after the change. Per cent are of the reference, so that changes which overlap add up."""
        if self.kind is Kind.SET:
            return np.full_like(values, self.amount)
        if self.kind is Kind.PER_CENT:
            return values + reference * self.amount / 100
        return values + self.amount


def parse_change(text: str, option: str, first: Period, last: Period) -> Change:
    """It must start from the first period to the last, and lasts from the first unless it says otherwise."""
    text = unicodedata.normalize("NFC", text).strip()
    try:
        return _parse(text, first, last)
    except InputError as error:
        raise InputError(joined([verbatim(f"{option} {quoted(text)}"), error.text], ": ")) from error


def _parse(text: str, first: Period, last: Period) -> Change:
    match = _CHANGE.fullmatch(text)
    if not match:
        raise InputError(_("Write a name and a change, as in G+1000, G-3, G+5%, G=1500 or G+5%@{first}.", first=first))
    amount = typed_number(match["amount"])
    is_per_cent = match["amount"].rstrip().endswith("%")
    if match["sign"] == "=":
        if is_per_cent:
            raise InputError(_("After = comes a value in the series' own unit. For a change in per cent, use + or -."))
        kind = Kind.SET
    else:
        kind = Kind.PER_CENT if is_per_cent else Kind.ADD
        amount = amount if match["sign"] == "+" else -amount

    change = Change(text, match["name"].upper(), kind, amount, first, None)
    if match["periods"] is None:
        return change
    start, end = _parse_periods(match["periods"], first)
    if end and end < start:
        raise InputError(_("{last} comes before {first}.", first=start, last=end))
    if not first <= start <= last:
        message = _("It starts in {start}, but the model is solved from {first} to {last}.")
        raise InputError(message.format(start=start, first=first, last=last))
    return change._replace(first=start, last=end)


def _parse_periods(text: str, example: Period) -> tuple[Period, Period | None]:
    """`2011Q1` or `2011Q1:2012Q4`. In a quarterly model a year stands for all its quarters."""
    start, end = _split_periods(text, example)
    if example.per_year == 1 and (start.per_year != 1 or (end and end.per_year != 1)):
        raise InputError(_("The data are years, so give years, as in @{period}.", period=example))
    if start.per_year != example.per_year:
        start = start.first_quarter
    if end and end.per_year != example.per_year:
        end = end.last_quarter
    return start, end


def _split_periods(text: str, example: Period) -> tuple[Period, Period | None]:
    """A period may itself hold a colon, as FAME's `2011:1` does, so each is tried."""
    if start := find_period(text):
        return start, None
    for separator in _BETWEEN_PERIODS.finditer(text):
        start = find_period(text[: separator.start()])
        end = find_period(text[separator.end() :])
        if start and end:
            return start, end
    message = _("After @ comes the first period, or the first and the last, as in @{first} or @{first}:{last}.")
    raise InputError(message.format(first=example, last=example.plus(1)))
