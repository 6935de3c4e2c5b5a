"""The line of drop-down lists that say what the results show, each after its key."""

from collections.abc import Mapping

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Static

from modex.core.text import Bilingual
from modex.screens.context import AppContext
from modex.screens.widgets.picker import Picker


class ChoiceBar(Horizontal):
    def __init__(self, context: AppContext, keys: Mapping[str, str]) -> None:
        """`keys` has the key of each list, by the list's name."""
        super().__init__()
        self.context = context
        self._keys = keys
        self._labels = {name: Static(classes="label") for name in keys}
        self._pickers = {name: Picker(name) for name in keys}

    def compose(self) -> ComposeResult:
        for name, picker in self._pickers.items():
            yield self._labels[name]
            yield picker

    def offer(self, name: str, options: Mapping[str, Bilingual], chosen: str, label: Bilingual | None = None) -> None:
        """A list without options leaves its place empty."""
        words = f" {self.context.show(label)}" if label else ""
        self._labels[name].update(Content.assemble((self._keys[name], "bold $footer-key-foreground"), words))
        self._labels[name].visible = bool(options)
        self._pickers[name].visible = bool(options)
        self._pickers[name].offer({key: self.context.in_one_language(text) for key, text in options.items()}, chosen)

    def unfold(self, name: str) -> None:
        if self.display and self._pickers[name].visible:
            self._pickers[name].focus().action_show_overlay()
