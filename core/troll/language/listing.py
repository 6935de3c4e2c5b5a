"""Parses a model as TROLL lists it (the note's appendix D): declarations, and then numbered equations."""

from modex.core.errors import InputError
from modex.core.text import _
from modex.core.troll.language.builder import KIND_WORDS, ModelBuilder
from modex.core.troll.language.faults import Faults
from modex.core.troll.language.source import END, OPEN_COMMENT
from modex.core.troll.language.tokens import Tokens, is_name, whole_number

# A listing breaks a line after an operator, and marks the break with a hyphen. Not after a bracket, as in X(-1).
_OPERATORS = frozenset(("+", "-", "*", "/", "**", "^", "=", "==", "<", "<=", ">", ">=", "<>"))


def starts_listing(tokens: Tokens) -> bool:
    is_heading = tokens.after_next == ":" and (tokens.next == "MODEL" or tokens.next in KIND_WORDS)
    return is_heading or tokens.next == "EQUATIONS" or _at_declarations(tokens)


def read_listing(tokens: Tokens, builder: ModelBuilder, faults: Faults) -> None:
    if tokens.skip("MODEL"):
        tokens.expect(":")
        if not starts_listing(tokens):
            tokens.take_name()
    if _at_declarations(tokens):
        tokens.take()
        tokens.take()
        tokens.skip(":")
    while not tokens.skip("EQUATIONS"):
        if tokens.next not in KIND_WORDS:
            raise tokens.wanted(_("a heading such as ENDOGENOUS: or EQUATIONS"))
        kind = KIND_WORDS[tokens.take()]
        tokens.expect(":")
        while is_name(tokens.next) and tokens.next != "EQUATIONS" and tokens.next not in KIND_WORDS:
            builder.read_declared(kind)
            tokens.skip(",")
    tokens.skip(":")
    with tokens.continuing_lines(_OPERATORS):
        _read_equations(tokens, builder, faults)


def _at_declarations(tokens: Tokens) -> bool:
    return (tokens.next, tokens.after_next) == ("SYMBOL", "DECLARATIONS")


def _read_equations(tokens: Tokens, builder: ModelBuilder, faults: Faults) -> None:
    """Where the numbers have gaps, an equation gets its number as a label, so that it can still be found by it."""
    last = 0
    while number := whole_number(tokens.next):
        if number <= last:
            raise tokens.fault(
                _("equation {number} comes after equation {last}, but the numbers must rise", number=number, last=last)
            )
        tokens.take()
        tokens.expect(":")
        place = len(builder.equations)
        label = None if number == place + 1 else str(number)
        try:
            builder.read_new(place, label)
        except InputError as error:
            faults.add(error)
            builder.recover()
            _skip_equation(tokens)
        last = number
        if tokens.next in (",", ";"):
            tokens.take()
    if not last:
        raise tokens.wanted(_("a numbered equation, as in 1: X = Y"))


def _skip_equation(tokens: Tokens) -> None:
    """Go to the next line that begins with an equation's number."""
    while tokens.next not in (";", END, OPEN_COMMENT):
        if whole_number(tokens.next) and tokens.after_next == ":" and "\n" in tokens.gap():
            return
        tokens.take()
