"""A model while its text is read: the equations so far, and what has been said of each symbol."""

from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, quoted
from modex.core.troll.language.differences import without_differences
from modex.core.troll.language.expressions import RESERVED, RESERVED_WORD, Expressions
from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Equation, Symbol, symbols_in
from modex.core.troll.language.tokens import Tokens, is_name, whole_number

MOST_EQUATIONS = 50_000

# The engine treats a definition as any other unknown, and a parameter as a coefficient.
KINDS = {
    "ENDOGENOUS": _("endogenous"),
    "DEFINITION": _("endogenous"),
    "EXOGENOUS": _("exogenous"),
    "COEFFICIENT": _("a coefficient"),
    "PARAMETER": _("a coefficient"),
}
_MARKS = {"'N": "ENDOGENOUS", "'X": "EXOGENOUS", "'D": "DEFINITION", "'C": "COEFFICIENT", "'P": "PARAMETER"}


class Draft:
    """Each method that reads takes its part of the text from the tokens."""

    def __init__(self, tokens: Tokens) -> None:
        self.equations: list[Equation] = []
        self._tokens = tokens
        self._expressions = Expressions(tokens, self._read_mark)
        self._kinds: dict[str, Bilingual] = {}
        self._values: dict[str, float] = {}
        self._labelled: dict[str, int] = {}  # where each label was last seen; edits may have moved it since
        self._removed: list[Equation] = []

    def read_declared(self, kind: str) -> None:
        self._declare(self._read_name(), kind, self._tokens.position - 1)

    def read_changed(self, kind: str) -> None:
        name = self._read_name()
        if self.equations and name not in self._kinds and name not in self._expressions.leaves:
            raise self._tokens.fault(_("the model has no symbol {name}", name=quoted(name)), self._tokens.position - 1)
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
        if tokens.next in self._labelled:
            return self._place_of(tokens.take())
        if is_name(tokens.next):
            raise tokens.fault(_("no equation has the label {label}", label=quoted(tokens.next)))
        number = whole_number(tokens.next)
        if number is None:
            raise tokens.wanted(_("the number or the label of an equation"))
        # An equation that a listing numbers out of turn answers to that number only.
        if not 1 <= number <= len(self.equations) or (self.equations[number - 1].label or "").isdigit():
            raise tokens.fault(
                _("there is no equation {number}; the model has {count} here", number=number, count=len(self.equations))
            )
        tokens.take()
        return number - 1

    def finished(self) -> Model:
        if self._removed:  # a symbol leaves with the last equation that holds it
            for name in _names_in(self._removed) - _names_in(self.equations):
                self._kinds.pop(name, None)
        coefficients = frozenset(name for name, kind in self._kinds.items() if kind == _("a coefficient"))
        self._refuse_lags_of(coefficients)
        equations = self.equations
        if self._expressions.has_differences:
            equations = [without_differences(equation, coefficients) for equation in equations]
        return Model(
            tuple(equations),
            endogenous=frozenset(name for name, kind in self._kinds.items() if kind == _("endogenous")),
            coefficients=coefficients,
            values=FrozenDict((name, value) for name, value in self._values.items() if name in coefficients),
            declared_exogenous=frozenset(name for name, kind in self._kinds.items() if kind == _("exogenous")),
        )

    def _read_name(self) -> str:
        if self._tokens.next in RESERVED:
            raise self._tokens.fault(RESERVED_WORD.format(name=self._tokens.next))
        return self._tokens.name()

    def _read_mark(self, name: str) -> None:
        tokens = self._tokens
        if tokens.next not in _MARKS:
            raise tokens.wanted(_("one of the marks 'n, 'x, 'd, 'c and 'p"))
        self._declare(name, _MARKS[tokens.take()], tokens.position - 1)

    def _declare(self, name: str, kind: str, position: int) -> None:
        old = self._kinds.setdefault(name, KINDS[kind])
        if old != KINDS[kind]:
            raise self._tokens.fault(
                _(
                    "{name} is already {old}, and cannot also be {new}. Use changesym to change that",
                    name=name,
                    old=old,
                    new=KINDS[kind],
                ),
                position,
            )

    def _read_equation(self, place: int, label: str | None) -> Equation:
        tokens = self._tokens
        if tokens.after_next == ":" and is_name(tokens.next):
            if tokens.next in self._labelled:
                raise tokens.fault(
                    _(
                        "equation {number} already has the label {label}",
                        number=self._place_of(tokens.next) + 1,
                        label=tokens.next,
                    )
                )
            label = tokens.take()
            tokens.take()
        if label:
            self._labelled[label] = place
        start = tokens.position
        left = self._expressions.sum()
        is_definition = tokens.next == "=="
        if is_definition:
            if not isinstance(left, Symbol) or left.lag:
                raise tokens.fault(_("the left side of a definition must be a name alone"))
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
                    raise self._tokens.fault(
                        _(
                            "{name} is a coefficient, and cannot have a lag. Write * before the bracket to multiply",
                            name=name,
                        ),
                        first_lagged[name],
                    )


def _names_in(equations: list[Equation]) -> set[str]:
    return {symbol.name for equation in equations for symbol in symbols_in(equation.left, equation.right)}
