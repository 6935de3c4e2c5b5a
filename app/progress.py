"""Shows on standard error how far a long job has come."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from modex.core.stages import ReportStage, Stage
from modex.core.text import Language

_SECONDS_BETWEEN_LOGGED = 2.0
_QUIET_SECONDS_OF_READING = 2.0
_BAR_WIDTH = 20


@contextmanager
def progress_line(quiet_seconds: float = 0) -> Iterator[Callable[[str], None]]:
    """One line that is rewritten on a terminal, and a line now and then in a log. A short job can stay quiet."""
    is_terminal = sys.stderr.isatty()
    due = time.monotonic() + quiet_seconds
    has_written = False

    def show(line: str) -> None:
        nonlocal due, has_written
        if time.monotonic() < due:
            return
        has_written = True
        if is_terminal:
            click.echo(f"\r{line}", err=True, nl=False)
        else:
            click.echo(line, err=True)
            due = time.monotonic() + _SECONDS_BETWEEN_LOGGED

    try:
        yield show
    finally:
        if is_terminal and has_written:
            click.echo(err=True)


@contextmanager
def progress_bar(language: Language) -> Iterator[ReportStage]:
    """On a terminal it is wiped at the end, to leave the screen to the answer. A log gets a line now and then."""
    if not sys.stderr.isatty():
        with progress_line() as show:
            yield lambda stage: show(stage.text.show(language))
        return
    shown = ""

    def draw(line: str) -> None:
        nonlocal shown
        line = line[: shutil.get_terminal_size().columns - 1]
        if line != shown:
            click.echo(f"\r{line.ljust(len(shown))}\r", err=True, nl=False)
        shown = line

    try:
        yield lambda stage: draw(f"[{_bar(stage)}] {stage.text.show(language)}")
    finally:
        draw("")


def _bar(stage: Stage) -> str:
    return ("#" * round((stage.done or 0) * _BAR_WIDTH)).ljust(_BAR_WIDTH, ".")


@contextmanager
def reading_line(name: str) -> Iterator[Callable[[int], None]]:
    """For a file that takes more than a moment."""
    with progress_line(_QUIET_SECONDS_OF_READING) as show:
        yield lambda per_cent: show(f"Reading {name[-60:]}: {per_cent} %")
