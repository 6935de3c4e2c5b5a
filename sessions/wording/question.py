"""A prompt with its help."""

from typing import NamedTuple

from modex.core.text import Label, Text


class Question(NamedTuple):
    """Both parts may use the `{fields}` that `dialogue.prompt_at` fills in."""

    label: Label
    help: Text
