"""The new coefficients beside the old. The records are a file for `--coefficients`."""

from itertools import combinations
from pathlib import Path

from modex.core.msg4.consumption import Consumption
from modex.core.msg4.costs import RebasedNest
from modex.core.msg4.estimates import Estimates
from modex.core.msg4.notes import rebase_notes
from modex.core.msg4.rebasing import Rebased, nest_values
from modex.core.reports.charts import BarChart
from modex.core.reports.parts import Part, Records, Report, Table, TableCell, TableRow, plain_table
from modex.core.text import Bilingual, _, verbatim

_MOST_BARS = 24
_MOST_GOODS_ACROSS = 8  # in a terminal


def rebase_report(rebased: Rebased, estimates_path: Path, data_path: Path, year: int) -> Report:
    estimates = rebased.estimates
    title = _(
        "{estimates} brought to the base year {year}, on {data}",
        estimates=estimates_path.name,
        year=year,
        data=data_path.name,
    )
    parts: list[Part] = []
    if rebased.nests:
        parts.append(_coefficients_table(rebased))
    if any(one.nest.flexible for one in rebased.nests):
        parts += [_substitution_table(rebased.nests), _substitution_chart(rebased.nests)]
    if rebased.consumption:
        parts += _consumption_parts(estimates, rebased.consumption)
    return Report(title, [*parts, *rebase_notes(rebased), _records(rebased)])


def _coefficients_table(rebased: Rebased) -> Table:
    rows = []
    for one in rebased.nests:
        new_values = nest_values(one)
        old_values = rebased.estimates.values(list(new_values)).tolist()
        for (name, new), old in zip(new_values.items(), old_values, strict=True):
            rows.append((name, old, new))
    return plain_table(_("Cost functions"), [_("Coefficient"), _("Old"), _("New")], rows, decimals=4)


def _substitution_table(nests: list[RebasedNest]) -> Table:
    has_floor = any(one.floored_elasticities is not None for one in nests)
    rows = []
    for one in nests:
        for name, index in _pairs(one).items():
            old = None if one.old_elasticities is None else float(one.old_elasticities[index])
            cells: list[TableCell] = [name, old, float(one.elasticities[index])]
            if has_floor:
                cells.append("" if one.floored_elasticities is None else float(one.floored_elasticities[index]))
            rows.append(cells)
    headings = [_("Nest and inputs"), _("Old"), _("New")]
    if has_floor:
        headings.append(_("With the floor"))
    key = _("Shadow elasticities, at each base year's prices. Calibrating to the new year's inputs keeps them.")
    return plain_table(_("Elasticities of substitution"), headings, rows, key, decimals=3)


def _substitution_chart(nests: list[RebasedNest]) -> BarChart:
    bars = []
    for one in nests:
        elasticities = one.elasticities if one.floored_elasticities is None else one.floored_elasticities
        for name, index in _pairs(one).items():
            bars.append((verbatim(name), float(elasticities[index])))
    return _bar_chart(_("Elasticities of substitution"), bars)


def _pairs(rebased: RebasedNest) -> dict[str, tuple[int, int]]:
    """The name of each pair of flexible inputs, and its place among the elasticities."""
    nest = rebased.nest
    names = [nest.inputs[position] for position in nest.flexible]
    pairs = {}
    for row, column in combinations(range(len(names)), 2):
        pairs[f"{nest.name}: {names[row]}, {names[column]}"] = (row, column)
    return pairs


def _consumption_parts(estimates: Estimates, consumption: Consumption) -> list[Part]:
    goods = estimates.goods
    columns = [
        consumption.budget_shares,
        estimates.values(estimates.of_goods("XI")),
        consumption.expenditure_elasticities,
        consumption.price_elasticities.diagonal(),
    ]
    rows = zip(goods, *(column.tolist() for column in columns), strict=True)
    headings = [_("Good"), _("Budget share"), _("Old (XI)"), _("New (E)"), _("Own price")]
    key = _("XI and E are expenditure elasticities, and the last column is the elasticity to the good's own price.")
    names = [verbatim(good) for good in goods]
    price_rows = [TableRow(good, row) for good, row in zip(goods, consumption.price_elasticities.tolist(), strict=True)]
    price_table = Table(
        _("Price elasticities (KAPPA)"),
        _("Good"),
        names,
        price_rows,
        key=_("The per cent change in the row's good, when the price of the column's rises by 1 %."),
        decimals=3,
        is_appendix=len(goods) > _MOST_GOODS_ACROSS,
    )
    bars = list(zip(names, consumption.expenditure_elasticities.tolist(), strict=True))
    chart = _bar_chart(_("Expenditure elasticities"), bars)
    return [plain_table(_("Consumption"), headings, rows, key, decimals=3), price_table, chart]


def _bar_chart(title: Bilingual, bars: list[tuple[Bilingual, float]]) -> BarChart:
    unit = _("in the new base year")
    if len(bars) > _MOST_BARS:
        unit = _("the {count} largest, in the new base year", count=_MOST_BARS)
        bars = sorted(bars, key=lambda bar: -abs(bar[1]))[:_MOST_BARS]
    return BarChart(title, unit, bars)


def _records(rebased: Rebased) -> Records:
    """The estimates' names in their order and spelling, and then the added ones."""
    new_values = rebased.new_values()
    rows = []
    for name, old in rebased.estimates.coefficients.items():
        rows.append((old.name_cell.text, new_values.pop(name, old.value)))
    rows += new_values.items()
    return Records(("name", "value"), rows, is_input_file=True, in_full=True)
