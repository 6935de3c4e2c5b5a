"""The line that says where the dialogue is."""

from textual.content import Content
from textual.widget import Widget

from modex.core.model.countries import CODES
from modex.core.text import _
from modex.screens.context import AppContext
from modex.screens.input_tables import assumed_variables

_MAIN_MACROS = ("MODEX", "EXOGEN", "ELAST", "SIMULER")
_HERE = "bold reverse"


class StatusLine(Widget):
    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context

    def render(self) -> Content:
        """The fullest form that fits."""
        among_all = Content(" ").join([*self._all_macros(), *self._country_count()])
        if among_all.cell_length <= self.size.width:
            return among_all
        return Content(" ").join([self._current_macro(), *self._country_count()])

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
