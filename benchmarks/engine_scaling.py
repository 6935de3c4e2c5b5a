"""`modex model solve` on 3,000 and 30,000 equations. The exit status is 1 if the time grows too fast."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report
from generated_models import entangled, recursive, simultaneous, written

SIZES = (3000, 30_000)
HIGHEST_RATIO = 15


def main() -> int:
    modex, ratios = str(Path(sys.executable).with_name("modex")), []
    with TemporaryDirectory() as folder:
        environment = os.environ | {"MODEX_HOME": folder, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        for shape in (recursive, simultaneous, entangled):
            commands = {
                f"{shape.__name__:12} {size:6,}": [modex, *written(shape(size), Path(folder, str(size)))]
                for size in SIZES
            }
            measurements = compare(commands, environment, rounds=1)
            report(measurements)
            ratios += [measurement.ratio for measurement in measurements.values()]
    met = max(ratios) <= HIGHEST_RATIO
    print(f"Target: at most {HIGHEST_RATIO} x. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
