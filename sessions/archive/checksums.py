"""JSON objects that carry their own checksum. SQLite has none, and would hand over a changed digit without a word."""

import hashlib
import json
import re
from typing import Any

_KEY = "sha256"
_SEAL = re.compile(rf'\{{"{_KEY}": "([0-9a-f]{{64}})", ')


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def sealed(body: dict[str, Any]) -> str:
    """The object as JSON. Its first key holds the checksum of the text without that key."""
    text = json.dumps(body, allow_nan=False)
    return f'{{"{_KEY}": "{digest(text)}", {text[1:]}'


def unsealed(text: str) -> dict[str, Any]:
    """The object, which need not have a checksum. One that is wrong gives a `ValueError`, like any other bad JSON."""
    if (seal := _SEAL.match(text)) and digest("{" + text[seal.end() :].rstrip()) != seal[1]:
        raise ValueError("wrong checksum")
    body: dict[str, Any] = json.loads(text)
    body.pop(_KEY, None)
    return body
