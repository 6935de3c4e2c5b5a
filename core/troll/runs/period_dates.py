"""Dates that stand for years or quarters, as pandas, R and Excel write them."""

import re
from collections.abc import Collection
from datetime import date, timedelta

from modex.core.errors import InputError
from modex.core.text import _, quoted
from modex.core.troll.runs.periods import Period

_TIME = r"(?:[ T](?:00:00|23:59)[0-9:.]*Z?)?"
_YEAR_FIRST = re.compile(rf"(?P<year>[12][0-9]{{3}})[-/](?P<month>[0-9]{{1,2}})(?:[-/](?P<day>[0-9]{{1,2}}))?{_TIME}")
_DAY_FIRST = re.compile(rf"(?P<day>[0-9]{{1,2}})[-./](?P<month>[0-9]{{1,2}})[-./](?P<year>[12][0-9]{{3}}){_TIME}")
_MONTH_FIRST = re.compile(rf"(?P<month>[0-9]{{1,2}})/(?P<day>[0-9]{{1,2}})/(?P<year>[12][0-9]{{3}}){_TIME}")


def periods_of_dates(texts: Collection[str]) -> dict[str, Period]:
    """For those of a column's texts that are dates. Only the whole column tells years from quarters."""
    readings = [_dates(texts, _YEAR_FIRST, _DAY_FIRST), _dates(texts, _YEAR_FIRST, _MONTH_FIRST)]
    # Of 1/4/2001, only one reading is the first or last day of a quarter.
    dates = max(readings, key=lambda reading: (len(reading), sum(map(_bounds_a_quarter, reading.values()))))
    months = {day.month for day in dates.values()}
    is_yearly = len(months) == 1 and (len(dates) > 1 or months <= {1, 12})
    if is_yearly and len(dates) == len({day.year for day in dates.values()}):
        return {text: Period(day.year, per_year=1) for text, day in dates.items()}
    periods = {}
    first_texts: dict[Period, str] = {}
    for text, day in dates.items():
        quarter = Period(day.year * 4 + (day.month - 1) // 3, per_year=4)
        first_text = first_texts.setdefault(quarter, text)
        if dates[first_text] != day:
            fault = _("{text} and {other} are in the same quarter. Give one row for each year or quarter.")
            raise InputError(fault.format(text=quoted(first_text), other=quoted(text)))
        periods[text] = quarter
    return periods


def _dates(texts: Collection[str], *patterns: re.Pattern[str]) -> dict[str, date]:
    dates = {}
    for text in texts:
        for match in filter(None, (pattern.fullmatch(text) for pattern in patterns)):
            try:
                dates[text] = date(int(match["year"]), int(match["month"]), int(match["day"] or 1))
            except ValueError:
                continue
    return dates


def _bounds_a_quarter(day: date) -> bool:
    return any(first.day == 1 and first.month % 3 == 1 for first in (day, day + timedelta(days=1)))
