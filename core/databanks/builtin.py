"""The built-in databank `1979`, which has what the 1981 note prints and nothing else, and the weights of 2019."""

import csv
from functools import cache
from pathlib import Path

from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import Provenance, Publisher, Source, WeightsOrigin
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.figures import Column, Figures, column_of_levels
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix

BUILTIN = "1979"
_BASE_YEAR = 1979
WEIGHTS_OF_2019 = WeightsOrigin(Publisher.CEPII, year=2019)


@cache
def builtin_databank() -> Databank:
    return Databank(
        name=BUILTIN,
        base_year=_BASE_YEAR,
        trade=_read_trade("trade"),
        coefficients=FrozenDict((row["name"], float(row["value"])) for row in _read_rows("coefficients")),
        history=FrozenDict(),
        provenance=Provenance(sources=(Source(Publisher.NOTE_OF_1981),)),
        printed=_read_printed_history(),
    )


@cache
def trade_of_2019() -> TradeMatrix:
    """Manufactures, in thousands of US dollars, with Luxembourg added to Belgium.

    From the BACI flows in CEPII's Gravity database, version 202211, under the Etalab licence 2.0.
    """
    return _read_trade("trade-2019")


def _read_rows(name: str) -> list[dict[str, str]]:
    path = Path(__file__).parent / "data" / f"{name}.csv"
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def _read_trade(name: str) -> TradeMatrix:
    flows = []
    for row in _read_rows(name):
        flows.append(tuple(float(row[importer]) for importer in CODES))
    return TradeMatrix(tuple(flows))


def _read_printed_history() -> Figures:
    """Growth is as printed. Where it is illegible, it follows from the printed indices."""
    all_rows = _read_rows("norway")
    years = range(min(int(row["year"]) for row in all_rows), _BASE_YEAR + 1)
    columns = {}
    for variable in dict.fromkeys(row["variable"] for row in all_rows):
        rows = [row for row in all_rows if row["variable"] == variable]
        indices = {int(row["year"]): float(row["index"]) for row in rows}
        implied = column_of_levels(indices, years, _BASE_YEAR).growth
        growth = [float(row["growth"]) if row["growth"] else rate for row, rate in zip(rows, implied, strict=True)]
        columns[Series(variable, NORWAY)] = Column(tuple(indices.values()), tuple(growth))
    return Figures(years, FrozenDict(columns))
