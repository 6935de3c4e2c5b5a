"""The lines that say where a result's coefficients come from, and how far to trust them on its databank."""

from collections.abc import Mapping
from math import log

from modex.core.databanks.builtin import BUILTIN, COEFFICIENTS_OF_1981, builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.forecast.result import Result
from modex.core.model.coefficients import has_unusual_sign
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import PINNABLE, Series, name_series
from modex.core.text import Bilingual, _, joined, listed

_LARGE_GAP = 0.1  # between two levels, in logs

_NORWAYS = (Series("XEN", NORWAY), Series("PE", NORWAY))
_SLOPES = {
    **{Series("PE", code): (f"A1.{code}", f"A2.{code}") for code in CODES if code != NORWAY},
    **{Series("B", code): (f"D1.{code}", f"D2.{code}") for code in CODES},
    **dict(zip(_NORWAYS, [("SIGMA", "ETABEN"), ("ETAX", "ETAK", "ETAV")], strict=True)),
}


def origin_of_coefficients(result: Result) -> Bilingual | None:
    """Of those that are not changed. The built-in databank's name says it all."""
    databank, changes = result.databank, result.changed_coefficients
    if databank.name == BUILTIN or not (note := _note(databank)):
        return None
    if changes:
        note = Bilingual(
            note.no.replace(_("The coefficients are ").no, _("The others are ").no, 1),
            note.en.replace(_("The coefficients are ").en, _("The others are ").en, 1),
        )
    return joined([note, *_faults_of_estimates(databank, changes)], " ") if is_estimated(databank) else note


def is_estimated(databank: Databank) -> bool:
    return _note(databank) not in (None, COEFFICIENTS_OF_1981)


def fit_to_databank(result: Result) -> list[Bilingual]:
    """At most one line: on old coefficients in a new base year, and on outcomes in the databank that go unused."""
    databank, parts = result.databank, []
    are_mostly_kept = 2 * len(result.changed_coefficients) < len(result.coefficients)
    if COEFFICIENTS_OF_1981 in databank.notes and are_mostly_kept and databank.base_year > builtin_databank().base_year:
        parts.append(
            _(
                "The 1981 coefficients may not suit {year}{gap}. modex estimate fits new ones.",
                year=databank.base_year,
                gap=_largest_gap(result) or "",
            )
        )
    # AMECO gives neither of these, so they are the analyst's own.
    if unused := [series for series in _NORWAYS if _is_unused(result, series)]:
        parts.append(
            _(
                "Your figures for {series} after {year} are not used. "
                "To pin them, give their growth rows in an assumptions file.",
                series=name_series(unused),
                year=databank.base_year,
            )
        )
    return [joined(parts, " ")] if parts else []


def _note(databank: Databank) -> Bilingual | None:
    """Its first sentence. `databank show` has the rest."""
    for note in databank.notes:
        if note.en.startswith(_("The coefficients are ").en):
            return Bilingual(*(words.partition(". ")[0].removesuffix(".") + "." for words in (note.no, note.en)))
    return None


def _faults_of_estimates(databank: Databank, changes: Mapping[str, float]) -> list[Bilingual]:
    published = builtin_databank().coefficients
    unchanged = {name: value for name, value in databank.coefficients.items() if name not in changes}
    old = [one for one, names in _SLOPES.items() if all(databank.coefficients[n] == published[n] for n in names)]
    wrong = [name for name, value in unchanged.items() if value != published[name] and has_unusual_sign(name, value)]
    lines = [_("The equations for {series} are as in 1981.", series=name_series(old))] if old else []
    return lines + ([_("Wrong sign: {names}.", names=listed(wrong))] if wrong else [])


def _largest_gap(result: Result) -> Bilingual | None:
    databank, years, gaps = result.databank, result.forecast_years, []
    for series, ahead in databank.outlook.items():
        if series.variable in PINNABLE and series not in _NORWAYS and series in result.version.solved:
            base = databank.history[series][databank.base_year]
            for year, own in zip(years, result.figures.column(series, years).indices, strict=True):
                if year in ahead and own is not None and own > 0:
                    outlook = 100 * ahead[year] / base
                    gaps.append((abs(log(own / outlook)), series, year, own, outlook))
    if not gaps or max(gaps)[0] < _LARGE_GAP:
        return None
    __, series, year, own, outlook = max(gaps)
    return _(
        ": {series} is {own:.1f} in {year}, against {outlook:.1f} in the databank's outlook",
        series=series,
        year=year,
        own=own,
        outlook=outlook,
    )


def _is_unused(result: Result, series: Series) -> bool:
    pinned: Mapping[int, float] = result.assumptions.pins.get(series, {})
    return any(year <= result.horizon and year not in pinned for year in result.databank.outlook.get(series, ()))
