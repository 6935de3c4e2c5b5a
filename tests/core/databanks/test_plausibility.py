import pytest

from modex.core.databanks.plausibility import Doubt, find_oddities, oddity_notes
from modex.core.model.series import stored_series


def doubts(**levels):
    history = {stored_series(name.replace("_", ".")): dict(enumerate(path, 1970)) for name, path in levels.items()}
    return [(oddity.doubt, str(oddity.series), oddity.first_year) for oddity in find_oddities(history)]


@pytest.mark.parametrize(
    "levels",
    [
        {"PO_NO": [2, 2.2, 2.5, 3.3, 11.6, 11.5, 13, 14, 14, 30, 15, 18]},
        {"V_UK": [1, 1.09, 1.17, 1.28, 1.49, 1.88, 2.17, 2.47]},
        {"PA_IT": [10, 14, 20, 28]},
        {"PE_NO": [100, 103, 138, 140]},
        {"R_UK": [1.0, 1.02, 0.91, 0.98, 1.02]},
        {"PE_JA": [100, 101, 140, 139], "PA_JA": [100, 102, 138, 140], "PE_US": [100, 101, 102, 103]},
    ],
    ids=["oil", "inflation", "high inflation", "a boom", "a pandemic", "a currency"],
)
def test_what_economies_do_is_not_doubted(levels):
    assert doubts(**levels) == []


@pytest.mark.parametrize("path", [[2.0, 4.6, 0.8, 6.7], [2.1, 2.4, 1.9, 2.2], [1.2, 3.0]])
def test_small_figures_that_swing_look_like_growth(path):
    assert doubts(R_SV=path) == [(Doubt.GROWTH_RATES, "R.SV", 1970)]


def test_a_change_of_unit_is_found_also_in_oil():
    assert doubts(PO_NO=[0.5, 0.6, 55, 60]) == [(Doubt.CHANGE_OF_UNIT, "PO.NO", 1972)]


def test_a_jump_that_no_related_series_has_is_a_break():
    calm = [100, 103, 106, 109]
    assert doubts(PE_GE=[100, 102, 133, 135], PA_GE=calm, PE_FR=calm) == [(Doubt.BREAK, "PE.GE", 1972)]


def test_many_jumps_make_one_note():
    history = {stored_series("XEN.NO"): {1970 + year: 1000.0**year for year in range(8)}}
    (note,) = oddity_notes(find_oddities(history))
    assert "XEN.NO moves +99900.0 % in 1975 and 2 more" in note.text.en
