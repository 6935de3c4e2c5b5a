"""The bottom line: keys, which can be clicked."""

from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from modex.screens.context import AppContext
from modex.screens.shortcuts import PALETTE, Shortcut

_ROOM_FOR_WIDE_GAPS = 100
_KEY = "bold $footer-key-foreground"


class ShortcutFooter(Widget):
    """Textual's Footer mounts a widget for each key. With eleven keys that added 120 ms to an app's start."""

    ALLOW_SELECT = False

    shortcuts: reactive[tuple[Shortcut, ...]] = reactive(())
    destinations: reactive[tuple[Shortcut, ...]] = reactive((), toggle_class="-going")  # while Ctrl-G waits

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self.auto_links = False

    def render(self) -> Content:
        """As many as fit, the first ones first. The menu, which has them all, ends the line."""
        if self.destinations:
            return self._line([self._entry(shortcut, shortcut.digit) for shortcut in self.destinations], Content(""))
        entries = [self._entry(shortcut, _short_key(shortcut)) for shortcut in self.shortcuts]
        return self._line(entries, self._entry(PALETTE, _short_key(PALETTE)))

    async def action_run_on_screen(self, action: str) -> None:
        await self.screen.run_action(action)

    def _entry(self, shortcut: Shortcut, key: str) -> Content:
        entry = Content.assemble((key, _KEY), " ", self.context.show(shortcut.label))
        return entry.stylize(f"@click=run_on_screen({shortcut.action!r})")

    def _line(self, entries: list[Content], last: Content) -> Content:
        room = self.size.width - last.cell_length
        has_room_to_spare = sum(entry.cell_length + 2 for entry in entries) <= room
        gap = "  " if has_room_to_spare or self.size.width > _ROOM_FOR_WIDE_GAPS else " "
        line = Content("")
        for entry in entries:
            if line.cell_length + entry.cell_length < room:
                line += entry + gap
        return line.truncate(max(room, 0), pad=True) + last


def _short_key(shortcut: Shortcut) -> str:
    return shortcut.key_name.replace("Ctrl-", "^").replace(" ", "")
