"""A line of answers, word by word."""

import re
from collections import deque

END = ";"
HELP = "?"

_WORD = re.compile(r";|[^\s;]+")
_LOOSE_PER_CENT = re.compile(r"(?<=[0-9])\s+%")


class Words:
    """An empty line is one empty word, since it is an answer at some prompts."""

    def __init__(self, line: str) -> None:
        self._words = deque(_WORD.findall(_LOOSE_PER_CENT.sub("%", line)) or [""])

    def __bool__(self) -> bool:
        return bool(self._words)

    def peek(self, count: int = 1) -> str:
        """The next words, with spaces between them."""
        return " ".join(self._words[at] for at in range(min(count, len(self._words))))

    def take(self, count: int = 1) -> str:
        return " ".join(self._words.popleft() for _ in range(min(count, len(self._words))))

    def skip(self, word: str) -> bool:
        """Take the word if it comes next."""
        if self.peek() != word:
            return False
        self.take()
        return True

    def up_to_end(self) -> list[str]:
        """The words before the next `;`, which is taken too."""
        words = []
        while self and not self.skip(END):
            words.append(self.take())
        return words
