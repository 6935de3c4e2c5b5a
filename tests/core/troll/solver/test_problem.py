"""What a caller can ask of the solver, and what a failure hands back."""

import numpy as np
import pytest

from modex.core.frozen import FrozenDict
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.problem import Unsolved, periods_before
from modex.core.troll.solver.solver import solve

NAN = np.nan
YEARS = ["2000", "2001", "2002", "2003"]


def table(model, **series):
    data = np.full((len(YEARS), len(model.variables), 1), NAN)
    for name, values in series.items():
        data[:, model.variables[name], 0] = values
    return data


def test_an_unknown_is_held_in_one_period_while_an_instrument_is_solved_for():
    model = parse_model("addeq y'n = 0.5*y(-1) + g;")
    data = table(model, Y=[10, NAN, 20, NAN], G=1)
    solution = solve(model, FrozenDict(), data, YEARS, 1, unknowns={2: frozenset({"G"})})
    assert solution[1:, :, 0].tolist() == [[6, 1], [20, 17], [11, 1]]


def test_periods_after_the_last_are_left_alone():
    model = parse_model("addeq y'n = 2*y(-1);")
    solution = solve(model, FrozenDict(), table(model, Y=[1, NAN, NAN, 7]), YEARS, 1, last=2)
    assert solution.ravel().tolist() == [1, 2, 4, 7]


def test_a_failure_carries_the_periods_before_it_and_nothing_of_its_own():
    model = parse_model("addeq z'n = 2*g, y'n = log(z);")
    data = table(model, G=[1, 0.5, -1, 1], Y=[NAN, NAN, 3, NAN])
    with pytest.raises(Unsolved, match="in 2002: the log of a negative number") as caught:
        solve(model, FrozenDict(), data, YEARS, 1)
    assert caught.value.solved == range(1, 2)
    assert caught.value.solution[1, :, 0].tolist() == [1, 0.5, 0]
    np.testing.assert_array_equal(caught.value.solution[2:], data[2:])


def test_a_model_without_lags_stays_at_the_root_of_the_period_before():
    model = parse_model("addeq y'n = 100 - 1600/y;")
    solution = solve(model, FrozenDict(), table(model, Y=[80, NAN, NAN, NAN]), YEARS, periods_before(model))
    assert solution.ravel() == pytest.approx(80)
