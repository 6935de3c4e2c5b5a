import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.own_model_file import read_model_version
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.versions import model_text

ADDED = "addeq bottom VALUE_OF_EXPORTS: WORTH'n = XEN*PE10*TOLL/10000; value ETAX = 0.7;"


@pytest.fixture
def edited(tmp_path):
    path = tmp_path / "mine.inp"
    path.write_text(model_text(FIRST_EDITION, builtin_databank().trade) + ADDED)
    return read_model_version(path)


def test_exogen_asks_for_an_added_series_and_simuler_prints_an_added_result(start, edited):
    analyst = start("&modex mr 1985", "&example", "&exogen n 6 6 6", model=edited)
    assert "TOLL.NO" in analyst.type("3")
    assert "TOLL.NO har ingen rater" in analyst.refused("3")
    assert "1981  121.0  10.00" in analyst.type("2 10; 1")
    assert "WORTH" in analyst.type("3 own", "&simuler 1 out 3 2")
    result = analyst.result("OUT")
    assert result.index("WORTH")[1980] == pytest.approx(
        result.index("XEN")[1980] * result.index("PE")[1980] * 1.1 / 100
    )


def test_elast_starts_from_the_models_coefficients_and_overrides_them(start, edited):
    analyst = start("&modex mr 1985", "&example", "&exogen n 6 6 6 3 2 0; 3 own", model=edited)
    assert "ETAX = 0.7" in analyst.type("&elast n n n j")
    analyst.type("j 1.35 n n n", "&simuler 1 out")
    assert analyst.result("OUT").growth("XEN")[1980] == pytest.approx(5.16, abs=0.005)  # as published


def test_rates_left_by_an_edited_model_do_no_harm_without_it(start, edited, assert_matches):
    start("&modex mr 1985", "&example", "&exogen n 6 6 6 3 2 10;", model=edited)
    plain = start("&modex mr 1985", "&resume", "3 plain", "&simuler 1 out")
    assert_matches(plain.result("OUT"), "expected-standard.csv")


def test_the_dialogue_warns_of_a_value_that_no_equation_uses(start, tmp_path):
    (tmp_path / "slip.inp").write_text(model_text(FIRST_EDITION, builtin_databank().trade) + "value ETAXX = 0.7;")
    assert "ETAXX" in start("&modex mr", model=read_model_version(tmp_path / "slip.inp")).toned("warning")[0]
