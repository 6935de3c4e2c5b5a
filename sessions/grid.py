"""The assumptions as a grid of series by years: what typing and pasting into it mean."""

from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.forecast.rates import MOST_YEARS, Rates, checked_rate, continued
from modex.core.model.countries import MENU_ORDER, NORWAY, find_country
from modex.core.model.series import ASSUMED, NORWAY_ONLY, Series
from modex.core.numbers import typed_number
from modex.core.text import quoted
from modex.sessions.edits import enter_rates
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import edits as say
from modex.sessions.wording.exogen import NO_RATE, TOO_MANY_RATES
from modex.sessions.words import END, Words

ROWS = tuple(
    Series(variable, country)
    for variable in ASSUMED
    for country in ((NORWAY,) if variable in NORWAY_ONLY else MENU_ORDER)
)
_ALL_OTHERS = "*"


class Cell(NamedTuple):
    series: Series
    year: int


def type_into(turn: Turn, cell: Cell, text: str) -> None:
    """One rate, or several for the years that follow. With `;`, the last one continues, as in EXOGEN."""
    words = Words(text)
    typed = tuple(_rate(word) for word in words.up_to_end() if word)
    if not typed:
        raise Refusal(NO_RATE)
    if words:
        raise Refusal(say.AFTER_THE_END.format(word=quoted(words.peek())))
    enter_rates(turn, {cell.series: _spliced(turn, cell, typed, to_the_end=END in text)})


def clear_from(turn: Turn, cell: Cell) -> None:
    """Let the rate of the year before continue."""
    position, rates = cell.year - turn.forecast_years.start, turn.work.rates.get(cell.series, ())
    if rates and not position:
        raise Refusal(say.FIRST_YEAR_STAYS.format(year=cell.year))
    if position < len(rates):
        enter_rates(turn, {cell.series: rates[:position]})


def paste_into(turn: Turn, corner: Cell, text: str) -> None:
    """A block of cells with tabs between them, taken whole or not at all.

    Its figures land from the corner, unless a first row of years or first columns of names say where they belong.
    """
    lines = [[cell.strip() for cell in line.split("\t")] for line in text.splitlines()]
    while lines and not any(lines[-1]):
        lines.pop()
    labels = max(map(_count_labels, lines), default=0)
    year, first = corner.year if not labels else turn.forecast_years.start, 0
    if lines and (heading := _first_year(lines[0][labels:], turn.databank.base_year)):
        year, first = heading, 1
    skipped = max(0, turn.forecast_years.start - year)

    own: dict[Series, Rates] = {}
    others: dict[Series, Rates] = {}
    for number, cells in enumerate(lines[first:], start=first + 1):
        figures = cells[labels + skipped :]
        if not any(figures):
            continue
        try:
            rows = _named(cells[:labels], corner.series) if labels else _below(corner.series, number - first - 1)
            pasted = others if _ALL_OTHERS in cells[:labels] else own
            for series in rows:
                rates = _pasted_rates(turn, Cell(series, year + skipped), figures)
                if pasted.setdefault(series, rates) != rates:
                    raise Refusal(say.TWICE.format(series=series))
        except InputError as error:
            raise Refusal(say.IN_PASTED_LINE.format(number=number, fault=error.text)) from error
    if not (own or others):
        raise Refusal(say.NOTHING_PASTED)
    enter_rates(turn, others | own)
    turn.say(say.PASTED.format(count=len(others | own), year=year + skipped))
    if 0 < max(abs(rate) for rates in (others | own).values() for rate in rates) < 0.2:
        turn.say(say.LIKE_FRACTIONS, "warning")


def _rate(word: str) -> float:
    return checked_rate(typed_number(word))


def _spliced(turn: Turn, cell: Cell, typed: Rates, to_the_end: bool) -> Rates:
    position, old = cell.year - turn.forecast_years.start, turn.work.rates.get(cell.series, ())
    if position and not old:
        raise Refusal(say.FIRST_YEAR_FIRST.format(series=cell.series, year=turn.forecast_years.start))
    if position + len(typed) > MOST_YEARS:
        raise Refusal(TOO_MANY_RATES.format(most=MOST_YEARS))
    return continued(old, position) + typed + (() if to_the_end else old[position + len(typed) :])


def _pasted_rates(turn: Turn, cell: Cell, figures: list[str]) -> Rates:
    """Blanks after the last rate continue it, as in a file."""
    given = figures[: max(at for at, figure in enumerate(figures) if figure) + 1]
    if "" in given:
        raise Refusal(say.GAP.format(year=cell.year + given.index("")))
    return _spliced(turn, cell, tuple(map(_rate, given)), to_the_end=len(given) < len(figures))


def _count_labels(cells: list[str]) -> int:
    """The leading cells that name a variable or a country."""
    names = [
        at for at, cell in enumerate(cells[:2]) if cell == _ALL_OTHERS or cell.upper() in ASSUMED or find_country(cell)
    ]
    return names[-1] + 1 if names else 0


def _first_year(cells: list[str], base_year: int) -> int | None:
    """Where the cells are a heading of years, the first of them."""
    years = [cell for cell in cells if cell]
    if not years or not all(cell.isascii() and cell.isdigit() and len(cell) == 4 for cell in years):
        return None
    first = int(years[0])
    if abs(first - base_year) > 2 * MOST_YEARS:
        return None
    if cells[: len(years)] != [str(first + at) for at in range(len(years))]:
        raise Refusal(say.YEARS_OUT_OF_ORDER)
    return first


def _below(series: Series, distance: int) -> list[Series]:
    row = ROWS.index(series) + distance
    if row >= len(ROWS):
        raise Refusal(say.BELOW_THE_GRID)
    return [ROWS[row]]


def _named(labels: list[str], corner: Series) -> list[Series]:
    """A row without a variable is of the corner's."""
    variables = [label.upper() for label in labels if label.upper() in ASSUMED] or [corner.variable]
    names = [label for label in labels if label.upper() not in ASSUMED]
    rows = [series for series in ROWS if series.variable == variables[0]]
    if len(rows) == 1 and not any(names):
        return rows
    named = [series for series in rows if names == [_ALL_OTHERS] or [series.country] == list(map(find_country, names))]
    if not named:
        raise Refusal(say.NO_SUCH_ROW.format(labels=quoted(" ".join(labels))))
    return named
