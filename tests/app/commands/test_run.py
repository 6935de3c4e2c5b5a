import json
import shutil

import pytest

from modex.sessions.macros.example import example_answers


def test_csv_gives_the_expected_result_and_nothing_else(run_example, assert_csv_matches):
    status, out, err = run_example("--format", "csv", "--country", "all")
    assert status == 0
    assert out.startswith("variable,country,year,index,growth\nPE,CA,1976,,\n")
    assert_csv_matches(out, "expected-standard.csv")
    assert err == ""


def test_text_says_what_the_result_rests_on_below_norways_tables(run_example):
    status, out, err = run_example("--set", "sigma=0,95", "--set", "A1.6=0.3")
    assert (status, err) == (0, "")
    assert all(words in out.partition("Notes")[2] for words in ("SIGMA=0.95, A1.GE=0.3.", "start at rest"))
    assert "NORGE  Norway" in out
    assert "SVERIGE" not in out


def test_json_has_the_csv_columns_for_the_countries_asked_for(run_example):
    rows = json.loads(run_example("--format", "json", "--country", "sweden", "--country", "DE").out)
    assert {row["country"] for row in rows} == {"SV", "GE"}
    assert {"variable": "R", "country": "SV", "year": 1980, "index": 104, "growth": 4} in rows


@pytest.mark.parametrize(
    ("language", "shown", "hidden"), [("no", "EKSPORTPRIS", "Export"), ("en", "Export price", "EKS")]
)
def test_one_language_can_be_chosen(run_example, language, shown, hidden):
    out = run_example("--lang", language).out
    assert shown in out
    assert hidden not in out


@pytest.mark.parametrize(("name", "form"), [("a.csv", "csv"), ("a.JSON", "json"), ("a.txt", "text")])
def test_an_output_files_extension_picks_the_format(run_example, tmp_path, name, form):
    assert run_example("--output", tmp_path / name)[:2] == (0, "")
    assert (tmp_path / name).read_text("utf-8") == run_example("--format", form).out


def test_output_never_replaces_the_assumptions(modex, note, tmp_path, monkeypatch):
    path = shutil.copy(note / "example-assumptions.csv", tmp_path / "a.csv")
    monkeypatch.chdir(tmp_path)
    status, _, err = modex("run", path, "--horizon", 1985, "--output", "a.csv")
    assert status == 2
    assert 'would replace the input file "a.csv"' in err
    assert path.read_bytes() == (note / "example-assumptions.csv").read_bytes()


@pytest.mark.parametrize(
    ("start", "expected"), [("history", "expected-made-up-history.csv"), ("rest", "expected-standard.csv")]
)
def test_imported_history_counts_unless_the_start_is_at_rest(
    modex, note, run_example, assert_csv_matches, start, expected
):
    modex("databank", "import", note / "made-up-history.csv", "--name", "mine")
    outcome = run_example("--databank", "mine", "--start", start, "--format", "csv", "--country", "all")
    assert_csv_matches(outcome.out, expected)
    assert ("at rest" in outcome.err) == (start == "rest")


def test_run_ignores_the_coefficients_changed_in_the_archive(modex, run_example, assert_csv_matches):
    assert modex("classic", input="\n".join(example_answers())).status == 0
    assert "SIGMA=0.95" in modex("show", "mr/jan10").out
    out = run_example("--save", "mr/plain", "--format", "csv", "--country", "all").out
    assert_csv_matches(out, "expected-standard.csv")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--horizon", "1979"], "from 1980 to 2029, not 1979"),
        (["--horizon", "soon"], "'soon' is not a valid integer"),
        (["--set", "SIGMA"], '--set "SIGMA": Write NAME=VALUE'),
        (["--set", "SIGMA=high"], '"high" is not a number'),
        (["--set", "SIGMA=-1"], "SIGMA must be above 0"),
        (["--set", "BETA=1"], '"BETA" is not a coefficient'),
        (["--set", "A1.6=1", "--set", "A1.GE=2"], "A1.GE already has another figure"),
        (["--country", "Sverge"], "Did you mean Sweden (SV)?"),
        (["--databank", "other"], 'no databank "other". There are: 1979.'),
        (["--save", "JAN10"], "Write INITIALS/NAME"),
        (["--format", "xml"], "'xml' is not one of"),
        (["--output", "a.pdf"], "Cannot tell the format"),
        (["--output", "a.csv", "--format", "json"], "does not go with"),
    ],
)
def test_a_bad_option_is_one_message_and_status_2(run_example, options, message):
    status, out, err = run_example(*options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_bad_file_is_named_with_its_line_and_value(modex, note, tmp_path):
    path = tmp_path / "scenario.csv"
    path.write_text((note / "example-assumptions.csv").read_text().replace("R,SV", "R,Sverge"))
    status, out, err = modex("run", path, "--horizon", 1985)
    assert (status, out) == (2, "")
    assert 'scenario.csv, line 6: "Sverge"' in err


@pytest.mark.parametrize(("file", "message"), [([], "Give an assumptions file"), (["absent.csv"], "absent.csv")])
def test_the_file_must_be_there(modex, file, message):
    status, _, err = modex("run", *file, "--horizon", 1985)
    assert status == 2
    assert message in err


def test_a_forecast_that_fails_has_status_1_and_is_not_saved(run_example, home):
    status, out, err = run_example("--set", "D1.SV=1e6", "--save", "mr/a")
    assert (status, out) == (1, "")
    assert err.startswith("Cannot solve equation 86 (B11) in 1980: B11 explodes")
    assert not home.exists()


def test_output_that_cannot_be_written_has_status_1(run_example, tmp_path):
    status, _, err = run_example("--output", tmp_path / "absent" / "a.txt")
    assert status == 1
    assert err.startswith("Could not write")
