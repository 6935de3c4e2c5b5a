"""A block of cells from a spreadsheet, pasted into the grid."""

from collections.abc import Sequence
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.forecast.rates import FRACTIONS_BELOW, MOST_YEARS
from modex.core.model.countries import find_country
from modex.core.model.selection import means_all
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import TOLL, is_tariff_word, parse_tariff
from modex.core.text import _, quoted
from modex.sessions.grid import GridPosition, GridRow, fill, grid_rows, read_figure
from modex.sessions.turn import Refusal, Turn

_PastedRates = list[float | None]  # None is an empty cell


class _PastedLine(NamedTuple):
    number: int  # from 1, as in a spreadsheet
    distance: int  # from the first line of figures
    labels: list[str]
    figures: list[str]

    @property
    def is_for_all(self) -> bool:
        return any(map(means_all, self.labels))


def paste_into(turn: Turn, corner: GridPosition, text: str) -> None:
    """Cells with tabs between them, taken whole or not at all.

    The figures land from the corner, unless a first row of years or first columns of names say where they belong.
    """
    rows = grid_rows(turn.basis, turn.work.tariffs)
    first_year, lines = _read_block(text, rows, corner, turn.forecast_years.start)
    pasted: dict[GridRow, _PastedRates] = {}
    for line in sorted(lines, key=lambda line: line.is_for_all):  # a country's own line wins over `all`
        try:
            targets = _named_rows(rows, line, corner) if line.labels else [_row_below(rows, corner, line.distance)]
            rates = [read_figure(targets[0], cell) if cell else None for cell in line.figures]
            for series in targets:
                if series not in pasted:
                    pasted[series] = rates
                    fill(turn, GridPosition(series, first_year), rates)
                elif pasted[series] != rates and not line.is_for_all:
                    raise Refusal(_("{series} is there twice, with different rates.", series=series))
        except InputError as error:
            raise Refusal(
                _("Nothing was pasted. Line {number}: {fault}", number=line.number, fault=error.text)
            ) from error
    if not pasted:
        raise Refusal(_("The paste holds no rates for forecast years."))
    turn.say(_("Pasted into {count} of the rows, starting in {year}.", count=len(pasted), year=first_year))
    if 0 < max(map(_largest_size, pasted.values())) < FRACTIONS_BELOW:
        turn.say(_("All the rates are below 0.2. They are read as per cent: 5 is 5 %, and 0.05 is 0.05 %."), "warning")


def _read_block(
    text: str, rows: tuple[GridRow, ...], corner: GridPosition, first_forecast_year: int
) -> tuple[int, list[_PastedLine]]:
    """The year that the figures begin in, and the lines that have some. Years of history are left out."""
    block = [_split_cells(line) for line in text.removeprefix("\ufeff").splitlines()] or [[]]
    if any(_is_year(cells[0], first_forecast_year) for cells in block[1:]):
        raise Refusal(_("Nothing was pasted. The years run down, but must run across, with one series on each line."))
    variables = {TOLL, *(series.variable for series in rows)}
    label_count = max(_count_labels(cells, variables) for cells in block)
    heading_year = _first_year(block[0][label_count:], first_forecast_year)
    if heading_year:
        year = heading_year
    elif label_count:
        year = first_forecast_year
    else:
        year = corner.year
    years_of_history = max(0, first_forecast_year - year)
    heading_count = 1 if heading_year else 0

    lines = []
    for distance, cells in enumerate(block[heading_count:]):
        figures = cells[label_count + years_of_history :]
        if any(figures):
            lines.append(_PastedLine(heading_count + distance + 1, distance, cells[:label_count], figures))
    return year + years_of_history, lines


def _split_cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.split("\t")]


def _largest_size(rates: _PastedRates) -> float:
    return max(abs(rate or 0) for rate in rates)


def _count_labels(cells: list[str], variables: set[str]) -> int:
    """The leading cells that name a variable or a country."""
    count = 0
    for position, cell in enumerate(cells[:2], start=1):
        if means_all(cell) or cell.upper() in variables or all(map(find_country, cell.split("."))):
            count = position
    return count


def _is_year(cell: str, near: int) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) == 4 and abs(int(cell) - near) <= 2 * MOST_YEARS


def _first_year(cells: list[str], near: int) -> int | None:
    """Where the cells are a heading of years, the first of them."""
    years = [cell for cell in cells if cell]
    if not years or not all(_is_year(cell, near) for cell in years):
        return None
    first = int(years[0])
    if cells[: len(years)] != [str(first + at) for at in range(len(years))]:
        raise Refusal(
            _("Nothing was pasted. The years in the first line must follow one another, right above the rates.")
        )
    return first


def _row_below(rows: tuple[GridRow, ...], corner: GridPosition, distance: int) -> GridRow:
    """A block that is too long must not spill over into the krone, the tariffs and the pins, nor out of the tariffs."""
    start = rows.index(corner.series)
    passed = rows[start : start + distance + 1]
    kinds = {type(row) for row in passed}
    if len(passed) <= distance or FX in passed[1:] or len(kinds) > 1:
        raise Refusal(_("It would land below the last row of its kind."))
    return passed[-1]


def _named_rows(rows: tuple[GridRow, ...], line: _PastedLine, corner: GridPosition) -> Sequence[GridRow]:
    """A line without a variable is of the corner's. A tariff need not have a row already."""
    labels = line.labels
    variables = {TOLL, *(series.variable for series in rows)}
    variable = next((label.upper() for label in labels if label.upper() in variables), corner.series.variable)
    names = [label for label in labels if label.upper() != variable]
    family = [series for series in rows if isinstance(series, Series) and series.variable == variable]
    as_one_word = ".".join([variable, *names])
    if is_tariff_word(as_one_word, family):
        return [parse_tariff(as_one_word)]
    if len(family) == 1 and not any(names):
        return family
    if len(names) == 1 and line.is_for_all:
        return family
    countries = [find_country(name) for name in names]
    named = [series for series in family if countries == [series.country]]
    if not named:
        raise Refusal(
            _(
                "{labels} is no row here. Use a variable and a country, such as V and SV.",
                labels=quoted(" ".join(labels)),
            )
        )
    return named
