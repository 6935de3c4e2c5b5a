import numpy as np
import pytest

from modex.core.engine.solver import solve
from modex.core.frozen import Frozen
from modex.core.language.statements import parse_model


@pytest.fixture(scope="session")
def solved():
    """Solves equations for 2001 onwards, and gives each variable by year and scenario. Data start in 2000."""

    def run(equations, unknowns="X", *, coefficients=None, years=1, scenarios=1, **given):
        coefficients = coefficients or {}
        model = parse_model(f"addsym endogenous {unknowns}, coefficient {' '.join(coefficients)}; addeq {equations};")
        data = np.full((years + 1, len(model.variables), scenarios), np.nan)
        for name, values in given.items():
            data[:, model.variables[name]] = values
        values = Frozen((name, value) for name, value in coefficients.items() if value is not None)
        solution = solve(model, values, data, [str(2000 + year) for year in range(years + 1)], first=1)
        return {name: solution[1:, column].squeeze() for name, column in model.variables.items()}

    return run
