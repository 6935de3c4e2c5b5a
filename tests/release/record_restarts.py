"""Records the restart points that a version leaves at every prompt, and what it makes of them when it resumes.

    python tests/release/record_restarts.py PATH/TO/modex FOLDER

`restarts/` is from version 0.1.0. Never record it from the code under test.
"""

import csv
import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

ARCHIVE = "archive-MR.sqlite"
OPENING = "&modex mr 1982"
SETUP = [OPENING, "&example", "&simuler 1 ref 4", "&skift ref v.no 2 ; ; first 5"]

# Each is cut off at every |, and ends with a result named UT.
SCRIPTS = [
    "&exogen | n | 3 | 3 | 7 6 | 5; | 1 | sv | 4 | da | 1 | bl | sf | ; 2 | 1 | 0.5 3 2 | da | 2 | 1981 | 1.5 | ; "
    "5 | 3 4 | ; | 6 | 6 | 2 | 1 | 3; 3 | inn\n&simuler 1 ut",
    "&elast | j | 1.1 | j | n | 1 | sv | 2 | 2 | 0.6 | -0.4 4 | da | 1 | sv | sf | ; 6 | j n 3 2 | 1.7 | 0.4 | 6 | j "
    "| j "
    "| 0.9 | n n | j | 0.1 0.2 | 0.3 | 0.4\n&simuler 1 ut",
    "&simuler | 2 | eksempel 3 | 1 | ref | sv | ; 3 2 | ref 1 | ut",
    "&simuler 1 ref | 3 | 1 | da ; 1 ut",
    "&skift | ref | v.no | 10 | r.all | 1 | r.sv 3 | ; | 1981 | ut",
    "&skift ref v.no 2 ; ; first | 2 | ; 4 | kap.no 5 ; ; ut",
]


def summary(figures_as_csv):
    """Norway's export volume, and a sum that any other figure would move."""
    rows = [row for row in csv.DictReader(figures_as_csv.splitlines()) if row["index"]]
    volume = [float(row["index"]) for row in rows if row["variable"] == "XEN"]
    return [*volume, sum(float(row["index"]) for row in rows)]


def table_rows(output):
    """The figures of the printed tables."""
    return [line for line in output.splitlines() if line.startswith("1982 ")]


def record(program, folder):
    def run(home, *arguments, typed=""):
        environment = os.environ | {"MODEX_HOME": str(home), "PYTHONUTF8": "1"}
        done = subprocess.run([program, *arguments], input=typed, env=environment, capture_output=True, text=True)
        done.check_returncode()
        return done.stdout

    def record_cut(home, before, after):
        (home / "archives").mkdir()
        path = shutil.copy(folder / ARCHIVE, home / "archives")
        run(home, "classic", "--strict", typed=f"{OPENING}\n{before}\n")
        with closing(sqlite3.connect(path)) as sql:
            (work,) = sql.execute("SELECT body FROM work").fetchone()
            coefficients = sql.execute("SELECT name, value FROM coefficients ORDER BY rowid").fetchall()
        *__, where, prompt = run(home, "classic", "--strict", typed=f"{OPENING}\n&resume\n").splitlines()
        output = run(home, "classic", "--strict", typed=f"{OPENING}\n&resume\n{after}\n")
        return {
            "before": before,
            "after": after,
            "where": where,
            "prompt": prompt.strip(),
            "table_rows": table_rows(output),
            "figures": summary(run(home, "show", "mr/ut", "--format", "csv")),
            "coefficients": coefficients,
            "work": work,
        }

    folder.mkdir(exist_ok=True)
    with TemporaryDirectory() as home:
        run(home, "classic", "--strict", typed="\n".join(SETUP))
        shutil.copy(Path(home) / "archives" / ARCHIVE, folder)
    with (folder / "cuts.jsonl").open("w", encoding="utf-8") as file:
        for script in SCRIPTS:
            pieces = script.split("|")
            for count in range(1, len(pieces)):
                with TemporaryDirectory() as home:
                    cut = record_cut(Path(home), "".join(pieces[:count]).strip(), "".join(pieces[count:]).strip())
                print(json.dumps(cut, ensure_ascii=False), file=file)


if __name__ == "__main__":
    record(sys.argv[1], Path(sys.argv[2]))
