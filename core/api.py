"""The public functions that differ from the ones used inside."""

import warnings
from os import PathLike
from pathlib import Path

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.assumptions_file import read_assumptions_file


def read_assumptions(path: str | PathLike[str], *, databank: Databank | None = None) -> Assumptions:
    """Growth rates from a file, for the years after the databank's base year. Remarks come as warnings."""
    assumptions, remarks = read_assumptions_file(Path(path), (databank or builtin_databank()).base_year)
    for remark in remarks:
        warnings.warn(remark.en, stacklevel=2)
    return assumptions
