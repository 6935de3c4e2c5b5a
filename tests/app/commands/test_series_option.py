"""`--series` and `--where`, on made-up figures in each publisher's layout."""

import csv
import gzip
import io
from pathlib import Path
from zipfile import ZipFile

import pytest

from modex.core.databanks.history_file import read_download_history
from modex.core.files.sdmx import Condition, SeveralSeries
from modex.core.forecast.download_rates import read_download_rates
from modex.core.model.countries import COUNTRIES
from modex.core.model.download_file import SeriesFile
from modex.core.model.editions import FIRST_EDITION

OECD = """DATAFLOW,REF_AREA,MEASURE,FREQ,TIME_PERIOD,OBS_VALUE,OBS_STATUS
X:Y(1.0),AUT,GDP,A,1981,2.125,F
X:Y(1.0),AUS,GDP,A,1980,9,A
X:Y(1.0),AUT,GDP,A,1980,1.875,A
X:Y(1.0),GBR,GDP,A,1980,-0.5,A
X:Y(1.0),GBR,GDP,Q,1980-Q1,7,A
"""
WORLD_BANK = """\ufeff"Data Source","World Development Indicators",

"Country Name","Country Code","Indicator Name","Indicator Code","1979","1980","1981",
"Australia","AUS","GDP growth (annual %)","NY","","9","9",
"Austria","AUT","GDP growth (annual %)","NY","","1.875","2.125",
"United Kingdom","GBR","GDP growth (annual %)","NY","3","-0.5","",
"""
EUROSTAT_TSV = (
    "freq,unit,geo\\TIME_PERIOD\t1981 \t1980 \nA,PCH,AT\t2.125 ep\t1.875 \nA,PCH,UK\t: c\t-0.5 b\nA,PCH,GE\t9\t9\n"
)
IMF = (
    "WEO Country Code\tISO\tCountry\tSubject Descriptor\t1980\t1981\tEstimates Start After\n"
    "122\tAUT\tAustria\tGDP\t1.875\t2.125\t1980\n112\tGBR\tUnited Kingdom\tGDP\t-0.500\tn/a\t1979\n\n"
    '"International Monetary Fund, World Economic Outlook Database"\n'
)
TWO_UNITS = "unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\nPCH,SE,1980,2,\nEUR,SE,1980,900,\nEUR,SE,1979,880,p\n"


def zipped(**members):
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name, text in members.items():
            archive.writestr(f"{name}.csv", text)
    return content.getvalue()


DOWNLOADS = {
    "OECD": OECD.encode(),
    "OECD with labels": b"REF_AREA: Reference area,TIME_PERIOD: Time period,OBS_VALUE\n"
    b"AUT: Austria,1980,1.875\nAUT: Austria,1981,2.125\nGBR: United Kingdom,1980,-0.5\n",
    "Eurostat": b"DATAFLOW,LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\nE,x,AT,1980,1.875,\nE,x,AT,1981,2.125,p\n"
    b"E,x,UK,1980,-0.5,\nE,x,UK,1981,,c\nE,x,AU,1980,9,\nE,x,SV,1980,9,\n",
    "Eurostat TSV": EUROSTAT_TSV.encode(),
    "Eurostat TSV, packed": gzip.compress(EUROSTAT_TSV.encode(), mtime=0),
    "IMF": IMF.encode("utf-16-le"),
    "World Bank": WORLD_BANK.encode(),
    "World Bank, packed": zipped(Metadata_Country="Country Code,Region\nAUT,Europe", API_NY=WORLD_BANK),
}


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def save(content):
        Path("in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return Path("in.csv")

    return save


def growth_in_1980(finished):
    assert finished.status == 0, finished.err
    rows = [row for row in csv.DictReader(io.StringIO(finished.out)) if row["year"] == "1980"]
    return {f"{row['variable']}.{row['country']}": float(row["growth"]) for row in rows}


@pytest.mark.parametrize("publisher", DOWNLOADS)
def test_each_publishers_layout_gives_the_same_rates(publisher, saved):
    assumptions, __ = read_download_rates(SeriesFile("R", saved(DOWNLOADS[publisher])), 1979, FIRST_EDITION)
    assert assumptions.rates == {("R", "UK"): (-0.5,), ("R", "AU"): (1.875, 2.125)}


def test_a_download_goes_on_top_of_the_file(run_example, saved):
    finished = run_example("--series", f"r={saved(OECD)}", "--country", "all", "--format", "csv")
    growth = growth_in_1980(finished)
    assert (growth["R.AU"], growth["R.UK"], growth["R.NO"]) == pytest.approx((1.875, -0.5, 3.5))
    assert "in.csv: Read as R, 1980-1981, for UK AU." in finished.err


def test_several_series_are_refused_with_the_column_and_its_values(saved):
    with pytest.raises(SeveralSeries, match="as in --where unit=PCH") as caught:
        read_download_rates(SeriesFile("R", saved(TWO_UNITS)), 1979, FIRST_EDITION)
    assert (caught.value.column, caught.value.values) == ("unit", ("PCH", "EUR"))


def test_a_condition_may_be_for_one_variables_file(run_example, saved):
    path = saved(TWO_UNITS + "OTHER,SE,1980,6,\n")
    series = ("--series", f"R={path}", "--series", f"PA={path}")
    finished = run_example(
        *series, "--where", "R:unit=pch", "--where", "PA:UNIT=OTHER", "--country", "SV", "--format", "csv"
    )
    growth = growth_in_1980(finished)
    assert (growth["R.SV"], growth["PA.SV"]) == pytest.approx((2, 6))


def test_history_is_levels_from_after_the_last_gap(saved):
    path = saved(TWO_UNITS + "EUR,SE,1977,800,\n")
    levels, remarks = read_download_history(SeriesFile("R", path, (Condition("unit", "EUR"),)))
    assert levels == {("R", "SV"): {1979: 880, 1980: 900}}
    assert "read from after it: R.SV 1979" in remarks[-1].en


def test_a_databank_takes_a_download(modex, saved):
    finished = modex("databank", "import", "--series", f"R={saved(TWO_UNITS)}", "--where", "unit=EUR", "--name", "own")
    assert finished.status == 0, finished.err
    shown = modex("databank", "show", "own", "--country", "SV", "--format", "csv")
    assert shown.out.splitlines()[-1] == f"R,SV,1980,100.000000000,{100 * 20 / 880:.9f}"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TWO_UNITS, ["--where", "unit=USD"], 'No row has "USD" in the column "unit". Its values are "PCH", "EUR".'),
        (TWO_UNITS + "EUR,SE,1981,950,\n", ["--where", "unit=EUR"], 'such as "900", are levels'),
        (TWO_UNITS, ["--where", "unit"], '--where "unit" is not understood'),
        (OECD.replace("198", "199"), [], "The file covers 1990-1991, but must include 1980"),
        (OECD.replace("1981", "1982"), [], "R.AU has a gap"),
        ("geo,TIME_PERIOD,OBS_VALUE\nSE,1980-Q1,2", [], "Download yearly figures."),
        ("geo,TIME_PERIOD,OBS_VALUE\nES,1980,2", [], "There are no figures for R.all."),
        ("a,b\n1,2", [], "Expected a download from the OECD"),
        (OECD, ["--series", "Q=in.csv"], '"Q" is not a variable'),
        (OECD, ["--output", "in.csv"], "--output would replace the input file"),
    ],
)
def test_a_wrong_download_is_refused_with_its_cause(text, options, message, run_example, saved):
    finished = run_example("--series", f"R={saved(text)}", *options)
    assert finished.status == 2
    assert message in finished.err


def test_a_condition_picks_among_the_oecds_trade_flows(modex, saved, note):
    codes = [country.iso3 for country in COUNTRIES.values()]
    rows = [f"{one},{other},{flow},2019,5" for one in codes for other in codes for flow in "XM"]
    path = saved("\n".join(["REF_AREA,COUNTERPART_AREA,TRADE_FLOW,TIME_PERIOD,OBS_VALUE", *rows]))
    command = ("databank", "import", note / "made-up-history.csv", "--name", "own", "--trade", path)
    assert "as in --where TRADE_FLOW=X" in modex(*command).err
    assert modex(*command, "--where", "TRADE_FLOW=X").status == 0
