from dataclasses import replace

import pytest

from modex.core import read_assumptions, simulate
from modex.core.databanks.importing import import_databank
from modex.core.frozen import FrozenDict
from modex.core.model.series import parse_series


@pytest.fixture(scope="session")
def made_up(note):
    """A databank with every observed series for 1974-79."""
    return import_databank("made-up", [note / "made-up-history.csv"])[0]


@pytest.fixture(scope="session")
def run(note):
    """The note's example up to 1985: `run(rates={"V.NO": (5,)}, pins={"XEN": {1980: 3}}, start="rest")`."""
    example = read_assumptions(note / "example-assumptions.csv")

    def changed(rates=None, pins=None, horizon=1985, **options):
        own = {parse_series(name): path for name, path in (rates or {}).items()}
        held = FrozenDict((parse_series(name), FrozenDict(by_year)) for name, by_year in (pins or {}).items())
        return simulate(replace(example, rates=example.rates | own, pins=held), horizon, **options)

    return changed
