"""How far a long job has come. The job reports it, and each interface shows it in its own way."""

from collections.abc import Callable
from typing import NamedTuple

from modex.core.text import Bilingual


class Stage(NamedTuple):
    text: Bilingual
    done: float | None = None  # from 0 to 1, where that is known


ReportStage = Callable[[Stage], None]  # it may raise, to stop the job
