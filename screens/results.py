"""The tables and a chart of any series for any country."""

from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Select, Static

from modex.core.files.writing import write_whole
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.model.series import HEADINGS, Series
from modex.core.tables.charts import Measure, series_chart
from modex.core.tables.printed import country_tables
from modex.core.tables.report import FORMATS, figures_report, format_of, rendered
from modex.core.text import Text
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.screens.page import Page, keys
from modex.screens.questions import ask_where_to_save
from modex.screens.viewing import Viewed, view
from modex.screens.widgets.chart import ChartView
from modex.screens.widgets.picker import Picker
from modex.screens.widgets.transcript import Transcript
from modex.sessions.archive.catalogue import kind_of
from modex.sessions.archive.datasets import Entry
from modex.sessions.replies import Message

_ROOM_FOR_BOTH = 124
_CURRENT = "current"


class ResultsPage(Page):
    HEADING = say.RESULTS
    AUTO_FOCUS = ""
    OWN_ACTIONS = (
        "open('dialogue')",
        "choose('source')",
        "choose('country')",
        "choose('series')",
        "measure",
        "tables",
        "save",
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        *keys(*OWN_ACTIONS),
        *(Binding(key, f"step({steps})") for key, steps in (("left", -1), ("right", 1))),
        *(
            Binding(key, f"scroll({lines})")
            for key, lines in (("up", -1), ("down", 1), ("pageup", -14), ("pagedown", 14))
        ),
    ]

    def __init__(self, desk: Desk, entry: Entry | None = None) -> None:
        super().__init__(desk)
        self._opened = entry
        self._source, self._country, self._series = Picker("source"), Picker("country"), Picker("series")
        self._tables, self._chart, self._empty = Transcript(desk.language), ChartView(desk), Static(classes="empty")
        self._entries: dict[str, Entry] = {}
        self._viewed: Viewed | None = None
        self._measure: Measure = "indices"
        self._tables_first = False

    def body(self) -> ComposeResult:
        with Horizontal(id="pickers"):
            yield from (self._source, self._country, self._series)
        yield self._empty
        with Horizontal(id="figures"):
            yield from (self._tables, self._chart)

    def explanation(self) -> list[Text]:
        return [say.RESULTS, say.RESULTS_HELP]

    def draw(self) -> None:
        desk, self._viewed = self.desk, None
        opened = [self._opened] if self._opened and self._opened.removed else []
        self._entries = {str(entry.id): entry for entry in (*opened, *desk.entries())}
        sources = {key: f"{one.name} ({desk.show(kind_of(one))})" for key, one in self._entries.items()}
        if desk.state.horizon and desk.state.work.rates:
            sources = {_CURRENT: desk.show(say.CURRENT_RATES)} | sources
        just_made = (key for key, entry in self._entries.items() if entry.name == desk.state.place.made)
        self._source.offer(sources, str(self._opened.id) if self._opened else next(just_made, _CURRENT))
        self._country.offer({code: f"{code} {desk.show(COUNTRIES[code].name)}" for code in CODES}, NORWAY)
        self._load()

    def on_resize(self) -> None:
        self._arrange()

    def on_select_changed(self, changed: Select.Changed) -> None:
        self.set_focus(None)
        (self._load if changed.select is self._source else self._show)()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.size.width < _ROOM_FOR_BOTH if action == "tables" else super().check_action(action, parameters)

    def action_choose(self, name: str) -> None:
        if self._viewed or (name == "source" and self._source.chosen):
            self.query_one(f"#{name}", Picker).focus().action_show_overlay()

    def action_step(self, steps: int) -> None:
        self._series.step(steps)

    def action_scroll(self, lines: int) -> None:
        self._tables.scroll_relative(y=lines, animate=False)

    def action_measure(self) -> None:
        self._measure = "growth" if self._measure == "indices" else "indices"
        self._tables_first = False
        self._show()

    def action_tables(self) -> None:
        self._tables_first = not self._tables_first
        self._arrange()

    def action_save(self) -> None:
        if not (viewed := self._viewed):
            self.tell(say.NOTHING_TO_SAVE, failed=True)
            return

        def save(path: Path) -> None:
            form = format_of(path)
            report = figures_report(viewed.heading, viewed.figures, [self._country.chosen] if form == "text" else CODES)
            write_whole(path, rendered(report, form, self.desk.language).encode())

        entry = self._entries.get(self._source.chosen)
        ask_where_to_save(self, f"{entry.name.lower() if entry else 'modex'}.csv", list(FORMATS), save)

    def _load(self) -> None:
        self._viewed = None
        self._empty.update(Content(self.desk.show(say.NO_RESULTS)))
        with self.reporting():
            self._viewed = view(self.desk, self._entries.get(self._source.chosen))
        self._show()

    def _show(self) -> None:
        self._arrange()
        if not (viewed := self._viewed):
            return
        desk, figures, country = self.desk, viewed.figures, self._country.chosen
        variables = [series.variable for series in figures.columns if series.country == country]
        self._series.offer({one: f"{one} {desk.briefly(HEADINGS[one])}" for one in variables}, "XEN")
        self._tables.replace(
            [*map(Message, viewed.heading), *([country_tables(figures, country)] if variables else [])]
        )

        series = Series(self._series.chosen, country)
        self._chart.show(series_chart(figures, series, viewed.base_year, self._measure) if variables else None)

    def _arrange(self) -> None:
        wide, shown = self.size.width >= _ROOM_FOR_BOTH, self._viewed is not None
        self.set_class(wide, "beside")
        self._empty.display = not shown
        self._source.display = bool(self._source.chosen)
        self._country.display = self._series.display = shown
        self._tables.display = shown and (wide or self._tables_first)
        self._chart.display = shown and (wide or not self._tables_first)


PAGE = ResultsPage
