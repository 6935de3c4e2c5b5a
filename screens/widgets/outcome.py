"""What it leads to: Norway's exports, solved again in the background after each change."""

from textual.content import Content
from textual.widgets import Static

from modex.core.errors import ModexError
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.tables.printed import UNKNOWN
from modex.core.text import _
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.sessions.provisional import ForecastInputs, forecast_inputs, provisional_forecast

_MOST_ROWS = 8
_WIDTH = 8


class Outcome(Static):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._solved: ForecastInputs | None = None
        self._busy = False

    def on_mount(self) -> None:
        if not self._busy:
            self._show_nothing()

    def _show_nothing(self) -> None:
        self._show(
            None,
            Content(
                self._desk.show(
                    _("The forecast shows here as soon as you have given a rate. F6 loads the 1981 example.")
                )
            ),
        )

    def follow(self) -> None:
        """One solve runs at a time. The answers that come meanwhile share the next."""
        draft = forecast_inputs(self._desk.state)
        if self._busy or draft == self._solved:
            return
        if draft is None:
            self._show_nothing()
        else:
            self._busy = True
            self.run_worker(lambda: self._solve(draft), thread=True)

    def _solve(self, draft: ForecastInputs) -> None:
        try:
            result, remarks = provisional_forecast(draft, self._desk.dialogue.basis)
        except ModexError as error:
            body = Content.styled(f"✗ {self._desk.show(error.text)}", "$text-error")
        else:
            warnings = [Content.styled(f"! {self._desk.show(remark)}", "$text-warning") for remark in remarks]
            body = Content("\n").join([*self._table(result), *warnings])
        self.call_later(self._show, draft, body)

    def _show(self, draft: ForecastInputs | None, body: Content) -> None:
        self.update(
            Content.assemble((self._desk.show(_("Norway's exports, growth in %")), "bold $text-primary"), "\n", body)
        )
        # Textual keeps the old height if two updates come without a pause between them, as they do at mounting.
        self.call_after_refresh(self.refresh, layout=True)
        self._solved, self._busy = draft, False
        self.follow()

    def _table(self, result: Result) -> list[Content]:
        shown = [name for name in say.OUTCOME_COLUMNS if (name, NORWAY) in result.figures.columns]
        years = list(range(result.databank.base_year + 1, result.horizon + 1))
        if len(years) > _MOST_ROWS:
            years[_MOST_ROWS - 2 : -1] = [0]
        rows = [
            Content.styled(_row("", [self._desk.show(say.OUTCOME_COLUMNS[one]) for one in shown]), "$foreground 70%")
        ]
        for year in years:
            growth = [_figure(result.growth(series)[year], 2) for series in shown] if year else []
            rows.append(Content(_row(str(year or "⋮"), growth)))
        levels = [_figure(result.index(series)[result.horizon], 1) for series in shown]
        unit = self._desk.show(
            _("Index in {horizon}, with {base_year} = 100", horizon=result.horizon, base_year=result.databank.base_year)
        )
        return [*rows, Content.styled(unit, "$foreground 70%"), Content.styled(_row("", levels), "bold")]


def _row(label: str, cells: list[str]) -> str:
    return f"{label:6}" + "".join(cell.rjust(_WIDTH) for cell in cells)


def _figure(value: float | None, decimals: int) -> str:
    plain = UNKNOWN if value is None else f"{value:z.{decimals}f}"
    return plain if len(plain) < _WIDTH else f"{value:.0e}"
