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
        self._offered_choice = ""

    @property
    def chosen(self) -> str:
        return self.value if isinstance(self.value, str) else ""

    @property
    def is_users_choice(self) -> bool:
        return self.chosen != self._offered_choice

    def offer(self, options: dict[str, str], chosen: str) -> None:
        self._offered_choice = chosen if options else ""
        with self.prevent(Select.Changed):
            if options != self._offered:
                self._offered = options
                self.set_options([(Text(label), key) for key, label in options.items()] or _NO_OPTIONS)
            self.value = self._offered_choice

    def watch_expanded(self, expanded: bool) -> None:
        if not expanded:
            self.call_after_refresh(self.post_message, self.Closed())
