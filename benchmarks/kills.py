"""Kills MODEX again and again, and lets many copies of it write at once. The exit status is 1 if anything is lost.

Each process is a fork of this one, which has done the imports, so that its short life is spent on the archive.
"""

import argparse
import gc
import importlib
import multiprocessing
import os
import random
import re
import select
import signal
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NoReturn

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # threads do not survive a fork

from modex.app import command_line
from modex.core.databanks.builtin import builtin_databank
from modex.core.model.series import Series
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import list_entries, load_result
from modex.sessions.archive.inspection import inspect
from modex.sessions.archive.work import load_work
from modex.sessions.state import Basis

MOMENTS = ("in a write", "at random", "in a write", "at random", "from the start")
KILLS_ON_AN_ARCHIVE = 25  # it is read through after each, so one archive for all would make the time quadratic
ROUNDS = 5  # in a script, which is more than a process lives to answer
LATEST_LINE = 5  # the kill comes in the script's first round, or just after
SAVES_BY_A_WRITER = 10
PROMPT = re.compile(rb"^(TROLL COMMAND:|HVAD NU\?) ", re.MULTILINE)
ASSUMPTIONS = Path(__file__).parents[1] / "tests" / "note" / "example-assumptions.csv"

Contents = tuple[float | None, list[str]]  # Norway's cost growth, and the names of the data sets


class Process:
    """Runs commands one after the other. Its exit status is the number of those that failed."""

    def __init__(self, commands: Sequence[Sequence[str]], answers: Sequence[str] = ()) -> None:
        self.printed = b""
        self.has_ended = False
        self._output, child_output = os.pipe()
        with TemporaryFile() as piped:
            piped.write("\n".join(answers).encode())
            piped.seek(0)
            self._id = os.fork()
            if self._id == 0:
                run_and_exit(commands, piped.fileno(), child_output)
        os.close(child_output)

    @property
    def acknowledged(self) -> int:
        """The lines that have been followed by a prompt."""
        return max(len(PROMPT.findall(self.printed)) - 1, 0)

    def read(self, timeout: float | None = None) -> None:
        if select.select([self._output], [], [], timeout)[0]:
            news = os.read(self._output, 1_000_000)
            self.printed += news
            self.has_ended = not news

    def kill(self) -> None:
        os.kill(self._id, signal.SIGKILL)

    def wait(self) -> int:
        while not self.has_ended:
            self.read()
        os.close(self._output)
        return os.waitstatus_to_exitcode(os.waitpid(self._id, 0)[1])


def run_here(command: Sequence[str]) -> int:
    sys.argv = ["modex", *command]
    return command_line.run()


def run_and_exit(commands: Sequence[Sequence[str]], answers: int, output: int) -> NoReturn:
    """In the fork, which must never return into its parent's work."""
    failures = len(commands)
    try:
        sys.stdin = os.fdopen(answers)
        sys.stdout = sys.stderr = os.fdopen(output, "w")
        for command in commands:
            failures -= run_here(command) == 0
    finally:
        os._exit(failures)


@contextmanager
def fresh_home() -> Iterator[None]:
    with TemporaryDirectory() as folder:
        os.environ["MODEX_HOME"] = folder
        yield


def warm_up() -> None:
    """Import and solve once, for all the forks."""
    with fresh_home():
        importlib.import_module("modex.app.commands.classic")
        run_here(["demo", "--output", os.devnull, "--format", "text"])
        run_here(["run", str(ASSUMPTIONS), "--horizon", "1985", "--output", os.devnull, "--format", "text"])
    gc.freeze()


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


def kill_once(lines: list[str], moment: str, chance: random.Random) -> tuple[int, bool]:
    """How many lines were acknowledged, and whether a write was left half done."""
    journal = Path(f"{Archive('MR').path}-journal")
    process = Process([["classic", "--strict"]], lines)
    if moment != "from the start":
        wanted = chance.randint(1, LATEST_LINE)
        while process.acknowledged < wanted and not process.has_ended:
            process.read()
    if moment == "in a write":
        while not journal.exists() and not process.has_ended:
            process.read(timeout=0.0001)
    time.sleep(chance.uniform(0, 0.001 if moment == "in a write" else 0.01))
    process.kill()
    if process.wait() > 0:
        raise RuntimeError(f"The dialogue stopped by itself:\n{process.printed[-500:].decode(errors='replace')}")
    return process.acknowledged, journal.exists()


def found_in_archive() -> Contents:
    if not Archive("MR").exists():
        return None, []
    with Archive("MR").reading() as archive:
        archive.check_pages(thorough=True)
        rates = load_work(archive, Basis(builtin_databank())).rates.get(Series("V", "NO"))
        return rates[0] if rates else None, [entry.name for entry in list_entries(archive)]


def kill_on_one_archive(kills: int, chance: random.Random) -> Counter[str]:
    """Each process has to open what the last one left."""
    tally = Counter[str]()
    contents = found_in_archive()
    for kill in range(kills):
        lines, expected = script(1 + kill * ROUNDS, contents)
        count, half_done = kill_once(lines, MOMENTS[kill % len(MOMENTS)], chance)
        contents = found_in_archive()
        # The line under way may be saved without being acknowledged, but never in part.
        is_lost = contents not in expected[count : count + 2]
        tally.update({"kills": 1, "in a write": int(half_done), "acknowledged lines": count, "losses": int(is_lost)})
    with Archive("MR").reading() as archive:
        tally["losses"] += len(inspect(archive).damaged)
        for name in contents[1]:
            if name.startswith("UT"):
                tally["results read back"] += 1
                tally["losses"] += load_result(archive, name)[1].growth("V.NO")[1985] != int(name[2:]) / 1000
    return tally


def kill_on_fresh_archive(numbers: range) -> Counter[str]:
    with fresh_home():
        return kill_on_one_archive(len(numbers), random.Random(numbers.start))


def kill_repeatedly(kills: int) -> Counter[str]:
    """On one archive for each core at a time."""
    batches = [range(kills)[first : first + KILLS_ON_AN_ARCHIVE] for first in range(0, kills, KILLS_ON_AN_ARCHIVE)]
    tally = Counter[str]()
    with multiprocessing.get_context("fork").Pool() as pool:
        for batch_tally in pool.imap(kill_on_fresh_archive, batches):
            tally.update(batch_tally)
    return tally


def write_at_once(writers: int) -> Counter[str]:
    """Into an archive that none of them finds made. Every other save is under a name that all of them use."""
    run = ["run", str(ASSUMPTIONS), "--horizon", "1985"]
    saved = []
    processes = []
    with fresh_home():
        for _writer in range(writers):
            commands = []
            for save in range(SAVES_BY_A_WRITER):
                sigma = 2 + len(saved) / 10_000  # tells the saves apart
                name = "SAME" if save % 2 else f"RUN{len(saved)}"
                saved.append((name, sigma))
                commands.append([*run, "--save", f"MR/{name}", "--set", f"SIGMA={sigma}"])
            processes.append(Process(commands))
        refused = sum(abs(process.wait()) for process in processes)
        with Archive("MR").reading() as archive:
            found = inspect(archive)
    stored = {(entry.name, entry.changes["SIGMA"]) for entry in found.entries}
    losses = len(set(saved) ^ stored) + len(found.damaged)
    return Counter({"writers": writers, "saves": len(saved), "refused saves": refused, "losses": losses})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kills", type=int, nargs="?", default=300, help="default: 300")
    parser.add_argument("writers", type=int, nargs="?", default=8, help="default: 8")
    arguments = parser.parse_args()
    if arguments.kills < 1 or arguments.writers < 1:
        parser.error("the counts must be 1 or more")
    warm_up()
    tally = kill_repeatedly(arguments.kills)
    tally.update(write_at_once(arguments.writers))
    losses = tally.pop("losses")
    for name, count in [*tally.items(), ("losses", losses)]:
        print(f"{name:20}{count:6}")
    print(f"Target: nothing lost. {'Missed' if losses else 'Met'}.")
    return 1 if losses else 0


if __name__ == "__main__":
    sys.exit(main())
