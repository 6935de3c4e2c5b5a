"""A ten-year `modex run` against the import of NumPy alone. The exit status is 1 if it misses its target."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report

HIGHEST_RATIO = 3
MOST_MEGABYTES = 150
ASSUMPTIONS = Path(__file__).parents[1] / "tests" / "note" / "example-assumptions.csv"


def main() -> int:
    modex = Path(sys.executable).with_name("modex")
    commands = {
        "import numpy": [sys.executable, "-c", "import numpy"],
        "modex run": [str(modex), "run", str(ASSUMPTIONS), "--horizon", "1989"],
    }
    with TemporaryDirectory() as folder:
        # Both commands get compiled bytecode, as after an ordinary install, whatever the shell has set.
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        measurements = compare(commands, environment)
    report(measurements)
    run = measurements["modex run"]
    met = run.ratio <= HIGHEST_RATIO and run.megabytes < MOST_MEGABYTES
    print(f"Target: at most {HIGHEST_RATIO} x, under {MOST_MEGABYTES} MB. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
