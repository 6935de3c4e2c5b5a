"""Stores what this version of MODEX writes, for later versions to open: `python tests/stored/make.py`.

It replaces the folder of this version only. The folders of released versions must never change.
"""

import os
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

NOTE = Path(__file__).resolve().parents[1] / "note"
ANSWERS = """&elast mr 1985 j 0.9
&exogen n 5 3 5; 5 3 3; 5 3 4; 2 2; 3 inn
&exogen n 5 3 6; 6 6 3 inn
&exogen n 3 3 7 8
"""


def modex(*arguments, answers=""):
    command = [sys.executable, "-m", "modex.app", *map(str, arguments)]
    subprocess.run(command, input=answers.encode(), stdout=subprocess.DEVNULL, check=True)


if __name__ == "__main__":
    folder = Path(__file__).resolve().parent / version("modex")
    shutil.rmtree(folder, ignore_errors=True)
    os.environ["MODEX_HOME"] = str(folder / "home")
    run = ("run", NOTE / "example-assumptions.csv", "--horizon", 1985)
    modex("databank", "import", NOTE / "made-up-history.csv", "--name", "mine")
    modex(*run, "--save", "mr/standard")
    modex(*run, "--save", "mr/history", "--databank", "mine")
    with TemporaryDirectory() as scratch:
        pinned, model = Path(scratch, "pinned.csv"), Path(scratch, "own.inp")
        pinned.write_text((NOTE / "example-assumptions.csv").read_text() + "FX,NO,10,0,\nXEN,NO,2,,\n")
        modex("run", pinned, "--horizon", 1985, "--save", "mr/pinned")
        modex("run", pinned, "--horizon", 1985, "--save", "mr/target", "--instrument", "V.NO")
        modex("model", "print", "--output", model)
        model.write_text(model.read_text() + "addeq bottom SAME == 2*XEN;\n")
        modex(*run, "--save", "mr/own", "--model", model)
    modex("databank", "import", NOTE.parent / "ameco" / "made-up.txt", "--name", "ahead")
    modex("run", "--databank", "ahead", "--horizon", 2025, "--save", "mr/outlook")
    modex("classic", "--strict", answers="&skift mr 1985 pinned v.no 10\n")
    modex("classic", "--strict", "--databank", "mine", answers=ANSWERS)
    modex("archive", "export", "mr", folder / "export.json")
