import numpy as np
from numpy.testing import assert_array_equal

from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.statements import parse_model

SERIES = np.array([1.0, 2.0, 4.0])


def value(expression, **data):
    return evaluate(parse_model(f"addeq LEFT = {expression};").equations[0].right, data)


def test_a_lag_before_the_data_is_unknown():
    assert_array_equal(value("X - X(-1)", X=SERIES), [np.nan, 1, 2])
    assert_array_equal(value("X(-5)", X=SERIES), [np.nan] * 3)


def test_a_lead_beyond_the_data_is_unknown():
    assert_array_equal(value("X(+1)", X=SERIES), [2, 4, np.nan])
    assert_array_equal(value("X(5)", X=SERIES), [np.nan] * 3)


def test_an_unknown_term_counts_only_if_its_coefficient_is_not_zero():
    assert_array_equal(value("X + A*LOG(Z)", X=SERIES, A=0.0), SERIES)
    assert_array_equal(value("X + A*LOG(Z)", X=SERIES, A=1e-9), [np.nan] * 3)


def test_an_unknown_condition_picks_no_branch_and_an_untaken_branch_is_not_needed():
    assert_array_equal(value("IF X(-1) > 1 THEN LOG(X - 3) ELSE 5", X=SERIES), [np.nan, 5, 0])


def test_one_operand_can_decide_and_and_or():
    assert_array_equal(value("(X > 1 AND Z > 0)", X=SERIES), [0, np.nan, np.nan])
    assert_array_equal(value("(Z > 0 OR X > 1)", X=SERIES), [np.nan, 1, 1])
