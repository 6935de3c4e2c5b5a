"""The built-in databank `1979`: what the 1981 note prints, and nothing else."""

import csv
from functools import cache
from pathlib import Path

from modex.core.databanks.databank import Databank
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.figures import Column, Figures, column_of_levels
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.text import _

BUILTIN = "1979"
_BASE_YEAR = 1979

WEIGHTS_OF_1981 = _("The weights are those of the 1981 note.")
COEFFICIENTS_OF_1981 = _("The coefficients are as published in 1981.")


@cache
def builtin_databank() -> Databank:
    return Databank(
        name=BUILTIN,
        base_year=_BASE_YEAR,
        trade=TradeMatrix(tuple(tuple(float(row[code]) for code in CODES) for row in _rows("trade"))),
        coefficients=FrozenDict((row["name"], float(row["value"])) for row in _rows("coefficients")),
        history=FrozenDict(),
        notes=(
            _(
                "The history is Norway's figures for 1976-79, as the note prints them. "
                "They are shown, but every equation starts at rest."
            ),
            WEIGHTS_OF_1981,
            COEFFICIENTS_OF_1981,
        ),
        printed=_printed_history(),
    )


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((Path(__file__).parent / "data" / f"{name}.csv").read_text("utf-8").splitlines()))


def _printed_history() -> Figures:
    """Growth is as printed. Where it is illegible, it follows from the printed indices."""
    rows = _rows("norway")
    years = range(min(int(row["year"]) for row in rows), _BASE_YEAR + 1)
    columns = {}
    for variable in dict.fromkeys(row["variable"] for row in rows):
        own = [row for row in rows if row["variable"] == variable]
        indices = {int(row["year"]): float(row["index"]) for row in own}
        implied = column_of_levels(indices, years, _BASE_YEAR).growth
        growth = (float(row["growth"]) if row["growth"] else rate for row, rate in zip(own, implied, strict=True))
        columns[Series(variable, NORWAY)] = Column(tuple(indices.values()), tuple(growth))
    return Figures(years, FrozenDict(columns))
