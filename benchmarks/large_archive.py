"""An archive of 1,000 results against an empty one. The exit status is 1 if it misses its target."""

import os
import sys
import time
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from comparison import compare, report

from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.simulation import simulate
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import store_result
from modex.sessions.completion import completions
from modex.sessions.dialogue import Dialogue
from modex.sessions.macros.example import example_assumptions

RESULTS = 1000
HIGHEST_RATIO = 2
ROUNDS = 21
PARTS = {
    "open": ["&modex", "{initials}", "1985"],
    "EXOGEN": ["&exogen", "n", "5", "3", "5 4;", "5", "3", "3;", "5", "3", "4;", "2", "2;", "3", "inn"],
    "SIMULER": ["&simuler", "2", "inn", "1", "ut", "3", "2", "4", "delete dset inn ut;"],
}


def fill() -> None:
    result = simulate(example_assumptions(), 1985)
    with Archive("FULL").writing() as archive:
        for number in range(RESULTS):
            store_result(archive, f"R{number}", result, "benchmark")


def visit(initials: str) -> dict[str, float]:
    """Seconds for each part, with the completions that the app asks for after every answer."""
    seconds = {}
    with closing(Dialogue(builtin_databank())) as dialogue:
        for part, lines in PARTS.items():
            started = time.perf_counter()
            for line in lines:
                refusal = dialogue.answer(line.format(initials=initials)).refusal
                if refusal:
                    raise RuntimeError(refusal.en)
                completions(dialogue, "")
            seconds[part] = time.perf_counter() - started
    return seconds


def in_one_process() -> list[float]:
    """Without Python's start, which would hide a slow archive."""
    rounds = []
    for number in range(ROUNDS + 1):
        with Archive(f"EMPTY{number}").writing():
            pass
        rounds.append((visit(f"EMPTY{number}"), visit("FULL")))
    ratios = []
    for part in PARTS:
        empty = [times[0][part] for times in rounds[1:]]
        full = [times[1][part] for times in rounds[1:]]
        ratios.append(median(large / small for small, large in zip(empty, full, strict=True)))
        print(f"{part:8} empty {median(empty) * 1000:6.1f} ms  full {median(full) * 1000:6.1f} ms  {ratios[-1]:5.2f} x")
    return ratios


def as_commands(folder: Path) -> float:
    commands = {}
    for initials in ("EMPTY", "FULL"):
        answers = folder / initials
        answers.write_text("\n".join(line for lines in PARTS.values() for line in lines).format(initials=initials))
        piped = 'exec "$0" -m modex.app classic --strict < "$1"'
        commands[f"modex classic, {initials.lower()}"] = ["sh", "-c", piped, sys.executable, str(answers)]
    measurements = compare(commands, os.environ, rounds=11)
    report(measurements)
    return measurements["modex classic, full"].ratio


def main() -> int:
    with TemporaryDirectory() as folder:
        os.environ["MODEX_HOME"] = folder
        fill()
        print(f"{RESULTS} results take {Archive('FULL').path.stat().st_size / 1e6:.0f} MB.")
        met = max(*in_one_process(), as_commands(Path(folder))) <= HIGHEST_RATIO
    print(f"Target: at most {HIGHEST_RATIO} x. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
