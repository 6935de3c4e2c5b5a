"""The screens that are reached by name. Each is imported when it is first opened, so none delays the first prompt."""

from collections.abc import Callable

from modex.screens.base import ModexScreen
from modex.screens.context import AppContext


def _assumptions_screen(context: AppContext) -> ModexScreen:
    from modex.screens.assumptions import AssumptionsScreen

    return AssumptionsScreen(context)


def _results_screen(context: AppContext) -> ModexScreen:
    from modex.screens.results import screen_for_latest_results

    return screen_for_latest_results(context)


def _archive_screen(context: AppContext) -> ModexScreen:
    from modex.screens.archive import ArchiveScreen

    return ArchiveScreen(context)


SCREEN_FACTORIES: dict[str, Callable[[AppContext], ModexScreen]] = {
    "assumptions": _assumptions_screen,
    "results": _results_screen,
    "archive": _archive_screen,
}
