import pytest

from modex.core.errors import InputError, SolveError
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model, parse_texts


def written(text, **sets):
    return [equation_text(equation) for equation in parse_model(text, sets=sets).equations]


@pytest.mark.parametrize(
    ("text", "equations"),
    [
        ("for(i = s) y.&(i) = x&(i)(-1)", ["Y.1 = X1(-1)", "Y.2 = X2(-1)"]),
        ("for(i = s, k = no se) y.&(i,k) = 0", ["Y.1.NO = 0", "Y.1.SE = 0", "Y.2.NO = 0", "Y.2.SE = 0"]),
        ("for(a = 9 to 10) y.&(a, 85, a-1).x = z.&(a+1)", ["Y.9.85.8.X = Z.10", "Y.10.85.9.X = Z.11"]),
        ("for(m = 09 to 10) y.&(m-1) = z.&(m+1)", ["Y.08 = Z.10", "Y.09 = Z.11"]),
        ("for(m = 01 10) y.&(m-1) = m", ["Y.00 = 1", "Y.09 = 10"]),
        ("for(l = s, a = age.&(l)) y.&(a) = &(l)", ["Y.0 = 1", "Y.1 = 1", "Y.7 = 2"]),
        ("for(i = s) for(j = i to 2) y.&(i,j) = i*j", ["Y.1.1 = 1*1", "Y.1.2 = 1*2", "Y.2.2 = 2*2"]),
        ("for(v = c g) d.&(v) = DEL(&(v))", ["D.C = C - C(-1)", "D.G = G - G(-1)"]),
        ("y = SUM(m = s 92S 08 to 10: n.&(m))", ["Y = N.1 + N.2 + N.92S + N.08 + N.09 + N.10"]),
        ("y = 2*SUM(i = s: a.&(i) - b)", ["Y = 2*((A.1 - B) + (A.2 - B))"]),
        ("y = SUM(i = s: SUM(j = 1 to &(i): x.&(i,j)))", ["Y = X.1.1 + (X.2.1 + X.2.2)"]),
        ("y = 1/PRODUCT(i = s: 1 + r(-i))", ["Y = 1/((1 + R(-1))*(1 + R(-2)))"]),
        ("y = SUM(i = -1 TO 1: x(i))", ["Y = X(-1) + X + X(+1)"]),
        ("y = SUM(i = -2 -1: x(1 - i) + (a*b)(i))", ["Y = (X(+3) + A(-2)*B(-2)) + (X(+2) + A(-1)*B(-1))"]),
        ("for(i = 1) y = SUM(j = 1 to i - 1: x) + PRODUCT(j = 2 to i: x)", ["Y = 0 + 1"]),
        ("y = i + SUM(i = s: i) + i", ["Y = I + (1 + 2) + I"]),
        ("y = DEL(SUM(i = s: x.&(i)))", ["Y = (X.1 + X.2) - (X.1(-1) + X.2(-1))"]),
    ],
)
def test_sets_are_written_out(text, equations):
    assert written(f"set s = 1 2, age.1 = 0 to 1, age.2 = 7; addeq {text};") == equations


def test_labels_kinds_and_values_can_go_by_member():
    model = parse_model("""
        set k = no se;
        addsym endogenous for(k = k) y.&(k);
        addeq first: z == 1;
        addeq top for(k = k) use.&(k): c.&(k)'n = a.&(k)*y.&(k), for(k = k) s.&(k) == b.&(k)'p;
        value for(k = k) a.&(k) = 0.5;
        do for(i = 1 2) w.&(i) = i/4;
        changesym exogenous for(k = k) y.&(k);
        deleq use.no;
    """)
    assert [equation.label for equation in model.equations] == ["USE.SE", None, None, "FIRST"]
    assert model.endogenous == {"Z", "C.SE", "S.NO", "S.SE"}
    assert model.coefficients == {"A.SE", "B.NO", "B.SE", "W.1", "W.2"}
    assert dict(model.values) == {"A.SE": 0.5, "W.1": 0.25, "W.2": 0.5}


def test_members_from_data_take_the_place_of_the_texts():
    text = "set reg = 1 to 7; addeq y = SUM(k = reg: x.&(k)) + SUM(k = extra: x) + SUM(k = year: z.&(k-1));"
    assert written(text, reg=["oslo", "03"], extra=[], year=[2000]) == ["Y = (X.OSLO + X.03) + 0 + Z.1999"]


@pytest.mark.parametrize(("members", "cause"), [(["a+b"], '"a.b" cannot be a member'), ([1, "1"], 'has "1" twice')])
def test_a_member_from_data_must_fit_in_a_name_and_stand_once(members, cause):
    with pytest.raises(InputError, match=cause):
        written("addeq y = 1;", reg=members)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("addeq for(i = sexx) y = 1;", ': there is no set "SEXX"'),
        ("addeq for(i = s) y = SUM(a = age.&(i): 1);", ', with I = 1: there is no set "AGE.1"'),
        ("addeq for(i = s, a = 0 1) y.&(a-1) = 1;", ', with I = 1, A = 0: this reads "Y.-1", which cannot be a name'),
        ("addeq for(i = s) y.&(i+1) = 1;", ', with I = X: a whole number is needed here, and "X" is not one'),
        ("addeq for(i = s) y.&(i) = i;", ', with I = X: the member "X" is no number'),
        ("addeq for(i = s) one: y.&(i) = 1;", ", with I = X: equation 1 already has the label ONE"),
        ("value y.x = 1; addeq for(i = s) y.&(i) == 1;", ", with I = X: Y.X is already a coefficient"),
        ("value a.x = 1; addeq for(i = s) y = a.&(i)(-1);", ", with I = X: A.X is a coefficient, and cannot have"),
        ("addeq for(i = 1001) y = x(-i);", ", with I = 1001: a lag can be at most 1000"),
        ("addeq for(i = g x) y = lo&(i);", ", with I = G: LOG is a word of the language"),
        ("addeq y = SUM(i = s: 1) + x.&(i);", ': "I" is no index here'),
        ("addeq for(i = s) y.&(2*i) = 1;", ": &(...) holds indices and whole numbers"),
        ("addeq for(i = s) y = SUM(i = s: 1);", ": I is already an index here"),
        ("addeq for(i = s) y = i(-1);", ": I is an index here"),
        ("addeq y = SUM(x, z);", ": SUM needs an index and its members"),
        ("for(i = s) y.&(i) = 1;", ": for(...) stands within a statement"),
        ("set s = 3;", ': the set "S" already has its members'),
        ("set t = 1, 2, 3;", ": a set is written as in"),
        ("set t = 1-3;", ": a member cannot hold a hyphen"),
        ("set t = 3 to 1;", ": a range must begin with its lowest number"),
        ("set t = a to z;", ': expected a whole number or an index, but found "A"'),
        ("set t = 1 to 3 2;", ': "2" is a member twice'),
    ],
)
def test_a_fault_cites_the_line_as_written_with_its_indices(text, message):
    with pytest.raises(InputError) as raised:
        parse_model(f"set s = 1 x;\n{text}", "mine.inp")
    cause, line, _caret = str(raised.value).splitlines()
    assert cause.startswith(f"mine.inp, line 2{message}")
    assert line == f"  {text}"


def test_an_equation_remembers_its_file_line_and_members():
    model = parse_texts([("sets.inp", "set s = a b;"), ("main.inp", "addeq x = 1,\nfor(k = s) e.&(k): y.&(k) = 1;")])
    assert model.name_equations([0, 2]).en == "equations 1, 3 (E.B: main.inp, line 2, with K = B)"


def test_the_solver_cites_the_line_and_the_members(solved):
    with pytest.raises(SolveError, match=r"line 1, with K = 2\) in 2001: the log of zero"):
        solved("X = 1, for(k = 1 2) Y.&(k) == LOG(2 - k)")


def test_a_long_sum_or_product_is_no_nesting(solved):
    assert solved("X = SUM(i = 1 to 5000: i*Z)", Z=2)["X"] == 5000 * 5001
    assert solved("X = PRODUCT(i = 1 to 5000: (i + Z)/i)", Z=1)["X"] == pytest.approx(5001)


@pytest.mark.parametrize(
    ("equation", "limit"),
    [
        ("for(i = 1 to 999999999) y = 1", "with I = 50001: a model can have at most 50,000 equations"),
        ("y = SUM(i = 1 to 999999999: x)", "at most 1,000,000 terms"),
        ("y = SUM(i = 1 to 9999, j = 1 to 600000: x + x)", "at most 1,000,000 terms"),
        ("y = DEL(DEL(DEL(DEL(SUM(i = 1 to 100000: x)))))", "at most 1,000,000 terms"),
    ],
)
def test_writing_out_stops_at_the_limits(equation, limit):
    with pytest.raises(InputError, match=limit):
        parse_model(f"addeq {equation};")
