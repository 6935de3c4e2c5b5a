"""The screens that look further into results: two runs compared, a fan, and exports by market."""

from collections.abc import Sequence
from functools import partial

from textual.worker import get_current_worker

from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.explanation import explanation_report
from modex.core.analysis.fan_report import fan_report
from modex.core.analysis.fans import fan
from modex.core.analysis.words import figures_by_word, name_figures
from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _
from modex.core.trade.methods import DEFAULT_METHOD, METHODS
from modex.core.trade.projection_report import projection_report
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.screens.page import Page
from modex.screens.questions import Ask
from modex.screens.report_page import Maker, ReportPage
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, result_of

_RESIDUALS = ("residuals", "restledd")


class ComparisonPage(ReportPage):
    HEADING = say.COMPARISON
    IS_SLOW = True

    def __init__(self, desk: Desk, reference: StoredDataset, alternative: StoredDataset) -> None:
        super().__init__(desk, f"{alternative.name}-{reference.name}")
        self._entries = reference, alternative

    def explanation(self) -> list[Bilingual]:
        return [
            say.COMPARISON,
            _(
                "The deviation from the reference, which is the result that you marked first: in per cent of the "
                "level, and in points of growth. v switches to the causes, which split it among what differs between "
                "the two. The parts add up."
            ),
        ]

    def views(self) -> tuple[dict[str, str], str]:
        return {key: self.desk.show(name) for key, name in say.COMPARISON_VIEWS.items()}, "deviations"

    def maker(self) -> Maker:
        reference, alternative = self._entries
        report = comparison_report if self.view.chosen == "deviations" else explanation_report
        with Archive(self.desk.state.initials).reading() as archive:
            results = result_of(archive, reference), result_of(archive, alternative)
        return partial(report, reference.name, results[0], alternative.name, results[1])


class MarketsPage(ReportPage):
    HEADING = say.MARKETS

    def __init__(self, desk: Desk, name: str, result: Result) -> None:
        super().__init__(desk, f"{name}-{desk.briefly(say.MARKETS)}".replace(" ", "-"), tables_first=True)
        self._run, self._result = name, result

    def explanation(self) -> list[Bilingual]:
        return [
            say.MARKETS,
            _(
                "A country's exports to each market, from the result's import volumes and export prices. "
                "Growth is split into what the markets give and what prices give. "
                "v chooses the method that shares each market among the exporters."
            ),
        ]

    def views(self) -> tuple[dict[str, str], str]:
        return {name: f"{name}: {self.desk.show(one.description)}" for name, one in METHODS.items()}, DEFAULT_METHOD

    def maker(self) -> Maker:
        return partial(projection_report, self._run, self._result, self.view.chosen)


class FanPage(ReportPage):
    HEADING = say.FAN
    IS_SLOW = True

    def __init__(self, desk: Desk, name: str, result: Result, sd: dict[str, float], residuals: bool) -> None:
        super().__init__(desk, f"{name}-{desk.briefly(say.FAN)}".replace(" ", "-"))
        self._run, self._result, self._sd, self._residuals = name, result, sd, residuals

    def explanation(self) -> list[Bilingual]:
        return [
            say.FAN,
            _(
                "Percentiles of growth, when the assumptions get random shocks of the size that you gave. "
                "Half of the draws lie between p25 and p75, and nine in ten between p5 and p95. "
                "The coefficients are taken as certain."
            ),
        ]

    def views(self) -> tuple[dict[str, str], str]:
        return {"fan": f"{self._run} {name_figures(self._sd)}"}, "fan"

    def maker(self) -> Maker:
        return self._drawn

    def _drawn(self, countries: Sequence[str]) -> Report:
        drawn = fan(self._result, self._sd, residuals=self._residuals, progress=self._progress, countries=countries)
        return fan_report(self._run, drawn)

    def _progress(self, done: int, draws: int) -> None:
        if get_current_worker().is_cancelled:  # the screen has been left, or another country chosen
            raise InputError(_("Working ..."))
        self.call_later(self.note, _("Drawing: {done} of {draws}", done=done, draws=draws))


def ask_for_fan(page: Page, name: str, result: Result) -> None:
    def attempt(text: str) -> None:
        words = text.split()
        sd = figures_by_word([word for word in words if word.lower() not in _RESIDUALS], result)
        residuals = any(word.lower() in _RESIDUALS for word in words)
        if not (sd or residuals):
            raise InputError(say.FAN_HINT)
        page.app.call_later(page.open, FanPage(page.desk, name, result, sd, residuals))

    page.app.push_screen(Ask(page.desk, _("Standard deviations of growth, in points"), attempt, hint=say.FAN_HINT))
