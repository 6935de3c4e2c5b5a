"""Writes a file whole or not at all."""

import os
from contextlib import suppress
from pathlib import Path

from modex.core.errors import StorageError
from modex.core.text import Text

_NOT_WRITTEN = Text("Kunne ikke skrive {path}: {cause}.", "Could not write {path}: {cause}.")


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file, then take its place, so that an interruption leaves the old content."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(content)
            return
        target = path.resolve()
        draft = target.with_name(f".modex-{os.getpid()}.tmp")
        try:
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise StorageError(_NOT_WRITTEN.format(path=path, cause=error.strerror)) from error
