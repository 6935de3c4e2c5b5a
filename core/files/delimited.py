"""Splits text into cells at commas, semicolons or tabs. A long text comes in pieces, and is never held whole."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid, Row, Sieve, trim
from modex.core.text import _

Pieces = Callable[[], Iterable[str]]  # of one text, cut anywhere

_SEPARATORS = "\t;,"
_DECLARATION = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_FILLED_LINE = re.compile(r"^.+", re.MULTILINE)
_MOST_COLUMNS = 100_000
_LONGEST_QUOTE = 100_000
_LONGEST_LINE = 20_000_000


def text_grids(text: str) -> list[Grid]:
    return grids_of_pieces(lambda: [text], text.count("\n"))


def grids_of_pieces(pieces: Pieces, last_line: int) -> list[Grid]:
    """A grid for each separator that the text may have. The header tells which is right."""
    declaration = _DECLARATION.match(next(_whole_rows(pieces), ""))
    if declaration:
        return [_grid(pieces, declaration[1], last_line, start=declaration.end())]
    return [_grid(pieces, separator, last_line) for separator in _SEPARATORS]


def split_text(text: str, separator: str) -> Grid:
    return _grid(lambda: [text], separator, text.count("\n"))


def _grid(pieces: Pieces, separator: str, last_line: int, start: int = 0) -> Grid:
    rows = partial(_rows, pieces, separator, start)
    return Grid(rows, separator, last_line=last_line, quick_sift=rows)


def _whole_rows(pieces: Pieces) -> Iterator[str]:
    """The text with plain line ends, cut between rows."""
    rest = ""
    for piece in pieces():
        if rest:
            text = rest + piece
            whole = _with_plain_line_ends(text.removesuffix("\r"))  # a line feed may follow in the next piece
            cut = _end_of_last_row(whole)
            rest = whole[cut:] + ("\r" if text.endswith("\r") else "")
            if len(rest) > _LONGEST_LINE:
                raise InputError(_("A line is so long that this is hardly a table. Check that it is the right file."))
            if cut:
                yield whole[:cut]
        else:
            rest = piece
    yield _with_plain_line_ends(rest)


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _end_of_last_row(text: str) -> int:
    """After the last line end that is outside quotes. A quote that stays open for too long was a stray one."""
    last_end = text.rfind("\n") + 1
    end = last_end
    quotes = text.count('"', 0, end)
    while quotes % 2:
        earlier_end = text.rfind("\n", 0, text.rfind('"', 0, end)) + 1
        quotes -= text.count('"', earlier_end, end)
        end = earlier_end
    return end if last_end - end < _LONGEST_QUOTE else last_end


def _rows(pieces: Pieces, separator: str, start: int, sieve: Sieve | None = None) -> Iterator[Row]:
    for line, texts in _split_lines(pieces, separator, start):
        if not any(texts) or (sieve and not sieve(line, texts)):
            continue
        trimmed = map(str.strip if "".join(texts).isascii() else trim, texts)
        cells = {}
        for column, text in enumerate(trimmed):
            if text:  # Cell(text, line, column) takes twice as long
                cells[column] = tuple.__new__(Cell, (text, line, column, None, None))
        if cells:
            yield Row(line, cells, len(texts))


def _split_lines(pieces: Pieces, separator: str, start: int) -> Iterator[tuple[int, list[str]]]:
    first_line = 1
    for text in _whole_rows(pieces):
        lines = text.split("\n")
        if not start and _is_regular(text, lines, separator):
            yield from enumerate(csv.reader(lines, delimiter=separator), first_line)
        else:
            yield from _split_irregular(text, separator, start, first_line)
        first_line += len(lines) - 1
        start = 0


def _is_regular(text: str, lines: list[str], separator: str) -> bool:
    """Whether each line is a row, with quotes only around whole fields. `csv` splits those several times as fast."""
    if max(map(len, lines)) >= _MOST_COLUMNS:
        return False
    ends = re.escape(separator) + r"\n"
    in_quotes = rf'(?<![^{ends}])"(?:[^"\n]++|"")*+"(?![^{ends}])'
    return '"' not in text or bool(re.fullmatch(rf'(?:[^"]++|{in_quotes})*+', text))


def _split_irregular(text: str, separator: str, position: int, line: int) -> Iterator[tuple[int, list[str]]]:
    field = _field_pattern(separator)
    counted_to = 0
    while match := _FILLED_LINE.search(text, position):
        line += text.count("\n", counted_to, match.start())
        counted_to = match.start()
        if '"' in match[0]:
            texts, position = _split_with_quotes(text, match.start(), field, separator)
        else:
            texts = match[0].split(separator, _MOST_COLUMNS)
            position = match.end()
        if len(texts) > _MOST_COLUMNS:
            raise _too_wide(line)
        yield line, texts


def _split_with_quotes(text: str, start: int, field: re.Pattern[str], separator: str) -> tuple[list[str], int]:
    """The row that begins at `start`, and where it ends, which may be on a later line."""
    texts = []
    for match in field.finditer(text, start):
        in_quotes, without_quotes, end = match.groups()
        texts.append(without_quotes if in_quotes is None else in_quotes.replace('""', '"'))
        if end != separator or len(texts) > _MOST_COLUMNS:
            break
    return texts, match.end()


def _field_pattern(separator: str) -> re.Pattern[str]:
    """Its groups are the field in quotes or else without, and what ends it."""
    # Not `csv`: it either refuses a space after a closing quote, or lets an unclosed quote swallow the rows below.
    ends = re.escape(separator) + r"\n"
    in_quotes = r' *+"((?:[^"]++|"")*+)" *'
    without_quotes = rf"([^{ends}]*+)"
    return re.compile(rf"(?:{in_quotes}|{without_quotes})([{ends}]|\Z)")


def _too_wide(line: int) -> InputError:
    return InputError(
        _(
            "Line {line} has more than 100,000 columns, so this is hardly a table. Check that it is the right file.",
            line=line,
        )
    )
