"""Numbers as files spell them. Only the whole file can tell whether `1,234` is above or below a thousand."""

import math
import re
from collections.abc import Iterable
from functools import cached_property

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.text import _, quoted

_UNKNOWN = frozenset(("", "..", "...", "…", "na", "n/a"))

_PLAIN_SIGNS = str.maketrans("−–\u2010\u2011\u00a0\u2007\u2009\u202f’'", "----      ")
_SIGN_DIGITS_EXPONENT = re.compile(r"([+-]?) ?([0-9.,][0-9., ]{0,400}?)([eE][+-]?[0-9]{1,4})? *%?")
_EXCEL_DATE = re.compile(r"[0-9]{1,2}\. ?[a-z]{3}\.?|[a-z]{3}\.[0-9]{2}|[0-9]{2}\.[0-9]{2}\.[0-9]{4}")


def _digits_pattern(decimal_mark: str, thousands_mark: str) -> re.Pattern[str]:
    """Its groups are the whole part, where spaces or the other mark may set off thousands, and the decimals."""
    thousands = rf"(?: [0-9]{{3}})+|(?:[{thousands_mark}][0-9]{{3}})+"
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?:{thousands})"
    return re.compile(rf"({whole})(?:[{decimal_mark}]([0-9]+))?")


_DIGITS_BY_DECIMAL_MARK = {".": _digits_pattern(".", ","), ",": _digits_pattern(",", ".")}


def is_unknown(cell: Cell) -> bool:
    return cell.text.lower() in _UNKNOWN


def is_figure(cell: Cell) -> bool:
    return cell.stored is not None or bool(_readings(cell.text))


def is_per_cent(cell: Cell) -> bool:
    return cell.text.endswith("%")


class Notation:
    """The decimal mark that some rows use, for those of their numbers that could be read in two ways."""

    def __init__(self, rows: Iterable[Row], separator: str | None = None, is_published: bool = False) -> None:
        self._rows = rows
        # A program that writes 1.234 for a thousand has the comma as its decimal mark, and does not separate with it.
        self._expects_points = separator == "," or (is_published and separator == "\t")

    @cached_property
    def marks_seen(self) -> set[str]:
        """The decimal marks of the numbers that can be read in one way only."""
        marks: set[str] = set()
        for row in self._rows:
            for cell in row.cells.values():
                could_tell = cell.stored is None and ("." in cell.text or "," in cell.text)
                readings = _readings(cell.text) if could_tell else {}
                if len(readings) == 1:
                    marks.update(readings)
        return marks

    def number(self, cell: Cell) -> float:
        """The number as it is shown, so 5 for `5 %`. An error leaves it to the caller to name the place."""
        if cell.defect:
            raise InputError(cell.defect)
        number = self._parse(cell.text) if cell.stored is None else cell.stored
        if not math.isfinite(number):
            raise InputError(_("{text} is too large to calculate with.", text=quoted(cell.text)))
        return number

    def rate(self, cell: Cell) -> float:
        """As `number`, but no growth rate has thousands."""
        if cell.stored is None and not cell.defect and could_be_thousands(cell.text):
            return min(_readings(cell.text).values(), key=abs)
        return self.number(cell)

    def _parse(self, text: str) -> float:
        readings = _readings(text)
        if not readings:
            raise _not_a_number(text)
        if not could_be_thousands(text):
            return next(iter(readings.values()))
        if len(self.marks_seen) == 1:
            (mark,) = self.marks_seen
            return readings[mark]
        if self._expects_points and "." in text and not self.marks_seen:
            return readings["."]
        digits = text.rstrip("% ").rstrip()
        raise InputError(
            _(
                "{text} is ambiguous, and the file's other numbers do not settle the decimal mark. "
                "Write {small} or {large}.",
                text=quoted(text),
                small=f"{digits}0",
                large=re.sub("[.,]", "", digits),
            )
        )


def could_be_thousands(text: str) -> bool:
    """Whether its one comma or point could be either a decimal mark or a mark between thousands."""
    return len(set(_readings(text).values())) > 1


def _not_a_number(text: str) -> InputError:
    if _EXCEL_DATE.fullmatch(text):
        return InputError(
            _(
                "{text} is a date, not a number. Norwegian Excel turns 3.5 into 3 May; format the cell as a "
                "number and type 3,5.",
                text=quoted(text),
            )
        )
    return InputError(_("{text} is not a number. Write for example 3, -0.5 or 2,5.", text=quoted(text)))


def _readings(text: str) -> dict[str, float]:
    """The value under each decimal mark with which the text is a number."""
    if not text.isascii() or "'" in text:
        text = text.translate(_PLAIN_SIGNS)
    parts = _SIGN_DIGITS_EXPONENT.fullmatch(text)
    if not parts:
        return {}
    sign, digits, exponent = parts.groups("")
    if digits.endswith(".") and digits[:-1].isdigit():
        digits = digits[:-1]
    readings = {}
    for mark, pattern in _DIGITS_BY_DECIMAL_MARK.items():
        match = pattern.fullmatch(digits)
        if not match:
            continue
        whole, decimals = match.groups("")
        ungrouped = whole.replace(" ", "").replace(".", "").replace(",", "")
        if ungrouped == whole or not exponent:  # nobody groups thousands before an exponent
            readings[mark] = float(f"{sign}{ungrouped}.{decimals}{exponent}")
    return readings
