import pytest

NOTHING = "Ingenting er avbrutt"


@pytest.mark.parametrize("way", ["&exogen mr 1985 j", "&resume mr 1985", "&fortsett mr 1985"])
def test_half_entered_rates_and_groups_survive(dialogue, start, way):
    dialogue.type("4 sv 3 5 4")
    later = start(way)
    assert "gruppen til Sverige, hittil 5 4" in later.toned("heading")[-1]
    assert later.prompt == "VEKST ELLER ;"
    later.type("3; da")
    assert later.rates("V", "DA") == [5, 4, 3, 3, 3, 3]


@pytest.mark.parametrize("question", ["n j j", "n n j j"])
def test_either_question_of_elast_returns_to_half_a_pair(troll, start, question):
    troll.type("&elast n n j n 4 sv 2 1.4")
    assert start(f"&elast mr 1985 {question}", "0.6").changes == {"D1.SV": 1.4, "D2.SV": 0.6}


def test_refused_lag_weights_restart_at_the_first(troll, start):
    troll.refused("&elast n n n n n n j 1 1 1 1")
    assert start("&resume mr 1985").prompt == "VERDI ALFA0"


def test_a_restarted_pass_uses_the_horizon_just_given(dialogue, start):
    dialogue.type("3 3 5; 2 2")
    assert start("&exogen mr 1987 j 1987 1 ;").rates("V", "BL") == [5] * 7 + [6]


def test_resume_at_the_horizon_takes_the_last_one(dialogue, start):
    later = start("&modex mr")
    assert "&RESUME" in later.toned("warning")[0]
    later.type("&resume")
    assert (later.prompt, later.state.horizon) == ("HVAD NU?", 1985)


@pytest.mark.parametrize("command", ["&troll", "&modex", "&quit"])
def test_a_command_interrupts_the_running_macro(dialogue, start, command):
    dialogue.type("3 3 5", command)
    assert start("&resume mr 1985").prompt == "VEKST ELLER ;"


def test_each_macro_has_its_own_point_and_resume_takes_the_latest(dialogue):
    dialogue.type("3 3 5", "&elast n n n n n n", "&simuler", "&troll")
    assert "SIMULER" in dialogue.type("&resume")
    assert "ELAST" in dialogue.type("4 &resume")
    assert "EXOGEN" in dialogue.type("n &resume")
    assert dialogue.prompt == "VEKST ELLER ;"


@pytest.mark.parametrize(
    ("stopped", "again", "prompt"),
    [
        ("&exogen n 3 3 5", "&exogen", "VEKST ELLER ;"),
        ("&exogen n 3 3 5", "&exogen n", "HVAD NU?"),
        ("&elast n j n 3", "&elast j 0.9 n j", "KONSTRUKSJONSMÅTE"),
        ("&elast n j n 3", "&elast n j n", "HVAD NU?"),
        ("&elast n j n 3", "&elast n n n", "SKAL DU GJØRE NOE MED ETAX?"),
    ],
)
def test_starting_again_keeps_the_old_point_until_a_no_or_etax(troll, start, stopped, again, prompt):
    troll.type(stopped, again)
    assert start("&resume mr 1985").prompt == prompt


def test_simuler_keeps_its_old_point_until_a_choice_is_made(troll, start):
    troll.store_input("inn")
    troll.type("&simuler 1", "&simuler 0")
    later = start("&resume mr 1985")
    assert later.prompt == "NAVN OUTPUTDSET"
    later.type("&simuler 2")
    assert start("&resume mr 1985").prompt == "NAVN DSET:"


def test_no_starts_a_new_pass_and_keeps_rates_and_coefficients(dialogue):
    dialogue.type("3 3 5;", "&elast j 0.9", "&elast n j n")
    assert "NESTE LAND ER BELGIA/LUX" in dialogue.type("&exogen n 3")
    assert (dialogue.rates("V", "BL"), dialogue.changes) == ([5] * 6, {"SIGMA": 0.9})


@pytest.mark.parametrize("way", ["&exogen j", "&elast n j j", "&elast n n j j"])
def test_yes_with_nothing_interrupted_says_so_and_carries_on(troll, way):
    assert NOTHING in troll.type(way)
    assert troll.prompt == "HVAD NU?"


def test_a_stop_at_the_question_itself_is_nothing_interrupted(troll):
    assert NOTHING in troll.type("&exogen", "&exogen j")


def test_finished_macros_and_other_initials_leave_nothing_to_resume(troll, start):
    start("&exogen ab 1985 n")
    troll.store_input("inn")
    troll.type("&elast n n n n n n n &simuler 4")
    assert NOTHING in start("&resume mr 1985").said()
