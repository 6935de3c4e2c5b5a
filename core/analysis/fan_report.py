"""A fan as a report."""

from collections.abc import Sequence

from modex.core.analysis.fans import PERCENTILES, Fan
from modex.core.analysis.innovations import Innovations
from modex.core.analysis.layout import by_interest, title_of
from modex.core.analysis.words import name_figures
from modex.core.forecast.notes import name_equations
from modex.core.forecast.result_report import background_of
from modex.core.model.figures import Value
from modex.core.model.series import Series, name_series
from modex.core.reports.charts import Band, Curve, YearChart
from modex.core.reports.parts import Level, Note, Part, Record, Records, Report, Table, TableRow, series_headings
from modex.core.text import Bilingual, _

COLUMNS = ("variable", "country", "year", *(f"p{percentile}" for percentile in PERCENTILES))

_FEW_DRAWS = 100  # below it, fewer than five draws lie beyond each outer percentile
_NO_SPREAD = 1e-9


def fan_report(name: str, fan: Fan) -> Report:
    """The table leaves out the assumed series that have no shock, and the charts other certain ones."""
    uncertain = [series for series in fan.percentiles if _has_spread(fan, series)]
    of_interest = {*fan.result.version.solved, *uncertain}
    in_table = [series for series in by_interest(fan.percentiles, fan.countries) if series in of_interest]

    parts: list[Part] = [_table(fan, in_table), Records(COLUMNS, _records(fan))]
    parts += [_chart(fan, series) for series in in_table if series in uncertain or series == in_table[0]]
    parts += _notes(fan)
    parts += background_of([(name, fan.result)])
    return Report(_("Fan around {name}", name=name), parts)


def _has_spread(fan: Fan, series: Series) -> bool:
    return any(in_year[-1] - in_year[0] > _NO_SPREAD for in_year in fan.percentiles[series])


def _paths(fan: Fan, series: Series) -> dict[int, Sequence[float]]:
    """Each percentile's growth, by forecast year."""
    return dict(zip(PERCENTILES, zip(*fan.percentiles[series], strict=True), strict=True))


def _table(fan: Fan, in_table: Sequence[Series]) -> Table:
    rows = []
    years = fan.result.forecast_years
    for series in in_table:
        forecast = fan.result.figures.column(series, years).growth
        rows.append(TableRow(_("without shocks"), forecast, codes=series, group=title_of(series)))
        for percentile, path in _paths(fan, series).items():
            rows.append(TableRow(_percentile_name(percentile), path, codes=series, group=title_of(series)))
    caption = _("Percentiles of growth, per cent")
    return Table(caption, None, years, rows, code_headings=series_headings())


def _percentile_name(percentile: int) -> Bilingual:
    return _("median") if percentile == 50 else _("{number}th percentile", number=percentile)


def _chart(fan: Fan, series: Series) -> YearChart:
    databank = fan.result.databank
    past_growth = fan.result.figures.column(series, databank.years_shown).growth
    history = dict(zip(databank.years_shown, past_growth, strict=True))
    points: dict[int, dict[int, Value]] = {}
    for percentile, path in _paths(fan, series).items():
        points[percentile] = {databank.base_year: past_growth[-1]}
        points[percentile].update(zip(fan.result.forecast_years, path, strict=True))

    curves = [Curve(_("history"), history, "history"), Curve(_("median"), points[50])]
    bands = []
    for low, high in ((5, 95), (25, 75)):
        bands.append(Band(_("{share} % of the draws", share=high - low), points[low], points[high]))
    return YearChart(title_of(series), _("growth in %"), databank.base_year, curves, bands)


def _records(fan: Fan) -> list[Record]:
    records: list[Record] = []
    for series, by_year in fan.percentiles.items():
        for year, percentiles in zip(fan.result.forecast_years, by_year, strict=True):
            records.append((*series, year, *percentiles))
    return records


def _notes(fan: Fan) -> list[Note]:
    """How it was drawn, and what it leaves out."""
    draws = _("1 draw") if fan.draws == 1 else _("{count} draws", count=fan.draws)
    remarks = [_("Percentiles of growth in per cent, from {draws} with seed {seed}.", draws=draws, seed=fan.seed)]
    if fan.sd:
        remarks.append(
            _("Normal shocks each year, with standard deviations in points: {shocks}.", shocks=name_figures(fan.sd))
        )
    if fan.innovations:
        remarks += _remarks_on_residuals(fan.innovations)
        remarks.append(_("The coefficients are taken as certain."))
    else:
        remarks.append(_("The coefficients and the residuals are taken as certain."))
    pins = fan.result.assumptions.pins_in(fan.result.forecast_years)
    if pins:
        remarks.append(_("Pinned years hold in every draw: {series}.", series=name_series(list(pins))))

    notes = [Note(Level.REMARK, remark) for remark in remarks]
    if fan.draws < _FEW_DRAWS:
        warning = _("With fewer than {few} draws the percentiles are mostly chance. Use 1000 or more.", few=_FEW_DRAWS)
        notes.append(Note(Level.WARNING, warning))
    return notes


def _remarks_on_residuals(past: Innovations) -> list[Bilingual]:
    remarks = [
        _(
            "Residuals are drawn as whole years of the databank's innovations in {first}-{last}.",
            first=past.years[0],
            last=past.years[-1],
        )
    ]
    shorter = [series.symbol for series, span in zip(past.series, past.spans, strict=True) if span < len(past.years)]
    if shorter:
        remarks.append(
            _(
                "With a shorter history, and drawing among their own years where a year is lacking: {series}.",
                series=name_equations(shorter),
            )
        )
    if past.lacking:
        lacking = name_equations([series.symbol for series in past.lacking])
        remarks.append(
            _(
                "The equations for {series} have no innovations, so the fan is too narrow for them and all that "
                "depends on them.",
                series=lacking,
            )
        )
    return remarks
