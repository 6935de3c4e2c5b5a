"""A report as one HTML page that needs nothing outside itself."""

import re
from collections.abc import Sequence
from importlib.resources import files
from itertools import count, takewhile
from math import ceil
from typing import NamedTuple

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from modex.core.reports.charts import Chart, YearChart
from modex.core.reports.paper import print_setting
from modex.core.reports.parts import Code, Heading, Report, Table
from modex.core.reports.style import COLOURS, MINUS, DocumentStyle, document_answer, made_with, tone_colour
from modex.core.text import Bilingual, Language, _

_MOST_COLUMNS = 12  # what an upright A4 sheet has room for
_NUMBERED_GROUP = re.compile(r'<g id="[^"]*"')
_SVG_START = re.compile(r'.*?<svg [^>]*(viewBox="[^"]*")[^>]*>', re.DOTALL)


class _LegendEntry(NamedTuple):
    name: Bilingual
    look: str  # its class in the stylesheet
    colour: str = ""


def html_page(report: Report, language: Language) -> str:
    style = DocumentStyle.of(language)
    if report.is_handout:
        return _handout(report, style._replace(minus=MINUS))

    # The charts follow the first table, so that the figures are the first thing seen.
    answer = document_answer(report)
    table_ends = [position + 1 for position, part in enumerate(answer) if isinstance(part, Table)]
    charts_at = table_ends[0] if table_ends else len(answer)
    return _render("page.html", report, style, before_charts=answer[:charts_at], after_charts=answer[charts_at:])


def _handout(report: Report, style: DocumentStyle) -> str:
    """The opening is all that comes before the first table."""
    answer = document_answer(report)
    opening = list(takewhile(lambda part: not isinstance(part, Table), answer))
    body = answer[len(opening) :]
    return _render("handout.html", report, style, opening=opening, body=body, paper=print_setting(report, style))


def _render(template: str, report: Report, style: DocumentStyle, **layout: object) -> str:
    environment = Environment(
        loader=FunctionLoader(_packaged_text),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    numbers = count()
    environment.tests["table"] = lambda part: isinstance(part, Table)
    environment.tests["heading"] = lambda part: isinstance(part, Heading)
    environment.tests["code"] = lambda part: isinstance(part, Code)
    environment.filters |= {"words": style.words, "cell": style.cell, "blocks": _column_blocks, "legend": _legend}
    environment.filters["drawn"] = lambda chart, share: _drawing(
        chart, next(numbers), share, style, not report.is_handout
    )
    environment.globals["swipe"] = _("Swipe sideways for more →")
    return environment.get_template(template).render(
        language=style.language,
        colours=COLOURS,
        report=report,
        notes_heading=_("Notes"),
        made_with=made_with(),
        **layout,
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


def _legend(charts: Sequence[Chart]) -> list[_LegendEntry]:
    """One for charts that stand together. As the page's own text, it wraps to fit."""
    entries = []
    for chart in charts:
        if isinstance(chart, YearChart):
            entries += [_LegendEntry(stack.name, "stack", tone_colour(stack.tone)) for stack in chart.stacks]
            entries += [_LegendEntry(curve.name, "total" if chart.stacks else curve.role) for curve in chart.curves]
            entries += [_LegendEntry(band.name, "band") for band in chart.bands]
    return list(dict.fromkeys(entries))


def _drawing(chart: Chart, number: int, share: float, style: DocumentStyle, with_legend: bool) -> Markup:
    """It has a `share` of the usual width, so that its words are no smaller in a narrow place."""
    # Imported here, since a page of tables can do without Matplotlib.
    from modex.core.reports.drawing import WIDTH, ChartPlace, blank_figure, draw, figure_bytes, height_of, house_style

    with house_style(salt=str(number)):  # ids must differ from chart to chart
        height = height_of(chart, style, with_legend)
        figure = blank_figure(share * WIDTH, height)
        draw(figure, ChartPlace(0, height, share * WIDTH), chart, style, with_legend)
        svg = _NUMBERED_GROUP.sub("<g", figure_bytes(figure, "svg").decode())
    # Matplotlib has escaped the text. The page gives the size, and needs no XML preamble.
    return Markup(_SVG_START.sub(r"<svg \1>", svg, count=1))
