"""The tables of `modex estimate`, and the record that a re-estimated databank keeps."""

from collections.abc import Iterable
from dataclasses import replace

from modex.core.databanks.builtin import COEFFICIENTS_OF_1981, builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.estimation.estimates import Estimate, Estimation, spectral_radius
from modex.core.estimation.regression import RHO_BOUND
from modex.core.model.coefficients import has_unusual_sign
from modex.core.model.series import OBSERVED_SERIES, name_series
from modex.core.numbers import span
from modex.core.tables.listing import Cell, Row
from modex.core.tables.page import BLANK
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Label, Text, joined

COLUMNS = ("name", "value", "std_error", "published")
WEAK_INSTRUMENTS_BELOW = 10  # the customary rule of thumb for the first stage's F

_TITLE = Text("Koeffisienter estimert på {name}", "Coefficients estimated on {name}")
_COEFFICIENTS = Text("Koeffisienter", "Coefficients")
_FIT = Text("Føyning", "Fit")
_FIT_HEADINGS = (
    Label("LIKNING", "Equation"),
    Label("PERIODE", "Sample"),
    Label("ÅR", "Years"),
    Label("RMSE", "RMSE"),
    Label("MED 1981", "With 1981"),
    Label("F", "F"),
    Label("MERKNAD", "Remark"),
)
_COEFFICIENT_HEADINGS = (
    Label("NAVN", "Name"),
    Label("ESTIMAT", "Estimate"),
    Label("STANDARDFEIL", "Std. error"),
    Label("1981", "1981"),
    Label("MERKNAD", "Remark"),
)
_FIT_KEY = Text(
    "RMSE er likningens feil i prosentpoeng, med estimatene og med verdiene fra 1981. F måler instrumentenes styrke.",
    "RMSE is the equation's error in points, with the estimates and with the 1981 values. F is the instruments' strength.",
)
_WRONG_SIGN = Text("feil fortegn", "wrong sign")
_HELD = Text("holdt fast; var {value:.3f}", "held; came out {value:.3f}")
_AT_BOUND = Text("på grensen", "at its bound")
_NO_RESIDUAL = Text("ingen restledd", "no residual")
_WEAK = Text("svake instrumenter", "weak instruments")

_ESTIMATED = Text("Koeffisientene er estimert på ", "The coefficients are estimated on ")
_METHOD = Text(
    "{opening}{name}, {years}, med totrinns minste kvadraters metode og AR(1)-restledd, {signs}.",
    "{opening}{name}, {years}, by two-stage least squares with AR(1) residuals, {signs}.",
)
_FREE_SIGNS = Text("med frie fortegn", "with signs left free")
_RESTRICTED_SIGNS = Text("med fortegnsrestriksjoner", "with signs restricted")
_HELD_AT_ZERO = Text("Feil fortegn, holdt på null: {names}.", "Wrong sign, held at zero: {names}.")
_SIGMA_HELD = Text(
    "SIGMA ble ikke større enn 0, slik modellen krever, og er holdt på verdien fra 1981.",
    "SIGMA did not come out above 0, as the model needs, and is held at its 1981 value.",
)
_WRONG_SIGNS = Text(
    "Feil fortegn: {names}. Med --restrict holdes de på null.", "Wrong sign: {names}. --restrict holds them at zero."
)
_TOO_SHORT = Text(
    "For få år med data, så verdiene fra 1981 står: likningene for {series}.",
    "Too few years of data, so the 1981 values stay: the equations for {series}.",
)
_NO_DATA = Text(
    "Ingen år har dataene som trengs, så verdiene fra 1981 står: likningene for {series}.",
    "No year has the data needed, so the 1981 values stay: the equations for {series}.",
)
_NO_HISTORY = Text("Databanken har ingen tall for {series}.", "The databank has no figures at all for {series}.")
_UNIDENTIFIED = Text(
    "Dataene kan ikke skille koeffisientene, så verdiene fra 1981 står: likningene for {series}.",
    "The data cannot tell the coefficients apart, so the 1981 values stay: the equations for {series}.",
)
_NEVER_ESTIMATED = Text(
    "Hjelpeprisens A1.NO, A2.NO og RO.NO, og ALFA0-3, er som i 1981.",
    "The helper price's A1.NO, A2.NO and RO.NO, and ALFA0-3, are as in 1981.",
)
_WEAK_IN = Text(
    "Svake instrumenter, så estimater og standardfeil er lite å stole på: likningene for {series}.",
    "Weak instruments, so estimates and standard errors are unreliable: the equations for {series}.",
)
_AT_BOUNDS = Text("På grensen {bound} i tallverdi: {names}.", "At the bound of {bound} in absolute value: {names}.")
_STABLE = Text(
    "Prisblokken er stabil: spektralradien til diag(A2) C er {radius:.2f}, mot {published:.2f} med verdiene fra 1981.",
    "The price block is stable: the spectral radius of diag(A2) C is {radius:.2f}, against {published:.2f} with the "
    "1981 values.",
)


def estimates_report(databank: Databank, estimation: Estimation) -> Report:
    published = builtin_databank().coefficients
    radii = {"radius": estimation.radius, "published": spectral_radius(published, databank.trade)}
    text: list[Text | Printout] = [
        *estimation_remarks(databank, estimation),
        _STABLE.format(**radii),
        *databank.caveats,
        BLANK,
        aligned(
            _COEFFICIENT_HEADINGS,
            [row for one in estimation.estimates for row in _coefficient_rows(one)],
            _COEFFICIENTS,
        ),
        BLANK,
        aligned(_FIT_HEADINGS, [_fit_row(one) for one in estimation.estimates], _FIT),
        BLANK,
        _FIT_KEY,
    ]
    errors = {name: error for one in estimation.estimates for name, error in one.std_errors.items()}
    rows: list[Row] = [(name, one, errors.get(name), published[name]) for name, one in estimation.coefficients.items()]
    return Report(text, COLUMNS, rows, _TITLE.format(name=databank.name))


def estimation_remarks(databank: Databank, estimation: Estimation) -> list[Text]:
    """The method, the sample, the restrictions, and all that a user of the estimates should be warned of."""
    estimates = estimation.estimates
    years = [year for one in estimates for year in one.years]
    signs = _RESTRICTED_SIGNS if estimation.restricted else _FREE_SIGNS
    remarks = [_METHOD.format(opening=_ESTIMATED, name=databank.name, years=span(min(years), max(years)), signs=signs)]

    held = [name for one in estimates for name in one.held]
    values = {name: value for one in estimates for name, value in one.values.items()}
    rhos = [one.equation.rho for one in estimates]
    remarks += _naming(_HELD_AT_ZERO, (name for name in held if name != "SIGMA"))
    remarks += [_SIGMA_HELD] if "SIGMA" in held else []
    remarks += _naming(_WRONG_SIGNS, (name for name, value in values.items() if has_unusual_sign(name, value)))
    remarks += _naming(_AT_BOUNDS, (name for name in rhos if abs(values[name]) == RHO_BOUND), bound=RHO_BOUND)
    for remark, series in (
        (_WEAK_IN, [one.equation.series for one in estimates if _is_weak(one)]),
        (_TOO_SHORT, [one for one in estimation.too_short if one not in estimation.without_data]),
        (_NO_DATA, estimation.without_data),
        (_NO_HISTORY, [one for one in OBSERVED_SERIES if estimation.without_data and one not in databank.history]),
        (_UNIDENTIFIED, estimation.unidentified),
    ):
        remarks += [remark.format(series=name_series(list(series)))] if series else []
    return [*remarks, _NEVER_ESTIMATED]


def reestimated_databank(databank: Databank, estimation: Estimation, name: str) -> Databank:
    """Its note on the coefficients takes the place of the old one, be that of 1981 or of an earlier estimation."""
    kept = (one for one in databank.notes if one != COEFFICIENTS_OF_1981 and not one.en.startswith(_ESTIMATED.en))
    record = joined(estimation_remarks(databank, estimation), " ")
    return replace(databank, name=name, coefficients=estimation.coefficients, notes=(*kept, record))


def _naming(remark: Text, names: Iterable[str], **others: object) -> list[Text]:
    listed = ", ".join(names)
    return [remark.format(names=listed, **others)] if listed else []


def _is_weak(estimate: Estimate) -> bool:
    """A coefficient that is held needs no instrument."""
    weak = estimate.first_stage_f is not None and estimate.first_stage_f < WEAK_INSTRUMENTS_BELOW
    return weak and estimate.equation.endogenous not in estimate.held


def _coefficient_rows(estimate: Estimate) -> list[tuple[Cell | Text, ...]]:
    published = builtin_databank().coefficients
    return [
        (name, value, estimate.std_errors.get(name), published[name], _flag(name, estimate))
        for name, value in estimate.values.items()
    ]


def _flag(name: str, estimate: Estimate) -> Text:
    if name in estimate.held:
        return _HELD.format(value=estimate.held[name])
    if name not in estimate.std_errors:
        return _AT_BOUND if estimate.values[name] else _NO_RESIDUAL
    return _WRONG_SIGN if has_unusual_sign(name, estimate.values[name]) else BLANK


def _fit_row(estimate: Estimate) -> tuple[Cell | Text, ...]:
    years = estimate.years
    fit = (estimate.rmse, estimate.published_rmse, estimate.first_stage_f)
    return (
        str(estimate.equation.series),
        span(years[0], years[-1]),
        len(years),
        *fit,
        _WEAK if _is_weak(estimate) else BLANK,
    )
