"""What `model check` tells of a model. Each question has the parts that a reader sees, and records for programs."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np

from modex.core.reports.parts import Code, Heading, Paragraph, Record, Records, ShownPart, Table, TableRow
from modex.core.text import Bilingual, _, joined, verbatim
from modex.core.troll.language.model import Model, SymbolKind
from modex.core.troll.language.operators import Array
from modex.core.troll.language.printing import equation_text
from modex.core.troll.runs.periods import Period, name_periods
from modex.core.troll.runs.presentation import period_cell, period_headings
from modex.core.troll.runs.roles import unknowns_with_leads
from modex.core.troll.solver.blocks import Block, determined_unknowns

_ROUNDING = 1e-12  # as a share of the equation's largest term
_KIND_SENTENCES = {
    SymbolKind.ENDOGENOUS: _("{name} is endogenous."),
    SymbolKind.EXOGENOUS: _("{name} is exogenous."),
    SymbolKind.COEFFICIENT: _("{name} is a coefficient."),
}


def structure_parts(model: Model, blocks: Sequence[Block]) -> tuple[list[ShownPart], Records]:
    """Without blocks, the model is not determined, and the parts point to the likely causes."""
    exogenous = [name for name in model.variables if name not in model.endogenous]
    without_value = [name for name in model.used_names if name in model.coefficients and name not in model.values]
    counts = _(
        "Equations: {equations}. Unknowns: {unknowns}. Exogenous: {exogenous}. Coefficients: {coefficients}. "
        "Longest lag: {lag}.",
        equations=len(model.equations),
        unknowns=len(model.endogenous),
        exogenous=len(exogenous),
        coefficients=len(model.coefficients),
        lag=model.longest_lag,
    )
    if model.longest_lead:
        counts = joined([counts, _("Longest lead: {lead}.", lead=model.longest_lead)], " ")
    name_lists = [(_("Exogenous:"), exogenous), (_("Coefficients without a value:"), without_value)]
    if not blocks:
        name_lists += _likely_causes(model)
    parts: list[ShownPart] = [Paragraph(counts)]
    parts += [_name_list(title, names) for title, names in name_lists if names]
    if blocks:
        key = _("The blocks, in the order of solving. Each variable stands with the equation that determines it.")
        parts += [Paragraph(key), *_block_order(blocks)]
        if ahead := unknowns_with_leads(model):
            parts.append(_name_list(_("Unknowns with leads, which make all periods one system:"), ahead))

    rows: list[Record] = []
    for number, block in enumerate(blocks, 1):
        for position, unknown in zip(block.equations, block.unknowns, strict=True):
            rows.append((number, position + 1, model.equations[position].label, unknown))
    return parts, Records(("block", "equation", "label", "variable"), rows)


def lookup_parts(
    model: Model, blocks: Sequence[Block], names: Sequence[str], positions: Sequence[int]
) -> tuple[list[ShownPart], Records]:
    """Where each of the symbols is used, and what each of the equations says."""
    unknown_of = determined_unknowns(blocks)
    equations_with = _equations_by_symbol(model)
    parts: list[ShownPart] = []
    rows: list[Record] = []

    def add_equation(position: int, name: str | None = None, kind: str | None = None) -> None:
        equation = model.equations[position]
        text = equation_text(equation)
        parts.append(Code(verbatim(f"{model.equation_title(position)}: {text}")))
        rows.append((name, kind, position + 1, equation.label, unknown_of.get(position), text))

    for name in names:
        parts.append(_describe_symbol(model, name, equations_with[name], unknown_of))
        for position in equations_with[name]:
            add_equation(position, name, model.kind_of(name).value)
    if positions:
        parts.append(Heading(_("Equations")))
    for position in positions:
        add_equation(position)
    return parts, Records(("symbol", "kind", "equation", "label", "determines", "text"), rows)


def residual_parts(
    model: Model, residuals: Array, sizes: Array, periods: Sequence[Period], positions: Sequence[int]
) -> tuple[list[ShownPart], Records]:
    """The residuals and their equations' largest terms are (periods, positions). Readers get rounding errors as 0."""
    beyond_rounding = np.where(np.abs(residuals) <= _ROUNDING * sizes, 0.0, residuals)
    period_cells = [period_cell(period) for period in periods]
    table_rows = []
    rows: list[Record] = []
    for column, position in enumerate(positions):
        label = model.equations[position].label
        table_rows.append(TableRow(model.equation_title(position), _figures(beyond_rounding[:, column])))
        for period, figure in zip(period_cells, _figures(residuals[:, column]), strict=True):
            rows.append((position + 1, label, period, figure))

    key = _("The left side less the right side. At .., a value is missing or a term is undefined.")
    all_hold = bool((beyond_rounding == 0).all())
    headings = period_headings(periods)
    table = Table(_("Residuals"), _("Equation"), headings, table_rows, key, decimals=None, is_appendix=all_hold)
    parts: list[ShownPart] = [table]
    if all_hold:
        text = _("The equations hold in {periods}, with no residual beyond rounding.", periods=name_periods(periods))
        parts.insert(0, Paragraph(text))
    elif not np.isnan(residuals).all():
        row, column = divmod(int(np.nanargmax(np.abs(beyond_rounding))), len(positions))
        largest = _(
            "The largest residual is {residual:.6g}, in {equation} in {period}.",
            residual=beyond_rounding[row, column],
            equation=model.name_equations([positions[column]]),
            period=periods[row],
        )
        parts.insert(0, Paragraph(largest))
    return parts, Records(("equation", "label", "period", "residual"), rows, in_full=True)


def _figures(values: Array) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _likely_causes(model: Model) -> list[tuple[Bilingual, list[str]]]:
    unlagged = {name for name, lag in chain.from_iterable(model.symbols) if not lag}
    unused = model.endogenous.difference(model.used_names)
    only_lagged = model.endogenous - unused - unlagged
    with_leads = set(unknowns_with_leads(model))
    first_variables = [model.first_variable(position) for position in range(len(model.equations))]
    exogenous_first = [name for name in first_variables if name and name not in model.endogenous]
    return [
        (_("Unknowns that stand in no equation:"), sorted(unused)),
        (_("Unknowns that stand only with a lag:"), sorted(only_lagged - with_leads)),
        (_("Unknowns that have a lead, but never stand in the period itself:"), sorted(only_lagged & with_leads)),
        (_("Exogenous, though first in an equation:"), exogenous_first),
    ]


def _block_order(blocks: Sequence[Block]) -> list[Code]:
    """A simultaneous block has a list to itself, and a run of blocks of one equation each shares one."""
    runs: list[list[Block]] = []
    for block in blocks:
        if runs and not _is_simultaneous(block) and not _is_simultaneous(runs[-1][-1]):
            runs[-1].append(block)
        else:
            runs.append([block])

    lists = []
    number = 1
    for run in runs:
        pairs = [f"{name}:{position + 1}" for position, name in determined_unknowns(run).items()]
        if _is_simultaneous(run[0]):
            title = _("Block {number}, {size} simultaneous:", number=number, size=len(pairs))
        elif len(run) > 1:
            title = _("Blocks {numbers}, one by one:", numbers=f"{number}-{number + len(run) - 1}")
        else:
            title = _("Block {number}:", number=number)
        lists.append(_name_list(title, pairs))
        number += len(run)
    return lists


def _is_simultaneous(block: Block) -> bool:
    return len(block.equations) > 1


def _name_list(title: Bilingual, names: Sequence[str]) -> Code:
    return Code(joined([title, verbatim(" ".join(names))], " "))


def _equations_by_symbol(model: Model) -> dict[str, list[int]]:
    positions = defaultdict(list)
    for position, symbols in enumerate(model.symbols):
        for name in {symbol.name for symbol in symbols}:
            positions[name].append(position)
    return positions


def _describe_symbol(model: Model, name: str, positions: Sequence[int], unknown_of: Mapping[int, str]) -> Paragraph:
    facts = [_KIND_SENTENCES[model.kind_of(name)].format(name=name)]
    if name in model.values:
        facts.append(_("Its value is {value!r}.", value=model.values[name]))
    for position in positions:
        if unknown_of.get(position) == name:
            facts.append(_("It is determined by equation {number}.", number=position + 1))
    if not positions:
        facts.append(_("It stands in no equation."))
    return Paragraph(joined(facts, " "))
