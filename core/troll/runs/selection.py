"""Finds the symbols and equations that a user names."""

import re
from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, joined, quoted
from modex.core.troll.language.model import Model
from modex.core.troll.language.tokens import whole_number

_RANGE = re.compile(r"([0-9]+)-([0-9]+)")


def find_symbols(model: Model, patterns: Sequence[str]) -> list[str]:
    declared = sorted(model.endogenous | model.coefficients)
    names = dict.fromkeys([*model.variables, *declared])
    return find_names(patterns, names, _("The model has no symbol {name}."))


def find_variables(model: Model, patterns: Sequence[str]) -> list[str]:
    return find_names(patterns, model.variables, _("The model has no variable {name}."))


def find_names(patterns: Sequence[str], names: Collection[str], not_found: Bilingual) -> list[str]:
    """`*` stands for any letters, as in TROLL's `lksym olje*`."""
    found = []
    for pattern in split_names(patterns):
        wanted = pattern.upper()
        matches = [name for name in names if fnmatchcase(name, wanted)]
        if not matches:
            raise InputError(with_suggestion(not_found, pattern, names))
        found += matches
    return list(dict.fromkeys(found))


def split_names(words: Sequence[str]) -> list[str]:
    """An option that takes names is repeated, or has commas or spaces between them."""
    return " ".join(words).replace(",", " ").split()


def find_equations(model: Model, words: Sequence[str]) -> list[int]:
    """The positions of the equations with these labels, numbers, or ranges of numbers."""
    labels = equation_labels(model)
    count = len(model.equations)
    found = []
    for word in words:
        if word.upper() in labels:
            found.append(labels[word.upper()])
        elif positions := _parse_range(word, count):
            found += positions
        else:
            advice = _suggest(word, labels) or _("Give a label, or a number or range within 1-{count}.", count=count)
            raise InputError(joined([_("The model has no equation {name}.", name=quoted(word)), advice], " "))
    return list(dict.fromkeys(found))


def equation_labels(model: Model) -> dict[str, int]:
    """The position of each equation that has a label."""
    return {equation.label: position for position, equation in enumerate(model.equations) if equation.label}


def with_suggestion(not_found: Bilingual, word: str, names: Iterable[str]) -> Bilingual:
    """The message with the word as its `{name}`, and the nearest of the names."""
    sentences = [not_found.format(name=quoted(word))]
    if suggestion := _suggest(word, names):
        sentences.append(suggestion)
    return joined(sentences, " ")


def _parse_range(word: str, count: int) -> range | None:
    """The positions of `3`, or of `3-7`."""
    ends = _RANGE.fullmatch(word)
    first = whole_number(ends[1] if ends else word)
    last = whole_number(ends[2] if ends else word)
    if first and last and first <= last <= count:
        return range(first - 1, last)
    return None


def _suggest(word: str, names: Iterable[str]) -> Bilingual | None:
    nearest = get_close_matches(word.upper(), list(names), n=1)
    return _("Did you mean {name}?", name=nearest[0]) if nearest else None
