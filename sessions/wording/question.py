"""A prompt with its help."""

from typing import NamedTuple

from modex.core.text import Bilingual


class Question(NamedTuple):
    """Both parts may use the `{fields}` that `dialogue.prompt_at` fills in."""

    label: Bilingual
    help: Bilingual
