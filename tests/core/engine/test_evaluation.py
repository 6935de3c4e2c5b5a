import numpy as np
from numpy.testing import assert_array_equal

from modex.core.engine.evaluation import evaluate
from modex.core.engine.statements import parse_model

SERIES = np.array([1.0, 2.0, 4.0])


def value(expression, **data):
    return evaluate(parse_model(f"addeq LEFT = {expression};").equations[0].right, data)


def test_a_lag_before_the_data_is_unknown():
    assert_array_equal(value("X - X(-1)", X=SERIES), [np.nan, 1, 2])
    assert_array_equal(value("X(-5)", X=SERIES), [np.nan] * 3)


def test_an_unknown_term_counts_only_if_its_coefficient_is_not_zero():
    assert_array_equal(value("X + A*LOG(Z)", X=SERIES, A=0.0), SERIES)
    assert_array_equal(value("X + A*LOG(Z)", X=SERIES, A=1e-9), [np.nan] * 3)
