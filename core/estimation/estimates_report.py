"""The report of `modex estimate`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance_notes import estimation_notes
from modex.core.estimation.pooled import HELPERS, PooledEstimation
from modex.core.forecast.notes import databank_notes
from modex.core.model.countries import CODES
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note, Record, Records, Report, Table, TableCell, plain_table
from modex.core.text import Bilingual, _, verbatim

if TYPE_CHECKING:
    from modex.core.estimation.two_stage import Estimation

_NORWAYS_DEMAND = {
    "ETABEN": _("The market"),
    "SIGMA": _("The relative price"),
    "RONE": _("Last year's residual"),
}
_NORWAYS_PRICE = {
    "ETAV": _("Own costs"),
    "ETAW": _("Competitors' prices"),
    "ETAO": _("The price of oil and gas"),
    "ETA0": _("Drift a year"),
    "ETAX": _("Export volume"),
    "ETAK": _("Capacity"),
    "RONP": _("Last year's residual"),
}
_FAMILIES = {
    "A1": _("Export prices: own costs"),
    "A2": _("Export prices: competitors' prices"),
    "A3": _("Export prices: the price of oil and gas"),
    "A0": _("Export prices: drift a year"),
    "RO": _("Export prices: last year's residual"),
    "D1": _("Imports: GDP"),
    "D2": _("Imports: the relative price"),
    "ROB": _("Imports: last year's residual"),
}
_DECIMALS = 3  # a drift of 0.5 % is 0.005


def estimates_report(databank: Databank, estimation: "Estimation | PooledEstimation") -> Report:
    if isinstance(estimation, PooledEstimation):
        return _pooled_report(databank, estimation)
    from modex.core.estimation.two_stage_report import two_stage_report  # statsmodels is slow to import

    return two_stage_report(databank, estimation)


def _pooled_report(databank: Databank, estimation: PooledEstimation) -> Report:
    tables = [
        _norways_table(_("Norway's export volume"), _NORWAYS_DEMAND, estimation),
        _norways_table(_("Norway's export price"), _NORWAYS_PRICE, estimation),
    ]
    for family, caption in _FAMILIES.items():
        tables.append(_family_table(caption, family, estimation))
    rows = [_record(name, estimation) for name in estimation.coefficients]
    return Report(
        _("Coefficients estimated on {name}", name=databank.name),
        [
            *tables,
            _fit_table(estimation),
            Records(("name", "value", "std_error", "published"), rows),
            *estimation_notes(estimation.record(databank)),
            *_method_notes(estimation),
            *databank_notes(databank),
        ],
    )


def _record(name: str, estimation: PooledEstimation) -> Record:
    published = builtin_databank().coefficients
    return name, estimation.coefficients[name], estimation.std_errors.get(name), published.get(name)


def _headings() -> Sequence[Bilingual]:
    return _("Name"), _("Estimate"), _("Std. error"), verbatim("1981")


def _norways_table(caption: Bilingual, meanings: dict[str, Bilingual], estimation: PooledEstimation) -> Table:
    rows = [(*_record(name, estimation), meaning) for name, meaning in meanings.items()]
    return plain_table(caption, (*_headings(), _("Response to")), rows, decimals=_DECIMALS)


def _family_table(caption: Bilingual, family: str, estimation: PooledEstimation) -> Table:
    names = [f"{family}.{code}" for code in CODES]
    rows = [_record(name, estimation) for name in names if name not in HELPERS]
    return plain_table(caption, _headings(), rows, decimals=_DECIMALS)


def _fit_table(estimation: PooledEstimation) -> Table:
    rows: list[tuple[TableCell, ...]] = []
    for fit in estimation.fits:
        sample = span(fit.years[0], fit.years[-1]) if fit.years else ""
        rows.append((str(fit.series), sample, len(fit.years), fit.rmse))
    headings = (_("Equation"), _("Sample"), _("Years"), verbatim("RMSE"))
    return plain_table(_("Fit"), headings, rows, _("RMSE is the equation's error in points of one year's growth."))


def _method_notes(estimation: PooledEstimation) -> list[Note]:
    notes = []
    if not estimation.with_capacity:
        notes.append(Note(Level.REMARK, _("ETAX and ETAK are 0, since there is too little history of KAP or none.")))
    by_construction = _(
        "Signs and sums of 1 hold by construction. So an elasticity within about two standard errors of 0 owes its "
        "sign to theory, not to the data."
    )
    helper = _("The helper price has Norway's own drift, elasticities and autocorrelation.")
    return [*notes, Note(Level.REMARK, by_construction), Note(Level.BASIS, helper)]
