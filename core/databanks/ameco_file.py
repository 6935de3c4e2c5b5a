"""Reads chosen rows from the files of AMECO, the European Commission's database: loose, in a folder or in zips."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.delimited import text_grids
from modex.core.files.grid import Cell, Grid, Row
from modex.core.files.labels import find_year, headings
from modex.core.files.opening import decoded, file_content
from modex.core.files.table import FileTable, Form, find_table
from modex.core.files.zips import is_zip, unpacked
from modex.core.text import Bilingual, _, joined, listed, printable, quoted, verbatim

_TOP_ROWS = 20  # the header is the first row, unless someone has written above it
_TOP_BYTES = 50_000
_MOST_BYTES = 40_000_000  # in one file. AMECO's largest has a few million
_MOST_KEPT = 2_000_000  # characters in the rows that are split. Those of the codes in use have a tenth of it
_FILLED_LINE = re.compile(r"^[ ;,\t\r]*+.++", re.MULTILINE)
_LONE_RETURN = re.compile(r"\r(?!\n)")
_CODE = re.compile(r"\b\w{3,12}(?:\.[0-9]{1,3}){4}\.\w+")
_AS_DISTRIBUTED = re.compile(r"[0-9]{1,30}(?:\.[0-9]{1,30})?")


class AmecoFile(NamedTuple):
    name: str  # with the zips around it
    last_year: int  # of its columns
    rows: dict[str, dict[int, float]]  # by code, such as NOR.1.1.0.0.OVGD, and year
    packed: date | None = None  # its date inside a zip. That of a loose file tells only when it was copied


class _Part(NamedTuple):
    source: str  # for messages
    name: str  # for the databank's notes
    content: bytes
    packed: date | None = None


def read_ameco(path: Path, codes: frozenset[str]) -> tuple[list[AmecoFile], list[Bilingual]]:
    """The AMECO files at a path, with the rows of those codes, and remarks. A file of another kind gives none."""
    source = str(path)
    # A pipe can be read only once, so it is left to the reader of history.
    with _errors_naming(source):
        paths = sorted(path.iterdir()) if path.is_dir() else [path]
        paths = [candidate for candidate in paths if candidate.is_file()]
    if path.is_dir():
        return _read_collection(source, chain.from_iterable(map(_open_parts, paths)), codes)
    if not paths:
        return [], []
    parts = _open_parts(path)
    is_unpacked = len(parts) != 1 or parts[0].source != source
    if is_unpacked:
        return _read_collection(source, parts, codes)
    file = _read_file(parts[0], codes)
    return [file] if file else [], []


def read_ameco_zip(name: str, content: bytes, codes: frozenset[str]) -> tuple[list[AmecoFile], list[Bilingual]]:
    return _read_collection(name, _unpack(_Part(name, name, content)), codes)


def _open_parts(path: Path) -> list[_Part]:
    with _errors_naming(str(path)):
        content = file_content(path)
    return _unpack(_Part(str(path), path.name, content))


def _unpack(whole: _Part) -> list[_Part]:
    if not is_zip(whole.content):
        return [whole]
    with _errors_naming(whole.source):
        members = unpacked(whole.content)
    parts = []
    for member in members:
        source = f"{whole.source}/{member.path}"
        parts.append(_Part(source, f"{whole.name}/{member.path}", member.content, member.date))
    return parts


def _read_collection(
    source: str, parts: Iterable[_Part], codes: frozenset[str]
) -> tuple[list[AmecoFile], list[Bilingual]]:
    files = []
    others = []
    for part in parts:
        file = _read_file(part, codes)
        name = Path(part.name).name
        if file:
            files.append(file)
        elif not name.startswith("."):  # macOS puts hidden files in folders and zips
            others.append(quoted(name))
    if not files:
        raise InputError(
            _(
                "{source}: There are no AMECO files here. Expected files such as AMECO6.TXT. "
                "Name your own files one by one, unpacked.",
                source=_one_line(source),
            )
        )
    if not others:
        return files, []
    remark = _(
        "{source}: Not read, as they are not AMECO files: {names}.", source=_one_line(source), names=listed(others)
    )
    return files, [remark]


def _read_file(part: _Part, codes: frozenset[str]) -> AmecoFile | None:
    content = part.content
    is_workbook = content.startswith(b"PK")
    is_ameco = _has_ameco_sheet(content) if is_workbook else _has_ameco_top(content)
    if not is_ameco:
        return None
    with _errors_naming(part.source):
        if len(content) > _MOST_BYTES:
            raise InputError(_("The file is above the limit of 40 MB. Use AMECO's files as they are distributed."))
        grids = _read_sheets(content, codes) if is_workbook else text_grids(_blank_other_rows(decoded(content), codes))
    form = Form(_is_header, _("AMECO's header CODE;COUNTRY;... and the years"))
    table = find_table(verbatim(_one_line(part.source)), grids, form)
    years = {cell.column: find_year(cell) for cell in table.header.cells.values()}
    columns = {column: year for column, year in years.items() if year}
    levels = _read_levels(table, columns, codes, not is_workbook)
    return AmecoFile(_one_line(part.name), max(columns.values()), levels, part.packed)


def _has_ameco_top(content: bytes) -> bool:
    """Without the zeros, UTF-16 reads as Latin-1 too."""
    top = content[:_TOP_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    return _has_header(text_grids(top))


def _has_ameco_sheet(content: bytes) -> bool:
    from modex.core.files.workbook import sheet_grids, unpacked_size

    with suppress(InputError):
        return unpacked_size(content) <= _MOST_BYTES and _has_header(sheet_grids(content))
    return False


def _has_header(grids: list[Grid]) -> bool:
    top_rows = chain.from_iterable(islice(grid.rows(), _TOP_ROWS) for grid in grids)
    return any(map(_is_header, top_rows))


def _is_header(row: Row) -> bool:
    words = headings(row)
    return {"code", "country"} <= words and "variable" not in words and any(map(find_year, row.cells.values()))


def _blank_other_rows(text: str, codes: frozenset[str]) -> str:
    """The thousands of other rows would take seconds to split. The last stays, to show a cut."""
    text = _LONE_RETURN.sub("\n", text.rstrip())
    text = _rows_of_other_variables(codes).sub("\n", text)
    kept = 0

    def keep_or_blank(line: re.Match[str]) -> str:
        nonlocal kept
        code = _CODE.search(line[0])
        if code and code[0].upper() not in codes and line.end() < len(text):
            return ""
        kept += len(line[0])
        if kept > _MOST_KEPT:
            raise InputError(
                _("Far too many rows are repeated or lack a code. Use AMECO's files as they are distributed.")
            )
        return line[0]

    return _FILLED_LINE.sub(keep_or_blank, text)


def _rows_of_other_variables(codes: frozenset[str]) -> re.Pattern[str]:
    """Nearly all the rows, where they begin with their code as they do in a file that nobody has edited."""
    variables = "|".join(sorted({code.rpartition(".")[2] for code in codes}))
    return re.compile(rf"\n[A-Z0-9]{{3,12}}(?:\.[0-9]{{1,3}}){{4}}\.(?!{variables})[A-Z0-9]++;.*+(?=\n)")


def _read_sheets(content: bytes, codes: frozenset[str]) -> list[Grid]:
    from modex.core.files.workbook import sheet_grids

    def narrow(grid: Grid) -> Grid:
        rows = [row for number, row in enumerate(grid.rows()) if number <= _TOP_ROWS or _find_code(row, codes)]
        return grid._replace(rows=rows.__iter__)

    return [narrow(grid) for grid in sheet_grids(content)]


def _find_code(row: Row, codes: frozenset[str]) -> str | None:
    for cell in row.cells.values():
        if cell.text.upper() in codes:
            return cell.text.upper()
    return None


def _read_levels(
    table: FileTable, columns: dict[int, int], codes: frozenset[str], is_text: bool
) -> dict[str, dict[int, float]]:
    findings = table.findings
    last = max(columns)
    for before, year in pairwise(sorted(columns.values())):
        if year != before + 1:
            findings.stop(
                _("Every year needs one column, but {year} comes after {before}.", year=year, before=before),
                table.header.first,
            )
    has_commas = any(_has_comma(row, columns) for row in table.rows)
    found: dict[str, dict[int, float]] = {}
    for row in table.rows:
        code = _find_code(row, codes)
        if is_text and row.width <= last and (code or _CODE.match(row.first.text)):
            findings.fault(
                _("The row ends before {year}, so the file is probably cut off. Fetch it again.", year=columns[last]),
                row.first,
            )
        elif code:
            levels = {}
            for column, year in columns.items():
                level = _read_level(table, code, year, row.cell(column), has_commas)
                if level:
                    levels[year] = level
            if found.setdefault(code, levels) != levels:
                findings.fault(_("{code} is there twice, with different figures. Keep one row.", code=code), row.first)
    findings.check()
    return found


def _has_comma(row: Row, columns: Iterable[int]) -> bool:
    return any("," in row.cell(column).text for column in columns)


def _read_level(table: FileTable, code: str, year: int, cell: Cell, has_commas: bool) -> float | None:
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


def _one_line(source: str) -> str:
    return printable(source).replace("\n", " ")


@contextmanager
def _errors_naming(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(joined([verbatim(_one_line(source)), error.text], ": ")) from error
    except OSError as error:
        raise InputError(verbatim(f"{_one_line(source)}: {error.strerror}.")) from error
