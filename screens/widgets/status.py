"""The top line: where you are."""

from textual.content import Content
from textual.widget import Widget

from modex.core.model.countries import CODES
from modex.core.model.series import ASSUMED
from modex.core.text import Bilingual, _
from modex.screens.desk import Desk
from modex.sessions.whereabouts import COUNTRY_SUBJECTS

_MACROS = ("MODEX", "EXOGEN", "ELAST", "SIMULER")


class Status(Widget):
    def __init__(self, desk: Desk, heading: Bilingual | None) -> None:
        super().__init__()
        self._desk, self._heading = desk, heading

    def render(self) -> Content:
        """The fullest form that fits."""
        desk, state = self._desk, self._desk.state
        facts = {
            "initials": state.initials or "–",
            "databank": desk.dialogue.databank.name,
            "horizon": state.horizon or "–",
        }
        long, short = (
            desk.show(_("Initials {initials} · Databank {databank} · Horizon {horizon}", **facts)),
            " · ".join(map(str, facts.values())),
        )
        for left, right in ((self._place(True), long), (self._place(True), short), (self._place(False), short)):
            if (gap := self.size.width - left.cell_length - len(right)) > 0:
                return Content.assemble(left, " " * gap, right)
        return self._place(False)

    def _place(self, whole: bool) -> Content:
        if self._heading:
            return Content.styled(
                self._desk.show(self._heading) if whole else self._desk.briefly(self._heading), "bold"
            )
        place, parts = self._desk.state.place, []
        for macro in _MACROS if whole else ():
            parts.append(_here(macro) if macro == place.macro else Content.styled(macro, "$foreground 65%"))
            if macro == place.macro == "EXOGEN":
                parts += [_here(one) if one == place.subject else Content(one) for one in ASSUMED]
        if not whole or place.macro not in (*_MACROS, "TROLL"):
            parts.append(_here(f"{place.macro} {place.subject}" if place.subject in ASSUMED else place.macro))
        if place.subject in COUNTRY_SUBJECTS:
            parts.append(
                Content("· " + self._desk.show(_("{done} of {all} countries", done=len(place.entered), all=len(CODES))))
            )
        return Content(" ").join(parts)


def _here(name: str) -> Content:
    return Content.styled(name, "bold reverse")
