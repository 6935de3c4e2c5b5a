import csv
import io
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from made_up_sources import write_sources
from publisher_server import serving

from modex.app.cli import main
from modex.core.databanks.servers import Servers
from modex.core.databanks.store import save_databank


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has a data folder of its own."""
    folder = tmp_path / "home"
    monkeypatch.setenv("MODEX_HOME", str(folder))
    return folder


@pytest.fixture(autouse=True)
def no_real_servers(monkeypatch):
    """These are no addresses, so a download that a test has not aimed at a server of its own is refused."""
    monkeypatch.setenv("MODEX_AMECO_URL", "not-in-tests")
    monkeypatch.setenv("MODEX_STATBANK_URL", "not-in-tests")


@pytest.fixture
def publishers(monkeypatch, no_real_servers):
    """Downloads go to a server on this machine, which has the made-up sources."""
    with serving() as server:
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("MODEX_AMECO_URL", server.ameco_url)
        monkeypatch.setenv("MODEX_STATBANK_URL", server.statbank_url)
        yield server


@pytest.fixture(scope="session")
def today_files(tmp_path_factory):
    """Made-up AMECO and StatBank files, with outcomes for 1985-2025 and an outlook to 2028."""
    return write_sources(tmp_path_factory.mktemp("sources"))


@pytest.fixture(scope="session")
def today_databank(today_files):
    """What `modex update` makes of the made-up files, with the base year 2025. It is not stored."""
    from modex.core.estimation.update import UpdateRequest, prepare_update

    nowhere = Servers("not-in-tests", "not-in-tests", timeout=1)
    return prepare_update(UpdateRequest(nowhere, today_files), lambda stage: None).databank


@pytest.fixture
def today(today_databank, home):
    """The same, stored as `today` in the test's data folder."""
    save_databank(today_databank)
    return today_databank


@pytest.fixture(scope="session")
def note():
    """The folder with the 1981 note's figures, and results from a separate closed-form solution."""
    return Path(__file__).parent / "note"


@pytest.fixture(scope="session")
def assert_matches(note):
    """Checks a result against one of the expected files, within 1e-5."""

    def check(result, name):
        with (note / name).open() as file:
            rows = list(csv.DictReader(file))
        assert len(rows) > 100
        for row in rows:
            series, year = f"{row['variable']}.{row['country']}", int(row["year"])
            assert result.index(series)[year] == pytest.approx(float(row["index"]), abs=1e-5), (series, year)
            assert result.growth(series)[year] == pytest.approx(float(row["growth"]), abs=1e-5), (series, year)

    return check


class Finished(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def modex():
    """Runs the command line in this process: `modex("run", path, "--horizon", 1985)`.

    `input` is text or bytes for standard input. None of the three streams is a terminal.
    """

    def fail_with(error):
        raise error

    def run(*args, input=None):
        piped = input.encode() if isinstance(input, str) else input or b""
        stdin, stdout, stderr = (io.TextIOWrapper(io.BytesIO(content), "utf-8") for content in (piped, b"", b""))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(sys, "argv", ["modex", *map(str, args)])
            patch.setattr(sys, "stdin", stdin)
            patch.setattr(sys, "stdout", stdout)
            patch.setattr(sys, "stderr", stderr)
            patch.setattr("modex.app.crashes.report_crash", fail_with)  # a crash must not pass for a refusal
            with pytest.raises(SystemExit) as ending:
                main()
        stdout.seek(0)
        stderr.seek(0)
        return Finished(ending.value.code, stdout.read(), stderr.read())

    return run
