"""What the analyst types in appendix B of the 1981 note, with its one slip."""

from pathlib import Path

from modex.core.forecast.assumptions import Assumptions
from modex.sessions.archive.runs import Run

EXAMPLE_RUN = Run("MR", "JAN10")  # the result that the answers store


_DATA = Path(__file__).parent / "data"


def example_answers() -> list[str]:
    return (_DATA / "example-answers.txt").read_text("utf-8").splitlines()


def example_assumptions() -> Assumptions:
    """The rates that the answers enter."""
    from modex.core.forecast.assumptions_file import (
        read_assumptions_file,  # the first prompt can do without the readers
    )

    return read_assumptions_file(_DATA / "example-assumptions.csv", base_year=1979)[0]
