"""JSON objects that carry their own checksum. SQLite has none, and would hand over a changed digit without a word."""

import hashlib
import json
import re
from collections.abc import Callable
from typing import Any

_KEY = "sha256"
_OPENING_CHECKSUM = re.compile(r'\{"sha256": "([0-9a-f]{64})", ')


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def add_checksum(body: dict[str, Any]) -> str:
    """The object as JSON. Its first key holds the checksum of the text without that key."""
    content = {key: value for key, value in body.items() if key != _KEY}
    checksum = digest(json.dumps(content, allow_nan=False))
    return json.dumps({_KEY: checksum} | content)


def read_checked(text: str, object_hook: Callable[[dict[str, Any]], Any] | None = None) -> dict[str, Any]:
    """The object, which need not have a checksum. One that is wrong gives a `ValueError`, like any other bad JSON."""
    opening = _OPENING_CHECKSUM.match(text)
    if opening and digest("{" + text[opening.end() :].rstrip()) != opening[1]:
        raise ValueError("wrong checksum")
    body: dict[str, Any] = json.loads(text, object_hook=object_hook)
    body.pop(_KEY, None)
    return body
