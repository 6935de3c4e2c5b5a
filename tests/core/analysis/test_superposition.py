import numpy as np
import pytest

from modex.core.analysis.superposition import is_smooth, superposed
from modex.core.troll.language.statements import parse_model

SAMPLE = np.random.default_rng(1).normal(0, 0.02, (3, 2))


def test_linear_outcomes_are_added_up():
    add_up = superposed(lambda shocks: 1 + 2 * shocks[:1] - shocks[2:], SAMPLE)
    assert add_up(np.array([[5.0], [7.0], [3.0]])) == pytest.approx(8)


def test_outcomes_in_which_shocks_interact_are_not():
    assert superposed(lambda shocks: shocks[:1] + 1e-3 * shocks[:1] * shocks[1:2], SAMPLE) is None


@pytest.mark.parametrize("right", ["MAX(X, 0)", "2*LOG(1 + ABS(X))", "IF X > 9 THEN 0 ELSE X"])
def test_a_floor_or_a_threshold_is_not_smooth(right):
    assert not is_smooth(parse_model(f"addeq Z'n = 0.5*LOG(X/Y(-1)), Y'n = {right};"))
