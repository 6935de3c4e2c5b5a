"""What `model check` tells of a model: its counts, its blocks, its symbols and equations, and its residuals."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase
from itertools import groupby
from textwrap import wrap

import numpy as np

from modex.core.errors import InputError
from modex.core.tables.listing import Row
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, joined, quoted, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.tokens import whole_number
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.solution_report import as_printed, figure_cell, paged_table, period_cell
from modex.core.troll.solver.blocks import Block

_WIDTH = 100
_RANGE = re.compile(r"([0-9]+)-([0-9]+)")

_KINDS = {
    "endogenous": _("{name} is endogenous."),
    "exogenous": _("{name} is exogenous."),
    "coefficient": _("{name} is a coefficient."),
}
_BLANK = verbatim("")


def counts(model: Model) -> Bilingual:
    return _(
        "Equations: {equations}. Unknowns: {unknowns}. Exogenous: {exogenous}. Coefficients: {coefficients}. "
        "Longest lag: {lag}.",
        equations=len(model.equations),
        unknowns=len(model.endogenous),
        exogenous=len(model.variables.keys() - model.endogenous),
        coefficients=len(model.coefficients),
        lag=model.longest_lag,
    )


def structure_report(model: Model, blocks: Sequence[Block]) -> Report:
    """Without blocks, the model is not determined, and the text points to the likely causes."""
    used = dict.fromkeys(symbol.name for symbols in model.symbols for symbol in symbols)
    lists = {
        _("Exogenous:"): [name for name in model.variables if name not in model.endogenous],
        _("Coefficients without a value:"): [
            name for name in used if name in model.coefficients and name not in model.values
        ],
    }
    if not blocks:
        current = {symbol.name for symbols in model.symbols for symbol in symbols if not symbol.lag}
        firsts = (next((one for one in symbols if one.name in model.variables), None) for symbols in model.symbols)
        lists[_("Unknowns that stand in no equation:")] = sorted(model.endogenous - used.keys())
        lists[_("Unknowns that stand only with a lag:")] = sorted(model.endogenous.intersection(used) - current)
        lists[_("Exogenous, though first in an equation:")] = [
            one.name for one in firsts if one and one.name not in model.endogenous
        ]
    text: list[Bilingual | Printout] = [
        counts(model),
        *(_wrapped(title, names) for title, names in lists.items() if names),
    ]
    if blocks:
        text += [
            _BLANK,
            _("The blocks, in the order of solving. Each variable stands with the equation that determines it."),
            *_block_order(blocks),
        ]
    rows: list[Row] = [
        (number, place + 1, model.equations[place].label, unknown)
        for number, block in enumerate(blocks, 1)
        for place, unknown in zip(block.equations, block.unknowns, strict=True)
    ]
    return Report(text, ("block", "equation", "label", "variable"), rows)


def find_symbols(model: Model, pattern: str) -> list[str]:
    """`*` stands for any letters, as in TROLL's `lksym olje*`."""
    names = list(dict.fromkeys([*model.variables, *sorted(model.endogenous | model.coefficients)]))
    if found := [name for name in names if fnmatchcase(name, pattern.upper())]:
        return found
    raise InputError(f"The model has no symbol {quoted(pattern)}.{_nearest(pattern, names)}")


def find_equations(model: Model, word: str) -> list[int]:
    """The places of the equations with this label, number, or range of numbers."""
    labels = {equation.label: place for place, equation in enumerate(model.equations) if equation.label}
    if word.upper() in labels:
        return [labels[word.upper()]]
    first, last = map(whole_number, ends.groups() if (ends := _RANGE.fullmatch(word)) else (word, word))
    if first and last and first <= last <= len(model.equations):
        return list(range(first - 1, last))
    advice = _nearest(word, labels) or f" Give a label, or a number or range within 1-{len(model.equations)}."
    raise InputError(f"The model has no equation {quoted(word)}.{advice}")


def equations_among(model: Model, symbols: Collection[str], places: Collection[int]) -> list[int]:
    """The places, and those of the equations that hold the symbols. All, if neither is asked for."""
    names = set(symbols)
    holding = {place for place, held in enumerate(model.symbols) if any(symbol.name in names for symbol in held)}
    return sorted(holding.union(places)) if symbols or places else list(range(len(model.equations)))


def lookup_report(model: Model, blocks: Sequence[Block], symbols: Sequence[str], equations: Sequence[int]) -> Report:
    """Where each of the symbols is used, and what each of the equations says."""
    determines = {place: name for block in blocks for place, name in zip(block.equations, block.unknowns, strict=True)}
    places_of = defaultdict(list)
    for place, held in enumerate(model.symbols):
        for name in {symbol.name for symbol in held}:
            places_of[name].append(place)
    text: list[Bilingual | Printout] = []
    rows: list[Row] = []

    def show(places: Sequence[int], name: str | None = None, kind: str | None = None) -> None:
        for place in places:
            equation = model.equations[place]
            written = equation_text(equation)
            lines = wrap(
                f"{_title(model, place)}: {written}", _WIDTH, subsequent_indent=" " * 6, break_on_hyphens=False
            )
            text.append(as_printed(lines))
            rows.append((name, kind, place + 1, equation.label, determines.get(place), written))

    for name in symbols:
        kind = (
            "endogenous" if name in model.endogenous else "coefficient" if name in model.coefficients else "exogenous"
        )
        facts = [_KINDS[kind].format(name=name)]
        facts += [_("Its value is {value!r}.", value=model.values[name])] if name in model.values else []
        facts += [
            _("It is determined by equation {number}.", number=at + 1)
            for at in places_of[name]
            if determines.get(at) == name
        ]
        text += [_BLANK, joined(facts if places_of[name] else [*facts, _("It stands in no equation.")], " ")]
        show(places_of[name], name, kind)
    text += [_BLANK] if equations else []
    show(equations)
    return Report(text[1:], ("symbol", "kind", "equation", "label", "determines", "text"), rows)


def residuals_report(model: Model, residuals: Array, periods: Sequence[Period], places: Sequence[int]) -> Report:
    """The residuals are by period and equation. Those of the equations at the places are shown."""
    shown = residuals[:, places]
    text: list[Bilingual | Printout] = [
        _BLANK,
        _("Residuals: the left side less the right side. At .., a value is missing or a term is undefined."),
    ]
    if not np.isnan(shown).all():
        row, column = (int(at) for at in np.unravel_index(np.nanargmax(np.abs(shown)), shown.shape))
        equation = model.name_equations([places[column]])
        text.append(
            _(
                "The largest is {residual:.6g}, in {equation} in {period}.",
                residual=shown[row, column],
                equation=equation,
                period=periods[row],
            )
        )
    columns = {str(period): values for period, values in zip(periods, shown.tolist(), strict=True)}
    text.append(paged_table("", [_title(model, place) for place in places], columns, form="z.6g"))
    rows: list[Row] = [
        (place + 1, model.equations[place].label, period_cell(period), figure_cell(value))
        for place, values in zip(places, shown.T.tolist(), strict=True)
        for period, value in zip(periods, values, strict=True)
    ]
    return Report(text, ("equation", "label", "period", "residual"), rows)


def _block_order(blocks: Sequence[Block]) -> Iterable[Printout]:
    """A run of blocks of one equation each shares a paragraph."""
    numbered = enumerate(blocks, 1)
    for is_simultaneous, group in groupby(numbered, key=lambda pair: len(pair[1].equations) > 1 and pair[0]):
        numbers, run = zip(*group, strict=True)
        names = [f"{name}:{at + 1}" for block in run for at, name in zip(block.equations, block.unknowns, strict=True)]
        span = f"{numbers[0]}-{numbers[-1]}" if len(numbers) > 1 else numbers[0]
        title = (
            _("{blocks}, {size} simultaneous:")
            if is_simultaneous
            else _("{blocks}, one by one:")
            if len(run) > 1
            else verbatim("{blocks}:")
        )
        yield _wrapped(title.format(blocks=span, size=len(names)), names)


def _wrapped(title: Bilingual, words: list[str]) -> Printout:
    no, en = (tuple(wrap(" ".join([start, *words]), _WIDTH, subsequent_indent="  ")) for start in (title.no, title.en))
    return Printout(no, en, en)


def _title(model: Model, place: int) -> str:
    label = model.equations[place].label
    return f"{place + 1} ({label})" if label else str(place + 1)


def _nearest(word: str, names: Iterable[str]) -> str:
    return "".join(f" Did you mean {name}?" for name in get_close_matches(word.upper(), list(names), n=1))
