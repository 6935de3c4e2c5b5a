"""Models in which an unknown has a lead, against their solutions on paper."""

import numpy as np
import pytest

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.problem import Terminal, Unsolved, periods_after
from modex.core.troll.solver.solver import solve

NAN = np.nan


def ahead(equations, years, *, terminal=Terminal.DATA, swaps=None, **given):
    """Solves from 2001, and gives each variable from 2000 to past the leads. `swaps` has (held, freed) by row."""
    model = parse_model(f"addeq {equations};")
    rows = 1 + years + periods_after(model)
    data = np.full((rows, len(model.variables), 1), NAN)
    for name, values in given.items():
        data[:, model.variables[name], 0] = values
    unknowns = {row: model.endogenous - {held} | {freed} for row, (held, freed) in (swaps or {}).items()}
    periods = [str(2000 + row) for row in range(rows)]
    solution = solve(model, FrozenDict(), data, periods, 1, last=years, unknowns=unknowns, terminal=terminal)
    return {name: solution[:, column, 0] for name, column in model.variables.items()}


def between(first, years, last):
    return [first, *[NAN] * years, last]


@pytest.mark.parametrize("years", [1, 8, 400])
def test_a_price_is_the_discounted_dividends_and_the_price_in_the_data_after_them(years):
    found = ahead("P'n = 0.9*P(+1) + D", years, D=2, P=between(NAN, years, 50))
    years_left = np.arange(years, 0, -1)
    assert found["P"][1:-1] == pytest.approx(20 + 30 * 0.9**years_left, rel=1e-12)


def test_with_a_flat_end_the_last_dividend_is_paid_for_ever():
    found = ahead("P'n = 0.9*P(+1) + D", 4, terminal=Terminal.FLAT, D=[1, 1, 1, 1, 2, NAN], P=999)
    assert found["P"][1:] == pytest.approx([10 + 10 * 0.9**3, 10 + 10 * 0.9**2, 19, 20, 20], rel=1e-12)


@pytest.mark.parametrize("terminal", Terminal)
@pytest.mark.parametrize("years", [6, 200])
def test_a_lag_and_a_lead_give_a_mix_of_the_two_characteristic_roots(terminal, years):
    # 0.4 r**2 - r + 0.4 = 0 has the roots 1/2 and 2, and the steady state is 5.
    found = ahead("Y'n = 0.4*Y(-1) + 0.4*Y(+1) + 1", years, terminal=terminal, Y=between(8, years, 7))
    time = np.arange(years + 2)
    paths = np.column_stack([0.5**time, 0.5 ** time[::-1]])
    if terminal is Terminal.DATA:
        weights = np.linalg.solve([paths[0], paths[-1]], [3, 2])
    else:
        weights = np.linalg.solve([paths[0], paths[-1] - paths[-2]], [3, 0])
    assert found["Y"] == pytest.approx(5 + paths @ weights, rel=1e-11)


def test_leads_of_two_periods_all_find_the_flat_end():
    found = ahead("Y'n = 0.25*Y(+1) + 0.25*Y(+2) + G", 2, terminal=Terminal.FLAT, G=[0, 0, 4, NAN, NAN])
    assert found["Y"][1:] == pytest.approx([4, 8, 8, 8])


def test_growth_with_full_depreciation_saves_a_constant_share():
    # Brock and Mirman: with log utility, K = alpha * beta * Y.
    equations = "Y'n = K'n(-1)**0.3, K = Y - C'n, 1/C = 0.95*0.3*Y(+1)/K/C(+1)"
    found = ahead(equations, 60, terminal=Terminal.FLAT, K=between(0.01, 60, NAN))
    assert found["K"][1:41] == pytest.approx(0.285 * found["K"][:40] ** 0.3, rel=1e-9)


@pytest.mark.parametrize(("terminal", "last"), [(Terminal.DATA, 4), (Terminal.FLAT, 4), (Terminal.FLAT, NAN)])
def test_an_exogenous_lead_reads_the_data_and_is_flat_only_where_they_end(terminal, last):
    found = ahead("Y'n = G(+1)", 2, terminal=terminal, G=[1, 2, 3, last])
    assert found["Y"][1:3].tolist() == [3, 3 if np.isnan(last) else 4]


def test_an_unknown_that_is_held_later_is_foreseen():
    found = ahead("P'n = 0.5*P(+1) + D", 3, swaps={3: ("P", "D")}, D=1, P=[NAN, NAN, NAN, 10, 2])
    assert found["P"][1:4] == pytest.approx([4, 6, 10])
    assert found["D"][1:4] == pytest.approx([1, 1, 9])


def test_an_instrument_with_a_lead_is_foreseen():
    found = ahead("Y'n = G + 0.5*G(+1)", 2, swaps={2: ("Y", "G")}, G=2, Y=[NAN, NAN, 11, NAN])
    assert found["Y"][1:3] == pytest.approx([7, 11])


def test_a_held_last_value_is_the_flat_end():
    found = ahead("P'n = 0.5*P(+1) + D", 2, terminal=Terminal.FLAT, swaps={2: ("P", "D")}, D=1, P=[0, 0, 10, 0])
    assert found["D"][1:3] == pytest.approx([1, 5])


def test_each_scenario_has_its_own_path():
    model = parse_model("addeq P'n = 0.5*P(+1) + D;")
    data = np.ones((3, 2, 2)) * [1, 3]
    solution = solve(model, FrozenDict(), data, ["1", "2", "3"], 0, last=1, terminal=Terminal.FLAT)
    assert solution[0, 0] == pytest.approx([2, 6])


@pytest.mark.parametrize("path", [[80, 80, 0, 80, 80], [80, NAN, NAN, NAN, 80]])
def test_where_the_data_fail_as_a_guess_the_path_starts_from_history(path):
    assert ahead("Y'n = 100 - 800/Y - 800/Y(+1)", 3, Y=path)["Y"] == pytest.approx(80)


def test_a_start_outside_the_domain_is_no_obstacle():
    found = ahead("LOG(Y'n - 5) = 0.5*LOG(Y(+1) - 5) + 1", 3, terminal=Terminal.FLAT)
    assert found["Y"][1:] == pytest.approx(5 + np.exp(2))


@pytest.mark.parametrize(
    ("equation", "given", "message"),
    [
        ("Y'n = 0.5*Y(+1) + G", {"Y": NAN}, "in 2004: Y has no value in 2005"),
        ("Y'n = 0.5*Y(+1) + G", {"G": [1, 1, NAN, 1, 1, 1]}, "in 2002: G has no value in 2002"),
        ("Y'n = 0.5*Y(+1) + LOG(G)", {"G": [1, 1, 1, -2, 1, 1]}, r"in 2003: the log of a negative number \(G = -2\)"),
        ("G*Y'n = 0.5*Y(+1) + 1", {"G": [1, 0, 1, 1, 1, 1]}, "in 2001: .* singular, .* determine Y in 2001"),
        ("Y'n**2 = G + 0.1*Y(+1)", {"G": [2, 2, 2, -7, 2, 2]}, "in 2003: Newton's method does not converge"),
    ],
)
def test_a_failure_names_the_equation_the_period_and_the_cause(equation, given, message):
    with pytest.raises(Unsolved, match=rf"equation 2 \(BAD\) {message}") as caught:
        ahead(f"Z'n = 0.5*Z(+1) + 1, BAD: {equation}", 4, **({"Z": 1, "Y": 1, "G": 1} | given))
    assert not caught.value.solved


@pytest.mark.parametrize("expected", ["Y(+1)", "0.7*Y(+1) + 0.2*Y(+1) + 0.1*Y(+1)", "0.7*Y + 0.2*Y + 0.1*Y(+1)"])
def test_a_flat_end_leaves_the_level_of_a_random_walk_open(expected):
    with pytest.raises(Unsolved, match=r"equation 1 in 2004: .* singular, .* determine Y .* A flat end"):
        ahead(f"Y'n = {expected} + G", 4, terminal=Terminal.FLAT, G=1, Y=1)


def test_an_instrument_that_does_not_reach_its_target_is_named():
    with pytest.raises(Unsolved, match=r"singular, so it does not determine H in 2002"):
        ahead("Y'n = 0.5*Y(+1) + 1, Z'n = H", 3, swaps={2: ("Y", "H")}, Y=5, H=1)


def test_too_many_unknowns_in_a_period_are_refused():
    with pytest.raises(InputError, match="1 equations and 2 unknowns"):
        ahead("Y'n = 0.5*Y(+1) + G", 2, swaps={1: ("", "G")}, Y=1, G=1)


@pytest.mark.parametrize("terminal", Terminal)
def test_strong_feedback_over_several_lags_and_leads_agrees_with_a_dense_solution(terminal):
    years = 61
    equations = "X'n = 2*Y + 0.3*X(-3) + G, Y'n = -1.5*X + 0.4*Y(+2) + 0.2*Z(-1), Z'n = X - 0.5*Z(+1)"
    shocks = np.sin(np.arange(years + 5))
    model = parse_model(f"addeq {equations};")
    data = np.zeros((years + 5, 4, 1))
    data[:, model.variables["G"], 0] = shocks
    solution = solve(model, FrozenDict(), data, [""] * len(data), 3, last=years + 2, terminal=terminal)

    def shifted(periods):
        matrix = np.eye(years, k=periods)
        if terminal is Terminal.FLAT and periods > 0:
            matrix[-periods:, -1] = 1
        return matrix

    now = shifted(0)
    matrix = np.block(
        [
            [now - 0.3 * shifted(-3), -2 * now, 0 * now],
            [1.5 * now, now - 0.4 * shifted(2), -0.2 * shifted(-1)],
            [-now, 0 * now, now + 0.5 * shifted(1)],
        ]
    )
    expected = np.linalg.solve(matrix, np.concatenate([shocks[3:-2], np.zeros(2 * years)]))
    assert solution[3:-2, model.variables["X"], 0] == pytest.approx(expected[:years], abs=1e-12)


def test_periods_that_are_singular_one_by_one_are_solved_together():
    # With G at 0, each equation ties the period before to the one after. So odd and even periods count up apart.
    found = ahead("G*Y'n + Y(+1) = Y(-1) + 1", 200, G=0, Y=between(0, 200, 0))
    assert found["Y"][2:201:2] == pytest.approx(np.arange(1, 101))
    assert found["Y"][1:201:2] == pytest.approx(np.arange(-100, 0))
