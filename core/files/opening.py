"""From a path to grids. The content tells what kind of file it is, not the extension."""

import codecs
from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.delimited import text_grids
from modex.core.files.grid import Grid
from modex.core.text import _

MOST_BYTES = 200_000_000

# UTF-32 comes first because its mark begins like that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"

_TOO_LARGE = _("The file is above the limit of 200 MB, unpacked. Save the table alone.")
_NOT_TEXT = _("The file is damaged, or is neither text nor a workbook. Save the table as CSV or .xlsx.")


def file_grids(path: Path) -> list[Grid]:
    """The ways to see a file, the likeliest first. An error leaves it to the caller to name the file."""
    content = file_content(path)
    if content.startswith(_OLD_OFFICE):
        raise InputError(
            _("This is an old .xls file or a workbook with a password. Save it as .xlsx without a password, or as CSV.")
        )
    if content.startswith(_ZIP):
        from modex.core.files.workbook import sheet_grids, unpacked_size

        if unpacked_size(content) > MOST_BYTES:
            raise InputError(_TOO_LARGE)
        return sheet_grids(content)
    return text_grids(decoded(content))


def file_content(path: Path) -> bytes:
    """The bytes of a file within the limit. An error leaves it to the caller to name the file."""
    try:
        if path.is_dir():
            raise InputError(_("This is a folder. Name a file."))
        if path.stat().st_size > MOST_BYTES:
            raise InputError(_TOO_LARGE)
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)  # a pipe does not tell its size
    except (FileNotFoundError, ValueError) as error:  # ValueError: a name that no file can have
        raise InputError(_("There is no such file. Check the name and the folder.")) from error
    except OSError as error:
        raise InputError(_("The file cannot be read: {cause}.", cause=error.strerror)) from error
    if len(content) > MOST_BYTES:
        raise InputError(_TOO_LARGE)
    return content


def decoded(content: bytes) -> str:
    """The text, in the encoding that it shows, or else UTF-8, or else that of Windows in Western Europe."""
    encoding = _evident_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(_NOT_TEXT) from error
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    return text.removesuffix("\x1a")  # Windows' `copy` ends a joined file with it


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16 every other byte of Latin text is zero.
    start = content[:200]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[::2].count(0) > len(start) / 4:
        return "utf-16-be"
    return None
