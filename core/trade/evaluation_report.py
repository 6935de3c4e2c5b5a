"""The report of `modex trade evaluate`: the methods' ranking, and the survey's table 4.1."""

from collections.abc import Sequence

from modex.core.model.countries import CODES, country_name
from modex.core.reports.charts import BarChart
from modex.core.reports.parts import Part, Records, Report, Table, TableCell, TableRow
from modex.core.text import Bilingual, _, verbatim
from modex.core.trade.evaluation import MEASURES, Evaluation
from modex.core.trade.methods import METHODS

_COLUMNS = ("method", "country", "measure", "rmspe")
_SHORT_NAMES = {"moriguchi": "M", "klein-van-peetersen": "KvP", "samuelson-kurihara": "SK", "hickman-lau": "HL"}
_CAPTIONS = {"exports": _("Exports: RMSPE in per cent"), "import_price": _("Import prices: RMSPE in per cent")}
_ROUNDING = 1e-7  # methods that differ by less share their rank


def evaluation_title(evaluation: Evaluation) -> Bilingual:
    return _(
        "The trade methods tested on {source}, with base year {year} and the databank {name}",
        source=evaluation.parameters.source,
        year=evaluation.base_year,
        name=f"{evaluation.databank.name} ({evaluation.databank.fingerprint})",
    )


def evaluation_report(evaluation: Evaluation, countries: Sequence[str]) -> Report:
    """The ranking is for all 15 countries, whichever are shown."""
    parts: list[Part] = [_ranking_table(evaluation)]
    for measure in MEASURES:
        parts.append(_country_table(evaluation, measure, countries))
        parts.append(_mean_chart(evaluation, measure))
    parts += evaluation.notes
    parts.append(_records(evaluation, countries))
    return Report(evaluation_title(evaluation), parts)


def _score(evaluation: Evaluation, method: str, measure: str, country: str) -> float | None:
    if method not in evaluation.scores:
        return None
    return float(evaluation.scores[method][MEASURES.index(measure), CODES.index(country)])


def _mean_scores(evaluation: Evaluation, measure: str) -> dict[str, float]:
    """By method, with the best first."""
    position = MEASURES.index(measure)
    means = {method: float(scores[position].mean()) for method, scores in evaluation.scores.items()}
    return {method: means[method] for method in sorted(means, key=lambda method: means[method])}


def _rank(method: str, means: dict[str, float]) -> int:
    better = [mean for mean in means.values() if mean < means[method] - _ROUNDING]
    return len(better) + 1


def _ranking_table(evaluation: Evaluation) -> Table:
    exports = _mean_scores(evaluation, "exports")
    prices = _mean_scores(evaluation, "import_price")
    rows = []
    for method in exports:
        name = f"{method} ({_SHORT_NAMES[method]})" if method in _SHORT_NAMES else method
        cells: list[TableCell] = [exports[method], _rank(method, exports), prices[method], _rank(method, prices)]
        rows.append(TableRow(name, cells))
    headings = [_("Exports"), _("Rank"), _("Import price"), _("Rank")]
    key = _("RMSPE, the root mean square percentage error. Lower is better.")
    return Table(_("Ranking by the mean of the 15 countries"), _("Method"), headings, rows, key)


def _country_table(evaluation: Evaluation, measure: str, countries: Sequence[str]) -> Table:
    rows = []
    for country in countries:
        scores = [_score(evaluation, method, measure, country) for method in METHODS]
        rows.append(TableRow(country_name(country), scores))
    means = _mean_scores(evaluation, measure)
    rows.append(TableRow(_("Mean of 15"), [means.get(method) for method in METHODS]))
    headings = [verbatim(_SHORT_NAMES.get(method, method)) for method in METHODS]
    is_last_table = measure == MEASURES[-1]
    key = _("--country all shows every country.") if is_last_table and len(countries) == 1 else None
    return Table(_CAPTIONS[measure], _("Country"), headings, rows, key)


def _mean_chart(evaluation: Evaluation, measure: str) -> BarChart:
    bars = [(verbatim(method), mean) for method, mean in _mean_scores(evaluation, measure).items()]
    return BarChart(_CAPTIONS[measure], _("mean of 15 countries"), bars)


def _records(evaluation: Evaluation, countries: Sequence[str]) -> Records:
    rows = []
    for method in METHODS:
        for country in countries:
            for measure in MEASURES:
                rows.append((method, country, measure, _score(evaluation, method, measure, country)))
    return Records(_COLUMNS, rows)
