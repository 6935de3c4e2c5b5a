"""A model while its text is read: the equations so far, and the values of its coefficients."""

import math
from collections.abc import Callable, Iterable, Iterator

from modex.core.frozen import FrozenDict
from modex.core.text import _, quoted
from modex.core.troll.language import ambiguities
from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.expansion import Loop, terms_in
from modex.core.troll.language.expressions import ExpressionParser
from modex.core.troll.language.faults import UnknownReferenceError
from modex.core.troll.language.model import Model, SymbolKind
from modex.core.troll.language.sets import GivenSets
from modex.core.troll.language.source import Place
from modex.core.troll.language.symbols import RESERVED
from modex.core.troll.language.syntax import Equation, Expression, Symbol, symbols_in, write_out_lags
from modex.core.troll.language.tokens import FinalError, Tokens, is_name, is_pasted, whole_number

MOST_EQUATIONS = 50_000

# The engine treats a definition as any other unknown, and a parameter as a coefficient.
KIND_WORDS = {
    "ENDOGENOUS": SymbolKind.ENDOGENOUS,
    "DEFINITION": SymbolKind.ENDOGENOUS,
    "EXOGENOUS": SymbolKind.EXOGENOUS,
    "COEFFICIENT": SymbolKind.COEFFICIENT,
    "PARAMETER": SymbolKind.COEFFICIENT,
}


class ModelBuilder:
    """Each method that reads takes its part of the text from the tokens."""

    def __init__(self, tokens: Tokens, given_sets: GivenSets) -> None:
        self.equations: list[Equation] = []
        self._tokens = tokens
        self._expressions = ExpressionParser(tokens, given_sets)
        self._expansion = self._expressions.expansion
        self._symbols = self._expressions.symbols
        self._values: dict[str, float] = {}
        self._label_places: dict[str, int] = {}  # where each label was last seen; edits may have moved it since
        self._removed: list[Equation] = []

    def recover(self) -> None:
        """Be ready for the next item, after one that had a fault."""
        self._expressions.reset()

    def read_set(self) -> None:
        self._expressions.sets.read_definition()

    def read_declared(self, kind: SymbolKind) -> None:
        tokens = self._tokens
        word = tokens.words[tokens.position]
        is_plain = is_name(word) and word != "FOR" and word not in RESERVED
        if is_plain and self._symbols.kinds.setdefault(word, kind) is kind:  # a large model has thousands
            tokens.position += 1
            return
        loops = self._read_loops()
        place = tokens.place()
        name = self._symbols.read_name()
        for __ in self._repeat(loops, 1, place):
            self._symbols.declare(name(), kind, place)

    def read_changed(self, kind: SymbolKind) -> None:
        symbols = self._symbols
        loops = self._read_loops()
        place = self._tokens.place()
        spelling = symbols.read_name()
        for __ in self._repeat(loops, 1, place):
            name = spelling()
            if self.equations and name not in symbols.kinds and name not in symbols.used:
                cause = _("the model has no symbol {name}", name=quoted(name))
                raise self._expansion.fault(place, cause, UnknownReferenceError)
            symbols.kinds[name] = kind

    def read_value(self) -> None:
        """`A = -0.5`."""
        self._read_assignment(self._read_signed_number)

    def read_calculation(self) -> None:
        """`A = 1 - B/3`, where B has its value from above."""
        self._read_assignment(self._read_calculated_number)

    def read_new(self, place: int, label: str | None = None) -> None:
        """Read an equation, or one for each member, and put it in before the one that has that place."""
        tokens = self._tokens
        start = tokens.position
        loops = self._read_loops() if tokens.words[start] == "FOR" else []
        for equation in self._read_equations(loops, label):
            if len(self.equations) == MOST_EQUATIONS:
                cause = _("a model can have at most 50,000 equations")
                raise self._expansion.fault(tokens.place(start), cause, FinalError)
            self.equations.insert(place, equation)
            if equation.label:
                self._label_places[equation.label] = place
            place += 1

    def read_replacement(self, place: int) -> None:
        """It keeps the old equation's label, unless it has its own."""
        tokens = self._tokens
        if tokens.next == "FOR" and ambiguities.opens_header(tokens):
            raise tokens.fault(_("repeq replaces one equation by one. Use deleq and addeq for several"))
        old = self.equations[place]
        self._forget(old)
        [equation] = self._read_equations([], old.label)
        self.equations[place] = equation
        if equation.label:
            self._label_places[equation.label] = place

    def delete(self, places: set[int]) -> None:
        for place in sorted(places, reverse=True):
            self._forget(self.equations.pop(place))

    def read_place(self) -> int:
        """Read an equation's number or label, and give its place, from 0."""
        tokens = self._tokens
        if tokens.next in self._label_places:
            return self._place_of(tokens.take())
        number = whole_number(tokens.next)
        if number is not None and self._has_number(number):
            tokens.take()
            return number - 1
        if is_name(tokens.next):
            cause = _("no equation has the label {label}", label=quoted(tokens.next))
        elif number is None:
            raise tokens.wanted(_("the number or the label of an equation"))
        else:
            count = len(self.equations)
            cause = _("there is no equation {number}; the model has {count} here", number=number, count=count)
        raise tokens.place().fault(cause, kind=UnknownReferenceError)

    def build(self) -> Model:
        if self._removed:  # a symbol leaves with the last equation that holds it
            for name in _names_in(self._removed) - _names_in(self.equations):
                self._symbols.kinds.pop(name, None)
        coefficients = self._names_of(SymbolKind.COEFFICIENT)
        self._refuse_lags_of(coefficients)
        equations = self.equations
        if self._expressions.has_differences or self._expressions.lagged_brackets:
            equations = [_with_lags_written_out(equation, coefficients) for equation in equations]
        return Model(
            tuple(equations),
            endogenous=self._names_of(SymbolKind.ENDOGENOUS),
            coefficients=coefficients,
            values=FrozenDict((name, value) for name, value in self._values.items() if name in coefficients),
            declared_exogenous=self._names_of(SymbolKind.EXOGENOUS),
        )

    def _names_of(self, wanted: SymbolKind) -> frozenset[str]:
        return frozenset([name for name, kind in self._symbols.kinds.items() if kind is wanted])

    def _has_number(self, number: int) -> bool:
        """An equation that a listing numbers out of turn answers to that number only, which is its label."""
        if not 1 <= number <= len(self.equations):
            return False
        label = self.equations[number - 1].label or ""
        return not label.isdigit()

    def _read_loops(self) -> list[Loop]:
        """Those of any `for(...)` that come next."""
        tokens = self._tokens
        loops = []
        while tokens.next == "FOR" and ambiguities.opens_header(tokens):
            start = tokens.position
            tokens.position += 2
            loops += self._expressions.header()
            if tokens.next == ";":  # as in for(i=1; i<=n; i=i+1)
                raise tokens.macro_fault("FOR", start)
            tokens.expect(")")
        return loops

    def _repeat(self, loops: list[Loop], terms: int, place: Place) -> Iterator[None]:
        """Once for each combination of members. Then the indices are forgotten."""
        yield from self._expansion.repeat(loops, terms, place)
        self._expansion.reset()

    def _read_assignment(self, read_number: Callable[[], Callable[[], float]]) -> None:
        loops = self._read_loops()
        place = self._tokens.place()
        spelling = self._symbols.read_name()
        self._tokens.expect("=")
        number = read_number()
        for __ in self._repeat(loops, 1, place):
            name = spelling()
            self._symbols.declare(name, SymbolKind.COEFFICIENT, place)
            self._values[name] = number()

    def _read_signed_number(self) -> Callable[[], float]:
        tokens = self._tokens
        sign = tokens.take() if tokens.next in ("-", "+") else "+"
        number = self._expressions.number()
        return lambda: -number if sign == "-" else number

    def _read_calculated_number(self) -> Callable[[], float]:
        place = self._tokens.place()
        expression = self._expressions.sum()
        fill = self._expansion.filler(expression)
        terms = terms_in(expression)

        def calculate() -> float:
            self._expansion.count_terms(terms, place)
            return self._calculate(fill(), place)

        return calculate

    def _calculate(self, expression: Expression, place: Place) -> float:
        for symbol in symbols_in(expression):
            if symbol.lag or symbol.name not in self._values:
                cause = _("{name} has no value here. DO takes numbers, and coefficients that have values above")
                raise self._expansion.fault(place, cause.format(name=quoted(str(symbol))), UnknownReferenceError)
        value = float(evaluate(write_out_lags(expression, self._values), self._values))
        if not math.isfinite(value):
            raise self._expansion.fault(place, _("this cannot be calculated"))
        return value

    def _read_equations(self, loops: list[Loop], old_label: str | None) -> Iterable[Equation]:
        """The one that is written, for each combination of members. Each must be stored before the next is made."""
        tokens = self._tokens
        words = tokens.words
        start = tokens.position
        label = self._read_label() if words[start + 1] == ":" else None
        left = self._expressions.sum()
        sign = tokens.position
        is_definition = words[sign] == "=="
        tokens.expect("==" if is_definition else "=")
        right = self._expressions.sum()
        if loops or self._expansion.gaps:
            written = Equation(left, right, old_label, is_definition)
            return self._expand(written, loops, label, tokens.place(start), tokens.place(sign))
        if is_definition:
            self._define(left, tokens.place(sign))
        return [Equation(left, right, label() if label else old_label, is_definition)]

    def _expand(
        self, written: Equation, loops: list[Loop], label: Callable[[], str] | None, start: Place, sign: Place
    ) -> Iterator[Equation]:
        expansion = self._expansion
        fill_left = expansion.filler(written.left)
        fill_right = expansion.filler(written.right)
        line = start.source.line_number(start.position)
        for __ in self._repeat(loops, terms_in(written.residual), start):
            left = fill_left()
            if written.is_definition:
                self._define(left, sign)
            origin = expansion.origin(start.source.name, line)
            yield Equation(left, fill_right(), label() if label else written.label, written.is_definition, origin)

    def _define(self, left: Expression, place: Place) -> None:
        if not isinstance(left, Symbol) or left.lag:
            raise self._expansion.fault(place, _("the left side of a definition must be a name alone"))
        self._symbols.declare(left.name, SymbolKind.ENDOGENOUS, place)

    def _read_label(self) -> Callable[[], str] | None:
        tokens = self._tokens
        place = tokens.place()
        word = tokens.next
        if not is_name(word) and not is_pasted(word):
            return None
        spelling = self._symbols.read_name(may_be_reserved=True)
        tokens.expect(":")

        def unused_label() -> str:
            label = spelling()
            if label in self._label_places:
                number = self._place_of(label) + 1
                cause = _("equation {number} already has the label {label}", number=number, label=label)
                raise self._expansion.fault(place, cause)
            return label

        return unused_label

    def _place_of(self, label: str) -> int:
        place = self._label_places[label]
        if place >= len(self.equations) or self.equations[place].label != label:
            places = (place for place, equation in enumerate(self.equations) if equation.label == label)
            place = next(places)
            self._label_places[label] = place
        return place

    def _forget(self, equation: Equation) -> None:
        self._removed.append(equation)
        self._label_places.pop(equation.label or "", None)

    def _refuse_lags_of(self, coefficients: frozenset[str]) -> None:
        for inside, place in self._expressions.lagged_brackets:
            if all(symbol.name in coefficients for symbol in symbols_in(inside)):
                raise place.fault(_("the bracket before this has no variable to lag. Write * between them to multiply"))
        first_lagged = self._symbols.first_lagged
        if coefficients.isdisjoint(first_lagged):
            return
        for equation in self.equations:
            for name, lag in symbols_in(equation.left, equation.right):
                if lag and name in coefficients:
                    message = _(
                        "{name} is a coefficient, and cannot have a lag. Write * before the bracket to multiply"
                    )
                    indices = equation.origin.indices if equation.origin else ""
                    raise Place(*first_lagged[name]).fault(message.format(name=name), indices)


def _with_lags_written_out(equation: Equation, coefficients: frozenset[str]) -> Equation:
    left = write_out_lags(equation.left, coefficients)
    right = write_out_lags(equation.right, coefficients)
    return equation._replace(left=left, right=right)


def _names_in(equations: list[Equation]) -> set[str]:
    names: set[str] = set()
    for equation in equations:
        names.update(symbol.name for symbol in symbols_in(equation.left, equation.right))
    return names
