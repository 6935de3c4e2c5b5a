"""Makes a databank from the analyst's files."""

from collections.abc import Sequence
from pathlib import Path

from modex.core.databanks.builtin import COEFFICIENTS_OF_1981, WEIGHTS_OF_1981, builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.databanks.store import databank_name
from modex.core.errors import InputError
from modex.core.files.history import read_history_file
from modex.core.files.trade import read_trade_file
from modex.core.frozen import Frozen
from modex.core.model.series import OBSERVED_SERIES, Series, name_series
from modex.core.text import Text

_HISTORY_FROM = Text("Historie fra {files}.", "History from {files}.")
_WEIGHTS_FROM = Text("Vekter fra {file}.", "Weights from {file}.")
_LATER_YEARS = Text("Årene etter basisåret {year} er utelatt.", "The years after the base year {year} are left out.")
_NO_BASE_YEAR = Text(
    "Uten tall for {year}: {series}. Likninger som trenger dem, starter i ro.",
    "No figure for {year}: {series}. Equations that need them start at rest.",
)


def import_databank(
    name: str,
    files: Sequence[Path],
    base_year: int | None = None,
    trade_file: Path | None = None,
    trade_year: int | None = None,
) -> tuple[Databank, list[Text]]:
    """The databank, and remarks on it. Later files override earlier ones, series by series."""
    name = databank_name(name)
    history: dict[Series, dict[int, float]] = {}
    remarks: list[Text] = []
    for path in files:
        own, own_remarks = read_history_file(path)
        history |= own
        remarks += own_remarks

    years = {year for levels in history.values() for year in levels}
    base_year = max(years) if base_year is None else base_year
    if base_year not in years:
        raise InputError(f"The base year must be a year of the history, {min(years)}-{max(years)}, not {base_year}.")
    if base_year < max(years):
        remarks.append(_LATER_YEARS.format(year=base_year))
    if lacking := [series for series in OBSERVED_SERIES if base_year not in history.get(series, {})]:
        remarks.append(_NO_BASE_YEAR.format(year=base_year, series=name_series(lacking)))

    trade, weights_note = builtin_databank().trade, WEIGHTS_OF_1981
    if trade_file:
        trade, trade_remarks = read_trade_file(trade_file, trade_year)
        weights_note = _WEIGHTS_FROM.format(file=trade_file.name)
        remarks += trade_remarks

    kept = {
        series: Frozen((year, level) for year, level in levels.items() if year <= base_year)
        for series, levels in history.items()
        if min(levels) <= base_year
    }
    notes = (_HISTORY_FROM.format(files=", ".join(path.name for path in files)), weights_note, COEFFICIENTS_OF_1981)
    return Databank(name, base_year, trade, builtin_databank().coefficients, Frozen(kept), notes), remarks
