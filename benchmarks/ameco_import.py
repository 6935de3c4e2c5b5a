"""`modex databank import` against `pandas.read_csv` on the same AMECO files. The exit status is 1 if it is too slow.

Give it a folder with AMECO's text files, or keep them in ../shared/data/ameco.
"""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report

HIGHEST_RATIO = 3
FOLDER = Path(__file__).parents[2] / "shared" / "data" / "ameco"
READ_CSV = "import sys, pandas\nfor path in sys.argv[1:]: pandas.read_csv(path, sep=';', encoding='latin-1')"


def main(folder: Path = FOLDER) -> int:
    files = sorted(map(str, folder.glob("*.[Tt][Xx][Tt]")))
    if not files:
        print(f"Skipped: there are no AMECO files in {folder}. Name a folder that has them.")
        return 0
    modex = Path(sys.executable).with_name("modex")
    commands = {
        "pandas.read_csv": [sys.executable, "-c", READ_CSV, *files],
        # The shell is there to keep the import's remarks off the screen.
        "modex databank import": [
            "sh",
            "-c",
            'exec "$@" 2>/dev/null',
            "sh",
            str(modex),
            "databank",
            "import",
            *files,
            "--name",
            "ameco",
        ],
    }
    with TemporaryDirectory() as home:
        # Both commands get compiled bytecode, as after an ordinary install, whatever the shell has set.
        environment = os.environ | {"MODEX_HOME": home, "PYTHONPYCACHEPREFIX": home, "PYTHONDONTWRITEBYTECODE": ""}
        measurements = compare(commands, environment, rounds=11)
    report(measurements)
    met = measurements["modex databank import"].ratio <= HIGHEST_RATIO
    print(f"Target: at most {HIGHEST_RATIO} x. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:2])))
