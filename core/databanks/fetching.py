"""Fetches what an address holds, within limits of size and time."""

import math
import time
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http.client import HTTPException, IncompleteRead
from typing import NamedTuple
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from modex.core.databanks.statbank_json import error_in_reply
from modex.core.errors import InputError, ModexError
from modex.core.stages import ReportStage, Stage
from modex.core.text import Bilingual, _, joined, printable, quoted, verbatim

_CHUNK = 1 << 16
_TIMEOUTS_IN_ALL = 20  # ends a download that trickles, and so never falls silent
_BUSY = (429, 503)
_LONGEST_WAIT = 60  # seconds. StatBank counts calls by the minute
_TICK = 0.25  # seconds between reports while waiting


class FetchError(ModexError):
    """Its text is only the cause. The caller knows what was fetched, and the way round."""


class Fetch(NamedTuple):
    url: str
    name: Bilingual  # of what is fetched
    timeout: float  # seconds of silence
    most_bytes: int
    waits: tuple[float, ...] = ()  # seconds before each new try, where a busy server does not say how long to wait


def fetch(job: Fetch, report: ReportStage) -> bytes:
    waits = list(job.waits)
    while True:
        try:
            return _fetch_once(job, report)
        except HTTPError as error:
            cause = _describe_answer(error)
            if error.code not in _BUSY or not job.waits:
                raise FetchError(cause) from error
            if not waits:
                raise FetchError(
                    _("{cause}, in all of {count} tries", cause=cause, count=len(job.waits) + 1)
                ) from error
            seconds = _wait_asked_for(error.headers.get("Retry-After", ""), otherwise=waits.pop(0))
            if seconds > _LONGEST_WAIT:
                message = _("{cause}, and asks for a wait of {minutes} minutes")
                raise FetchError(message.format(cause=cause, minutes=math.ceil(seconds / 60))) from error
            _wait(seconds, job.name, report)
        except (OSError, HTTPException, ValueError) as error:
            raise FetchError(_describe_failure(error, job.timeout)) from error


def address_to_record(url: str, refusal: Bilingual) -> str:
    """Without a query, which may hold a key. Anything but a web address gets the refusal, with its `{url}`."""
    try:
        parts = urlsplit(url)
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not parts.username
    except ValueError:
        is_web = False
    if not is_web:
        raise InputError(refusal.format(url=quoted(url)))
    return printable(parts._replace(query="", fragment="").geturl())


def without_full_stop(cause: Bilingual) -> Bilingual:
    return Bilingual(cause.no.rstrip("."), cause.en.rstrip("."))


def _fetch_once(job: Fetch, report: ReportStage) -> bytes:
    most_seconds = _TIMEOUTS_IN_ALL * job.timeout
    deadline = time.monotonic() + most_seconds
    content = bytearray()
    report(_stage(job.name, 0, None))
    with urlopen(Request(job.url, headers={"User-Agent": "modex"}), timeout=job.timeout) as response:
        size = getattr(response, "length", None)
        _check_size(size or 0, job.most_bytes)
        while chunk := response.read1(_CHUNK):
            content += chunk
            _check_size(len(content), job.most_bytes)
            report(_stage(job.name, len(content), size))
            if time.monotonic() > deadline:
                raise FetchError(_("it took more than {seconds:g} seconds", seconds=most_seconds))
    if size and len(content) < size:
        cause = _("the download was cut off after {received:,} of {size:,} bytes", received=len(content), size=size)
        raise FetchError(cause)
    return bytes(content)


def _stage(name: Bilingual, received: int, size: int | None) -> Stage:
    if not size:
        return Stage(_("Downloading {name}: {received:.1f} MB", name=name, received=received / 1e6))
    text = _("Downloading {name}: {received:.1f} of {size:.1f} MB", name=name, received=received / 1e6, size=size / 1e6)
    return Stage(text, received / size)


def _check_size(size: int, most_bytes: int) -> None:
    if size > most_bytes:
        raise FetchError(_("the file is above the limit of {megabytes} MB", megabytes=most_bytes // 1_000_000))


def _wait_asked_for(retry_after: str, otherwise: float) -> float:
    """A server gives it as seconds or as a time of day."""
    retry_after = retry_after.strip()
    if retry_after.isascii() and retry_after.isdigit():
        return int(retry_after[:9])
    try:
        return max((parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds(), 0)
    except (ValueError, TypeError, OverflowError):
        return otherwise


def _wait(seconds: float, name: Bilingual, report: ReportStage) -> None:
    ticks = math.ceil(seconds / _TICK)
    for tick in range(ticks):
        left = math.ceil(seconds - tick * _TICK)
        report(Stage(_("{name} is busy. Trying again in {seconds} s", name=name, seconds=left), tick / ticks))
        time.sleep(_TICK)


def _describe_answer(error: HTTPError) -> Bilingual:
    answer = _("the server answered {status} {reason}", status=error.code, reason=quoted(error.reason))
    try:
        with error:
            title = error_in_reply(error.read(_CHUNK))
    except (OSError, HTTPException, ValueError):
        title = None
    if title is None or title == quoted(error.reason):
        return answer
    return joined([answer, verbatim(title)], ": ")


def _describe_failure(error: Exception, timeout: float) -> Bilingual:
    reason = error.reason if isinstance(error, URLError) else error
    if isinstance(reason, TimeoutError):
        return _("it timed out, after {seconds:g} seconds without an answer", seconds=timeout)
    if isinstance(reason, IncompleteRead | ConnectionResetError):
        return _("the download was cut off")
    systems_words = getattr(reason, "strerror", None) or reason
    return verbatim(str(systems_words)[:200].strip())
