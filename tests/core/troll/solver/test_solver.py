import math

import numpy as np
import pytest

from modex.core.frozen import FrozenDict
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.solver import solve


def close(value):
    return pytest.approx(value, rel=1e-10, abs=0)


@pytest.mark.parametrize("form", ["{}", "LOG({})"])
@pytest.mark.parametrize("seed", range(4))
def test_a_block_that_is_linear_in_levels_or_logs_agrees_with_numpy(solved, seed, form):
    random = np.random.default_rng(seed)
    matrix, right = random.normal(size=(6, 6)) + 3 * np.eye(6), random.normal(size=6)
    names = [f"X{i}" for i in range(6)]
    rows = (" + ".join(f"{a}*{form.format(name)}" for a, name in zip(row, names, strict=True)) for row in matrix)
    found = solved(", ".join(f"{row} = {b}" for row, b in zip(rows, right, strict=True)), " ".join(names))
    expected = np.linalg.solve(matrix, right)
    assert [found[name] for name in names] == close(expected if form == "{}" else np.exp(expected))


@pytest.mark.parametrize(
    ("equation", "root"),
    [
        ("X*X = 2", math.sqrt(2)),
        ("X = EXP(-X)", 0.5671432904097838),  # the omega constant
        ("X = 1 + 1/X", (1 + math.sqrt(5)) / 2),
        ("2**X = 10", math.log2(10)),
        ("ABS(X) + X = 3", 1.5),
        ("LOG(X) + X = LOG(0.001) + 0.001", 0.001),  # a full first step goes below zero
        ("X*X = 1e-20", 1e-10),
    ],
)
def test_nonlinear_equations_are_solved_to_a_relative_1e_10(solved, equation, root):
    assert solved(equation)["X"] == close(root)


@pytest.mark.parametrize(("equation", "root"), [("X**3 = 1e30", 1e10), ("EXP(X) = 1e30", 30 * math.log(10))])
def test_a_solution_far_from_the_first_guess_is_found(solved, equation, root):
    assert solved(equation)["X"] == close(root)


@pytest.mark.parametrize(
    ("equation", "root"),
    [("LOG(X/3.7) = 1e-8", 3.7 * math.exp(1e-8)), ("(X*X - 2)*EXP(X) = 0", math.sqrt(2))],
)
def test_an_equation_whose_terms_vanish_at_the_solution_converges(solved, equation, root):
    assert solved(equation)["X"] == close(root)


def test_a_step_function_is_not_taken_for_linear(solved):
    assert solved("X = SIGN(X) + 2")["X"] == close(3)


def test_a_nonlinear_block_is_solved_together(solved):
    found = solved("X*X + Y*Y = 25, X*Y = 12", "X Y", X=[[5], [np.nan]], Y=[[2], [np.nan]])
    assert (found["X"], found["Y"]) == close((4, 3))


def test_variables_of_very_different_sizes_do_not_make_a_block_singular(solved):
    found = solved("1e-12*X + 1e9*Y = 3, 1e-12*X - 1e9*Y = 1", "X Y")
    assert (found["X"], found["Y"]) == close((2e12, 1e-9))


def test_each_year_builds_on_the_solution_before(solved):
    found = solved("X = A*X(-1) + G", coefficients={"A": 0.5}, years=3, X=8, G=[[0], [1], [2], [3]])
    assert found["X"] == close([5, 4.5, 5.25])


@pytest.mark.parametrize(
    "equations",
    [
        "X = 0.5*Y + G + 0.1*X(-1), Y = 0.2*X + 1",
        "X = G*Y/10 + X(-1), Y = 0.02*X + 1",
        "X = G*Y**0.5 + 0.1*X(-1), Y = LOG(1 + X) + G",
    ],
)
def test_many_scenarios_at_once_equal_one_at_a_time(solved, equations):
    paths = np.random.default_rng(1).uniform(0.01, 30, size=(4, 9))
    together = solved(equations, "X Y", years=3, scenarios=9, X=50, Y=20, G=paths)
    for scenario in range(9):
        alone = solved(equations, "X Y", years=3, X=50, Y=20, G=paths[:, [scenario]])
        assert together["X"][:, scenario] == close(alone["X"])
        assert together["Y"][:, scenario] == close(alone["Y"])


def test_given_coefficients_override_the_text_and_the_data_stay_untouched():
    model, data = parse_model("value A = 1, B = 2; addeq X == A + B;"), np.zeros((1, 1, 1))
    assert solve(model, FrozenDict({"A": 10.0}), data, ["2001"], first=0).item() == 12
    assert data.item() == 0


def test_the_data_must_reach_back_to_the_longest_lag(solved):
    with pytest.raises(ValueError, match="2 periods before"):
        solved("X = X(-2)", X=1)
