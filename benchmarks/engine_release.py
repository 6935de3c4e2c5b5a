"""`modex model solve`, `fan` and `run` beside version 0.1.0. The exit status is 1 if a target is missed.

Name some of `solve`, `fan` and `run` to measure only those.
"""

import csv
import math
import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from comparison import compare
from generated_models import recursive, regions, simultaneous, written
from release import CHECKOUT, release_command

MODEX = str(Path(sys.executable).with_name("modex"))
ASSUMPTIONS = str(CHECKOUT / "tests" / "note" / "example-assumptions.csv")
EQUATIONS = 12_000
DRAWS = 10_000
SAME_WITHIN = 1e-8


class Work(NamedTuple):
    name: str
    arguments: list[str]
    target: float  # times as fast
    rounds: int


def works(folder: Path) -> Iterator[Work]:
    for shape in (recursive, simultaneous, regions):
        arguments = written(shape(EQUATIONS), folder / shape.__name__)
        yield Work(f"solve, {EQUATIONS:,} equations, {shape.__name__}", arguments, target=1.5, rounds=3)
    forecast = [ASSUMPTIONS, "--horizon", "1989", "--format", "csv"]
    shocks = ["--sd", "V.all=1", "--sd", "R.all=1", "--sd", "PA.all=1", "--draws", str(DRAWS), "--seed", "1"]
    yield Work(f"fan, {DRAWS:,} draws", ["fan", *forecast, *shocks], target=1.5, rounds=11)
    yield Work("run", ["run", *forecast], target=0.95, rounds=21)  # no slower, within the noise


def printed_cells(command: Sequence[str], environment: Mapping[str, str]) -> list[str]:
    finished = subprocess.run(command, env=environment, check=True, capture_output=True, text=True)
    cells = []
    for row in csv.reader(finished.stdout.splitlines()):
        cells += row
    return cells


def is_same(ours: str, theirs: str) -> bool:
    try:
        return ours == theirs or math.isclose(float(ours), float(theirs), rel_tol=SAME_WITHIN, abs_tol=SAME_WITHIN)
    except ValueError:
        return False


def meets_target(work: Work, environment: Mapping[str, str]) -> bool:
    commands = {"release": [*release_command(), *work.arguments], "ours": [MODEX, *work.arguments]}
    their_cells = printed_cells(commands["release"], environment)
    our_cells = printed_cells(commands["ours"], environment)
    if len(our_cells) != len(their_cells) or not all(map(is_same, our_cells, their_cells)):
        sys.exit(f"{work.name}: the figures differ from the release's.")
    theirs, ours = compare(commands, environment, work.rounds, processor_time=True).values()
    speed = 1 / ours.ratio
    verdict = "met" if speed >= work.target else "MISSED"
    times = f"{ours.seconds * 1000:6.0f} ms  release {theirs.seconds * 1000:6.0f} ms"
    print(f"{work.name:38} {times}  {speed:5.2f} x  Target {work.target} x: {verdict}", flush=True)
    return speed >= work.target


def main(*wanted: str) -> int:
    verdicts = []
    with TemporaryDirectory() as folder:
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        for work in works(Path(folder)):
            if not wanted or work.name.startswith(wanted):
                verdicts.append(meets_target(work, environment))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
