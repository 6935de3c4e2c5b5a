"""From a terminal's bytes to events, for terminals that are older or other than Textual expects."""

import codecs
import re
from itertools import groupby

from textual import events
from textual._xterm_parser import XTermParser
from textual.message import Message

_OR_WESTERN = "modex-or-western"  # a byte that is not in the locale's encoding comes from a Latin-1 terminal
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M(.)(.)(.)", re.DOTALL)
_UNFINISHED_MOUSE_REPORT = re.compile(rb"\x1b\[M.{0,2}\Z", re.DOTALL)
_OLD_MOUSE_OFFSET = 32
_NO_BUTTON = 3
_MOTION_OR_WHEEL = 32 | 64
_SEPARATORS = {"tab": "\t", "enter": "\r", "ctrl+j": "\n"}


def _as_western(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error(_OR_WESTERN, _as_western)


class InputDecoder:
    def __init__(self, encoding: str) -> None:
        self._decoder = codecs.getincrementaldecoder(encoding)(_OR_WESTERN)
        self._parser = XTermParser()

    def feed(self, received: bytes) -> list[Message]:
        text = self._decoder.decode(_OLD_MOUSE_REPORT.sub(_as_modern_report, received))
        return _with_pastes(self._parse(text))

    def pause(self) -> list[Message]:
        """Nothing has followed, so Esc is a key, and Latin-1's å is not the start of a letter in UTF-8."""
        return [*self._parse(self._decoder.decode(b"", final=True)), *self._parser.tick()]

    def _parse(self, text: str) -> list[Message]:
        messages: list[Message] = []
        for character in text:
            try:
                messages += self._parser.feed(character)
            except (ValueError, OverflowError):  # a garbled sequence, which ends the parser
                self._parser = XTermParser()
        return messages


def is_unfinished(received: bytes) -> bool:
    """A long paste, or a mouse report, can arrive in pieces."""
    is_much_text = len(received) > 2 and b"\x1b" not in received
    return is_much_text or bool(_UNFINISHED_MOUSE_REPORT.search(received[-5:]))


def _as_modern_report(report: re.Match[bytes]) -> bytes:
    """The old form has the button, the column and the row as one raw byte each."""
    button, column, row = (ord(byte) - _OLD_MOUSE_OFFSET for byte in report.groups())
    if min(button, column, row) < 0:  # beyond column 223
        return b""
    if button & _NO_BUTTON == _NO_BUTTON and not button & _MOTION_OR_WHEEL:
        return b"\x1b[<0;%d;%dm" % (column, row)
    return b"\x1b[<%d;%d;%dM" % (button, column, row)


def _with_pastes(messages: list[Message]) -> list[Message]:
    """A terminal without bracketed paste sends a block of cells as keys, but all at once."""
    gathered: list[Message] = []
    for __, group in groupby(messages, key=lambda message: bool(_text_of(message))):
        run = list(group)
        text = "".join(map(_text_of, run))
        gathered += [events.Paste(text)] if _is_block(text) else run
    return gathered


def _text_of(message: Message) -> str:
    if not isinstance(message, events.Key):
        return ""
    character = message.character or ""
    if message.is_printable or character.isspace():  # Excel's no-break space is not printable
        return character
    return _SEPARATORS.get(message.key, "")


def _is_block(text: str) -> bool:
    """No typist's Enter sends CR LF between lines, or comes with tabs in two lines in the same instant."""
    lines = [line for line in text.splitlines() if line]
    lines_with_tabs = [line for line in lines if "\t" in line]
    if "\r\n" in text:
        return len(lines) > 1 or bool(lines_with_tabs)
    return len(lines_with_tabs) > 1
