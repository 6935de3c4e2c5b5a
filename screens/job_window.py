"""The window that shows how far a long job has come. The job has a thread of its own, so the screen stays alive."""

import threading
from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import ProgressBar, Static

from modex.core.stages import Stage
from modex.core.text import _
from modex.screens.context import AppContext
from modex.sessions.replies import Job, Reply

_SECONDS_BETWEEN_LOOKS = 0.1


class _Stopped(Exception):
    """Ends a job whose window has closed."""


class JobWindow(ModalScreen[Reply | None]):
    """It gives the job's reply, or None if the job was stopped, which changes nothing."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,ctrl+c", "dismiss")]
    DEFAULT_CSS = "JobWindow { align: center middle; Bar { width: 1fr; } ProgressBar { width: 100%; } }"

    def __init__(self, context: AppContext, job: Job) -> None:
        super().__init__()
        self.context = context
        self._job = job
        self._stage = Stage(_("Starting"))
        self._last_step: Callable[[], Reply] | None = None
        self._crash: Exception | None = None
        self._is_stopped = False
        self._text = Static(context.content(self._stage.text))
        self._bar = ProgressBar(show_percentage=False, show_eta=False)

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_subtitle = self.context.show(_("Esc stops, and nothing is changed"))
            yield self._text
            yield self._bar

    def on_mount(self) -> None:
        # Not a worker of Textual's: leaving the app would wait for a server that does not answer.
        threading.Thread(target=self._work, daemon=True).start()
        self.set_interval(_SECONDS_BETWEEN_LOOKS, self._look)

    def on_unmount(self) -> None:
        self._is_stopped = True

    def _work(self) -> None:
        try:
            self._last_step = self._job(self._note)
        except Exception as error:
            self._crash = error

    def _note(self, stage: Stage) -> None:
        if self._is_stopped:
            raise _Stopped
        self._stage = stage

    def _look(self) -> None:
        if not self.is_current:
            return
        if self._crash:
            raise self._crash
        if self._last_step:
            self.dismiss(self._last_step())
            return
        self._text.update(self.context.content(self._stage.text))
        done = self._stage.done
        self._bar.update(total=None if done is None else 1, progress=done or 0)
