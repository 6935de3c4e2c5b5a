"""Parses a model's text: TROLL's statements for editing a model, and `value`, which gives coefficients their values."""

from collections.abc import Callable

from modex.core.collector import collector_paused
from modex.core.errors import InputError
from modex.core.text import _
from modex.core.troll.language.draft import KINDS, Draft
from modex.core.troll.language.listing import read_listing, starts_listing
from modex.core.troll.language.model import Model
from modex.core.troll.language.tokens import END, OPEN_COMMENT, Tokens, is_name, is_number, whole_number

# They open, save or show a model in TROLL, or run a program. None changes what the equations say.
_SKIPPED = frozenset(("USEMOD", "MODEDIT", "FILEMOD", "HOST", "LKORD", "LKSYM", "SYMTAB"))
_NAME_A_MODEL = ("USEMOD", "MODEDIT", "FILEMOD")
_EDITS = ("ADDSYM", "CHANGESYM", "ADDEQ", "REPEQ", "DELEQ", "VALUE")
_NEVER_NAMES = (_SKIPPED | set(_EDITS)) - {"VALUE", "HOST"}


def parse_model(text: str, source: str = "model") -> Model:
    """The model that the text describes. `source` names it in messages."""
    with collector_paused():
        return _Statements(Tokens(text, source)).read()


class _Statements:
    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._draft = Draft(tokens)

    def read(self) -> Model:
        tokens, draft = self._tokens, self._draft
        edits: dict[str, Callable[[], None]] = {
            "ADDSYM": lambda: self._kinds(draft.read_declared),
            "CHANGESYM": lambda: self._kinds(draft.read_changed),
            "ADDEQ": self._add,
            "REPEQ": lambda: self._items(self._replace),
            "DELEQ": self._delete,
            "VALUE": lambda: self._items(draft.read_value),
        }
        while tokens.next != END:
            if tokens.next in edits:
                edits[tokens.take()]()
            elif tokens.next in _SKIPPED:
                self._skip()
            elif starts_listing(tokens):
                read_listing(tokens, draft)
            elif not tokens.skip(";"):
                raise tokens.wanted(_("a statement such as {words}", words=", ".join(_EDITS).lower()))
        return draft.finished()

    def _skip(self) -> None:
        """Real files leave out the semicolon, so the statement also ends with its one argument, or with its line."""
        tokens = self._tokens
        word, start = tokens.take(), tokens.position
        takes_one = word in _NAME_A_MODEL or (word == "HOST" and tokens.next.startswith('"'))
        while not (tokens.next in (";", END) or starts_listing(tokens)):
            if tokens.next in _EDITS and tokens.after_next != ";":
                return
            if tokens.next in ("=", "==", "&", ">>", OPEN_COMMENT):
                raise tokens.wanted('";"')
            is_first = tokens.position == start
            if not (takes_one and is_first and (word in ("USEMOD", "HOST") or tokens.after_next in (";", END))):
                gap = tokens.gap()
                if "\n" in gap or (gap and takes_one and not is_first):
                    return
            tokens.take()

    def _items(self, read_item: Callable[[], None]) -> None:
        """Items with commas between them. Macros leave a comma after the last one too."""
        tokens = self._tokens
        while not tokens.skip(";"):
            start, begins_with_digits = tokens.position, is_number(tokens.next)
            try:
                read_item()
            except InputError:
                if begins_with_digits and tokens.splits_number(start - 1):
                    raise tokens.fault(
                        _("in a model, a comma separates equations and values. Write decimals with a point, as in 0.5"),
                        start - 1,
                    ) from None
                raise
            if tokens.next != ";" and not tokens.skip(","):
                raise tokens.wanted(_('"," or ";"'))

    def _kinds(self, read_name: Callable[[str], None]) -> None:
        tokens = self._tokens
        if tokens.next not in KINDS:
            raise tokens.wanted(_("one of {words}", words=", ".join(KINDS).lower()))
        kind = tokens.take()
        while not tokens.skip(";") and tokens.next not in _NEVER_NAMES:
            if tokens.next in KINDS:
                kind = tokens.take()
            elif is_name(tokens.next):
                read_name(kind)
            elif not tokens.skip(","):
                raise tokens.wanted('";"')

    def _add(self) -> None:
        draft = self._draft
        after_it = len(draft.equations) - self._place_to_add()
        self._items(lambda: draft.read_new(len(draft.equations) - after_it))

    def _place_to_add(self) -> int:
        """`top`, `bottom`, or after an equation. Without any of them, the bottom."""
        tokens, draft = self._tokens, self._draft
        word, following = tokens.next, tokens.after_next
        if word in ("TOP", "BOTTOM") and following not in ("=", "==", ":") and not following.startswith("'"):
            return 0 if tokens.take() == "TOP" else len(draft.equations)
        number = whole_number(word)
        if number is not None and following in ("+", "-") and 0 < number <= len(draft.equations):
            raise tokens.fault(
                _(
                    "{number} may be a place or a term. Write addeq bottom, or put the left side in brackets",
                    number=number,
                )
            )
        begins_equation = is_name(following) or is_number(following)
        if number == 0 and begins_equation:
            tokens.take()
            return 0
        if (number and (begins_equation or following == "(")) or (is_name(word) and word != "IF" and begins_equation):
            return draft.read_place() + 1
        return len(draft.equations)

    def _replace(self) -> None:
        tokens, draft = self._tokens, self._draft
        place = draft.read_place()
        tokens.skip(":")
        draft.read_replacement(place)

    def _delete(self) -> None:
        """All its numbers are those from before the statement."""
        tokens, draft = self._tokens, self._draft
        places: set[int] = set()
        while not (places and tokens.skip(";")):
            first = last = draft.read_place()
            if tokens.skip("TO") and (last := draft.read_place()) < first:
                raise tokens.fault(_("this equation stands before the range's first"), tokens.position - 1)
            places.update(range(first, last + 1))
            tokens.skip(",")
        draft.delete(places)
