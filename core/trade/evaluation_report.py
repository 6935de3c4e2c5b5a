"""The table of `modex trade evaluate`: the survey's table 4.1, and the methods' ranking."""

from collections.abc import Sequence

from modex.core.model.countries import CODES, COUNTRIES
from modex.core.reports.charts import BarChart
from modex.core.tables.listing import Cell, Row
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Bilingual, Label, _, verbatim
from modex.core.trade.evaluation import MEASURES, Evaluation
from modex.core.trade.methods import METHODS

COLUMNS = ("method", "country", "measure", "rmspe")

_SHORT = {"moriguchi": "M", "klein-van-peetersen": "KvP", "samuelson-kurihara": "SK", "hickman-lau": "HL"}

_CAPTIONS = (
    _("Exports: RMSPE in per cent"),
    _("Import prices: RMSPE in per cent"),
)
_COUNTRY, _MEAN = _("Country"), _("Mean of 15")
_RANKING_HEADINGS = (
    _("Method"),
    _("Exports"),
    _("Rank"),
    _("Import price"),
    _("Rank"),
)


def evaluation_title(evaluation: Evaluation) -> Bilingual:
    name = f"{evaluation.databank.name} ({evaluation.databank.fingerprint})"
    return _(
        "The trade methods tested on {source}, with base year {year} and the databank {name}",
        source=evaluation.parameters.source,
        year=evaluation.base_year,
        name=name,
    )


def evaluation_report(evaluation: Evaluation, countries: Sequence[str]) -> Report:
    def score(method: str, country: str, measure: int) -> Cell:
        return float(evaluation.scores[method][measure, CODES.index(country)]) if method in evaluation.scores else None

    means = [
        {method: float(own[at].mean()) for method, own in evaluation.scores.items()} for at in range(len(MEASURES))
    ]
    headings = [_COUNTRY, *(Label(*[_SHORT.get(method, method)] * 2) for method in METHODS)]
    title = evaluation_title(evaluation)
    text: list[Bilingual | Printout] = [title, *evaluation.remarks]
    for at, caption in enumerate(_CAPTIONS):
        table = [(COUNTRIES[code].name, *(score(method, code, at) for method in METHODS)) for code in countries]
        text += [BLANK, caption, aligned(headings, [*table, (_MEAN, *map(means[at].get, METHODS))], caption)]
    text += [
        BLANK,
        _("Ranking by the mean of the 15 countries"),
        _ranking(means),
        *([BLANK, _("--country all shows every country.")] if len(countries) == 1 else []),
    ]
    rows: list[Row] = [
        (method, country, measure, score(method, country, at))
        for method in METHODS
        for country in countries
        for at, measure in enumerate(MEASURES)
    ]
    charts = [
        BarChart(
            caption,
            _("mean of 15 countries"),
            [(verbatim(method), own[method]) for method in sorted(own, key=own.__getitem__)],
        )
        for caption, own in zip(_CAPTIONS, means, strict=True)
    ]
    return Report(fitted(text), COLUMNS, rows, title, charts)


def _ranking(means: list[dict[str, float]]) -> Printout:
    """Methods that differ by rounding alone share their rank."""
    rows = []
    for method in sorted(means[0], key=means[0].__getitem__):
        row: list[Cell] = [f"{method} ({_SHORT[method]})" if method in _SHORT else method]
        for own in means:
            row += [own[method], 1 + sum(other < own[method] - 1e-7 for other in own.values())]
        rows.append(row)
    return aligned(_RANKING_HEADINGS, rows, _("Ranking by the mean of the 15 countries"))
