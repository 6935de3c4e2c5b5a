import re

import pytest

from modex.core.errors import InputError
from modex.core.troll.language.statements import parse_texts


def message(*texts):
    with pytest.raises(InputError) as raised:
        parse_texts(zip("ab", texts, strict=False))
    return str(raised.value)


def places(*texts):
    return [name + line for name, line in re.findall(r"^(\w), line (\d+)", message(*texts), re.MULTILINE)]


def test_each_fault_is_reported_once_and_sound_equations_are_not():
    text = """addeq x = MAX(1 $ 2, 3),
        y = (1 + 2,
        z = MAX(1, 2),
        for(i = 1 2, j = nothing, k = 1 2) w = SUM(a = 1 2, b = 3: 1),
        v = 1 2,
        u = 0,5*MIN(x, y),
        t = SUM(i = 1 2: x.&(i)*),
        s = i(-1);
        solve x, y;
        value a = b, c = 1;"""
    assert places(text) == ["a1", "a2", "a5", "a6", "a7", "a9", "a10"]


def test_a_listing_goes_on_at_the_next_equation():
    assert places("EQUATIONS\n1: X = $ DEL(4: Y)\n2: Y = 1\n3: Z = *\n4: W = 1") == ["a2", "a4"]


def test_what_an_earlier_fault_may_have_caused_is_left_out():
    assert places("set s = $;\naddeq one: x = $,\nfor(i = s) y = 1;\ndeleq one 2; changesym exogenous z;") == [
        "a1",
        "a2",
    ]


@pytest.mark.parametrize(("faults", "says_more"), [(10, False), (11, True), (500, True)])
def test_ten_faults_are_the_most(faults, says_more):
    text = "addeq " + "x = $,\n" * faults + ";"
    assert places(text) == [f"a{line}" for line in range(1, 11)]
    assert message(text).endswith("There are more faults. Mend these first.") == says_more


def test_a_macro_is_refused_once():
    assert places("addfun main;\nprocedure main()\nbegin;\n>>addeq x = 1;\nend;") == ["a1"]


def test_each_text_has_its_own_name_and_lines():
    assert places("addeq x = 1,\ny = ;", "\n\naddeq z = $;") == ["a2", "b3"]
    assert places("addeq\nx = c(-1);", "value c = 1;") == ["a2"]
    assert places("addeq x = 1 +", "2;") == ["a1", "b1"]


def test_a_later_text_edits_what_an_earlier_one_made():
    model = parse_texts([("a", "addeq one: x'n = 1, y'n = 2;"), ("b", "deleq one;")])
    assert model.endogenous == {"Y"}
