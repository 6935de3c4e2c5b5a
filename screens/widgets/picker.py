"""A drop-down list that always has one of its options chosen."""

from rich.text import Text
from textual.message import Message
from textual.widgets import Select

_NO_OPTIONS = [("", "")]  # a Select without a blank must have an option


class Picker(Select[str]):
    class Closed(Message):
        """The list has folded up, so the keys belong to the screen again."""

    def __init__(self, name: str) -> None:
        super().__init__(_NO_OPTIONS, allow_blank=False, compact=True, id=name)
        self._offered: dict[str, str] = {}

    @property
    def chosen(self) -> str:
        return self.value if isinstance(self.value, str) else ""

    def offer(self, options: dict[str, str], default: str = "") -> None:
        """Keep the choice if it is still on offer. Otherwise take the default, or else the first."""
        if options == self._offered:
            return
        self._offered = options
        candidates = [key for key in (self.chosen, default, *options) if key in options]
        with self.prevent(Select.Changed):
            self.set_options([(Text(label), key) for key, label in options.items()] or _NO_OPTIONS)
            self.value = candidates[0] if candidates else ""

    def watch_expanded(self, expanded: bool) -> None:
        if not expanded:
            self.call_after_refresh(self.post_message, self.Closed())

    def step(self, steps: int) -> None:
        keys = list(self._offered)
        if keys:
            self.value = keys[(keys.index(self.chosen) + steps) % len(keys)]
