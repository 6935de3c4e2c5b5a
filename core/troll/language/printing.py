"""Writes equations as text that parses to the same values. DEL stands written out."""

from modex.core.troll.language.operators import COMPARISONS, FUNCTIONS
from modex.core.troll.language.syntax import Equation, Expression, Number, Operation, Symbol

# How tightly each form binds. It needs brackets where a tighter one is wanted.
_CHOICE, _OR, _AND, _COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _OPERAND = range(9)
_BINDING = {"OR": _OR, "AND": _AND, **dict.fromkeys(COMPARISONS, _COMPARISON), "*": _PRODUCT, "/": _PRODUCT}
_LONGEST_IN_MESSAGE = 100


def equation_text(equation: Equation) -> str:
    """Without its label."""
    is_choice = isinstance(equation.right, Operation) and equation.right.operator == "IF"
    right = _text(equation.right, _CHOICE if is_choice else _SUM)
    return f"{_text(equation.left, _SUM)} {'==' if equation.is_definition else '='} {right}"


def expression_text(expression: Expression) -> str:
    return _text(expression, _CHOICE)


def abridged(text: str) -> str:
    """Short enough for a message."""
    return text if len(text) <= _LONGEST_IN_MESSAGE else f"{text[: _LONGEST_IN_MESSAGE - 4]} ..."


def _text(expression: Expression, wanted: int) -> str:
    text, binding = _written(expression)
    return text if binding >= wanted else f"({text})"


def _written(expression: Expression) -> tuple[str, int]:
    if isinstance(expression, Number):
        text = repr(float(expression.value)).removesuffix(".0")
        return text, _SIGNED if text.startswith("-") else _OPERAND
    if isinstance(expression, Symbol):
        return str(expression), _OPERAND
    operator, operands = expression
    if operator in FUNCTIONS:
        return f"{operator}({', '.join([_text(operand, _CHOICE) for operand in operands])})", _OPERAND
    if operator == "+":
        return _text(operands[0], _PRODUCT) + "".join([_term(operand) for operand in operands[1:]]), _SUM
    if operator == "neg":
        return f"-{_text(operands[0], _POWER)}", _SIGNED
    if operator == "**":
        return f"{_text(operands[0], _OPERAND)}**{_text(operands[1], _POWER)}", _POWER
    if operator == "IF":
        condition, then, otherwise = operands
        return f"IF {_text(condition, _OR)} THEN {_text(then, _SUM)} ELSE {_text(otherwise, _SUM)}", _CHOICE
    binding = _BINDING[operator]
    left = _text(operands[0], _SUM if binding == _COMPARISON else binding)
    sign = operator if binding == _PRODUCT else f" {operator} "
    return f"{left}{sign}{_text(operands[1], _POWER if binding == _PRODUCT else binding + 1)}", binding


def _term(term: Expression) -> str:
    if isinstance(term, Operation) and term.operator == "neg":
        return f" - {_text(term.operands[0], _PRODUCT)}"
    return f" + {_text(term, _PRODUCT)}"
