"""Parses expressions by recursive descent: a method for each form, from the loosest binding to the tightest."""

import math
import sys
from collections.abc import Callable
from functools import partial

from modex.core.text import _, quoted
from modex.core.troll.language.operators import COMPARISONS, FUNCTIONS, OPERATORS, RESERVED_FUNCTIONS
from modex.core.troll.language.source import Place
from modex.core.troll.language.syntax import DEL, Expression, Number, Operation, Symbol
from modex.core.troll.language.tokens import MACRO_WORDS, MACROS_UNSUPPORTED, Tokens, is_name, is_number, whole_number

MOST_NESTING = 200
MOST_NESTED_DIFFERENCES = 6  # each doubles the terms within it
LONGEST_LAG = 1000
RESERVED = frozenset((*RESERVED_FUNCTIONS, DEL, "IF", "THEN", "ELSE", "NOT"))

_COMPARISONS = {sign: sign for sign in COMPARISONS} | {
    "LT": "<",
    "LE": "<=",
    "GT": ">",
    "GE": ">=",
    "EQ": "==",
    "NE": "<>",
}
_LONGEST_RUN = 8  # of factors that are taken strictly from the left
_CALLS_A_LEVEL = 100  # a level of nesting can add some 30 levels to a tree, and a walk takes up to three calls for each

RESERVED_WORD = _("{name} is a word of the language, and cannot name anything")


def parse_expression(tokens: Tokens) -> Expression:
    """An expression outside a model, and so without marks and DEL."""

    def refuse_mark(__: str) -> None:
        raise tokens.fault(_("a mark cannot stand here"))

    return ExpressionParser(tokens, refuse_mark).condition()


class ExpressionParser:
    """`read_mark` is called with a name when a mark, such as 'N, comes next."""

    def __init__(self, tokens: Tokens, read_mark: Callable[[str], None]) -> None:
        self.leaves: dict[str, Symbol | Number] = {}  # every name and number so far, each made only once
        self.first_lagged: dict[str, Place] = {}  # a name -> where it first has a lag
        self.has_differences = False
        self._tokens = tokens
        self._read_mark = read_mark
        self._depth = 0
        self._deepest_with_room = 5  # the nesting that Python's limit on recursion allows for
        self._open_differences = 0

    def condition(self) -> Expression:
        """A sum, or comparisons of sums."""
        first = self._comparison()
        if self._tokens.next not in ("AND", "OR"):
            return first
        alternatives = [[first]]
        while self._tokens.next in ("AND", "OR"):
            if self._tokens.take() == "OR":
                alternatives.append([])
            alternatives[-1].append(self._comparison())
        conjunctions = [_join_pairwise("AND", parts) for parts in alternatives]
        return _join_pairwise("OR", conjunctions)

    def sum(self) -> Expression:
        tokens = self._tokens
        first = self._product()
        if tokens.next not in ("+", "-"):
            return first
        terms = [first]
        while tokens.next in ("+", "-"):
            sign = tokens.take()
            term = self._product()
            terms.append(term if sign == "+" else Operation("neg", (term,)))
        return Operation("+", tuple(terms))

    def number(self) -> float:
        tokens = self._tokens
        if not is_number(tokens.next):
            raise tokens.wanted(_("a number"))
        if not math.isfinite(float(tokens.next)):
            raise tokens.fault(_("{number} is too large to calculate with", number=quoted(tokens.next)))
        return float(tokens.take())

    def _comparison(self) -> Expression:
        tokens = self._tokens
        if tokens.next == "NOT" and tokens.after_next not in ("=", "=="):
            return Operation("==", (self._nested(self._comparison), Number(0.0)))
        left = self.sum()
        if tokens.next not in _COMPARISONS:
            return left
        operator = _COMPARISONS[tokens.take()]
        return Operation(operator, (left, self.sum()))

    def _product(self) -> Expression:
        tokens = self._tokens
        first = self._factor()
        if tokens.next not in ("*", "/"):
            return first
        factors = [("*", first)]
        while tokens.next in ("*", "/"):
            factors.append((tokens.take(), self._factor()))
        return _multiply(factors)

    def _factor(self) -> Expression:
        tokens = self._tokens
        base: Expression | None = self.leaves.get(tokens.next)
        if base is not None and not tokens.after_next.startswith(("(", "'")):  # most of a large model
            tokens.take()
        elif tokens.next in ("-", "+"):
            return self._signed_factor()
        else:
            base = self._operand()
        if tokens.next not in ("**", "^"):
            return base
        exponent = self._nested(self._factor)
        return Operation("**", (base, exponent))

    def _signed_factor(self) -> Expression:
        tokens = self._tokens
        is_negative = False
        while tokens.next in ("-", "+"):
            if tokens.take() == "-":
                is_negative = not is_negative
        factor = self._factor()
        return Operation("neg", (factor,)) if is_negative else factor

    def _operand(self) -> Expression:
        tokens = self._tokens
        token = tokens.next
        if token == "(":
            inside = self._nested(self.condition)
            tokens.expect(")")
            return inside
        if token in RESERVED or (token in FUNCTIONS and self._is_call()):
            return self._construct()
        if is_name(token):
            return self._symbol()
        if not is_number(token):
            raise tokens.wanted(_("a number, a name or a bracket"))
        number = Number(self.number())
        self.leaves[token] = number
        return number

    def _is_call(self) -> bool:
        """Whether a name that may be either is a function. It is a variable in ROUND(-1), ROUND(0) and ROUND(+1)."""
        tokens = self._tokens
        bracket, first, second, third = tokens.words[tokens.position + 1 : tokens.position + 5]
        if first in ("-", "+"):
            return bracket == "(" and (whole_number(second) is None or third != ")")
        return bracket == "(" and (whole_number(first) != 0 or second != ")")

    def _nested(self, read: Callable[[], Expression]) -> Expression:
        """Take the token that opens a level, and read what is within."""
        self._depth += 1
        if self._depth > self._deepest_with_room:
            if self._depth > MOST_NESTING:
                raise self._tokens.fault(_("the expression is nested more than {most} levels deep", most=MOST_NESTING))
            # Trees are walked by recursion here and wherever they go later, so the room is not given back.
            self._deepest_with_room = self._depth
            sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + _CALLS_A_LEVEL * self._depth))
        self._tokens.take()
        inside = read()
        self._depth -= 1
        return inside

    def _construct(self) -> Expression:
        """What begins with a word of the language."""
        tokens = self._tokens
        word = tokens.next
        is_function = word in FUNCTIONS or word == DEL
        if is_function and tokens.after_next != "(":
            message = _("{name} is a function and needs a bracket, as in {name}(X). No variable can have that name")
            raise tokens.fault(message.format(name=word))
        if is_function:
            tokens.take()
            read_arguments = self._difference if word == DEL else partial(self._arguments, FUNCTIONS[word])
            call = self._nested(read_arguments)
            tokens.expect(")")
            return call
        is_used_as_name = tokens.after_next in ("=", "==", ",", ";", "*", "/", ")") or tokens.after_next.startswith("'")
        if is_used_as_name:
            raise tokens.fault(RESERVED_WORD.format(name=word))
        if word != "IF":
            raise tokens.wanted(_("a number, a name or a bracket"))
        return self._nested(self._choice)

    def _arguments(self, function: str) -> Expression:
        operands = [self.condition()]
        if len(OPERATORS[function].slopes) == 1:
            return Operation(function, tuple(operands))
        while len(operands) == 1 or self._tokens.next == ",":
            self._tokens.expect(",")
            operands.append(self.condition())
        return _join_pairwise(function, operands)

    def _choice(self) -> Expression:
        tokens = self._tokens
        condition = self.condition()
        if tokens.next == "=":
            raise tokens.fault(_("a condition compares with ==, not ="))
        tokens.expect("THEN")
        then = self.sum()
        tokens.expect("ELSE")
        return Operation("IF", (condition, then, self.sum()))

    def _difference(self) -> Expression:
        tokens = self._tokens
        self.has_differences = True
        self._open_differences += 1
        if self._open_differences > MOST_NESTED_DIFFERENCES:
            raise tokens.fault(_("DEL is nested more than {most} levels deep", most=MOST_NESTED_DIFFERENCES))
        start = tokens.position
        length = 1
        if tokens.after_next == ":":
            if not whole_number(tokens.next):
                raise tokens.wanted(_("a whole number of periods, as in DEL(4: X)"))
            length = self._periods()
            tokens.take()
        inside = self.condition()
        if tokens.next == ":" and isinstance(inside, Operation) and inside.operator == "neg":
            raise tokens.fault(_("DEL looks back, as in DEL(1: X). To look ahead, write X(+1) - X"), start)
        self._open_differences -= 1
        return Operation(DEL, (inside, Number(length)))

    def _symbol(self) -> Symbol:
        tokens = self._tokens
        start = tokens.position
        name = tokens.take()
        symbol = self.leaves.get(name)
        if not isinstance(symbol, Symbol):
            symbol = Symbol(name)
            self.leaves[name] = symbol
        if tokens.next.startswith("'"):
            self._read_mark(name)
        if tokens.next == "(":
            lag = self._lag(name, start)
            if lag:
                symbol = Symbol(name, lag)
                self.first_lagged.setdefault(name, tokens.place(start))
            if tokens.next.startswith("'"):
                self._read_mark(name)
        return symbol

    def _lag(self, name: str, start: int) -> int:
        tokens = self._tokens
        tokens.take()
        sign = tokens.take() if tokens.next in ("-", "+") else "+"
        if name in MACRO_WORDS and not is_number(tokens.next):
            raise tokens.fault(MACROS_UNSUPPORTED.format(word=quoted(name)), start)
        is_lag = is_number(tokens.next) and (sign == "-" or tokens.after_next == ")")
        is_macro = tokens.next == "&"  # it has a message of its own
        if not is_lag and not is_macro:
            message = _(
                "{name} is not a function. Write * before the bracket, a lag as in X(-1), or one of {functions}"
            )
            raise tokens.fault(message.format(name=quoted(name), functions=", ".join([*FUNCTIONS, DEL])), start)
        lag = self._periods()
        tokens.expect(")")
        return lag if sign == "-" else -lag

    def _periods(self) -> int:
        count = whole_number(self._tokens.next)
        if count is None:
            raise self._tokens.wanted(_("a lag, as in X(-1)"))
        if count > LONGEST_LAG:
            raise self._tokens.fault(_("a lag can be at most {most} periods", most=LONGEST_LAG))
        self._tokens.take()
        return count


def _multiply(factors: list[tuple[str, Expression]]) -> Expression:
    """A long chain is halved, which keeps the tree shallow. Each factor comes with its * or /."""
    if len(factors) > _LONGEST_RUN:
        middle = len(factors) // 2
        return Operation("*", (_multiply(factors[:middle]), _multiply(factors[middle:])))
    operator, product = factors[0]
    if operator == "/":
        product = Operation("/", (Number(1.0), product))
    for operator, factor in factors[1:]:
        product = Operation(operator, (product, factor))
    return product


def _join_pairwise(operator: str, operands: list[Expression]) -> Expression:
    """Any number of operands for an operator that takes two, in any grouping."""
    if len(operands) == 1:
        return operands[0]
    middle = (len(operands) + 1) // 2
    return Operation(
        operator, (_join_pairwise(operator, operands[:middle]), _join_pairwise(operator, operands[middle:]))
    )
