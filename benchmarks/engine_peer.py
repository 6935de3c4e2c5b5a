"""The engine beside Statistics Norway's ssb-model-solver. The exit status is 1 if a target is missed.

The peer is installed from PyPI on the first run, in an environment of its own under .cache.
"""

import csv
import json
import math
import os
import shutil
import subprocess
import sys
import time
import venv
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import generated_models
from comparison import compare
from log_linear_modex import LogLinearModex

from modex.core import read_assumptions, simulate
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import raised
from modex.core.frozen import FrozenDict
from modex.core.model.editions import FIRST_EDITION

CHECKOUT = Path(__file__).parents[1]
PEER = CHECKOUT / "benchmarks" / "peer"
ASSUMPTIONS = CHECKOUT / "tests" / "note" / "example-assumptions.csv"
MODEX = str(Path(sys.executable).with_name("modex"))
HORIZON, DRAWS, EQUATIONS = 1989, 10_000, 3000
SAME_WITHIN = 1e-6  # relative. The peer stops at steps of 1e-7


class Row(NamedTuple):
    work: str
    ours: float  # seconds
    theirs: float
    ratio: float
    target: float
    megabytes: float = math.nan
    most_megabytes: float = math.inf

    @property
    def met(self) -> bool:
        return self.ratio >= self.target and not self.megabytes >= self.most_megabytes

    def __str__(self) -> str:
        memory = "" if math.isnan(self.megabytes) else f"{self.megabytes:.0f} MB"
        times = f"{self.ours * 1000:8.1f} ms  peer {self.theirs * 1000:9.1f} ms  {self.ratio:6.1f} x"
        return f"{self.work:28} {times} {memory:>7}  Target {self.target} x: {'met' if self.met else 'MISSED'}"


def installed_peer() -> list[str]:
    folder, wanted = CHECKOUT / ".cache" / "peer", PEER / "requirements.txt"
    python, installed = str(folder / "bin" / "python"), folder / wanted.name
    if not installed.exists() or installed.read_text() != wanted.read_text():
        print("Installing ssb-model-solver in .cache/peer ...", file=sys.stderr)
        venv.create(folder, clear=True, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-r", wanted], check=True)
        shutil.copy(wanted, installed)
    return [python, str(PEER / "solve.py")]


def printed(command: Sequence[str], environment: Mapping[str, str]) -> list[dict[str, str]]:
    finished = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True)
    return list(csv.DictReader(finished.stdout.splitlines()))


def require_same(work: str, pairs: list[tuple[float, float]]) -> None:
    if not pairs or not all(math.isclose(ours, theirs, rel_tol=SAME_WITHIN) for ours, theirs in pairs):
        sys.exit(f"{work}: the two solvers disagree.")
    largest = max(abs(ours / theirs - 1) for ours, theirs in pairs)
    print(f"{work}: {len(pairs)} figures agree within {largest:.0e}.", flush=True)


def forecasts(peer: list[str], folder: Path, environment: Mapping[str, str]) -> Iterator[Row]:
    first = read_assumptions(ASSUMPTIONS)
    variants = [
        Assumptions(
            first.base_year, FrozenDict((series, raised(rates, n / 10)) for series, rates in first.rates.items())
        )
        for n in range(20)
    ]
    modex, files = LogLinearModex(HORIZON), [folder / f"forecast{n}.csv" for n in range(len(variants))]
    modex.write_model(folder / "modex.json")
    for variant, path in zip(variants, files, strict=True):
        modex.write_data(variant, path)
    theirs = [*peer, str(folder / "modex.json"), str(files[0])]
    run = [MODEX, "run", str(ASSUMPTIONS), "--horizon", str(HORIZON), "--country", "all", "--format", "csv"]
    require_same("MODEX", list(_index_pairs(printed(run, environment), printed(theirs, environment), files[0])))

    fan = [MODEX, "fan", str(ASSUMPTIONS), "--horizon", str(HORIZON), "--draws", str(DRAWS), "--seed", "1"]
    fan += [word for variable in ("V", "R", "PA") for word in ("--sd", f"{variable}.all=1")]
    start, once, drawn = compare(
        {"peer": theirs, "run": run, "fan": fan}, environment, rounds=5, processor_time=True
    ).values()
    yield Row("Forecast, whole process", once.seconds, start.seconds, 1 / once.ratio, 4, once.megabytes)
    again = repeated([*theirs, *map(str, files[1:])], variants, environment)
    yield again
    in_all = start.seconds + DRAWS * again.theirs
    yield Row(f"Fan of {DRAWS:,} draws", drawn.seconds, in_all, in_all / drawn.seconds, 300, drawn.megabytes)


def _index_pairs(ours: list[dict[str, str]], theirs: list[dict[str, str]], data: Path) -> Iterator[tuple[float, float]]:
    """The peer's solution is in logs. Its data holds the base year's values in the years that are solved for."""
    indices = {(row["variable"], row["country"], row["year"]): row["index"] for row in ours}
    *_, base = csv.DictReader(data.read_text().splitlines())
    for series in set(FIRST_EDITION.series) - set(FIRST_EDITION.assumed_series):
        for row in theirs:
            index = 100 * math.exp(float(row[series.symbol]) - float(base[series.symbol]))
            yield float(indices[series.variable, series.country, row["period"]]), index


def repeated(theirs: list[str], variants: list[Assumptions], environment: Mapping[str, str]) -> Row:
    """All of `simulate`, from rates to result, against the peer's solve alone. The first round compiles."""

    def seconds(assumptions: Assumptions) -> float:
        started = time.process_time()
        simulate(assumptions, HORIZON)
        return time.process_time() - started

    rounds = []
    with subprocess.Popen(theirs, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as peer:
        for _ in range(12):
            peer.stdin.write(b"\n")
            rounds.append((float(peer.stdout.readline()), median(map(seconds, variants))))
    their_times, our_times = zip(*rounds[1:], strict=True)
    ratio = median(their / our for their, our in rounds[1:])
    return Row("Forecast again", median(our_times), median(their_times), ratio, 12)


def generated(peer: list[str], folder: Path, environment: Mapping[str, str]) -> Iterator[Row]:
    for shape in (generated_models.recursive, generated_models.regions):
        model, work = shape(EQUATIONS), f"{EQUATIONS:,} equations, {shape.__name__}"
        ours = [MODEX, *generated_models.written(model, folder / shape.__name__)]
        listed = folder / f"{shape.__name__}.json"
        listed.write_text(json.dumps([list(model.equations.values()), list(model.equations)]))
        theirs = [*peer, str(listed), ours[ours.index("--data") + 1]]
        solution = {row["period"]: row for row in printed(ours, environment)}
        rows = printed(theirs, environment)
        require_same(
            work, [(float(solution[row["period"]][x]), float(row[x])) for row in rows for x in model.equations]
        )
        other, own = compare({"peer": theirs, "ours": ours}, environment, rounds=1, processor_time=True).values()
        yield Row(work, own.seconds, other.seconds, 1 / own.ratio, 5, own.megabytes, 500)


def main() -> int:
    peer = installed_peer()
    with TemporaryDirectory() as folder:
        # Both sides get compiled bytecode, as after an ordinary install, whatever the shell has set.
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        rows = [*forecasts(peer, Path(folder), environment), *generated(peer, Path(folder), environment)]
    print(*rows, sep="\n")
    return 0 if all(row.met for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
