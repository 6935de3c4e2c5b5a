"""Fetches AMECO from the European Commission, or from a copy of it."""

import time
from collections.abc import Callable
from datetime import date
from http.client import HTTPException, IncompleteRead
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from modex.core.databanks.ameco import AMECO_ROWS
from modex.core.databanks.ameco_file import AmecoFile, read_ameco_zip
from modex.core.databanks.importing import make_databank
from modex.core.errors import InputError, ModexError
from modex.core.files.opening import MOST_BYTES
from modex.core.files.zips import is_zip
from modex.core.text import Bilingual, _, printable, quoted

Progress = Callable[[int, int | None], None]  # bytes so far, and in all if the server tells

_CHUNK = 1 << 16
_TIMEOUTS_IN_ALL = 20  # ends a download that trickles, and so never falls silent


class DownloadError(ModexError):
    def __init__(self, url: str, cause: str) -> None:
        super().__init__(
            f"Could not download AMECO: {cause.rstrip('.')}. Nothing is changed.\n"
            f"To do it by hand, save {url} with a browser, then run: modex databank import ameco0.zip --name ameco"
        )


def download_ameco(url: str, timeout: float, progress: Progress) -> tuple[list[AmecoFile], Bilingual]:
    """Its files, which are known to make a databank, and a note on where and when they were fetched."""
    address = _checked_address(url)
    content = _fetch(url, timeout, progress)
    if not is_zip(content):
        raise DownloadError(url, "the server sent something other than a zip, probably an error page")
    name = address.rpartition("/")[2] or "ameco0.zip"
    try:
        files, __ = read_ameco_zip(name, content, AMECO_ROWS)
        make_databank("ameco", files, None)
    except InputError as error:
        raise DownloadError(url, str(error)) from error
    return files, _("Downloaded on {date} from {url}.", date=date.today(), url=address)


def _checked_address(url: str) -> str:
    """The address as the databank records it: without a query, which may hold a key."""
    try:
        parts = urlsplit(url)
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not parts.username
    except ValueError:
        is_web = False
    if not is_web:
        raise InputError(
            f"--url {quoted(url)} is not a plain http or https address. For a file, use: modex databank import"
        )
    return printable(parts._replace(query="", fragment="").geturl())


def _fetch(url: str, timeout: float, progress: Progress) -> bytes:
    deadline = time.monotonic() + _TIMEOUTS_IN_ALL * timeout
    content = bytearray()
    try:
        with urlopen(Request(url, headers={"User-Agent": "modex"}), timeout=timeout) as response:
            size = getattr(response, "length", None)
            while max(size or 0, len(content)) <= MOST_BYTES and (chunk := response.read1(_CHUNK)):
                content += chunk
                progress(len(content), size)
                if time.monotonic() > deadline:
                    raise DownloadError(url, f"it took more than {_TIMEOUTS_IN_ALL * timeout:g} seconds")
    except (OSError, HTTPException, ValueError) as error:
        raise DownloadError(url, _cause(error, timeout)) from error
    if max(size or 0, len(content)) > MOST_BYTES:
        raise DownloadError(url, "the file is above the limit of 200 MB")
    if size and len(content) < size:
        raise DownloadError(url, f"the download was cut off after {len(content):,} of {size:,} bytes")
    return bytes(content)


def _cause(error: Exception, timeout: float) -> str:
    if isinstance(error, HTTPError):
        error.close()
        return f"the server answered {error.code} {quoted(error.reason)}"
    reason = error.reason if isinstance(error, URLError) else error
    if isinstance(reason, TimeoutError):
        return f"it timed out, after {timeout:g} seconds without an answer"
    if isinstance(reason, IncompleteRead | ConnectionResetError):
        return "the download was cut off"
    return str(getattr(reason, "strerror", None) or reason)[:200].strip()
