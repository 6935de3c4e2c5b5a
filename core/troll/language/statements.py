"""Parses a model's text: TROLL's statements for editing a model, and `value`, which gives coefficients their values."""

from collections.abc import Callable, Iterable

from modex.core.collector import collector_paused
from modex.core.errors import InputError
from modex.core.text import _, quoted
from modex.core.troll.language import ambiguities
from modex.core.troll.language.builder import KIND_WORDS, ModelBuilder
from modex.core.troll.language.faults import Faults, skip_item, skip_statement
from modex.core.troll.language.listing import read_listing, starts_listing
from modex.core.troll.language.model import Model, SymbolKind
from modex.core.troll.language.sets import GivenSets
from modex.core.troll.language.source import END, OPEN_COMMENT
from modex.core.troll.language.tokens import Tokens, is_name, is_number, is_pasted, whole_number

# They open, save or show a model in TROLL, or run a program. None changes what the equations say.
_SKIPPED = frozenset(("USEMOD", "MODEDIT", "FILEMOD", "HOST", "LKORD", "LKSYM", "SYMTAB"))
_NAME_A_MODEL = ("USEMOD", "MODEDIT", "FILEMOD")
_EDITS = ("ADDSYM", "CHANGESYM", "ADDEQ", "REPEQ", "DELEQ", "VALUE")
_NEVER_NAMES = (_SKIPPED | set(_EDITS)) - {"VALUE", "HOST"}


def parse_model(text: str, source: str = "model", sets: GivenSets | None = None) -> Model:
    """The model that the text describes. `source` names it in messages."""
    return parse_texts([(source, text)], sets)


def parse_texts(texts: Iterable[tuple[str, str]], sets: GivenSets | None = None) -> Model:
    """The model that several texts describe, read in order. Each is given as its name in messages, and the text.

    `sets` gives sets their members, as from data. They take the place of any that the texts give those sets.
    """
    with collector_paused():
        tokens = Tokens()
        builder = ModelBuilder(tokens, sets or {})
        faults = Faults(tokens)
        for name, text in texts:
            tokens.open(text, name)
            _StatementParser(tokens, builder, faults).read()
        faults.raise_any()
        return builder.build()


class _StatementParser:
    def __init__(self, tokens: Tokens, builder: ModelBuilder, faults: Faults) -> None:
        self._tokens = tokens
        self._builder = builder
        self._faults = faults

    def read(self) -> None:
        tokens = self._tokens
        while tokens.next != END:
            try:
                self._read_statement()
            except InputError as error:
                self._faults.add(error)
                self._builder.recover()
                skip_statement(tokens)

    def _read_statement(self) -> None:
        tokens = self._tokens
        builder = self._builder
        edits: dict[str, Callable[[], None]] = {
            "ADDSYM": lambda: self._read_kinds(builder.read_declared),
            "CHANGESYM": lambda: self._read_kinds(builder.read_changed),
            "ADDEQ": self._read_additions,
            "REPEQ": lambda: self._read_items(self._read_replacement),
            "DELEQ": self._read_deletions,
            "VALUE": lambda: self._read_items(builder.read_value),
            "SET": self._read_sets,
            "DO": lambda: self._read_items(self._read_calculation),
        }
        if tokens.next in edits:
            read_edit = edits[tokens.take()]
            read_edit()
        elif tokens.next in _SKIPPED:
            self._skip_statement()
        elif starts_listing(tokens):
            read_listing(tokens, builder, self._faults)
        elif tokens.next == "FOR" and ambiguities.opens_header(tokens):
            raise tokens.fault(_("for(...) stands within a statement, as in addeq for(i = 1 to 3) X.&(i) = 0"))
        elif not tokens.skip(";"):
            raise tokens.wanted(_("a statement such as {words}", words=", ".join(edits).lower()))

    def _read_sets(self) -> None:
        """A fault ends the statement, since its commas may be meant to separate members."""
        tokens = self._tokens
        while not tokens.skip(";"):
            self._builder.read_set()
            if not tokens.skip(",") and tokens.next != ";":
                raise tokens.wanted(_('"," or ";"'))

    def _read_calculation(self) -> None:
        tokens = self._tokens
        if tokens.after_next == "(" and tokens.next != "FOR":
            raise tokens.fault(_("DO can only give coefficients their values, as in DO A = 0.5"))
        self._builder.read_calculation()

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
            if tokens.next in ("SET", "DO") and ambiguities.opens_assignments(tokens):
                return
            if tokens.next in ("=", "==", "&", ">>", OPEN_COMMENT) or is_pasted(tokens.next):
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
            start = tokens.position
            try:
                read_item()
                if not tokens.skip(",") and tokens.next != ";":
                    raise tokens.wanted(_('"," or ";"'))
            except InputError as error:
                self._faults.add(self._explained(error, start))
                self._builder.recover()
                skip_item(tokens, start)
                if not tokens.skip(","):
                    return

    def _explained(self, error: InputError, start: int) -> InputError:
        """An item that begins within a number such as 0,5 is faulty for that reason."""
        tokens = self._tokens
        if not is_number(tokens.words[start]) or not tokens.source.splits_number(start - 1):
            return error
        cause = _("in a model, a comma separates equations and values. Write decimals with a point, as in 0.5")
        return tokens.fault(cause, start - 1)

    def _read_kinds(self, read_name: Callable[[SymbolKind], None]) -> None:
        """Names, each of the kind that was last given. Functions have no kind."""
        tokens = self._tokens
        if tokens.next not in KIND_WORDS and tokens.next != "FUNCTION":
            raise tokens.wanted(_("one of {words}", words=", ".join(KIND_WORDS).lower()))
        kind = KIND_WORDS.get(tokens.take())
        while (word := tokens.words[tokens.position]) != ";" and word not in _NEVER_NAMES:
            if word in KIND_WORDS or (word == "FUNCTION" and ambiguities.heads_functions(tokens)):
                kind = KIND_WORDS.get(tokens.take())
            elif not is_name(word) and not is_pasted(word):
                if not tokens.skip(","):
                    raise tokens.wanted('";"')
            elif kind is None:
                self._read_function()
            else:
                read_name(kind)

    def _read_function(self) -> None:
        tokens = self._tokens
        if tokens.next not in ambiguities.CALLED:
            message = _("the function {name} is not among those that can be used: {functions}")
            raise tokens.fault(message.format(name=quoted(tokens.next), functions=", ".join(ambiguities.CALLED)))
        tokens.take()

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
            tokens.skip(",")
            return 0 if word == "TOP" else bottom
        if tokens.skip(","):
            return bottom

        number = whole_number(word)
        if number is not None and following in ("+", "-") and 0 < number <= bottom:
            message = _("{number} may be a place or a term. Write addeq bottom, or put the left side in brackets")
            raise tokens.fault(message.format(number=number))
        equation_follows = is_name(following) or is_number(following) or is_pasted(following)
        if following == ",":
            equation_follows = not tokens.source.splits_number(tokens.position + 1)
        if number == 0 and equation_follows:
            tokens.take()
            tokens.skip(",")
            return 0
        is_equation_number = bool(number) and (equation_follows or following == "(")
        is_label = is_name(word) and word != "IF" and equation_follows
        if is_equation_number or is_label:
            place = self._builder.read_place() + 1
            tokens.skip(",")
            return place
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
