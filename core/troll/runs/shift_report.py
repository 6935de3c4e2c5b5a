"""`modex model shift`: from the files to the report of the deviations."""

import math
from collections.abc import Sequence
from dataclasses import replace

from modex.core.reports.charts import Curve, YearChart
from modex.core.reports.parts import Level, Note, Part, Records, Report, Table, TableRow
from modex.core.text import Bilingual, _, listed
from modex.core.troll.language.model import Model
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.deviations import COLUMNS, Deviations, deviations_of
from modex.core.troll.runs.inputs import InputReader, file_names
from modex.core.troll.runs.levels import find_levels
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.presentation import (
    SHOWN_BY_DEFAULT,
    Outcome,
    chart_points,
    charted,
    figure_rows,
    marked_as_partial,
    period_chart,
    period_headings,
    raise_if_nothing_to_show,
)
from modex.core.troll.runs.request import Request, Shock, View
from modex.core.troll.runs.selection import find_variables, split_names
from modex.core.troll.runs.shifting import shift_run

_LEAST_DECIMALS = 2
_MOST_DECIMALS = 6


def shift_model_files(request: Request, first: Period, last: Period, shock: Shock, view: View) -> Outcome:
    reader = InputReader(request)
    with reader.notes_in_errors():
        model = reader.read_model()
        patterns = split_names(view.show)
        shown = find_variables(model, [pattern.removesuffix("%") or pattern for pattern in patterns])
        marked = find_variables(model, [pattern.removesuffix("%") for pattern in patterns if pattern.endswith("%")])
        run = reader.read_run(model, reader.read_data(model), first, last)
        shift = shift_run(run, shock)
        last_solved = shift.reference.last
        raise_if_nothing_to_show(shift.failure, view.annual, shift.reference.first, last_solved)

    deviations, annual_notes = deviations_of(shift, view.annual)
    basis = _(
        "{model} solved from {first} to {last}, on {data}. The reference passes through the unknowns' data where "
        "there are any, and the alternative keeps its residuals.",
        model=file_names(request.models),
        first=first,
        last=last_solved,
        data=file_names(request.data),
    )
    figures = _figures(model, shift.reference, deviations, shown, {*marked, *shift.changed_in_per_cent})
    parts = [*figures, *shift.notes, Note(Level.BASIS, basis), *reader.notes, *annual_notes]
    report = Report(_title(shock), parts)
    return Outcome(marked_as_partial(report, last_solved) if shift.failure else report, shift.failure)


def _title(shock: Shock) -> Bilingual:
    changes = [text.strip() for text in shock.changes]
    add_factors = [text.strip() for text in shock.add_factors]
    if not add_factors:
        return _("{changes} against the reference", changes=listed(changes))
    if not changes:
        return _("Add-factor {add_factors} against the reference", add_factors=listed(add_factors))
    message = _("{changes} and add-factor {add_factors} against the reference")
    return message.format(changes=listed(changes), add_factors=listed(add_factors))


def _figures(
    model: Model, reference: Dataset, deviations: Deviations, shown: Sequence[str], in_per_cent: set[str]
) -> list[Part]:
    """Unless the variables are chosen, programs get them all, and readers those that move most.

    Levels are told from rates by the reference as it was solved, since four quarters of a rate add up to much.
    """
    parts: list[Part] = []
    moving = deviations.moving()
    if model.endogenous.isdisjoint(moving):
        parts.append(Note(Level.WARNING, _("The shift moves no unknown in these periods.")))
    if not shown and len(moving) > SHOWN_BY_DEFAULT:
        message = _("{count} variables move. Tables and charts have the ten that move most; choose with --show.")
        parts.append(Note(Level.BASIS, message.format(count=len(moving))))
    moving_most = set(moving[:SHOWN_BY_DEFAULT])
    in_order = [name for name in model.variables if name in moving_most]
    for_readers = deviations.of(shown or in_order or list(model.variables)[:SHOWN_BY_DEFAULT])
    for_programs = for_readers if shown else deviations

    names, chart_notes = charted(for_readers.reference.names)
    levels = in_per_cent | find_levels(model, reference, for_readers.reference.names)
    parts += _tables(for_readers, levels)
    parts += [_chart(for_readers, name, in_per_cent=name in levels) for name in names]
    return [*parts, *chart_notes, Records(COLUMNS, for_programs.records(), in_full=True)]


def _tables(deviations: Deviations, levels: set[str]) -> list[Table]:
    reference = deviations.reference
    tables = [_table(_("Difference, in the series' unit"), deviations.difference)]
    if names := [name for name in reference.names if name in levels]:
        tables.insert(0, _table(_("Deviation in per cent"), deviations.of(names).percent))
    if others := [name for name in reference.names if name not in levels]:
        key = _(
            "Taken for rates or balances, and given only as a difference: {names}.\nFor per cent, use --show {name}%",
            names=listed(others),
            name=others[0],
        )
        tables[0] = replace(tables[0], key=key)
    tables.append(replace(_table(_("Reference"), reference), is_appendix=True))
    tables.append(replace(_table(_("Alternative"), deviations.alternative), is_appendix=True))
    return tables


def _table(caption: Bilingual, data: Dataset) -> Table:
    by_name = zip(*figure_rows(data), strict=True)
    rows = [TableRow(name, figures) for name, figures in zip(data.names, by_name, strict=True)]
    return Table(caption, None, period_headings(data.periods), rows, decimals=_decimals(data))


def _decimals(data: Dataset) -> int:
    """Enough for the largest figure of each row to show."""
    visible = data.largest[data.largest >= 10**-_MOST_DECIMALS]
    if not visible.size:
        return _LEAST_DECIMALS
    return max(-math.floor(math.log10(visible.min())), _LEAST_DECIMALS)


def _chart(deviations: Deviations, name: str, *, in_per_cent: bool) -> YearChart:
    first = deviations.reference.first
    unit = _("deviation from the reference in per cent") if in_per_cent else _("difference from the reference")
    points = chart_points(deviations.percent if in_per_cent else deviations.difference, name)
    curve = Curve(_("Alternative"), {first.serial - 1: 0.0, **points})
    return period_chart(name, unit, first, [curve])
