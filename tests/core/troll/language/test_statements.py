import math

import pytest

from modex.core.errors import InputError
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model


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
        ("2^3 − 1", 7),
        ("- - -3", -3),
        ("ABSV(1 - 4) + LOG10(1000)", 6),
        ("ROUND(2.5) + 10*ROUND(-0.5) + 100*ROUND(0.49999999999999)", -7),
        ("NORMCDF(1.959963984540054)", 0.975),
        ("sqrt(16) + MIN(3, 2) + MAX(1, 7, 5)", 13),
        ("2*3/4*5/6*7/8*9/10*11/12*13", 2 * 3 / 4 * 5 / 6 * 7 / 8 * 9 / 10 * 11 / 12 * 13),
        ("IF 1 < 2 THEN 3 ELSE 4 + 5", 3),
        ("if 2 lt 2 then 1 else if 2 le 2 then 2 else 3", 2),
        ("6/ if 0 == 0 then 2 else 0", 3),
        ("(1 <= 1) + 2*(1 >= 2) + 4*(1 <> 2) + 8*(3 gt 2) + 16*(1 eq 2) + 32*(1 ne 1) + 64*(1 ge 1)", 77),
        ("IF 1 > 0 OR 1 > 2 AND 1 > 2 THEN 1 ELSE 0", 1),
        ("IF NOT 1 > 2 AND NOT 2 > 1 THEN 1 ELSE 0", 0),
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
        ("addeq X = 1", 'expected "," or ";", but found the end of the text'),
        ("addeq X = (1 + 2;", 'expected ")", but found ";"'),
        ("addeq X = 1 + ;", 'expected a number, a name or a bracket, but found ";"'),
        ("addeq X + 1;", 'expected "=", but found ";"'),
        ("addeq X = DEL(-1: Y);", "DEL looks back"),
        ("addeq X = DEL(0: Y);", "expected a whole number of periods"),
        ("addeq X = Y(-1001);", "a lag can be at most 1000 periods"),
        (f"addeq X = Y(-{'9' * 5000});", "expected a lag"),
        ("addeq X = 1e999;", '"1E999" is too large'),
        ("addeq X = 0,5*Y;", "in a model, a comma separates"),
        ("value A = 0,5;", "in a model, a comma separates"),
        ("addeq X = IF Y = 1 THEN 1 ELSE 2;", "a condition compares with =="),
        ("addeq X = IF Y > 1 THEN 1;", 'expected "ELSE"'),
        ("addeq X = MAX(Y);", 'expected ",", but found ")"'),
        ("addeq X = 1 /* open", "this comment is never closed"),
        ("addeq X = 1 /*/", "this comment is never closed"),
        ("lkord /* open\naddeq X = 1;", "this comment is never closed"),
        ("modedit X = 1;", 'expected ";", but found "="'),
        ("addeq X'q = 1;", "expected one of the marks"),
        ("addeq X'n = 1, Y = X'x;", "X is already endogenous, and cannot also be exogenous"),
        ("addsym endogenous X; value X = 1;", "X is already endogenous, and cannot also be a coefficient"),
        ("addsym exogenous EXP;", "EXP is a word of the language"),
        ("addeq X = A(-1); value A = 1;", "A is a coefficient, and cannot have a lag"),
        ("addeq a: X = 1, a: Y = 1;", "equation 1 already has the label A"),
        ("addeq X = 1; repeq 2 X = 2;", "there is no equation 2; the model has 1 here"),
        ("addeq X = 1; deleq first;", 'no equation has the label "FIRST"'),
        ("addeq X = 1, Y = 2; deleq 2 to 1;", "this equation stands before"),
        ("addeq X = 1; changesym exogenous Z;", 'the model has no symbol "Z"'),
        ("addeq X = 1; addeq 1 -Y = 2;", "1 may be a place or a term"),
        (">>usemod arbeid;", '">>" belongs to TROLL\'s macro language'),
        ("&nysyssutd;", '"&" belongs to TROLL\'s macro language'),
        ("addfun main;", '"ADDFUN" belongs to TROLL\'s macro language'),
        ("addeq bottom for(i=1;i<=n;i=i+1)", '"FOR" belongs to TROLL\'s macro language'),
        ("EQUATIONS 2: X = 1 2: Y = 1", "equation 2 comes after equation 2"),
        ("ENDOGENOUS: X 1: X = 1", "expected a heading such as"),
        ("addeq X = Y(-1.5);", "expected a lag, as in X(-1)"),
        ("addeq X = SIN(Y);", '"SIN" is not a function'),
        ("addeq X = LOG Y;", "LOG is a function and needs a bracket"),
        ("addeq LOG(X) == 1;", "the left side of a definition must be a name alone"),
        ("addeq X(-1) == 1;", "the left side of a definition must be a name alone"),
        ("addsym unknown X;", "expected one of endogenous, definition"),
        ("value A = B;", 'expected a number, but found "B"'),
        ("solve;", "expected a statement such as addsym, changesym, addeq"),
    ],
    ids=lambda text: text[:40],
)
def test_a_fault_names_the_source_the_line_and_what_was_expected(text, cause):
    with pytest.raises(InputError) as raised:
        parse_model(f"// a comment\n{text}", "mine.txt")
    assert str(raised.value).startswith(f"mine.txt, line 2: {cause}")


def test_a_fault_points_at_its_place():
    with pytest.raises(InputError) as raised:
        parse_model("addeq X = 1,\nY = 2 $ 3;\n")
    assert str(raised.value).splitlines()[1:] == ["  Y = 2 $ 3;", "        ^"]


def written(text):
    return [equation_text(equation) for equation in parse_model(text).equations]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_comments_end_and_lines_count_with_any_line_end(line_end):
    with pytest.raises(InputError, match="line 3"):
        parse_model(line_end.join(["// one", "addeq X = 1, // two", "Y = ;"]))


def test_a_mark_once_is_enough_and_an_undeclared_name_is_exogenous():
    model = parse_model("addeq bottom y = a*c + g, c 'n = b'p*y'N(-1) + a'c + d'd + e(-1)'x;")
    assert model.endogenous == {"Y", "C", "D"}
    assert model.coefficients == {"A", "B"}
    assert set(model.variables) == {"Y", "C", "G", "D", "E"}


def test_the_layout_that_macros_generate_is_read():
    assert written("usemod regard;modedit;\naddeq bottom\ny'n = x**3 + 5*(z**2) - 24*u,\n;\nfilemod;") == [
        "Y = X**3 + 5*Z**2 - 24*U"
    ]


def test_an_input_file_turns_a_model_round_and_runs_no_command(tmp_path):
    model = parse_model(f"""
        addeq bottom rate'n = 2*price + rest, tax = 3*share'n;
        host "touch {tmp_path}/ran; ls /* // "

        usemod shift.4e;
        changesym endogenous rest, exogenous rate;
        changesym endogenous tax
        changesym exogenous share
        filemod shift;
        lkord;
    """)
    assert model.endogenous == {"REST", "TAX"}
    assert list(model.variables) == ["RATE", "PRICE", "REST", "TAX", "SHARE"]
    assert not (tmp_path / "ran").exists()


def test_a_coefficient_that_is_made_endogenous_loses_its_value():
    model = parse_model("value a = 1; addeq y'n = a*x; changesym endogenous a, exogenous y;")
    assert (model.endogenous, model.coefficients, dict(model.values)) == ({"A"}, set(), {})


@pytest.mark.parametrize(
    ("edit", "left_sides"),
    [
        ("addeq top X = 1, Y = 1;", "XYABC"),
        ("addeq 1 X = 1, Y = 1;", "AXYBC"),
        ("addeq two X = 1;", "ABXC"),
        ("repeq 3 X = 1;", "ABX"),
        ("repeq two X = 1, 1 Y = 1;", "YXC"),
        ("repeq two: X = 1; deleq two;", "AC"),
        ("repeq 2 new: X = 1; addeq two: Y = 1; deleq new;", "ACY"),
        ("deleq 1 3;", "B"),
        ("deleq 1 to two;", "C"),
        ("deleq 1; repeq two X = 1; repeq 2 Y = 1;", "XY"),
    ],
)
def test_equations_are_added_replaced_and_deleted_by_number_or_label(edit, left_sides):
    assert "".join(one[0] for one in written(f"addeq A = 1, two: B = 2, C = 3; {edit}")) == left_sides


def test_a_symbol_leaves_with_its_last_equation():
    assert parse_model("addeq a'n = 1, b'n = a, c'n = 2; deleq 1 3;").endogenous == {"A", "B"}


def test_del_lags_variables_but_not_coefficients_declared_later():
    assert written("addeq DEL(LOG(Y)) = DEL(4: A*X(-1)) + DEL(DEL(Z)); value A = 1;") == [
        "LOG(Y) - LOG(Y(-1)) = (A*X(-1) - A*X(-5)) + ((Z - Z(-1)) - (Z(-1) - Z(-2)))"
    ]


LISTING = """
MODEL: SMALL_MODEL

SYMBOL DECLARATIONS

ENDOGENOUS:
    P Q
DEFINITION:
    H
EXOGENOUS:
    V
COEFFICIENT:
    A1.1
PARAMETER:
    TAU

EQUATIONS

1: H == A1.1*LOG(
V)+0.5
2: LOG(P) = LOG(P(-1))+H-H(
-1)+
TAU
{}: Q = 2*P
"""


def test_a_listing_is_read_and_can_be_edited_below():
    model = parse_model(LISTING.format(3) + "value tau = 0.1; repeq 3 Q = 3*P;")
    assert list(map(equation_text, model.equations)) == [
        "H == A1.1*LOG(V) + 0.5",
        "LOG(P) = LOG(P(-1)) + H - H(-1) + TAU",
        "Q = 3*P",
    ]
    assert (model.endogenous, model.coefficients) == ({"P", "Q", "H"}, {"A1.1", "TAU"})
    assert dict(model.values) == {"TAU": 0.1}


def test_an_equation_after_a_gap_in_a_listing_answers_to_its_own_number_only():
    assert written(LISTING.format(7) + "repeq 7 Q = P;")[2] == "Q = P"
    with pytest.raises(InputError, match="there is no equation 3"):
        parse_model(LISTING.format(7) + "deleq 3;")


@pytest.mark.parametrize(
    ("broken", "whole"),
    [
        ("X+-\n  2*X", "X + 2*X"),
        ("X--  \r\n  2*X", "X - 2*X"),
        ("X*- // more\n  Z/- /* more */\n  2**-\n  3", "X*Z/2**3"),
        ("X+-\n  -Z", "X - Z"),
        ("LOG(X)-\n  Z(-\n  1)", "LOG(X) - Z(-1)"),
        ("X /* less */-\n  Z*-2", "X - Z*(-2)"),
    ],
)
def test_in_a_listing_a_hyphen_after_an_operator_only_continues_the_line(broken, whole):
    assert written(f"EQUATIONS\n1: Y = {broken}\n2: W = 1") == [f"Y = {whole}", "W = 1"]


def test_below_a_listing_the_hyphen_is_a_minus_and_faults_keep_their_place():
    listing = "EQUATIONS\n1: Y = X+-\n2*X\n"
    assert written(listing + "addeq Z = X+-\n2;") == ["Y = X + 2*X", "Z = X - 2"]
    with pytest.raises(InputError, match="line 4") as raised:
        parse_model(listing + "2: Z = $ 3")
    assert str(raised.value).splitlines()[1:] == ["  2: Z = $ 3", "         ^"]


@pytest.mark.parametrize("typo", ["delq 2;", "changesim exogenous Y;"])
@pytest.mark.parametrize(
    "skipped",
    ['host "ls"\n', 'host "ls" ', "host ls -l\n", "filemod m\n", "usemod m ", "filemod\n", "lkord\n", "lksym x y*\n"],
)
def test_a_misspelt_statement_is_not_swallowed_by_one_without_a_semicolon(skipped, typo):
    with pytest.raises(InputError, match=f'expected a statement .* but found "{typo.split()[0].upper()}"'):
        parse_model(f"addeq X'n = 1, Y'n = 2;\n{skipped}{typo}")


@pytest.mark.parametrize(
    "skipped", ['host "cp a b"\nusemod\nmsg.4e;', "filemod old/2007-b", "filemod\nm; lkord", "lksym olje* x\nsymtab y"]
)
def test_the_statement_after_a_skipped_one_is_carried_out(skipped):
    assert written(f"addeq X = 1, Y = 2;\n{skipped}\ndeleq 2;") == ["X = 1"]
