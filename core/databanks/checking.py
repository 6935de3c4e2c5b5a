"""The three tests of a model update, after chapter 4 of Vennemo's note on the update of MSG-4."""

from collections.abc import Iterator
from typing import NamedTuple

from modex.core.databanks.ameco import is_about_lacking_code
from modex.core.databanks.databank import Databank
from modex.core.engine.blocks import order_blocks
from modex.core.errors import InputError, SolveError
from modex.core.forecast.calibration import Fit, base_year_fits
from modex.core.forecast.simulation import modex_model
from modex.core.model.countries import NORWAY
from modex.core.model.equations import HELPER_PRICE
from modex.core.model.series import OBSERVED_SERIES, Series, name_series, parse_series
from modex.core.tables.listing import Row
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Label, Text, joined

_OPTIONAL = (Series("PE", NORWAY), Series("XEN", NORWAY), Series("KAP", NORWAY))
_TOLERANCE = 1e-8  # in logs; far above rounding, and far below any printed digit
_LARGEST_NAMED = 5

_HEADINGS = {
    "variable": Label("VARIABEL", "Variable"),
    "country": Label("LAND", "Country"),
    "growth": Label("VEKST", "Growth"),
    "explained": Label("FORKLART", "Explained"),
    "residual": Label("RESTLEDD", "Residual"),
    "simulated": Label("SIMULERT", "Simulated"),
}
_TITLE = Text("Kontroll av databanken {name}, basisår {year}.", "Check of the databank {name}, base year {year}.")
_FAULT = Text("Feil: {text}", "Fault: {text}")
_REMARK = Text("Merknad: {text}", "Remark: {text}")
_COMPLETE = Text("Alle seriene som trengs, går til {year}.", "Every series that is needed is there up to {year}.")
_LACKING = Text(
    "Uten tall for {year}: {series}. Likninger som trenger dem, starter i ro.",
    "No figure for {year}: {series}. Equations that need them start at rest.",
)
_LATE = Text(
    "Historien begynner i {first}, men disse senere: {series}.", "History starts in {first}, but these later: {series}."
)
_FROM = Text("{series} i {year}", "{series} in {year}")
_NO_HISTORY = Text(
    "Databanken har ingen historie å starte fra, så det er ingen restledd å prøve. Alle likninger starter i ro.",
    "The databank has no history to start from, so there are no residuals to test. Every equation starts at rest.",
)
_DETERMINED = Text(
    "{equations} likninger bestemmer {unknowns} ukjente.", "{equations} equations determine {unknowns} unknowns."
)
_LARGEST = Text(
    "De største restleddene i {year}, i logprosent: {fits}.",
    "The largest residuals in {year}, in log per cent: {fits}.",
)
_HELPER = Text(
    "{name} er hjelpeprisen, som står for Norges eksportpris i de andre landenes likninger. Historien er PE.NO, eller "
    "konkurrentprisen WP.NO der den mangler.",
    "{name} is the helper price, which stands for Norway's export price in the other countries' equations. Its history "
    "is PE.NO, or the competitors' price WP.NO where that is lacking.",
)
_NO_RESIDUALS = Text(
    "Historien er for kort eller mangelfull til å gi noe restledd i {year}.",
    "The history is too short or incomplete to give any residual in {year}.",
)
_REPRODUCED = Text(
    "En simulering gjennom {year} med restleddene gir tilbake dataene for {count} serier.",
    "A simulation through {year} with the residuals gives back the data for {count} series.",
)
_NOT_REPRODUCED = Text(
    "En simulering gjennom {year} med restleddene gir ikke tilbake dataene for {series}.",
    "A simulation through {year} with the residuals does not give back the data for {series}.",
)
_NOT_SOLVED = Text(
    "Modellen kan ikke simuleres gjennom {year}. {cause}", "The model cannot be simulated through {year}. {cause}"
)
_UNITS = Text(
    "\nI {year}, som 100 ganger endringen i logaritmen. Likninger med .. som restledd starter i ro.",
    "\nIn {year}, as 100 times the change in the log. Equations with .. for a residual start at rest.",
)
_PASSED = Text("Ingen feil funnet.", "No faults found.")
_WARNING = Text("Advarsel: {text}", "Warning: {text}")
_PASSED_WITH_WARNING = Text(
    "Modellen kan kjøres, men se advarselen over.", "The model can run, but see the warning above."
)


class Finding(NamedTuple):
    text: Text
    is_fault: bool = False


class Check(NamedTuple):
    databank: Databank
    findings: list[Finding]
    fits: list[Fit]

    @property
    def passed(self) -> bool:
        return not any(finding.is_fault for finding in self.findings)

    def summary(self) -> list[Text]:
        title = _TITLE.format(name=self.databank.name, year=self.databank.base_year)
        warnings = [_WARNING.format(text=one) for one in self.databank.caveats if is_about_lacking_code(one)]
        verdict = [_PASSED_WITH_WARNING if warnings else _PASSED] if self.passed else []
        return [title, *(finding.text for finding in self.findings), *warnings, *verdict]

    def report(self) -> Report:
        rows = [_row(fit) for fit in self.fits]
        text: list[Text | Printout] = [*self.summary()]
        if rows:
            text += [_UNITS.format(year=self.databank.base_year), aligned(list(_HEADINGS.values()), rows)]
        return Report(text, list(_HEADINGS), rows)


def check_databank(databank: Databank) -> Check:
    _, model = modex_model(databank.trade)
    findings = list(_coverage(databank)) if databank.history else [_remark(_NO_HISTORY)]
    fits: list[Fit] = []
    try:
        order_blocks(model)
        findings.append(Finding(_DETERMINED.format(equations=len(model.equations), unknowns=len(model.endogenous))))
        if databank.history:
            fits = base_year_fits(model, databank)
            findings += _through_base_year(fits, databank.base_year)
    except (InputError, SolveError) as error:
        findings.append(_fault(_NOT_SOLVED.format(year=databank.base_year, cause=error.text)))
    return Check(databank, findings, fits)


def _coverage(databank: Databank) -> Iterator[Finding]:
    year = databank.base_year
    lacking = [series for series in OBSERVED_SERIES if not databank.levels(series)]
    if needed := [series for series in lacking if series not in _OPTIONAL]:
        yield _fault(_LACKING.format(year=year, series=name_series(needed)))
    else:
        yield Finding(_COMPLETE.format(year=year))
    if optional := [series for series in lacking if series in _OPTIONAL]:
        yield _remark(_LACKING.format(year=year, series=name_series(optional)))
    starts = {series: min(databank.history[series]) for series in OBSERVED_SERIES if series in databank.history}
    first, *later = sorted(set(starts.values()))
    if later:
        groups = [_FROM.format(series=name_series([s for s in starts if starts[s] == one]), year=one) for one in later]
        yield _remark(_LATE.format(first=first, series=joined(groups, "; ")))


def _through_base_year(fits: list[Fit], year: int) -> Iterator[Finding]:
    if largest := [f"{_name(fit)} {100 * fit.residual:z.2f}" for fit in fits if fit.residual is not None]:
        yield Finding(_LARGEST.format(year=year, fits=", ".join(largest[:_LARGEST_NAMED])))
    else:
        yield _remark(_NO_RESIDUALS.format(year=year))
    if any(fit.symbol == HELPER_PRICE for fit in fits):
        yield Finding(_HELPER.format(name=HELPER_PRICE))
    gaps = {
        _name(fit): abs(fit.simulated - fit.growth)
        for fit in fits
        if fit.simulated is not None and fit.growth is not None and fit.symbol != HELPER_PRICE
    }
    if missed := [name for name, gap in gaps.items() if not gap < _TOLERANCE]:
        yield _fault(_NOT_REPRODUCED.format(year=year, series=", ".join(missed)))
    elif gaps:
        yield Finding(_REPRODUCED.format(year=year, count=len(gaps)))


def _row(fit: Fit) -> Row:
    explained = None if fit.growth is None or fit.residual is None else fit.growth - fit.residual
    figures = (fit.growth, explained, fit.residual, fit.simulated)
    series = (HELPER_PRICE, NORWAY) if fit.symbol == HELPER_PRICE else parse_series(fit.symbol)
    return *series, *(None if figure is None else 100 * figure for figure in figures)


def _name(fit: Fit) -> str:
    return fit.symbol if fit.symbol == HELPER_PRICE else str(parse_series(fit.symbol))


def _fault(text: Text) -> Finding:
    return Finding(_FAULT.format(text=text), is_fault=True)


def _remark(text: Text) -> Finding:
    return Finding(_REMARK.format(text=text))
