"""Stores databanks of every kind with one version of MODEX, for later versions to read.

    python tests/release/record_databanks.py PATH/TO/modex tests/release/databanks-0.1.0.zip

The zip holds the databanks' files, and `list.csv` with their fingerprints. All the data are made up.
"""

import io
import os
import runpy
import subprocess
import sys
import threading
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory

RECORD = runpy.run_path(str(Path(__file__).with_name("record.py")))

# By the databank that each makes. URL stands for a server on this machine.
COMMANDS = {
    "own": ["databank", "import", "history.csv", "--name"],
    "two-files": ["databank", "import", "history.csv", "exports, new.csv", "--name"],
    "trade": ["databank", "import", "history.csv", "--trade", "flows.csv", "--trade-year", "1975", "--name"],
    "ameco": ["databank", "import", "ameco.txt", "--name"],
    "layers": ["databank", "import", "before.csv", "ameco.txt", "after.csv", "--base-year", "2022", "--name"],
    "editions": ["databank", "import", "older.txt", "no-labour-costs.txt", "--name"],
    "lacking": ["databank", "import", "no-labour-costs.txt", "--name"],
    "download": ["databank", "download", "--url", "URL", "--name"],
    "long": ["databank", "import", "long-history.csv", "--base-year", "1962", "--name"],
    "free": ["estimate", "--databank", "long", "--save-as"],
    "restricted": ["estimate", "--databank", "free", "--from", "1950", "--restrict", "--save-as"],
}


def write_inputs(folder):
    RECORD["write_inputs"](folder)
    ameco = RECORD["MADE_UP_AMECO"][0].read_text("latin-1").splitlines()
    files = {
        "ameco.txt": ameco,
        "no-labour-costs.txt": [line for line in ameco if "PLCD" not in line],
        "older.txt": [line.rstrip(";").rpartition(";")[0] + ";" for line in ameco],
        "exports, new.csv": ["variable,country,1978,1979", "XEN,NO,40,50"],
        "before.csv": ["variable,country,2021,2022", "XEN,NO,50,55", "V,NO,4,5"],
        "after.csv": ["variable,country,2021,2022", "R,SV,1,2"],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", "latin-1")


@contextmanager
def ameco_server():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.write(RECORD["MADE_UP_AMECO"][0], "AMECO6.TXT")

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response_only(200)
            self.end_headers()
            self.wfile.write(content.getvalue())

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/ameco0.zip"
        server.shutdown()


def record(program, target):
    with TemporaryDirectory() as scratch, ameco_server() as url:
        home = Path(scratch, "home")
        environment = os.environ | {"MODEX_HOME": str(home), "no_proxy": "127.0.0.1"}
        write_inputs(Path(scratch))

        def run(*words):
            command = [program, *(url if word == "URL" else word for word in words)]
            return subprocess.run(command, cwd=scratch, env=environment, stdout=subprocess.PIPE, check=True).stdout

        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, words in COMMANDS.items():
                run(*words, name)
                archive.write(home / "databanks" / f"databank-{name}.json", f"databank-{name}.json")
            archive.writestr("list.csv", run("databank", "list", "--format", "csv"))


if __name__ == "__main__":
    record(sys.argv[1], Path(sys.argv[2]))
