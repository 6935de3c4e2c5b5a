"""The table of `modex backtest`, and what its reader must know."""

from collections.abc import Sequence
from itertools import groupby

from modex.core.databanks.builtin import builtin_databank
from modex.core.estimation.backtest import NAIVE_YEARS, SCORED_SERIES, Backtest, Score
from modex.core.model.countries import NORWAY
from modex.core.model.series import Series, name_series
from modex.core.numbers import span
from modex.core.tables.listing import Row
from modex.core.tables.printed import aligned
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, verbatim

COLUMNS = ("variable", "country", "ahead", "n", "rmse", "bias", "rmse_naive")

_NEED_CAPACITY = {Series(variable, NORWAY) for variable in ("PE", "XEN", "MNE")}
_HEADINGS = (
    _("Series"),
    _("Ahead"),
    _("n"),
    verbatim("RMSE"),
    _("Bias"),
    _("Naive RMSE"),
    _("Ratio"),
)


def backtest_report(backtest: Backtest, countries: Sequence[str]) -> Report:
    scores = _scores_for(backtest, countries)
    title = _(
        "Forecasts for {years}, databank {name}.",
        years=span(backtest.years[0], backtest.years[-1]),
        name=backtest.databank.name,
    )
    table = aligned(_HEADINGS, [(str(one.series), *one[1:], _ratio(one)) for one in scores], _("Scores"))
    heading = [title, *backtest_remarks(backtest, countries), *backtest.databank.caveats]
    rows: list[Row] = [(*one.series, *one[1:]) for one in scores]
    return Report(
        [
            *heading,
            verbatim(""),
            table,
            verbatim(""),
            _(
                "Errors are forecast less outcome, in points of the year's growth.\nThe naive forecast is the mean "
                "growth of the {years} years up to the start. A ratio below 1 beats it.",
                years=NAIVE_YEARS,
            ),
        ],
        COLUMNS,
        rows,
        title,
    )


def backtest_remarks(backtest: Backtest, countries: Sequence[str]) -> list[Bilingual]:
    scores = _scores_for(backtest, countries)
    scored = {one.series for one in scores}
    remarks = [
        _("These scores take the assumptions as known, exchange rates included. Real forecasts miss by more."),
        _coefficients(backtest),
    ]
    if backtest.databank.trade != builtin_databank().trade:
        remarks.append(_("Every start uses the databank's trade matrix, even if that is of a later year."))
    for series, starts in groupby(backtest.forecasts, lambda start: backtest.forecasts[start].not_estimated):
        if series:
            remarks.append(
                _(
                    "Too little in the data up to {starts}, so the 1981 values are used: the equations for {series}.",
                    starts=_spans(list(starts)),
                    series=name_series(list(series)),
                )
            )
    if unstable := [start for start, forecast in backtest.forecasts.items() if forecast.unstable]:
        remarks.append(
            _("The price block estimated up to {starts} is unstable, so that of 1981 is used.", starts=_spans(unstable))
        )
    if backtest.capacity_follows_gdp and scored & _NEED_CAPACITY:
        remarks.append(_("Where KAP is lacking, it follows Norway's R."))
    if unscored := [series for series in SCORED_SERIES if series.country in countries and series not in scored]:
        remarks.append(_("No outcomes to score against: {series}.", series=name_series(unscored)))
    if unrivalled := list(dict.fromkeys(one.series for one in scores if one.rmse_naive is None)):
        remarks.append(
            _(
                "No naive score, since some starts lack {years} years of growth behind them: {series}. "
                "Try a later --from.",
                years=NAIVE_YEARS,
                series=name_series(unrivalled),
            )
        )
    return remarks


def _scores_for(backtest: Backtest, countries: Sequence[str]) -> list[Score]:
    return [one for country in countries for one in backtest.scores if one.series.country == country]


def _ratio(score: Score) -> float | None:
    """None where the rival's error is no more than rounding."""
    return score.rmse / score.rmse_naive if score.rmse_naive and score.rmse_naive > 1e-9 else None


def _coefficients(backtest: Backtest) -> Bilingual:
    if backtest.estimated:
        return (
            _(
                "The coefficients are estimated at each start, on the years up to it alone, with wrong signs held at "
                "zero."
            )
            if backtest.restricted
            else _("The coefficients are estimated at each start, on the years up to it alone, with signs left free.")
        )
    return (
        _("The coefficients are those of 1981.")
        if backtest.databank.coefficients == builtin_databank().coefficients
        else _(
            "The coefficients are the databank's. If they were fitted to these years, the scores flatter them: use "
            "--estimate."
        )
    )


def _spans(years: list[int]) -> str:
    runs = ([year for __, year in run] for __, run in groupby(enumerate(years), lambda pair: pair[1] - pair[0]))
    return ", ".join(span(run[0], run[-1]) for run in runs)
