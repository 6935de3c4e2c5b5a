"""The screens that look further into results: two runs compared, a fan, and exports by market."""

from collections.abc import Sequence

from textual.worker import get_current_worker

from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.explanation import explanation_report
from modex.core.analysis.fan_report import fan_report
from modex.core.analysis.fans import fan
from modex.core.analysis.words import figures_by_word, name_figures
from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.reports.parts import Report
from modex.core.text import Bilingual, _, side_by_side
from modex.core.trade.methods import DEFAULT_METHOD, METHODS
from modex.core.trade.projection_report import projection_report
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.report_screen import ReportScreen
from modex.screens.windows import QuestionWindow
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, result_of

_WORDS_FOR_RESIDUALS = ("residuals", "restledd")


class ComparisonScreen(ReportScreen):
    HEADING = side_by_side(_("Comparison"))
    IS_SLOW = True

    def __init__(self, context: AppContext, reference: StoredDataset, alternative: StoredDataset) -> None:
        super().__init__(context)
        self._reference = reference
        self._alternative = alternative

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "The deviation from the reference, which is the result that you marked first: in per cent of the "
                "level, and in points of growth. v switches to the causes, which split it among what differs between "
                "the two. The parts add up."
            ),
        ]

    def views(self) -> dict[str, str]:
        return {"deviations": self.context.show(_("Deviations")), "causes": self.context.show(_("Causes"))}

    def build_report(self, view: str, countries: Sequence[str]) -> Report:
        with Archive(self.context.state.initials).reading() as archive:
            reference = result_of(archive, self._reference)
            alternative = result_of(archive, self._alternative)
        build = comparison_report if view == "deviations" else explanation_report
        return build(self._reference.name, reference, self._alternative.name, alternative, countries)

    def file_name(self) -> str:
        return f"{self._alternative.name}-{self._reference.name}"


class MarketsScreen(ReportScreen):
    HEADING = side_by_side(_("Markets"))

    def __init__(self, context: AppContext, run_name: str, result: Result) -> None:
        super().__init__(context)
        self._run_name = run_name
        self._result = result
        self.tables_first = True

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "A country's exports to each market, from the result's import volumes and export prices. "
                "Growth is split into what the markets give and what prices give. "
                "v chooses the method that shares each market among the exporters."
            ),
        ]

    def views(self) -> dict[str, str]:
        return {name: f"{name}: {self.context.show(method.description)}" for name, method in METHODS.items()}

    def first_view(self) -> str:
        return DEFAULT_METHOD

    def build_report(self, view: str, countries: Sequence[str]) -> Report:
        return projection_report(self._run_name, self._result, view, countries)

    def file_name(self) -> str:
        return f"{self._run_name}-{self.context.in_one_language(self.HEADING)}"


class FanScreen(ReportScreen):
    HEADING = side_by_side(_("Fan"))
    IS_SLOW = True

    def __init__(
        self,
        context: AppContext,
        run_name: str,
        result: Result,
        standard_deviations: dict[str, float],
        draws_residuals: bool,
    ) -> None:
        super().__init__(context)
        self._run_name = run_name
        self._result = result
        self._standard_deviations = standard_deviations
        self._draws_residuals = draws_residuals

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "Percentiles of growth, when the assumptions get random shocks of the size that you gave. "
                "Half of the draws lie between p25 and p75, and nine in ten between p5 and p95. "
                "The coefficients are taken as certain."
            ),
        ]

    def views(self) -> dict[str, str]:
        return {"fan": f"{self._run_name} {name_figures(self._standard_deviations)}"}

    def build_report(self, view: str, countries: Sequence[str]) -> Report:
        draws = fan(
            self._result,
            self._standard_deviations,
            residuals=self._draws_residuals,
            progress=self._count_draws,
            countries=countries,
        )
        return fan_report(self._run_name, draws)

    def file_name(self) -> str:
        return f"{self._run_name}-{self.context.in_one_language(self.HEADING)}"

    def _count_draws(self, done: int, draws: int) -> None:
        if get_current_worker().is_cancelled:  # the screen has been left, or another country chosen
            raise InputError(_("Working ..."))
        self.call_later(
            self.notice.update, self.context.content(_("Drawing: {done} of {draws}", done=done, draws=draws))
        )


def ask_for_fan(screen: ModexScreen, run_name: str, result: Result) -> None:
    hint = _("Type for example V.NO=2 R.all=1. The word residuals also draws the equations' past shocks.")

    def open_fan(answer: str) -> None:
        words = answer.split()
        assignments = [word for word in words if word.lower() not in _WORDS_FOR_RESIDUALS]
        draws_residuals = len(assignments) < len(words)
        standard_deviations = figures_by_word(assignments, result)
        if not (standard_deviations or draws_residuals):
            raise InputError(hint)
        fan_screen = FanScreen(screen.context, run_name, result, standard_deviations, draws_residuals)
        screen.app.call_later(screen.open, fan_screen)  # once the question has closed

    question = _("Standard deviations of growth, in points")
    screen.app.push_screen(QuestionWindow(screen.context, question, open_fan, hint=hint))
