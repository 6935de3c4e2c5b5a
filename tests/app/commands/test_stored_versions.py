"""What each version of MODEX has stored still opens. `tests/stored/make.py` makes the files."""

import shutil
from pathlib import Path

import pytest

VERSIONS = sorted(path.parent for path in (Path(__file__).parents[2] / "stored").glob("*/export.json"))


@pytest.mark.parametrize("way", ["copied", "imported"])
@pytest.mark.parametrize("stored", VERSIONS, ids=lambda folder: folder.name)
def test_results_databanks_and_unfinished_work_are_all_there(modex, run_example, assert_csv_matches, home, stored, way):
    if way == "copied":
        shutil.copytree(stored / "home", home)
    else:
        assert modex("archive", "import", stored / "export.json").status == 0
    assert modex("archive", "check", "mr").status == 0

    everything = ("--country", "all", "--format", "csv")
    assert_csv_matches(modex("show", "mr/standard", *everything).out, "expected-standard.csv")
    assert_csv_matches(modex("show", "mr/history", *everything).out, "expected-made-up-history.csv")
    assert_csv_matches(run_example("--databank", "mine", *everything).out, "expected-made-up-history.csv")

    for run in ("mr/pinned", "mr/target"):
        figures = modex("show", run, "--format", "csv").out
        assert "XEN,NO,1980,102.000000000,2.000000000" in figures
        assert "FX,NO,1985,110.000000000,0.000000000" in figures
    assert "SAME,NO,1980,105.16" in modex("show", "mr/own", "--format", "csv").out  # as XEN in expected-standard.csv
    for run in ("mr/pinned", "mr/target", "mr/own", "mr/outlook"):  # a shift must first get the stored figures back
        assert modex("shift", run, "V.NO=1").status == 0
    assert modex("run", "--databank", "ahead", "--horizon", 2025).status == 0
    assert "V.NO=10" in modex("classic", "--strict", input="&resume mr 1985\n; ; cost\n").out

    assert modex("archive", "restore", "mr/inn").status == 0
    status, out, _ = modex("classic", "--strict", "--databank", "mine", input="&resume mr 1985\n;\n&simuler 1 ny\n")
    assert status == 0
    assert "hittil 7 8" in out
    assert "SIGMA=0.9" in out
    assert "V,NO,1980,105.000000000,5.000000000" in modex("show", "mr/ny", "--format", "csv").out
