"""Makes a databank from the analyst's files."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from modex.core.databanks.ameco import AMECO_ROWS, FORECAST_COLUMNS, RECIPES, Ameco, series_in
from modex.core.databanks.ameco_file import AmecoFile, read_ameco
from modex.core.databanks.builtin import COEFFICIENTS_OF_1981, WEIGHTS_OF_1981, builtin_databank
from modex.core.databanks.databank import Databank, Levels
from modex.core.databanks.history_file import read_history_file
from modex.core.databanks.splicing import splice
from modex.core.databanks.store import name_to_save
from modex.core.databanks.trade_file import TradeFile, read_trade_file
from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import NORWAY
from modex.core.model.series import OBSERVED_SERIES, Series, name_series
from modex.core.numbers import span
from modex.core.text import Bilingual, _

_WITH_OIL_AND_GAS = (Series("XEN", NORWAY), Series("PE", NORWAY))


class HistoryFile(NamedTuple):
    name: str
    levels: dict[Series, dict[int, float]]


Source = HistoryFile | AmecoFile


def import_databank(
    name: str,
    files: Sequence[Path],
    base_year: int | None = None,
    trade_file: Path | None = None,
    trade_year: int | None = None,
    downloaded: Sequence[AmecoFile] = (),
) -> tuple[Databank, list[Bilingual]]:
    """The databank, and remarks on it. Later files override earlier ones, series by series. A download comes first."""
    name = name_to_save(name)
    sources, remarks = _read_sources(files)
    databank, own_remarks = make_databank(name, [*downloaded, *sources], base_year)
    remarks += own_remarks
    if trade_file:
        trade = read_trade_file(trade_file, trade_year)
        databank, remarks = _with_trade(databank, trade, trade_file.name), remarks + trade.remarks
    return databank, remarks


def _read_sources(files: Sequence[Path]) -> tuple[list[Source], list[Bilingual]]:
    sources: list[Source] = []
    remarks: list[Bilingual] = []
    for path in files:
        ameco, own_remarks = read_ameco(path, AMECO_ROWS)
        sources += ameco
        if not ameco:
            levels, own_remarks = read_history_file(path)
            sources.append(HistoryFile(path.name, levels))
        remarks += own_remarks
    return sources, remarks


def make_databank(name: str, sources: Sequence[Source], base_year: int | None) -> tuple[Databank, list[Bilingual]]:
    """With the weights and coefficients of 1981."""
    if any(isinstance(source, AmecoFile) for source in sources):
        return _with_ameco(name, sources, base_year)
    own = [source for source in sources if isinstance(source, HistoryFile)]
    levels = {series: one for file in own for series, one in file.levels.items()}
    years = {year for one in levels.values() for year in one}
    base_year = _checked_base_year(max(years) if base_year is None else base_year, years)
    notes = [_("History from {files}.", files=", ".join(file.name for file in own))]
    if len(own) > 1:
        notes += _origins(own, _suppliers(own))
    remarks = (
        [_("The years after the base year {year} are left out.", year=base_year)] if base_year < max(years) else []
    )
    return _databank(name, base_year, levels, notes), remarks


def _with_trade(databank: Databank, trade: TradeFile, file: str) -> Databank:
    note = (_("Weights from {file}, the trade of {year}.") if trade.year else _("Weights from {file}.")).format(
        file=file, year=trade.year
    )
    notes, caveats = (
        tuple(note if one == WEIGHTS_OF_1981 else one for one in texts) for texts in (databank.notes, databank.caveats)
    )
    return replace(databank, trade=trade.matrix, notes=notes, caveats=caveats)


def _with_ameco(name: str, sources: Sequence[Source], base_year: int | None) -> tuple[Databank, list[Bilingual]]:
    files = [source for source in sources if isinstance(source, AmecoFile) and any(source.rows.values())]
    if not files:
        raise InputError(
            _(
                "The AMECO files have none of the series that MODEX uses. "
                "Include AMECO6.TXT, AMECO7.TXT, AMECO9.TXT and AMECO13.TXT."
            )
        )
    last_years = sorted({file.last_year for file in files})
    last_outcome = last_years[0] - FORECAST_COLUMNS
    years = {year for file in files for levels in file.rows.values() for year in levels}
    base_year = _checked_base_year(last_outcome if base_year is None else base_year, years)
    ameco = Ameco(files, base_year)

    suppliers = _suppliers(sources)
    own = {series: file.levels[series] for series, file in suppliers.items() if isinstance(file, HistoryFile)}
    extended = {series: _with_outlook(one, ameco.levels.get(series, {}), base_year) for series, one in own.items()}
    levels = ameco.levels | extended
    _check_for_lacking_files(levels, base_year)

    from_ameco = [series for series in ameco.levels if series not in own]
    notes = [
        _(
            "History and outlook from the European Commission's AMECO, with columns to {year}: {files}.",
            year=last_years[-1],
            files=", ".join(dict.fromkeys(file.name for file in files)),
        ),
        *ameco.notes(from_ameco),
        *_origins(sources, suppliers),
    ]
    if borrowed := [series for series in own if extended[series] != own[series]]:
        notes.append(
            _("Where your own figures end, the outlook grows as in AMECO: {series}.", series=name_series(borrowed))
        )
    if len(last_years) > 1:
        notes.append(
            _(
                "The AMECO files end in different years ({years}), so they are probably of different editions.",
                years=", ".join(map(str, last_years)),
            )
        )
    caveats = [
        _(
            "AMECO's series are for all goods or the whole economy, not manufactures. "
            "Prices are in kroner, currency moves included."
        ),
        *ameco.lacking_codes(from_ameco),
    ]
    if lacking := [series for series in _WITH_OIL_AND_GAS if base_year not in own.get(series, {})]:
        caveats.append(
            _(
                "Norway's exports in AMECO include oil and gas, so it does not supply {series}. "
                "Norway's two equations start at rest until you lay your own XEN, PE and KAP on top, as a later file "
                "in the same import.",
                series=name_series(lacking),
            )
        )
    if base_year > last_outcome:
        caveats.append(
            _(
                "The base year {year} is among AMECO's last three columns, so the history may include forecasts.",
                year=base_year,
            )
        )
    databank = replace(
        _databank(name, base_year, levels, [*notes, *caveats]),
        outlook=_in_years({series: one for series, one in levels.items() if base_year in one}, base_year + 1, 9999),
        dollar_rate=FrozenDict(ameco.kroner_per_unit("US")),
        caveats=(*caveats, WEIGHTS_OF_1981),
    )
    return databank, []


def _databank(
    name: str, base_year: int, levels: Mapping[Series, Mapping[int, float]], notes: list[Bilingual]
) -> Databank:
    note_of_1981 = builtin_databank()
    history = _in_years(levels, 0, base_year)
    all_notes = (*notes, WEIGHTS_OF_1981, COEFFICIENTS_OF_1981)
    return Databank(
        name, base_year, note_of_1981.trade, note_of_1981.coefficients, history, all_notes, caveats=(WEIGHTS_OF_1981,)
    )


def _in_years(levels: Mapping[Series, Mapping[int, float]], first: int, last: int) -> FrozenDict[Series, Levels]:
    cut = {series: FrozenDict((y, one[y]) for y in one if first <= y <= last) for series, one in levels.items()}
    return FrozenDict((series, one) for series, one in cut.items() if one)


def _with_outlook(own: dict[int, float], ameco: dict[int, float], base_year: int) -> dict[int, float]:
    """The analyst's history says nothing of the years ahead, so it leaves AMECO's view of them standing."""
    if base_year not in own:
        return own
    ahead = {year: level for year, level in ameco.items() if year >= base_year}
    return splice({"own": own, "ameco": ahead}, base_year).levels | own


def _series_of(source: Source) -> Iterable[Series]:
    return series_in(source) if isinstance(source, AmecoFile) else source.levels


def _suppliers(sources: Sequence[Source]) -> dict[Series, Source]:
    return {series: source for source in sources for series in _series_of(source)}


def _origins(sources: Sequence[Source], suppliers: Mapping[Series, Source]) -> list[Bilingual]:
    notes = []
    for file in sources:
        if isinstance(file, HistoryFile):
            held = [series for series in OBSERVED_SERIES if series in file.levels]
            if kept := [series for series in held if suppliers[series] is file]:
                notes.append(_("From {file}: {series}.", file=file.name, series=name_series(kept)))
            if lost := [series for series in held if isinstance(suppliers[series], AmecoFile)]:
                notes.append(
                    _(
                        "Not taken from {file}, since a later file has them: {series}.",
                        file=file.name,
                        series=name_series(lost),
                    )
                )
    return notes


def _checked_base_year(base_year: int, years: set[int]) -> int:
    if base_year not in years:
        held = span(min(years), max(years))
        raise InputError(f"The base year must be a year of the history, {held}, not {base_year}.")
    return base_year


def _check_for_lacking_files(levels: Mapping[Series, object], base_year: int) -> None:
    held = {series.variable for series in levels if series.country != NORWAY}
    if lacking := [variable for variable in RECIPES if variable not in held]:
        files = ", ".join(dict.fromkeys(RECIPES[variable].file for variable in lacking))
        raise InputError(
            _(
                "The AMECO files have no figures for {variables} up to {year}. Include {files}.",
                variables=", ".join(lacking),
                year=base_year,
                files=files,
            )
        )
