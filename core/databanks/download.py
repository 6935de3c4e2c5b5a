"""Fetches AMECO from the European Commission, or from a copy of it."""

import time
from collections.abc import Callable
from datetime import date
from http.client import HTTPException, IncompleteRead
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from modex.core.databanks.ameco import AMECO_ROWS
from modex.core.databanks.ameco_file import read_ameco_zip
from modex.core.databanks.importing import DownloadedAmeco, make_ameco_databank
from modex.core.databanks.provenance import Download
from modex.core.errors import InputError, ModexError
from modex.core.files.opening import MOST_BYTES
from modex.core.files.zips import is_zip
from modex.core.text import Bilingual, _, printable, quoted, verbatim

ReportProgress = Callable[[int, int | None], None]  # bytes so far, and in all if the server tells

_CHUNK = 1 << 16
_TIMEOUTS_IN_ALL = 20  # ends a download that trickles, and so never falls silent


class DownloadError(ModexError):
    def __init__(self, url: str, cause: Bilingual) -> None:
        super().__init__(
            _(
                "Could not download AMECO: {cause}. Nothing is changed.\n"
                "To do it by hand, save {url} with a browser, then run: modex databank import ameco0.zip --name ameco",
                cause=Bilingual(cause.no.rstrip("."), cause.en.rstrip(".")),
                url=url,
            )
        )


def download_ameco(url: str, timeout: float, progress: ReportProgress) -> DownloadedAmeco:
    """Its files, which are known to make a databank, with where and when they were fetched."""
    address = _address_to_record(url)
    content = _fetch(url, timeout, progress)
    if not is_zip(content):
        raise DownloadError(url, _("the server sent something other than a zip, probably an error page"))
    name = address.rpartition("/")[2] or "ameco0.zip"
    try:
        files, __ = read_ameco_zip(name, content, AMECO_ROWS)
        make_ameco_databank("ameco", files, None)
    except InputError as error:
        raise DownloadError(url, error.text) from error
    return DownloadedAmeco(files, Download(date.today(), address))


def _address_to_record(url: str) -> str:
    """Without a query, which may hold a key. Anything but a web address is refused."""
    try:
        parts = urlsplit(url)
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not parts.username
    except ValueError:
        is_web = False
    if not is_web:
        raise InputError(
            _(
                "--url {url} is not a plain http or https address. For a file, use: modex databank import",
                url=quoted(url),
            )
        )
    return printable(parts._replace(query="", fragment="").geturl())


def _fetch(url: str, timeout: float, progress: ReportProgress) -> bytes:
    most_seconds = _TIMEOUTS_IN_ALL * timeout
    deadline = time.monotonic() + most_seconds
    content = bytearray()
    try:
        with urlopen(Request(url, headers={"User-Agent": "modex"}), timeout=timeout) as response:
            size = getattr(response, "length", None)
            _check_size(url, size or 0)
            while chunk := response.read1(_CHUNK):
                content += chunk
                _check_size(url, len(content))
                progress(len(content), size)
                if time.monotonic() > deadline:
                    raise DownloadError(url, _("it took more than {seconds:g} seconds", seconds=most_seconds))
    except (OSError, HTTPException, ValueError) as error:
        raise DownloadError(url, _describe_failure(error, timeout)) from error
    if size and len(content) < size:
        cause = _("the download was cut off after {received:,} of {size:,} bytes", received=len(content), size=size)
        raise DownloadError(url, cause)
    return bytes(content)


def _check_size(url: str, size: int) -> None:
    if size > MOST_BYTES:
        raise DownloadError(url, _("the file is above the limit of 200 MB"))


def _describe_failure(error: Exception, timeout: float) -> Bilingual:
    if isinstance(error, HTTPError):
        error.close()
        return _("the server answered {status} {reason}", status=error.code, reason=quoted(error.reason))
    reason = error.reason if isinstance(error, URLError) else error
    if isinstance(reason, TimeoutError):
        return _("it timed out, after {seconds:g} seconds without an answer", seconds=timeout)
    if isinstance(reason, IncompleteRead | ConnectionResetError):
        return _("the download was cut off")
    systems_words = getattr(reason, "strerror", None) or reason
    return verbatim(str(systems_words)[:200].strip())
