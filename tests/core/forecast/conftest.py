import pytest

from modex.core import read_assumptions
from modex.core.databanks.importing import import_databank


@pytest.fixture(scope="session")
def example(note):
    """The growth rates of the note's example."""
    return read_assumptions(note / "example-assumptions.csv")


@pytest.fixture(scope="session")
def made_up(note):
    """A databank with every observed series for 1974-79."""
    return import_databank("made-up", [note / "made-up-history.csv"])[0]
