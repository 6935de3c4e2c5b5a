"""Economics and numerics. The names in `__all__` are MODEX's public Python API; everything else may change.

>>> from modex.core import read_assumptions, simulate
>>> result = simulate(read_assumptions("assumptions.csv"), horizon=1985)
>>> result.growth("XEN")
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from modex.core.databanks.store import load_databank
    from modex.core.errors import ModexError
    from modex.core.forecast.assumptions_file import read_assumptions
    from modex.core.forecast.result import Result
    from modex.core.forecast.simulation import simulate
    from modex.core.troll.runs.notebook import read_model, shift_model, solve_model

__all__ = [
    "ModexError",
    "Result",
    "load_databank",
    "read_assumptions",
    "read_model",
    "shift_model",
    "simulate",
    "solve_model",
]

# Imported on first use, so that the dialogues can start without NumPy or pandas.
_HOMES = {
    "ModexError": "errors",
    "Result": "forecast.result",
    "load_databank": "databanks.store",
    "read_assumptions": "forecast.assumptions_file",
    "read_model": "troll.runs.notebook",
    "shift_model": "troll.runs.notebook",
    "simulate": "forecast.simulation",
    "solve_model": "troll.runs.notebook",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
