"""`modex trade evaluate` against importing the libraries that it uses. The exit status is 1 if it is too slow.

Give it the trade file and a folder with AMECO's text files, or keep them in ../shared/data.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report

HIGHEST_RATIO = 2
DATA = Path(__file__).parents[2] / "shared" / "data"
LIBRARIES = "import click, numpy, platformdirs"


def main(flows: Path = DATA / "manufactures-trade-1986-2006.csv", ameco: Path = DATA / "ameco") -> int:
    files = sorted(map(str, ameco.glob("*.[Tt][Xx][Tt]")))
    if not (files and flows.is_file()):
        print(f"Skipped: it needs the trade file {flows} and AMECO's files in {ameco}. Name the two.")
        return 0
    modex = str(Path(sys.executable).with_name("modex"))
    quietly = ["sh", "-c", 'exec "$@" 2>/dev/null', "sh"]  # keeps the remarks off the screen
    options = ["--databank", "ameco", "--base-year", "1996", "--country", "all"]
    commands = {
        LIBRARIES: [*quietly, sys.executable, "-c", LIBRARIES],
        "modex trade evaluate": [*quietly, modex, "trade", "evaluate", str(flows), *options],
    }
    with TemporaryDirectory() as home:
        # Both commands get compiled bytecode, as after an ordinary install, whatever the shell has set.
        environment = os.environ | {"MODEX_HOME": home, "PYTHONPYCACHEPREFIX": home, "PYTHONDONTWRITEBYTECODE": ""}
        importing = [modex, "databank", "import", *files, "--name", "ameco"]
        subprocess.run(importing, env=environment, capture_output=True, check=True)
        measurements = compare(commands, environment, processor_time=True)
    report(measurements)
    met = measurements["modex trade evaluate"].ratio <= HIGHEST_RATIO
    print(f"Target: at most {HIGHEST_RATIO} x. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:3])))
