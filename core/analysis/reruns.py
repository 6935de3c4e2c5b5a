"""A shift, an explanation and a fan solve a stored result again, and must first get its own figures back."""

import math
from collections.abc import Iterable

from modex.core.errors import SolveError
from modex.core.forecast.result import Result
from modex.core.model.series import Series
from modex.core.text import _


def check_reproduced(result: Result, year: int, indices: Iterable[tuple[Series, float | None]]) -> None:
    for series, index in indices:
        stored = result.figures.column(series, range(year, year + 1)).indices[0]
        if stored is not None and index is not None and not math.isclose(index, stored, rel_tol=1e-7, abs_tol=1e-7):
            raise SolveError(
                _(
                    "The stored figures for {series} do not follow from the assumptions stored with them. "
                    "Run the forecast again.",
                    series=series,
                )
            )
