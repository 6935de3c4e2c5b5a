"""A pandas DataFrame as a model's data, and back."""

from collections.abc import Collection, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from modex.core.errors import InputError
from modex.core.text import _, quoted
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period, find_period

_PERIOD_HEADINGS = ("period", "periode", "year")


class FrameLayout(NamedTuple):
    """How the user's frame names its periods and series, so that the answer can be joined with it."""

    index_name: Hashable
    has_period_index: bool
    headings: dict[str, Hashable]

    def labels(self, periods: Sequence[Period]) -> "pd.Index[Any]":
        is_annual = periods[0].per_year == 1
        if self.has_period_index:
            texts = [str(period) for period in periods]
            return pd.PeriodIndex(texts, freq="Y" if is_annual else "Q", name=self.index_name)
        return pd.Index([period.serial if is_annual else str(period) for period in periods], name=self.index_name)

    def frame(self, data: Dataset) -> pd.DataFrame:
        columns = [self.headings.get(name, name) for name in data.names]
        return pd.DataFrame(data.values, index=self.labels(data.periods), columns=columns)


def read_frame(frame: pd.DataFrame, variables: Collection[str]) -> tuple[Dataset, FrameLayout]:
    """The periods are in the index, or in a column `period` or `year`. Other series are kept, and words left out."""
    frame = _indexed_by_period(frame)
    periods = _periods(frame)
    headings: dict[str, Hashable] = {}
    columns = []
    for heading, series in frame.items():
        name = str(heading).upper()
        if name in headings:
            raise InputError(_("Two columns are headed {text}. Remove one.", text=quoted(str(heading))))
        numbers = pd.to_numeric(series, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
        is_wrong = series.notna().to_numpy() & ~np.isfinite(numbers)
        if is_wrong.any() and name in variables:
            row = int(is_wrong.argmax())
            message = _("{name} is {text} in {period}, which is not a number.")
            raise InputError(message.format(name=name, text=quoted(str(series.iloc[row])), period=periods[row]))
        if not is_wrong.any():
            headings[name] = heading
            columns.append(numbers)

    data = Dataset.filled(min(periods), max(periods), list(headings), np.nan)
    if columns:
        data.values[[data.row(period) for period in periods]] = np.column_stack(columns)
    return data, FrameLayout(frame.index.name or "period", isinstance(frame.index, pd.PeriodIndex), headings)


def _indexed_by_period(frame: pd.DataFrame) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame) or not len(frame):
        raise InputError(_("The data must be a pandas DataFrame with a row for each period."))
    if find_period(str(frame.index[0])):
        return frame
    for heading in frame.columns:
        if str(heading).lower() in _PERIOD_HEADINGS:
            return frame.set_index(heading)
    return frame


def _periods(frame: pd.DataFrame) -> list[Period]:
    periods: list[Period] = []
    for label in frame.index:
        period = find_period(str(label))
        if period is None:
            message = _(
                "{text} is not a period. Index the data by years or quarters, as in 2001 or 2001Q3. "
                'Dates become quarters with data.to_period("Q"), and years with "Y".'
            )
            raise InputError(message.format(text=quoted(str(label))))
        if periods and period.per_year != periods[0].per_year:
            message = _("{period} does not go with {first}. Use either years or quarters.")
            raise InputError(message.format(period=period, first=periods[0]))
        if period in periods:
            raise InputError(_("The data have two rows for {period}. Remove one.", period=period))
        periods.append(period)
    return periods
