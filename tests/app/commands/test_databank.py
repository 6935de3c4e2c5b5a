import json
from statistics import geometric_mean

import pytest

from modex.core.model.countries import CODES


@pytest.fixture
def import_made_up(modex, note):
    return lambda *more: modex("databank", "import", note / "made-up-history.csv", "--name", "Mine", *more)


def indices(outcome, variable):
    return {row["year"]: row["index"] for row in json.loads(outcome.out) if row["variable"] == variable}


def test_an_imported_databank_is_listed_after_the_built_in_one(modex, import_made_up):
    status, out, err = import_made_up()
    assert (status, out) == (0, "")
    assert "77 series, from 1974 to the base year 1979" in err
    listing = [line.split(",")[:5] for line in modex("databank", "list", "--format", "csv").out.splitlines()]
    assert listing[1:] == [["1979", "1979", "1976", "9", ""], ["mine", "1979", "1974", "77", ""]]


def test_show_gives_every_year_up_to_the_base_year_as_indices(modex, import_made_up):
    assert "after the base year 1976 are left out" in import_made_up("--base-year", 1976).err
    found = indices(modex("databank", "show", "mine", "--format", "json"), "XEN")
    assert found == pytest.approx({1974: 100 * 103.759 / 113.657, 1975: 100 * 109.304 / 113.657, 1976: 100})


def test_a_later_file_replaces_whole_series(modex, import_made_up, tmp_path):
    (tmp_path / "later.csv").write_text("variable,country,1978,1979\nXEN,NO,40,50\n")
    import_made_up(tmp_path / "later.csv")
    shown = modex("databank", "show", "mine", "--format", "json")
    assert (indices(shown, "XEN")[1977], indices(shown, "XEN")[1978]) == (None, 80)
    assert indices(shown, "KAP")[1977] == pytest.approx(100 * 113.408 / 121.801)


def test_series_without_the_base_year_are_named(modex, tmp_path):
    (tmp_path / "little.csv").write_text("variable,country,1978,1979\nXEN,NO,40,50\n")
    err = modex("databank", "import", tmp_path / "little.csv", "--name", "little").err
    assert "PE.CH, B.all, V.all, R.all, PA.all. Equations that need them start at rest." in err
    assert "- No figure for 1979: PE.NO, KAP.NO." in err
    status, out, _ = modex("databank", "check", "little")
    assert status == 1
    assert "Warning: No figure for 1979: PE.CA, PE.US" in out


def test_a_trade_file_gives_the_model_its_weights(import_made_up, run_example, tmp_path):
    flows = "".join(f"1979,{one},{other},1\n" for one in CODES for other in CODES if one != other)
    (tmp_path / "even.csv").write_text(f"year,exporter,importer,trade\n{flows}")
    assert (
        "Weights from even.csv, the trade of 1979"
        in import_made_up("--trade", tmp_path / "even.csv", "--trade-year", 1979).err
    )
    rows = json.loads(run_example("--databank", "mine", "--format", "json", "--country", "all").out)
    final = {(row["variable"], row["country"]): row["index"] for row in rows if row["year"] == 1985}
    assert final["BEN", "NO"] == pytest.approx(geometric_mean(final["B", code] for code in CODES if code != "NO"))


def test_a_stored_result_outlives_the_replacement_of_its_databank(modex, import_made_up, run_example):
    import_made_up()
    run_example("--databank", "mine", "--save", "mr/a")
    before = modex("show", "mr/a")
    assert "is kept as mine.1" in import_made_up("--base-year", 1977).err
    assert modex("show", "mr/a") == before


def test_a_replaced_databank_can_be_run_again_and_found_by_its_fingerprint(modex, import_made_up, run_example):
    import_made_up()
    before = run_example("--databank", "mine").out
    import_made_up("--base-year", 1977)
    import_made_up("--base-year", 1976)
    assert run_example("--databank", "mine.1").out == before.replace("Databank mine ", "Databank mine.1 ")
    rows = json.loads(modex("databank", "list", "--format", "json").out)[1:]
    found = [(row["name"], row["base_year"], row["fingerprint"] in before) for row in rows]
    assert found == [("mine", 1976, False), ("mine.1", 1979, True), ("mine.2", 1977, False)]


def test_the_same_import_twice_leaves_one_databank(modex, import_made_up):
    import_made_up()
    assert "is kept as" not in import_made_up().err
    assert "mine.1" not in modex("databank", "list").out


def test_a_deleted_databank_leaves_its_results_and_can_be_moved_back(modex, import_made_up, run_example, home):
    import_made_up()
    run_example("--databank", "mine", "--save", "mr/a")
    before, file = modex("show", "mr/a"), home / "databanks" / "deleted" / "1" / "databank-mine.json"
    assert f"move {file} back to {home / 'databanks'}." in modex("databank", "delete", "MINE").err
    assert modex("show", "mr/a") == before
    assert [modex("databank", "delete", name).status for name in ("mine", "1979")] == [2, 2]
    file.rename(home / "databanks" / file.name)
    assert run_example("--databank", "mine").status == 0


@pytest.mark.parametrize("name", ["1979", "mine"])
def test_a_sound_databank_passes_the_check(modex, import_made_up, name):
    import_made_up()
    status, out, _ = modex("databank", "check", name)
    assert status == 0
    assert "97 equations determine 97 unknowns" in out


def test_the_built_in_databank_shows_the_printed_history(modex):
    assert "1979  100.0  11.37 *  100.0   4.20 *  100.0  11.98 *\n" in modex("databank", "show", "1979").out


def test_a_country_without_series_gets_a_remark_and_no_empty_table(modex):
    status, out, err = modex("databank", "show", "1979", "--country", "SV")
    assert (status, err) == (0, "")
    assert "Warning: There are no series for SV." in out
    assert "SVERIGE" not in out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--name", "1979"], "belongs to the built-in databank"),
        (["--name", "a/b"], "cannot be a name"),
        (["--base-year", 1990], "1974-1979, not 1990"),
        (["--trade-year", 1979], "Give that file with --trade"),
        (["absent.csv"], "absent.csv"),
    ],
)
def test_a_bad_import_has_status_2_and_stores_nothing(import_made_up, home, options, message):
    status, _, err = import_made_up(*options)
    assert status == 2
    assert message in err
    assert not home.exists()


def test_a_damaged_databank_is_reported_and_does_not_hide_the_others(modex, import_made_up, home):
    import_made_up()
    (home / "databanks" / "databank-broken.json").write_text("{")
    status, out, err = modex("databank", "list")
    assert status == 1
    assert "mine" in out
    assert "databank-broken.json is damaged" in err


def test_show_heads_the_exports_with_the_databanks_own_good(modex, today):
    shown = modex("databank", "show", "today").out
    assert "TRADISJONELLE" in shown
    assert "BEARBEIDDE" not in shown
