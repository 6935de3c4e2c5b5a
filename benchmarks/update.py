"""`modex update` from files, against starting Python and importing its libraries. The status is 1 if it is too slow.

Name AMECO's files and both of StatBank's tables, or nothing to use made-up ones. Nothing is downloaded.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import compare, report

HIGHEST_RATIO = 3


# The store is emptied first, so that every round stores a new databank. The shell also keeps remarks off the screen.
UPDATE = 'rm -rf "$MODEX_HOME/databanks"; exec "$@" 2>/dev/null'
LIST_MODULES = "import sys; from modex.app.command_line import run; run(); print(*sys.modules)"


def main(files: list[str]) -> int:
    modex = Path(sys.executable).with_name("modex")
    with TemporaryDirectory() as home:
        arguments = ["update", *(files or _made_up_files(Path(home)))]
        environment = os.environ | {
            "MODEX_HOME": home,
            "MODEX_AMECO_URL": "nowhere",
            "MODEX_STATBANK_URL": "nowhere",
            "OPENBLAS_NUM_THREADS": "1",
            # Both commands get compiled bytecode, as after an ordinary install, whatever the shell has set.
            "PYTHONPYCACHEPREFIX": home,
            "PYTHONDONTWRITEBYTECODE": "",
        }
        commands = {
            "import its libraries": [sys.executable, "-c", "import " + ", ".join(_libraries(arguments, environment))],
            "modex update": ["sh", "-c", UPDATE, "sh", str(modex), *arguments],
        }
        measurements = compare(commands, environment, rounds=7)
    report(measurements)
    met = measurements["modex update"].ratio <= HIGHEST_RATIO
    print(f"Target: at most {HIGHEST_RATIO} x. {'Met' if met else 'Missed'}.")
    return 0 if met else 1


def _libraries(arguments: list[str], environment: dict[str, str]) -> list[str]:
    """The packages that an update loads, Python's own among them."""
    command = [sys.executable, "-c", LIST_MODULES, *arguments]
    output = subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout
    packages = {module.partition(".")[0] for module in output.splitlines()[-1].split()}
    return sorted(package for package in packages if package != "modex" and not package.startswith("_"))


def _made_up_files(folder: Path) -> list[str]:
    sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))
    from made_up_sources import write_sources

    return list(map(str, write_sources(folder)))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
