"""The bottom line: keys, which can be clicked."""

from collections.abc import Callable

from textual.content import Content
from textual.widget import Widget

from modex.screens.desk import Desk
from modex.screens.wording import ACTIONS


class Footer(Widget):
    """Textual's own footer knows one language, and its widget for each key would delay the first prompt."""

    ALLOW_SELECT = False

    def __init__(self, desk: Desk, actions: Callable[[], list[str]]) -> None:
        super().__init__()
        self._desk, self._actions = desk, actions
        self.auto_links = False

    def render(self) -> Content:
        """As many as fit, the first ones first."""
        line = Content("")
        for action in self._actions():
            entry = Content.assemble(
                (key_name(action, short=True), "bold $footer-key-foreground"),
                " ",
                self._desk.show(ACTIONS[action].name),
            )
            if line.cell_length + entry.cell_length <= self.size.width:
                line += entry.stylize(f"@click=screen.{action}") + ("  " if self.size.width > 100 else " ")
        return line


def key_name(action: str, short: bool = False) -> str:
    key = ACTIONS[action].keys.split(",")[0].replace("escape", "esc")
    name = key.title().replace("+", "-") if len(key) > 1 else key
    return name.replace("Ctrl-", "^") if short else name
