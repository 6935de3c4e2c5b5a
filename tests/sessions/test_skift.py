import math

import pytest

from modex.core.text import verbatim
from modex.sessions import edits
from modex.sessions.archive.datasets import find_entry


@pytest.fixture
def skift(troll):
    troll.type("&example", "&simuler 1 ref 4", "&skift")
    return troll


def deviation(analyst, name, series, year):
    return analyst.result(name).index(series)[year] / analyst.result("REF").index(series)[year]


def test_a_shift_of_capacity_agrees_with_the_multiplier_by_hand(skift):
    skift.type("ref", "kap.no", "10", ";", "1981", "more")
    demand = 1.3522 * -0.968845  # SIGMA * W10.10
    price = -1.59 * math.log(1.1) / (1 - 1.35 * demand)
    assert deviation(skift, "MORE", "XEN", 1980) == 1
    assert deviation(skift, "MORE", "XEN", 1983) == pytest.approx(math.exp(demand * price), rel=1e-6)


def test_several_series_shift_together(skift):
    skift.type("ref r.all 1 r.sv 5 fx 10 ; ; both")
    assert deviation(skift, "BOTH", "R.DA", 1980) == pytest.approx(1.01)
    assert deviation(skift, "BOTH", "R.SV", 1985) == pytest.approx(1.05)
    assert deviation(skift, "BOTH", "WP", 1985) == pytest.approx(1.1, abs=0.0015)


@pytest.mark.parametrize("answers", ["r.sv 3 r.all 1", "r.all 1 r.sv 3", "r.* 9 r.sv 9 r.alle 1 r.sverige 3"])
def test_a_countrys_own_figure_wins_over_all_as_on_the_command_line(skift, answers):
    skift.type(f"ref {answers} ; ; both")
    assert deviation(skift, "BOTH", "R.SV", 1980) == pytest.approx(1.03)
    assert deviation(skift, "BOTH", "R.DA", 1980) == pytest.approx(1.01)


@pytest.mark.parametrize("interruption", [[], ["&troll"]])
def test_a_renamed_reference_and_shift_are_still_those_of_skift(skift, interruption):
    def rename(turn, old, new):
        edits.rename(turn, find_entry(turn.archive, old), new)

    skift.type("ref v.no 10 ; ; cost", *interruption)
    skift.dialogue.edit(verbatim("rename"), lambda turn: rename(turn, "REF", "base"))
    skift.dialogue.edit(verbatim("rename"), lambda turn: rename(turn, "COST", "dear"))
    skift.type("&resume")
    assert (skift.state.progress.reference, skift.state.progress.last_result) == ("BASE", "DEAR")
    assert "BASE" in skift.type("1")


def test_every_choice_of_the_menu(skift):
    skift.type("ref v.no 10 ; ; cost")
    assert "V.NO" in skift.type("1")
    assert "Sverige" in skift.type("2 sv ;").title()
    assert "Norge" in skift.type("3").title()
    skift.type("4 v.no -10 ; ; cheap 5")
    assert deviation(skift, "CHEAP", "V.NO", 1985) == pytest.approx(0.9)
    assert (skift.prompt, skift.state.work.restarts) == ("TROLL COMMAND:", ())


@pytest.mark.parametrize(
    ("way", "answer", "cause"),
    [
        ("?", "eksempel", "inputdatasett"),
        ("ref", ";", "minst én serie"),
        ("ref", "xen", "et resultat, ikke et anslag"),
        ("ref", "v.sverge", "Sverige"),
        ("ref v.no", "-100", "over -100"),
        ("ref v.no 1 ;", "1979", "ikke et prognoseår"),
        ("ref v.no 1 ; ;", "ref", "er referansen"),
    ],
)
def test_a_wrong_answer_is_refused_and_changes_nothing(skift, way, answer, cause):
    skift.type(way)
    before = skift.state
    assert cause in skift.refused(answer)
    assert skift.state == before


def test_a_half_given_shift_is_resumed(skift, start):
    skift.type("ref v.no 10 r.sv")
    again = start("&modex mr 1985")
    assert "V.NO=10" in again.type("&resume")
    again.type("2 ; ; both")
    assert deviation(again, "BOTH", "V.NO", 1980) == pytest.approx(1.1)


def test_without_a_result_there_is_nothing_to_shift(troll):
    assert "&SIMULER" in troll.refused("&skift")
