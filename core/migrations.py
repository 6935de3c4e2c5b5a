"""Brings what an earlier MODEX stored up to today's format, with one step for each version."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from modex.core.errors import StorageError
from modex.core.text import Bilingual, _

Stored = TypeVar("Stored")


@dataclass(frozen=True)
class StoredFormat(Generic[Stored]):
    """The first step turns version 1 into version 2, and so on. To change a format, add a step.

    A step knows only the two versions that it joins, so it must not lean on lists or wording that can change.
    """

    steps: Sequence[Callable[[Stored], Stored]] = ()

    @property
    def version(self) -> int:
        """The version that is written today."""
        return len(self.steps) + 1

    def upgrade(self, stored: Stored, version: int, name: str | Bilingual) -> Stored:
        """`name` opens the message that refuses a newer version. What is no version at all is a `ValueError`."""
        if type(version) is not int or version < 1:
            raise ValueError(f"{version!r} is not a format version")
        if version > self.version:
            raise StorageError(_("{name} was made by a newer version of MODEX. Upgrade MODEX to use it.", name=name))
        for step in self.steps[version - 1 :]:
            stored = step(stored)
        return stored
