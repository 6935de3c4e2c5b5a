"""Version 0.1.0, as a baseline. It is installed from this repository's own history, in .cache/release.

MODEX_RELEASE may name a virtual environment that has it already.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

COMMIT = "f997715"
CHECKOUT = Path(__file__).parents[1]


def release_command() -> list[str]:
    """What runs the release's `modex`. With -E it is deaf to a PYTHONPATH that leads to today's code."""
    folder = Path(os.environ.get("MODEX_RELEASE") or _installed())
    script = folder / "bin" / "modex"
    if not script.exists():
        sys.exit(f"MODEX_RELEASE must name a virtual environment with MODEX 0.1.0, but there is no {script}.")
    return [str(folder / "bin" / "python"), "-E", str(script)]


def _installed() -> Path:
    folder = CHECKOUT / ".cache" / "release"
    if (folder / "bin" / "modex").exists():
        return folder
    with TemporaryDirectory() as scratch:
        source = Path(scratch, "modex.tar.gz")
        export = subprocess.run(["git", "archive", "--prefix=modex/", "-o", source, COMMIT], cwd=CHECKOUT, check=False)
        if export.returncode:
            sys.exit(f"The git history here lacks the release, {COMMIT}. Fetch it, or set MODEX_RELEASE.")
        print("Installing MODEX 0.1.0 in .cache/release ...", file=sys.stderr)
        venv.create(folder, clear=True, with_pip=True)
        pip = [folder / "bin" / "python", "-E", "-m", "pip"]
        subprocess.run([*pip, "install", "-q", "--disable-pip-version-check", source], check=True)
    return folder
