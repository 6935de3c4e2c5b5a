"""The panels beside the dialogue."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from modex.core.text import _
from modex.screens.desk import Desk
from modex.screens.sheets import Line, sheet
from modex.screens.widgets.entered import Entered
from modex.screens.widgets.outcome import Outcome


class Overview(VerticalScroll, can_focus=False):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._entered, self._outcome = Entered(desk), Outcome(desk)
        self._notes, self._help = Static(id="notes"), Static(id="about")

    def compose(self) -> ComposeResult:
        yield self._entered
        with VerticalGroup(id="consequences"):
            yield self._notes
            yield self._outcome
        yield self._help

    def draw(self, typed: str) -> list[Line]:
        """Show the state as the line being typed would leave it, and give the rows that the line would change."""
        desk, state, basis = self._desk, self._desk.state, self._desk.dialogue.basis
        subject = state.place.subject if state.place.macro in ("EXOGEN", "ELAST") else ""
        shown, previewed = sheet(state, basis, subject), []
        if subject and typed.strip() and not typed.lstrip().startswith("&"):
            before, shown = shown, sheet(desk.dialogue.rehearse(typed), basis, subject)
            if (before.title, len(before.lines)) != (shown.title, len(shown.lines)):
                shown = before
            previewed = [new for old, new in zip(before.lines, shown.lines, strict=True) if _differ(old, new)]
        if self.display:
            self._entered.display = self._notes.display = bool(state.horizon)
            self._entered.show(shown, previewed)
            update(self._notes, Content("\n".join(map(desk.show, shown.notes))))
            about = (desk.show(_("About the question")), "bold $text-primary")
            update(self._help, Content.assemble(about, "\n", desk.show(desk.dialogue.prompt.help)))
            self._outcome.follow()
        return previewed


def update(widget: Static, content: Content) -> None:
    """An update lays out the whole screen, so one that changes nothing is skipped."""
    if widget.content != content:
        widget.update(content)


def _differ(old: Line, new: Line) -> bool:
    """A rate with two decimals changes how all rows look, but not what they say."""

    def said(line: Line) -> list[tuple[str, str]]:
        return [(cell.text.rstrip("0"), cell.kind) for cell in line.cells]

    return said(old) != said(new)
