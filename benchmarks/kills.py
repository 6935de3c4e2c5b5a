"""Kills `modex classic` again and again, and checks the archive each time. The exit status is 1 if anything is lost."""

import os
import random
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from modex.core.databanks.builtin import builtin_databank
from modex.core.model.series import Series
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import list_entries, load_result
from modex.sessions.archive.inspection import inspect
from modex.sessions.archive.work import load_work
from modex.sessions.state import Basis

KILLS = 300
MOMENTS = ("in a write", "at random", "in a write", "at random", "from the start")
ROUNDS = 20  # in a script, which is more than a process lives to answer
PROMPT = re.compile(rb"^(TROLL COMMAND:|HVAD NU\?) ", re.MULTILINE)

Contents = tuple[float | None, list[str]]  # Norway's cost growth, and the names of the data sets


def script(first: int, contents: Contents) -> tuple[list[str], list[Contents]]:
    """Lines that each leave their own mark, and what the archive holds before the first and after each."""
    steps = [("&modex mr 1985", contents)]
    for number in range(first, first + ROUNDS):
        costs = number / 1000
        __, names = steps[-1][1]
        steps += [
            (f"&exogen n 5 3 {costs};", (costs, names)),
            (f"5 3 3; 5 3 4; 2 2; 3 in{number}", (costs, [*names, f"IN{number}"])),
            (f"&simuler 1 ut{number} 4", (costs, [*names, f"IN{number}", f"UT{number}"])),
            (f"delete dset in{number};", (costs, [*names, f"UT{number}"])),
        ]
    return [line for line, _ in steps], [contents, *(after for _, after in steps)]


def kill_once(folder: Path, lines: list[str], moment: str, chance: random.Random) -> tuple[int, bool]:
    """How many lines were acknowledged by a new prompt, and whether a write was left half done."""
    answers = folder / "answers"
    screen = folder / "screen"
    journal = Path(f"{Archive('MR').path}-journal")
    answers.write_text("\n".join(lines))
    with answers.open("rb") as given, screen.open("wb") as printed:
        process = subprocess.Popen(
            [sys.executable, "-m", "modex.app", "classic", "--strict"], stdin=given, stdout=printed
        )

    def acknowledged() -> int:
        return max(len(PROMPT.findall(screen.read_bytes())) - 1, 0)

    def wait_for(condition: Callable[[], bool], pause: float) -> None:
        while process.poll() is None and not condition():
            time.sleep(pause)

    if moment == "from the start":
        time.sleep(chance.uniform(0, 0.4))
    else:
        wanted = chance.randrange(1, 14)
        wait_for(lambda: acknowledged() >= wanted, 0.001)
        if moment == "in a write":
            wait_for(journal.exists, 0)
        time.sleep(chance.uniform(0, 0.0005 if moment == "in a write" else 0.02))
    process.kill()
    if process.wait() > 0:
        raise RuntimeError(f"The dialogue stopped by itself:\n{screen.read_text()[-500:]}")
    return acknowledged(), journal.exists()


def found_in_archive() -> Contents:
    if not Archive("MR").exists():
        return None, []
    with Archive("MR").reading() as archive:
        archive.check_pages(thorough=True)
        rates = load_work(archive, Basis(builtin_databank())).rates.get(Series("V", "NO"))
        return rates[0] if rates else None, [entry.name for entry in list_entries(archive)]


def kill_repeatedly(folder: Path, kills: int) -> Counter[str]:
    """All on one archive in MODEX_HOME, so that each process also has to open what the last one left."""
    chance = random.Random(1981)
    tally = Counter[str]()
    contents = found_in_archive()
    for kill in range(kills):
        lines, expected = script(1 + kill * ROUNDS, contents)
        count, half_done = kill_once(folder, lines, MOMENTS[kill % len(MOMENTS)], chance)
        contents = found_in_archive()
        # The line under way may be saved without being acknowledged, but never in part.
        lost = contents not in expected[count : count + 2]
        tally.update({"kills": 1, "in a write": half_done, "acknowledged lines": count, "losses": lost})
    with Archive("MR").reading() as archive:
        tally["losses"] += len(inspect(archive).damaged)
        for name in (name for name in contents[1] if name.startswith("UT")):
            tally["results"] += 1
            tally["losses"] += load_result(archive, name)[1].growth("V.NO")[1985] != int(name[2:]) / 1000
    return tally


def main() -> int:
    with TemporaryDirectory() as folder:
        os.environ["MODEX_HOME"] = folder
        tally = kill_repeatedly(Path(folder), KILLS)
    for name, count in tally.items():
        print(f"{name:20}{count:6}")
    print(f"Target: nothing lost. {'Missed' if tally['losses'] else 'Met'}.")
    return 1 if tally["losses"] else 0


if __name__ == "__main__":
    sys.exit(main())
