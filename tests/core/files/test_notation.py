import math
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from modex.core.errors import InputError
from modex.core.files.delimited import split_text
from modex.core.files.grid import Cell
from modex.core.files.notation import Notation

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)


def number(text, *others, separator=";"):
    rows = list(split_text("\t".join([text, *others]), "\t").rows())
    return Notation(rows, separator).number(Cell(text, 1, 0))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("5", 5),
        ("5.", 5),
        ("+2,5", 2.5),
        (",5", 0.5),
        ("−0.5", -0.5),
        ("– 3", -3),
        ("5 %", 5),
        ("2,5\u00a0%", 2.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234,567", 1234.567),
        ("1\u202f234\u00a0567", 1234567),
        ("1'234.5", 1234.5),
        ("1.234.567", 1234567),
        ("0,123", 0.123),
        ("1234,567", 1234.567),
        ("1,234E+02", 123.4),
        ("5e-1", 0.5),
    ],
)
def test_a_number_with_one_reading_needs_no_others(text, value):
    assert number(text) == value


@pytest.mark.parametrize(
    "text", ["nan", "inf", "-Infinity", "5 6", "12 34,5", "1,2,3", "1.23,4", "1_000", "-", ".", "%", "5e", "--5", "٣"]
)
def test_anything_else_is_not_a_number(text, refusal):
    assert "is not a number" in refusal(number, text)


def test_a_number_beyond_floating_point_is_refused(refusal):
    assert "too large" in refusal(number, "1e999")


@pytest.mark.parametrize("text", ["03.mai", "03.05.2024", "mai.25"])
def test_a_rate_that_excel_made_a_date_is_explained(text, refusal):
    assert "Norwegian Excel turns 3.5 into 3 May" in refusal(number, text)


@pytest.mark.parametrize(
    ("text", "other", "value"),
    [("1,234", "2,5", 1.234), ("1,234", "2.5", 1234), ("1.234", "2,5", 1234), ("1.234", "1,000,000", 1.234)],
)
def test_the_other_numbers_settle_the_decimal_mark(text, other, value):
    assert number(text, other) == value


@pytest.mark.parametrize("others", [(), ("7", "5,678"), ("2,5", "2.5")])
@pytest.mark.parametrize("separator", ",;\t")
def test_a_comma_that_the_other_numbers_do_not_settle_is_refused(others, separator, refusal):
    message = refusal(lambda: number("1,234", *others, separator=separator))
    assert message.startswith('"1,234" is ambiguous')
    assert message.endswith("Write 1,2340 or 1234.")


def test_an_unsettled_point_is_decimal_only_where_commas_separate(refusal):
    assert number("104.084", separator=",") == 104.084
    assert "ambiguous" in refusal(number, "104.084")


@seeded
@given(
    st.integers(-(10**11), 10**11),
    st.integers(0, 6),
    st.sampled_from([(".", ""), (".", ","), (".", " "), (",", ""), (",", "."), (",", "\u00a0")]),
    st.booleans(),
)
def test_a_number_is_read_rightly_or_not_at_all(digits, decimals, marks, is_settled):
    value = Decimal(digits).scaleb(-decimals)
    text = f"{value:,f}".translate({ord("."): marks[0], ord(","): marks[1]})
    if is_settled:
        assert number(text, f"0{marks[0]}5") == float(value)
    else:
        with suppress(InputError):
            assert number(text) == float(value)


@seeded
@given(st.text("0123456789.,+-−eE% '", max_size=12) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_a_refusal(text):
    with suppress(InputError):
        assert math.isfinite(number(text))
