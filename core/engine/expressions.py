"""Parses an expression."""

from modex.core.engine.operators import COMPARISONS, FUNCTIONS
from modex.core.engine.syntax import Expression, Number, Operation, Symbol
from modex.core.engine.tokens import Tokens, is_name, is_number


def parse_expression(tokens: Tokens) -> Expression:
    left = parse_sum(tokens)
    return Operation(tokens.take(), (left, parse_sum(tokens))) if tokens.next in COMPARISONS else left


def parse_sum(tokens: Tokens) -> Expression:
    terms = [_product(tokens)]
    while tokens.next in ("+", "-"):
        negated = tokens.take() == "-"
        term = _product(tokens)
        terms.append(Operation("neg", (term,)) if negated else term)
    return Operation("+", tuple(terms)) if len(terms) > 1 else terms[0]


def _product(tokens: Tokens) -> Expression:
    product = _factor(tokens)
    while tokens.next in ("*", "/"):
        product = Operation(tokens.take(), (product, _factor(tokens)))
    return product


def _factor(tokens: Tokens) -> Expression:
    if tokens.skip("-"):
        return Operation("neg", (_factor(tokens),))
    if tokens.skip("+"):
        return _factor(tokens)
    base = _operand(tokens)
    return Operation("**", (base, _factor(tokens))) if tokens.skip("**") else base


def _operand(tokens: Tokens) -> Expression:
    if tokens.skip("IF"):
        condition = parse_expression(tokens)
        tokens.expect("THEN")
        then = parse_expression(tokens)
        tokens.expect("ELSE")
        return Operation("IF", (condition, then, parse_expression(tokens)))
    if tokens.next in FUNCTIONS:
        return _call(tokens)
    if is_name(tokens.next):
        return Symbol(tokens.take(), _lag(tokens))
    if is_number(tokens.next):
        return Number(float(tokens.take()))
    if not tokens.skip("("):
        raise tokens.wanted("a number, a name or a bracket")
    inside = parse_expression(tokens)
    tokens.expect(")")
    return inside


def _call(tokens: Tokens) -> Expression:
    function = tokens.take()
    operands = []
    for position in range(FUNCTIONS[function]):
        tokens.expect("," if position else "(")
        operands.append(parse_expression(tokens))
    tokens.expect(")")
    return Operation(function, tuple(operands))


def _lag(tokens: Tokens) -> int:
    if not tokens.skip("("):
        return 0
    if not tokens.skip("-") or not (is_number(tokens.next) and tokens.next.isdigit()):
        raise tokens.wanted("a lag, as in X(-1)")
    lag = int(tokens.take())
    tokens.expect(")")
    return lag
