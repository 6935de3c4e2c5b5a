"""What it leads to: Norway's exports, solved again in the background after each change."""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from textual import on
from textual.content import Content
from textual.message import Message
from textual.widgets import Static

from modex.core.errors import ModexError
from modex.core.forecast.outlook import has_outlook
from modex.core.forecast.result import Result
from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.input_tables import YearColumns
from modex.screens.widgets.forecast_lines import Forecast, lines_across, lines_down
from modex.sessions.provisional import ForecastInputs, forecast_inputs, provisional_forecast
from modex.sessions.reference import Reference
from modex.sessions.state import Basis

_TITLE = _("Norway's exports, growth in %")


class _Question(NamedTuple):
    inputs: ForecastInputs
    basis: Basis
    reference: Reference | None


class ForecastPanel(Static):
    """The years run down. Under a grid, whose `columns` it is then given, they run across."""

    @dataclass
    class Solved(Message, bubble=False):
        question: _Question
        outcome: Forecast | Bilingual  # or why there is none

    def __init__(self, context: AppContext, reference_key: str = "") -> None:
        super().__init__()
        self.context = context
        self._reference_key = reference_key  # that chooses another, on the panel's screen
        self._columns: YearColumns | None = None
        self._answered: _Question | None = None
        self._outcome: Forecast | Bilingual | None = None
        self._solved_reference: tuple[_Question, Result] | None = None
        self._is_solving = False

    def on_mount(self) -> None:
        self._draw()

    def on_resize(self) -> None:
        self._draw()

    def line_up_with(self, columns: YearColumns | None) -> None:
        if columns != self._columns:
            self._columns = columns
            self._draw()

    def follow_inputs(self) -> None:
        """One solve runs at a time. The answers that come meanwhile share the next."""
        if self._is_solving:
            return
        inputs = forecast_inputs(self.context.state)
        if inputs is None:
            self._answered = None
            self._outcome = None
            self._draw()
            return
        question = _Question(inputs, self.context.dialogue.basis, self.context.reference)
        if question != self._answered:
            self._is_solving = True
            if self._outcome is None:
                self._draw()
            self.run_worker(partial(self._solve, question), thread=True)

    def _solve(self, question: _Question) -> None:
        try:
            result, stand_ins = provisional_forecast(question.inputs, question.basis)
        except ModexError as error:
            self.post_message(self.Solved(question, error.text))
            return
        reference_result = None
        with suppress(ModexError):  # the forecast is then shown alone
            reference_result = self._result_of_reference(question)
        forecast = Forecast(result, reference_result, stand_ins)
        if not (self._reference_key or forecast.has_changed):  # beside the dialogue, room is scarce
            forecast = forecast._replace(reference=None)
        self.post_message(self.Solved(question, forecast))

    def _result_of_reference(self, question: _Question) -> Result | None:
        """The outlook or an input is solved with the current coefficients, so that the change is the assumptions'."""
        if question.reference is None:
            return None
        if question.reference.result:
            return question.reference.result
        assumptions = question.reference.assumptions
        inputs = question.inputs._replace(rates=assumptions.rates, pins=assumptions.pins, tariffs=assumptions.tariffs)
        own_question = question._replace(inputs=inputs)
        if not self._solved_reference or self._solved_reference[0] != own_question:
            self._solved_reference = own_question, provisional_forecast(inputs, question.basis)[0]
        return self._solved_reference[1]

    @on(Solved)
    def _show_solution(self, solved: Solved) -> None:
        self._is_solving = False
        self._answered = solved.question
        self._outcome = solved.outcome
        self._draw()
        self.follow_inputs()

    def _draw(self) -> None:
        """Under a grid its height stays the same, since a new layout takes longer than a solve."""
        content = Content("\n").join(self._lines())
        if content == self.content:
            return
        self.update(content, layout=self._columns is None)
        if self._columns is None:
            # Textual keeps the old height if two updates come without a pause between them, as they do at mounting.
            self.call_after_refresh(self.refresh, layout=True)

    def _lines(self) -> list[Content]:
        context = self.context
        title = context.content(_TITLE, "bold $text-primary")
        if self._outcome is None:
            return [title] if self._is_solving else [title, context.content(self._invitation())]
        if isinstance(self._outcome, Bilingual):
            return [title, Content.styled(f"✗ {context.show(self._outcome)}", "$text-error")]
        warnings = []
        for stand_in in self._outcome.stand_ins:
            warnings.append(Content.styled(f"! {context.show(stand_in)}", "$text-warning"))
        if self._columns:
            lines = lines_across(self._outcome, self._columns, context.language, is_brief=bool(warnings))
            return [title, *lines, *warnings] if warnings else [title + "  " + self._about_reference(), *lines]
        lines = [title, *lines_down(self._outcome, self.size.width, context.language)]
        about_reference = self._about_reference()
        return [*lines, *([about_reference] if about_reference else []), *warnings]

    def _about_reference(self) -> Content:
        has_change = isinstance(self._outcome, Forecast) and self._outcome.reference is not None
        if not (has_change and self._answered and self._answered.reference):
            return Content("")
        about = self.context.content(_("Change in points from {name}", name=self._answered.reference.name))
        if self._reference_key:
            return about + Content.styled(f" ({self._reference_key})", "$foreground 70%")
        return about

    def _invitation(self) -> Bilingual:
        if self._reference_key or has_outlook(self.context.dialogue.databank):  # the grid has its own way to start
            return _("The forecast shows here as soon as you have given a rate.")
        return _("The forecast shows here as soon as you have given a rate. Ctrl-G 6 loads the 1981 example.")
