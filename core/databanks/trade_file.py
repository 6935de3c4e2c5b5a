"""Reads a trade file: a square matrix, or one flow in each row."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, TypeVar

from modex.core.collector import collector_paused
from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import heading, headings, year_in
from modex.core.files.notation import could_be_thousands, is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.model.countries import CODES, find_country, nearest_country, not_a_country
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import Bilingual, _, joined, listed, quoted, verbatim

Pair = tuple[str, str]  # exporter, importer
_Year = TypeVar("_Year", int, None)

_code = lru_cache(maxsize=1024)(find_country)  # a file repeats a few names thousands of times

_PAIRS = [(exporter, importer) for exporter in CODES for importer in CODES if exporter != importer]
_HIGHEST = 1e100  # keeps the sums finite
_PLAIN = re.compile(r"[0-9]{1,99}(\.[0-9]+)?")
_NAMES_IMPORTERS = re.compile(r"import|til\b|to\b")
_CROSSED_OUT = ("-", "–", "—", "−", ".", "x", "X")

_EXPECTED = _("the header exporter and the 15 countries, or year,exporter,importer,trade")
_NO_EXPORTERS = _("No column names the exporters. Expected them to the left of the figures.")


class _Flow(NamedTuple):
    exporter: Cell
    importer: Cell
    amount: Cell

    def strangers(self) -> list[Cell]:
        """Its labels that name none of the 15 countries."""
        return [cell for cell in (self.exporter, self.importer) if not _code(cell.text)]


class _SortedOut(NamedTuple):
    inside: dict[Pair, _Flow]  # between two of the 15 countries
    outside: list[_Flow]  # those that name some other
    with_own_trade: list[str]


class TradeFile(NamedTuple):
    matrix: TradeMatrix
    year: int | None  # unknown for a matrix without one
    remarks: list[Bilingual]


class TradeYears(NamedTuple):
    matrices: dict[int, TradeMatrix]  # in the order of the years
    remarks: list[Bilingual]


def read_trade_file(path: Path, year: int | None = None) -> TradeFile:
    """The trade among the 15 countries in that year, or else in the file's last."""
    table = read_table(path, Form(_is_header, _EXPECTED))
    year, rows = _rows_of_year(table, year)
    return TradeFile(_matrices(table, {None: rows})[0], year, table.findings.remarks)


@collector_paused()
def read_trade_years(path: Path) -> TradeYears:
    """The trade among the 15 countries in every year of the file."""
    table = read_table(path, Form(_is_header, _EXPECTED))
    column = table.find_column("year")
    if column is None:
        table.findings.stop(
            _(
                "The file holds one matrix without a year. Expected several years, under the header "
                "year,exporter,importer,trade."
            ),
            table.header.first,
        )
    by_year = _rows_by_year(table, column)
    return TradeYears(dict(zip(by_year, _matrices(table, by_year), strict=True)), table.findings.remarks)


def _matrices(table: FileTable, by_year: Mapping[_Year, list[Row]]) -> list[TradeMatrix]:
    """Messages that point to no cell name the year, where one is given."""
    findings, is_long = table.findings, _is_long(table.header)
    flows = (
        _long_flows(table, by_year.values()) if is_long else [_square_flows(table, rows) for rows in by_year.values()]
    )
    sorted_out = [_sorted_out(table, own) for own in flows]
    _remark_on_what_is_left_out(table, sorted_out)
    is_plain = _is_plain([flow.amount for year in sorted_out for flow in year.inside.values()])
    all_amounts = []
    for year, (inside, outside, __) in zip(by_year, sorted_out, strict=True):
        cells = {pair: inside[pair].amount for pair in _PAIRS if pair in inside}
        amounts = {pair: float(cell.text) if is_plain else _amount(table, pair, cell) for pair, cell in cells.items()}
        _check_for_missing_flows(table, amounts, outside, year)
        all_amounts.append(amounts)
    findings.check()
    matrices = [
        TradeMatrix(tuple(tuple(amounts.get((row, column)) or 0.0 for column in CODES) for row in CODES))
        for amounts in all_amounts
    ]
    for year, matrix in zip(by_year, matrices, strict=True):
        if all(row.count(0) == 1 for row in matrix.flows):  # everyone sells everywhere
            continue
        try:
            _weights = matrix.competitor_weights  # refuses a country without rivals, while the file can be named
        except InputError as error:
            findings.fault(_of_year(error.text, year))
    findings.check()
    return matrices


def _of_year(message: Bilingual, year: int | None) -> Bilingual:
    return message if year is None else joined([verbatim(str(year)), message], ": ")


def _is_header(row: Row) -> bool:
    return _is_long(row) or sum(find_country(cell.text) is not None for cell in row.cells.values()) > 3


def _is_long(header: Row) -> bool:
    return {"exporter", "importer"} <= headings(header)


def _rows_of_year(table: FileTable, year: int | None) -> tuple[int | None, list[Row]]:
    findings, column = table.findings, table.find_column("year")
    if column is None:
        if year is not None:
            findings.remark(
                _("The file holds one matrix without a year, so the year {year} selects nothing.", year=year)
            )
        return None, table.rows
    by_year = _rows_by_year(table, column)
    first, last = min(by_year), max(by_year)
    years = span(first, last) if len(by_year) > last - first else listed(map(str, sorted(by_year)))
    if year is None:
        year = last
        findings.remark(_("The file covers {years}. Using the last year, {year}.", years=years, year=year))
    if year not in by_year:
        findings.stop(_("The file has no trade for {year}. Its years are {years}.", year=year, years=years))
    return year, by_year[year]


def _rows_by_year(table: FileTable, column: int) -> dict[int, list[Row]]:
    by_year: dict[int, list[Row]] = {}
    for __, rows in groupby(table.rows, lambda row: row.cell(column).text):
        run = list(rows)
        with table.findings.at(run[0].cell(column)):
            by_year.setdefault(year_in(run[0].cell(column)), []).extend(run)
    if not by_year:
        table.findings.check()
    return dict(sorted(by_year.items()))


def _long_flows(table: FileTable, years: Iterable[list[Row]]) -> list[list[_Flow]]:
    exporter, importer, amount = table.column("exporter"), table.column("importer"), table.column("trade", "value")
    table.remark_on_other_columns({exporter, importer, amount, table.find_column("year")})
    return [[_Flow(row.cell(exporter), row.cell(importer), row.cell(amount)) for row in rows] for rows in years]


def _square_flows(table: FileTable, rows: list[Row]) -> list[_Flow]:
    named = Counter(cell.column for row in rows for cell in row.cells.values() if find_country(cell.text))
    if not named:
        table.findings.stop(_NO_EXPORTERS, rows[0].first)
    column = max(named, key=named.__getitem__)
    corner = table.header.cell(column)
    if find_country(corner.text):
        table.findings.stop(_NO_EXPORTERS, corner)
    if _NAMES_IMPORTERS.match(heading(corner)):
        table.findings.stop(
            _(
                "{text} suggests that the rows are importers. Expected exporters in the rows, under the heading "
                "exporter.",
                text=quoted(corner.text),
            ),
            corner,
        )
    importers = [cell for cell in table.header.cells.values() if cell.column > column or find_country(cell.text)]
    return [_Flow(row.cell(column), importer, row.cell(importer.column)) for row in rows for importer in importers]


def _sorted_out(table: FileTable, flows: list[_Flow]) -> _SortedOut:
    inside: dict[Pair, _Flow] = {}
    outside, with_own_trade = [], []
    for flow in flows:
        exporter, importer = _code(flow.exporter.text), _code(flow.importer.text)
        if not (exporter and importer):
            outside.append(flow)
        elif exporter == importer:
            if flow.amount.text not in _CROSSED_OUT and table.number(flow.amount):
                with_own_trade.append(exporter)
        elif (earlier := inside.setdefault((exporter, importer), flow)) is not flow:
            _check_agreement(table, (exporter, importer), earlier, flow)
    return _SortedOut(inside, outside, with_own_trade)


def _remark_on_what_is_left_out(table: FileTable, years: list[_SortedOut]) -> None:
    for remark in _left_out(flow for year in years for flow in year.outside):
        table.findings.remark(remark)
    if with_own_trade := [code for year in years for code in year.with_own_trade]:
        table.findings.remark(
            _("A country's trade with itself is left out: {names}.", names=listed(with_own_trade, len(CODES)))
        )


def _check_agreement(table: FileTable, pair: Pair, earlier: _Flow, flow: _Flow) -> None:
    if not table.differ(earlier.amount, flow.amount):
        return
    # The note's AU, GE and SV are the ISO codes of Australia, Georgia and El Salvador.
    for code, other, label in zip(pair, earlier, flow, strict=False):
        if other.text.casefold() != label.text.casefold():
            table.findings.fault(
                _(
                    "Both {other} and {text} mean {code} in MODEX. Remove one, or use three-letter ISO codes.",
                    other=quoted(other.text),
                    text=quoted(label.text),
                    code=code,
                ),
                label,
            )
            return
    texts = {"text": quoted(flow.amount.text), "other": quoted(earlier.amount.text)}
    place = table.findings.place(earlier.amount)
    table.findings.fault(
        _(
            "The trade from {exporter} to {importer} is {text}, but {other} in {place}. Keep one of them.",
            exporter=pair[0],
            importer=pair[1],
            place=place,
            **texts,
        ),
        flow.amount,
    )


def _is_plain(cells: list[Cell]) -> bool:
    """Whether all are digits with a point that can only be decimal. Thousands of such need no closer reading."""
    return all(_PLAIN.fullmatch(cell.text) and cell.stored is None and not cell.defect for cell in cells) and any(
        "." in cell.text and not could_be_thousands(cell.text) for cell in cells
    )


def _amount(table: FileTable, pair: Pair, cell: Cell) -> float | None:
    amount = table.number(cell)
    if is_unknown(cell) or (amount is not None and not 0 <= amount <= _HIGHEST):
        message = (
            _("The trade from {exporter} to {importer} is missing. Write a number, 0 if there was none.")
            if amount is None
            else _("The trade from {exporter} to {importer} is {text}. It must be from 0 to 1e100.")
        )
        table.findings.fault(message.format(exporter=pair[0], importer=pair[1], text=quoted(cell.text)), cell)
    return amount


def _left_out(outside: Iterable[_Flow]) -> list[Bilingual]:
    labels = {cell.text for flow in outside for cell in (flow.exporter, flow.importer)}
    names = sorted(quoted(label) for label in labels if label and not _code(label))
    return [_("Left out, as they are not among the 15 countries: {names}.", names=listed(names))] if names else []


def _check_for_missing_flows(
    table: FileTable, amounts: dict[Pair, float | None], outside: list[_Flow], year: int | None
) -> None:
    """A flow without a row is zero, as in trade statistics, unless a row that was left out may be the one."""
    absent = [pair for pair in _PAIRS if pair not in amounts]
    if slips := _near_misses(outside, absent):
        _refuse_names(table, slips)
    elif idle := _idle_countries(amounts):
        for message in idle:
            table.findings.fault(_of_year(joined([message, *_left_out(outside)], " "), year))
    elif absent:
        _refuse_names(table, _stand_ins(outside, absent))
        table.findings.remark(
            _of_year(_("Flows without a row are taken as 0: {names}.", names=listed(map("-".join, absent))), year)
        )


def _refuse_names(table: FileTable, cells: list[Cell]) -> None:
    for cell in {cell.text: cell for cell in reversed(cells)}.values():  # each name once, where it first stands
        table.findings.fault(not_a_country(cell), cell)


def _near_misses(outside: list[_Flow], absent: list[Pair]) -> list[Cell]:
    """Australia is a country to leave out where Austria's flow is there too, and a likely slip where it is not."""
    return [
        cell
        for flow in (outside if absent else ())
        if (_likeliest_code(flow.exporter.text), _likeliest_code(flow.importer.text)) in absent
        for cell in flow.strangers()
    ]


def _stand_ins(outside: list[_Flow], absent: list[Pair]) -> list[Cell]:
    """The names that occur only where a flow is absent. A real sixteenth country trades with the others too."""
    exporters, importers = zip(*absent, strict=True)
    elsewhere = {
        cell.text
        for flow in outside
        if find_country(flow.exporter.text) not in exporters and find_country(flow.importer.text) not in importers
        for cell in flow.strangers()
    }
    return [cell for flow in outside for cell in flow.strangers() if cell.text not in elsewhere]


@lru_cache(maxsize=1024)
def _likeliest_code(spelling: str) -> str | None:
    if code := find_country(spelling):
        return code
    nearest = nearest_country(spelling)
    return nearest.code if nearest else None


def _idle_countries(amounts: dict[Pair, float | None]) -> list[Bilingual]:
    messages = []
    for side, message in enumerate(
        (
            _("The file has no exports from {names}. All 15 countries must be there."),
            _("The file has no imports to {names}. All 15 countries must be there."),
        )
    ):
        trading = {pair[side] for pair, amount in amounts.items() if amount != 0}
        if idle := [code for code in CODES if code not in trading]:
            messages.append(message.format(names=", ".join(idle)))
    return messages
