import pytest


@pytest.fixture
def pinned(modex, tmp_path):
    path = tmp_path / "pinned.csv"
    path.write_text("variable,country,1980\nV,*,5\nR,*,3\nPA,*,4\nKAP,NO,2\nXEN,NO,9\n")
    assert modex("run", path, "--horizon", 1980, "--save", "ab/pin").status == 0
    return path


@pytest.mark.parametrize("language", ["no", "en"])
def test_the_workbook_of_a_shifted_pinned_run_warns_that_its_add_factors_are_lost(modex, pinned, language):
    book = pinned.with_suffix(".xlsx")
    modex("shift", "ab/pin", "V.NO=1", "--save", "ab/shift")
    modex("show", "ab/shift", "--output", book, "--lang", language)
    again = modex("run", book, "--horizon", 1980)
    assert again.status == 0
    assert "The run had add-factors for XEN.NO. They are not read back" in again.err


def test_a_result_read_as_assumptions_says_that_its_pins_are_not_taken(modex, pinned):
    result = pinned.with_name("result.csv")
    modex("show", "ab/pin", "--country", "all", "--output", result)
    assert "only its assumed series are taken" in modex("run", result, "--horizon", 1980).err


def test_an_outlook_read_back_from_nine_decimals_is_still_the_outlook(modex, note, tmp_path):
    modex("databank", "import", note.parent / "ameco" / "made-up.txt", "--name", "ameco")
    options, result = ("--databank", "ameco", "--horizon", 2030), tmp_path / "result.csv"
    modex("run", *options, "--save", "ab/old", "--country", "all", "--output", result)
    assert "V.all, R.all, PA.all, KAP.NO" in modex("run", result, *options, "--save", "ab/new").out
    assert "Nothing differs" in modex("compare", "ab/old", "ab/new").out
