"""The app's first prompt against a one-widget Textual app, and a late answer and a cell against the first answer."""

import asyncio
import os
import sys
import time
from statistics import median
from tempfile import TemporaryDirectory

import pexpect
from textual import events

from modex.app.fullscreen import ModexApp
from modex.core.databanks.builtin import builtin_databank
from modex.screens.widgets.answer_line import AnswerLine
from modex.screens.widgets.rate_grid import RateGrid
from modex.screens.widgets.transcript import Transcript

ROUNDS = 15
ONE_WIDGET = """
from textual.app import App
from textual.widgets import Input
class One(App):
    def compose(self):
        yield Input(placeholder="INITIALER:")
One().run()
"""


def seconds_to_prompt(arguments: list[str]) -> float:
    started = time.perf_counter()
    process = pexpect.spawn(
        sys.executable, arguments, dimensions=(44, 140), env=os.environ | {"TERM": "xterm-256color"}
    )
    process.expect_exact("NITIALER:")  # the cursor may stand on the first letter
    seconds = time.perf_counter() - started
    process.close(force=True)
    return seconds


async def seconds_to_answer(lines: int) -> float:
    """From Enter until the screen is drawn, for a line that sets one country's rates."""
    app = ModexApp(builtin_databank())
    async with app.run_test(size=(140, 44)) as pilot:
        app.post_message(events.Paste("&modex ab 1985\n&example\n&exogen n\n" + "0\n" * (lines // 7)))
        await pilot.pause(1)
        assert app.screen.query_one(Transcript).text.count("\n") >= lines
        line = app.screen.query_one(AnswerLine)
        times = []
        for rate in range(9):
            app.post_message(events.Paste(f"4 sv 3 {rate}; ;"))
            await pilot.pause(0.2)
            drawn = asyncio.Event()
            started = time.perf_counter()
            app.screen.post_message(AnswerLine.Answered([line.value]))
            line.put("")
            app.screen.call_after_refresh(drawn.set)
            await drawn.wait()
            times.append(time.perf_counter() - started)
    return median(times)


async def seconds_to_edit_cell() -> float:
    """From Enter until the screen is drawn, for one rate in the grid."""
    app = ModexApp(builtin_databank())
    async with app.run_test(size=(140, 44)) as pilot:
        app.post_message(events.Paste("&modex ab 1985\n&example\n"))
        await pilot.press("f3")
        await pilot.pause(1)
        grid = app.screen.query_one(RateGrid)
        times = []
        for rate in range(9):
            await pilot.press(str(rate))
            await pilot.pause(0.2)
            drawn = asyncio.Event()
            started = time.perf_counter()
            grid.on_key(events.Key("enter", None))
            app.screen.call_after_refresh(drawn.set)
            await drawn.wait()
            times.append(time.perf_counter() - started)
    return median(times)


def meets_target(name: str, pairs: list[tuple[float, float]], target: float) -> bool:
    ratio = median(measured / baseline for baseline, measured in pairs)
    baseline_ms = 1000 * median(baseline for baseline, __ in pairs)
    measured_ms = 1000 * median(measured for __, measured in pairs)
    print(f"{name}: {measured_ms:.0f} ms against {baseline_ms:.0f} ms, {ratio:.2f} x (target: at most {target})")
    return ratio <= target


if __name__ == "__main__":
    with TemporaryDirectory() as home:
        os.environ["MODEX_HOME"] = home
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed MODEX is compiled
        starts = [
            (seconds_to_prompt(["-c", ONE_WIDGET]), seconds_to_prompt(["-m", "modex.app"])) for _ in range(ROUNDS + 1)
        ]
        answers = [(asyncio.run(seconds_to_answer(0)), asyncio.run(seconds_to_answer(2000))) for _ in range(3)]
        cells = [(first_answer, asyncio.run(seconds_to_edit_cell())) for first_answer, __ in answers]
    targets_met = [
        meets_target("First prompt", starts[1:], 1.5),
        meets_target("Answer after 2,000 lines", answers, 2),
        meets_target("Cell in the grid", cells, 2),
    ]
    sys.exit(not all(targets_met))
