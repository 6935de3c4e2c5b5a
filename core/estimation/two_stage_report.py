"""The report of `modex estimate` for the equations of 1981."""

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance_notes import estimation_notes
from modex.core.estimation.two_stage import Estimate, Estimation, spectral_radius
from modex.core.forecast.notes import databank_notes
from modex.core.model.coefficients import has_unusual_sign
from modex.core.model.editions import FIRST_EDITION
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note, Record, Records, Report, Table, TableCell, plain_table
from modex.core.text import Bilingual, _, verbatim

_COLUMNS = ("name", "value", "std_error", "published")


def two_stage_report(databank: Databank, estimation: Estimation) -> Report:
    record = estimation.record(databank)
    published = builtin_databank().coefficients
    rows: list[Record] = []
    for name, value in estimation.coefficients.items():
        rows.append((name, value, record.std_errors.get(name), published[name]))
    stability = _(
        "The price block is stable: the spectral radius of diag(A2) C is {radius:.2f}, against {published:.2f} "
        "with the 1981 values.",
        radius=estimation.radius,
        published=spectral_radius(published, databank.trade),
    )
    return Report(
        _("Coefficients estimated on {name}", name=databank.name),
        [
            _coefficient_table(estimation),
            _fit_table(estimation),
            Records(_COLUMNS, rows),
            *estimation_notes(record),
            Note(Level.BASIS, stability),
            *databank_notes(databank),
        ],
    )


def _coefficient_table(estimation: Estimation) -> Table:
    published = builtin_databank().coefficients
    headings = (_("Name"), _("Estimate"), _("Std. error"), verbatim("1981"), _("Remark"))
    rows: list[tuple[TableCell, ...]] = []
    for estimate in estimation.estimates:
        for name, value in estimate.values.items():
            rows.append((name, value, estimate.std_errors.get(name), published[name], _remark_on(name, estimate)))
    return plain_table(_("Coefficients"), headings, rows)


def _remark_on(name: str, estimate: Estimate) -> Bilingual | str:
    value = estimate.values[name]
    if name in estimate.held:
        return _("held; came out {value:.3f}", value=estimate.held[name])
    if name not in estimate.std_errors:
        return _("at its bound") if value else _("no residual")
    return _("wrong sign") if has_unusual_sign(name, value, FIRST_EDITION) else ""


def _fit_table(estimation: Estimation) -> Table:
    headings = (_("Equation"), _("Sample"), _("Years"), verbatim("RMSE"), _("With 1981"), verbatim("F"), _("Remark"))
    key = _(
        "RMSE is the equation's error in points, with the estimates and with the 1981 values. "
        "F is the instruments' strength."
    )
    return plain_table(_("Fit"), headings, map(_fit_row, estimation.estimates), key)


def _fit_row(estimate: Estimate) -> tuple[TableCell, ...]:
    return (
        str(estimate.equation.series),
        span(estimate.years[0], estimate.years[-1]),
        len(estimate.years),
        estimate.rmse,
        estimate.published_rmse,
        estimate.first_stage_f,
        _("weak instruments") if estimate.has_weak_instruments else "",
    )
