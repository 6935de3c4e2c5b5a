import math

import pytest

from modex.core.engine.statements import parse_model
from modex.core.errors import InputError


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("2 + 3*4", 14),
        ("(2 + 3)*4", 20),
        ("10 - 4 - 3", 3),
        ("24/4/2", 3),
        ("24/4*2", 12),
        ("-2**2", -4),
        ("2**3**2", 512),
        ("2**-1", 0.5),
        ("3 - -2 + +1", 6),
        (".5 + 2. + 1.5e2 + 1E-1", 152.6),
        ("log(10) + Exp(1) + ABS(-3) + SIGN(-7)", math.log(10) + math.e + 2),
        ("1 /* one,\n two; */ + 2 // three;\n", 3),
    ],
)
def test_expressions_read_as_on_paper(solved, expression, value):
    assert solved(f"X = {expression}")["X"] == pytest.approx(value, rel=1e-14)


def test_statements_give_symbols_their_kinds_and_values():
    model = parse_model("""
        addsym endogenous y, exogenous g, parameter w;
        value a1.6 = -0.5, w = 2;
        addeq bottom income: y = c + g(-3), c == a1.6*y(-1) + w;
    """)
    assert model.endogenous == {"Y", "C"}
    assert model.coefficients == {"A1.6", "W"}
    assert dict(model.values) == {"A1.6": -0.5, "W": 2}
    assert list(model.variables) == ["Y", "C", "G"]
    assert [(one.label, one.is_definition) for one in model.equations] == [("INCOME", False), (None, True)]
    assert model.longest_lag == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("addeq X = 1", 'expected ";", but found the end of the text'),
        ("addeq X = (1 + 2;", 'expected ")", but found ";"'),
        ("addeq X = 1 + ;", 'expected a number, a name or a bracket, but found ";"'),
        ("addeq X + 1;", 'expected "=", but found ";"'),
        ("addeq X = Y(1);", "expected a lag, as in X(-1)"),
        ("addeq X = Y(-1.5);", "expected a lag, as in X(-1)"),
        ("addeq X = SIN(Y);", "expected a lag, as in X(-1)"),
        ("addeq X = LOG Y;", 'expected "(", but found "Y"'),
        ("addeq LOG(X) == 1;", "the left side of a definition must be a name alone"),
        ("addeq X(-1) == 1;", "the left side of a definition must be a name alone"),
        ("addsym unknown X;", "expected one of endogenous, definition"),
        ("value A = B;", 'expected a number, but found "B"'),
        ("solve;", 'expected one of addsym, addeq, value, but found "SOLVE"'),
    ],
)
def test_a_fault_names_the_source_the_line_and_what_was_expected(text, cause):
    with pytest.raises(InputError) as raised:
        parse_model(f"// a comment\n{text}", "mine.txt")
    assert str(raised.value).startswith(f"mine.txt, line 2: {cause}")


def test_a_fault_points_at_its_place():
    with pytest.raises(InputError) as raised:
        parse_model("addeq X = 1,\nY = 2 $ 3;\n")
    assert str(raised.value).splitlines()[1:] == ["  Y = 2 $ 3;", "        ^"]
