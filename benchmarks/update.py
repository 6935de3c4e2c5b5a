"""`modex update` from files, against starting Python and importing its libraries. The status is 1 if it is too slow.

Name AMECO's files and both of StatBank's tables, or nothing to use made-up ones. Nothing is downloaded.
"""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report

HIGHEST_RATIO = 3
LIBRARIES = "import click, numpy"  # all that an update from text files loads

# The store is emptied first, so that every round stores a new databank. The shell also keeps remarks off the screen.
UPDATE = 'rm -rf "$MODEX_HOME/databanks"; exec "$@" 2>/dev/null'


def main(files: list[str]) -> int:
    modex = Path(sys.executable).with_name("modex")
    with TemporaryDirectory() as home:
        commands = {
            LIBRARIES: [sys.executable, "-c", LIBRARIES],
            "modex update": ["sh", "-c", UPDATE, "sh", str(modex), "update", *(files or _made_up_files(Path(home)))],
        }
        environment = os.environ | {
            "MODEX_HOME": home,
            "MODEX_AMECO_URL": "nowhere",
            "MODEX_STATBANK_URL": "nowhere",
            "OPENBLAS_NUM_THREADS": "1",
            # Both commands get compiled bytecode, as after an ordinary install, whatever the shell has set.
            "PYTHONPYCACHEPREFIX": home,
            "PYTHONDONTWRITEBYTECODE": "",
        }
        measurements = compare(commands, environment, rounds=7)
    report(measurements)
    met = measurements["modex update"].ratio <= HIGHEST_RATIO
    print(f"Target: at most {HIGHEST_RATIO} x. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


def _made_up_files(folder: Path) -> list[str]:
    sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))
    from made_up_sources import write_sources

    return list(map(str, write_sources(folder)))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
