"""`modex regard` beside version 0.1.0's `model solve` on the same equations, written out and with constants given.

Ours also reads six files, calibrates, and solves a second time with no response. The exit status is 1 if it is slower.
"""

import csv
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from comparison import compare, report
from release import CHECKOUT, release_command

from modex.core.regard.base_year import read_base_year
from modex.core.regard.dimensions import CONSTANTS
from modex.core.regard.layout import lay_out
from modex.core.regard.projection import Case, Projection, project
from modex.core.regard.scenario import read_scenario
from modex.core.troll.language.printing import equation_text

MODEX = str(Path(sys.executable).with_name("modex"))
COUNTRY = CHECKOUT / "tests" / "regard"
ROUNDS = 5


def write_out(folder: Path) -> tuple[Projection, list[str]]:
    """Our solution, and the release's arguments for the same."""
    base = read_base_year(COUNTRY)
    layout = lay_out(base.dimensions)
    (ours,) = project(base, layout, [Case(read_scenario(COUNTRY / "scenario.csv", base, layout), 1)])
    model = layout.model
    start = np.full((1, len(model.variables)), np.nan)
    layout.put(start, "befu", base.population[None])
    layout.put(start, "bef", base.population.sum(axis=2)[None])

    values = []
    series = [["period", *range(ours.years.start - 1, ours.years.stop)]]
    for name, column in model.variables.items():
        if name.partition(".")[0].lower() in CONSTANTS:
            values.append(f"{name} = {float(ours.solution[0, column])!r}")
        elif name not in model.endogenous:
            series.append([name, "", *ours.solution[:, column]])
        elif not np.isnan(start[0, column]):
            series.append([name, start[0, column], *[""] * len(ours.years)])
    text = folder / "regard.inp"
    equations = ",\n".join(map(equation_text, model.equations))
    text.write_text(f"addeq bottom {equations};\nvalue {', '.join(values)};\n")
    data = folder / "data.csv"
    with data.open("w", newline="") as file:
        csv.writer(file).writerows(zip(*series, strict=True))
    years = ["--from", str(ours.years[0]), "--to", str(ours.years[-1])]
    return ours, ["model", "solve", str(text), "--data", str(data), *years, "--format", "csv"]


def main() -> int:
    with TemporaryDirectory() as folder:
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        ours, arguments = write_out(Path(folder))
        release = [*release_command(), *arguments]
        printed = subprocess.run(release, env=environment, check=True, capture_output=True, text=True).stdout
        *_, last_year = csv.DictReader(printed.splitlines())
        model = ours.layout.model
        theirs = [float(last_year[name]) for name in model.endogenous]
        columns = [model.variables[name] for name in model.endogenous]
        if not np.allclose(theirs, ours.solution[-1, columns], rtol=1e-8, atol=1e-6):
            sys.exit("The figures differ from the release's.")
        commands = {"release, model solve": release, "modex regard": [MODEX, "regard", str(COUNTRY)]}
        measurements = compare(commands, environment, ROUNDS, processor_time=True)
    print(f"{len(model.equations):,} equations, {len(ours.years)} years")
    report(measurements)
    is_met = measurements["modex regard"].ratio <= 1
    print("Target 1 x:", "met" if is_met else "MISSED")
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
