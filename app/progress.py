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
