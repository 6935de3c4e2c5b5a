from openpyxl import load_workbook

from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.explanation import explanation_report
from modex.core.analysis.fan_report import fan_report
from modex.core.analysis.fans import fan
from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.own_model_file import printed_model
from modex.core.model.versions import ModelVersion
from modex.core.reports.formats import write_report
from modex.core.reports.text import report_text


def test_a_comparison_opens_on_its_figures_and_says_what_the_runs_share_once(run, made_up):
    report = comparison_report("A", run(databank=made_up), "B", run({"V.NO": (9,)}, databank=made_up), ["NO"])
    lines = report_text(report, "en").splitlines()
    assert lines[:3] == ["B against A", "", "Deviation of level, per cent"]
    notes = lines[lines.index("Notes") + 1 :]
    assert len(notes) == len(set(notes))
    assert sum("base year 1979" in note for note in notes) == 1


def test_each_band_of_a_fan_is_named_for_the_share_of_draws_that_it_holds(run):
    """Costs are normal around their rate, so 90 % lie within 1.645 standard deviations, and 50 % within 0.674."""
    report = fan_report("A", fan(run({"V.NO": (5,)}, horizon=1980), {"V.NO": 2}, 20_000))
    (chart,) = [chart for chart in report.charts if "V.NO" in chart.title.en]
    half_widths = {band.name.en: round((band.high[1980] - band.low[1980]) / 2 / 2, 1) for band in chart.bands}
    assert half_widths == {"90 % of the draws": 1.6, "50 % of the draws": 0.7}


def test_a_norwegian_workbook_names_every_cause_in_norwegian(run, tmp_path):
    databank = builtin_databank()
    text = printed_model(databank, databank.coefficients).replace("ETABEN*BEN", "0.9*ETABEN*BEN")
    report = explanation_report("A", run(), "B", run(model=ModelVersion("own.inp", text)), ["NO"])
    write_report(tmp_path / "causes.xlsx", report, "no")
    words = " ".join(
        str(cell) for sheet in load_workbook(tmp_path / "causes.xlsx") for row in sheet.values for cell in row
    )
    assert "likninger" in words
    assert "equations" not in words
