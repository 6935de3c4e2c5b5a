"""Numbers as people type them, one at a time. Numbers in files are read in `files`."""

import math
import re

from modex.core.errors import InputError
from modex.core.text import _, quoted

_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]+|\.)?|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_SEVERAL = re.compile(r"[-+0-9.]*[0-9]%?,[-+0-9.,%]*")


def typed_number(word: str) -> float:
    """A number with a decimal point or comma. A closing `%` changes nothing."""
    digits = word.strip().replace("−", "-").replace("–", "-").removesuffix("%").rstrip()
    if not _NUMBER.fullmatch(digits):
        message = (
            _("{word} is ambiguous. A comma is a decimal mark; put spaces between numbers, as in 5 6,5.")
            if _SEVERAL.fullmatch(digits)
            else _("{word} is not a number. Type for example 3, -0.5 or 2,5.")
        )
        raise InputError(message.format(word=quoted(word)))
    number = float(digits.replace(",", "."))
    if not math.isfinite(number):
        raise InputError(_("{word} is too large to calculate with.", word=quoted(word)))
    return number


def brief(number: float) -> str:
    """A number as one would type it: no trailing zeros, and no rounding noise."""
    return f"{number:z.10g}"


def span(first: int, last: int) -> str:
    """Years, as `1980` or `1980-1985`."""
    return str(first) if first == last else f"{first}-{last}"
