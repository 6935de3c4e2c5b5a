"""Years and quarters."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.text import _, quoted

_PERIOD = re.compile(r"([12][0-9]{3})(?:A1?|[-: ]?[QK]([1-4])|:([1-4]))?", re.IGNORECASE)


class Period(NamedTuple):
    serial: int  # periods since the year 0
    per_year: int

    def __str__(self) -> str:
        if self.per_year == 1:
            return str(self.serial)
        year, quarters_before = divmod(self.serial, 4)
        return f"{year}Q{quarters_before + 1}"

    def plus(self, periods: int) -> "Period":
        return Period(self.serial + periods, self.per_year)

    @property
    def year(self) -> "Period":
        return Period(self.serial // self.per_year, per_year=1)

    @property
    def first_quarter(self) -> "Period":
        """That of its year."""
        return Period(self.year.serial * 4, per_year=4)

    @property
    def last_quarter(self) -> "Period":
        return self.first_quarter.plus(3)


def find_period(text: str) -> Period | None:
    """`2001` or `2001Q3`; also TROLL's `2001A`, Statistics Norway's `2001K3` and FAME's `2001:3`."""
    match = _PERIOD.fullmatch(text.strip())
    if not match:
        return None
    year = int(match[1])
    quarter = match[2] or match[3]
    if quarter:
        return Period(year * 4 + int(quarter) - 1, per_year=4)
    return Period(year, per_year=1)


def require_period(word: str, option: str) -> Period:
    period = find_period(word)
    if period is None:
        message = _("{option} {text} is not a period. Give a year or a quarter, as in 2001 or 2001Q3.")
        raise InputError(message.format(option=option, text=quoted(word)))
    return period


def periods_between(first: Period, last: Period) -> list[Period]:
    return [Period(serial, first.per_year) for serial in range(first.serial, last.serial + 1)]


def name_periods(periods: Sequence[Period]) -> str:
    """Rising periods, with each run as a range: `2001-2004, 2007`."""
    present = set(periods)
    firsts = [period for period in periods if period.plus(-1) not in present]
    lasts = [period for period in periods if period.plus(1) not in present]
    runs = [str(first) if first == last else f"{first}-{last}" for first, last in zip(firsts, lasts, strict=True)]
    return ", ".join(runs)
