"""The errors that users meet. Code raises them, and one place in each interface shows them."""

from modex.core.text import Bilingual, verbatim


class ModexError(Exception):
    """A job that could not be done. The message says where, what, and what to do.

    An error that can reach the dialogues is given as a `Text`, so that it can be shown in Norwegian.
    """

    def __init__(self, message: str | Bilingual) -> None:
        self.text = verbatim(message) if isinstance(message, str) else message
        super().__init__(self.text.en)


class InputError(ModexError):
    """A file, an option or an answer is wrong."""


class SolveError(ModexError):
    """The equations have no solution that the engine can find."""


class StorageError(ModexError):
    """An archive, a databank or an output file could not be read or written."""
