"""Each screen as a picture. After a deliberate change, look at the report and run pytest with --snapshot-update."""

import pytest

from modex.app.fullscreen import ModexApp
from modex.core.databanks.builtin import builtin_databank

SOLVED = ["ab 1985 &example", "&elast j 0.9 n n n n n n", "&simuler 1 ref"]
SCENES = {
    "exogen": (["ab 1985 &exogen n", "3 3 5 6 5;", "3 3 6 4;"], "3 3 5 4;", []),
    "elast": (["ab 1985 &example", "&elast n j n 4 ge 2 0.5 -0.5 ;"], "", ["f2"]),
    "assumptions": (["ab 1985 &exogen n", "3 3 5 6 5;"], "", ["f3", "down", "4"]),
    "results": (SOLVED, "", ["f4"]),
    "archive": (SOLVED, "", ["f5"]),
    "comparison": ([*SOLVED, "&skift ref v.no 10 r.sv 2 ; 1981 cost"], "", ["f4"]),
    "markets": (SOLVED, "", ["f4", "m"]),
    "fan": (SOLVED, "", ["f4", "f", *"v.no=2", "enter"]),
    "databanks": (["ab 1985"], "", ["f7"]),
    "help": (["ab 1985 &exogen n"], "", ["f1"]),
}


@pytest.mark.parametrize("size", [(80, 24), (140, 44)], ids=["80x24", "140x44"])
@pytest.mark.parametrize("scene", SCENES)
def test_the_screen_looks_as_it_did(snap_compare, analyst_at, monkeypatch, scene, size):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("modex.screens.archive.local_time", lambda _: "1981-03-02 09:00")
    lines, typed, keys = SCENES[scene]

    async def play(pilot):
        analyst = analyst_at(pilot)
        await analyst.type(*lines)
        assert analyst.app.dialogue.state.initials == "AB"
        await analyst.write(typed)
        await analyst.press(*(key for key in keys if key != "f2" or size[0] < 100))

    assert snap_compare(ModexApp(builtin_databank()), terminal_size=size, run_before=play)


def test_the_first_screen_looks_as_it_did(snap_compare, analyst_at, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)

    async def play(pilot):
        await analyst_at(pilot).press("down")

    assert snap_compare(ModexApp(builtin_databank()), terminal_size=(80, 24), run_before=play)
