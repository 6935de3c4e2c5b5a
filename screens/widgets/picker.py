"""A drop-down list that always has one of its options chosen."""

from rich.text import Text as RichText
from textual.message import Message
from textual.widgets import Select


class Picker(Select[str]):
    class Closed(Message):
        """The list has folded up, so the keys belong to the screen again."""

    def __init__(self, name: str) -> None:
        super().__init__([("", "")], allow_blank=False, compact=True, id=name)
        self._offered: dict[str, str] = {}

    @property
    def chosen(self) -> str:
        return self.value if isinstance(self.value, str) else ""

    def offer(self, options: dict[str, str], default: str) -> None:
        """Keep the choice if it is still on offer. Otherwise take the default, or else the first."""
        if options == self._offered:
            return
        choice = next(one for one in (self.chosen, default, *options, "") if one in (options or [""]))
        self._offered = options
        with self.prevent(Select.Changed):
            self.set_options([(RichText(label), key) for key, label in options.items()] or [("", "")])
            self.value = choice

    def watch_expanded(self, expanded: bool) -> None:
        if not expanded:
            self.call_after_refresh(self.post_message, self.Closed())

    def step(self, steps: int) -> None:
        if keys := list(self._offered):
            self.value = keys[(keys.index(self.chosen) + steps) % len(keys)]
