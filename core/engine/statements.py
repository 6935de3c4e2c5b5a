"""Parses a model's text: TROLL's `addsym` and `addeq`, and `value`, which gives coefficients their values."""

from modex.core.engine.expressions import parse_expression, parse_sum
from modex.core.engine.model import Model
from modex.core.engine.syntax import Equation, Symbol
from modex.core.engine.tokens import END, Tokens, is_name, is_number
from modex.core.frozen import Frozen

_KINDS = ("ENDOGENOUS", "DEFINITION", "EXOGENOUS", "COEFFICIENT", "PARAMETER")


def parse_model(text: str, source: str = "model") -> Model:
    """The model that the text describes. `source` names it in messages."""
    return _Statements(Tokens(text, source)).read()


class _Statements:
    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._equations: list[Equation] = []
        self._kinds: dict[str, str] = {}
        self._values: dict[str, float] = {}

    def read(self) -> Model:
        statements = {"ADDSYM": self._declaration, "ADDEQ": self._equation, "VALUE": self._value}
        tokens = self._tokens
        while tokens.next != END:
            if tokens.next not in statements:
                raise tokens.wanted(f"one of {', '.join(statements).lower()}")
            read_item = statements[tokens.take()]
            tokens.skip("BOTTOM")
            read_item()
            while tokens.skip(","):
                read_item()
            tokens.expect(";")
        return Model(
            tuple(self._equations),
            endogenous=self._of_kind("ENDOGENOUS", "DEFINITION"),
            coefficients=self._of_kind("COEFFICIENT", "PARAMETER"),
            values=Frozen(self._values),
        )

    def _of_kind(self, *kinds: str) -> frozenset[str]:
        return frozenset(name for name, kind in self._kinds.items() if kind in kinds)

    def _declaration(self) -> None:
        if self._tokens.next not in _KINDS:
            raise self._tokens.wanted(f"one of {', '.join(_KINDS).lower()}")
        kind = self._tokens.take()
        while is_name(self._tokens.next):
            self._kinds[self._tokens.take()] = kind

    def _equation(self) -> None:
        tokens = self._tokens
        label = None
        if tokens.after_next == ":":
            label = tokens.name()
            tokens.take()
        left = parse_sum(tokens)
        is_definition = tokens.next == "=="
        if is_definition:
            if not isinstance(left, Symbol) or left.lag:
                raise tokens.fault("the left side of a definition must be a name alone")
            self._kinds[left.name] = "DEFINITION"
        tokens.expect("==" if is_definition else "=")
        self._equations.append(Equation(left, parse_expression(tokens), label, is_definition))

    def _value(self) -> None:
        tokens = self._tokens
        name = tokens.name()
        tokens.expect("=")
        sign = -1 if tokens.skip("-") else 1
        if not is_number(tokens.next):
            raise tokens.wanted("a number")
        self._values[name] = sign * float(tokens.take())
        self._kinds.setdefault(name, "COEFFICIENT")
