import json
import random
from datetime import date
from itertools import product
from pathlib import Path

import pytest
from made_up_sources import (
    ACCOUNTS_LABELS,
    FORECASTS_LABELS,
    MEASURE_LABELS,
    accounts_figures,
    accounts_reply,
    forecasts_figures,
)
from openpyxl import Workbook

from modex.core.databanks.statbank import NATIONAL_ACCOUNTS, OIL_AND_GAS, VOLUME, StatbankTable
from modex.core.databanks.statbank_file import read_statbank
from modex.core.errors import InputError

REAL = Path(__file__).parents[4] / "shared" / "data" / "statbank"
TITLE = "09189: Makroøkonomiske hovedstørrelser, etter makrostørrelse og år"
FIGURES = accounts_figures()
YEARS = range(1985, 2026)
NEEDED = {
    key: FIGURES[key]
    for key in [
        *product(["eks.nrtradvare", "bnpb.nr23_9fn", "eks.puboljegs"], MEASURE_LABELS),
        ("imp.nrtradvare", "Faste"),
    ]
}
ENGLISH = {
    "bnpb.nr23_9": "Gross domestic product, market values",
    "bnpb.nr23_9fn": "Gross domestic product Mainland Norway, market values",
    "eks.nrtradvare": "¬ Traditional goods (export)",
    "eks.puboljegs": "¬ Crude oil and natural gas (export)",
    "imp.nrtradvare": "¬ Traditional goods (import)",
    "imp.puboljegs": "¬ Crude oil and natural gas (import)",
    "Priser": "Current prices (NOK million)",
    "Faste": "Constant 2023-prices (NOK million)",
}
NORWEGIAN = ACCOUNTS_LABELS | MEASURE_LABELS
CODES = {code: code for code in NORWEGIAN}


@pytest.fixture
def read(tmp_path):
    def from_content(content, encoding="utf-8"):
        text = json.dumps(content) if isinstance(content, dict) else content
        (tmp_path / "table").write_bytes(text.encode(encoding))
        return read_statbank(tmp_path / "table")

    return from_content


def as_csv(rows, separator=";"):
    lines = [separator.join(f'"{cell}"' if isinstance(cell, str) else str(cell) for cell in row) for row in rows]
    return "\r\n".join(lines) + "\r\n"


def years_across(labels):
    columns = list(product(YEARS, MEASURE_LABELS))
    rows = [[TITLE], [], ["makrostørrelse", *(f"{year} {labels[measure]}" for year, measure in columns)]]
    for code in ACCOUNTS_LABELS:
        rows.append([labels[code], *(FIGURES[code, measure][year] for year, measure in columns)])
    return rows


def years_down(labels):
    rows = [[TITLE], ["år", *(f"{labels[measure]} {labels[code]}" for code, measure in FIGURES)]]
    return rows + [[str(year), *(by_year[year] for by_year in FIGURES.values())] for year in YEARS]


def one_figure_to_a_row(labels):
    rows = [["makrostørrelse", "år", "statistikkvariabel", "09189: Makroøkonomiske hovedstørrelser"]]
    for (code, measure), year in product(FIGURES, YEARS):
        rows.append([labels[code], str(year), labels[measure], FIGURES[code, measure][year]])
    return rows


def test_json_stat_is_read_by_its_codes_in_any_order_and_form(read):
    dimensions = {"Tid": list(map(str, YEARS)), "ContentsCode": list(MEASURE_LABELS), "Makrost": list(ACCOUNTS_LABELS)}
    for codes in dimensions.values():
        random.Random(1).shuffle(codes)
    values = [FIGURES[code, measure][int(year)] for year, measure, code in product(*dimensions.values())]
    reply = {
        "label": "09189: Anything",
        "id": list(dimensions),
        "size": list(map(len, dimensions.values())),
        "dimension": {name: {"category": {"index": codes}} for name, codes in dimensions.items()},
        "value": {str(place): value for place, value in enumerate(values)},
    }
    assert read(reply).rows == read(accounts_reply()).rows == NEEDED
    assert read(accounts_reply(), "utf-8-sig").published == date(2026, 11, 26)


@pytest.mark.parametrize("labels", [NORWEGIAN, ENGLISH, CODES])
@pytest.mark.parametrize("layout", [years_across, years_down, one_figure_to_a_row])
def test_the_websites_csv_is_read_however_the_table_is_turned(read, layout, labels):
    assert read(as_csv(layout(labels))).rows == NEEDED


@pytest.mark.parametrize(("separator", "encoding"), [(";", "latin-1"), (",", "utf-8-sig"), ("\t", "utf-16")])
def test_the_websites_csv_is_read_with_any_separator_and_encoding(read, separator, encoding):
    assert read(as_csv(years_across(NORWEGIAN), separator), encoding).rows == NEEDED


def test_a_line_under_the_title_and_an_odd_first_cell_lose_no_column(read):
    rows = years_across(NORWEGIAN)
    rows[1] = ["Hentet fra ssb.no"]
    rows[3][1] = "?"
    assert read(as_csv(rows)).rows == NEEDED


def test_a_workbook_has_each_label_once_over_its_columns_and_footnotes_below(tmp_path):
    columns = list(product(MEASURE_LABELS, YEARS))
    workbook = Workbook()
    rows = [[TITLE], [], [None, *(MEASURE_LABELS[measure] if year == 1985 else None for measure, year in columns)]]
    rows.append([None, *(str(year) for _, year in columns)])
    for code, label in ACCOUNTS_LABELS.items():
        rows.append([label, *(FIGURES[code, measure][year] for measure, year in columns)])
    rows += [[], ["Tallene etter 2023 er foreløpige."], ["Siste oppdatering:"], ["Faste priser:", "20260528 08:00"]]
    for row in rows:
        workbook.active.append(row)
    workbook.save(tmp_path / "table.xlsx")
    file = read_statbank(tmp_path / "table.xlsx")
    assert (file.rows, file.published) == (NEEDED, date(2026, 5, 28))
    workbook.create_sheet("Notes", 0).append(["Fetched on Monday"])
    workbook.save(tmp_path / "table.xlsx")
    assert read_statbank(tmp_path / "table.xlsx").rows == NEEDED


def test_years_may_have_a_spreadsheets_decimal(read):
    rows = years_down(NORWEGIAN)
    for row in rows[2:]:
        row[0] += ".0"
    assert read(as_csv(rows)).rows == NEEDED


def test_a_file_that_is_cut_off_in_a_row_is_refused(read):
    rows = [["12880: Main economic indicators"], ["contents", *map(str, range(1991, 2030))]]
    rows += [[FORECASTS_LABELS[code], *by_year.values()] for code, by_year in forecasts_figures().items()]
    del rows[-1][-2:]
    with pytest.raises(InputError, match="OljePrisKr ends in 2027, before the other rows"):
        read(as_csv(rows))


def test_the_forecasts_are_read_with_decimal_commas(read):
    figures = forecasts_figures()
    rows = [["12880: Main economic indicators"], ["contents", *map(str, figures["BNPFastland"])]]
    for code, label in FORECASTS_LABELS.items():
        rows.append([label, *(str(figure).replace(".", ",") for figure in figures[code].values())])
    del figures["ImpTradVarer"]
    assert read(as_csv(rows)).rows == {(code,): by_year for code, by_year in figures.items()}


@pytest.mark.skipif(not REAL.exists(), reason="the publishers' files are not at hand")
def test_a_real_reply_and_a_real_csv_agree():
    from_csv = read_statbank(REAL / "09189-mainland-gdp.csv").rows
    from_json = read_statbank(REAL / "09189.json").rows
    assert len(from_csv) == 2
    for key, figures in from_csv.items():
        assert min(figures) == 1970
        assert figures[2015] == from_json[key][2015]


def test_oil_exports_may_be_nil_before_they_began(read):
    file = read(accounts_reply())
    rows = {key: {year - 15: figure for year, figure in figures.items()} for key, figures in file.rows.items()}
    rows["eks.puboljegs", "Faste"][1970] = 0.0
    assert min(StatbankTable(NATIONAL_ACCOUNTS, [file._replace(rows=rows)]).row(OIL_AND_GAS, VOLUME)) == 1971


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: text.replace("09189", "09170"), "table 09170. MODEX uses"),
        (lambda text: text.replace(f";{FIGURES['eks.nrtradvare', 'Faste'][2025]}", ";abc"), "is not a number"),
        (lambda text: text.replace(f";{FIGURES['eks.nrtradvare', 'Faste'][2025]}", ";.."), "has no figure for"),
        (lambda text: text.replace(f";{FIGURES['eks.nrtradvare', 'Faste'][2025]}", ";-"), "has a level of 0"),
        (lambda text: text.replace(f";{FIGURES['eks.nrtradvare', 'Faste'][2025]}", ";-5"), "cannot be right"),
        (lambda text: text.replace("varer (import)", "varer (eksport)"), "is there twice"),
        (lambda text: text.replace("Faste 2023-priser", "Volumendring"), "constant prices (eks.nrtradvare, Faste)"),
        (lambda text: text[: text.index("Tradisjonelle varer (import)") + 200], "may be cut off"),
        (lambda text: text.split("\r\n")[0], "no figures under the title"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(read, spoil, cause):
    with pytest.raises(InputError) as refusal:
        StatbankTable(NATIONAL_ACCOUNTS, [read(spoil(as_csv(years_across(NORWEGIAN))))])
    assert cause in str(refusal.value)


def test_another_file_is_left_to_its_own_reader(read):
    assert read("variable,country,2020,2021\nXEN,NO,5,6\n") is None
    assert read("") is None
