import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.assumptions_file import read_assumptions_file
from modex.core.forecast.result_report import background_of, result_report
from modex.core.forecast.simulation import simulate
from modex.core.reports.charts import Band, BarChart, Curve, YearChart
from modex.core.reports.formats import write_report
from modex.core.reports.parts import Code, Heading, Level, Note, Paragraph, Records, Report, plain_table
from modex.core.text import verbatim


@pytest.fixture
def forecast(note, tmp_path):
    """The note's example, with further rows in its file."""

    def run(rows="", horizon=1985, **coefficients):
        path = tmp_path / "assumptions.csv"
        path.write_text((note / "example-assumptions.csv").read_text() + rows)
        assumptions, _ = read_assumptions_file(path, 1979)
        return simulate(assumptions, horizon, databank=builtin_databank(), coefficients=coefficients)

    return run


@pytest.fixture
def report_of():
    return lambda result, countries=("NO",): result_report("MR/JAN", result, countries)


@pytest.fixture
def written(tmp_path):
    def write(report, ending, language="en"):
        write_report(path := tmp_path / f"report.{ending}", report, language)
        return path

    return write


@pytest.fixture
def named(forecast):
    """A report with the same name in every place where a user's words can stand."""

    def report(name):
        text = verbatim(name)
        points = {1980: 1.0, 1981: None, 1982: 2.0}
        parts = [
            YearChart(text, text, 1979, [Curve(text, points)], [Band(text, points, points)]),
            BarChart(text, text, [(text, -1.5)]),
            plain_table(text, [text, text], [(name, name)], key=text),
            Heading(text),
            Paragraph(text),
            Code(text),
            Note(Level.WARNING, text),
            Records(("source", "year", name), [(name, 1980, 1.0)]),
        ]
        return Report(text, [*parts, *background_of([(name, forecast())] * 2)])

    return report
