"""What a modeller reads from the form of the equations: which explains an unknown, and which is an identity."""

from collections.abc import Sequence
from itertools import chain

from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Number, Operation, Symbol, symbols_in
from modex.core.troll.solver.blocks import Block

_BOOKKEEPING_OPERATORS = ("+", "neg", "*", "/", "LOG")
_BOOKKEEPING_NUMBERS = (1, 100)


def own_equations(model: Model, blocks: Sequence[Block]) -> dict[str, int]:
    """The position of each unknown's own equation, for those that have one.

    It is the equation that determines the unknown alone. In a simultaneous block it is the only one that has the
    unknown first on its left side, or among several such, the one that is labelled with its name.
    """
    own = {}
    for block in blocks:
        if len(block.equations) == 1:
            own[block.unknowns[0]] = block.equations[0]
            continue
        candidates: dict[str | None, list[int]] = {}
        for position in block.equations:
            candidates.setdefault(_first_on_the_left(model, position), []).append(position)
        for unknown in block.unknowns:
            positions = candidates.get(unknown, [])
            if len(positions) > 1:
                positions = [position for position in positions if model.equations[position].label == unknown]
            if positions:
                own[unknown] = positions[0]
    return own


def is_identity(model: Model, position: int) -> bool:
    """A definition, or sums, products and ratios of variables, with no coefficient and no number but 1 and 100.

    An equation that looks ahead, such as interest parity, tells of behaviour even without a coefficient.
    """
    equation = model.equations[position]
    if equation.is_definition:
        return True
    waiting = [equation.left, equation.right]
    while waiting:
        match waiting.pop():
            case Number(value) if abs(value) in _BOOKKEEPING_NUMBERS or value == 0:
                continue
            case Symbol(name, lag) if name not in model.coefficients and lag >= 0:
                continue
            case Operation(operator, operands) if operator in _BOOKKEEPING_OPERATORS:
                waiting += operands
            case _:
                return False
    # X = 100 and X = X(-1) are rules for one variable, and keep no accounts.
    return len({symbol.name for symbol in model.symbols[position]}) > 1


def unknowns_with_leads(model: Model) -> list[str]:
    symbols = chain.from_iterable(model.symbols)
    return list(dict.fromkeys(name for name, lag in symbols if lag < 0 and name in model.endogenous))


def _first_on_the_left(model: Model, position: int) -> str | None:
    for name, lag in symbols_in(model.equations[position].left):
        if not lag and name in model.endogenous:
            return name
    return None
