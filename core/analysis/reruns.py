"""A shift, an explanation and a fan solve a stored result again, and must first get its own figures back."""

import math
from collections.abc import Iterable

from modex.core.errors import SolveError
from modex.core.forecast.result import Result
from modex.core.model.series import Series
from modex.core.text import Text

_NOT_REPRODUCED = Text(
    "De lagrede tallene for {series} følger ikke av forutsetningene som er lagret med dem. Kjør prognosen på nytt.",
    "The stored figures for {series} do not follow from the assumptions stored with them. Run the forecast again.",
)


def check_reproduced(result: Result, year: int, indices: Iterable[tuple[Series, float | None]]) -> None:
    for series, index in indices:
        stored = result.figures.column(series, range(year, year + 1)).indices[0]
        if stored is not None and index is not None and not math.isclose(index, stored, rel_tol=1e-7, abs_tol=1e-7):
            raise SolveError(_NOT_REPRODUCED.format(series=series))
