"""The words that choose series, countries and figures."""

import pytest

from modex.core.errors import InputError
from modex.core.model.countries import country_name, unknown_country
from modex.core.model.selection import figures_by_series, parse_assignments, parse_countries, parse_selection
from modex.core.model.series import Series


@pytest.mark.parametrize("word", ["R.all", "r.ALLE", " R.* "])
def test_every_word_for_all_gives_the_15_countries(word):
    selection = parse_selection(word)
    assert str(selection) == "R.all"
    assert len(set(selection.series)) == 15


def test_all_of_a_variable_that_only_norway_has_is_norway():
    assert str(parse_selection("kap.*")) == "KAP.NO"


@pytest.mark.parametrize("words", [["r.sv=3", "r.all=1"], ["R.*=1", "R.Sverige=3"]])
def test_a_countrys_own_figure_wins_whatever_the_order(words):
    figures = figures_by_series(parse_assignments(words, parse_selection, "V.NO=2"))
    assert figures.pop(Series("R", "SV")) == 3
    assert list(figures.values()) == [1] * 14


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["V.NO"], "as in V.NO=2"), (["V.NO=1", "v10=2"], "V.NO already has another"), (["V.NO=x"], "not a number")],
)
def test_a_faulty_assignment_is_quoted_with_its_cause(words, cause):
    with pytest.raises(InputError, match=f'^"{words[-1]}": .*{cause}'):
        parse_assignments(words, parse_selection, "V.NO=2")


def test_countries_come_once_in_the_order_given():
    codes = parse_countries(["Sverige", "alle", "SE"])
    assert codes[:2] == ("SV", "CA")
    assert len(codes) == 15


def test_a_misspelt_country_is_suggested_in_the_readers_language_and_by_todays_name():
    message = unknown_country("Germny")
    assert "Germany (GE)" in message.en
    assert " Tyskland (GE)" in message.no
    assert country_name("GE").no == "Tyskland"
