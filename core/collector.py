"""Python's collector of reference cycles, paused while many lasting objects are made."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_OBJECTS = 100_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """Trees and table rows hold no cycles, and searching them again and again takes longer than making them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
            # The two together move all objects to the oldest generation, which spares even the first search.
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()
