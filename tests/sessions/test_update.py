import shutil

from publisher_server import Answer

from modex.core.databanks.store import databank_names
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.versions import ModelVersion, model_text


def run_job(analyst, line):
    """As an interface does. Gives the stages that were reported."""
    stages = []
    last_step = analyst.dialogue.answer(line).job(stages.append)
    analyst.output = list(last_step().output)
    return [stage.text.en for stage in stages]


def test_the_dialogue_moves_to_todays_databank_and_keeps_the_work_on_the_old_one(dialogue, publishers, start):
    dialogue.type("5 3 9;")
    stages = run_job(dialogue, "&oppdater")
    assert any("Downloading AMECO" in stage for stage in stages)
    assert "Norges eksport av tradisjonelle varer, fra basisåret 2025" in dialogue.said()
    assert (dialogue.dialogue.databank.name, dialogue.state.initials) == ("today", "MR")
    assert "HORISONT" in dialogue.prompt
    assert not dialogue.state.work.rates
    dialogue.refused("&undo")
    dialogue.type("2028", "&outlook")
    assert len(dialogue.rates("PO", "NO")) == 3
    assert start("&modex mr 1985").rates("V", "SV") == [9] * 6


def test_it_needs_no_initials_and_takes_files(start, today_files, tmp_path):
    ameco, accounts, forecasts = today_files
    with_space = shutil.copy(accounts, tmp_path / "fra SSB.json")
    analyst = start()
    run_job(analyst, f'&update {ameco} "{with_space}" {forecasts};')
    assert analyst.dialogue.databank.base_year == 2025
    assert analyst.prompt == "TROLL COMMAND:"


def test_a_failure_leaves_the_dialogue_where_it_was(dialogue, publishers):
    publishers.answers["09189"] = [Answer(status=404)]
    before = dialogue.state
    run_job(dialogue, "&update")
    assert "Kunne ikke laste ned Statistikkbanken 09189" in dialogue.toned("refusal")[0]
    assert (dialogue.state, dialogue.dialogue.databank.name) == (before, "1979")


def test_nothing_is_stored_before_the_last_step(troll, publishers):
    troll.dialogue.rehearse("&update")
    job = troll.dialogue.answer("&update").job
    assert publishers.asked == []
    job(lambda stage: None)
    assert databank_names() == ["1979"]


def test_a_model_with_other_equations_stays_on_its_databank(start, publishers, troll):
    model = ModelVersion("own.inp", model_text(FIRST_EDITION, troll.dialogue.databank.trade))
    analyst = start(model=model)
    run_job(analyst, "&update")
    assert "modex --databank today" in analyst.toned("warning")[0]
    assert analyst.dialogue.databank.name == "1979"


def test_answers_after_it_on_the_line_are_refused(troll):
    assert "neste" in troll.refused("&update; 2028")


def test_a_script_goes_on_after_it(modex, publishers):
    status, out, _ = modex("classic", "--strict", "--lang", "en", input="&UPDATE\n&MODEX MR 2028\n&OUTLOOK\n")
    assert status == 0
    assert "Saved as the databank today" in out
    assert "outlook for 2026-2028 in the databank today" in out
