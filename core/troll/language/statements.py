"""Parses a model's text: TROLL's statements for editing a model, and `value`, which gives coefficients their values."""

from collections.abc import Callable, Iterable

from modex.core.collector import collector_paused
from modex.core.errors import InputError
from modex.core.text import _
from modex.core.troll.language.builder import KIND_WORDS, ModelBuilder
from modex.core.troll.language.listing import read_listing, starts_listing
from modex.core.troll.language.model import Model, SymbolKind
from modex.core.troll.language.source import END, OPEN_COMMENT
from modex.core.troll.language.tokens import Tokens, is_name, is_number, whole_number

# They open, save or show a model in TROLL, or run a program. None changes what the equations say.
_SKIPPED = frozenset(("USEMOD", "MODEDIT", "FILEMOD", "HOST", "LKORD", "LKSYM", "SYMTAB"))
_NAME_A_MODEL = ("USEMOD", "MODEDIT", "FILEMOD")
_EDITS = ("ADDSYM", "CHANGESYM", "ADDEQ", "REPEQ", "DELEQ", "VALUE")
_NEVER_NAMES = (_SKIPPED | set(_EDITS)) - {"VALUE", "HOST"}


def parse_model(text: str, source: str = "model") -> Model:
    """The model that the text describes. `source` names it in messages."""
    return parse_texts([(source, text)])


def parse_texts(texts: Iterable[tuple[str, str]]) -> Model:
    """The model that several texts describe, read in order. Each is given as its name in messages, and the text."""
    with collector_paused():
        tokens = Tokens()
        builder = ModelBuilder(tokens)
        for name, text in texts:
            tokens.open(text, name)
            _StatementParser(tokens, builder).read()
        return builder.build()


class _StatementParser:
    def __init__(self, tokens: Tokens, builder: ModelBuilder) -> None:
        self._tokens = tokens
        self._builder = builder

    def read(self) -> None:
        tokens = self._tokens
        builder = self._builder
        edits: dict[str, Callable[[], None]] = {
            "ADDSYM": lambda: self._read_kinds(builder.read_declared),
            "CHANGESYM": lambda: self._read_kinds(builder.read_changed),
            "ADDEQ": self._read_additions,
            "REPEQ": lambda: self._read_items(self._read_replacement),
            "DELEQ": self._read_deletions,
            "VALUE": lambda: self._read_items(builder.read_value),
        }
        while tokens.next != END:
            if tokens.next in edits:
                read_edit = edits[tokens.take()]
                read_edit()
            elif tokens.next in _SKIPPED:
                self._skip_statement()
            elif starts_listing(tokens):
                read_listing(tokens, builder)
            elif not tokens.skip(";"):
                raise tokens.wanted(_("a statement such as {words}", words=", ".join(_EDITS).lower()))

    def _skip_statement(self) -> None:
        """Real files leave out the semicolon, so the statement also ends with its one argument, or with its line."""
        tokens = self._tokens
        word = tokens.take()
        start = tokens.position
        has_one_argument = word in _NAME_A_MODEL or (word == "HOST" and tokens.next.startswith('"'))
        needs_argument = has_one_argument and word in ("USEMOD", "HOST")
        while not (tokens.next in (";", END) or starts_listing(tokens)):
            if tokens.next in _EDITS and tokens.after_next != ";":
                return
            if tokens.next in ("=", "==", "&", ">>", OPEN_COMMENT):
                raise tokens.wanted('";"')
            is_first = tokens.position == start
            ends_statement = tokens.after_next in (";", END)
            is_argument = has_one_argument and is_first and (needs_argument or ends_statement)
            if not is_argument:
                gap = tokens.gap()
                is_past_argument = has_one_argument and not is_first and gap != ""
                if "\n" in gap or is_past_argument:
                    return
            tokens.take()

    def _read_items(self, read_item: Callable[[], None]) -> None:
        """Items with commas between them. Macros leave a comma after the last one too."""
        tokens = self._tokens
        while not tokens.skip(";"):
            comma = tokens.position - 1
            begins_with_digits = is_number(tokens.next)
            try:
                read_item()
            except InputError:
                if begins_with_digits and tokens.source.splits_number(comma):
                    cause = _(
                        "in a model, a comma separates equations and values. Write decimals with a point, as in 0.5"
                    )
                    raise tokens.fault(cause, comma) from None
                raise
            if tokens.next != ";" and not tokens.skip(","):
                raise tokens.wanted(_('"," or ";"'))

    def _read_kinds(self, read_name: Callable[[SymbolKind], None]) -> None:
        """Names, each of the kind that was last given."""
        tokens = self._tokens
        if tokens.next not in KIND_WORDS:
            raise tokens.wanted(_("one of {words}", words=", ".join(KIND_WORDS).lower()))
        kind = KIND_WORDS[tokens.take()]
        while not tokens.skip(";") and tokens.next not in _NEVER_NAMES:
            if tokens.next in KIND_WORDS:
                kind = KIND_WORDS[tokens.take()]
            elif is_name(tokens.next):
                read_name(kind)
            elif not tokens.skip(","):
                raise tokens.wanted('";"')

    def _read_additions(self) -> None:
        builder = self._builder
        equations_below = len(builder.equations) - self._read_place_to_add()
        self._read_items(lambda: builder.read_new(len(builder.equations) - equations_below))

    def _read_place_to_add(self) -> int:
        """`top`, `bottom`, or after an equation. Without any of them, the bottom."""
        tokens = self._tokens
        bottom = len(self._builder.equations)
        word = tokens.next
        following = tokens.after_next
        is_variable_or_label = following in ("=", "==", ":") or following.startswith("'")
        if word in ("TOP", "BOTTOM") and not is_variable_or_label:
            tokens.take()
            return 0 if word == "TOP" else bottom

        number = whole_number(word)
        if number is not None and following in ("+", "-") and 0 < number <= bottom:
            message = _("{number} may be a place or a term. Write addeq bottom, or put the left side in brackets")
            raise tokens.fault(message.format(number=number))
        equation_follows = is_name(following) or is_number(following)
        if number == 0 and equation_follows:
            tokens.take()
            return 0
        is_equation_number = bool(number) and (equation_follows or following == "(")
        is_label = is_name(word) and word != "IF" and equation_follows
        if is_equation_number or is_label:
            return self._builder.read_place() + 1
        return bottom

    def _read_replacement(self) -> None:
        place = self._builder.read_place()
        self._tokens.skip(":")
        self._builder.read_replacement(place)

    def _read_deletions(self) -> None:
        """All its numbers are those from before the statement."""
        places = set(self._read_range())
        while not self._tokens.skip(";"):
            places.update(self._read_range())
        self._builder.delete(places)

    def _read_range(self) -> range:
        """The places of `3`, or of `7 to 9`."""
        tokens = self._tokens
        first = self._builder.read_place()
        last = self._builder.read_place() if tokens.skip("TO") else first
        if last < first:
            raise tokens.fault(_("this equation stands before the range's first"), tokens.position - 1)
        tokens.skip(",")
        return range(first, last + 1)
