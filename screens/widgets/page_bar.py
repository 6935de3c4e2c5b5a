"""A line with a screen's pages and their keys, under the tabs."""

from collections.abc import Sequence

from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut

_ROOM_FOR_WIDE_GAPS = 90


class PageBar(Widget):
    ALLOW_SELECT = False

    current: reactive[Shortcut | None] = reactive(None)

    def __init__(self, context: AppContext, pages: Sequence[Shortcut]) -> None:
        super().__init__()
        self.context = context
        self.auto_links = False
        self._pages = pages

    def render(self) -> Content:
        entries = []
        for page in self._pages:
            label = self.context.in_one_language(page.label)
            if page is self.current:
                entry = Content.styled(f"[{page.key_name} {label}]", "bold $text-primary")
            else:
                entry = Content.assemble((page.key_name, "bold $footer-key-foreground"), f" {label}")
            entries.append(entry.stylize(f"@click=run_on_screen({page.action!r})"))
        return Content("   " if self.size.width > _ROOM_FOR_WIDE_GAPS else " ").join(entries)

    async def action_run_on_screen(self, action: str) -> None:
        await self.screen.run_action(action)
