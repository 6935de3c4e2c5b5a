"""The three tests of a model update, after chapter 4 of Vennemo's note on the update of MSG-4."""

from collections.abc import Iterator
from typing import NamedTuple

from modex.core.databanks.ameco import is_about_lacking_code
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, SolveError
from modex.core.forecast.calibration import Fit, base_year_fits
from modex.core.forecast.simulation import modex_model
from modex.core.model.countries import NORWAY
from modex.core.model.equations import HELPER_PRICE
from modex.core.model.series import OBSERVED_SERIES, Series, name_series, parse_series
from modex.core.tables.listing import Row
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, joined
from modex.core.troll.solver.blocks import order_blocks

_OPTIONAL = (Series("PE", NORWAY), Series("XEN", NORWAY), Series("KAP", NORWAY))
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
_LACKING = _("No figure for {year}: {series}. Equations that need them start at rest.")


class Finding(NamedTuple):
    text: Bilingual
    is_fault: bool = False


class Check(NamedTuple):
    databank: Databank
    findings: list[Finding]
    fits: list[Fit]

    @property
    def passed(self) -> bool:
        return not any(finding.is_fault for finding in self.findings)

    def summary(self) -> list[Bilingual]:
        title = _(
            "Check of the databank {name}, base year {year}.", name=self.databank.name, year=self.databank.base_year
        )
        warnings = [_("Warning: {text}", text=one) for one in self.databank.caveats if is_about_lacking_code(one)]
        verdict = (
            [_("The model can run, but see the warning above.") if warnings else _("No faults found.")]
            if self.passed
            else []
        )
        return [title, *(finding.text for finding in self.findings), *warnings, *verdict]

    def report(self) -> Report:
        rows = [_row(fit) for fit in self.fits]
        text: list[Bilingual | Printout] = [*self.summary()]
        if rows:
            text += [
                _(
                    "\nIn {year}, as 100 times the change in the log. Equations with .. for a residual start at rest.",
                    year=self.databank.base_year,
                ),
                aligned(list(_HEADINGS.values()), rows),
            ]
        return Report(text, list(_HEADINGS), rows)


def check_databank(databank: Databank) -> Check:
    __, model = modex_model(databank.trade)
    findings = (
        list(_coverage(databank))
        if databank.history
        else [
            _remark(
                _(
                    "The databank has no history to start from, so there are no residuals to test. "
                    "Every equation starts at rest."
                )
            )
        ]
    )
    fits: list[Fit] = []
    try:
        order_blocks(model)
        findings.append(
            Finding(
                _(
                    "{equations} equations determine {unknowns} unknowns.",
                    equations=len(model.equations),
                    unknowns=len(model.endogenous),
                )
            )
        )
        if databank.history:
            fits = base_year_fits(model, databank)
            findings += _through_base_year(fits, databank.base_year)
    except (InputError, SolveError) as error:
        findings.append(
            _fault(
                _("The model cannot be simulated through {year}. {cause}", year=databank.base_year, cause=error.text)
            )
        )
    return Check(databank, findings, fits)


def _coverage(databank: Databank) -> Iterator[Finding]:
    year = databank.base_year
    lacking = [series for series in OBSERVED_SERIES if not databank.levels(series)]
    if needed := [series for series in lacking if series not in _OPTIONAL]:
        yield _fault(_LACKING.format(year=year, series=name_series(needed)))
    else:
        yield Finding(_("Every series that is needed is there up to {year}.", year=year))
    if optional := [series for series in lacking if series in _OPTIONAL]:
        yield _remark(_LACKING.format(year=year, series=name_series(optional)))
    starts = {series: min(databank.history[series]) for series in OBSERVED_SERIES if series in databank.history}
    first, *later = sorted(set(starts.values()))
    if later:
        groups = [
            _("{series} in {year}", series=name_series([s for s in starts if starts[s] == one]), year=one)
            for one in later
        ]
        yield _remark(
            _("History starts in {first}, but these later: {series}.", first=first, series=joined(groups, "; "))
        )


def _through_base_year(fits: list[Fit], year: int) -> Iterator[Finding]:
    if largest := [f"{_name(fit)} {100 * fit.residual:z.2f}" for fit in fits if fit.residual is not None]:
        yield Finding(
            _(
                "The largest residuals in {year}, in log per cent: {fits}.",
                year=year,
                fits=", ".join(largest[:_LARGEST_NAMED]),
            )
        )
    else:
        yield _remark(_("The history is too short or incomplete to give any residual in {year}.", year=year))
    if any(fit.symbol == HELPER_PRICE for fit in fits):
        yield Finding(
            _(
                "{name} is the helper price, which stands for Norway's export price in the other countries' "
                "equations. Its history is PE.NO, or the competitors' price WP.NO where that is lacking.",
                name=HELPER_PRICE,
            )
        )
    gaps = {
        _name(fit): abs(fit.simulated - fit.growth)
        for fit in fits
        if fit.simulated is not None and fit.growth is not None and fit.symbol != HELPER_PRICE
    }
    if missed := [name for name, gap in gaps.items() if not gap < _TOLERANCE]:
        yield _fault(
            _(
                "A simulation through {year} with the residuals does not give back the data for {series}.",
                year=year,
                series=", ".join(missed),
            )
        )
    elif gaps:
        yield Finding(
            _(
                "A simulation through {year} with the residuals gives back the data for {count} series.",
                year=year,
                count=len(gaps),
            )
        )


def _row(fit: Fit) -> Row:
    explained = None if fit.growth is None or fit.residual is None else fit.growth - fit.residual
    figures = (fit.growth, explained, fit.residual, fit.simulated)
    series = (HELPER_PRICE, NORWAY) if fit.symbol == HELPER_PRICE else parse_series(fit.symbol)
    return *series, *(None if figure is None else 100 * figure for figure in figures)


def _name(fit: Fit) -> str:
    return fit.symbol if fit.symbol == HELPER_PRICE else str(parse_series(fit.symbol))


def _fault(text: Bilingual) -> Finding:
    return Finding(_("Fault: {text}", text=text), is_fault=True)


def _remark(text: Bilingual) -> Finding:
    return Finding(_("Remark: {text}", text=text))
