"""REGARD's indices, and which of them each symbol has.

An array has one axis for each index, in the order of the symbol's name. The axes are always whole: `a` has all ages
and `l` all nine groups, with 0 where the model has no such cell. Position 0 is age 0, but group 1 and level 1.

    i  sex      j  education      k, r  region      w  place of work: the regions, and then any extra region
    a  age      l  age group      m     industry
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from modex.core.numbers import span
from modex.core.text import Bilingual, _, joined, printable
from modex.core.troll.language.operators import Array

OLDEST = 85  # and over
AGES = range(OLDEST + 1)
WORKING_AGES = range(16, 75)
FERTILE_AGES = range(15, 45)
GROUPS = (
    range(7),
    range(7, 16),
    range(16, 20),
    range(20, 25),
    range(25, 35),
    range(35, 45),
    range(45, 60),
    range(60, 67),
    range(67, 75),
)
CHILDREN = slice(0, 2)  # of the groups
ADULTS = slice(2, 9)
WOMEN = 1
EXTRA_REGION = "x"

# What calibration gives, and a scenario may replace.
CONSTANTS = {
    "fb": "iak",
    "ol": "iak",
    "fls": "mw",
    "nyut": "ijwm",
    "gamma": "ijw",
    "npend": "ijk",
    "ekstra": "ijk",
    "ypr": "ilj",
    "ypind": "iljk",
    "resp": "lj",
    "flp": "iljkr",
    "bflin": "ilkr",
    "bfast": "ilkr",
    "utvan": "ilk",
    "invan": "ilk",
    "utind": "iljk",
    "m": "ilj",
    "fv": "iaj",
    "flb": "ia",
}
NATIONAL = {"antot": "", "nettoin": "", "n": "m"}
# What the summary and the warnings read.
RESULTS = {
    "bef": "iak",
    "befu": "iajk",
    "bb": "iak",
    "b": "iljk",
    "l": "ijw",
    "syss": "ijk",
    "as": "iljk",
    "xml": "ijk",
    "in": "iljk",
    "ut": "iljk",
    "inb": "ilk",
    "utb": "ilk",
    "inv": "ilk",
    "utv": "ilk",
    "bruttoin": "",
}
INDICES = CONSTANTS | NATIONAL | RESULTS


@dataclass(frozen=True)
class Dimensions:
    """Regions and industries are spelt as the files first spell them."""

    regions: tuple[str, ...]
    levels: int
    industries: tuple[str, ...] = ()
    has_extra_region: bool = False

    @property
    def places_of_work(self) -> tuple[str, ...]:
        return (*self.regions, EXTRA_REGION) if self.has_extra_region else self.regions

    def members(self, index: str) -> list[str]:
        """As they stand in the model's names."""
        by_index: dict[str, Sequence[str | int]] = {
            "i": (1, 2),
            "a": AGES,
            "l": range(1, len(GROUPS) + 1),
            "j": range(1, self.levels + 1),
            "k": self.regions,
            "r": self.regions,
            "w": self.places_of_work,
            "m": self.industries,
        }
        return [as_member(str(name)) for name in by_index[index]]

    def shape(self, indices: str) -> tuple[int, ...]:
        return tuple(len(self.members(index)) for index in indices)

    def name_cell(self, indices: str, cell: Sequence[int]) -> Bilingual:
        """For a message: `women, ages 25-34, education 2, region North`."""
        return joined(self._name_member(index, int(at)) for index, at in zip(indices, cell, strict=True))

    def _name_member(self, index: str, position: int) -> Bilingual:
        match index:
            case "i":
                return _("women") if position == WOMEN else _("men")
            case "a":
                return _("age {age}", age=position)
            case "l":
                return _("ages {ages}", ages=span(GROUPS[position][0], GROUPS[position][-1]))
            case "j":
                return _("education {level}", level=position + 1)
            case "m":
                return _("industry {name}", name=printable(self.industries[position]))
            case _:
                return _("region {name}", name=printable(self.places_of_work[position]))


def as_member(name: str) -> str:
    """`Møre og Romsdal` is `MØRE_OG_ROMSDAL`. `03` is `3`, since Excel drops the zero in a cell."""
    member = re.sub(r"\W+", "_", unicodedata.normalize("NFC", name.upper()))
    return re.sub("^0+(?=[0-9]+$)", "", member)


def by_group(by_age: Array) -> Array:
    """Adds up the ages of each group. Age is the second axis."""
    return np.stack([by_age[:, ages].sum(axis=1) for ages in GROUPS], axis=1)
