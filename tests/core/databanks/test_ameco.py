"""In the made-up file each code grows at the rate that its title says. The krone falls in 2021 and 2023."""

import csv
import io
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from modex.core.databanks.importing import import_databank
from modex.core.databanks.splicing import splice
from modex.core.databanks.store import load_databank, save_databank
from modex.core.errors import InputError
from modex.core.forecast.databank_check import check_databank, check_report
from modex.core.forecast.outlook import outlook_assumptions
from modex.core.model.series import parse_series
from modex.core.reports.text import report_text

MADE_UP = Path(__file__).parents[2] / "ameco" / "made-up.txt"
REAL = Path(__file__).parents[4] / "shared" / "data" / "ameco"
TEXT = MADE_UP.read_text("latin-1")
ROWS = [[cell.strip() for cell in line.rstrip(";").split(";")] for line in TEXT.splitlines()]


@pytest.fixture(scope="module")
def ameco():
    return import_databank("ameco", [MADE_UP])[0]


@pytest.fixture
def imported(tmp_path):
    """A databank from files that are given as paths or as their content."""

    def run(*contents, **options):
        paths = [one if isinstance(one, Path) else tmp_path / f"file{at}" for at, one in enumerate(contents)]
        for path, content in zip(paths, contents, strict=True):
            if path is not content:
                path.write_bytes(content.encode("latin-1") if isinstance(content, str) else content)
        return import_databank("ameco", paths, **options)[0]

    return run


def growth(databank, name, *years):
    figures = databank.figures()
    by_year = dict(zip(figures.years, figures.columns[parse_series(name)].growth, strict=True))
    return pytest.approx([by_year[year] for year in years], abs=1e-5)


def notes(databank):
    return " ".join(note.en for note in databank.notes)


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def without(*codes):
    return "".join(line for line in TEXT.splitlines(keepends=True) if not any(code in line for code in codes))


def test_the_last_three_columns_are_outlook_and_not_history(ameco):
    assert ameco.base_year == 2021
    assert {max(levels) for levels in ameco.history.values()} == {2021}
    assert {tuple(levels) for levels in ameco.outlook.values()} == {(2022, 2023, 2024)}


def test_prices_are_in_kroner_and_volumes_are_not(ameco):
    assert growth(ameco, "PE.SV", 2019, 2020, 2021) == [2, 100 * (1.02 * 0.8 - 1), 100 * (1.02 * 1.1 - 1)]
    assert growth(ameco, "PA.US", 2023) == [100 * (1.07 * 1.2 - 1)]
    assert growth(ameco, "V.NO", 2021) == [6]
    assert growth(ameco, "B.SV", 2020, 2021) == [4, 4]


def test_the_dollar_rate_is_kept_in_kroner(ameco):
    assert [ameco.dollar_rate[year] for year in (2012, 2021, 2024)] == pytest.approx([8, 8.8, 10.56])


def test_stand_ins_lend_their_growth_and_are_recorded(ameco):
    assert growth(ameco, "V.CA", 2020, 2022) == [6, 7]
    assert growth(ameco, "B.GE", 2013, 2014, 2016, 2017) == [5, 9, 9, 4]
    assert "for B: GE 2013 DEU.1.1.0.0.OMGS; GE 2014-2016 D_W.1.1.0.0.OMGN." in notes(ameco)
    assert "for V: CA 2021-2024 CAN.3.1.0.0.PVGD." in notes(ameco)


def test_splicing_does_not_bridge_a_year_that_no_candidate_grows_into():
    candidates = {"first": {2000: 1, 2001: 2, 2004: 8, 2005: 16}, "second": {2002: 5, 2003: 10, 2004: 40}}
    assert splice(candidates, 2004).levels == {2002: 1, 2003: 2, 2004: 8, 2005: 16}


def test_norways_exports_are_not_taken(ameco):
    assert not {parse_series("PE.NO"), parse_series("XEN")} & {*ameco.history, *ameco.outlook}
    assert "include oil and gas, so it does not supply XEN.NO, PE.NO" in notes(ameco)


def test_capacity_follows_norways_gdp_in_the_outlook(ameco):
    assert outlook_assumptions(ameco).rates[parse_series("KAP")] == pytest.approx((1, 2, 3))


def test_a_databank_from_ameco_comes_back_as_it_was_stored(ameco):
    save_databank(ameco)
    assert {load_databank("ameco")} == {ameco}


def test_own_series_lie_on_top_and_leave_the_outlook_standing(imported):
    own = "variable,country,2020,2021,2022\nXEN,NO,50,55,\nPE,NO,10,12,\nV,NO,4,5,\nR,SV,1,2,3\nKAP,NO,7,8,10\n"
    databank = imported(MADE_UP, own)
    assert databank.base_year == 2021
    assert databank.history[parse_series("V.NO")] == {2020: 4, 2021: 5}
    rates = outlook_assumptions(databank).rates
    assert [rates[parse_series(name)] for name in ("V.NO", "R.SV", "KAP")] == [
        pytest.approx(expected) for expected in ((6, 6, 6), (50, 1, 1), (25,))
    ]
    assert "the outlook grows as in AMECO: V.NO, R.SV" in notes(databank)
    assert "oil and gas" not in notes(databank)


def test_ameco_overrides_an_earlier_file_and_says_so(imported):
    databank = imported("variable,country,2020,2021\nXEN,NO,50,55\nV,NO,4,5\n", MADE_UP)
    assert (growth(databank, "V.NO", 2021), growth(databank, "XEN", 2021)) == ([6], [10])
    assert "Not taken from file0, since a later file has them: V.NO" in notes(databank)


def test_a_base_year_among_the_forecasts_is_said_with_every_result(imported):
    assert "may include forecasts" in " ".join(one.en for one in imported(MADE_UP, base_year=2023).caveats)


def workbook():
    book, content = Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append([float(cell) if cell[0].isdigit() else cell for cell in row])
    book.save(content)
    return content.getvalue()


def with_commas_between():
    csv.writer(text := io.StringIO()).writerows(ROWS)
    return text.getvalue().encode("utf-8-sig")


def with_decimal_commas(separator):
    return "\r\n".join(separator.join(row[:5] + [cell.replace(".", ",") for cell in row[5:]]) for row in ROWS)


@pytest.mark.parametrize(
    "saved",
    [
        lambda: zipped(a=without("XNE"), b=zipped(c=without(".1.0.0.")), readme="Hello"),
        lambda: with_decimal_commas(";"),
        lambda: with_decimal_commas("\t").encode("utf-16"),
        with_commas_between,
        workbook,
        lambda: zipped(book=workbook()),
    ],
)
def test_zips_and_what_excel_saves_give_the_same_figures(imported, ameco, saved):
    assert imported(saved()).fingerprint == ameco.fingerprint


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: without("XNE"), "lack the exchange rate .* Include AMECO13.TXT"),
        (lambda: without("SWE.1.0.99"), "lack the exchange rate 1.0.99.0.XNE for SV,"),
        (lambda: without("PXG", "OMG"), "no figures for PE, B up to 2021. Include AMECO9.TXT"),
        (lambda: without(*(row[0] for row in ROWS[1:] if row[1] != "ESP")), "none of the series that MODEX uses"),
        (lambda: TEXT[:-60], "line 130: The row ends before 2024"),
        (lambda: TEXT.replace("20.40000000", "0", 1), 'line 2: CAN.3.1.0.0.PXGN is "0" in 2013'),
        (lambda: TEXT.replace("20.40000000", "x", 1), 'line 2: "x" is not a number'),
        (lambda: TEXT.replace(";2015;", ";2016;", 1), "2016 comes after 2014"),
        (lambda: zipped(a=TEXT)[:-30], "damaged or cut off"),
        (lambda: zipped(a="Hello"), "no AMECO files here"),
    ],
)
def test_a_faulty_file_is_refused_with_its_cause(imported, content, message):
    with pytest.raises(InputError, match=message):
        imported(content())


def test_the_limit_on_unpacked_size_holds_for_all_layers_together(imported):
    inner = zipped(zeros=bytes(70_000_000))
    with pytest.raises(InputError, match="limit of 200 MB"):
        imported(zipped(a=inner, b=inner, c=inner))


@pytest.mark.skipif(not REAL.exists(), reason="AMECO's real files are not beside the checkout")
def test_the_real_files_agree_with_pandas():
    import pandas as pd

    table = pd.concat(pd.read_csv(path, sep=";", encoding="latin-1", index_col="CODE") for path in REAL.iterdir())

    def change(code, year):
        return float(table.loc[code, str(year)]) / float(table.loc[code, str(year - 1)])

    databank = import_databank("ameco", [REAL])[0]
    assert (databank.base_year, len(databank.history)) == (2021, 74)
    krone = change("NOR.1.0.99.0.XNE", 2022) / change("CAN.1.0.99.0.XNE", 2022)
    assert growth(databank, "V.CA", 2022) == [100 * (change("CAN.3.1.0.0.PVGD", 2022) * krone - 1)]
    germany = [change("D_W.1.1.0.0.OMGN", 1991), change("DEU.1.1.0.0.OMGN", 1992)]
    assert growth(databank, "B.GE", 1991, 1992) == [100 * (one - 1) for one in germany]


@pytest.mark.parametrize(("code", "file"), [("PLCD", "AMECO7.TXT"), ("PXGN", "AMECO9.TXT"), ("OMGN", "AMECO9.TXT")])
def test_a_first_choice_that_is_absent_altogether_is_warned_of_with_its_file(ameco, imported, code, file):
    databank = imported(without(code))
    (caveat,) = set(databank.caveats) - set(ameco.caveats)
    assert code in caveat.en
    assert file in caveat.en
    said = report_text(check_report(check_databank(databank)), "en").splitlines()
    assert f"Warning: {caveat.en}" in said
    assert "No faults found." not in said
