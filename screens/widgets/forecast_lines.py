"""The live forecast's headline figures and their change from the reference, as lines of text."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from textual.content import Content

from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.model.figures import Value
from modex.core.model.series import Series
from modex.core.model.variables import variable_of
from modex.core.reports.parts import UNKNOWN, Table, TableRow
from modex.core.reports.text import part_lines
from modex.core.text import Bilingual, Language, _, verbatim
from modex.screens.input_tables import YearColumns

_HEADLINE_VARIABLES = ("XEN", "PE", "MNE")
_MOST_YEARS = 8
_NARROWEST_TABLE = 32
_ROOM_FOR_THREE_CHANGES = 48
_LARGEST_FIGURE = 10_000
_FAINT = "$foreground 70%"


class Forecast(NamedTuple):
    result: Result
    reference: Result | None
    stand_ins: Sequence[Bilingual]

    def symbols(self, count: int) -> list[str]:
        return [symbol for symbol in _HEADLINE_VARIABLES if (symbol, NORWAY) in self.result.figures.columns][:count]

    @property
    def has_changed(self) -> bool:
        changes = [self.change(symbol).get(year) for symbol in self.symbols(2) for year in self.result.forecast_years]
        return any(round(change or 0, 2) for change in changes)

    def change(self, symbol: str) -> dict[int, Value]:
        """In points of growth, for the years that the reference has too."""
        changes: dict[int, Value] = {}
        if self.reference and (symbol, NORWAY) in self.reference.figures.columns:
            earlier = self.reference.growth(symbol)
            for year, growth in self.result.growth(symbol).items():
                before = earlier.get(year)
                changes[year] = None if growth is None or before is None else growth - before
        return changes


def lines_down(forecast: Forecast, width: int, language: Language) -> list[Content]:
    """Growth in the first years and the last, and the level that it leads to."""
    result = forecast.result
    has_room_for_all = forecast.reference is None or width >= _ROOM_FOR_THREE_CHANGES
    headings = []
    columns: list[Mapping[int, Value | str]] = []
    levels: list[Value | str] = []
    for symbol in forecast.symbols(3 if has_room_for_all else 2):
        headings.append(variable_of(symbol).short_name)
        columns.append({year: _short_figure(growth) for year, growth in result.growth(symbol).items()})
        levels.append(_short_figure(result.index(symbol)[result.horizon]))
        if forecast.reference:
            changes = forecast.change(symbol)
            headings.append(_("Chg."))
            columns.append({year: _signed(changes.get(year)).rjust(5) for year in result.forecast_years})
            levels.append("")

    rows = [TableRow(year, [column[year] for column in columns]) for year in result.forecast_years]
    if len(rows) > _MOST_YEARS:
        rows = [*rows[: _MOST_YEARS - 2], TableRow("⋮", [""] * len(columns)), rows[-1]]
    unit = _("Index in {horizon}, with {base_year} = 100", horizon=result.horizon, base_year=result.databank.base_year)
    rows.append(TableRow(verbatim(""), levels, group=unit))
    table = Table(None, None, headings, rows)
    __, top, rule, *lines, last = part_lines(table, "no" if language == "no" else "en", max(width, _NARROWEST_TABLE))
    return [Content.styled(f"{top}\n{rule}", _FAINT), *map(Content, lines), Content.styled(last, "bold")]


def lines_across(forecast: Forecast, columns: YearColumns, language: Language, is_brief: bool) -> list[Content]:
    """Each figure under its year in the grid. At most four lines, or two that are `is_brief`."""
    result = forecast.result
    has_changes = forecast.reference is not None and not is_brief
    lines = []
    for symbol in forecast.symbols(2 if has_changes or is_brief else 3):
        growth = result.growth(symbol)
        pinned = result.assumptions.pins.get(Series(symbol, NORWAY), ())
        history = columns.past_growth([growth.get(year) for year in columns.history_years])
        line = Content.assemble(columns.label(variable_of(symbol).short_name.show(language)), (f"{history}│", _FAINT))
        for year in columns.years:
            figure = ("=" if year in pinned else "") + _as_text(growth.get(year), "z")
            line += Content.styled(columns.cell(figure), "bold")
        lines.append(line)
        if has_changes:
            lines.append(_change_line(forecast.change(symbol), columns, language))
    return [line[1:] for line in lines]  # the panel's padding stands for the grid's first column


def _change_line(changes: Mapping[int, Value], columns: YearColumns, language: Language) -> Content:
    name = _("change").show(language)
    line = Content.styled(f"   {name}".ljust(columns.left_width) + "│", _FAINT)
    for year in columns.years:
        change = changes.get(year)
        line += Content.styled(columns.cell(_signed(change)), "$text-accent" if round(change or 0, 2) else _FAINT)
    return line


def _signed(change: Value) -> str:
    """A dot is no change, so that the eye finds the others."""
    return "·" if change is not None and not round(change, 2) else _as_text(change, "+")


def _as_text(value: Value, sign: str) -> str:
    if value is None:
        return UNKNOWN
    return f"{value:{sign}.0e}" if abs(value) >= _LARGEST_FIGURE / 10 else f"{value:{sign}.2f}"


def _short_figure(value: Value) -> Value | str:
    """Also a forecast that explodes must fit the panel."""
    if value is not None and abs(value) >= _LARGEST_FIGURE:
        return f"{value:.0e}"
    return value
