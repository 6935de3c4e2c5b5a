"""A model while its text is read: the equations so far, and what has been said of each symbol."""

from modex.core.frozen import FrozenDict
from modex.core.text import _, quoted
from modex.core.troll.language.expressions import RESERVED, RESERVED_WORD, ExpressionParser
from modex.core.troll.language.model import Model, SymbolKind
from modex.core.troll.language.syntax import Equation, Symbol, expand_differences, symbols_in
from modex.core.troll.language.tokens import Tokens, is_name, whole_number

MOST_EQUATIONS = 50_000

# The engine treats a definition as any other unknown, and a parameter as a coefficient.
KIND_WORDS = {
    "ENDOGENOUS": SymbolKind.ENDOGENOUS,
    "DEFINITION": SymbolKind.ENDOGENOUS,
    "EXOGENOUS": SymbolKind.EXOGENOUS,
    "COEFFICIENT": SymbolKind.COEFFICIENT,
    "PARAMETER": SymbolKind.COEFFICIENT,
}
_MARKS = {
    "'N": SymbolKind.ENDOGENOUS,
    "'D": SymbolKind.ENDOGENOUS,
    "'X": SymbolKind.EXOGENOUS,
    "'C": SymbolKind.COEFFICIENT,
    "'P": SymbolKind.COEFFICIENT,
}
_KIND_IN_MESSAGE = {
    SymbolKind.ENDOGENOUS: _("endogenous"),
    SymbolKind.EXOGENOUS: _("exogenous"),
    SymbolKind.COEFFICIENT: _("a coefficient"),
}


class ModelBuilder:
    """Each method that reads takes its part of the text from the tokens."""

    def __init__(self, tokens: Tokens) -> None:
        self.equations: list[Equation] = []
        self._tokens = tokens
        self._expressions = ExpressionParser(tokens, self._read_mark)
        self._kinds: dict[str, SymbolKind] = {}
        self._values: dict[str, float] = {}
        self._label_places: dict[str, int] = {}  # where each label was last seen; edits may have moved it since
        self._removed: list[Equation] = []

    def read_declared(self, kind: SymbolKind) -> None:
        self._declare(self._read_name(), kind, self._tokens.position - 1)

    def read_changed(self, kind: SymbolKind) -> None:
        name = self._read_name()
        if self.equations and name not in self._kinds and name not in self._expressions.leaves:
            raise self._tokens.fault(_("the model has no symbol {name}", name=quoted(name)), self._tokens.position - 1)
        self._kinds[name] = kind

    def read_value(self) -> None:
        tokens = self._tokens
        name = self._read_name()
        self._declare(name, SymbolKind.COEFFICIENT, tokens.position - 1)
        tokens.expect("=")
        sign = tokens.take() if tokens.next in ("-", "+") else "+"
        number = self._expressions.number()
        self._values[name] = -number if sign == "-" else number

    def read_new(self, place: int, label: str | None = None) -> None:
        """Read an equation, and put it in before the one that has that place."""
        if len(self.equations) == MOST_EQUATIONS:
            raise self._tokens.fault(_("a model can have at most 50,000 equations"))
        self.equations.insert(place, self._read_equation(place, label))

    def read_replacement(self, place: int) -> None:
        """It keeps the old equation's label, unless it has its own."""
        old = self.equations[place]
        self._forget(old)
        self.equations[place] = self._read_equation(place, old.label)

    def delete(self, places: set[int]) -> None:
        for place in sorted(places, reverse=True):
            self._forget(self.equations.pop(place))

    def read_place(self) -> int:
        """Read an equation's number or label, and give its place, from 0."""
        tokens = self._tokens
        if tokens.next in self._label_places:
            return self._place_of(tokens.take())
        if is_name(tokens.next):
            raise tokens.fault(_("no equation has the label {label}", label=quoted(tokens.next)))
        number = whole_number(tokens.next)
        if number is None:
            raise tokens.wanted(_("the number or the label of an equation"))
        if not self._has_number(number):
            raise tokens.fault(
                _("there is no equation {number}; the model has {count} here", number=number, count=len(self.equations))
            )
        tokens.take()
        return number - 1

    def build(self) -> Model:
        if self._removed:  # a symbol leaves with the last equation that holds it
            for name in _names_in(self._removed) - _names_in(self.equations):
                self._kinds.pop(name, None)
        coefficients = self._names_of(SymbolKind.COEFFICIENT)
        self._refuse_lags_of(coefficients)
        equations = self.equations
        if self._expressions.has_differences:
            equations = [expand_differences(equation, coefficients) for equation in equations]
        return Model(
            tuple(equations),
            endogenous=self._names_of(SymbolKind.ENDOGENOUS),
            coefficients=coefficients,
            values=FrozenDict((name, value) for name, value in self._values.items() if name in coefficients),
            declared_exogenous=self._names_of(SymbolKind.EXOGENOUS),
        )

    def _names_of(self, wanted: SymbolKind) -> frozenset[str]:
        return frozenset(name for name, kind in self._kinds.items() if kind is wanted)

    def _has_number(self, number: int) -> bool:
        """An equation that a listing numbers out of turn answers to that number only, which is its label."""
        if not 1 <= number <= len(self.equations):
            return False
        label = self.equations[number - 1].label or ""
        return not label.isdigit()

    def _read_name(self) -> str:
        if self._tokens.next in RESERVED:
            raise self._tokens.fault(RESERVED_WORD.format(name=self._tokens.next))
        return self._tokens.take_name()

    def _read_mark(self, name: str) -> None:
        tokens = self._tokens
        if tokens.next not in _MARKS:
            raise tokens.wanted(_("one of the marks 'n, 'x, 'd, 'c and 'p"))
        self._declare(name, _MARKS[tokens.next], tokens.position)
        tokens.take()

    def _declare(self, name: str, kind: SymbolKind, position: int) -> None:
        old = self._kinds.setdefault(name, kind)
        if old is not kind:
            message = _("{name} is already {old}, and cannot also be {new}. Use changesym to change that")
            cause = message.format(name=name, old=_KIND_IN_MESSAGE[old], new=_KIND_IN_MESSAGE[kind])
            raise self._tokens.fault(cause, position)

    def _read_label(self) -> str:
        tokens = self._tokens
        label = tokens.next
        if label in self._label_places:
            number = self._place_of(label) + 1
            raise tokens.fault(_("equation {number} already has the label {label}", number=number, label=label))
        tokens.take()
        tokens.expect(":")
        return label

    def _read_equation(self, place: int, label: str | None) -> Equation:
        tokens = self._tokens
        if tokens.after_next == ":" and is_name(tokens.next):
            label = self._read_label()
        if label:
            self._label_places[label] = place
        start = tokens.position
        left = self._expressions.sum()
        is_definition = tokens.next == "=="
        if is_definition:
            if not isinstance(left, Symbol) or left.lag:
                raise tokens.fault(_("the left side of a definition must be a name alone"))
            self._declare(left.name, SymbolKind.ENDOGENOUS, start)
        tokens.expect("==" if is_definition else "=")
        return Equation(left, self._expressions.sum(), label, is_definition)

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
        first_lagged = self._expressions.first_lagged
        if coefficients.isdisjoint(first_lagged):
            return
        for equation in self.equations:
            for name, lag in symbols_in(equation.left, equation.right):
                if lag and name in coefficients:
                    message = _(
                        "{name} is a coefficient, and cannot have a lag. Write * before the bracket to multiply"
                    )
                    raise first_lagged[name].fault(message.format(name=name))


def _names_in(equations: list[Equation]) -> set[str]:
    names: set[str] = set()
    for equation in equations:
        names.update(symbol.name for symbol in symbols_in(equation.left, equation.right))
    return names
