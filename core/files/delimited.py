"""Splits text into cells at commas, semicolons or tabs."""

import re
from collections.abc import Iterator
from functools import partial

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid, Row, trim
from modex.core.text import _

_SEPARATORS = "\t;,"
_DECLARATION = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MOST_COLUMNS = 100_000


def text_grids(text: str) -> list[Grid]:
    """A grid for each separator that the text may have. The header tells which is right."""
    text = _with_plain_line_ends(text)
    declaration = _DECLARATION.match(text)
    if declaration:
        return [split_text(text[declaration.end() :], declaration[1])]
    return [split_text(text, separator) for separator in _SEPARATORS]


def split_text(text: str, separator: str) -> Grid:
    is_plain = text.isascii() and '"' not in text
    read_rows = _plain_rows if is_plain else _rows
    return Grid(partial(read_rows, _with_plain_line_ends(text), separator), separator)


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _rows(text: str, separator: str) -> Iterator[Row]:
    line = 1
    column = 0
    breaks_in_quotes = 0
    cells: dict[int, Cell] = {}
    for match in _field_pattern(separator).finditer(text):
        empty_rows, in_quotes, content, end = match.groups()
        if empty_rows:
            line += empty_rows.count("\n")
        if column == _MOST_COLUMNS:
            raise _too_wide(line)
        if in_quotes is not None:
            content = in_quotes.replace('""', '"')
            breaks_in_quotes += content.count("\n")
        content = trim(content)
        if content:
            cells[column] = Cell(content, line, column)
        column += 1
        if end == separator:
            continue
        if cells:
            yield Row(line, cells, column)
        line += breaks_in_quotes + 1
        column = 0
        breaks_in_quotes = 0
        cells = {}


def _field_pattern(separator: str) -> re.Pattern[str]:
    """Its groups are any empty rows before the field, the field in quotes or else without, and what ends it."""
    # Not `csv`: it either refuses a space after a closing quote, or lets an unclosed quote swallow the rows below.
    ends = re.escape(separator) + r"\n"
    empty_rows = rf"((?<![^\n])[ {ends}]*\n)"  # in one step, since Excel can save a million of them
    in_quotes = r' *+"((?:[^"]++|"")*+)" *'
    without_quotes = rf"([^{ends}]*+)"
    end = rf"([{ends}]|\Z)"
    return re.compile(f"{empty_rows}?(?:{in_quotes}|{without_quotes}){end}")


def _plain_rows(text: str, separator: str) -> Iterator[Row]:
    """The same as `_rows` in about two thirds of the time, for a text without quotes or invisible characters."""
    empty_row = rf"[ {re.escape(separator)}]{{,{_MOST_COLUMNS - 1}}}+$"
    line = 1
    line_start = 0
    for match in re.finditer(rf"^(?!{empty_row}).+", text, re.MULTILINE):
        line += text.count("\n", line_start, match.start())
        line_start = match.start()
        fields = match[0].split(separator, _MOST_COLUMNS)
        if len(fields) > _MOST_COLUMNS:
            raise _too_wide(line)
        contents = map(str.strip, fields)
        cells = {column: Cell(content, line, column) for column, content in enumerate(contents) if content}
        if cells:
            yield Row(line, cells, len(fields))


def _too_wide(line: int) -> InputError:
    return InputError(
        _(
            "Line {line} has more than 100,000 columns, so this is hardly a table. Check that it is the right file.",
            line=line,
        )
    )
