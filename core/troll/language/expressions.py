"""Parses expressions by recursive descent: a method for each form, from the loosest binding to the tightest."""

import math
import sys
from collections.abc import Callable
from functools import partial

from modex.core.text import _, quoted
from modex.core.troll.language import ambiguities
from modex.core.troll.language.expansion import Expansion, Loop, terms_in
from modex.core.troll.language.operators import COMPARISONS, FUNCTIONS, OPERATORS, UNRESERVED_FUNCTIONS
from modex.core.troll.language.sets import GivenSets, SetReader
from modex.core.troll.language.source import Place
from modex.core.troll.language.symbols import RESERVED, RESERVED_WORD, SymbolReader
from modex.core.troll.language.syntax import DEL, LAG, Expression, Number, Operation, make_operation
from modex.core.troll.language.tokens import Tokens, is_name, is_number, is_pasted, whole_number

MOST_NESTING = 200
MOST_NESTED_DIFFERENCES = 6  # each doubles the terms within it

_COMPARISONS = {sign: sign for sign in COMPARISONS} | {
    "LT": "<",
    "LE": "<=",
    "GT": ">",
    "GE": ">=",
    "EQ": "==",
    "NE": "<>",
}
_WORDS = RESERVED | {"IF", "SUM", "PRODUCT", *UNRESERVED_FUNCTIONS}  # that may begin something other than a name
_AFTER_A_FACTOR = frozenset(("+", "-", "*", "/", ")", ",", ";", "="))
_LONGEST_RUN = 8  # of factors that are taken strictly from the left
_CALLS_A_LEVEL = 100  # a level of nesting can add some 30 levels to a tree, and a walk takes up to three calls for each


def parse_expression(tokens: Tokens) -> Expression:
    """An expression outside a model, and so without sets, DEL and lags of brackets."""
    return ExpressionParser(tokens, {}).condition()


class ExpressionParser:
    """Where an index has a say, the tree gets a gap, which `expansion` can fill."""

    def __init__(self, tokens: Tokens, given_sets: GivenSets) -> None:
        self.expansion = Expansion()
        self.sets = SetReader(tokens, self.expansion, given_sets)
        self.symbols = SymbolReader(tokens, self.expansion, self.sets)
        self.has_differences = False
        self.lagged_brackets: list[tuple[Expression, Place]] = []
        self._tokens = tokens
        self._leaves: dict[str, Expression] = {}  # the names and numbers so far that can mean nothing else
        self._depth = 0
        self._deepest_with_room = 5  # the nesting that Python's limit on recursion allows for
        self._open_differences = 0
        self._open_conditions: list[int] = []  # the position of each IF that waits for its THEN

    def reset(self) -> None:
        """After a fault, which may have left anything open."""
        self._depth = 0
        self._open_differences = 0
        self._open_conditions.clear()
        self.expansion.reset()

    def header(self) -> list[Loop]:
        loops = self.sets.read_header()
        for loop in loops:
            self._leaves.pop(loop.name, None)
        return loops

    def condition(self) -> Expression:
        """A sum, or comparisons of sums."""
        tokens = self._tokens
        first = self._comparison()
        if tokens.words[tokens.position] not in ("AND", "OR"):
            return first
        alternatives = [[first]]
        while tokens.next in ("AND", "OR"):
            if tokens.take() == "OR":
                alternatives.append([])
            alternatives[-1].append(self._comparison())
        conjunctions = [_join_pairwise("AND", parts) for parts in alternatives]
        return _join_pairwise("OR", conjunctions)

    def sum(self) -> Expression:
        tokens = self._tokens
        words = tokens.words
        first = self._product()
        if words[tokens.position] not in {"+", "-"}:
            return first
        terms = [first]
        while (sign := words[tokens.position]) in {"+", "-"}:
            tokens.position += 1
            term = self._product()
            terms.append(term if sign == "+" else make_operation(("neg", (term,))))
        return make_operation(("+", tuple(terms)))

    def number(self) -> float:
        tokens = self._tokens
        token = tokens.next
        if not is_number(token):
            raise tokens.wanted(_("a number"))
        value = float(token)
        if not math.isfinite(value):
            raise tokens.fault(_("{number} is too large to calculate with", number=quoted(token)))
        tokens.position += 1
        return value

    def _comparison(self) -> Expression:
        tokens = self._tokens
        if tokens.words[tokens.position] == "NOT" and tokens.after_next not in ("=", "=="):
            return Operation("==", (self._nested(self._comparison), Number(0.0)))
        left = self.sum()
        if tokens.words[tokens.position] not in _COMPARISONS:
            return left
        operator = _COMPARISONS[tokens.take()]
        return Operation(operator, (left, self.sum()))

    def _product(self) -> Expression:
        tokens = self._tokens
        words = tokens.words
        position = tokens.position
        first = self._leaves.get(words[position])
        operator = words[position + 1]
        if first is not None and operator in _AFTER_A_FACTOR:  # as in _factor, but this saves many calls
            tokens.position = position + 1
        else:
            first = self._factor()
            operator = words[tokens.position]
        if operator not in {"*", "/"}:
            return first
        tokens.position += 1
        second = self._factor()
        if words[tokens.position] not in {"*", "/"}:
            return make_operation((operator, (first, second)))
        factors = [("*", first), (operator, second)]
        while (operator := words[tokens.position]) in {"*", "/"}:
            tokens.position += 1
            factors.append((operator, self._factor()))
        return _multiply(factors)

    def _factor(self) -> Expression:
        tokens = self._tokens
        words = tokens.words
        position = tokens.position
        token = words[position]
        base = self._leaves.get(token)
        if base is None:
            if token in {"-", "+"}:
                return self._signed_factor()
            base = self._operand(token)
        elif words[position + 1] in _AFTER_A_FACTOR:  # most of a large model
            tokens.position = position + 1
            return base
        elif words[position + 1] == "**" or type(base) is Number:
            tokens.position = position + 1
        else:
            base = self.symbols.read_symbol()
        if words[tokens.position] not in {"**", "^"}:
            return base
        return make_operation(("**", (base, self._nested(self._factor))))

    def _signed_factor(self) -> Expression:
        tokens = self._tokens
        is_negative = False
        while tokens.next in ("-", "+"):
            if tokens.take() == "-":
                is_negative = not is_negative
        factor = self._factor()
        return Operation("neg", (factor,)) if is_negative else factor

    def _operand(self, token: str) -> Expression:
        tokens = self._tokens
        if token == "(":
            return self._closed(self._nested(self.condition))
        if token in _WORDS:
            return self._construct(token)
        if token in self.expansion.indices:
            return self.symbols.read_index()
        if is_name(token):
            symbol = self.symbols.read_symbol()
            self._leaves[token] = self.symbols.used[token]
            return symbol
        if is_pasted(token):
            return self.symbols.read_pasted()
        if not is_number(token):
            raise tokens.wanted(_("a number, a name or a bracket"))
        number = Number(self.number())
        self._leaves[token] = number
        return number

    def _closed(self, inside: Expression) -> Expression:
        """Take the closing bracket, and any lag after it."""
        tokens = self._tokens
        tokens.expect(")")
        if tokens.words[tokens.position] != "(":
            return inside
        place = tokens.place()
        lag = self.symbols.read_lag()
        if lag is None:
            raise place.fault(_("write * between the brackets to multiply, or a lag as in (X + Y)(-1)"))
        self.lagged_brackets.append((inside, place))
        periods = Number(lag) if isinstance(lag, int) else self.expansion.gap(lambda: Number(lag()))
        return Operation(LAG, (inside, periods))

    def _nested(self, read: Callable[[], Expression]) -> Expression:
        """Take the token that opens a level, and read what is within."""
        self._depth += 1
        if self._depth > self._deepest_with_room:
            if self._depth > MOST_NESTING:
                raise self._tokens.fault(_("the expression is nested more than {most} levels deep", most=MOST_NESTING))
            # Trees are walked by recursion here and wherever they go later, so the room is not given back.
            self._deepest_with_room = self._depth
            sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + _CALLS_A_LEVEL * self._depth))
        self._tokens.position += 1
        inside = read()
        self._depth -= 1
        return inside

    def _construct(self, word: str) -> Expression:
        """What begins with a word of the language. Where the word is not reserved, that may be a variable."""
        tokens = self._tokens
        if word in RESERVED:
            self._refuse_as_name(word)
            return self._call(self._difference if word == DEL else partial(self._arguments, word))
        if word == "IF" and ambiguities.opens_choice(tokens, self._open_conditions):
            return self._nested(self._choice)
        if word in ("SUM", "PRODUCT") and ambiguities.opens_header(tokens):
            return self._call(partial(self._over_members, word, tokens.place()))
        if word in UNRESERVED_FUNCTIONS and ambiguities.is_call(tokens):
            return self._call(partial(self._arguments, FUNCTIONS[word]))
        if word in self.expansion.indices:
            return self.symbols.read_index()
        return self.symbols.read_symbol()

    def _refuse_as_name(self, word: str) -> None:
        """Only a function's bracket may follow a reserved word here."""
        tokens = self._tokens
        following = tokens.after_next
        if word in FUNCTIONS or word == DEL:
            if following == "(":
                return
            message = _("{name} is a function and needs a bracket, as in {name}(X). No variable can have that name")
            raise tokens.fault(message.format(name=word))
        if following in ("=", "==", ",", ";", "*", "/", ")") or following.startswith("'"):
            raise tokens.fault(RESERVED_WORD.format(name=word))
        raise tokens.wanted(_("a number, a name or a bracket"))

    def _call(self, read_arguments: Callable[[], Expression]) -> Expression:
        self._tokens.position += 1
        return self._closed(self._nested(read_arguments))

    def _arguments(self, function: str) -> Expression:
        operands = [self.condition()]
        if function == "ROUND" and self._tokens.skip(","):
            scale = Operation("**", (Number(10.0), Number(self._decimals())))
            return Operation("/", (Operation("ROUND", (Operation("*", (operands[0], scale)),)), scale))
        if len(OPERATORS[function].slopes) == 1:
            return Operation(function, tuple(operands))
        while len(operands) == 1 or self._tokens.next == ",":
            self._tokens.expect(",")
            operands.append(self.condition())
        return _join_pairwise(function, operands)

    def _decimals(self) -> float:
        decimals = whole_number(self._tokens.next)
        if decimals is None or decimals > 15:
            raise self._tokens.wanted(_("a number of decimals from 0 to 15"))
        return self.number()

    def _over_members(self, word: str, place: Place) -> Expression:
        """What is within the brackets of SUM or PRODUCT."""
        expansion = self.expansion
        loops = self.header()
        self._tokens.expect(":")
        body = self.condition()
        del expansion.indices[-len(loops) :]
        fill = expansion.filler(body)
        terms = terms_in(body) * 2**self._open_differences
        join = _add_up if word == "SUM" else _multiply_up
        return expansion.gap(lambda: join(expansion.fill_each(loops, fill, terms, place)))

    def _choice(self) -> Expression:
        tokens = self._tokens
        self._open_conditions.append(tokens.position)
        condition = self.condition()
        self._open_conditions.pop()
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
            length = self.symbols.read_periods()
            tokens.take()
        inside = self.condition()
        if tokens.next == ":" and isinstance(inside, Operation) and inside.operator == "neg":
            raise tokens.fault(_("DEL looks back, as in DEL(1: X). To look ahead, write X(+1) - X"), start)
        self._open_differences -= 1
        return Operation(DEL, (inside, Number(length)))


def _add_up(terms: list[Expression]) -> Expression:
    if len(terms) > 1:
        return Operation("+", tuple(terms))
    return terms[0] if terms else Number(0.0)


def _multiply_up(factors: list[Expression]) -> Expression:
    if not factors:
        return Number(1.0)
    return _multiply([("*", factor) for factor in factors])


def _multiply(factors: list[tuple[str, Expression]]) -> Expression:
    """A long chain is halved, which keeps the tree shallow. Each factor comes with its * or /."""
    if len(factors) > _LONGEST_RUN:
        middle = len(factors) // 2
        return Operation("*", (_multiply(factors[:middle]), _multiply(factors[middle:])))
    operator, product = factors[0]
    if operator == "/":
        product = Operation("/", (Number(1.0), product))
    for operator, factor in factors[1:]:
        product = make_operation((operator, (product, factor)))
    return product


def _join_pairwise(operator: str, operands: list[Expression]) -> Expression:
    """Any number of operands for an operator that takes two, in any grouping."""
    if len(operands) == 1:
        return operands[0]
    middle = (len(operands) + 1) // 2
    return Operation(
        operator, (_join_pairwise(operator, operands[:middle]), _join_pairwise(operator, operands[middle:]))
    )
