"""From the publishers' figures to a databank that is estimated, checked and scored: `modex update` and `&UPDATE`."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from modex.core.databanks.databank import Databank
from modex.core.databanks.importing import read_users_trade
from modex.core.databanks.provenance import PastErrors, TrackRecord
from modex.core.databanks.servers import Servers
from modex.core.databanks.store import TODAY, last_replaced, load_databank, name_to_save, save_databank
from modex.core.databanks.today import make_revised_databank, read_sources
from modex.core.errors import InputError, ModexError, SolveError
from modex.core.estimation.backtest import backtest, years_to_score
from modex.core.estimation.estimates import databank_with_estimates, estimate
from modex.core.files.sdmx import Condition
from modex.core.forecast.databank_check import DatabankCheck, check_databank, check_warnings
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import simulate
from modex.core.model.countries import NORWAY
from modex.core.model.download_file import SeriesFile
from modex.core.model.editions import REVISED_EDITION
from modex.core.model.series import series_of
from modex.core.stages import ReportStage, Stage
from modex.core.text import Bilingual, _, joined

_MOST_YEARS_AHEAD = 3  # in the track record
_MOST_YEARS_FORECAST = 4  # on the closing screen
_SCORED = tuple(series for series in series_of("XEN", "PE", "BEN", "WP", "MNE") if series.country == NORWAY)


@dataclass(frozen=True)
class UpdateRequest:
    servers: Servers
    paths: Sequence[Path] = ()
    name: str = TODAY
    base_year: int | None = None
    trade_file: Path | None = None
    trade_year: int | None = None
    series_files: Sequence[SeriesFile] = ()
    trade_conditions: Sequence[Condition] = ()


@dataclass(frozen=True)
class Update:
    databank: Databank
    check: DatabankCheck
    forecast: Result | None  # from the outlook, if that covers every assumption
    remarks: tuple[Bilingual, ...]  # on the files and the downloads


def prepare_update(request: UpdateRequest, report: ReportStage) -> Update:
    """All that takes time. It stores nothing, so it can be stopped at any point."""
    name = name_to_save(request.name)
    if request.paths or request.series_files or request.trade_file:
        report(Stage(_("Reading the files")))
    sources = read_sources(request.paths, request.series_files)
    trade = None
    if request.trade_file:
        trade = read_users_trade(request.trade_file, request.trade_year, request.trade_conditions)
    if not sources.are_complete():
        from modex.core.databanks.download import download_what_is_lacking  # the web modules are slow to load

        download_what_is_lacking(sources, request.servers, report)
    unestimated = make_revised_databank(sources, name, request.base_year, trade)

    report(Stage(_("Estimating the equations"), 0.0))
    databank = databank_with_estimates(unestimated, estimate(unestimated), name)
    check = check_databank(databank)
    if not check.passed:
        causes = [warning.text for warning in check_warnings(check)]
        raise SolveError(joined([*causes, _("Nothing is changed.")], " "))
    report(Stage(_("Scoring forecasts of past years"), 0.5))
    databank = replace(databank, provenance=databank.provenance._replace(track_record=_track_record(unestimated)))
    remarks = (*sources.remarks, *(trade.remarks if trade else ()))
    return Update(databank, check, _forecast(databank), remarks)


def store_update(update: Update) -> tuple[Databank, Bilingual]:
    """The databank that has the name afterwards, and what was done. A later date alone makes no new one."""
    name = update.databank.name
    with suppress(ModexError):  # there is none, or it is damaged
        stored = load_databank(name)
        if _has_same_figures(stored, update.databank):
            return stored, _("The figures are unchanged, so the databank {name} stays as it is.", name=name)
    if save_databank(update.databank):
        outcome = _("Saved as {name}. The previous one is kept as {kept}.", name=name, kept=last_replaced(name))
    else:
        outcome = _("Saved as the databank {name}.", name=name)
    return update.databank, outcome


def _has_same_figures(stored: Databank, fresh: Databank) -> bool:
    return (
        stored.fingerprint == fresh.fingerprint
        and stored.edition == fresh.edition
        and stored.provenance.official == fresh.provenance.official
    )


def _track_record(databank: Databank) -> TrackRecord | None:
    years = years_to_score(databank)
    if not years:
        return None
    try:
        scores = backtest(databank, years[0], years[-1], _MOST_YEARS_AHEAD, estimate=True, beside_rival=True).scores
    except InputError:  # too few years before the first to estimate on
        return None
    errors = []
    for score in scores:
        if score.series in _SCORED:
            errors.append(PastErrors(score.series, score.ahead, score.rmse, score.bias, score.rmse_naive))
    return TrackRecord(years[0], years[-1], tuple(errors))


def _forecast(databank: Databank) -> Result | None:
    if not has_outlook(databank):
        return None
    assumptions = outlook_assumptions(databank)
    if assumptions.missing(REVISED_EDITION.assumed_series):
        return None
    horizon = min(databank.main_outlook_years[-1], databank.base_year + _MOST_YEARS_FORECAST)
    return simulate(assumptions, horizon, databank=databank)
