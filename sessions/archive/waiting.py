"""How an interface hears that an archive is locked, so that it can say so and let the user give up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from modex.core.text import Bilingual

# Called many times a second while the wait lasts, with a notice once that is due. It may raise, to end the wait.
Listener = Callable[[Bilingual | None], None]

_listeners: list[Listener] = []


@contextmanager
def listening_to_waits(listener: Listener) -> Iterator[None]:
    """Of nested listeners, only the innermost hears."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def announce_wait(notice: Bilingual | None) -> None:
    if _listeners:
        _listeners[-1](notice)
