"""The panels beside the dialogue."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from modex.core.text import _
from modex.screens.context import AppContext
from modex.screens.input_tables import InputTable
from modex.screens.widgets.forecast_panel import ForecastPanel
from modex.screens.widgets.inputs_panel import InputsPanel


class Overview(VerticalScroll, can_focus=False):
    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self._inputs = InputsPanel(context)
        self._notes = Static(id="notes")
        self._forecast = ForecastPanel(context)
        self._about = Static(id="about")

    def compose(self) -> ComposeResult:
        yield self._inputs
        with VerticalGroup(id="consequences"):
            yield self._notes
            yield self._forecast
        yield self._about

    def show(self, table: InputTable) -> None:
        context = self.context
        self._inputs.display = self._notes.display = bool(context.state.horizon)
        self._inputs.table = table
        update_if_changed(self._notes, Content("\n").join(map(context.content, table.notes)))
        title = context.content(_("About the question"), "bold $text-primary")
        update_if_changed(self._about, Content.assemble(title, "\n", context.show(context.dialogue.prompt.help)))
        self._forecast.follow_inputs()


def update_if_changed(widget: Static, content: Content) -> None:
    """An update lays out the whole screen, so one that changes nothing is skipped."""
    if widget.content != content:
        widget.update(content)
