"""Splits text into cells at commas, semicolons or tabs."""

import re
from collections.abc import Iterator
from functools import partial

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid, Row, trimmed
from modex.core.text import _

_SEPARATORS = "\t;,"
_DECLARATION = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MOST_COLUMNS = 100_000

_TOO_WIDE = _("Line {line} has more than 100,000 columns, so this is hardly a table. Check that it is the right file.")


def text_grids(text: str) -> list[Grid]:
    """A grid for each separator that the text may have. The header tells which is right."""
    if declared := _DECLARATION.match(text := _with_plain_line_ends(text)):
        return [split_text(text[declared.end() :], declared[1])]
    return [split_text(text, separator) for separator in _SEPARATORS]


def split_text(text: str, separator: str) -> Grid:
    rows = _rows if '"' in text or not text.isascii() else _plain_rows
    return Grid(partial(rows, _with_plain_line_ends(text), separator), separator)


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _plain_rows(text: str, separator: str) -> Iterator[Row]:
    """As `_rows`, but twice as fast, for a text without quotes or invisible characters."""
    line, start = 1, 0
    for match in re.finditer(rf"(?m)^(?![ {re.escape(separator)}]{{,{_MOST_COLUMNS - 1}}}+$).+", text):
        line, start = line + text.count("\n", start, match.start()), match.start()
        fields = match[0].split(separator, _MOST_COLUMNS)
        if len(fields) > _MOST_COLUMNS:
            raise InputError(_TOO_WIDE.format(line=line))
        if cells := {at: Cell(content, line, at) for at, content in enumerate(map(str.strip, fields)) if content}:
            yield Row(line, cells, len(fields))


def _rows(text: str, separator: str) -> Iterator[Row]:
    # Not `csv`: it either refuses a space after a closing quote, or lets an unclosed quote swallow the rows below.
    ends = re.escape(separator) + r"\n"
    empty_rows = rf"(?<![^\n])[ {ends}]*\n"  # in one step, since Excel can save a million of them
    field = re.compile(rf'({empty_rows})?(?: *+"((?:[^"]++|"")*+)" *|([^{ends}]*+))([{ends}]|\Z)')
    line, column, breaks = 1, 0, 0
    cells: dict[int, Cell] = {}
    for match in field.finditer(text):
        skipped, in_quotes, content, end = match.groups()
        if skipped:
            line += skipped.count("\n")
        if column == _MOST_COLUMNS:
            raise InputError(_TOO_WIDE.format(line=line))
        if in_quotes is not None:
            content = in_quotes.replace('""', '"')
            breaks += content.count("\n")
        if content := trimmed(content):
            cells[column] = Cell(content, line, column)
        column += 1
        if end != separator:
            if cells:
                yield Row(line, cells, column)
            line, column, breaks, cells = line + breaks + 1, 0, 0, {}
