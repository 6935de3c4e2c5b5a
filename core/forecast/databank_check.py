"""The three tests of a model update, after chapter 4 of Vennemo's note on the update of MSG-4."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from modex.core.databanks.databank import Databank
from modex.core.databanks.plausibility import Oddity, find_oddities, oddity_notes
from modex.core.databanks.provenance import Publisher
from modex.core.databanks.provenance_notes import data_caveats
from modex.core.errors import InputError, SolveError
from modex.core.forecast.calibration import BaseYearFit, base_year_fits
from modex.core.model.coefficients import CAPACITY_IS_IDLE, is_capacity_idle
from modex.core.model.editions import Edition, edition_named
from modex.core.model.equations import HELPER_PRICE
from modex.core.model.series import CAPACITY, EXPORT_PRICE, EXPORT_VOLUME, Series, name_series
from modex.core.model.versions import standard_version
from modex.core.reports.parts import Level, Note, Paragraph, Part, Record, Records, Report, plain_table
from modex.core.text import Bilingual, _, joined
from modex.core.troll.solver.blocks import order_blocks

_OPTIONAL = (EXPORT_PRICE, EXPORT_VOLUME, CAPACITY)
_TOLERANCE = 1e-8  # in logs; far above rounding, and far below any printed digit
_LARGEST_NAMED = 5

_HEADINGS = {
    "variable": _("Variable"),
    "country": _("Country"),
    "growth": _("Growth"),
    "explained": _("Explained"),
    "residual": _("Residual"),
    "simulated": _("Simulated"),
}


@dataclass
class DatabankCheck:
    databank: Databank
    faults: list[Bilingual] = field(default_factory=list)
    findings: list[Bilingual] = field(default_factory=list)  # from the tests that it passed
    remarks: list[Bilingual] = field(default_factory=list)
    fits: list[BaseYearFit] = field(default_factory=list)
    oddities: list[Oddity] = field(default_factory=list)  # no faults, since the history may still be right

    @property
    def edition(self) -> Edition:
        return edition_named(self.databank.edition)

    @property
    def passed(self) -> bool:
        return not self.faults


def check_databank(databank: Databank) -> DatabankCheck:
    check = DatabankCheck(databank)
    version = standard_version(databank.trade, databank.edition)
    model = version.model
    if databank.history:
        _check_coverage(check)
        _remark_on_late_starts(check)
        _check_plausibility(check)
    else:
        check.remarks.append(
            _(
                "The databank has no history to start from, so there are no residuals to test. "
                "Every equation starts at rest."
            )
        )
    try:
        order_blocks(model)
        counts = {"equations": len(model.equations), "unknowns": len(model.endogenous)}
        check.findings.append(_("{equations} equations determine {unknowns} unknowns.", **counts))
        if databank.history:
            check.fits = base_year_fits(version, databank)
            _name_largest_residuals(check)
            _check_simulation(check)
    except (InputError, SolveError) as error:
        fault = _("The model cannot be simulated through {year}. {cause}", year=databank.base_year, cause=error.text)
        check.faults.append(fault)
    return check


def check_warnings(check: DatabankCheck, this_year: int = 0) -> list[Note]:
    """Where the year is given, the sources' age is also judged by the calendar."""
    caveats = data_caveats(check.databank.provenance, check.databank.base_year, this_year)
    warnings = [Note(Level.WARNING, fault) for fault in check.faults]
    warnings += oddity_notes(check.oddities)
    return warnings + [note for note in caveats if note.level is Level.WARNING]


def check_summary(check: DatabankCheck) -> list[Part]:
    """The verdict and its grounds, without the table of residuals."""
    warnings = check_warnings(check)
    if check.faults:
        verdict = _("The check found a fault: see the warning above.")
    elif warnings:
        verdict = _("The model can run, but see the warning above.")
    else:
        verdict = _("No faults found.")
    remarks = [Note(Level.REMARK, remark) for remark in check.remarks]
    return [*warnings, Paragraph(joined([verdict, *check.findings], "\n")), *remarks]


def check_report(check: DatabankCheck) -> Report:
    year = check.databank.base_year
    rows = [_fit_row(fit) for fit in check.fits]
    parts = [*check_summary(check), Records(list(_HEADINGS), rows)]
    if rows:
        key = _(
            "In {year}, as 100 times the change in the log. Equations with .. for a residual start at rest.", year=year
        )
        parts.append(plain_table(_("Residuals"), list(_HEADINGS.values()), rows, key))
    return Report(_("Check of the databank {name}, base year {year}", name=check.databank.name, year=year), parts)


def _check_plausibility(check: DatabankCheck) -> None:
    """An oddity before the estimates' first year touches nothing, so there is nothing to act on."""
    estimation = check.databank.provenance.estimation
    harmless = []
    for oddity in find_oddities(_history_as_given(check.databank)):
        if estimation and oddity.last_year < estimation.first_year:
            harmless.append(oddity)
        else:
            check.oddities.append(oddity)
    check.remarks += [note.text for note in oddity_notes(harmless)]


def _history_as_given(databank: Databank) -> dict[Series, Mapping[int, float]]:
    """A user's series is judged by its own years, not by the published ones that carry it further back."""
    history: dict[Series, Mapping[int, float]] = dict(databank.history)
    for source in databank.provenance.sources:
        if source.publisher is not Publisher.USER:
            continue
        for stand_in in source.stand_ins:
            levels = history.get(stand_in.series, {})
            if levels and stand_in.first_year == min(levels) + 1:
                history[stand_in.series] = {year: levels[year] for year in levels if year >= stand_in.last_year}
    return history


def _check_coverage(check: DatabankCheck) -> None:
    year = check.databank.base_year
    lacking = [series for series in check.edition.observed_series if not check.databank.levels(series)]
    needed = [series for series in lacking if series not in _OPTIONAL]
    optional = [series for series in lacking if series in _OPTIONAL]
    if CAPACITY in optional and is_capacity_idle(check.databank.coefficients, check.edition):
        optional.remove(CAPACITY)
        check.remarks.append(CAPACITY_IS_IDLE)
    no_figure = _("No figure for {year}: {series}. Equations that need them start at rest.")
    if needed:
        check.faults.append(no_figure.format(year=year, series=name_series(needed)))
    else:
        check.findings.append(_("Every series that is needed is there up to {year}.", year=year))
    if optional:
        check.remarks.append(no_figure.format(year=year, series=name_series(optional)))


def _remark_on_late_starts(check: DatabankCheck) -> None:
    history = check.databank.history
    by_first_year: dict[int, list[Series]] = {}
    for series in check.edition.observed_series:
        if series in history:
            by_first_year.setdefault(min(history[series]), []).append(series)
    if len(by_first_year) < 2:
        return
    first, *later = sorted(by_first_year)
    groups = [_("{series} in {year}", series=name_series(by_first_year[year]), year=year) for year in later]
    check.remarks.append(
        _("History starts in {first}, but these later: {series}.", first=first, series=joined(groups, "; "))
    )


def _name_largest_residuals(check: DatabankCheck) -> None:
    year = check.databank.base_year
    residuals = [f"{_name_fit(fit)} {100 * fit.residual:z.2f}" for fit in check.fits if fit.residual is not None]
    if residuals:
        largest = ", ".join(residuals[:_LARGEST_NAMED])
        check.findings.append(_("The largest residuals in {year}, in log per cent: {fits}.", year=year, fits=largest))
    else:
        check.remarks.append(_("The history is too short or incomplete to give any residual in {year}.", year=year))
    if any(fit.symbol == HELPER_PRICE for fit in check.fits):
        check.remarks.append(
            _(
                "{name} is the helper price, which stands for Norway's export price in the other countries' "
                "equations. Its history is PE.NO, or the competitors' price WP.NO where that is lacking.",
                name=HELPER_PRICE,
            )
        )


def _check_simulation(check: DatabankCheck) -> None:
    year = check.databank.base_year
    gaps = {}
    for fit in check.fits:
        if fit.simulated is not None and fit.growth is not None and fit.symbol != HELPER_PRICE:
            gaps[_name_fit(fit)] = abs(fit.simulated - fit.growth)
    missed = [name for name, gap in gaps.items() if not gap < _TOLERANCE]  # NaN is a miss too
    if missed:
        check.faults.append(
            _(
                "A simulation through {year} with the residuals does not give back the data for {series}.",
                year=year,
                series=", ".join(missed),
            )
        )
    elif gaps:
        check.findings.append(
            _(
                "A simulation through {year} with the residuals gives back the data for {count} series.",
                year=year,
                count=len(gaps),
            )
        )


def _fit_row(fit: BaseYearFit) -> Record:
    explained = None if fit.growth is None or fit.residual is None else fit.growth - fit.residual
    logs = (fit.growth, explained, fit.residual, fit.simulated)
    return fit.series.variable, fit.series.country, *(None if log is None else 100 * log for log in logs)


def _name_fit(fit: BaseYearFit) -> str:
    return fit.symbol if fit.symbol == HELPER_PRICE else str(fit.series)
