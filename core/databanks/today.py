"""Makes the databank of the revised equations, from AMECO, StatBank and the user's own series. It is not estimated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from modex.core.databanks.ameco import AMECO_ROWS, NORWAYS_LABOUR_COSTS, RECIPES, REVISED_RECIPES, Ameco, last_outcome
from modex.core.databanks.ameco_file import AmecoFile, read_ameco
from modex.core.databanks.builtin import WEIGHTS_OF_2019, builtin_databank, trade_of_2019
from modex.core.databanks.databank import Databank, levels_in_years
from modex.core.databanks.history_file import read_history_file
from modex.core.databanks.importing import (
    HistoryFile,
    UsersTrade,
    check_base_year,
    check_for_lacking_files,
    read_series_files,
    useful_ameco_files,
)
from modex.core.databanks.norway import Norway
from modex.core.databanks.provenance import Download, Good, Provenance, Publisher, Source, StandIn
from modex.core.databanks.splicing import splice
from modex.core.databanks.statbank import FORECASTS, NATIONAL_ACCOUNTS, StatbankFile, StatbankTable, TableSpec
from modex.core.databanks.statbank_file import read_statbank
from modex.core.databanks.store import TODAY
from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.download_file import SeriesFile
from modex.core.model.editions import HELPER_COEFFICIENTS, REVISED_EDITION
from modex.core.model.series import CAPACITY, EXPORT_PRICE, EXPORT_VOLUME, Series, name_series
from modex.core.text import Bilingual, _, listed, printable, quoted

_OWN = "own"
_PUBLISHED = "published"

LevelsBySeries = dict[Series, dict[int, float]]


@dataclass
class Sources:
    """What has been read or downloaded so far."""

    ameco: list[AmecoFile] = field(default_factory=list)
    ameco_download: Download | None = None
    statbank: list[StatbankFile] = field(default_factory=list)
    own: list[HistoryFile] = field(default_factory=list)
    remarks: list[Bilingual] = field(default_factory=list)

    def are_complete(self) -> bool:
        """A table that is there must be whole, which is best found out before anything is downloaded."""
        tables = [self.table(spec) for spec in (NATIONAL_ACCOUNTS, FORECASTS)]
        return bool(self.ameco) and all(tables)

    def table(self, spec: TableSpec) -> StatbankTable | None:
        files = [file for file in self.statbank if file.number == spec.number]
        return StatbankTable(spec, files) if files else None


def read_sources(paths: Sequence[Path], series_files: Sequence[SeriesFile] = ()) -> Sources:
    """Each file is known by its content. A folder may hold AMECO's and StatBank's."""
    sources = Sources()
    for path in paths:
        if path.is_dir():
            _read_folder(path, sources)
        elif not _read_publishers_file(path, sources):
            levels, remarks = read_history_file(path, REVISED_EDITION)
            sources.own.append(HistoryFile(printable(path.name), levels))
            sources.remarks += remarks
    downloads, remarks = read_series_files(series_files, REVISED_EDITION)
    sources.own += downloads
    sources.remarks += remarks
    return sources


def make_revised_databank(
    sources: Sources, name: str = TODAY, base_year: int | None = None, trade: UsersTrade | None = None
) -> Databank:
    """The base year is by default the last with an outcome in both AMECO and the national accounts."""
    ameco_files = useful_ameco_files(sources.ameco)
    accounts = sources.table(NATIONAL_ACCOUNTS)
    if accounts is None:
        raise InputError(_("StatBank's table 09189 is not among the files."))
    if base_year is None:
        base_year = min(last_outcome(ameco_files), accounts.last_year)
    _check_base_year(base_year, ameco_files, accounts)
    ameco = Ameco(ameco_files, base_year, REVISED_RECIPES)
    foreign = {series: levels for series, levels in ameco.levels.items() if series.country != NORWAY}
    norway = Norway(accounts, sources.table(FORECASTS), ameco)
    published = foreign | norway.levels
    for series in (EXPORT_VOLUME, EXPORT_PRICE):  # their later years are what the forecast is compared with
        published[series] = {year: level for year, level in published[series].items() if year <= base_year}
    levels, own_records = _lay_own_series_on_top(published, sources.own, base_year)
    _check_for_lacking_series(levels, ameco, base_year)

    own = [series for record in own_records for series in record.series]
    ameco_record = ameco.record([series for series in foreign if series not in own], (), sources.ameco_download)
    provenance = Provenance(
        sources=(
            ameco_record,
            *norway.records([series for series in norway.levels if series not in own]),
            *own_records,
        ),
        weights=trade.origin if trade else WEIGHTS_OF_2019,
        good=Good.USERS_OWN if EXPORT_VOLUME in own or EXPORT_PRICE in own else Good.TRADITIONAL,
        official=norway.official_growth(),
    )
    through_base_year = {series: by_year for series, by_year in levels.items() if base_year in by_year}
    return Databank(
        name=name,
        base_year=base_year,
        trade=trade.matrix if trade else trade_of_2019(),
        coefficients=starting_coefficients(),
        history=levels_in_years(levels, range(base_year + 1)),
        provenance=provenance,
        outlook=levels_in_years(through_base_year, range(base_year + 1, 10_000)),
        dollar_rate=FrozenDict(ameco.kroner_per_unit("US")),
        edition=REVISED_EDITION.name,
    )


def starting_coefficients() -> Coefficients:
    """Those of 1981 in the revised form: each price's elasticities are scaled to sum to 1, and capacity is left out."""
    values = dict.fromkeys(REVISED_EDITION.coefficient_symbols, 0.0) | dict(builtin_databank().coefficients)
    for code in CODES:
        total = values[f"A1.{code}"] + values[f"A2.{code}"]
        values[f"A1.{code}"] /= total
        values[f"A2.{code}"] /= total
    for helpers, norways in HELPER_COEFFICIENTS.items():
        values[norways] = values[helpers]
    return FrozenDict(values | {"ETAX": 0.0, "ETAK": 0.0})


def _read_publishers_file(path: Path, sources: Sources) -> bool:
    """Whether it is one."""
    table = read_statbank(path)
    if table:
        sources.statbank.append(table)
        return True
    files, remarks = read_ameco(path, AMECO_ROWS)
    sources.ameco += files
    sources.remarks += remarks
    return bool(files)


def _read_folder(folder: Path, sources: Sources) -> None:
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file() and not path.name.startswith("."))
    except OSError as error:
        message = _("Could not read {path}: {cause}.", path=printable(str(folder)), cause=error.strerror)
        raise InputError(message) from error
    others = [quoted(path.name) for path in paths if not _read_publishers_file(path, sources)]
    if len(others) == len(paths):
        message = _("{folder}: There are no files from AMECO or StatBank here. Name your own files one by one.")
        raise InputError(message.format(folder=printable(str(folder))))
    if others:
        message = _("{folder}: Not read, as they are not from AMECO or StatBank: {names}.")
        sources.remarks.append(message.format(folder=printable(str(folder)), names=listed(others)))


def _check_base_year(base_year: int, ameco_files: Sequence[AmecoFile], accounts: StatbankTable) -> None:
    in_ameco: set[int] = set()
    for file in ameco_files:
        in_ameco.update(*file.rows.values())
    in_both = {year for year in in_ameco if year in accounts.row(*NATIONAL_ACCOUNTS.rows[0])}
    if not in_both:
        raise InputError(_("AMECO and table 09189 have no year in common. Fetch them again, with every year."))
    check_base_year(base_year, in_both)


def _lay_own_series_on_top(
    published: LevelsBySeries, files: Sequence[HistoryFile], base_year: int
) -> tuple[LevelsBySeries, list[Source]]:
    """A series of the user's holds in the years that it has. Before and after them it grows as the published one."""
    suppliers = {series: file for file in files for series in file.levels}
    levels = dict(published)
    records = []
    for file in files:
        taken = [series for series in REVISED_EDITION.observed_series if suppliers.get(series) is file]
        stand_ins = []
        for series in taken:
            spliced = splice({_OWN: file.levels[series], _PUBLISHED: published.get(series, {})}, base_year)
            if _OWN not in spliced.sources.values():
                raise _no_growth_to_use(file, series, base_year)
            levels[series] = spliced.levels
            for candidate, stretch in groupby(spliced.sources, spliced.sources.__getitem__):
                years = list(stretch)
                if candidate == _PUBLISHED:
                    stand_ins.append(StandIn(series, years[0], years[-1], ""))
        records.append(Source(Publisher.USER, (file.name,), series=tuple(taken), stand_ins=tuple(stand_ins)))
    return levels, records


def _no_growth_to_use(file: HistoryFile, series: Series, base_year: int) -> InputError:
    return InputError(
        _(
            "{file}: {series} needs levels for at least two years that join up with the base year {year}.",
            file=file.name,
            series=series,
            year=base_year,
        )
    )


def _check_for_lacking_series(levels: Mapping[Series, Mapping[int, float]], ameco: Ameco, base_year: int) -> None:
    check_for_lacking_files(levels, base_year, REVISED_RECIPES)
    if not ameco.row(NORWAYS_LABOUR_COSTS):
        message = _("The AMECO files lack Norway's unit labour costs, {code}. Include {file}.")
        raise InputError(message.format(code=NORWAYS_LABOUR_COSTS, file=RECIPES["V"].file))
    needed = [series for series in REVISED_EDITION.observed_series if series != CAPACITY]
    lacking = [series for series in needed if base_year not in levels.get(series, {})]
    if lacking:
        raise InputError(
            _(
                "The sources have no figure for {series} in {year}. "
                "Choose another --base-year, or give those series in a file of your own.",
                series=name_series(lacking),
                year=base_year,
            )
        )
