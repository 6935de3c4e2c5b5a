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
from modex.core.text import Bilingual, _, joined, verbatim

COLUMNS = ("name", "value", "std_error", "published")
WEAK_INSTRUMENTS_BELOW = 10  # the customary rule of thumb for the first stage's F

_FIT_HEADINGS = (
    _("Equation"),
    _("Sample"),
    _("Years"),
    verbatim("RMSE"),
    _("With 1981"),
    verbatim("F"),
    _("Remark"),
)
_COEFFICIENT_HEADINGS = (
    _("Name"),
    _("Estimate"),
    _("Std. error"),
    verbatim("1981"),
    _("Remark"),
)


def estimates_report(databank: Databank, estimation: Estimation) -> Report:
    published = builtin_databank().coefficients
    radii = {"radius": estimation.radius, "published": spectral_radius(published, databank.trade)}
    text: list[Bilingual | Printout] = [
        *estimation_remarks(databank, estimation),
        _(
            "The price block is stable: the spectral radius of diag(A2) C is {radius:.2f}, against {published:.2f} "
            "with the 1981 values.",
            **radii,
        ),
        *databank.caveats,
        BLANK,
        aligned(
            _COEFFICIENT_HEADINGS,
            [row for one in estimation.estimates for row in _coefficient_rows(one)],
            _("Coefficients"),
        ),
        BLANK,
        aligned(_FIT_HEADINGS, [_fit_row(one) for one in estimation.estimates], _("Fit")),
        BLANK,
        _(
            "RMSE is the equation's error in points, with the estimates and with the 1981 values. "
            "F is the instruments' strength."
        ),
    ]
    errors = {name: error for one in estimation.estimates for name, error in one.std_errors.items()}
    rows: list[Row] = [(name, one, errors.get(name), published[name]) for name, one in estimation.coefficients.items()]
    return Report(text, COLUMNS, rows, _("Coefficients estimated on {name}", name=databank.name))


def estimation_remarks(databank: Databank, estimation: Estimation) -> list[Bilingual]:
    """The method, the sample, the restrictions, and all that a user of the estimates should be warned of."""
    estimates = estimation.estimates
    years = [year for one in estimates for year in one.years]
    signs = _("with signs restricted") if estimation.restricted else _("with signs left free")
    remarks = [
        _(
            "{opening}{name}, {years}, by two-stage least squares with AR(1) residuals, {signs}.",
            opening=_("The coefficients are estimated on "),
            name=databank.name,
            years=span(min(years), max(years)),
            signs=signs,
        )
    ]

    held = [name for one in estimates for name in one.held]
    values = {name: value for one in estimates for name, value in one.values.items()}
    rhos = [one.equation.rho for one in estimates]
    remarks += _naming(_("Wrong sign, held at zero: {names}."), (name for name in held if name != "SIGMA"))
    remarks += (
        [_("SIGMA did not come out above 0, as the model needs, and is held at its 1981 value.")]
        if "SIGMA" in held
        else []
    )
    remarks += _naming(
        _("Wrong sign: {names}. --restrict holds them at zero."),
        (name for name, value in values.items() if has_unusual_sign(name, value)),
    )
    remarks += _naming(
        _("At the bound of {bound} in absolute value: {names}."),
        (name for name in rhos if abs(values[name]) == RHO_BOUND),
        bound=RHO_BOUND,
    )
    for remark, series in (
        (
            _("Weak instruments, so estimates and standard errors are unreliable: the equations for {series}."),
            [one.equation.series for one in estimates if _is_weak(one)],
        ),
        (
            _("Too few years of data, so the 1981 values stay: the equations for {series}."),
            [one for one in estimation.too_short if one not in estimation.without_data],
        ),
        (
            _("No year has the data needed, so the 1981 values stay: the equations for {series}."),
            estimation.without_data,
        ),
        (
            _("The databank has no figures at all for {series}."),
            [one for one in OBSERVED_SERIES if estimation.without_data and one not in databank.history],
        ),
        (
            _("The data cannot tell the coefficients apart, so the 1981 values stay: the equations for {series}."),
            estimation.unidentified,
        ),
    ):
        remarks += [remark.format(series=name_series(list(series)))] if series else []
    return [*remarks, _("The helper price's A1.NO, A2.NO and RO.NO, and ALFA0-3, are as in 1981.")]


def reestimated_databank(databank: Databank, estimation: Estimation, name: str) -> Databank:
    """Its note on the coefficients takes the place of the old one, be that of 1981 or of an earlier estimation."""
    kept = (
        one
        for one in databank.notes
        if one != COEFFICIENTS_OF_1981 and not one.en.startswith(_("The coefficients are estimated on ").en)
    )
    record = joined(estimation_remarks(databank, estimation), " ")
    return replace(databank, name=name, coefficients=estimation.coefficients, notes=(*kept, record))


def _naming(remark: Bilingual, names: Iterable[str], **others: object) -> list[Bilingual]:
    listed = ", ".join(names)
    return [remark.format(names=listed, **others)] if listed else []


def _is_weak(estimate: Estimate) -> bool:
    """A coefficient that is held needs no instrument."""
    weak = estimate.first_stage_f is not None and estimate.first_stage_f < WEAK_INSTRUMENTS_BELOW
    return weak and estimate.equation.endogenous not in estimate.held


def _coefficient_rows(estimate: Estimate) -> list[tuple[Cell | Bilingual, ...]]:
    published = builtin_databank().coefficients
    return [
        (name, value, estimate.std_errors.get(name), published[name], _flag(name, estimate))
        for name, value in estimate.values.items()
    ]


def _flag(name: str, estimate: Estimate) -> Bilingual:
    if name in estimate.held:
        return _("held; came out {value:.3f}", value=estimate.held[name])
    if name not in estimate.std_errors:
        return _("at its bound") if estimate.values[name] else _("no residual")
    return _("wrong sign") if has_unusual_sign(name, estimate.values[name]) else BLANK


def _fit_row(estimate: Estimate) -> tuple[Cell | Bilingual, ...]:
    years = estimate.years
    fit = (estimate.rmse, estimate.published_rmse, estimate.first_stage_f)
    return (
        str(estimate.equation.series),
        span(years[0], years[-1]),
        len(years),
        *fit,
        _("weak instruments") if _is_weak(estimate) else BLANK,
    )
