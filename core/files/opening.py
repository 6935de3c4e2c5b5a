"""From a path to grids. The content tells what kind of file it is, not the extension."""

import codecs
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.delimited import grids_of_pieces
from modex.core.files.grid import Grid
from modex.core.text import _

MOST_BYTES = 200_000_000
_PIECE_BYTES = 250_000

# UTF-32 comes first because its mark begins like that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"

TOO_LARGE = _("The file is above the limit of 200 MB, unpacked. Save the table alone.")
_NOT_TEXT = _("The file is damaged, or is neither text nor a workbook. Save the table as CSV or .xlsx.")


def file_grids(path: Path) -> list[Grid]:
    """The ways to see a file, the likeliest first. An error leaves it to the caller to name the file."""
    content = file_content(path)
    if not content.startswith((_ZIP, _GZIP)):
        return _grids_in(content)
    from modex.core.files.zips import gunzipped, is_zip, unpacked

    if content.startswith(_GZIP):
        return _grids_in(gunzipped(content))
    if not is_zip(content):
        return _grids_in(content)
    # The World Bank's download is a zip with one table of figures, and its metadata.
    tables = [member.content for member in unpacked(content) if _is_main_table(member.path)]
    if len(tables) != 1:
        raise InputError(_("This is a zip that does not hold just one table. Unpack it, and name the file to read."))
    return _grids_in(tables[0])


def _is_main_table(path_in_zip: str) -> bool:
    name = Path(path_in_zip).name.lower()
    return name.endswith((".csv", ".tsv", ".txt", ".xlsx")) and not name.startswith(".") and "metadata" not in name


def _grids_in(content: bytes) -> list[Grid]:
    if content.startswith(_OLD_OFFICE):
        raise InputError(
            _("This is an old .xls file or a workbook with a password. Save it as .xlsx without a password, or as CSV.")
        )
    if content.startswith(_ZIP):
        from modex.core.files.workbook import sheet_grids

        return sheet_grids(content)
    return grids_of_pieces(partial(_pieces, content, _encoding_of(content)), content.count(b"\n"))


def file_content(path: Path) -> bytes:
    """The bytes of a file within the limit. An error leaves it to the caller to name the file."""
    try:
        if path.is_dir():
            raise InputError(_("This is a folder. Name a file."))
        if path.stat().st_size > MOST_BYTES:
            raise InputError(TOO_LARGE)
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)  # a pipe does not tell its size
    except (FileNotFoundError, ValueError) as error:  # ValueError: a name that no file can have
        raise InputError(_("There is no such file. Check the name and the folder.")) from error
    except OSError as error:
        raise InputError(_("The file cannot be read: {cause}.", cause=error.strerror)) from error
    if len(content) > MOST_BYTES:
        raise InputError(TOO_LARGE)
    return content


def decoded(content: bytes) -> str:
    return "".join(_pieces(content, _encoding_of(content)))


def _encoding_of(content: bytes) -> str:
    """The one that it shows, or else UTF-8, or else that of Windows in Western Europe."""
    evident = _evident_encoding(content)
    for encoding in [evident] if evident else ["utf-8", "cp1252"]:
        try:
            is_text = not any("\0" in piece for piece in _pieces(content, encoding))
        except UnicodeError:
            continue
        if is_text:
            return encoding
    raise InputError(_NOT_TEXT)


def _pieces(content: bytes, encoding: str) -> Iterator[str]:
    """As one text, a file could take four times its size."""
    decoder = codecs.getincrementaldecoder(encoding)("replace" if encoding == "cp1252" else "strict")
    for start in range(0, len(content), _PIECE_BYTES):
        is_last = start + _PIECE_BYTES >= len(content)
        piece = decoder.decode(content[start : start + _PIECE_BYTES], is_last)
        yield piece.removesuffix("\x1a") if is_last else piece  # Windows' `copy` ends a joined file with it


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
