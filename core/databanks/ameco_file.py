"""Reads chosen rows from the files of AMECO, the European Commission's database: loose, in a folder or in zips."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.delimited import text_grids
from modex.core.files.grid import Cell, Grid, Row
from modex.core.files.labels import find_year, headings
from modex.core.files.opening import MOST_BYTES, decoded, file_content
from modex.core.files.table import FileTable, Form, find_table
from modex.core.files.zips import is_zip, unpacked
from modex.core.text import Bilingual, _, joined, listed, printable, quoted, verbatim

_TOP_ROWS = 20  # the header is the first row, unless someone has written above it
_TOP_BYTES = 50_000
_CODE = re.compile(r"\b\w{3}(?:\.[0-9]{1,3}){4}\.\w+")
_AS_DISTRIBUTED = re.compile(r"[0-9]{1,30}(?:\.[0-9]{1,30})?")


class AmecoFile(NamedTuple):
    name: str  # with the zips around it
    last_year: int  # of its columns
    rows: dict[str, dict[int, float]]  # by code, such as NOR.1.1.0.0.OVGD, and year


class _Part(NamedTuple):
    source: str  # for messages
    name: str  # for the databank's notes
    content: bytes


def read_ameco(path: Path, codes: frozenset[str]) -> tuple[list[AmecoFile], list[Bilingual]]:
    """The AMECO files at a path, with the rows of those codes, and remarks. A file of another kind gives none."""
    with _naming(str(path)):
        # A pipe can be read only once, so it is left to the reader of history.
        paths = [one for one in (sorted(path.iterdir()) if path.is_dir() else [path]) if one.is_file()]
    parts = (part for one in paths for part in _parts_at(one))
    if path.is_dir():
        return _collection(str(path), parts, codes)
    found = list(parts)
    if len(found) == 1 and found[0].source == str(path):
        file = _file(found[0], codes)
        return [file] if file else [], []
    return _collection(str(path), found, codes) if paths else ([], [])


def read_ameco_zip(name: str, content: bytes, codes: frozenset[str]) -> tuple[list[AmecoFile], list[Bilingual]]:
    return _collection(name, _parts(_Part(name, name, content)), codes)


def _parts_at(path: Path) -> list[_Part]:
    with _naming(str(path)):
        content = file_content(path)
    return _parts(_Part(str(path), path.name, content))


def _parts(whole: _Part) -> list[_Part]:
    if not is_zip(whole.content):
        return [whole]
    with _naming(whole.source):
        return [_Part(f"{whole.source}/{one}", f"{whole.name}/{one}", own) for one, own in unpacked(whole.content)]


def _collection(source: str, parts: Iterable[_Part], codes: frozenset[str]) -> tuple[list[AmecoFile], list[Bilingual]]:
    files, others = [], []
    for part in parts:
        if file := _file(part, codes):
            files.append(file)
        elif not (name := Path(part.name).name).startswith("."):  # macOS puts hidden files in folders and zips
            others.append(quoted(name))
    if not files:
        raise InputError(
            joined(
                [
                    _source(source),
                    _(
                        "There are no AMECO files here. Expected files such as AMECO6.TXT. "
                        "Name your own files one by one, unpacked."
                    ),
                ],
                ": ",
            )
        )
    return files, [
        _("{source}: Not read, as they are not AMECO files: {names}.", source=_source(source), names=listed(others))
    ] if others else []


def _file(part: _Part, codes: frozenset[str]) -> AmecoFile | None:
    source, name, content = part
    is_workbook = content.startswith(b"PK")
    if not (_has_ameco_sheet(content) if is_workbook else _has_ameco_top(content)):
        return None
    with _naming(source):
        grids = _sheets(content, codes) if is_workbook else text_grids(_lines_of(decoded(content), codes))
    table = find_table(_source(source), grids, Form(_is_header, _("AMECO's header CODE;COUNTRY;... and the years")))
    columns = {cell.column: year for cell in table.header.cells.values() if (year := find_year(cell))}
    return AmecoFile(_source(name).en, max(columns.values()), _levels(table, columns, codes, not is_workbook))


def _has_ameco_top(content: bytes) -> bool:
    """Without the zeros, UTF-16 reads as Latin-1 too."""
    top = content[:_TOP_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    return _has_header(text_grids(top))


def _has_ameco_sheet(content: bytes) -> bool:
    from modex.core.files.workbook import sheet_grids, unpacked_size

    with suppress(InputError):
        return unpacked_size(content) <= MOST_BYTES and _has_header(sheet_grids(content))
    return False


def _has_header(grids: list[Grid]) -> bool:
    return any(_is_header(row) for grid in grids for row in islice(grid.rows(), _TOP_ROWS))


def _is_header(row: Row) -> bool:
    words = headings(row)
    return {"code", "country"} <= words and "variable" not in words and any(map(find_year, row.cells.values()))


def _lines_of(text: str, codes: frozenset[str]) -> str:
    """Blanks the thousands of other rows, which would take seconds to split. The last stays, to show a cut."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip().split("\n")
    for number, line in enumerate(lines[:-1]):
        if (code := _CODE.search(line)) and code[0].upper() not in codes:
            lines[number] = ""
    return "\n".join(lines)


def _sheets(content: bytes, codes: frozenset[str]) -> list[Grid]:
    from modex.core.files.workbook import sheet_grids

    def narrowed(grid: Grid) -> Grid:
        rows = [row for at, row in enumerate(grid.rows()) if at <= _TOP_ROWS or _code(row, codes)]
        return grid._replace(rows=rows.__iter__)

    return [narrowed(grid) for grid in sheet_grids(content)]


def _code(row: Row, codes: frozenset[str]) -> str | None:
    return next((code for cell in row.cells.values() if (code := cell.text.upper()) in codes), None)


def _levels(
    table: FileTable, columns: dict[int, int], codes: frozenset[str], is_text: bool
) -> dict[str, dict[int, float]]:
    findings, last = table.findings, max(columns)
    for before, year in pairwise(sorted(columns.values())):
        if year != before + 1:
            findings.stop(
                _("Every year needs one column, but {year} comes after {before}.", year=year, before=before),
                table.header.first,
            )
    has_commas = any("," in row.cell(column).text for row in table.rows for column in columns)
    found: dict[str, dict[int, float]] = {}
    for row in table.rows:
        code = _code(row, codes)
        if is_text and row.width <= last and (code or _CODE.match(row.first.text)):
            findings.fault(
                _("The row ends before {year}, so the file is probably cut off. Fetch it again.", year=columns[last]),
                row.first,
            )
        elif code:
            cells = {year: row.cell(column) for column, year in columns.items()}
            levels = {
                year: level for year, cell in cells.items() if (level := _level(table, code, year, cell, has_commas))
            }
            if found.setdefault(code, levels) != levels:
                findings.fault(_("{code} is there twice, with different figures. Keep one row.", code=code), row.first)
    findings.check()
    return found


def _level(table: FileTable, code: str, year: int, cell: Cell, has_commas: bool) -> float | None:
    # AMECO's own 729.373 needs no other number to settle its decimal mark.
    is_plain = not has_commas and cell.stored is None and _AS_DISTRIBUTED.fullmatch(cell.text)
    level = float(cell.text) if is_plain else table.number(cell)
    if level is not None and not 1e-30 <= level <= 1e30:
        table.findings.fault(
            _(
                "{code} is {text} in {year}. Expected a level above zero, or NA.",
                code=code,
                text=quoted(cell.text),
                year=year,
            ),
            cell,
        )
    return level


def _source(source: str) -> Bilingual:
    return verbatim(printable(source).replace("\n", " "))


@contextmanager
def _naming(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(joined([_source(source), error.text], ": ")) from error
    except OSError as error:
        raise InputError(joined([_source(source), verbatim(f"{error.strerror}.")], ": ")) from error
