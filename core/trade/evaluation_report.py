"""The table of `modex trade evaluate`: the survey's table 4.1, and the methods' ranking."""

from collections.abc import Sequence

from modex.core.model.countries import CODES, COUNTRIES
from modex.core.tables.charts import BarChart
from modex.core.tables.listing import Cell, Row
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Label, Text, verbatim
from modex.core.trade.evaluation import MEASURES, Evaluation
from modex.core.trade.methods import METHODS

COLUMNS = ("method", "country", "measure", "rmspe")

_SHORT = {"moriguchi": "M", "klein-van-peetersen": "KvP", "samuelson-kurihara": "SK", "hickman-lau": "HL"}

_TITLE = Text(
    "Handelsmetodene prøvd på {source}, med basisår {year} og databanken {name}",
    "The trade methods tested on {source}, with base year {year} and the databank {name}",
)
_CAPTIONS = (
    Text("Eksport: RMSPE i prosent", "Exports: RMSPE in per cent"),
    Text("Importpris: RMSPE i prosent", "Import prices: RMSPE in per cent"),
)
_COUNTRY, _MEAN = Label("LAND", "Country"), Text("Snitt av 15", "Mean of 15")
_RANKING = Text("Rangering etter snittet av de 15 landene", "Ranking by the mean of the 15 countries")
_RANK = Label("PLASS", "Rank")
_RANKING_HEADINGS = (
    Label("METODE", "Method"),
    Label("EKSPORT", "Exports"),
    _RANK,
    Label("IMPORTPRIS", "Import price"),
    _RANK,
)
_OTHER_COUNTRIES = Text("--country all viser alle landene.", "--country all shows every country.")
_MEAN_ERROR = Text("snitt av 15 land", "mean of 15 countries")


def evaluation_title(evaluation: Evaluation) -> Text:
    name = f"{evaluation.databank.name} ({evaluation.databank.fingerprint})"
    return _TITLE.format(source=evaluation.parameters.source, year=evaluation.base_year, name=name)


def evaluation_report(evaluation: Evaluation, countries: Sequence[str]) -> Report:
    def score(method: str, country: str, measure: int) -> Cell:
        return float(evaluation.scores[method][measure, CODES.index(country)]) if method in evaluation.scores else None

    means = [
        {method: float(own[at].mean()) for method, own in evaluation.scores.items()} for at in range(len(MEASURES))
    ]
    headings = [_COUNTRY, *(Label(*[_SHORT.get(method, method)] * 2) for method in METHODS)]
    title = evaluation_title(evaluation)
    text: list[Text | Printout] = [title, *evaluation.remarks]
    for at, caption in enumerate(_CAPTIONS):
        table = [(COUNTRIES[code].name, *(score(method, code, at) for method in METHODS)) for code in countries]
        text += [BLANK, caption, aligned(headings, [*table, (_MEAN, *map(means[at].get, METHODS))], caption)]
    text += [BLANK, _RANKING, _ranking(means), *([BLANK, _OTHER_COUNTRIES] if len(countries) == 1 else [])]
    rows: list[Row] = [
        (method, country, measure, score(method, country, at))
        for method in METHODS
        for country in countries
        for at, measure in enumerate(MEASURES)
    ]
    charts = [
        BarChart(caption, _MEAN_ERROR, [(verbatim(method), own[method]) for method in sorted(own, key=own.__getitem__)])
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
    return aligned(_RANKING_HEADINGS, rows, _RANKING)
