"""Shows on standard error how far a long job has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

_SECONDS_BETWEEN_LOGGED = 2.0


@contextmanager
def progress_line(quiet_seconds: float = 0) -> Iterator[Callable[[str], None]]:
    """One line that is rewritten on a terminal, and a line now and then in a log. A short job can stay quiet."""
    is_terminal, due, shown = sys.stderr.isatty(), time.monotonic() + quiet_seconds, False

    def show(line: str) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            click.echo("\r" * is_terminal + line, err=True, nl=not is_terminal)
            due, shown = time.monotonic() + (0 if is_terminal else _SECONDS_BETWEEN_LOGGED), True

    try:
        yield show
    finally:
        if is_terminal and shown:
            click.echo(err=True)
