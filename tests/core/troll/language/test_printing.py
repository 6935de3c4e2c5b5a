import pytest

from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model


@pytest.mark.parametrize(
    "text",
    [
        "X = A - (B - C) - D*(E + F)",
        "X = A/(B*C)/D*(-E)",
        "X = -A**2 + (-A)**2 + A**(-B) + (A**B)**C + A**B**C",
        "X = -(A*B) + 1e-20*C(-12) + 0.1",
        "X == IF A > 0 AND (B <= 1 OR C <> 2) THEN MIN(A, B < 1) ELSE 2",
        "(IF A THEN B ELSE C) = (A == B)*2 + (IF A THEN B ELSE C)",
    ],
)
def test_an_equation_is_printed_with_the_brackets_that_it_needs(text):
    assert equation_text(parse_model(f"addeq {text};").equations[0]) == text
