"""`modex fan` with more and more draws. The exit status is 1 if it misses a target."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report

MOST_MEGABYTES = 1000
ASSUMPTIONS = Path(__file__).parents[1] / "tests" / "note" / "example-assumptions.csv"


def main() -> int:
    modex = str(Path(sys.executable).with_name("modex"))
    fan = [
        modex,
        "fan",
        str(ASSUMPTIONS),
        "--horizon",
        "1989",
        "--sd",
        "V.all=1",
        "--sd",
        "R.all=1",
        "--country",
        "all",
    ]
    commands = {f"{draws} draws": [*fan, "--draws", str(draws)] for draws in (10_000, 30_000, 100_000)}
    with TemporaryDirectory() as folder:
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        measurements = compare(commands, environment, rounds=3)
    report(measurements)
    _, middle, most = measurements.values()
    met = middle.ratio <= 3 and most.ratio <= 10 and most.megabytes < MOST_MEGABYTES
    print(f"Target: at most 3 x and 10 x, under {MOST_MEGABYTES} MB. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
