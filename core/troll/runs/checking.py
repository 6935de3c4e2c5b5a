"""`modex model check`: finds the symbols and equations that are asked for, and the residuals on the data."""

import re
from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError, ModexError
from modex.core.reports.parts import Report
from modex.core.text import Bilingual, _, joined, listed, quoted
from modex.core.troll.language.model import Model
from modex.core.troll.language.tokens import whole_number
from modex.core.troll.runs.check_report import lookup_parts, residual_parts, structure_parts
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.dynamics import require_coefficients
from modex.core.troll.runs.inputs import InputReader, require_span
from modex.core.troll.runs.observation import observed_residuals
from modex.core.troll.runs.periods import Period, periods_between
from modex.core.troll.solver.blocks import Block, order_blocks

_RANGE = re.compile(r"([0-9]+)-([0-9]+)")


class CheckedModel(NamedTuple):
    report: Report
    fault: ModexError | None  # where an equation or an unknown is left over. The report then helps to find out why


def check_model_file(
    model_path: Path,
    *,
    symbols: Sequence[str] = (),
    equations: Sequence[str] = (),
    coefficients_path: Path | None = None,
    data_path: Path | None = None,
    first: Period | None = None,
    last: Period | None = None,
) -> CheckedModel:
    """The structure, or else the symbols and equations that are asked for. With data, the residuals come first."""
    reader = InputReader()
    with reader.notes_in_errors():
        model = reader.read_model(model_path, coefficients_path)
        names = _find_symbols(model, symbols)
        positions = _find_equations(model, equations)
        blocks, fault = _try_to_order(model)
        if names or positions:
            answer, records = lookup_parts(model, blocks, names, positions)
        else:
            answer, records = structure_parts(model, blocks)

        if data_path:
            require_coefficients(model)
            data = reader.read_data(data_path, model).data
            absent = _variables_without_data(model, data)
            if absent:
                reader.warn(_("{file} has no figures for {names}.", file=data_path, names=listed(absent)))
            periods = _residual_periods(model, data, data_path, first, last)
            residuals = observed_residuals(model, data, periods[0], periods[-1])
            chosen = _choose_equations(model, names, positions)
            residual_answer, records = residual_parts(model, residuals[:, chosen], periods, chosen)
            answer = residual_answer + answer
    title = _("Check of {model}", model=model_path.name)
    return CheckedModel(Report(title, [*answer, records, *reader.notes]), fault)


def _try_to_order(model: Model) -> tuple[list[Block], ModexError | None]:
    try:
        return order_blocks(model), None
    except InputError as error:
        return [], ModexError(error.text)  # for a check this is a finding, and not bad input


def _find_symbols(model: Model, patterns: Sequence[str]) -> list[str]:
    """`*` stands for any letters, as in TROLL's `lksym olje*`."""
    declared = sorted(model.endogenous | model.coefficients)
    names = list(dict.fromkeys([*model.variables, *declared]))
    found = []
    for pattern in patterns:
        matches = [name for name in names if fnmatchcase(name, pattern.upper())]
        if not matches:
            sentences = [_("The model has no symbol {name}.", name=quoted(pattern))]
            if suggestion := _suggest(pattern, names):
                sentences.append(suggestion)
            raise InputError(joined(sentences, " "))
        found += matches
    return list(dict.fromkeys(found))


def _find_equations(model: Model, words: Sequence[str]) -> list[int]:
    """The positions of the equations with these labels, numbers, or ranges of numbers."""
    labels = {equation.label: position for position, equation in enumerate(model.equations) if equation.label}
    count = len(model.equations)
    found = []
    for word in words:
        if word.upper() in labels:
            found.append(labels[word.upper()])
        elif positions := _parse_range(word, count):
            found += positions
        else:
            advice = _suggest(word, labels) or _("Give a label, or a number or range within 1-{count}.", count=count)
            raise InputError(joined([_("The model has no equation {name}.", name=quoted(word)), advice], " "))
    return list(dict.fromkeys(found))


def _parse_range(word: str, count: int) -> range | None:
    """The positions of `3`, or of `3-7`."""
    ends = _RANGE.fullmatch(word)
    first = whole_number(ends[1] if ends else word)
    last = whole_number(ends[2] if ends else word)
    if first and last and first <= last <= count:
        return range(first - 1, last)
    return None


def _suggest(word: str, names: Iterable[str]) -> Bilingual | None:
    nearest = get_close_matches(word.upper(), list(names), n=1)
    return _("Did you mean {name}?", name=nearest[0]) if nearest else None


def _choose_equations(model: Model, names: Collection[str], positions: Collection[int]) -> list[int]:
    """Those at the positions, and those that hold the symbols. All, if neither is asked for."""
    if not names and not positions:
        return list(range(len(model.equations)))
    wanted = set(names)
    chosen = set(positions)
    for position, symbols in enumerate(model.symbols):
        if any(symbol.name in wanted for symbol in symbols):
            chosen.add(position)
    return sorted(chosen)


def _variables_without_data(model: Model, data: Dataset) -> list[str]:
    """A definition needs none."""
    defined = set()
    for position, equation in enumerate(model.equations):
        if equation.is_definition:
            defined.add(model.symbols[position][0].name)
    return [name for name in model.variables if name not in data.columns and name not in defined]


def _residual_periods(
    model: Model, data: Dataset, path: Path, first: Period | None, last: Period | None
) -> list[Period]:
    """By default, from the first period whose lags are in the data, to the data's last."""
    first = first or min(data.first.plus(model.longest_lag), last or data.last)
    last = last or max(first, data.last)
    require_span(first, last, data, path)
    if last < data.first or first > data.last:
        message = _("{file} runs from {first} to {last}. Give --from and --to within that.")
        raise InputError(message.format(file=path, first=data.first, last=data.last))
    return periods_between(first, last)
