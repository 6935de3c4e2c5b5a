"""Shows on standard error how far a download has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

_LOGGED_EVERY = 2_000_000  # bytes


@contextmanager
def download_progress() -> Iterator[Callable[[int, int | None], None]]:
    """One line that is rewritten on a terminal, and a line now and then in a log."""
    is_terminal, logged = sys.stderr.isatty(), 0

    def show(received: int, size: int | None) -> None:
        nonlocal logged
        line = f"Downloading AMECO: {received / 1e6:.1f}" + (f" of {size / 1e6:.1f} MB" if size else " MB")
        if is_terminal:
            click.echo(f"\r{line}", err=True, nl=False)
        elif received == size or received - logged >= _LOGGED_EVERY:
            click.echo(line, err=True)
            logged = received

    click.echo("Downloading AMECO: ...", err=True, nl=not is_terminal)
    try:
        yield show
    finally:
        if is_terminal:
            click.echo(err=True)
