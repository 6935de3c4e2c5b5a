"""RAS: scales a matrix's rows and columns in turn, until they add up to given totals."""

from decimal import Decimal
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.numbers import brief
from modex.core.text import Bilingual, _
from modex.core.trade.world import Floats, codes_where

_ROUNDING = 1e-9  # of world trade, by which the two sums may differ
_MOST_FROM_ROUNDING = 0.01  # of world trade; totals that are round by choice say little about their digits
_TOLERANCE = 1e-12
_ROUNDS_AT_ONCE = 10  # between two tests of the sums, which cost more than a round
_USUAL_ROUNDS = 500
_MOST_ROUNDS = 200_000


class _Bottleneck(NamedTuple):
    """A group of exporters or of importers whose totals leave their partners too little room."""

    size: int
    strain: float  # the group's total over that of all its partners
    cause: Bilingual


@np.errstate(all="ignore")  # totals beyond reach can drive the factors out of range, and are then refused
def ras(flows: Floats, exports: Floats, imports: Floats) -> Floats:
    """The flows [exporter, market], scaled to add up to `exports` [exporter] and `imports` [market].

    All the totals must be above zero.
    """
    if abs(exports.sum() - imports.sum()) > _ROUNDING * imports.sum():
        raise _unequal_sums(exports, imports)
    exports = exports * (imports.sum() / exports.sum())
    scaled = flows / flows.sum(axis=1)[:, None] * exports[:, None]
    for rounds_done in range(0, _MOST_ROUNDS, _ROUNDS_AT_ONCE):
        column_factors = imports / scaled.sum(axis=0)
        for __ in range(_ROUNDS_AT_ONCE):
            row_factors = exports / scaled.dot(column_factors)
            column_factors = imports / row_factors.dot(scaled)
        scaled = row_factors[:, None] * scaled * column_factors
        if abs(scaled.sum(axis=1) / exports - 1).max() < _TOLERANCE:
            return np.asarray(scaled)
        if rounds_done == _USUAL_ROUNDS:
            _refuse_if_beyond_reach(flows, exports, imports)
    bottlenecks = [side.most_strained() for side in _both_sides(flows, exports, imports)]
    raise _beyond_reach(max(bottlenecks, key=lambda bottleneck: bottleneck.strain))


def _unequal_sums(exports: Floats, imports: Floats) -> InputError:
    gap = abs(exports.sum() - imports.sum())
    rounding = sum(_last_digit_unit(total) for total in (*exports, *imports)) / 2
    if gap <= min(rounding, _MOST_FROM_ROUNDING * imports.sum()):
        advice = _advice_on_rounding(exports, imports, gap)
    else:
        advice = _("Count only the trade among {countries}.", countries=" ".join(CODES[: len(exports)]))
    return InputError(
        _(
            "The countries' exports add up to {exports} and their imports to {imports}. "
            "The sums must be equal, but differ by {gap}. {advice}",
            exports=brief(exports.sum()),
            imports=brief(imports.sum()),
            gap=f"{gap:.6g}",
            advice=advice,
        )
    )


def _last_digit_unit(total: float) -> float:
    """0.01 for 12.34, and 100 for 1200."""
    exponent = Decimal(f"{total:.15g}").normalize().as_tuple().exponent
    return 10.0 ** int(exponent)


def _advice_on_rounding(exports: Floats, imports: Floats, gap: float) -> Bilingual:
    if exports.sum() < imports.sum():
        largest = _("the exports of {country}", country=CODES[exports.argmax()])
    else:
        largest = _("the imports of {country}", country=CODES[imports.argmax()])
    return _(
        "That may be due to rounding. Give more digits, or add {gap} to {total}, which are the largest.",
        gap=f"{gap:.6g}",
        total=largest,
    )


def _refuse_if_beyond_reach(flows: Floats, exports: Floats, imports: Floats) -> None:
    sides = _both_sides(flows, exports, imports)
    bottlenecks = [side.smallest_without_room() for side in sides if side.lacks_room.any()]
    if bottlenecks:
        raise _beyond_reach(min(bottlenecks, key=lambda bottleneck: bottleneck.size))


def _beyond_reach(bottleneck: _Bottleneck) -> InputError:
    if bottleneck.strain > 1 + _ROUNDING:
        return InputError(_("The totals cannot be reached, as zeros stay zero. {cause}", cause=bottleneck.cause))
    return InputError(
        _("The totals cannot be reached. {cause} That leaves no room for their other trade.", cause=bottleneck.cause)
    )


class _CountryGroups:
    """Every group of the countries in the rows of `flows`, against its partners in the columns.

    Totals can be reached just when no group wants more than its partners have (Hall's condition). Fifteen countries
    make few enough groups to try them all.
    """

    def __init__(self, flows: Floats, totals: Floats, partner_totals: Floats, cause: Bilingual) -> None:
        self._cause = cause
        # The binary digits of a group's number say who is in it.
        numbers = np.arange(1, 2 ** len(flows))
        digits = (numbers[:, None] >> np.arange(len(flows))) & 1
        self._members = digits.astype(float)  # [group, country]
        self._partners = self._members @ flows > 0  # [group, partner]
        self._wanted = self._members @ totals  # [group], as are those below
        self._room = self._partners @ partner_totals

        # A group that has its partners to itself may take all that they have.
        partners_of_others = (1 - self._members) @ flows > 0
        shares_partners = (self._partners & partners_of_others).any(axis=1)
        ratio = self._wanted / self._room
        self._strain = np.where(shares_partners | (abs(ratio - 1) > _TOLERANCE), ratio, 0)
        self.lacks_room = self._strain > 1 - _ROUNDING

    def most_strained(self) -> _Bottleneck:
        return self._bottleneck(int(self._strain.argmax()))

    def smallest_without_room(self) -> _Bottleneck:
        sizes = np.where(self.lacks_room, self._members.sum(axis=1), np.inf)
        return self._bottleneck(int(sizes.argmin()))

    def _bottleneck(self, group: int) -> _Bottleneck:
        members = codes_where(self._members[group])
        cause = self._cause.format(
            group=" ".join(members),
            partners=" ".join(codes_where(self._partners[group])),
            wanted=brief(self._wanted[group]),
            room=brief(self._room[group]),
        )
        return _Bottleneck(len(members), self._strain[group], cause)


def _both_sides(flows: Floats, exports: Floats, imports: Floats) -> list[_CountryGroups]:
    """The groups of exporters, and those of importers."""
    too_few_markets = _(
        "The exports of {group} are to be {wanted}, but go only to {partners}, whose imports are {room} in all."
    )
    too_few_suppliers = _(
        "The imports of {group} are to be {wanted}, but come only from {partners}, whose exports are {room} in all."
    )
    return [
        _CountryGroups(flows, exports, imports, too_few_markets),
        _CountryGroups(flows.T, imports, exports, too_few_suppliers),
    ]
