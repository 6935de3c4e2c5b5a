import csv
from pathlib import Path

import pytest

from modex.core.databanks.trade_file import read_trade_file, read_trade_years
from modex.core.files.sdmx import Condition

CHECKOUT = Path(__file__).parents[3]
REAL_FLOWS = CHECKOUT.parent / "shared" / "data" / "manufactures-trade-1986-2006.csv"


def read(*arguments, **options):
    trade = read_trade_file(*arguments, **options)
    return trade.matrix, trade.remarks


ISO = ["CAN", "USA", "JPN", "BEL", "NLD", "DEU", "FRA", "ITA", "GBR", "NOR", "SWE", "DNK", "FIN", "AUT", "CHE"]


def flow(exporter, importer):
    """Tells where it belongs: 1011 from Norway, the 10th country, to Sweden, the 11th."""
    if exporter == importer:
        return 0
    return 100 * (ISO.index(exporter) + 1) + ISO.index(importer) + 1 if {exporter, importer} <= set(ISO) else 7


MATRIX = tuple(tuple(flow(exporter, importer) for importer in ISO) for exporter in ISO)


def square(countries=ISO, corner="exporter"):
    rows = [[corner, *countries], *([one, *(flow(one, other) for other in countries)] for one in countries)]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def long(countries=ISO, years=(2006,)):
    """Flows are doubled in all years but 2006."""
    return "year,exporter,importer,trade\n" + "".join(
        f"{year},{one},{other},{flow(one, other) * (1 if year == 2006 else 2)}\n"
        for year in years
        for one in sorted(countries)
        for other in sorted(countries)
        if one != other
    )


def english(remarks):
    return "\n".join(remark.en for remark in remarks)


def test_the_built_in_matrix_is_read_as_the_csv_module_reads_it():
    path = CHECKOUT / "core" / "databanks" / "data" / "trade.csv"
    _, *rows = csv.reader(path.read_text().splitlines())
    matrix, remarks = read(path)
    assert (matrix.flows, remarks) == (tuple(tuple(map(float, row[1:])) for row in rows), [])


@pytest.mark.parametrize("corner", ["exporter", "Eksportør", "fra/til"])
def test_a_square_may_have_its_countries_in_any_order(corner, saved):
    matrix, remarks = read(saved(square(sorted(ISO), corner)))
    assert (matrix.flows, remarks) == (MATRIX, [])


@pytest.mark.parametrize("mark", ["", "-", "..", "x"])
def test_the_diagonal_may_be_crossed_out(mark, saved):
    assert read(saved(square().replace(",0", f",{mark}")))[0].flows == MATRIX


def test_trade_with_itself_is_left_out_with_a_remark(saved):
    matrix, remarks = read(saved(long() + "2006,NOR,NOR,99\n"), 2006)
    assert matrix.flows == MATRIX
    assert english(remarks) == "in.csv: A country's trade with itself is left out: NO."


@pytest.mark.parametrize("form", [square, long])
def test_other_countries_and_totals_are_left_out_with_a_remark(form, saved):
    matrix, remarks = read(saved(form(["Australia", *ISO, "Total"])))
    assert matrix.flows == MATRIX
    assert 'not among the 15 countries: "Australia", "Total".' in english(remarks)


def test_the_long_form_gives_the_year_asked_for_or_else_the_last(saved, refusal):
    path = saved(long([*ISO, "CHN"], years=(2006, 2005)))
    assert read(path, 2005)[0].flows[9][10] == 2022
    matrix, remarks = read(path)
    assert matrix.flows == MATRIX
    assert "Using the last year, 2006." in english(remarks)
    assert refusal(read, path, 1999) == "in.csv: The file has no trade for 1999. Its years are 2005-2006."


@pytest.mark.skipif(not REAL_FLOWS.exists(), reason="the real trade flows are not distributed with MODEX")
def test_real_flows_are_read_for_the_year_asked_for():
    rows = csv.reader(REAL_FLOWS.read_text().splitlines())
    flows = {(one, other): float(trade) for year, one, other, trade in rows if year == "1996" and one != other}
    assert read(REAL_FLOWS, 1996)[0].flows == tuple(tuple(flows.get((one, other), 0) for other in ISO) for one in ISO)


def test_a_year_asked_of_a_square_gets_a_remark(saved):
    assert "the year 1996 selects nothing" in english(read(saved(square()), 1996)[1])


def test_a_flow_without_a_row_is_zero_with_a_remark(saved):
    matrix, remarks = read(saved(long([*ISO, "CHN"]).replace("2006,NOR,SWE,1011\n", "")))
    assert matrix.flows[9][10] == 0
    assert "Flows without a row are taken as 0: NO-SV." in english(remarks)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (square().replace("SWE", "Sverge"), 'line 1: "Sverge" is not one of the 15 countries. Did you mean Sweden'),
        (square().replace("\nSWE", "\nSverge"), 'line 12: "Sverge" is not one of the 15 countries.'),
        (square().replace("\nSWE", "\nSVE"), "no exports from SV. All 15 countries must be there. Left out, as they"),
        (long().replace("NOR,SWE", "NOR,Sverge"), "Did you mean Sweden (SV)?"),
        (long().replace("NOR,SWE", "NOR,SVE"), '"SVE" is not one of the 15 countries.'),
        (long().replace("NOR,SWE", "NOR,"), "The country is missing."),
        (square().replace(",1011,", ",,"), "line 11: The trade from NO to SV is missing."),
        (square().replace(",1011,", ",-5,"), 'line 11: The trade from NO to SV is "-5". It must be from 0'),
        (long() + "2006,NOR,SWE,5", 'line 212: The trade from NO to SV is "5", but "1011" in line'),
        (long() + "2006,NOR,AU,5", 'line 212: Both "AUT" and "AU" mean AU in MODEX.'),
    ],
    ids=lambda value: value[-30:],
)
def test_a_wrong_trade_file_is_refused_with_one_cause(text, message, saved, refusal):
    refused = refusal(read, saved(text))
    assert message in refused
    assert "\n" not in refused


def test_all_years_are_read_in_order_with_each_remark_once(saved):
    matrices, remarks = read_trade_years(saved(long([*ISO, "CHN"], years=(2006, 2005))))
    assert [(year, matrix.flows[9][10]) for year, matrix in matrices.items()] == [(2005, 2022), (2006, 1011)]
    assert [remark.en for remark in remarks] == ['in.csv: Left out, as they are not among the 15 countries: "CHN".']


def test_a_country_that_is_lacking_in_one_of_the_years_is_refused_with_that_year(saved, refusal):
    text = long(years=(2005,)) + long(ISO[1:], years=(2006,))
    assert "2006: The file has no exports from CA" in refusal(read_trade_years, saved(text))


def test_one_matrix_is_not_several_years(saved, refusal):
    assert "Expected several years" in refusal(read_trade_years, saved(square()))


def test_a_point_before_three_digits_is_decimal_only_if_another_flow_shows_it(saved, refusal):
    text = long().replace(",", ";").replace(";1011\n", ";1.011\n")
    assert '"1.011" is ambiguous' in refusal(read_trade_years, saved(text))
    assert read_trade_years(saved(text.replace(";1012\n", ";10.12\n"))).matrices[2006].flows[9][10] == 1.011
    assert read_trade_years(saved(text.replace(";1012\n", ";10,12\n"))).matrices[2006].flows[9][10] == 1011


TRANSPOSED = tuple(zip(*MATRIX, strict=True))


@pytest.mark.parametrize(
    ("above", "corner", "matrix", "remark"),
    [
        ("", "Importør", TRANSPOSED, "read as importers"),
        ("", "til\\fra", TRANSPOSED, "read as importers"),
        ("", "Destination country", TRANSPOSED, "read as importers"),
        ("", "Imports", TRANSPOSED, "read as importers"),
        (",Eksportland\n", "", TRANSPOSED, "read as importers"),
        ("Importers in the rows and exporters in the columns\n", "", TRANSPOSED, "read as importers"),
        ("Kolonner: eksportører\n", "land", TRANSPOSED, "read as importers"),
        (",Importer\n", "Exporter", MATRIX, None),
        ("", "Exports from/to", MATRIX, None),
        (",Exports in million USD\n", "country", MATRIX, "the rows are read as exporters"),
        ("", "Eksport til", MATRIX, "the rows are read as exporters"),
        ("", "", MATRIX, "the rows are read as exporters"),
    ],
)
def test_a_square_is_read_as_its_labels_say(above, corner, matrix, remark, saved):
    trade = read_trade_file(saved(above + square(corner=corner)))
    assert trade.matrix.flows == matrix
    assert [remark in said.en for said in trade.remarks] == ([True] if remark else [])


def test_labels_that_disagree_are_refused(saved, refusal):
    assert "disagree" in refusal(read_trade_file, saved(",Exporter\n" + square()))


def sdmx(*directions):
    rows = ["DATAFLOW,REF_AREA,COUNTERPART_AREA,TRADE_FLOW,TIME_PERIOD,OBS_VALUE"]
    for direction in directions:
        for one in [*ISO, "AUS"]:
            rows += [f"X,{one},{other},{direction},2019,{flow(one, other)}" for other in [*ISO, "W"]]
    return "\n".join(rows)


def test_the_oecds_reporter_is_the_exporter_unless_it_reports_imports(saved):
    exports = read_trade_file(saved(sdmx("X")))
    assert (exports.matrix.flows, exports.year) == (MATRIX, 2019)
    assert any('"AUS", "W"' in remark.en for remark in exports.remarks)
    assert read_trade_file(saved(sdmx("M"))).matrix.flows == TRANSPOSED


def test_exports_and_imports_in_one_download_need_a_condition(saved, refusal):
    path = saved(sdmx("X", "M"))
    assert 'The column "TRADE_FLOW" has "X", "M"' in refusal(read_trade_file, path)
    assert read_trade_file(path, None, [Condition("trade_flow", "X")]).matrix.flows == MATRIX


def test_the_rows_of_other_countries_are_not_kept(saved, monkeypatch):
    monkeypatch.setattr("modex.core.databanks.trade_rows._MOST_OUTSIDE_ROWS", 10)
    monkeypatch.setattr("modex.core.files.table_rows.MOST_CELLS", 2000)
    rows = [f"{one},{other},{flow(one, other)}" for one in ISO for other in ISO]
    others = [f"Land{number},NOR,1" for number in range(1000)]
    trade = read_trade_file(saved("\n".join(["exporter,importer,trade", *others, *rows])))
    assert trade.matrix.flows == MATRIX
    assert "and 990 more" in trade.remarks[0].en


def test_figures_without_a_country_get_a_remark(saved):
    remarks = read_trade_file(saved(square().rstrip() + "\n" + ",1" * 15)).remarks
    assert [remark.en for remark in remarks] == ["in.csv: Figures without a country are left out: line 17."]
