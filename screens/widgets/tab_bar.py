"""The top line: the tabs with their keys, and whose work this is."""

from textual.content import Content
from textual.widget import Widget

from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.shortcuts import TABS, Shortcut

_HERE = "bold reverse $text-primary"
_KEY = "bold $footer-key-foreground"


class TabBar(Widget):
    """Textual's Tabs mounts a widget for each tab, takes two lines, and wants the focus."""

    ALLOW_SELECT = False

    def __init__(self, context: AppContext, current: Shortcut, heading: Bilingual | None) -> None:
        """The heading stands in for the current tab's label, since a tab can have several screens."""
        super().__init__()
        self.context = context
        self.auto_links = False
        self._current = current
        self._heading = heading or current.label

    def render(self) -> Content:
        """The fullest form that fits."""
        long_facts, short_facts, fewest_facts = self._facts()
        airy = self._tabs("Ctrl-G", gap=" ")
        tight = self._tabs("^G", gap="")
        forms = [(airy, long_facts), (airy, short_facts), (tight, short_facts), (tight, fewest_facts), (tight, "")]
        for tabs, facts in forms:
            room = self.size.width - tabs.cell_length - len(facts)
            if room > 0:
                return Content.assemble(tabs, " " * room, facts)
        return self._tabs("^G", gap="", has_all_labels=False)

    async def action_run_on_screen(self, action: str) -> None:
        await self.screen.run_action(action)

    def _tabs(self, go_key: str, gap: str, has_all_labels: bool = True) -> Content:
        line = Content.styled(go_key, _KEY)
        for tab in TABS:
            if tab is self._current:
                entry = Content.styled(f" {tab.digit} {self.context.in_one_language(self._heading)} ", _HERE)
            else:
                label = f" {self.context.show(tab.label)}" if has_all_labels else ""
                entry = Content.assemble(" ", (tab.digit, _KEY), label, gap)
            line += entry.stylize(f"@click=run_on_screen({tab.action!r})")
        return line

    def _facts(self) -> tuple[str, str, str]:
        context = self.context
        facts = {
            _("Initials {value}"): context.state.initials,
            _("Databank {value}"): context.dialogue.databank.name,
            _("Horizon {value}"): context.state.horizon,
        }
        in_words = [context.show(words.format(value=value)) for words, value in facts.items() if value]
        values = [str(value) for value in facts.values() if value]
        return " · ".join(in_words), " · ".join(values), " · ".join(values[:2])
