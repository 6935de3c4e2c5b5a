"""`modex model solve` on 300 equations with leads, for 20 and 200 periods. The exit status is 1 on a miss."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report
from generated_models import expectant, new_keynesian, written

EQUATIONS = 300
PERIODS = (20, 200)
HIGHEST_RATIO = 15
MOST_MEGABYTES = 1000


def main() -> int:
    modex = str(Path(sys.executable).with_name("modex"))
    met = True
    with TemporaryDirectory() as folder:
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        for shape in (expectant, new_keynesian):
            commands = {}
            for periods in PERIODS:
                arguments = written(shape(EQUATIONS), Path(folder, str(periods)), periods)
                commands[f"{shape.__name__:13} {periods:3} periods"] = [modex, *arguments, "--terminal", "flat"]
            measurements = compare(commands, environment, rounds=3, processor_time=True)
            report(measurements)
            _, longest = measurements.values()
            met &= longest.ratio <= HIGHEST_RATIO and longest.megabytes < MOST_MEGABYTES
    print(f"Target: at most {HIGHEST_RATIO} x, under {MOST_MEGABYTES} MB. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
