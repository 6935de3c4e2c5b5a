import re

import numpy as np
import pytest

from modex.core.errors import SolveError


@pytest.mark.parametrize(
    ("equation", "value", "cause"),
    [
        ("X = LOG(G)", -3, "the log of a negative number (G = -3)"),
        ("X*X = 1 + LOG(G)", -3, "the log of a negative number (G = -3)"),
        ("X = LOG(G + 1)", -3, "the log of a negative number (G + 1 = -2)"),
        ("LOG(X) = LOG(G)", 0, "the log of zero (G = 0)"),
        ("X = 1/G", 0, "division by zero (G = 0)"),
        ("X = G**0.5", -4, "a root of a negative number (G = -4)"),
        ("X = G", np.nan, "G has no value in 2002"),
        ("X = EXP(G)", 1000, "a term is too large"),
        ("X*G = 1", 0, "the block is singular, so it does not determine X"),
        ("X*X = G", -2, "Newton's method does not converge"),
        ("LOG(X) = G", 1000, "X explodes"),
        ("LOG(X) = G", -1000, "X explodes"),
    ],
)
def test_a_failure_names_the_equation_the_year_and_the_cause(solved, equation, value, cause):
    in_one_scenario = [[2, 2, 2], [2, 2, 2], [2, value, 2]]
    with pytest.raises(SolveError) as raised:
        solved(f"Y = 1, MINE: {equation}", "X Y", years=2, scenarios=3, G=in_one_scenario)
    assert str(raised.value).startswith(f"Cannot solve equation 2 (MINE) in 2002: {cause}")
    assert raised.value.text.no.startswith("Kan ikke løse likning 2 (MINE) i 2002: ")


@pytest.mark.parametrize("pair", ["X + Y = 1, 2*X + 2*Y = 2", "X = 0.1*3*Y, Y = X/0.3 + 1", "X*Y = 2, X*Y = 3"])
def test_a_singular_block_is_named_and_its_sound_neighbour_is_not(solved, pair):
    with pytest.raises(SolveError, match=r"equations 3, 4 in 2001: the block is singular.* determine X, Y\.$"):
        solved(f"P = 0.5*Q + 1, Q = 0.5*P, {pair}", "P Q X Y")


def test_a_missing_lag_is_named_with_its_own_year(solved):
    with pytest.raises(SolveError, match="equation 1 in 2001: X has no value in 2000"):
        solved("X = X(-1)")


@pytest.mark.parametrize("equations", ["X = A + Y, Y = 0.5*X", "X = A*Y + 1, Y = 0.5*X"])
def test_a_coefficient_without_a_value_is_named(solved, equations):
    with pytest.raises(SolveError, match="equation 1 in 2001: the coefficient A has no value"):
        solved(equations, "X Y", coefficients={"A": None})


def test_non_convergence_names_the_variable_and_the_size_of_the_error(solved):
    with pytest.raises(SolveError) as raised:
        solved("X*X = -2")
    value, error = re.search(r"stopped at X = (\S+), .* is (\S+) in equation 1", str(raised.value)).groups()
    assert float(error) == pytest.approx(float(value) ** 2 + 2, rel=1e-4)
