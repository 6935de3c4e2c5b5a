"""The way to each tab. A screen is imported when it is first opened, so none delays the first prompt."""

from collections.abc import Callable
from functools import partial

from modex.core.text import _
from modex.screens import shortcuts as keys
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.places import ModexPlace


def open_tab(current: ModexScreen, name: str) -> None:
    """As it was left, unless it was about other work."""
    _take_up_saved_work(current.context)
    tab, make_screen = _TABS[name]
    kept = current.context.kept_screens.get(tab)
    if isinstance(kept, ModexScreen) and not kept.is_outdated():
        current.open(kept)
    else:
        current.open(make_screen(current.context))


def open_dataset(current: ModexScreen, dataset: StoredDataset) -> None:
    from modex.screens.results import ResultsScreen

    current.open(ResultsScreen(current.context, dataset))


def ask_to_keep(current: ModexScreen) -> None:
    from modex.screens.keep_window import KeepWindow

    _take_up_saved_work(current.context)
    current.redraw()
    current.app.clear_notifications()
    current.app.push_screen(KeepWindow(current.context), partial(_show_kept, current))


def _take_up_saved_work(context: AppContext) -> None:
    """With `HORISONT:` unanswered there is no current work, and a tab would show an older run or an empty grid."""
    state = context.state
    if state.place == ModexPlace("horizon") and state.work.horizon:
        context.answer(str(state.work.horizon))


def _show_kept(current: ModexScreen, result: StoredDataset | None) -> None:
    if result:
        with current.reporting_errors():
            open_dataset(current, result)
            current.tell(_("Kept as {name}.", name=result.name))


def _assumptions_screen(context: AppContext) -> ModexScreen:
    from modex.screens.assumptions import AssumptionsScreen

    return AssumptionsScreen(context)


def _results_screen(context: AppContext) -> ModexScreen:
    from modex.screens.results import screen_for_latest_results

    return screen_for_latest_results(context)


def _archive_screen(context: AppContext) -> ModexScreen:
    from modex.screens.archive import ArchiveScreen

    return ArchiveScreen(context)


def _databanks_screen(context: AppContext) -> ModexScreen:
    from modex.screens.databanks import DatabanksScreen

    return DatabanksScreen(context)


_TABS: dict[str, tuple[Shortcut, Callable[[AppContext], ModexScreen]]] = {
    "assumptions": (keys.TO_ASSUMPTIONS, _assumptions_screen),
    "results": (keys.TO_RESULTS, _results_screen),
    "archive": (keys.TO_ARCHIVE, _archive_screen),
    "databanks": (keys.TO_DATABANKS, _databanks_screen),
}
