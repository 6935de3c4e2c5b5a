"""Appendix B of the note, whole and cut off."""

import shutil

import pytest

from modex.sessions.macros.example import example_answers

ANSWERS = example_answers()


def play(analyst, lines):
    """The answers that were refused."""
    return [line for line in lines if analyst.dialogue.answer(line).refusal]


def test_the_example_gives_the_expected_figures_with_its_one_slip(start, assert_matches):
    analyst = start()
    assert play(analyst, ANSWERS) == ["5"]
    assert analyst.prompt == "TROLL COMMAND:"
    assert_matches(analyst.result("JAN10"), "expected-example.csv")


@pytest.mark.parametrize("way", ["resume", "yes"])
def test_the_example_cut_off_after_any_answer_gives_the_same_result(start, home, tmp_path, assert_matches, way):
    uncut, cuts = start(), []
    for count, line in enumerate(ANSWERS, start=1):
        uncut.dialogue.answer(line)
        home.mkdir(exist_ok=True)
        cuts.append((count, uncut.state.place, shutil.copytree(home, tmp_path / str(count))))
    whole = uncut.result("JAN10")
    assert_matches(whole, "expected-example.csv")

    for count, place, files in cuts:
        if way == "yes" and place.macro not in ("EXOGEN", "ELAST"):
            continue
        shutil.rmtree(home)
        files.rename(home)
        rest = ANSWERS[max(count, 3) :]  # the first three answers are MODEX's, which are given anew
        if way == "resume":
            later = start("&modex mr 1985", "&resume")
        else:
            later = start("&modex mr 1985", "&exogen" if place.macro == "EXOGEN" else "&elast n j")
            if later.state.place == place:  # cut at this very question, where yes stands for the example's no
                rest, place = rest[1:], cuts[count][1]
            later.type("j")
        assert later.state.place == place or place.macro == "MODEX", count
        # Typed ahead, since a write to disk for each answer would take most of the time. The slip drops its line.
        play(later, " ".join(rest).replace("5 ; 5 3 3.5", "5\n; 5 3 3.5").splitlines())
        assert later.result("JAN10") == whole, count
