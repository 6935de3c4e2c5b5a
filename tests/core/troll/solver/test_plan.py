"""A deep model is solved as a chain for one scenario, and block by block for several. Both must give the same."""

import math

import pytest

from modex.core.errors import SolveError

DEPTH = 70


def deep(link, *more, unknowns=""):
    equations = ["X0 = G", *(link.format(i=i, before=f"X{i - 1}") for i in range(1, DEPTH + 1)), *more]
    names = [f"X{i}" for i in range(DEPTH + 1)] + [f"Y{i}" for i in range(1, DEPTH + 1) if "Y" in link]
    return ", ".join(equations), " ".join([*names, unknowns])


@pytest.mark.parametrize("scenarios", [1, 2])
@pytest.mark.parametrize(
    ("link", "following"),
    [
        ("X{i} = 0.99*{before} + G", lambda x, g: 0.99 * x + g),
        ("X{i} = {before}**0.9 + G", lambda x, g: x**0.9 + g),
        ("LOG(X{i}) = 0.95*LOG({before}) + 0.1", lambda x, g: x**0.95 * math.exp(0.1)),
        ("X{i} = 0.5*Y{i} + G, Y{i} = 0.2*X{i} + {before}", lambda x, g: (0.5 * x + g) / 0.9),
        ("X{i}*Y{i} = {before} + G, Y{i} = 2*X{i}", lambda x, g: math.sqrt((x + g) / 2)),
        ("X{i} = IF {before} > 20 THEN {before} - 17 ELSE {before} + G", lambda x, g: x - 17 if x > 20 else x + g),
        ("X{i} = LOG({before} - 2) + 5", lambda x, g: math.log(x - 2) + 5),
    ],
)
def test_a_deep_model_agrees_with_a_plain_loop(solved, link, following, scenarios):
    found = solved(*deep(link), years=2, scenarios=scenarios, G=[[0], [3], [4]])
    for year, given in enumerate([3, 4]):
        expected = given
        for i in range(1, DEPTH + 1):
            expected = following(expected, given)
            assert found[f"X{i}"][year] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("link", ["X{i} = {before}", "X{i} = SQRT({before})"])
@pytest.mark.parametrize(
    ("last", "cause"),
    [
        ("Z = X70 + H(-1)", "H has no value in 2000"),
        ("Z = LOG(X70 - 5)", "the log of a negative number"),
        ("Z*Z*(X70 - 1) = 0", "the block is singular, so it does not determine Z"),
    ],
)
def test_a_fault_in_a_deep_model_is_traced_to_its_equation(solved, link, last, cause):
    with pytest.raises(SolveError, match=f"equation 72 in 2001: {cause}"):
        solved(*deep(link, last, unknowns="Z"), G=1)


def test_in_a_small_linear_model_a_large_number_leaves_no_rounding_in_a_small_one(solved):
    found = solved("R = 0.3*S + 1e-9, S = 0.7*R, Y = 1e13*R + 0.6*C + G, C = 0.5*Y, Z = 0*Y", "R S Y C Z", G=1e15)
    assert found["R"] == pytest.approx(1e-9 / 0.79, rel=1e-14, abs=0)
    assert found["Y"] == pytest.approx((1e15 + 1e4 / 0.79) / 0.7, rel=1e-14)
    assert found["Z"] == 0


def test_a_chain_keeps_the_root_that_is_nearest_last_year_s(solved):
    # At last year's values, the linearised W is far below zero, which would throw Z to the negative root.
    equations, names = deep("X{i} = {before}", "W = 1/X70", "Z*Z = W", unknowns="W Z")
    for given in (3, 4, 4.5, 6, 9):
        assert solved(equations, names, G=given)["Z"] == pytest.approx(given**-0.5)
