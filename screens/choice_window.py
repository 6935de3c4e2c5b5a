"""A window with a list to choose from, which narrows as one types."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import ClassVar, NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from modex.core.text import Bilingual, _
from modex.screens.context import AppContext


class Offer(NamedTuple):
    name: Bilingual
    take: Callable[[], None]  # run once the window has closed
    detail: Bilingual | None = None


Search = Callable[[str], Sequence[Offer]]


class ChoiceWindow(ModalScreen[None]):
    AUTO_FOCUS = "Input"
    DEFAULT_CSS = """
    ChoiceWindow { align: center top; }
    ChoiceWindow .box { margin-top: 2; }
    ChoiceWindow OptionList { max-height: 14; text-wrap: nowrap; text-overflow: ellipsis; background: transparent; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("down", "step(1)"),
        Binding("up", "step(-1)"),
    ]

    def __init__(self, context: AppContext, question: Bilingual, search: Search, hint: Bilingual | None = None) -> None:
        super().__init__()
        self.context = context
        self._question = question
        self._search = search
        self._offers: Sequence[Offer] = ()
        self._offered_for: str | None = None
        self._list = OptionList(compact=True)
        self._list.can_focus = False
        self._input = Input(placeholder=context.show(hint or _("Type to narrow the list")), compact=True)
        self._input.cursor_blink = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_subtitle = self.context.show(_("↓ and Enter choose, and Esc closes"))
            yield Static(self.context.content(self._question), classes="title")
            yield self._input
            yield self._list

    def on_mount(self) -> None:
        self._update_list()

    @on(Input.Submitted)
    def _take_highlighted(self) -> None:
        self._update_list()
        self._take(self._list.highlighted or 0)

    @on(OptionList.OptionSelected)
    def _take_clicked(self, clicked: OptionList.OptionSelected) -> None:
        self._take(clicked.option_index)

    def action_step(self, steps: int) -> None:
        self._update_list()
        if self._offers:
            self._list.highlighted = ((self._list.highlighted or 0) + steps) % len(self._offers)

    @on(Input.Changed)
    def _update_list(self) -> None:
        if self._input.value == self._offered_for:
            return
        self._offered_for = self._input.value
        self._offers = self._search(self._input.value)
        lines = [self._line(offer) for offer in self._offers]
        self._list.set_options(lines or [self.context.content(_("Nothing fits."), "$text-warning")])
        self._list.highlighted = 0 if lines else None

    def _line(self, offer: Offer) -> Content:
        name = self.context.content(offer.name)
        return name + "  " + self.context.content(offer.detail, "dim") if offer.detail else name

    def _take(self, number: int) -> None:
        if self._offers and self.is_current:  # unless Enter was pressed twice
            self.dismiss()
            self._offers[number].take()


def among(offers: Sequence[Offer]) -> Search:
    return partial(_with_words, offers)


def _with_words(offers: Sequence[Offer], query: str) -> list[Offer]:
    """Those that have every word, in either language. One that is named exactly so comes first."""
    words = query.casefold().split()
    found = []
    for offer in offers:
        texts = [offer.name, offer.detail or offer.name]
        whole = " ".join(f"{text.no} {text.en}" for text in texts).casefold()
        if all(word in whole for word in words):
            found.append(offer)
    found.sort(key=lambda offer: offer.name.en.casefold().split() != words)
    return found
