from dataclasses import replace
from math import log

import pytest

from modex.core.analysis.contributions import contributions
from modex.core.analysis.differences import Differences
from modex.core.model.series import Series

COSTS, GDP, VOLUME = Series("V", "NO"), Series("R", "SV"), Series("XEN", "NO")


def test_rounding_in_the_tenth_decimal_is_no_difference(run):
    reference = run(rates={"V.NO": (1 / 3,)})
    rounded = run({"V.NO": (0.333333333,)}, {"XEN": {1980: reference.growth("XEN")[1980] + 1e-11}})
    rounded = replace(rounded, coefficients=rounded.coefficients | {"SIGMA": 1.3522 + 1e-12})
    assert [line.en for line in Differences(reference, rounded).in_words()] == [
        "Nothing differs in what the runs rest on."
    ]
    assert not rounded.changed_coefficients
    assert Differences(reference, run(rates={"V.NO": (0.333333333, 0.33333333)})).rates == {COSTS: 1981}


def test_the_causes_add_up_exactly_beside_a_difference_that_is_too_small_to_list(run):
    reference, alternative = run(rates={"V.NO": (3,)}), run(rates={"V.NO": (3 + 9e-10,), "R.SV": (7,)})
    split = contributions(Differences(reference, alternative))
    assert list(split.by_source) == [GDP]
    whole = 100 * log(alternative.index("XEN")[1985] / reference.index("XEN")[1985])
    assert split.by_source[GDP][-1, split.series.index(VOLUME)] == pytest.approx(whole, abs=1e-12)
