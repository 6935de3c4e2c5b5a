"""Damaged model texts, from a fixed seed."""

import random
import re

import numpy as np

from modex.core.errors import InputError
from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model
from modex.core.troll.language.syntax import symbols_in

TEXTS = [
    """usemod m; modedit; host "ls" addsym endogenous y c, parameter w; value a = -0.5, w = 2e1;
    addeq bottom one: y = c + g'x(-3), /* x */ c = a*DEL(2: LOG(y)) + MAX(w, -g)**2, // y
    d == IF y >= 0 AND NOT g lt 1 THEN SQRT(y)/(2 - g) ELSE -(y < 1),;
    repeq one y = c*g; addeq 1 z'n = 1; deleq 2 to 2; changesym endogenous g, exogenous y; filemod; lkord;""",
    "MODEL: M SYMBOL DECLARATIONS ENDOGENOUS: X COEFFICIENT: A EQUATIONS 1: X = A*H(-1) 3: H == EXP(-X)/2 value A = 1;",
    """set s = 1 to 3 x, l = 1 2, age.1 = 01 to 02, age.2 = 9s; addsym endogenous for(i = s) y.&(i);
    addeq for(i = s, k = l) e.&(i,k): y.&(i,k-1)'n(-1) = SUM(a = age.&(k), j = 1 to k: &(k)*g.&(a).x(-j)),
    z == PRODUCT(i = -1 0: 1 + i*h(i + 1)); value for(k = l) a.&(k) = 2; changesym exogenous for(i = s) y.&(i);""",
    """ADDSYM ENDOGENOUS if y, FUNCTION LOG ABSV; DO a = 1/2, w = 2*a; ADDEQ TOP, if = (x + a*g)(-1) + if(-1) - y(+1),
    y = IF -if - 1 > 0 THEN if + ROUND(x, 1) ELSE ABSV(-x(2))*LOG10(g)(-1) + NORMCDF(round(-1)),; ADDEQ, sum = do;""",
]
PIECES = [piece for text in TEXTS for piece in re.findall(r"\w+|\S", text)]
PIECES += [*"&\"'\0\x1b\r\n²٣ß{}%", ">>", "/*", "*/", "1e999", "9" * 5000, "top", "for", "(-0)", ".", "==", "&(i)"]
FAULT = r"fuzz, line [0-9]+(, with [^\x00-\x1f]+)?: [^\x00-\x1f]{10,250}\.\n  [^\x00-\x1f]{0,90}\n +\^"
CLEAR = re.compile(rf"{FAULT}(\n{FAULT}){{0,9}}(\nThere are more faults\. Mend these first\.)?")


def damaged(chance):
    pieces = re.findall(r"\w+|\W", chance.choice(TEXTS))
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(pieces) + 1)
        pieces[start : start + chance.choice([0, 1, 1, 5, 500])] = chance.choices(PIECES, k=chance.randint(0, 2))
    return "".join(pieces)


def test_the_texts_are_sound_before_they_are_damaged():
    assert [len(parse_model(text).equations) for text in TEXTS] == [3, 2, 9, 3]


def test_a_damaged_text_gives_a_model_or_errors_that_point_at_places():
    chance = random.Random(1981)
    models = []
    messages = []
    for _ in range(4000):
        try:
            models.append(parse_model(damaged(chance), "fuzz"))
        except InputError as error:
            messages.append(str(error))
    assert min(len(models), len(messages)) > 200
    assert [message for message in messages if not CLEAR.fullmatch(message)] == []
    for equation in {equation for model in models for equation in model.equations}:
        again = parse_model(f"addeq bottom {equation_text(equation)};").equations[0]
        names = sorted({symbol.name for symbol in symbols_in(equation.residual)})
        data = {name: np.arange(1.0, 9.0) + number / 7 for number, name in enumerate(names)}
        np.testing.assert_allclose(evaluate(again.residual, data), evaluate(equation.residual, data))
