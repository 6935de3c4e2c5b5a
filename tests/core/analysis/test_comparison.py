import pytest

from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.explanation import explanation_report
from modex.core.analysis.fan_report import fan_report
from modex.core.analysis.fans import fan
from modex.core.model.countries import CODES
from modex.core.reports.text import report_text


def compared(reference, alternative):
    report = comparison_report("A", reference, "B", alternative, ["NO"])
    return {row[:3]: row[3:] for row in report.records.rows}, " ".join(report_text(report, "en").split())


def test_levels_deviate_in_per_cent_and_growth_in_points(run):
    rows, _ = compared(run(rates={"V.NO": (0, 10)}), run(rates={"V.NO": (5, 20)}))
    assert rows["V", "NO", 1981] == pytest.approx((110, 126, 100 * 16 / 110, 10))


def test_a_run_without_the_krone_has_it_unchanged(run):
    rows, _ = compared(run(rates={"FX": (25, 0)}), run())
    assert rows["FX", "NO", 1980] == pytest.approx((125, 100, -20, -25))


def test_all_that_differs_is_listed(run, made_up):
    other = run({"R.SV": (4, 1)}, {"XEN": {1980: 1}}, 1983, databank=made_up, coefficients={"SIGMA": 1}, start="rest")
    rows, text = compared(run(), other)
    assert max(year for _, _, year in rows) == 1983
    for part in (
        "R.SV from 1981.",
        "SIGMA 1.3522 -> 1.",
        "databanks differ",
        "from history and at rest",
        "end in 1983",
    ):
        assert part in text
    assert "add-factors differ for XEN.NO" in text
    assert "Nothing differs" in compared(run(), run(rates={"R.SV": (4, 4, 4, 4, 4, 4, 9)}))[1]


def test_every_report_fits_78_columns_and_charts_export_volume_first(run, made_up):
    rates = {f"{variable}.{code}": (90,) for variable in ("V", "R") for code in CODES} | {"FX": (3,)}
    runs = "A" * 40, run(horizon=1995), "B", run(rates, {"PE.SV": {1980: 1}}, 1995, databank=made_up)
    drawn = fan(runs[3], {"R.all": 1}, 20, residuals=True, countries=CODES)
    for report in (comparison_report(*runs, CODES), explanation_report(*runs, CODES), fan_report("B", drawn)):
        assert "XEN.NO" in report.charts[0].title.en
        for language in ("no", "en", "both"):
            assert max(map(len, report_text(report, language, 78).splitlines())) <= 78
