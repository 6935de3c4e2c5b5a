"""What it leads to: Norway's exports, solved again in the background after each change."""

from dataclasses import dataclass
from functools import partial

from textual import on
from textual.content import Content
from textual.message import Message
from textual.widgets import Static

from modex.core.errors import ModexError
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.model.variables import variable_of
from modex.core.reports.parts import Table, TableRow
from modex.core.reports.text import part_lines
from modex.core.text import Language, _, verbatim
from modex.screens.context import AppContext
from modex.sessions.provisional import ForecastInputs, forecast_inputs, provisional_forecast

_HEADLINE_VARIABLES = ("XEN", "PE", "MNE")
_MOST_YEARS = 8
_TABLE_WIDTH = 32
_LARGEST_FIGURE = 10_000


class ForecastPanel(Static):
    @dataclass
    class Solved(Message, bubble=False):
        inputs: ForecastInputs
        content: Content

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self._shown_inputs: ForecastInputs | None = None
        self._is_solving = False

    def on_mount(self) -> None:
        if not self._is_solving:
            self._show_invitation()

    def follow_inputs(self) -> None:
        """One solve runs at a time. The answers that come meanwhile share the next."""
        inputs = forecast_inputs(self.context.state)
        if self._is_solving or inputs == self._shown_inputs:
            return
        if inputs is None:
            self._show_invitation()
        else:
            self._is_solving = True
            self.run_worker(partial(self._solve, inputs), thread=True)

    def _solve(self, inputs: ForecastInputs) -> None:
        try:
            result, stand_ins = provisional_forecast(inputs, self.context.dialogue.basis)
        except ModexError as error:
            lines = [Content.styled(f"✗ {self.context.show(error.text)}", "$text-error")]
        else:
            lines = self._table_lines(headline_table(result))
            lines += [Content.styled(f"! {self.context.show(stand_in)}", "$text-warning") for stand_in in stand_ins]
        self.post_message(self.Solved(inputs, Content("\n").join(lines)))

    @on(Solved)
    def _show_solution(self, solved: Solved) -> None:
        self._is_solving = False
        self._show(solved.inputs, solved.content)

    def _show_invitation(self) -> None:
        invitation = _("The forecast shows here as soon as you have given a rate. F6 loads the 1981 example.")
        self._show(None, self.context.content(invitation))

    def _show(self, inputs: ForecastInputs | None, content: Content) -> None:
        title = self.context.content(_("Norway's exports, growth in %"), "bold $text-primary")
        self.update(Content.assemble(title, "\n", content))
        # Textual keeps the old height if two updates come without a pause between them, as they do at mounting.
        self.call_after_refresh(self.refresh, layout=True)
        self._shown_inputs = inputs
        self.follow_inputs()

    def _table_lines(self, table: Table) -> list[Content]:
        language: Language = "no" if self.context.language == "no" else "en"
        __, headings, rule, *rows, levels = part_lines(table, language, _TABLE_WIDTH)
        top = Content.styled(f"{headings}\n{rule}", "$foreground 70%")
        return [top, *map(Content, rows), Content.styled(levels, "bold")]


def headline_table(result: Result) -> Table:
    """Growth in the first years and the last, and the level that it leads to."""
    symbols = [symbol for symbol in _HEADLINE_VARIABLES if (symbol, NORWAY) in result.figures.columns]
    rows = []
    for year in result.forecast_years:
        rows.append(TableRow(year, [_short_figure(result.growth(symbol)[year]) for symbol in symbols]))
    if len(rows) > _MOST_YEARS:
        ellipsis = TableRow("⋮", [""] * len(symbols))
        rows = [*rows[: _MOST_YEARS - 2], ellipsis, rows[-1]]
    unit = _("Index in {horizon}, with {base_year} = 100", horizon=result.horizon, base_year=result.databank.base_year)
    levels = [_short_figure(result.index(symbol)[result.horizon]) for symbol in symbols]
    rows.append(TableRow(verbatim(""), levels, group=unit))
    return Table(None, None, [variable_of(symbol).short_name for symbol in symbols], rows)


def _short_figure(value: float | None) -> float | str | None:
    """Also a forecast that explodes must fit the panel."""
    if value is not None and abs(value) >= _LARGEST_FIGURE:
        return f"{value:.0e}"
    return value
