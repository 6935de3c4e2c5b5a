import pytest

from modex.core.errors import InputError
from modex.core.numbers import typed_number


@pytest.mark.parametrize(("word", "number"), [("2,5", 2.5), ("−.5", -0.5), ("3.", 3), ("5 %", 5), ("1e-2", 0.01)])
def test_numbers_are_read_as_people_type_them(word, number):
    assert typed_number(word) == number


@pytest.mark.parametrize(
    ("word", "message"),
    [("5,6,5", "ambiguous"), ("nan", "not a number"), ("1_0", "not a number"), ("1e999", "too large")],
)
def test_anything_else_is_refused(word, message):
    with pytest.raises(InputError, match=message):
        typed_number(word)
