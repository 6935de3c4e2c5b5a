"""Years and quarters."""

import re
from typing import NamedTuple

_PERIOD = re.compile(r"([12][0-9]{3})(?:A1?|[-: ]?[QK]([1-4])|:([1-4]))?", re.IGNORECASE)


class Period(NamedTuple):
    serial: int  # periods since the year 0
    per_year: int

    def __str__(self) -> str:
        return str(self.serial) if self.per_year == 1 else f"{self.serial // 4}Q{self.serial % 4 + 1}"

    def plus(self, periods: int) -> "Period":
        return Period(self.serial + periods, self.per_year)


def find_period(text: str) -> Period | None:
    """`2001` or `2001Q3`; also TROLL's `2001A`, Statistics Norway's `2001K3` and FAME's `2001:3`."""
    match = _PERIOD.fullmatch(text.strip())
    if not match:
        return None
    quarter = match[2] or match[3]
    return Period(int(match[1]) * 4 + int(quarter) - 1, 4) if quarter else Period(int(match[1]), 1)


def periods_between(first: Period, last: Period) -> list[Period]:
    return [Period(serial, first.per_year) for serial in range(first.serial, last.serial + 1)]


def name_periods(periods: list[Period]) -> str:
    """Rising periods, with each run as a range: `2001-2004, 2007`."""
    held = set(periods)
    firsts = [period for period in periods if period.plus(-1) not in held]
    lasts = [period for period in periods if period.plus(1) not in held]
    return ", ".join(
        str(first) if first == last else f"{first}-{last}" for first, last in zip(firsts, lasts, strict=True)
    )
