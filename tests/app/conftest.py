import io
import sys
from typing import NamedTuple

import pytest

from modex.app.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def modex():
    """Runs the command line in this process: `modex("run", path, "--horizon", 1985)`.

    `input` is text or bytes for standard input. None of the three streams is a terminal.
    """

    def run(*args, input=None):
        piped = input.encode() if isinstance(input, str) else input or b""
        stdin, stdout, stderr = (io.TextIOWrapper(io.BytesIO(content), "utf-8") for content in (piped, b"", b""))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(sys, "argv", ["modex", *map(str, args)])
            patch.setattr(sys, "stdin", stdin)
            patch.setattr(sys, "stdout", stdout)
            patch.setattr(sys, "stderr", stderr)
            with pytest.raises(SystemExit) as ending:
                main()
        stdout.seek(0)
        stderr.seek(0)
        return Outcome(ending.value.code, stdout.read(), stderr.read())

    return run
