"""Words that are both the language's and possible names. What follows them tells which they are."""

from modex.core.troll.language.operators import FUNCTIONS
from modex.core.troll.language.source import END
from modex.core.troll.language.syntax import DEL
from modex.core.troll.language.tokens import Tokens, is_name, is_number, is_pasted, whole_number

CALLED = (*FUNCTIONS, DEL, "SUM", "PRODUCT")

# After IF, each of these may be an operator, or the start of a condition.
_SIGN_OR_OPERATOR = frozenset(("+", "-", "AND", "OR", "LT", "LE", "GT", "GE", "EQ", "NE"))
_AFTER_AN_EXPRESSION = frozenset((",", ")", "=", ":"))


def opens_header(tokens: Tokens) -> bool:
    """Whether FOR, SUM or PRODUCT has an index after it, as in `SUM(I =`."""
    bracket, index, sign = tokens.words[tokens.position + 1 : tokens.position + 4]
    return bracket == "(" and sign == "=" and is_name(index)


def opens_assignments(tokens: Tokens) -> bool:
    """Whether SET or DO has `name =` after it."""
    return is_name(tokens.after_next) and tokens.words[tokens.position + 2] == "="


def is_call(tokens: Tokens) -> bool:
    """Whether an unreserved function is meant. It is a variable in ROUND(-1), ROUND(0) and ROUND(+1)."""
    bracket, first, second, third = tokens.words[tokens.position + 1 : tokens.position + 5]
    if first in ("-", "+"):
        return bracket == "(" and (whole_number(second) is None or third != ")")
    return bracket == "(" and (whole_number(first) != 0 or second != ")")


def heads_functions(tokens: Tokens) -> bool:
    """Whether FUNCTION, among other declarations, is a kind: a function follows, and nothing uses it as a name."""
    if tokens.after_next not in CALLED:
        return False
    words = tokens.words
    return all(is_name(words[position + 1]) for position, word in enumerate(words) if word == "FUNCTION")


def opens_choice(tokens: Tokens, waiting: list[int]) -> bool:
    """Whether IF is the word of the language. `waiting` has the position of each IF that still lacks its THEN."""
    words = tokens.words
    verdict = _plainly_opens_choice(words, tokens.position)
    if verdict is not None:
        return verdict
    spare = _spare_thens(words, tokens.position + 1)
    for position in waiting:
        between = words[position : tokens.position]
        if between.count("(") == between.count(")"):
            spare -= 1
    return spare > 0


def _plainly_opens_choice(words: list[str], position: int) -> bool | None:
    """None where it may be either, as in `IF - X` and `IF(-1)`."""
    first, second, third, fourth = words[position + 1 : position + 5]
    if first in _SIGN_OR_OPERATOR:
        return None
    if first == "(":
        may_be_lag = third == ")" or (second in ("+", "-") and fourth == ")")
        return None if may_be_lag else True
    if is_number(first):
        return second != ":"  # or it is the number of a listing's next equation
    return (is_name(first) or is_pasted(first)) and first not in ("THEN", "ELSE")


def _spare_thens(words: list[str], start: int) -> int:
    """How many THEN in the rest of the expression, outside brackets, do not plainly belong to a later IF."""
    spare = 0
    depth = 0
    for position in range(start, len(words)):
        word = words[position]
        if word in (";", END) or (depth == 0 and word in _AFTER_AN_EXPRESSION):
            break
        if word == "(":
            depth += 1
        elif word == ")":
            depth -= 1
        elif depth == 0 and word == "THEN":
            spare += 1
        elif depth == 0 and word == "IF" and _plainly_opens_choice(words, position):
            spare -= 1
    return spare
