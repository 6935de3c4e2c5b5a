"""The first screen's list: where the work stood, today's forecast, the example, and the latest results."""

from contextlib import suppress
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

from textual import events
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.reactive import reactive
from textual.widget import Widget

from modex.core.databanks.store import TODAY, databank_names
from modex.core.errors import ModexError
from modex.core.text import Bilingual, _, joined, verbatim
from modex.screens.context import AppContext
from modex.screens.first_prompt import typed_initials
from modex.sessions.archive.catalogue import local_time
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.ways_in import LastVisit, last_visit

_MOST_RESULTS = 3
_TITLE_WIDTH = 20
_QUIET = "$foreground 70%"


class Way(NamedTuple):
    kind: Literal["resume", "today", "update", "example", "result"]
    title: Bilingual
    detail: Bilingual
    result: StoredDataset | None = None


class WaysIn(Widget):
    """The answer line keeps the focus, and its arrows pick here."""

    ALLOW_SELECT: ClassVar[bool] = False

    ways: reactive[tuple[Way, ...]] = reactive((), layout=True)
    picked: reactive[Way | None] = reactive(None)

    @dataclass
    class Clicked(Message):
        way: Way

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self._initials: str | None = None

    @property
    def resumption(self) -> Way | None:
        return next((way for way in self.ways if way.kind == "resume"), None)

    def follow(self, line: str, afresh: bool = False) -> None:
        """The ways are those of the initials that are being typed, or else of the last ones."""
        initials = typed_initials(line) or self.context.last_initials
        if initials == self._initials and not afresh:
            return
        self._initials = initials
        visit = None
        has_today = False
        with suppress(ModexError):  # giving the initials will tell of it
            has_today = TODAY in databank_names()
            visit = last_visit(initials, _MOST_RESULTS) if initials else None
        ways = [_todays_forecast(has_today), _example()]
        if visit:
            ways = [_resumption(initials, visit), *ways, *map(_result, visit.results)]
        self.ways = tuple(ways)
        if self.picked not in ways:
            self.picked = None

    def walk(self, steps: int) -> None:
        """Past either end, nothing is picked."""
        stops = [None, *self.ways]
        self.picked = stops[(stops.index(self.picked) + steps) % len(stops)]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines())

    def render(self) -> Content:
        return Content("\n").join(line for line, __ in self._visible_lines())

    def on_click(self, event: events.Click) -> None:
        lines = self._visible_lines()
        way = lines[event.y][1] if event.y < len(lines) else None
        if way and event.chain == 1:
            self.post_message(self.Clicked(way))

    def _visible_lines(self) -> list[tuple[Content, Way | None]]:
        """In a low window the lines move, so that the picked one is in view."""
        lines = self._lines()
        picked_rows = [row for row, (__, way) in enumerate(lines) if way and way == self.picked]
        first_row = max(picked_rows, default=0) - self.size.height + 1
        return lines[max(first_row, 0) :]

    def _lines(self) -> list[tuple[Content, Way | None]]:
        blank = (Content(""), None)
        lines: list[tuple[Content, Way | None]] = [blank, (self._heading(_("Where do you want to begin?")), None)]
        lines += [(self._line(way), way) for way in self.ways if not way.result]
        results = [(self._line(way), way) for way in self.ways if way.result]
        if results:
            lines += [blank, (self._heading(_("Recent results")), None), *results]
        advice = _("Pick with ↓ and Enter, or just give your initials. Ctrl-G 1 is help.")
        return [*lines, blank, (self.context.content(advice, _QUIET), None)]

    def _heading(self, text: Bilingual) -> Content:
        return self.context.content(text, "bold $text-primary")

    def _line(self, way: Way) -> Content:
        title = self.context.show(way.title).ljust(_TITLE_WIDTH - 2)
        if way == self.picked:
            return Content.assemble((f"▸ {title} ", "bold reverse $text-accent"), " ", self.context.show(way.detail))
        return Content.assemble((f"  {title} ", "bold $text-accent"), " ", self.context.show(way.detail))


def _resumption(initials: str, visit: LastVisit) -> Way:
    whose = _("{initials} on the databank {name}", initials=initials, name=visit.key[0])
    if visit.work.restarts:
        return Way("resume", _("Resume"), joined([whose, visit.work.restarts[-1].describe()], ": "))
    return Way("resume", _("Resume"), whose)


def _todays_forecast(has_databank: bool) -> Way:
    if has_databank:
        return Way("today", _("Today's forecast"), _("From your rates on today's data, or else the outlook"))
    return Way("update", _("Today's forecast"), _("Downloads data from Statistics Norway and the EU first"))


def _example() -> Way:
    return Way("example", _("The 1981 example"), _("The note's own assumptions, to try things out on"))


def _result(result: StoredDataset) -> Way:
    facts = [local_time(result.created), result.databank, result.note]
    return Way("result", verbatim(result.name), verbatim(" · ".join(filter(None, facts))), result)
