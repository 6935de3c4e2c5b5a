"""Makes a databank from the analyst's files."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from modex.core.databanks.ameco import AMECO_ROWS, RECIPES, WITH_OIL_AND_GAS, Ameco, Recipe, last_outcome, series_in
from modex.core.databanks.ameco_file import AmecoFile, read_ameco
from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank, levels_in_years
from modex.core.databanks.history_file import read_download_history, read_history_file
from modex.core.databanks.provenance import Download, Provenance, Publisher, Source, WeightsOrigin
from modex.core.databanks.provenance_notes import UNDATED_AMECO
from modex.core.databanks.splicing import splice
from modex.core.databanks.store import name_to_save
from modex.core.databanks.trade_file import read_trade_file
from modex.core.errors import InputError
from modex.core.files.sdmx import Condition
from modex.core.frozen import FrozenDict
from modex.core.model.countries import NORWAY
from modex.core.model.download_file import SeriesFile
from modex.core.model.editions import FIRST_EDITION, Edition
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import Bilingual, _, printable


class HistoryFile(NamedTuple):
    name: str
    levels: dict[Series, dict[int, float]]


class DownloadedAmeco(NamedTuple):
    files: Sequence[AmecoFile]
    download: Download


class UsersTrade(NamedTuple):
    matrix: TradeMatrix
    origin: WeightsOrigin
    remarks: Sequence[Bilingual]


InputFile = HistoryFile | AmecoFile


def import_databank(
    name: str,
    paths: Sequence[Path],
    base_year: int | None = None,
    trade_file: Path | None = None,
    trade_year: int | None = None,
    downloaded: DownloadedAmeco | None = None,
    series_files: Sequence[SeriesFile] = (),
    trade_conditions: Sequence[Condition] = (),
) -> tuple[Databank, list[Bilingual]]:
    """The databank, and remarks on it. Later files override earlier ones, series by series. A download comes first."""
    name = name_to_save(name)
    files, remarks = _read_files(paths)
    downloads, download_remarks = read_series_files(series_files, FIRST_EDITION)
    files += downloads
    remarks += download_remarks
    if downloaded:
        databank = make_ameco_databank(name, [*downloaded.files, *files], base_year, downloaded.download)
    elif any(isinstance(file, AmecoFile) for file in files):
        databank = make_ameco_databank(name, files, base_year)
    else:
        databank, year_remarks = _make_users_databank(name, files, base_year)
        remarks += year_remarks
    sources = databank.provenance.sources
    if base_year is None and any(source.publisher is Publisher.AMECO and not source.season for source in sources):
        remarks.append(UNDATED_AMECO.format(year=databank.base_year + 1))
    if trade_file:
        trade = read_users_trade(trade_file, trade_year, trade_conditions)
        provenance = databank.provenance._replace(weights=trade.origin)
        databank = replace(databank, trade=trade.matrix, provenance=provenance)
        remarks += trade.remarks
    return databank, remarks


def read_series_files(requests: Sequence[SeriesFile], edition: Edition) -> tuple[list[HistoryFile], list[Bilingual]]:
    """Those of --series, which go on top of all other files."""
    files = []
    remarks = []
    for request in requests:
        levels, file_remarks = read_download_history(request, edition)
        files.append(HistoryFile(printable(request.path.name), levels))
        remarks += file_remarks
    return files, remarks


def read_users_trade(path: Path, year: int | None, conditions: Sequence[Condition] = ()) -> UsersTrade:
    trade = read_trade_file(path, year, conditions)
    return UsersTrade(trade.matrix, WeightsOrigin(Publisher.USER, printable(path.name), trade.year), trade.remarks)


def make_ameco_databank(
    name: str, files: Sequence[InputFile], base_year: int | None, download: Download | None = None
) -> Databank:
    """From AMECO's files and any of the user's, with the weights and coefficients of 1981."""
    ameco_files = useful_ameco_files(files)
    if base_year is None:
        base_year = last_outcome(ameco_files)
    years: set[int] = set()
    for file in ameco_files:
        years.update(*file.rows.values())
    check_base_year(base_year, years)
    ameco = Ameco(ameco_files, base_year)

    users_levels = _users_levels(files)
    levels = dict(ameco.levels)
    for series, given in users_levels.items():
        levels[series] = _extend_with_outlook(given, ameco.levels.get(series, {}), base_year)
    check_for_lacking_files(levels, base_year, RECIPES)

    taken = [series for series in ameco.levels if series not in users_levels]
    unsuitable = [series for series in WITH_OIL_AND_GAS if base_year not in users_levels.get(series, {})]
    provenance = Provenance(
        sources=(ameco.record(taken, unsuitable, download), *_record_users_files(files)),
        borrowed_outlook=tuple(series for series, given in users_levels.items() if levels[series] != given),
    )
    through_base_year = {series: by_year for series, by_year in levels.items() if base_year in by_year}
    return replace(
        _make_databank(name, base_year, levels, provenance),
        outlook=levels_in_years(through_base_year, range(base_year + 1, 10_000)),
        dollar_rate=FrozenDict(ameco.kroner_per_unit("US")),
    )


def useful_ameco_files(files: Sequence[InputFile]) -> list[AmecoFile]:
    useful = [file for file in files if isinstance(file, AmecoFile) and any(file.rows.values())]
    if not useful:
        raise InputError(
            _(
                "The AMECO files have none of the series that MODEX uses. "
                "Include AMECO6.TXT, AMECO7.TXT, AMECO9.TXT and AMECO13.TXT."
            )
        )
    return useful


def _read_files(paths: Sequence[Path]) -> tuple[list[InputFile], list[Bilingual]]:
    files: list[InputFile] = []
    remarks: list[Bilingual] = []
    for path in paths:
        ameco_files, file_remarks = read_ameco(path, AMECO_ROWS)
        files += ameco_files
        if not ameco_files:
            levels, file_remarks = read_history_file(path)
            files.append(HistoryFile(printable(path.name), levels))
        remarks += file_remarks
    return files, remarks


def _make_users_databank(
    name: str, files: Sequence[InputFile], base_year: int | None
) -> tuple[Databank, list[Bilingual]]:
    levels = _users_levels(files)
    years: set[int] = set().union(*levels.values())
    if base_year is None:
        base_year = max(years)
    check_base_year(base_year, years)
    remarks = []
    if base_year < max(years):
        remarks.append(_("The years after the base year {year} are left out.", year=base_year))
    return _make_databank(name, base_year, levels, Provenance(_record_users_files(files))), remarks


def _make_databank(
    name: str, base_year: int, levels: Mapping[Series, Mapping[int, float]], provenance: Provenance
) -> Databank:
    published = builtin_databank()
    history = levels_in_years(levels, range(base_year + 1))
    return Databank(name, base_year, published.trade, published.coefficients, history, provenance)


def _extend_with_outlook(given: dict[int, float], ameco: dict[int, float], base_year: int) -> dict[int, float]:
    """The analyst's history says nothing of the years ahead, so it leaves AMECO's view of them standing."""
    if base_year not in given:
        return given
    ahead = {year: level for year, level in ameco.items() if year >= base_year}
    return splice({"given": given, "ameco": ahead}, base_year).levels | given


def _find_suppliers(files: Sequence[InputFile]) -> dict[Series, InputFile]:
    """The last file that has each series."""
    suppliers: dict[Series, InputFile] = {}
    for file in files:
        in_file = series_in(file) if isinstance(file, AmecoFile) else list(file.levels)
        suppliers |= dict.fromkeys(in_file, file)
    return suppliers


def _users_levels(files: Sequence[InputFile]) -> dict[Series, dict[int, float]]:
    suppliers = _find_suppliers(files)
    return {series: file.levels[series] for series, file in suppliers.items() if isinstance(file, HistoryFile)}


def _record_users_files(files: Sequence[InputFile]) -> tuple[Source, ...]:
    suppliers = _find_suppliers(files)
    sources = []
    for file in files:
        if isinstance(file, HistoryFile):
            in_file = [series for series in FIRST_EDITION.observed_series if series in file.levels]
            taken = tuple(series for series in in_file if suppliers[series] is file)
            overridden = tuple(series for series in in_file if isinstance(suppliers[series], AmecoFile))
            sources.append(Source(Publisher.USER, (file.name,), series=taken, overridden=overridden))
    return tuple(sources)


def check_base_year(base_year: int, years: set[int]) -> None:
    if base_year not in years:
        raise InputError(
            _(
                "The base year must be a year of the history, {years}, not {year}.",
                years=span(min(years), max(years)),
                year=base_year,
            )
        )


def check_for_lacking_files(levels: Mapping[Series, object], base_year: int, recipes: Mapping[str, Recipe]) -> None:
    found = {series.variable for series in levels if series.country != NORWAY}
    lacking = [variable for variable in recipes if variable not in found]
    if lacking:
        raise InputError(
            _(
                "The AMECO files have no figures for {variables} up to {year}. Include {files}.",
                variables=", ".join(lacking),
                year=base_year,
                files=", ".join(dict.fromkeys(recipes[variable].file for variable in lacking)),
            )
        )
