"""From the flows that a trade file lists to matrices of the 15 countries: what is left out, doubled or missing."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.grid import Cell
from modex.core.files.notation import could_be_thousands, is_figure, is_unknown
from modex.core.files.table import FileTable
from modex.core.model.countries import CODES, find_country, nearest_country, not_a_country
from modex.core.model.weights import TradeMatrix
from modex.core.text import Bilingual, _, joined, listed, quoted, verbatim

_Pair = tuple[str, str]  # the codes of the exporter and the importer
_Amounts = dict[_Pair, float | None]  # None is one that has been noted as a fault

_PAIRS = list(permutations(CODES, 2))
_HIGHEST = 1e100  # keeps the sums finite
_PLAIN_NUMBER = re.compile(r"[0-9]{1,99}(\.[0-9]+)?")
_CROSSED_OUT = ("-", "–", "—", "−", ".", "x", "X")

_find_code = lru_cache(maxsize=1024)(find_country)  # a file repeats a few names thousands of times


class FlowCells(NamedTuple):
    """One flow as the file has it."""

    exporter: Cell
    importer: Cell
    amount: Cell

    def unknown_names(self) -> list[Cell]:
        """Its labels that name none of the 15 countries."""
        return [cell for cell in (self.exporter, self.importer) if not _find_code(cell.text)]


class _FlowsOfYear(NamedTuple):
    inside: dict[_Pair, FlowCells]  # between two of the 15 countries
    outside: list[FlowCells]  # those that name some other
    self_traders: list[str]  # the countries that are given trade with themselves


def build_matrices(
    table: FileTable,
    flows_of_each_year: Sequence[list[FlowCells]],
    years: Sequence[int | None],
    names_not_kept: Collection[str],
) -> list[TradeMatrix]:
    """One matrix for each list of flows. A message that points to no cell names the year, where one is given.

    A file with other countries whose rows were not even kept is not searched for misspelt names.
    """
    sorted_flows = [_sort_flows(table, flows) for flows in flows_of_each_year]
    _remark_on_what_is_left_out(table, sorted_flows, names_not_kept)
    are_plain = _are_plain_numbers(sorted_flows)
    amounts_of_each_year = []
    for year, flows in zip(years, sorted_flows, strict=True):
        amounts = _read_amounts(table, flows.inside, are_plain)
        _check_for_missing_flows(table, amounts, [] if names_not_kept else flows.outside, year)
        amounts_of_each_year.append(amounts)
    table.findings.check()
    matrices = [_as_matrix(amounts) for amounts in amounts_of_each_year]
    for year, matrix in zip(years, matrices, strict=True):
        _check_for_rivals(table, matrix, year)
    table.findings.check()
    return matrices


def _sort_flows(table: FileTable, flows: list[FlowCells]) -> _FlowsOfYear:
    inside: dict[_Pair, FlowCells] = {}
    outside = []
    self_traders = []
    for flow in flows:
        exporter = _find_code(flow.exporter.text)
        importer = _find_code(flow.importer.text)
        if not exporter or not importer:
            outside.append(flow)
        elif exporter == importer:
            if flow.amount.text not in _CROSSED_OUT and table.number(flow.amount):
                self_traders.append(exporter)
        elif (exporter, importer) in inside:
            _check_agreement(table, (exporter, importer), inside[exporter, importer], flow)
        else:
            inside[exporter, importer] = flow
    return _FlowsOfYear(inside, outside, self_traders)


def _check_agreement(table: FileTable, pair: _Pair, earlier: FlowCells, flow: FlowCells) -> None:
    """A flow may stand twice, if the amount is the same."""
    if not table.differ(earlier.amount, flow.amount):
        return
    exporter, importer = pair
    # The note's AU, GE and SV are the ISO codes of Australia, Georgia and El Salvador.
    labels = [(exporter, earlier.exporter, flow.exporter), (importer, earlier.importer, flow.importer)]
    for code, earlier_label, label in labels:
        if earlier_label.text.casefold() != label.text.casefold():
            fault = _(
                "Both {other} and {text} mean {code} in MODEX. Remove one, or use three-letter ISO codes.",
                other=quoted(earlier_label.text),
                text=quoted(label.text),
                code=code,
            )
            table.findings.fault(fault, label)
            return
    fault = _(
        "The trade from {exporter} to {importer} is {text}, but {other} in {place}. Keep one of them.",
        exporter=exporter,
        importer=importer,
        text=quoted(flow.amount.text),
        other=quoted(earlier.amount.text),
        place=table.findings.place(earlier.amount),
    )
    table.findings.fault(fault, flow.amount)


def _remark_on_what_is_left_out(
    table: FileTable, sorted_flows: list[_FlowsOfYear], names_not_kept: Collection[str]
) -> None:
    outside = []
    self_traders = []
    for flows in sorted_flows:
        outside += flows.outside
        self_traders += flows.self_traders
    for remark in _remarks_on_other_countries(outside, names_not_kept):
        table.findings.remark(remark)
    nameless = [
        flow.amount for flow in outside if not (flow.exporter.text and flow.importer.text) and is_figure(flow.amount)
    ]
    if nameless:
        lines = listed(str(cell.line) for cell in nameless)
        table.findings.remark(_("Figures without a country are left out: line {lines}.", lines=lines))
    if self_traders:
        names = listed(self_traders, len(CODES))
        table.findings.remark(_("A country's trade with itself is left out: {names}.", names=names))


def _remarks_on_other_countries(outside: list[FlowCells], more_names: Iterable[str] = ()) -> list[Bilingual]:
    labels = {flow.exporter.text for flow in outside} | {flow.importer.text for flow in outside}
    labels.update(more_names)
    names = sorted(quoted(label) for label in labels if label and not _find_code(label))
    if not names:
        return []
    return [_("Left out, as they are not among the 15 countries: {names}.", names=listed(names))]


def _are_plain_numbers(sorted_flows: list[_FlowsOfYear]) -> bool:
    """Whether all amounts are digits with a point that can only be decimal. Thousands of such need no closer look."""
    cells = []
    for flows in sorted_flows:
        cells += [flow.amount for flow in flows.inside.values()]
    if not all(_PLAIN_NUMBER.fullmatch(cell.text) and cell.stored is None and not cell.defect for cell in cells):
        return False
    return any("." in cell.text and not could_be_thousands(cell.text) for cell in cells)


def _read_amounts(table: FileTable, flows: dict[_Pair, FlowCells], are_plain: bool) -> _Amounts:
    if are_plain:
        return {pair: float(flow.amount.text) for pair, flow in flows.items()}
    return {pair: _read_amount(table, pair, flows[pair].amount) for pair in _PAIRS if pair in flows}


def _read_amount(table: FileTable, pair: _Pair, cell: Cell) -> float | None:
    exporter, importer = pair
    amount = table.number(cell)
    if is_unknown(cell):
        fault = _(
            "The trade from {exporter} to {importer} is missing. Write a number, 0 if there was none.",
            exporter=exporter,
            importer=importer,
        )
        table.findings.fault(fault, cell)
    elif amount is not None and not 0 <= amount <= _HIGHEST:
        fault = _(
            "The trade from {exporter} to {importer} is {text}. It must be from 0 to 1e100.",
            exporter=exporter,
            importer=importer,
            text=quoted(cell.text),
        )
        table.findings.fault(fault, cell)
    return amount


def _as_matrix(amounts: _Amounts) -> TradeMatrix:
    rows = []
    for exporter in CODES:
        rows.append(tuple(amounts.get((exporter, importer)) or 0.0 for importer in CODES))
    return TradeMatrix(tuple(rows))


def _check_for_rivals(table: FileTable, matrix: TradeMatrix, year: int | None) -> None:
    """The weights refuse a country without rivals. They are asked for here, while the file can be named."""
    all_sell_everywhere = all(row.count(0) == 1 for row in matrix.flows)
    if all_sell_everywhere:
        return
    try:
        __ = matrix.competitor_weights
    except InputError as error:
        table.findings.fault(_with_year(error.text, year))


def _check_for_missing_flows(table: FileTable, amounts: _Amounts, outside: list[FlowCells], year: int | None) -> None:
    """A flow without a row is zero, as in trade statistics, unless a row that was left out may be the one."""
    absent = [pair for pair in _PAIRS if pair not in amounts]
    misspelt = _misspelt_names(outside, absent)
    if misspelt:
        _refuse_names(table, misspelt)
        return
    faults = _faults_of_idle_countries(amounts)
    for fault in faults:
        with_other_countries = joined([fault, *_remarks_on_other_countries(outside)], " ")
        table.findings.fault(_with_year(with_other_countries, year))
    if absent and not faults:
        _refuse_names(table, _names_only_in_gaps(outside, absent))
        names = listed(f"{exporter}-{importer}" for exporter, importer in absent)
        table.findings.remark(_with_year(_("Flows without a row are taken as 0: {names}.", names=names), year))


def _misspelt_names(outside: list[FlowCells], absent: list[_Pair]) -> list[Cell]:
    """Australia is a country to leave out where Austria's flow is there too, and a likely slip where it is not."""
    if not absent:
        return []
    cells = []
    for flow in outside:
        likeliest_pair = (_likeliest_code(flow.exporter.text), _likeliest_code(flow.importer.text))
        if likeliest_pair in absent:
            cells += flow.unknown_names()
    return cells


@lru_cache(maxsize=1024)
def _likeliest_code(spelling: str) -> str | None:
    code = find_country(spelling)
    if code:
        return code
    nearest = nearest_country(spelling)
    return nearest.code if nearest else None


def _names_only_in_gaps(outside: list[FlowCells], absent: list[_Pair]) -> list[Cell]:
    """The names that occur only where a flow is absent. A real sixteenth country trades with the others too."""
    exporters = {exporter for exporter, __ in absent}
    importers = {importer for __, importer in absent}
    cells = []
    names_elsewhere: set[str] = set()
    for flow in outside:
        unknown_names = flow.unknown_names()
        cells += unknown_names
        could_fill_gap = _find_code(flow.exporter.text) in exporters or _find_code(flow.importer.text) in importers
        if not could_fill_gap:
            names_elsewhere.update(cell.text for cell in unknown_names)
    return [cell for cell in cells if cell.text not in names_elsewhere]


def _refuse_names(table: FileTable, cells: list[Cell]) -> None:
    """Each name once, where it first stands."""
    first_cells: dict[str, Cell] = {}
    for cell in cells:
        first_cells.setdefault(cell.text, cell)
    for cell in first_cells.values():
        table.findings.fault(not_a_country(cell), cell)


def _faults_of_idle_countries(amounts: _Amounts) -> list[Bilingual]:
    trading_pairs = [pair for pair, amount in amounts.items() if amount != 0]
    exporters = {exporter for exporter, __ in trading_pairs}
    importers = {importer for __, importer in trading_pairs}
    without_exports = ", ".join(code for code in CODES if code not in exporters)
    without_imports = ", ".join(code for code in CODES if code not in importers)
    faults = []
    if without_exports:
        faults.append(_("The file has no exports from {names}. All 15 countries must be there.", names=without_exports))
    if without_imports:
        faults.append(_("The file has no imports to {names}. All 15 countries must be there.", names=without_imports))
    return faults


def _with_year(message: Bilingual, year: int | None) -> Bilingual:
    return message if year is None else joined([verbatim(str(year)), message], ": ")
