"""Writes equations as text that parses to the same values. DEL stands written out."""

import re

from modex.core.troll.language.operators import COMPARISONS, FUNCTIONS, UNRESERVED_FUNCTIONS
from modex.core.troll.language.syntax import Equation, Expression, Number, Operation, Symbol

# How tightly each form binds. It needs brackets where a tighter one is wanted.
_CHOICE, _OR, _AND, _COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _OPERAND = range(9)
_LONGEST_IN_MESSAGE = 100


def equation_text(equation: Equation) -> str:
    """Without its label."""
    is_choice = isinstance(equation.right, Operation) and equation.right.operator == "IF"
    right = _text(equation.right, _CHOICE if is_choice else _SUM)
    sign = "==" if equation.is_definition else "="
    return f"{_text(equation.left, _SUM)} {sign} {right}"


def expression_text(expression: Expression) -> str:
    return _text(expression, _CHOICE)


def abridge(text: str) -> str:
    """Short enough for a message."""
    return text if len(text) <= _LONGEST_IN_MESSAGE else f"{text[: _LONGEST_IN_MESSAGE - 4]} ..."


def _text(expression: Expression, wanted: int) -> str:
    text, binding = _text_and_binding(expression)
    return text if binding >= wanted else f"({text})"


def _text_and_binding(expression: Expression) -> tuple[str, int]:
    if isinstance(expression, Number):
        text = repr(float(expression.value)).removesuffix(".0")
        return text, _SIGNED if text.startswith("-") else _OPERAND
    if isinstance(expression, Symbol):
        return str(expression), _OPERAND
    operator, operands = expression
    if operator in FUNCTIONS:
        arguments = ", ".join([_text(operand, _CHOICE) for operand in operands])
        if operator in UNRESERVED_FUNCTIONS and re.fullmatch("0|-[0-9]+", arguments):
            arguments += ".0"  # or it would be read as a lag
        return f"{operator}({arguments})", _OPERAND
    if operator == "+":
        later_terms = [_signed_term(operand) for operand in operands[1:]]
        return _text(operands[0], _PRODUCT) + "".join(later_terms), _SUM
    if operator == "neg":
        return f"-{_text(operands[0], _POWER)}", _SIGNED
    if operator == "IF":
        condition, then, otherwise = operands
        return f"IF {_text(condition, _OR)} THEN {_text(then, _SUM)} ELSE {_text(otherwise, _SUM)}", _CHOICE
    left, right = operands
    if operator == "**":
        return f"{_text(left, _OPERAND)}**{_text(right, _POWER)}", _POWER
    if operator in ("*", "/"):
        return f"{_text(left, _PRODUCT)}{operator}{_text(right, _POWER)}", _PRODUCT
    if operator in COMPARISONS:
        return f"{_text(left, _SUM)} {operator} {_text(right, _SUM)}", _COMPARISON
    binding = _AND if operator == "AND" else _OR
    return f"{_text(left, binding)} {operator} {_text(right, binding + 1)}", binding


def _signed_term(term: Expression) -> str:
    if isinstance(term, Operation) and term.operator == "neg":
        return f" - {_text(term.operands[0], _PRODUCT)}"
    return f" + {_text(term, _PRODUCT)}"
