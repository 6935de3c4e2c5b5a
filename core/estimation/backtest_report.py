"""The report of `modex backtest`: the scores, and what their reader must know."""

from collections.abc import Sequence
from itertools import groupby

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.provenance_notes import remark_on_series
from modex.core.estimation.backtest import NAIVE_YEARS, SCORED_SERIES, Backtest, Score
from modex.core.forecast.notes import databank_notes
from modex.core.model.countries import NORWAY
from modex.core.model.editions import REVISED_EDITION
from modex.core.model.series import Series, name_series
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note, Record, Records, Report, Table, plain_table
from modex.core.text import Bilingual, _, verbatim

_COLUMNS = ("variable", "country", "ahead", "n", "rmse", "bias", "rmse_naive")
_NEED_CAPACITY = {Series(variable, NORWAY) for variable in ("PE", "XEN", "MNE")}


def backtest_report(backtest: Backtest, countries: Sequence[str]) -> Report:
    scores = []
    for country in countries:
        scores += [score for score in backtest.scores if score.series.country == country]
    rows = [(score.series.variable, score.series.country, *_figures(score)) for score in scores]
    remarks = [
        _("These scores take the assumptions as known, exchange rates included. Real forecasts miss by more."),
        *_remarks_on_starts(backtest),
        *_remarks_on_series(backtest, scores, countries),
    ]
    title = _(
        "Forecasts for {years}, databank {name}",
        years=span(backtest.years[0], backtest.years[-1]),
        name=backtest.databank.name,
    )
    return Report(
        title,
        [
            _score_table(scores),
            Records(_COLUMNS, rows),
            *(Note(Level.REMARK, remark) for remark in remarks),
            _coefficients_note(backtest),
            *databank_notes(backtest.databank),
        ],
    )


def _figures(score: Score) -> Record:
    return score.ahead, score.n, score.rmse, score.bias, score.rmse_naive


def _score_table(scores: Sequence[Score]) -> Table:
    headings = (_("Series"), _("Ahead"), _("n"), verbatim("RMSE"), _("Bias"), _("Naive RMSE"), _("Ratio"))
    rows = [(str(score.series), *_figures(score), _ratio_to_naive(score)) for score in scores]
    key = _(
        "Errors are forecast less outcome, in points of the year's growth.\nThe naive forecast is the mean "
        "growth of the {years} years up to the start. A ratio below 1 beats it.",
        years=NAIVE_YEARS,
    )
    return plain_table(_("Scores"), headings, rows, key)


def _ratio_to_naive(score: Score) -> float | None:
    """None where the rival's error is no more than rounding."""
    if score.rmse_naive is None or score.rmse_naive <= 1e-9:
        return None
    return score.rmse / score.rmse_naive


def _is_revised(backtest: Backtest) -> bool:
    return backtest.databank.edition == REVISED_EDITION.name


def _coefficients_note(backtest: Backtest) -> Note:
    if backtest.estimated and _is_revised(backtest):
        text = _(
            "The coefficients are estimated at each start, on the years up to it alone, with the countries pooled."
        )
    elif backtest.estimated and backtest.restricted:
        text = _(
            "The coefficients are estimated at each start, on the years up to it alone, with wrong signs held at zero."
        )
    elif backtest.estimated:
        text = _("The coefficients are estimated at each start, on the years up to it alone, with signs left free.")
    elif backtest.databank.coefficients == builtin_databank().coefficients:
        text = _("The coefficients are those of 1981.")
    else:
        text = _(
            "The coefficients are the databank's. If they were fitted to these years, the scores flatter them: use "
            "--estimate."
        )
        return Note(Level.WARNING, text)
    return Note(Level.BASIS, text)


def _remarks_on_starts(backtest: Backtest) -> list[Bilingual]:
    estimates = backtest.starts
    remarks = []
    if backtest.databank.trade != builtin_databank().trade:
        remarks.append(_("Every start uses the databank's trade matrix, even if that is of a later year."))
    too_little = _("Too little in the data up to {starts}, so the 1981 values are used: the equations for {series}.")
    if _is_revised(backtest):
        too_little = _(
            "Too little in the data up to {starts}, so these rest on their priors: the equations for {series}."
        )
    for not_estimated, starts in groupby(estimates, lambda start: estimates[start].not_estimated):
        if not_estimated:
            remarks.append(too_little.format(starts=_name_years(list(starts)), series=name_series(list(not_estimated))))
    unstable = [start for start, found in estimates.items() if found.unstable]
    if unstable:
        remarks.append(
            _(
                "The price block estimated up to {starts} is unstable, so that of 1981 is used.",
                starts=_name_years(unstable),
            )
        )
    return remarks


def _remarks_on_series(backtest: Backtest, scores: Sequence[Score], countries: Sequence[str]) -> list[Bilingual]:
    scored = {score.series for score in scores}
    remarks = []
    if backtest.capacity_follows_gdp and scored & _NEED_CAPACITY:
        remarks.append(_("Where KAP is lacking, it follows Norway's R."))
    unscored = [series for series in SCORED_SERIES if series.country in countries and series not in scored]
    remarks += remark_on_series(_("No outcomes to score against: {series}."), unscored)
    without_rival = dict.fromkeys(score.series for score in scores if score.rmse_naive is None)
    if without_rival:
        remarks.append(
            _(
                "No naive score, since some starts lack {years} years of growth behind them: {series}. "
                "Try a later --from.",
                years=NAIVE_YEARS,
                series=name_series(list(without_rival)),
            )
        )
    return remarks


def _name_years(years: Sequence[int]) -> str:
    """As in `1990-1992, 1995`."""
    firsts = [year for year in years if year - 1 not in years]
    lasts = [year for year in years if year + 1 not in years]
    return ", ".join(map(span, firsts, lasts))
