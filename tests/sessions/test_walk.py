"""Seeded random walks through the dialogue, with right and wrong answers, undo and restarts."""

import random
import re

import pytest

from modex.core.text import printable
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import list_entries
from modex.sessions.archive.inspection import inspect
from modex.sessions.completion import completions
from modex.sessions.macros.troll import MACROS
from modex.sessions.places import RESTARTABLE

NAMES = ["a", "b", "ut", "eksempel", "m.1"]
NUMBERS = ["0", "0.25", "1", "2,5", "-1.5", "7%", "-99.9", "1e6"]
FITTING = {
    "country": ["no", "SV", "tyskland", "united kingdom", "AU", ";", ";"],
    "input": NAMES,
    "result": NAMES,
    "rates": [*NUMBERS, "3 4;", "5;", "2;", ";"],
    "other": [*NUMBERS, "1981", "1985", ";", ";", "v.no", "fx", "r.all", *NAMES],
}
COMMANDS = ["&exogen", "&elast", "&simuler", "&resume", "&undo", "&undo", "&redo", "&example", "&list", "&troll"]
COMMANDS += ["&skift", "&modex", "&delete const;", "&delete dset a;", "&delete dset ut b;"]
WRONG = [
    "",
    "?",
    "0",
    "9",
    "-100",
    "5,6,5",
    "1e308",
    "-1e308",
    "1e-320",
    "nan",
    "inf",
    "sverge",
    "&",
    "&x",
    "../x",
    "{0}",
]
WRONG += ["\x1b[2J", "\x00", "\x9b1m", "\udcff", "²", "٣", "9" * 5000, "x" * 10_001, "&delete"]


def some_answer(chance, analyst):
    """One answer, so that a refusal of it is a refusal of the whole line."""
    prompt, draw = analyst.dialogue.prompt, chance.random()
    if draw < 0.2:
        return chance.choice(WRONG)
    if draw < 0.28 or prompt.expects == "command":
        return chance.choice(COMMANDS)
    if analyst.prompt in ("INITIALER:", "HORISONT:"):
        return chance.choice(["mr", "eksempel"] if analyst.prompt == "INITIALER:" else ["1980", "1985", "2029"])
    return chance.choice(FITTING.get(prompt.expects) or [choice.answer for choice in prompt.choices])


def data_sets(initials):
    if not initials:
        return []
    with Archive(initials).reading() as archive:
        return list_entries(archive)


def restarted(analyst, start):
    old = analyst.state
    analyst = start(f"&modex {old.initials} {old.horizon}")
    assert analyst.state.work == old.work
    if old.place.macro in RESTARTABLE:
        analyst.type("&resume")
        assert analyst.state.place == (
            old.work.restart_point(old.place.macro) if old.keeps_old_restart_point else old.place
        )
    return analyst


def answer(analyst, line):
    before, stored, prompt = analyst.state, data_sets(analyst.state.initials), analyst.prompt
    reply = analyst.dialogue.answer(line)
    after = analyst.state
    assert not reply.unsaved
    analyst.output = reply.output
    said = analyst.said("no") + analyst.said("en") + analyst.dialogue.prompt.help.no
    assert printable(said) == said
    assert not re.search(r'(?<!")\b(nan|inf)\b', said)
    completions(analyst.dialogue, line[:3])

    if reply.refusal and not before.pending:
        assert data_sets(after.initials) == stored
        assert (after.work.rates, after.work.changes) == (before.work.rates, before.work.changes)
        # These two go back a step: to the first lag weight, and to the menu when the model cannot be solved.
        assert after == before or prompt in ("VERDI ALFA3", "NAVN OUTPUTDSET")
    elif after != before and before.horizon and after.horizon and line not in ("&undo", "&redo"):
        changed = data_sets(after.initials)
        analyst.type("&undo")
        assert (analyst.state, data_sets(before.initials)) == (before, stored)
        analyst.type("&redo")
        assert (analyst.state, data_sets(after.initials)) == (after, changed)


def walk(start, seed, steps):
    """Gives the prompts that it came to."""
    start(
        *(f"&modex {initials} 1985 &example &simuler 1 ut 4 &delete dset eksempel;" for initials in ("mr", "eksempel"))
    )
    chance, analyst, visited = random.Random(seed), start(), set()
    for _ in range(steps):
        if analyst.state.horizon and chance.random() < 0.05:
            analyst = restarted(analyst, start)
        answer(analyst, some_answer(chance, analyst))
        visited.add((analyst.state.place.macro, analyst.state.place.step))
    with Archive(analyst.state.initials).reading() as archive:
        assert inspect(archive).damaged == []
    return visited


@pytest.mark.parametrize("seed", range(3))
def test_nothing_crashes_and_neither_a_refusal_nor_a_restart_changes_anything(start, seed):
    visited = walk(start, seed, steps=400)
    assert {macro for macro, _ in visited} == set(MACROS)
    assert len(visited) >= 15
