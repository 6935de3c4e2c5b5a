"""Single numbers: as people type them, as messages show them, and when two count as the same."""

import math
import re
from collections.abc import Sequence

from modex.core.errors import InputError
from modex.core.text import _, quoted

_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]+|\.)?|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_SEVERAL = re.compile(r"[-+0-9.]*[0-9]%?,[-+0-9.,%]*")
_TOLERANCE = 1e-9  # in the unit that is shown. CSV has nine decimals, and a workbook 15 digits or more


def typed_number(word: str) -> float:
    """A number with a decimal point or comma. A closing `%` changes nothing."""
    digits = word.strip().replace("−", "-").replace("–", "-").removesuffix("%").rstrip()
    if not _NUMBER.fullmatch(digits):
        if _SEVERAL.fullmatch(digits):
            raise InputError(
                _(
                    "{word} is ambiguous. A comma is a decimal mark; put spaces between numbers, as in 5 6,5.",
                    word=quoted(word),
                )
            )
        raise InputError(_("{word} is not a number. Type for example 3, -0.5 or 2,5.", word=quoted(word)))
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


def same(first: float, second: float) -> bool:
    """Whether two rates, add-factors or coefficients differ by no more than a trip through a file can do."""
    return math.isclose(first, second, rel_tol=1e-14, abs_tol=_TOLERANCE)


def same_path(first: Sequence[float], second: Sequence[float]) -> bool:
    return len(first) == len(second) and all(map(same, first, second))
