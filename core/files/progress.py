"""Lets an interface follow long reads, without every reader having to pass it on."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

# Given a file's name: a block in which to report the per cent that has been read.
Watcher = Callable[[str], AbstractContextManager[Callable[[int], None]]]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watching_reads(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def reading(name: str) -> AbstractContextManager[Callable[[int], None]]:
    watcher = _watcher.get()
    return watcher(name) if watcher else nullcontext(lambda per_cent: None)
