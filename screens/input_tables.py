"""What has been entered, as cells and rows for the grid and for the panel beside the dialogue."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple, Self

from rich.cells import set_cell_size

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.coefficient_notes import coefficient_changes
from modex.core.forecast.rates import Rates
from modex.core.model.coefficients import LAG_WEIGHTS
from modex.core.model.countries import COUNTRIES, MENU_ORDER, NORWAY
from modex.core.model.editions import edition_named
from modex.core.model.elasticities import supply_elasticities
from modex.core.model.series import Series, name_series, series_name, series_of
from modex.core.model.tariffs import figure_in
from modex.core.model.variables import Variable, variable_of
from modex.core.reports.parts import UNKNOWN, Table, TableRow
from modex.core.text import Bilingual, _, joined, verbatim
from modex.sessions.dialogue import Dialogue
from modex.sessions.macros.troll import COMMAND_MARK
from modex.sessions.state import Basis, State

_CHANGED_KEY = _("* changed from the databank")
_IMPORTS = {"D1": _("Income"), "D2": _("Price")}
_OIL = {"A3": verbatim("A3"), "A0": verbatim("A0")}
_YEARS_OF_HISTORY = 2
_LABEL_WIDTH = 18
_HISTORY_WIDTH = 6


class InputCell(NamedTuple):
    text: str
    origin: Literal["typed", "continued", "missing", "plain"]


class InputRow(NamedTuple):
    code: str
    name: Bilingual
    cells: list[InputCell]
    is_entered: bool = False  # in this pass
    is_current: bool = False
    is_previewed: bool = False  # the line being typed would change it to this


class InputTable(NamedTuple):
    title: Bilingual
    headings: list[Bilingual]
    rows: list[InputRow]
    notes: list[Bilingual]

    @property
    def previewed_rows(self) -> list[InputRow]:
        return [row for row in self.rows if row.is_previewed]


class YearColumns(NamedTuple):
    """Where the grid has its years, so that the forecast can stand under them."""

    history_years: range
    years: range  # the forecast's that there is room for
    cell_width: int

    @classmethod
    def fitted(cls, years: range, first_shown: int, cell_width: int, width: int) -> Self:
        """History gives way in a window so narrow that it would leave room for less than two years."""
        history_years = range(years.start - _YEARS_OF_HISTORY, years.start)
        columns = cls(history_years, years, cell_width)
        if width <= columns.left_width + 2 * cell_width:
            columns = columns._replace(history_years=range(0))
        count = max((width - columns.left_width - 1) // cell_width, 1)
        first = max(min(first_shown, years.stop - count), years.start)
        return columns._replace(years=range(first, min(first + count, years.stop)))

    @property
    def left_width(self) -> int:
        """Of the names and the history. A rule of one character follows."""
        return _LABEL_WIDTH + _HISTORY_WIDTH * len(self.history_years)

    def year_at(self, x: int) -> int:
        return self.years.start + max(x - self.left_width - 1, 0) // self.cell_width

    def label(self, name: str) -> str:
        return set_cell_size(f" {name}", _LABEL_WIDTH)

    def history(self, texts: Iterable[str]) -> str:
        return "".join(text.rjust(_HISTORY_WIDTH) for text in texts)

    def past_growth(self, rates: Iterable[float | None]) -> str:
        return self.history(UNKNOWN if rate is None else f"{rate:z.{1 if abs(rate) < 99 else 0}f}" for rate in rates)

    def cell(self, text: str, mark: str = "") -> str:
        return text.rjust(self.cell_width - 1) + (mark or " ")


def rate_cells(rates: Rates, years: int, decimals: int, continues: bool = True) -> list[InputCell]:
    """The arrow and the dots tell the kinds apart where there is no colour."""
    typed = [InputCell(f"{rate:z.{decimals}f}", "typed") for rate in rates[:years]]
    rest = InputCell(f"→{typed[-1].text}", "continued") if typed and continues else InputCell(UNKNOWN, "missing")
    return typed + [rest] * (years - len(typed))


def pin_cells(pinned: Mapping[int, float], years: range) -> list[InputCell]:
    free = InputCell("·", "missing")
    return [InputCell(f"={pinned[year]:z.2f}", "typed") if year in pinned else free for year in years]


def tariff_cells(steps: Mapping[int, float], years: range) -> list[InputCell]:
    cells = []
    for year in years:
        percent = figure_in(steps, year)
        if percent is None:
            cells.append(InputCell("·", "missing"))
        elif year in steps:
            cells.append(InputCell(f"{percent:z.2f}", "typed"))
        else:
            cells.append(InputCell(f"→{percent:z.2f}", "continued"))
    return cells


def pins_and_tariffs(assumptions: Assumptions, years: range) -> list[Table]:
    """What a stored input holds besides its rates."""
    pins = []
    for series, pinned in assumptions.pins_in(years).items():
        pins.append(TableRow(series_name(series), [pinned.get(year, "") for year in years], str(series)))
    tariffs = []
    for tariff, steps in sorted(assumptions.tariffs.items()):
        percents = [figure_in(steps, year) for year in years]
        tariffs.append(TableRow(tariff.name, ["" if percent is None else percent for percent in percents], str(tariff)))
    tables = [
        Table(_("Pinned outcomes, growth in %"), None, years, pins),
        Table(_("Tariffs (TOLL), in % of the price"), None, years, tariffs),
    ]
    return [table for table in tables if table.rows]


def assumed_variables(basis: Basis) -> dict[str, Variable]:
    """Those that EXOGEN asks for, in its order."""
    edition = basis.model.edition if basis.model else edition_named(basis.databank.edition)
    return {symbol: variable_of(symbol) for symbol in edition.assumed}


def input_table(dialogue: Dialogue, typed: str) -> InputTable:
    """The table for the subject under way, as the line being typed would leave it."""
    subject = dialogue.state.progress.subject
    before = _table_for(subject, dialogue.state, dialogue.basis)
    if not subject or not typed.strip() or typed.lstrip().startswith(COMMAND_MARK):
        return before
    after = _table_for(subject, dialogue.rehearse(typed), dialogue.basis)
    if after.title != before.title or len(after.rows) != len(before.rows):
        return before
    rows = []
    for old, new in zip(before.rows, after.rows, strict=True):
        rows.append(new._replace(is_previewed=_figures(old) != _figures(new)))
    return after._replace(rows=rows)


def _figures(row: InputRow) -> list[InputCell]:
    """A rate with two decimals changes how all rows look, but not what they say."""
    return [InputCell(cell.text.rstrip("0"), cell.origin) for cell in row.cells]


def _table_for(subject: str, state: State, basis: Basis) -> InputTable:
    if subject in assumed_variables(basis):
        return _rates_table(variable_of(subject), state, basis)
    if subject == "SUPPLY":
        return _supply_table(state, basis)
    if subject == "IMPORTS":
        return _pairs_table(subject, _("Income and price elasticities"), _IMPORTS, state, basis)
    if subject == "OIL":
        return _pairs_table(subject, _("Oil price and drift"), _OIL, state, basis)
    if state.progress.macro == "ELAST":
        return _coefficients_table(state, basis)
    return _summary_table(state, basis)


def _rates_table(variable: Variable, state: State, basis: Basis) -> InputTable:
    progress = state.progress
    years = _year_headings(state, basis)
    countries = MENU_ORDER if variable.by_country else (NORWAY,)
    rates = {country: state.work.rates.get(Series(variable.symbol, country), ()) for country in countries}
    half_typed = progress.countries_under_way if progress.subject == variable.symbol and progress.numbers else ()
    rates |= dict.fromkeys(half_typed, progress.numbers)
    decimals = _decimals(rates.values())

    rows = []
    for country in countries:
        cells = rate_cells(rates[country], len(years), decimals, continues=country not in half_typed)
        rows.append(_country_row(country, cells, variable.symbol, state))
    title = _("Growth in %: {subject}", subject=variable.explanation.subject)
    return InputTable(title, years, rows, [_("5.0 typed, →5.0 continued, .. missing")])


def _summary_table(state: State, basis: Basis) -> InputTable:
    work = state.work
    years = _year_headings(state, basis)
    variables = assumed_variables(basis)
    rates = {symbol: work.rates.get(Series(symbol, NORWAY), ()) for symbol in variables}
    decimals = _decimals(rates.values())

    rows = []
    counts = []
    for symbol, variable in variables.items():
        rows.append(InputRow(symbol, variable.short_name, rate_cells(rates[symbol], len(years), decimals)))
        if variable.by_country:
            has_rates = [series in work.rates for series in series_of(symbol)]
            counts.append(verbatim(f"{symbol} {sum(has_rates)}/{len(has_rates)}"))
    notes = [_("Countries with rates: {counts}", counts=joined(counts)), coefficient_changes(work.changes)]
    if work.krone_and_pins:
        notes.append(
            _("The krone or pinned outcomes (see Assumptions): {series}.", series=name_series(work.krone_and_pins))
        )
    if work.given_tariffs:
        notes.append(_("Tariffs (see Assumptions): {tariffs}.", tariffs=", ".join(map(str, work.given_tariffs))))
    return InputTable(_("Your assumptions for Norway, growth in %"), years, rows, notes)


def _supply_table(state: State, basis: Basis) -> InputTable:
    """The elasticities that are typed, and the coefficients A1 and A2 that follow from them."""
    changes = state.work.changes
    coefficients = basis.coefficients | changes
    rows = []
    for country in MENU_ORDER:
        names = (f"A1.{country}", f"A2.{country}")
        is_changed = any(name in changes for name in names)
        elasticities = supply_elasticities(coefficients, basis.databank.trade, country) or (None, None)
        cells = [_coefficient_cell(elasticity, is_changed) for elasticity in elasticities]
        cells += [_coefficient_cell(coefficients[name], name in changes) for name in names]
        rows.append(_country_row(country, cells, "SUPPLY", state))
    headings = [_("Price"), _("Cost"), verbatim("A1"), verbatim("A2")]
    return InputTable(_("Supply elasticities"), headings, rows, [_CHANGED_KEY])


def _pairs_table(
    subject: str, title: Bilingual, columns: dict[str, Bilingual], state: State, basis: Basis
) -> InputTable:
    changes = state.work.changes
    coefficients = basis.coefficients | changes
    rows = []
    for country in MENU_ORDER:
        names = [f"{family}.{country}" for family in columns]
        cells = [_coefficient_cell(coefficients[name], name in changes) for name in names]
        rows.append(_country_row(country, cells, subject, state))
    return InputTable(title, list(columns.values()), rows, [_CHANGED_KEY])


def _coefficients_table(state: State, basis: Basis) -> InputTable:
    changes = state.work.changes
    subject = state.progress.subject
    rows = []
    revised = [name for name in ("ETAW", "ETAO", "ETA0") if basis.edition.family_of(name)]
    for name in dict.fromkeys(("SIGMA", "ETAX", "ETAK", "ETAV", *LAG_WEIGHTS, *revised, *changes)):
        original = basis.coefficients[name]
        cells = [_coefficient_cell(changes.get(name, original), name in changes), _coefficient_cell(original, False)]
        rows.append(InputRow(name, verbatim(""), cells, is_current=bool(subject) and name.startswith(subject)))
    return InputTable(_("Coefficients"), [_("Yours"), _("Databank")], rows, [_CHANGED_KEY])


def _country_row(country: str, cells: list[InputCell], subject: str, state: State) -> InputRow:
    progress = state.progress
    is_under_way = progress.subject == subject
    return InputRow(
        country,
        COUNTRIES[country].name,
        cells,
        is_entered=is_under_way and country in progress.countries_done,
        is_current=is_under_way and country in progress.countries_under_way,
    )


def _coefficient_cell(value: float | None, is_changed: bool) -> InputCell:
    if value is None:
        figure = "∞"
    elif abs(value) < 1e5:
        figure = f"{value:z.3f}"
    else:
        figure = f"{value:.2e}"
    return InputCell(f"*{figure}", "typed") if is_changed else InputCell(figure, "plain")


def _decimals(rows: Iterable[Rates]) -> int:
    for rates in rows:
        if any(round(rate, 1) != rate for rate in rates):
            return 2
    return 1


def _year_headings(state: State, basis: Basis) -> list[Bilingual]:
    return [verbatim(str(year)) for year in range(basis.databank.base_year + 1, state.horizon + 1)]
