"""What programs write for TROLL, and the names that look like it."""

import pytest

from modex.core.errors import InputError
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model


def written(text):
    return [equation_text(equation) for equation in parse_model(text).equations]


def test_a_generated_file_is_read():
    model = parse_model("""
        ADDSYM ENDOGENOUS y z, EXOGENOUS x, FUNCTION ABSV LOG10; ADDSYM FUNCTION LOG, PARAMETER b;
        ADDEQ, w == 1;
        ADDEQ TOP, y: y = SUM(j = -2 TO 0: x(j)), z: z = a'p*ABSV(-x) + LOG10(100), ;
        ADDEQ y, v == 2;
        DO a = 0.5, b = 1 - a/2;
    """)
    assert list(map(equation_text, model.equations)) == [
        "Y = X(-2) + X(-1) + X",
        "V == 2",
        "Z = A*ABS(-X) + LOG10(100)",
        "W == 1",
    ]
    assert model.declared_exogenous == {"X"}
    assert dict(model.values) == {"A": 0.5, "B": 0.75}


def test_a_lead_is_a_negative_lag():
    model = parse_model("addeq y = x(+1) + x(3) + x(-2);")
    assert [symbol.lag for symbol in model.symbols[0]] == [0, -1, -3, 2]
    assert (model.longest_lag, model.longest_lead) == (2, 3)
    assert parse_model("addeq y(1) = x(1);").longest_lag == 0


def test_a_lag_of_a_bracket_moves_its_variables_but_not_its_coefficients():
    assert written("addeq y = (a*x + z(-1))(-2)**2 + LOG(x/z(-1))(+1); value a = 1;") == [
        "Y = (A*X(-2) + Z(-3))**2 + LOG(X(+1)/Z)"
    ]


@pytest.mark.parametrize(("figure", "rounded"), [(-1.23789, -1.24), (1.005, 1.01), (-0.285, -0.29), (1.0049999, 1)])
def test_round_takes_a_number_of_decimals(solved, figure, rounded):
    assert solved("X = ROUND(Z, 2)", Z=figure)["X"] == pytest.approx(rounded)


@pytest.mark.parametrize(
    "name", ["SET", "FOR", "SUM", "PRODUCT", "TO", "DO", "ROUND", "ABSV", "LOG10", "NORMCDF", "FUNCTION", "LAG", "IF"]
)
def test_a_word_that_is_not_reserved_can_be_a_variable_and_a_label(name):
    model = parse_model(f"""
        addsym endogenous {name} round;
        addeq {name}(-1) = 2*{name} - {name}(0), {name}: {name} = {name}'n(-2) + {name}(+1);
        repeq {name} {name} + 1 = {name};
    """)
    assert list(map(equation_text, model.equations)) == [f"{name}(-1) = 2*{name} - {name}", f"{name} + 1 = {name}"]
    assert model.endogenous == {name, "ROUND"}
    assert model.equations[1].label == name


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("IF - 1", 4),
        ("IF -1 THEN 2 ELSE 3", 2),
        ("IF (-1) THEN IF - 1 ELSE IF + 1", 4),
        ("IF IF - 5 THEN 2 ELSE IF", 5),
        ("IF - IF + 5 THEN 2 ELSE 3", 3),
        ("IF + IF (IF > 1) THEN 2 ELSE 3", 7),
        ("IF IF -1 THEN 0 ELSE 1 THEN 2 ELSE 3", 3),
        ("IF (IF - 5) + (IF -1 THEN 0 ELSE 1) THEN 2 ELSE 3", 3),
        ("IF IF GT 4 THEN 2 ELSE 3", 2),
    ],
)
def test_if_is_a_variable_unless_it_has_a_then(solved, expression, value):
    assert solved(f"X = {expression}, W == IF", IF=5)["X"] == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("addsym function sin;", 'the function "SIN" is not among those'),
        ("do prtdata(x);", "DO can only give coefficients their values"),
        ("do a = b;", '"B" has no value here'),
        ("do a = 1/0;", "this cannot be calculated"),
        ("addeq y = (1 - a)(2); value a = 1;", "the bracket before this has no variable to lag"),
        ("addeq y = (1 - a)(x + z);", "write * between the brackets"),
        ("addeq y = x(+1001);", "a lag can be at most 1000 periods, and so can a lead"),
        ("addeq 0,5*y = x;", 'expected "=", but found ","'),
    ],
)
def test_what_is_beyond_the_subset_is_refused(text, cause):
    with pytest.raises(InputError) as raised:
        parse_model(text)
    assert str(raised.value).startswith(f"model, line 1: {cause}")
