import math

import numpy as np
import pytest

from modex.core.errors import SolveError


def close(value):
    return pytest.approx(value, rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("equation", "root"),
    [
        ("LOG(X - 5) = 1", 5 + math.e),
        ("LOG(X - 1) = 1", 1 + math.e),
        ("LOG(-X) = 1", -math.e),
        ("LOG(X - 3e12) = 28", 3e12 + math.exp(28)),
        ("LOG(X - 5) = LOG(5.5 - X)", 5.25),
        ("LOG(LOG(X - 7)) = 1", 7 + math.exp(math.e)),
        ("SQRT(X - 5) = 3", 14),
        ("SQRT(X - 1) = 3", 10),
        ("(X - 5)**1.5 = 8", 9),
        ("1/(X - 1) = 4", 1.25),
        ("1/X = -4", -0.25),
        ("(X - 1)**3 = 8", 3),
        ("MAX(X, 5) = 7", 7),
        ("X**3 - 3*X = 18", 3),
    ],
)
def test_a_poor_first_guess_is_no_obstacle(solved, equation, root):
    assert solved(equation)["X"] == close(root)


def test_a_block_that_is_undefined_or_singular_where_all_unknowns_are_1_is_solved(solved):
    found = solved("LOG(X - Y) = 2, LOG(Y - 100) + X = 101 + EXP(2)", "X Y")
    assert (found["X"], found["Y"]) == close((101 + math.exp(2), 101))
    found = solved("X*Y = 6, X + Y = 5", "X Y")
    assert sorted([found["X"], found["Y"]]) == close([2, 3])


def test_a_second_try_in_one_scenario_leaves_the_others_their_own_roots(solved):
    found = solved("X*X = 4", scenarios=3, X=[[-3, 0, 3], [np.nan] * 3])
    assert found["X"] == close([-2, 2, 2])


def test_a_step_into_the_log_of_a_negative_number_is_shortened(solved):
    found = solved("LOG(X) + Y = -8, Y = 1000*X", "X Y", X=50, Y=0)  # the full step takes X to about -0.01
    assert math.log(found["X"]) + 1000 * found["X"] == close(-8)


@pytest.mark.parametrize("equation", ["X**2 = 0", "X*X*X = 0", "X**8 = 0", "SQRT(X) = 0", "EXP(X)*X*X = 0"])
def test_a_multiple_root_at_zero_is_found_and_kept(solved, equation):
    assert solved(equation, years=2)["X"].tolist() == [0, 0]


@pytest.mark.parametrize(("equation", "error"), [("(X - 2)**2 = 0", 1e-9), ("X*X - 4*X + 4 = 0", 1e-6)])
def test_a_double_root_is_found_as_closely_as_rounding_allows(solved, equation, error):
    assert solved(equation, years=3)["X"] == pytest.approx([2, 2, 2], abs=error)
    assert solved(equation, X=2)["X"] == 2


def test_an_unknown_that_is_zero_does_not_keep_its_block_from_converging(solved):
    found = solved("X = 0.3*X*Y + 0.1*Z, Y = 2 + X*X + SQRT(Y), Z = 0.7*X*Y", "X Y Z", X=0.01, Y=3, Z=0.02)
    assert [found[name] for name in "XYZ"] == pytest.approx([0, 4, 0], abs=1e-14)


@pytest.mark.parametrize(
    ("equations", "unknowns"),
    [
        ("X*X*Z = 0", "X"),
        ("X*Z = 0", "X"),
        ("MAX(X, 5) = 5", "X"),
        ("(X + 0.1)**2 = X*X + 0.2*X + 0.01", "X"),
        ("X*0.7/(X*3) = 0.7/3", "X"),
        ("X*Y = 1, 2*X*Y = 2", "X Y"),
        ("(X - Y)*X = 0, (X - Y)*Y = 0", "X Y"),
    ],
)
def test_equations_that_many_values_satisfy_are_singular(solved, equations, unknowns):
    with pytest.raises(SolveError, match="singular, so it does not determine X"):
        solved(equations, unknowns, **({"Z": 0} if "Z" in equations else {}))


def test_a_nonlinear_block_of_sizes_1e12_apart_converges_from_no_data(solved):
    found = solved("GDP = 2e12 + 1e13*RATE*RATE*10, RATE = 0.1*SQRT(GDP/3e12)", "GDP RATE")
    assert (found["GDP"], found["RATE"]) == close((3e12, 0.1))


def test_non_convergence_names_the_worst_equations_and_not_the_sound_ones(solved):
    with pytest.raises(
        SolveError, match=r"equations? 3 \(BAD\).* in 2001: Newton's method does not converge"
    ) as raised:
        solved("P*Q = 2, Q = P + 1, BAD: X*X + Y*Y = -1, Y = 0.5*X", "P Q X Y")
    assert "1," not in str(raised.value)


def test_a_missing_value_is_blamed_before_a_poor_guess(solved):
    with pytest.raises(SolveError, match="equation 2 in 2002: G has no value in 2001"):
        solved("LOG(X - 5) = Y, LOG(-Y) + LOG(X) = G(-1)", "X Y", years=2, G=[[0], [np.nan], [0]])


@pytest.mark.parametrize(
    ("equation", "roots"),
    [
        ("X = IF G > 0 THEN LOG(G) ELSE 7", [7, math.log(4)]),
        ("X = IF G > 0 THEN SQRT(X*G) ELSE 0.5*X + 1", [2, 4]),
        ("X = IF X > 0 THEN G + 5 ELSE LOG(-X)", [4, 9]),
        ("X = IF 1 > 2 THEN LOG(-X) ELSE 0.5*X + G", [-2, 8]),
        ("X = IF G > 9 THEN X*ABSENT ELSE 0.5*X + G", [-2, 8]),
        ("X = 2 + SQRT(X*MAX(G, 0))/2", [2, 4]),
        ("X = MAX(0.5*X + G, 0)", [0, 8]),
        ("X = MIN(0.5*X + G, 3)", [-2, 3]),
    ],
)
def test_piecewise_equations_follow_the_branch_that_is_taken(solved, equation, roots):
    assert solved(equation, scenarios=2, X=3, G=[-1, 4])["X"] == pytest.approx(roots, rel=1e-10)


def test_an_undefined_branch_does_not_spread_to_other_equations_or_get_the_blame(solved):
    equations = "X = IF G > 0 THEN 2*LOG(G) + 1 ELSE 2*G + 1, Y = IF G > 0 THEN ABSENT + 1 ELSE SQRT(H) + G"
    assert solved(equations, "X Y", scenarios=2, G=-1, H=9)["X"].tolist() == [-1, -1]
    with pytest.raises(SolveError, match=r"equation 2 in 2001: a root of a negative number \(H = -9\)"):
        solved(equations, "X Y", G=-1, H=-9)


def test_a_comparison_rounds_as_it_is_written(solved):
    assert solved("X = IF G/100 > 0.35 THEN 1 ELSE 2", G=35)["X"] == 2


@pytest.mark.parametrize(
    "expression", ["*".join(["G"] * 1500), " + ".join(["G/3000"] * 3000), "ABS(" * 190 + "G" + ")" * 190], ids=len
)
def test_long_and_deep_expressions_are_solved_and_explained(solved, expression):
    assert solved(f"{expression} = X", "G", X=1, G=1.001)["G"] == close(1)
    with pytest.raises(SolveError, match="G has no value in 2001"):
        solved(f"{expression} = X")


@pytest.mark.parametrize(
    ("equations", "unknowns"),
    [
        ("X = 0.7*X + 0.2*X + 0.1*X + G", "X"),
        ("X = A*X + B*X + 0.1*X + G", "X"),
        ("3*(1 - A - B - 0.1)*X = G", "X"),
        ("X = 0.9999*X + 0.0001*X + G", "X"),
        ("LOG(X) = 0.7*LOG(X) + 0.2*LOG(X) + 0.1*LOG(X) + G", "X"),
        ("X**3 = 0.7*X**3 + 0.2*X**3 + 0.1*X**3 + G", "X"),
        ("X = 0.7*G*X + 0.2*G*X + 0.1*X + G", "X"),
        ("X = 0.7*X + 0.2*X + 0.1*X + G + (A + B - 0.9)*Y, Y = 2*X", "X Y"),
        ("X = 0.7*G*X + 0.2*G*X + 0.1*X + G + (G - 1)*Y, Y = 2*X", "X Y"),
    ],
)
def test_shares_that_add_up_to_one_but_for_rounding_are_singular(solved, equations, unknowns):
    with pytest.raises(SolveError, match="singular, so it does not determine X"):
        solved(equations, unknowns, coefficients={"A": 0.7, "B": 0.2}, G=1)


def test_a_small_slope_that_is_meant_is_kept(solved):
    assert solved("X = 0.999999999*X + 1")["X"] == pytest.approx(1e9, rel=1e-6)
    assert solved("1e-30*X = 1")["X"] == close(1e30)
    assert solved("X = 1e15 + 1 - 1e15")["X"] == 1


@pytest.mark.parametrize("root", ["(K/Y)**0.3", "SQRT(K*Y)", "K**(Y/300)", "SQRT(SQRT(K))/Y"])
@pytest.mark.parametrize("guess", [(100, 0, 0), (73.1, 0, 0), (91.7, 3.3, 0.7), (np.nan,) * 3])
def test_a_stock_at_zero_under_a_root_is_solved(solved, root, guess):
    equations = f"Y = 20 + 0.8*Y + 5*P + 7*K, 0.3*K = 0.9*K(-1) + SHARE*Y, P = {root}"
    y, k, p = guess
    found = solved(equations, "Y K P", years=2, SHARE=0, Y=y, K=[[0], [k], [np.nan]], P=p)
    assert found["Y"] == close([100, 100])
    assert found["K"].tolist() == [0, 0]
    assert found["P"] == pytest.approx([0, 0], abs=1e-13)


def test_a_stock_leaves_zero_under_a_root(solved):
    found = solved("Y = 19 + 0.8*Y + 5*P, K = 0.04*Y, P = SQRT(K/Y)", "Y K P", Y=95, K=0, P=0)
    assert [found[name] for name in "YKP"] == close([100, 4, 0.2])


@pytest.mark.parametrize("count", [1, 5, 25])
def test_economies_at_rest_converge_though_most_unknowns_are_zero(solved, count):
    economy = """INFL{i} = 400*LOG(P{i}/P{i}(-1)), EINFL{i} = INFL{i}, ERATE{i} = RATE{i}, GAP{i} = 100*LOG(Y{i}/YPOT),
        RATE{i} = 0.29*RATE{i}(-1) + 1.5*EINFL{i} + 0.4*GAP{i} + 0.1*GAP{next},
        LOG(Y{i}) = LOG(YPOT) - 0.535*(ERATE{i} - EINFL{i})/100, P{i} = P{i}(-1)*EXP(0.396*GAP{i}/400)"""
    equations = ", ".join(economy.format(i=i, next=(i + 1) % count) for i in range(count))
    at_rest = {"INFL": 0, "EINFL": 0, "RATE": 1e-14, "ERATE": 1e-14, "GAP": 0, "Y": 517.3, "P": 103.7}
    history = {f"{name}{i}": [[value]] + [[np.nan]] * 6 for name, value in at_rest.items() for i in range(count)}
    potential = np.array([517.3, 519.1, 521.4, 523.7, 526.0, 528.3, 530.6])
    found = solved(equations, " ".join(history), years=6, YPOT=potential[:, None], **history)
    for i in range(count):
        assert found[f"Y{i}"] == close(potential[1:])
        assert found[f"P{i}"] == close([103.7] * 6)
        for name in ("INFL", "EINFL", "RATE", "ERATE", "GAP"):
            assert found[f"{name}{i}"] == pytest.approx([0] * 6, abs=1e-11)


@pytest.mark.parametrize("before", [80, 20])
def test_where_the_data_fail_as_a_guess_the_period_before_picks_the_root(solved, before):
    assert solved("X = 100 - 1600/X", X=[[before], [0]])["X"] == close(before)


def test_one_zero_in_the_data_of_a_large_block_is_not_fatal(solved):
    names = [f"X{i}" for i in range(200)]
    equations = ", ".join(f"X{i} = 100 - 1600/X{(i + 1) % 200}" for i in range(200))
    given = dict.fromkeys(names, 79) | {"X7": [[79], [0]]}
    assert solved(equations, " ".join(names), **given)["X7"] == close(80)
