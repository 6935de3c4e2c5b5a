"""Every download here is from a server that the test starts on this machine."""

import io
import json
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest


def zipped(content):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("AMECO6.TXT", content)
    return packed.getvalue()


@pytest.fixture
def ameco0(note):
    return zipped(zipped((note.parent / "ameco" / "made-up.txt").read_bytes()))


@pytest.fixture
def download(modex, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def run(body, *options, status=200, length=None, hangs=False):
        done = threading.Event()

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                self.send_response_only(status)
                if length != "untold":
                    self.send_header("Content-Length", str(length or len(body)))
                self.end_headers()
                self.wfile.write(body)
                if hangs:
                    done.wait(10)

        with HTTPServer(("127.0.0.1", 0), Handler) as server:
            server.timeout = 10
            (thread := threading.Thread(target=server.handle_request)).start()
            outcome = modex("databank", "download", "--url", f"http://127.0.0.1:{server.server_port}/a.zip", *options)
            done.set()
            thread.join()
        return outcome

    return run


def test_a_download_and_a_run_give_a_forecast_from_the_outlook(modex, download, ameco0):
    status, out, err = download(ameco0)
    assert (status, out) == (0, "")
    assert all(words in err for words in ("Downloading", "/a.zip.", "No faults found"))
    status, out, err = modex("run", "--databank", "ameco", "--horizon", 2026, "--format", "json", "--save", "mr/a")
    capacity = [row["growth"] for row in json.loads(out) if row["variable"] == "KAP" and row["year"] > 2021]
    assert capacity == pytest.approx([1, 2, 3, 3, 3])
    modex("databank", "delete", "ameco")
    for words in ("last rates continue", "KAP follows Norway's R", "oil and gas", "not manufactures", "the 1981 note"):
        assert words in err
        assert words in modex("show", "mr/a").out


def test_own_series_go_on_top_of_a_download_and_own_rates_claim_no_outlook(modex, download, ameco0, tmp_path):
    (own := tmp_path / "own.csv").write_text("variable,country,2020,2021\nXEN,NO,5,6\n")
    (rates := tmp_path / "rates.csv").write_text("variable,country,2022\nV,*,9\nR,*,9\nPA,*,9\nKAP,NO,9\n")
    assert "From own.csv: XEN.NO." in download(ameco0, own).err
    out = modex("run", rates, "--databank", "ameco", "--horizon", 2026).out
    assert "does not supply PE.NO." in out
    assert "From the databank's outlook" not in out


@pytest.mark.parametrize(
    ("serve", "cause"),
    [
        (lambda get, whole: get(whole[:999], length=len(whole)), "cut off after 999 of"),
        (lambda get, whole: get(whole[:999], length="untold"), "damaged or cut off"),
        (lambda get, whole: get(b"<html>Maintenance</html>"), "probably an error page"),
        (lambda get, whole: get(b"", status=503), "answered 503"),
        (lambda get, whole: get(zipped("Hello")), "no AMECO files"),
        (lambda get, whole: get(b"PK", length=10**9), "limit of 200 MB"),
        (lambda get, whole: get(b"PK", "--timeout", 1, length=99, hangs=True), "timed out"),
    ],
)
def test_a_failed_download_changes_nothing_and_tells_how_to_import_by_hand(download, ameco0, home, serve, cause):
    download(ameco0)
    before = {path: path.read_bytes() for path in home.rglob("*.*")}
    status, _, err = serve(download, ameco0)
    assert status == 1
    assert cause in err
    assert "modex databank import ameco0.zip --name ameco" in err
    assert {path: path.read_bytes() for path in home.rglob("*.*")} == before


def test_a_file_name_is_no_address(modex):
    status, _, err = modex("databank", "download", "--url", "ameco0.zip")
    assert status == 2
    assert "For a file, use: modex databank import" in err
