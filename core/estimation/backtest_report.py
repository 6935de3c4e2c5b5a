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
from modex.core.text import Label, Text, verbatim

COLUMNS = ("variable", "country", "ahead", "n", "rmse", "bias", "rmse_naive")

_NEED_CAPACITY = {Series(variable, NORWAY) for variable in ("PE", "XEN", "MNE")}
_HEADINGS = (
    Label("SERIE", "Series"),
    Label("ÅR FRAM", "Ahead"),
    Label("N", "n"),
    Label("RMSE", "RMSE"),
    Label("SKJEVHET", "Bias"),
    Label("NAIV RMSE", "Naive RMSE"),
    Label("FORHOLD", "Ratio"),
)
_TITLE = Text("Prognoser for {years}, databank {name}.", "Forecasts for {years}, databank {name}.")
_KEY = Text(
    "Feilene er prognose minus utfall, i prosentpoeng av årets vekst.\n"
    "Den naive prognosen er snittveksten i de {years} årene til og med startåret. Et forhold under 1 slår den.",
    "Errors are forecast less outcome, in points of the year's growth.\n"
    "The naive forecast is the mean growth of the {years} years up to the start. A ratio below 1 beats it.",
)
_KNOWN = Text(
    "Modellen får anslagene som slo til, med valutakursene. Virkelige prognoser bommer mer.",
    "These scores take the assumptions as known, exchange rates included. Real forecasts miss by more.",
)
_PUBLISHED = Text("Koeffisientene er de fra 1981.", "The coefficients are those of 1981.")
_ESTIMATED = Text(
    "Koeffisientene estimeres ved hver start, bare på årene til og med den, med frie fortegn.",
    "The coefficients are estimated at each start, on the years up to it alone, with signs left free.",
)
_RESTRICTED = Text(
    "Koeffisientene estimeres ved hver start, bare på årene til og med den, med feil fortegn holdt på null.",
    "The coefficients are estimated at each start, on the years up to it alone, with wrong signs held at zero.",
)
_IN_SAMPLE = Text(
    "Koeffisientene er databankens. Er de estimert på disse årene, blir resultatet for pent: bruk --estimate.",
    "The coefficients are the databank's. If they were fitted to these years, the scores flatter them: use --estimate.",
)
_OWN_WEIGHTS = Text(
    "Alle starter bruker databankens handelsmatrise, også om den er fra et senere år.",
    "Every start uses the databank's trade matrix, even if that is of a later year.",
)
_NOT_ESTIMATED = Text(
    "Ikke nok i dataene fram til {starts}, så verdiene fra 1981 er brukt: likningene for {series}.",
    "Too little in the data up to {starts}, so the 1981 values are used: the equations for {series}.",
)
_UNSTABLE = Text(
    "Prisblokken estimert fram til {starts} er ustabil, så den fra 1981 er brukt.",
    "The price block estimated up to {starts} is unstable, so that of 1981 is used.",
)
_SCORES = Text("Treffsikkerhet", "Scores")
_CAPACITY = Text("Der KAP mangler, følger den Norges R.", "Where KAP is lacking, it follows Norway's R.")
_NO_OUTCOME = Text("Ingen utfall å måle mot: {series}.", "No outcomes to score against: {series}.")
_NO_RIVAL = Text(
    "Ingen naiv prognose, fordi noen starter ikke har {years} år med vekst bak seg: {series}. Prøv en senere --from.",
    "No naive score, since some starts lack {years} years of growth behind them: {series}. Try a later --from.",
)


def backtest_report(backtest: Backtest, countries: Sequence[str]) -> Report:
    scores = _scores_for(backtest, countries)
    title = _TITLE.format(years=span(backtest.years[0], backtest.years[-1]), name=backtest.databank.name)
    table = aligned(_HEADINGS, [(str(one.series), *one[1:], _ratio(one)) for one in scores], _SCORES)
    heading = [title, *backtest_remarks(backtest, countries), *backtest.databank.caveats]
    rows: list[Row] = [(*one.series, *one[1:]) for one in scores]
    return Report([*heading, verbatim(""), table, verbatim(""), _KEY.format(years=NAIVE_YEARS)], COLUMNS, rows, title)


def backtest_remarks(backtest: Backtest, countries: Sequence[str]) -> list[Text]:
    scores = _scores_for(backtest, countries)
    scored = {one.series for one in scores}
    remarks = [_KNOWN, _coefficients(backtest)]
    if backtest.databank.trade != builtin_databank().trade:
        remarks.append(_OWN_WEIGHTS)
    for series, starts in groupby(backtest.forecasts, lambda start: backtest.forecasts[start].not_estimated):
        if series:
            remarks.append(_NOT_ESTIMATED.format(starts=_spans(list(starts)), series=name_series(list(series))))
    if unstable := [start for start, forecast in backtest.forecasts.items() if forecast.unstable]:
        remarks.append(_UNSTABLE.format(starts=_spans(unstable)))
    if backtest.capacity_follows_gdp and scored & _NEED_CAPACITY:
        remarks.append(_CAPACITY)
    if unscored := [series for series in SCORED_SERIES if series.country in countries and series not in scored]:
        remarks.append(_NO_OUTCOME.format(series=name_series(unscored)))
    if unrivalled := list(dict.fromkeys(one.series for one in scores if one.rmse_naive is None)):
        remarks.append(_NO_RIVAL.format(years=NAIVE_YEARS, series=name_series(unrivalled)))
    return remarks


def _scores_for(backtest: Backtest, countries: Sequence[str]) -> list[Score]:
    return [one for country in countries for one in backtest.scores if one.series.country == country]


def _ratio(score: Score) -> float | None:
    """None where the rival's error is no more than rounding."""
    return score.rmse / score.rmse_naive if score.rmse_naive and score.rmse_naive > 1e-9 else None


def _coefficients(backtest: Backtest) -> Text:
    if backtest.estimated:
        return _RESTRICTED if backtest.restricted else _ESTIMATED
    return _PUBLISHED if backtest.databank.coefficients == builtin_databank().coefficients else _IN_SAMPLE


def _spans(years: list[int]) -> str:
    runs = ([year for _, year in run] for _, run in groupby(enumerate(years), lambda pair: pair[1] - pair[0]))
    return ", ".join(span(run[0], run[-1]) for run in runs)
