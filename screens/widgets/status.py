"""The top line: where you are."""

from textual.content import Content
from textual.widget import Widget

from modex.core.model.countries import CODES
from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.input_tables import assumed_variables

_MAIN_MACROS = ("MODEX", "EXOGEN", "ELAST", "SIMULER")
_HERE = "bold reverse"


class StatusLine(Widget):
    def __init__(self, context: AppContext, heading: Bilingual | None) -> None:
        """Without a heading, it says where the dialogue is."""
        super().__init__()
        self.context = context
        self._heading = heading

    def render(self) -> Content:
        """The fullest form that fits."""
        context = self.context
        initials = context.state.initials or "–"
        databank = context.dialogue.databank.name
        horizon = context.state.horizon or "–"
        facts = _("Initials {initials} · Databank {databank} · Horizon {horizon}")
        long_facts = context.show(facts.format(initials=initials, databank=databank, horizon=horizon))
        short_facts = f"{initials} · {databank} · {horizon}"
        if self._heading:
            long_place = context.content(self._heading, "bold")
            short_place = Content.styled(context.in_one_language(self._heading), "bold")
        else:
            long_place = Content(" ").join([*self._all_macros(), *self._country_count()])
            short_place = Content(" ").join([self._current_macro(), *self._country_count()])

        for left, right in ((long_place, long_facts), (long_place, short_facts), (short_place, short_facts)):
            gap = self.size.width - left.cell_length - len(right)
            if gap > 0:
                return Content.assemble(left, " " * gap, right)
        return short_place

    def _all_macros(self) -> list[Content]:
        progress = self.context.state.progress
        words = []
        for macro in _MAIN_MACROS:
            words.append(Content.styled(macro, _HERE if macro == progress.macro else "$foreground 65%"))
            if macro == progress.macro == "EXOGEN":
                for symbol in assumed_variables(self.context.dialogue.basis):
                    words.append(Content.styled(symbol, _HERE) if symbol == progress.subject else Content(symbol))
        if progress.macro not in (*_MAIN_MACROS, "TROLL"):
            words.append(self._current_macro())
        return words

    def _current_macro(self) -> Content:
        progress = self.context.state.progress
        if progress.subject in assumed_variables(self.context.dialogue.basis):
            return Content.styled(f"{progress.macro} {progress.subject}", _HERE)
        return Content.styled(progress.macro, _HERE)

    def _country_count(self) -> list[Content]:
        progress = self.context.state.progress
        if not progress.is_by_country:
            return []
        count = _("{done} of {all} countries", done=len(progress.countries_done), all=len(CODES))
        return [Content(f"· {self.context.show(count)}")]
