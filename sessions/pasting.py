"""A block of cells from a spreadsheet, pasted into the grid."""

from modex.core.errors import InputError
from modex.core.forecast.rates import FRACTIONS_BELOW, MOST_YEARS
from modex.core.model.countries import find_country
from modex.core.model.series import FX, Series
from modex.core.text import _, quoted
from modex.sessions.grid import GridPosition, fill, grid_rows, read_rate
from modex.sessions.turn import Refusal, Turn

_ALL_OTHERS = "*"

_Row = list[float | None]


def paste_into(turn: Turn, corner: GridPosition, text: str) -> None:
    """Cells with tabs between them, taken whole or not at all.

    The figures land from the corner, unless a first row of years or first columns of names say where they belong.
    """
    rows, start = grid_rows(turn.basis), turn.forecast_years.start
    lines = [[cell.strip() for cell in line.split("\t")] for line in text.removeprefix("\ufeff").splitlines()]
    if any(_is_year(cells[0], start) for cells in lines[1:]):
        raise Refusal(_("Nothing was pasted. The years run down, but must run across, with one series on each line."))
    variables = {series.variable for series in rows}
    labels = max((_count_labels(cells, variables) for cells in lines), default=0)
    heading = _first_year(lines[0][labels:], start) if lines else None
    year, first_line = heading or (start if labels else corner.year), 2 if heading else 1
    skipped = max(0, start - year)

    pasted: dict[Series, _Row] = {}
    numbered = [(number, cells) for number, cells in enumerate(lines, start=1) if number >= first_line]
    for number, cells in sorted(numbered, key=lambda line: _ALL_OTHERS in line[1][:labels]):
        if not any(cells[labels + skipped :]):
            continue
        try:
            rates = [read_rate(cell) if cell else None for cell in cells[labels + skipped :]]
            for series in _named(rows, cells[:labels], corner) if labels else _below(rows, corner, number - first_line):
                if series not in pasted:
                    pasted[series] = rates
                    fill(turn, GridPosition(series, year + skipped), rates)
                elif pasted[series] != rates and _ALL_OTHERS not in cells[:labels]:
                    raise Refusal(_("{series} is there twice, with different rates.", series=series))
        except InputError as error:
            raise Refusal(_("Nothing was pasted. Line {number}: {fault}", number=number, fault=error.text)) from error
    if not pasted:
        raise Refusal(_("The paste holds no rates for forecast years."))
    turn.say(_("Pasted into {count} of the rows, starting in {year}.", count=len(pasted), year=year + skipped))
    if 0 < max(abs(rate or 0) for rates in pasted.values() for rate in rates) < FRACTIONS_BELOW:
        turn.say(_("All the rates are below 0.2. They are read as per cent: 5 is 5 %, and 0.05 is 0.05 %."), "warning")


def _count_labels(cells: list[str], variables: set[str]) -> int:
    """The leading cells that name a variable or a country."""
    named = [cell == _ALL_OTHERS or cell.upper() in variables or bool(find_country(cell)) for cell in cells[:2]]
    return max((count for count, is_name in enumerate(named, start=1) if is_name), default=0)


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


def _below(rows: tuple[Series, ...], corner: GridPosition, distance: int) -> list[Series]:
    """A block that is too long must not spill over into the krone and the pins."""
    start = rows.index(corner.series)
    if start + distance >= len(rows) or start < rows.index(FX) <= start + distance:
        raise Refusal(_("It would land below the last row of its kind."))
    return [rows[start + distance]]


def _named(rows: tuple[Series, ...], labels: list[str], corner: GridPosition) -> list[Series]:
    """A line without a variable is of the corner's."""
    variables = {series.variable for series in rows}
    variable = next((label.upper() for label in labels if label.upper() in variables), corner.series.variable)
    names = [label for label in labels if label.upper() != variable]
    own = [series for series in rows if series.variable == variable]
    if len(own) == 1 and not any(names):
        return own
    named = [series for series in own if names == [_ALL_OTHERS] or [series.country] == list(map(find_country, names))]
    if not named:
        raise Refusal(
            _(
                "{labels} is no row here. Use a variable and a country, such as V and SV.",
                labels=quoted(" ".join(labels)),
            )
        )
    return named
