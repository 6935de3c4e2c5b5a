"""A report as one HTML page that needs nothing outside itself."""

import re
from collections.abc import Sequence
from importlib.resources import files
from math import ceil

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from modex.core.reports.charts import Chart
from modex.core.reports.parts import Code, Heading, Report, Table
from modex.core.reports.style import COLOURS, DocumentStyle, document_answer, made_with
from modex.core.text import Language, _

_MOST_COLUMNS = 12  # what an upright A4 sheet has room for
_NUMBERED_GROUP = re.compile(r'<g id="[^"]*"')
_SVG_START = re.compile(r'.*?<svg [^>]*(viewBox="[^"]*")[^>]*>', re.DOTALL)


def html_page(report: Report, language: Language) -> str:
    """The charts follow the first table, so that the figures are the first thing seen."""
    style = DocumentStyle.of(language)
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.tests["table"] = lambda part: isinstance(part, Table)
    environment.tests["heading"] = lambda part: isinstance(part, Heading)
    environment.tests["code"] = lambda part: isinstance(part, Code)
    environment.filters |= {"words": style.words, "cell": style.cell, "blocks": _column_blocks}

    answer = document_answer(report)
    table_ends = [position + 1 for position, part in enumerate(answer) if isinstance(part, Table)]
    charts_at = table_ends[0] if table_ends else len(answer)
    return environment.from_string(_packaged_text("page.html")).render(
        language=style.language,
        colours=COLOURS,
        stylesheet=Markup(_packaged_text("page.css")),
        report=report,
        before_charts=answer[:charts_at],
        charts=_drawings(report.charts, style) if report.charts else [],
        after_charts=answer[charts_at:],
        notes_heading=_("Notes"),
        swipe=_("Swipe sideways for more →"),
        made_with=made_with(),
    )


def _packaged_text(name: str) -> str:
    return (files(__package__) / "data" / name).read_text("utf-8")


def _column_blocks(table: Table) -> list[range]:
    """The columns in even runs, each short enough to print."""
    columns = range(len(table.headings))
    if len(columns) <= _MOST_COLUMNS:
        return [columns]
    blocks = ceil(len(columns) / _MOST_COLUMNS)
    size = ceil(len(columns) / blocks)
    return [columns[start : start + size] for start in columns[::size]]


def _drawings(charts: Sequence[Chart], style: DocumentStyle) -> list[tuple[Chart, Markup]]:
    # Imported here, since a page of tables can do without Matplotlib.
    from modex.core.reports.drawing import WIDTH, ChartPlace, blank_figure, draw, figure_bytes, height_of, house_style

    drawings = []
    for number, chart in enumerate(charts):
        with house_style(salt=str(number)):  # ids must differ from chart to chart
            height = height_of(chart, style)
            figure = blank_figure(WIDTH, height)
            draw(figure, ChartPlace(0, height, WIDTH), chart, style)
            svg = _NUMBERED_GROUP.sub("<g", figure_bytes(figure, "svg").decode())
        # Matplotlib has escaped the text. The page gives the size, and needs no XML preamble.
        drawings.append((chart, Markup(_SVG_START.sub(r"<svg \1>", svg, count=1))))
    return drawings
