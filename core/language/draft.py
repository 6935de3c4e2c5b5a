"""A model while its text is read: the equations so far, and what has been said of each symbol."""

from modex.core.frozen import Frozen
from modex.core.language.differences import without_differences
from modex.core.language.expressions import RESERVED, RESERVED_WORD, Expressions
from modex.core.language.model import Model
from modex.core.language.syntax import Equation, Symbol, symbols_in
from modex.core.language.tokens import Tokens, is_name, whole_number
from modex.core.text import Text, quoted

MOST_EQUATIONS = 50_000

_ENDOGENOUS = Text("endogen", "endogenous")
_EXOGENOUS = Text("eksogen", "exogenous")
_COEFFICIENT = Text("en koeffisient", "a coefficient")
# The engine treats a definition as any other unknown, and a parameter as a coefficient.
KINDS = {
    "ENDOGENOUS": _ENDOGENOUS,
    "DEFINITION": _ENDOGENOUS,
    "EXOGENOUS": _EXOGENOUS,
    "COEFFICIENT": _COEFFICIENT,
    "PARAMETER": _COEFFICIENT,
}
_MARKS = {"'N": "ENDOGENOUS", "'X": "EXOGENOUS", "'D": "DEFINITION", "'C": "COEFFICIENT", "'P": "PARAMETER"}

_A_MARK = Text("et av merkene 'n, 'x, 'd, 'c og 'p", "one of the marks 'n, 'x, 'd, 'c and 'p")
_AN_EQUATION = Text("nummeret eller merkelappen til en likning", "the number or the label of an equation")
_OTHER_KIND = Text(
    "{name} er allerede {old}, og kan ikke også være {new}. Bruk changesym for å endre det",
    "{name} is already {old}, and cannot also be {new}. Use changesym to change that",
)
_NO_SYMBOL = Text("modellen har ikke noe symbol {name}", "the model has no symbol {name}")
_NOT_A_DEFINITION = Text(
    "venstre side av en definisjon må være et navn alene", "the left side of a definition must be a name alone"
)
_LABEL_TAKEN = Text(
    "likning {number} har allerede merkelappen {label}", "equation {number} already has the label {label}"
)
_NO_LABEL = Text("ingen likning har merkelappen {label}", "no equation has the label {label}")
_NO_NUMBER = Text(
    "det er ingen likning {number}; modellen har {count} her",
    "there is no equation {number}; the model has {count} here",
)
_TOO_MANY = Text("en modell kan ha høyst 50 000 likninger", "a model can have at most 50,000 equations")
_LAGGED_COEFFICIENT = Text(
    "{name} er en koeffisient, og kan ikke ha lag. Skriv * foran parentesen for å gange",
    "{name} is a coefficient, and cannot have a lag. Write * before the bracket to multiply",
)


class Draft:
    """Each method that reads takes its part of the text from the tokens."""

    def __init__(self, tokens: Tokens) -> None:
        self.equations: list[Equation] = []
        self._tokens = tokens
        self._expressions = Expressions(tokens, self._read_mark)
        self._kinds: dict[str, Text] = {}
        self._values: dict[str, float] = {}
        self._labelled: dict[str, int] = {}  # where each label was last seen; edits may have moved it since
        self._removed: list[Equation] = []

    def read_declared(self, kind: str) -> None:
        self._declare(self._read_name(), kind, self._tokens.position - 1)

    def read_changed(self, kind: str) -> None:
        name = self._read_name()
        if self.equations and name not in self._kinds and name not in self._expressions.leaves:
            raise self._tokens.fault(_NO_SYMBOL.format(name=quoted(name)), self._tokens.position - 1)
        self._kinds[name] = KINDS[kind]

    def read_value(self) -> None:
        tokens = self._tokens
        name = self._read_name()
        self._declare(name, "COEFFICIENT", tokens.position - 1)
        tokens.expect("=")
        is_negative = tokens.next in ("-", "+") and tokens.take() == "-"
        self._values[name] = -self._expressions.number() if is_negative else self._expressions.number()

    def read_new(self, place: int, label: str | None = None) -> None:
        """Read an equation, and put it in before the one that has that place."""
        if len(self.equations) == MOST_EQUATIONS:
            raise self._tokens.fault(_TOO_MANY)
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
        if tokens.next in self._labelled:
            return self._place_of(tokens.take())
        if is_name(tokens.next):
            raise tokens.fault(_NO_LABEL.format(label=quoted(tokens.next)))
        number = whole_number(tokens.next)
        if number is None:
            raise tokens.wanted(_AN_EQUATION)
        # An equation that a listing numbers out of turn answers to that number only.
        if not 1 <= number <= len(self.equations) or (self.equations[number - 1].label or "").isdigit():
            raise tokens.fault(_NO_NUMBER.format(number=number, count=len(self.equations)))
        tokens.take()
        return number - 1

    def finished(self) -> Model:
        if self._removed:  # a symbol leaves with the last equation that holds it
            for name in _names_in(self._removed) - _names_in(self.equations):
                self._kinds.pop(name, None)
        coefficients = frozenset(name for name, kind in self._kinds.items() if kind is _COEFFICIENT)
        self._refuse_lags_of(coefficients)
        equations = self.equations
        if self._expressions.has_differences:
            equations = [without_differences(equation, coefficients) for equation in equations]
        return Model(
            tuple(equations),
            endogenous=frozenset(name for name, kind in self._kinds.items() if kind is _ENDOGENOUS),
            coefficients=coefficients,
            values=Frozen((name, value) for name, value in self._values.items() if name in coefficients),
            declared_exogenous=frozenset(name for name, kind in self._kinds.items() if kind is _EXOGENOUS),
        )

    def _read_name(self) -> str:
        if self._tokens.next in RESERVED:
            raise self._tokens.fault(RESERVED_WORD.format(name=self._tokens.next))
        return self._tokens.name()

    def _read_mark(self, name: str) -> None:
        tokens = self._tokens
        if tokens.next not in _MARKS:
            raise tokens.wanted(_A_MARK)
        self._declare(name, _MARKS[tokens.take()], tokens.position - 1)

    def _declare(self, name: str, kind: str, position: int) -> None:
        old = self._kinds.setdefault(name, KINDS[kind])
        if old is not KINDS[kind]:
            raise self._tokens.fault(_OTHER_KIND.format(name=name, old=old, new=KINDS[kind]), position)

    def _read_equation(self, place: int, label: str | None) -> Equation:
        tokens = self._tokens
        if tokens.after_next == ":" and is_name(tokens.next):
            if tokens.next in self._labelled:
                raise tokens.fault(_LABEL_TAKEN.format(number=self._place_of(tokens.next) + 1, label=tokens.next))
            label = tokens.take()
            tokens.take()
        if label:
            self._labelled[label] = place
        start = tokens.position
        left = self._expressions.sum()
        is_definition = tokens.next == "=="
        if is_definition:
            if not isinstance(left, Symbol) or left.lag:
                raise tokens.fault(_NOT_A_DEFINITION)
            self._declare(left.name, "DEFINITION", start)
        tokens.expect("==" if is_definition else "=")
        return Equation(left, self._expressions.sum(), label, is_definition)

    def _place_of(self, label: str) -> int:
        place = self._labelled[label]
        if place >= len(self.equations) or self.equations[place].label != label:
            place = self._labelled[label] = next(at for at, one in enumerate(self.equations) if one.label == label)
        return place

    def _forget(self, equation: Equation) -> None:
        self._removed.append(equation)
        self._labelled.pop(equation.label or "", None)

    def _refuse_lags_of(self, coefficients: frozenset[str]) -> None:
        first_lagged = self._expressions.first_lagged
        if coefficients.isdisjoint(first_lagged):
            return
        for equation in self.equations:
            for name, lag in symbols_in(equation.left, equation.right):
                if lag and name in coefficients:
                    raise self._tokens.fault(_LAGGED_COEFFICIENT.format(name=name), first_lagged[name])


def _names_in(equations: list[Equation]) -> set[str]:
    return {symbol.name for equation in equations for symbol in symbols_in(equation.left, equation.right)}
