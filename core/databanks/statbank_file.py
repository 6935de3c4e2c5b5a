"""Tells StatBank's files from others, and reads them."""

import re
from contextlib import suppress
from pathlib import Path

from modex.core.databanks.statbank import StatbankFile
from modex.core.databanks.statbank_json import read_json_stat
from modex.core.databanks.statbank_sheet import find_table_number, read_sheet
from modex.core.errors import InputError
from modex.core.files.delimited import text_grids
from modex.core.files.grid import Grid
from modex.core.files.opening import decoded, file_content
from modex.core.files.zips import is_zip
from modex.core.text import joined, printable, verbatim

MOST_STATBANK_BYTES = 10_000_000  # the whole of either table takes under a tenth of it

_TOP_BYTES = 1000
_OPENING = re.compile(rb"\{|[0-9]{5}: |makrost|macroeconomic", re.IGNORECASE)


def read_statbank(path: Path) -> StatbankFile | None:
    """None for a file of another kind, or one that cannot be opened, which the other readers then explain."""
    content = b""
    with suppress(OSError, ValueError, InputError):
        if path.is_file() and path.stat().st_size <= MOST_STATBANK_BYTES:
            content = file_content(path)
    try:
        return _read_content(printable(path.name), content)
    except InputError as error:
        raise InputError(joined([verbatim(printable(str(path)).replace("\n", " ")), error.text], ": ")) from error


def _read_content(name: str, content: bytes) -> StatbankFile | None:
    is_workbook = content.startswith(b"PK")
    if not is_workbook and not _could_be_statbanks(content):
        return None
    try:
        text = "" if is_workbook else decoded(content).lstrip()
        grids = _workbook_grids(content) if is_workbook else text_grids(text)
        numbers = [] if text.startswith("{") else [find_table_number(grid) for grid in grids]
    except InputError:
        return None
    if text.startswith("{"):
        return read_json_stat(name, text)
    for grid, number in zip(grids, numbers, strict=True):
        if number:
            return read_sheet(name, number, [grid] if is_workbook else grids)
    return None


def _could_be_statbanks(content: bytes) -> bool:
    """A glance, which spares AMECO's megabytes a second reading. Without its zeros, UTF-16 can be searched too."""
    return bool(_OPENING.search(content[:_TOP_BYTES].replace(b"\0", b"")))


def _workbook_grids(content: bytes) -> list[Grid]:
    if is_zip(content):
        return []
    from modex.core.files.workbook import sheet_grids, unpacked_size

    return sheet_grids(content) if unpacked_size(content) <= MOST_STATBANK_BYTES else []
