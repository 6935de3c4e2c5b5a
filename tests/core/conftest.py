from pathlib import Path

import numpy as np
import pytest

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.solver import solve


@pytest.fixture(scope="session")
def solved():
    """Solves equations for 2001 onwards, and gives each variable by year and scenario. Data start in 2000."""

    def run(equations, unknowns="X", *, coefficients=None, years=1, scenarios=1, **given):
        coefficients = coefficients or {}
        model = parse_model(f"addsym endogenous {unknowns}, coefficient {' '.join(coefficients)}; addeq {equations};")
        data = np.full((years + 1, len(model.variables), scenarios), np.nan)
        for name, values in given.items():
            data[:, model.variables[name]] = values
        values = FrozenDict((name, value) for name, value in coefficients.items() if value is not None)
        solution = solve(model, values, data, [str(2000 + year) for year in range(years + 1)], first=1)
        return {name: solution[1:, column].squeeze() for name, column in model.variables.items()}

    return run


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """Saves a file under a short name, so that messages can be compared whole."""
    monkeypatch.chdir(tmp_path)

    def save(content, name="in.csv"):
        path = Path(name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def refusal():
    """The English message with which a reader refuses its arguments."""

    def message(read, *arguments):
        with pytest.raises(InputError) as caught:
            read(*arguments)
        assert caught.value.text.no != caught.value.text.en
        return caught.value.text.en

    return message
