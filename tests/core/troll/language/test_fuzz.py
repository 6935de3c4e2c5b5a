"""Damaged model texts, from a fixed seed."""

import random
import re

import numpy as np

from modex.core.errors import InputError
from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model

TEXTS = [
    """usemod m; modedit; host "ls" addsym endogenous y c, parameter w; value a = -0.5, w = 2e1;
    addeq bottom one: y = c + g'x(-3), /* x */ c = a*DEL(2: LOG(y)) + MAX(w, -g)**2, // y
    d == IF y >= 0 AND NOT g lt 1 THEN SQRT(y)/(2 - g) ELSE -(y < 1),;
    repeq one y = c*g; addeq 1 z'n = 1; deleq 2 to 2; changesym endogenous g, exogenous y; filemod; lkord;""",
    "MODEL: M SYMBOL DECLARATIONS ENDOGENOUS: X COEFFICIENT: A EQUATIONS 1: X = A*H(-1) 3: H == EXP(-X)/2 value A = 1;",
]
PIECES = [piece for text in TEXTS for piece in re.findall(r"\w+|\S", text)]
PIECES += [*"&\"'\0\x1b\r\n²٣ß{}", ">>", "/*", "*/", "1e999", "9" * 5000, "top", "for", "(-0)", ".", "=="]


def damaged(chance):
    pieces = re.findall(r"\w+|\W", chance.choice(TEXTS))
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(pieces) + 1)
        pieces[start : start + chance.choice([0, 1, 1, 5, 500])] = chance.choices(PIECES, k=chance.randint(0, 2))
    return "".join(pieces)


def test_a_damaged_text_gives_a_model_or_an_error_that_points_at_a_place():
    chance, models, messages = random.Random(1981), [], []
    for _ in range(4000):
        try:
            models.append(parse_model(damaged(chance), "fuzz"))
        except InputError as error:
            messages.append(str(error))
    assert min(len(models), len(messages)) > 200
    clear = re.compile(r"fuzz, line [0-9]+: [^\x00-\x1f]{10,250}\.\n  [^\x00-\x1f]{0,90}\n +\^")
    assert [message for message in messages if not clear.fullmatch(message)] == []
    for equation in {equation for model in models for equation in model.equations}:
        again = parse_model(f"addeq bottom {equation_text(equation)};").equations[0]
        data = dict.fromkeys(["Y", "C", "G", "X", "H"], np.arange(1.0, 6.0)) | {"A": 0.3, "W": 2.0}
        np.testing.assert_allclose(evaluate(again.residual, data), evaluate(equation.residual, data))
