"""A brief's tables, and what it says of their uncertainty."""

from dataclasses import replace
from statistics import fmean

import pytest

from modex.core.analysis.fans import fan
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.reports.parts import Paragraph, Table

VOLUME = Series("XEN", "NO")


def table_of(report, caption):
    (table,) = [part for part in report.parts if isinstance(part, Table) and part.caption.en == caption]
    return table


def volume_rows(table):
    """By name and heading, without the blanks."""
    rows = {}
    headings = [heading if isinstance(heading, int) else heading.en for heading in table.headings]
    for row in table.rows:
        if row.is_main and rows:
            break
        rows[row.name.en] = {heading: cell for heading, cell in zip(headings, row.cells, strict=True) if cell != ""}
    return rows


def trust(report):
    return next(part.text.en for part in report.parts if isinstance(part, Paragraph) and part.role == "plain")


def test_the_table_has_history_the_earlier_forecast_and_the_band_of_the_fan(brief, outlook, older_databank):
    run = outlook(pins={"XEN": {2026: 3}})
    earlier = outlook(2027, older_databank)
    table = table_of(brief(run, earlier), "Growth in per cent")
    rows = volume_rows(table)

    levels = run.databank.history[VOLUME]
    assert rows["Export volume"][2025] == pytest.approx(100 * levels[2025] / levels[2024] - 100)
    assert rows["Export volume"][2026] == pytest.approx(3)
    assert [table.headings[column] for column in table.rows[0].marked] == [2026]
    assert rows["Earlier forecast"] == {year: earlier.growth("XEN")[year] for year in (2025, 2026, 2027)}
    assert list(rows["Revision, points"]) == [2026, 2027]
    assert rows["Revision, points"][2026] == pytest.approx(3 - earlier.growth("XEN")[2026])
    __, *drawn = fan(run, {}, residuals=True).percentiles[VOLUME]
    assert rows["Range, lower end"] == {2027: drawn[0][0], 2028: drawn[1][0]}
    assert rows["Range, upper end"] == {2027: drawn[0][-1], 2028: drawn[1][-1]}


def test_statistics_norways_outcomes_are_told_from_its_forecasts(brief, outlook, today_databank):
    official = today_databank.provenance.official_growth(VOLUME)._replace(last_outcome=2026)
    databank = replace(today_databank, provenance=today_databank.provenance._replace(official=(official,)))
    rows = volume_rows(table_of(brief(outlook(2027, databank)), "Growth in per cent"))
    assert rows["Statistics Norway, outcome"] == {2026: official.by_year[2026]}
    assert rows["Statistics Norway, forecast"] == {2027: official.by_year[2027]}


def test_the_band_and_the_track_record_are_said_to_take_the_assumptions_as_known(brief, outlook, today_databank):
    errors = today_databank.provenance.track_record.errors_of(VOLUME)
    text = trust(brief(outlook(2026, coefficients={"SIGMA": 1})))
    assert f"was {errors.rmse:.1f} for the volume" in text
    assert f"before gave {errors.rmse_naive:.1f} and" in text
    assert "The test took the assumptions as known" in text
    assert "without the analyst's changes" in text
    assert "the true uncertainty is greater" in text


def test_the_databank_of_1979_claims_no_band_and_no_track_record(brief, example):
    report = brief(example())
    assert list(volume_rows(table_of(report, "Growth in per cent"))) == ["Export volume"]
    assert trust(report) == "The model has not been tested against outcomes on these data, so its errors are not known."
    assert not [chart for chart in report.charts if chart.bands]


def test_a_long_horizon_ends_in_a_mean_and_has_every_year_in_the_appendix(brief, example):
    run = example(1990)
    report = brief(run)
    later = [run.growth("XEN")[year] for year in range(1985, 1991)]
    assert volume_rows(table_of(report, "Growth in per cent"))["Export volume"]["1985–1990"] == pytest.approx(
        fmean(later)
    )
    assert list(volume_rows(table_of(report, "Growth in every year"))["Export volume"].values())[-6:] == later


@pytest.mark.parametrize("caption", ["What drives growth", "Why the forecast has changed"])
def test_the_few_causes_that_are_shown_add_up(fullest, caption):
    rows = volume_rows(table_of(fullest, caption))
    total = rows.pop("Export volume")
    assert {"All else", "Other tariffs", "US tariff on Norwegian goods"} <= set(rows)
    for period, points in total.items():
        assert sum(row[period] for row in rows.values()) == pytest.approx(points)


def test_the_largest_cause_of_a_quiet_year_is_named_too(brief, outlook):
    rates = {"FX": (30, 0), "V.NO": (40, 0), "PO.NO": (300, 0)}
    rates |= {f"V.{code}": (40, 0) for code in CODES if code != "NO"}
    rates |= {f"R.{code}": (0, 0, 1) for code in CODES}
    tariffs = {"US": {2026: 5}, "UK": {2026: 5}, "GE": {2026: 5}}
    report = brief(outlook(rates=rates, pins={"XEN": {2026: -20}}, tariffs=tariffs))
    shown = volume_rows(table_of(report, "What drives growth"))
    every = volume_rows(table_of(report, "Every cause of growth"))
    del every["Export volume"]
    for year in (2026, 2027, 2028):
        assert max(every, key=lambda cause: abs(every[cause][year])) in shown
