"""Every download here is from a server that the test starts on this machine."""

import csv
import io
import json
import re
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from pathlib import Path
from urllib.parse import parse_qs

import pytest
from made_up_sources import accounts_reply, ameco_texts, ameco_zip, forecasts_figures, forecasts_reply
from publisher_server import Answer

from modex.core.databanks.store import databank_names, load_databank
from modex.core.reports.text import report_text

REAL = Path(__file__).parents[4] / "shared" / "data"


@pytest.fixture
def waits(monkeypatch):
    """The seconds that would have been slept."""
    slept = []
    monkeypatch.setattr("modex.core.databanks.fetching.time.sleep", slept.append)
    return slept


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr("modex.app.output.report_text", lambda report, language, _: report_text(report, language, 80))


def assert_fits_one_screen(finished):
    lines = finished.out.splitlines() + finished.err.splitlines()[-2:]
    assert len(lines) < 24
    assert max(map(len, lines)) <= 80


def with_figure(reply, place, figure):
    reply["value"][place] = figure
    return Answer(reply)


def test_one_command_gives_a_forecast_beside_the_official_one_with_a_track_record(modex, publishers, terminal):
    finished = modex("update")
    assert finished.status == 0
    assert_fits_one_screen(finished)
    words = " ".join(finished.out.split())
    assert "exports of traditional goods, from the base year 2025" in words
    assert "AMECO of 2026-11-17; StatBank 09189 of 2026-11-26; StatBank 12880 of 2026-12-11" in words
    assert "one year ahead in 2001-2025" in words
    market = forecasts_figures()["EksportMarked"]
    assert f"Statistics Norway {market[2025]} *{market[2026]} *{market[2027]} *{market[2028]}" in words
    assert parse_qs(publishers.queries["09189"]) == {
        "lang": ["no"],
        "outputFormat": ["json-stat2"],
        "valuecodes[Makrost]": ["eks.nrtradvare,imp.nrtradvare,bnpb.nr23_9fn,eks.puboljegs"],
        "valuecodes[ContentsCode]": ["Priser,Faste"],
        "valuecodes[Tid]": ["*"],
    }
    shown = modex("databank", "show", "today", "--lang", "en").out
    for words in ("CEPII", "CC BY 4.0", "autumn edition", "Track record, 2001-2025", "Standard error", "In 1981"):
        assert words in shown


def test_the_screens_figures_are_those_of_run_and_backtest(modex, today_files):
    rows = list(csv.DictReader(io.StringIO(modex("update", *today_files, "--format", "csv").out)))
    (price,) = [row for row in rows if (row["variable"], row["year"]) == ("PE", "2026")]
    run = json.loads(modex("run", "--databank", "today", "--horizon", 2026, "--format", "json").out)
    (forecast,) = [row for row in run if (row["variable"], row["year"]) == ("PE", 2026)]
    options = ("--databank", "today", "--from", 2001, "--to", 2025, "--estimate", "--format", "json")
    (score,) = [row for row in json.loads(modex("backtest", *options).out) if row["variable"] == "PE"][:1]
    assert float(price["growth"]) == pytest.approx(forecast["growth"], abs=1e-5)
    assert float(price["rmse"]) == pytest.approx(score["rmse"], abs=1e-5)
    assert float(price["official_growth"]) == forecasts_figures()["EksportprisTrad"][2026]
    assert price["official_status"] == "forecast"


@pytest.mark.skipif(not REAL.exists(), reason="the publishers' files are not at hand")
def test_real_sources_of_different_ages_fit_one_screen_that_names_the_old_one(modex, terminal):
    finished = modex("update", REAL / "ameco", REAL / "statbank")
    assert_fits_one_screen(finished)
    words = " ".join(finished.out.split())
    assert "base year 2021 Warning: Old data: the last outcome is 2021 in AMECO" in words
    assert "No date tells AMECO's edition" in words


def test_an_old_source_is_named_here_and_in_every_result(modex, publishers, terminal):
    publishers.answers["ameco"] = [Answer(ameco_zip(2024, datetime(2022, 11, 11)))]
    finished = modex("update")
    assert_fits_one_screen(finished)
    for out in (finished.out, modex("run", "--databank", "today", "--horizon", 2024).out):
        assert "the last outcome is 2021 in AMECO" in " ".join(out.split())


def test_a_source_among_the_files_is_not_downloaded(modex, publishers, today_files):
    ameco, _, forecasts = today_files
    assert modex("update", forecasts, ameco, "--name", "Høst").status == 0
    assert publishers.asked == ["09189"]
    assert databank_names() == ["1979", "høst"]


def test_unchanged_figures_make_no_new_databank_but_revised_ones_do(modex, publishers, today_files):
    modex("update", *today_files)
    assert "unchanged" in modex("update").err
    assert databank_names() == ["1979", "today"]
    before = load_databank("today")
    publishers.answers["09189"] = [with_figure(accounts_reply(), 5 * 41 + 40, 600_000)]
    assert "kept as today.1" in modex("update").err
    assert load_databank("today.1").fingerprint == before.fingerprint
    assert load_databank("today").history["XEN", "NO"][2025] == 600_000


def without_oil():
    reply = accounts_reply()
    index = reply["dimension"]["Makrost"]["category"]["index"]
    index["eks.other"] = index.pop("eks.puboljegs")
    return Answer(reply)


@pytest.mark.parametrize(
    ("source", "answer", "cause"),
    [
        ("09189", lambda: Answer({"title": "Non-existent value"}, 400), '400 "Bad Request": "Non-existent value"'),
        ("09189", lambda: Answer(b"<html>No</html>", 403), "answered 403"),
        ("09189", lambda: Answer(status=404), "answered 404"),
        ("09189", lambda: Answer({"title": "Too many cells"}), 'not a table: "Too many cells"'),
        ("09189", lambda: Answer(b"<html>Maintenance</html>"), "probably an error page"),
        ("09189", lambda: Answer(), "probably an error page"),
        ("09189", lambda: Answer(json.dumps(accounts_reply()).encode()[:999]), "damaged or cut off"),
        ("09189", lambda: Answer(b"{", headers=(("Content-Length", "99"),)), "cut off after 1 of 99"),
        ("09189", lambda: Answer(b"{", headers=(("Content-Length", "99000000"),)), "limit of 10 MB"),
        ("09189", lambda: Answer(forecasts_reply()), "sent table 12880"),
        ("09189", lambda: with_figure(accounts_reply(), 5 * 41 + 40, 0), "(eks.nrtradvare, Faste) in 2025"),
        ("09189", lambda: with_figure(accounts_reply(), 5 * 41 + 40, None), "fetch it again after 08:00"),
        ("09189", without_oil, "lacks exports of oil and gas (eks.puboljegs)"),
        ("09189", lambda: Answer(status=429), "in all of 4 tries"),
        ("09189", lambda: Answer(status=503, headers=(("Retry-After", "3600"),)), "a wait of 60 minutes"),
        ("ameco", lambda: Answer(b"<html>Maintenance</html>"), "probably an error page"),
        ("ameco", lambda: Answer(ameco_zip(texts={"A.TXT": ameco_texts()["AMECO9.TXT"]})), "Include AMECO13.TXT"),
    ],
)
def test_a_failed_download_changes_nothing_and_gives_the_cause_and_the_way_round(
    modex, publishers, today, home, waits, source, answer, cause
):
    before = {path: path.read_bytes() for path in home.rglob("*.*")}
    publishers.answers[source] = [answer()]
    status, out, err = modex("update")
    assert (status, out) == (1, "")
    assert cause in err
    assert "Nothing is changed" in err
    assert err.endswith("modex update ameco0.zip\n" if source == "ameco" else "modex update 09189.json\n")
    assert {path: path.read_bytes() for path in home.rglob("*.*")} == before


def test_a_silent_server_is_given_up(modex, publishers):
    publishers.may_answer.clear()
    assert "timed out, after 1 seconds" in modex("update", "--timeout", 1).err


def test_a_busy_server_is_given_the_time_that_it_asks_for(modex, publishers, waits):
    a_moment_ago = format_datetime(datetime.now(UTC) - timedelta(seconds=30), usegmt=True)
    publishers.answers["09189"][:0] = [Answer(status=429, headers=(("Retry-After", "7"),)), Answer(status=503)]
    publishers.answers["ameco"][:0] = [Answer(status=503, headers=(("Retry-After", a_moment_ago),))]
    assert modex("update").status == 0
    assert publishers.asked == ["09189", "09189", "09189", "ameco", "ameco", "12880"]
    assert sum(waits) == 7 + 2


@pytest.mark.parametrize("answer", [lambda: Answer(status=404), lambda: with_figure(forecasts_reply(), -1, 0)])
def test_without_the_table_of_forecasts_it_goes_on_with_a_remark(modex, publishers, answer):
    publishers.answers["12880"] = [answer()]
    status, out, _ = modex("update")
    assert status == 0
    assert "Could not download StatBank 12880" in out
    assert "the oil price as Norway's costs" in out
    assert load_databank("today").base_year == 2025


def test_the_options_name_the_servers(modex, publishers, monkeypatch):
    monkeypatch.setenv("MODEX_AMECO_URL", "not-in-tests")
    monkeypatch.setenv("MODEX_STATBANK_URL", "not-in-tests")
    status, _, err = modex("update")
    assert (status, publishers.asked) == (2, [])
    assert "--statbank-url" in err
    assert modex("update", "--ameco-url", publishers.ameco_url, "--statbank-url", publishers.statbank_url).status == 0


def test_a_bad_file_is_refused_before_anything_is_downloaded(modex, publishers, tmp_path):
    (tmp_path / "table.json").write_text(json.dumps(with_figure(accounts_reply(), 5 * 41 + 9, 0).body))
    status, _, err = modex("update", tmp_path / "table.json")
    assert (status, publishers.asked) == (2, [])
    assert "table.json: Table 09189 has a level of 0" in err


def test_a_base_year_without_an_outlook_gives_a_databank_but_no_forecast(modex, publishers):
    publishers.answers["ameco"] = [Answer(ameco_zip(2025))]
    status, out, _ = modex("update", "--base-year", 2025)
    assert status == 0
    assert "no outlook after 2025" in out


def test_a_short_history_has_no_track_record(modex, today_files):
    status, out, _ = modex("update", *today_files, "--base-year", 1995, "--lang", "no")
    assert status == 0
    assert "Historien er for kort" in out


def test_a_run_on_today_before_any_update_points_to_it(modex):
    assert "modex update" in modex("run", "--databank", "today", "--horizon", 2028).err


@pytest.mark.parametrize("command", [["update"], ["databank", "import", "--name", "own"]])
@pytest.mark.parametrize(
    ("row", "warning"),
    [
        ("R,*,2.0,4.6,0.8,6.7", "The figures for R.all in 2022-2025 look like growth rates, not levels"),
        ("XEN,NO,410500,429300,425.9,454.4", "The unit seems to change: XEN.NO moves -99.9 % in 2024"),
        ("PE,GE,100,101,141,142", "A likely break in the source: PE.GE moves +39.6 % in 2024"),
    ],
)
def test_doubtful_history_gets_a_warning(modex, today_files, tmp_path, command, row, warning):
    (tmp_path / "own.csv").write_text(f"variable,country,2022,2023,2024,2025\n{row}\n")
    files = today_files if command == ["update"] else today_files[:1]
    _, out, err = modex(*command, *files, tmp_path / "own.csv")
    assert f"Warning: {warning}" in out + err
    assert "No faults found" not in err


@pytest.mark.skipif(not REAL.exists(), reason="the publishers' files are not at hand")
def test_amecos_jump_in_germanys_export_price_is_named(modex):
    assert re.search(r"PE\.GE moves \S+ % in 1990", modex("databank", "import", REAL / "ameco", "--name", "a").err)


@pytest.mark.parametrize("command", [["update"], ["databank", "import", "--name", "today"]])
def test_a_publishers_download_goes_on_top(modex, today_files, tmp_path, command):
    rows = ["REF_AREA,UNIT,TIME_PERIOD,OBS_VALUE", "SWE,INDEX,2024,100", "SWE,INDEX,2025,107", "SWE,GROWTH,2025,7"]
    (tmp_path / "gdp.csv").write_text("\n".join(rows))
    files = today_files if command == ["update"] else today_files[:1]
    assert modex(*command, *files, "--series", f"R={tmp_path / 'gdp.csv'}", "--where", "UNIT=INDEX").status == 0
    gdp = load_databank("today").history["R", "SV"]
    assert gdp[2025] / gdp[2024] == pytest.approx(1.07)


def test_an_old_download_is_not_blamed_on_files(modex, publishers):
    publishers.answers["ameco"] = [Answer(ameco_zip(2024, datetime(2022, 11, 11)))]
    assert "2021 in AMECO. Check the server's address" in modex("update").out


def test_a_base_year_that_is_a_forecast_in_ameco_gets_a_warning(modex, publishers):
    publishers.answers["ameco"] = [Answer(ameco_zip(2024, datetime(2022, 11, 11)))]
    assert "Warning: The base year 2023 is a forecast in AMECO" in modex("update", "--base-year", 2023).out


def test_a_run_past_amecos_outlook_names_the_series_that_go_further(modex, today):
    remark = "The outlook for R.NO, PO.NO goes further, to 2029."
    assert remark in " ".join(modex("run", "--databank", "today", "--horizon", 2030).out.split())
    assert "goes further" not in modex("run", "--databank", "today").out
