"""What `model check`, `solve` and `shift` are asked to work on. It loads no NumPy, so that help comes at once."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

Extension = Literal["flat", "growth"]
TerminalRule = Literal["data", "flat"]
Annual = Literal["sum", "mean"]


class Request(NamedTuple):
    models: Sequence[Path]  # read in order, as one model
    data: Sequence[Path] = ()  # later cells go on top of earlier ones
    coefficients: Path | None = None
    residuals: Path | None = None
    zero: Sequence[str] = ()  # patterns of names
    extend: Extension | None = None
    terminal: TerminalRule = "data"

    @property
    def data_source(self) -> str:
        """For a message."""
        return ", ".join(map(str, self.data))

    @property
    def files(self) -> list[Path]:
        return [path for path in (*self.models, *self.data, self.coefficients, self.residuals) if path]


class Shock(NamedTuple):
    """What a shift changes, as it was typed."""

    changes: Sequence[str]
    instruments: Sequence[str] = ()
    add_factors: Sequence[str] = ()


class View(NamedTuple):
    """Which figures are given, and for what periods."""

    show: Sequence[str] = ()  # patterns of names
    annual: Annual | None = None
