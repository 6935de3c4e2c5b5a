"""The bottom line: keys, which can be clicked."""

from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut

_ROOM_FOR_WIDE_GAPS = 100


class ShortcutFooter(Widget):
    """Textual's Footer mounts a widget for each key. With eleven keys that added 120 ms to an app's start."""

    ALLOW_SELECT = False

    shortcuts: reactive[tuple[Shortcut, ...]] = reactive(())

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self.auto_links = False

    def render(self) -> Content:
        """As many as fit, the first ones first."""
        gap = "  " if self.size.width > _ROOM_FOR_WIDE_GAPS else " "
        line = Content("")
        for shortcut in self.shortcuts:
            key = (shortcut.key_name.replace("Ctrl-", "^"), "bold $footer-key-foreground")
            entry = Content.assemble(key, " ", self.context.show(shortcut.label))
            if line.cell_length + entry.cell_length <= self.size.width:
                line += entry.stylize(f"@click=run_on_screen({shortcut.action!r})") + gap
        return line

    async def action_run_on_screen(self, action: str) -> None:
        await self.screen.run_action(action)
