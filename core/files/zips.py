"""The files inside a zip, also inside zips within it. Nothing is unpacked to disk."""

import datetime
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from gzip import GzipFile
from io import BytesIO
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from modex.core.errors import InputError
from modex.core.files.opening import MOST_BYTES, TOO_LARGE
from modex.core.text import _

_MOST_FILES = 10_000
_MOST_DEPTH = 10
_FIRST_NAME_AT = 30
_FIRST_PARTS_OF_WORKBOOKS = (b"[Content_Types].xml", b"_rels/", b"docProps/", b"xl/", b"mimetype")


class Member(NamedTuple):
    path: str  # inside the zip
    content: bytes
    date: datetime.date | None


_DAMAGED = _("The zip is damaged or cut off. Fetch it again.")


def is_zip(content: bytes) -> bool:
    """A workbook is a zip too, but counts as one file."""
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not _is_workbook(content)


def unpacked(content: bytes) -> list[Member]:
    """An error leaves it to the caller to name the zip."""
    return list(_Unpacking().files(content, "", 1))


def gunzipped(content: bytes) -> bytes:
    try:
        with GzipFile(fileobj=BytesIO(content)) as file:
            unpacked_content = file.read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(_DAMAGED) from error
    if len(unpacked_content) > MOST_BYTES:
        raise InputError(TOO_LARGE)
    return unpacked_content


class _Unpacking:
    """The limits hold for all layers together, and are checked before a layer is unpacked."""

    def __init__(self) -> None:
        self._byte_count = 0
        self._file_count = 0

    def files(self, content: bytes, folder: str, depth: int) -> Iterator[Member]:
        with _open_zip(content) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            self._count_against_limits(members, depth)
            for member in members:
                path = folder + member.filename
                member_content = _read_member(archive, member)
                if is_zip(member_content):
                    yield from self.files(member_content, f"{path}/", depth + 1)
                else:
                    yield Member(path, member_content, _date_of(member))

    def _count_against_limits(self, members: list[ZipInfo], depth: int) -> None:
        self._byte_count += sum(member.file_size for member in members)
        self._file_count += len(members)
        if self._byte_count > MOST_BYTES:
            raise InputError(
                _("The zip is above the limit of 200 MB, unpacked. Unpack the files that are needed, and import those.")
            )
        if self._file_count > _MOST_FILES or depth > _MOST_DEPTH:
            raise InputError(
                _(
                    "The zip has more than 10,000 files or 10 layers. "
                    "Unpack the files that are needed, and import those."
                )
            )


def _read_member(archive: ZipFile, member: ZipInfo) -> bytes:
    has_password = member.flag_bits & 1
    # zipfile can bound what it unpacks for these two methods only.
    if has_password or member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise InputError(
            _("The zip has a password or an unusual kind of compression. Unpack it, and import the files.")
        )
    with archive.open(member) as file:
        return file.read(member.file_size + 1)  # a plain read() unpacks all, whatever size was declared


def _date_of(member: ZipInfo) -> datetime.date | None:
    try:
        return datetime.date(*member.date_time[:3])
    except ValueError:  # some programs write zeros
        return None


def _is_workbook(content: bytes) -> bool:
    if content.startswith(_FIRST_PARTS_OF_WORKBOOKS, _FIRST_NAME_AT):  # which shows even in a damaged one
        return True
    with suppress(InputError), _open_zip(content) as archive:
        return "[Content_Types].xml" in archive.namelist()
    return False


@contextmanager
def _open_zip(content: bytes) -> Iterator[ZipFile]:
    try:
        with ZipFile(BytesIO(content)) as archive:
            yield archive
    except (BadZipFile, zlib.error, EOFError, OSError, ValueError, IndexError, NotImplementedError) as error:
        raise InputError(_DAMAGED) from error
