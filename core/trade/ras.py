"""RAS: scales a matrix's rows and columns in turn, until they add up to given totals."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.numbers import brief
from modex.core.text import Bilingual, _
from modex.core.trade.world import Array

_ROUNDING = 1e-9  # of world trade, by which the two sums may differ
_MOST_FROM_ROUNDING = 0.01  # of world trade; totals that are round by choice say little about their digits
_TOLERANCE = 1e-12
_ROUNDS_AT_ONCE = 10  # between two tests of the sums, which cost more than a round
_USUAL_ROUNDS = 500
_MOST_ROUNDS = 200_000

_EXPORTS_OF, _IMPORTS_OF = _("the exports of"), _("the imports of")


class _Bottleneck(NamedTuple):
    size: int
    strain: float  # a group's total over that of all its partners
    cause: Bilingual


@np.errstate(all="ignore")  # totals beyond reach can drive the factors out of range, and are then refused
def ras(flows: Array, exports: Array, imports: Array) -> Array:
    """The flows with rows that add up to `exports` and columns that add up to `imports`, all above zero."""
    if abs(exports.sum() - imports.sum()) > _ROUNDING * imports.sum():
        raise _unequal_sums(exports, imports)
    exports = exports * (imports.sum() / exports.sum())
    scaled = flows / flows.sum(1)[:, None] * exports[:, None]
    for done in range(0, _MOST_ROUNDS, _ROUNDS_AT_ONCE):
        columns = imports / scaled.sum(0)
        for __ in range(_ROUNDS_AT_ONCE):
            rows = exports / scaled.dot(columns)
            columns = imports / rows.dot(scaled)
        scaled = rows[:, None] * scaled * columns
        if abs(scaled.sum(1) / exports - 1).max() < _TOLERANCE:
            return np.asarray(scaled)
        if done == _USUAL_ROUNDS and (found := list(_bottlenecks(flows, exports, imports, 1 - _ROUNDING))):
            raise _refusal(min(found, key=lambda one: one.size))
    raise _refusal(max(_bottlenecks(flows, exports, imports, None), key=lambda one: one.strain))


def _unequal_sums(exports: Array, imports: Array) -> InputError:
    gap = abs(exports.sum() - imports.sum())
    # Each total may be off by half a unit of its last digit.
    last_digits = (Decimal(f"{total:.15g}").normalize().as_tuple().exponent for total in (*exports, *imports))
    if gap <= min(sum(10.0 ** int(digit) for digit in last_digits) / 2, _MOST_FROM_ROUNDING * imports.sum()):
        side, totals = (_EXPORTS_OF, exports) if exports.sum() < imports.sum() else (_IMPORTS_OF, imports)
        advice = _(
            "That may be due to rounding. Give more digits, or add {gap} to {side} {country}, which are the largest.",
            gap=f"{gap:.6g}",
            side=side,
            country=CODES[int(totals.argmax())],
        )
    else:
        advice = _("Count only the trade among {countries}.", countries=" ".join(CODES[: len(exports)]))
    sums = {"exports": brief(exports.sum()), "imports": brief(imports.sum())}
    return InputError(
        _(
            "The countries' exports add up to {exports} and their imports to {imports}. "
            "The sums must be equal, but differ by {gap}. {advice}",
            **sums,
            gap=f"{gap:.6g}",
            advice=advice,
        )
    )


def _refusal(bottleneck: _Bottleneck) -> InputError:
    return InputError(
        (
            _("The totals cannot be reached, as zeros stay zero. {cause}")
            if bottleneck.strain > 1 + _ROUNDING
            else _("The totals cannot be reached. {cause} That leaves no room for their other trade.")
        ).format(cause=bottleneck.cause)
    )


def _bottlenecks(flows: Array, exports: Array, imports: Array, limit: float | None) -> Iterator[_Bottleneck]:
    """Of exporters and of importers, the smallest group strained beyond the limit, or else the most strained.

    Totals can be reached just when no group wants more than its partners have (Hall's condition). Fifteen countries
    make few enough groups to try them all.
    """
    count = len(flows)
    groups = (np.arange(1, 2**count)[:, None] >> np.arange(count) & 1).astype(float)
    for links, own, theirs, cause in (
        (
            flows,
            exports,
            imports,
            _("The exports of {group} are to be {wanted}, but go only to {partners}, whose imports are {room} in all."),
        ),
        (
            flows.T,
            imports,
            exports,
            _(
                "The imports of {group} are to be {wanted}, but come only from {partners}, whose exports are {room} "
                "in all."
            ),
        ),
    ):
        partners = groups @ links > 0
        wanted, room = groups @ own, partners @ theirs
        # A group that has its partners to itself may take all that they have.
        shared = (partners & ((1 - groups) @ links > 0)).any(1)
        strain = np.where(shared | (abs(wanted / room - 1) > _TOLERANCE), wanted / room, 0)
        at = np.argmax(strain if limit is None else (strain > limit) / groups.sum(1))
        if limit is None or strain[at] > limit:
            names = {"group": _names(groups[at]), "partners": _names(partners[at])}
            text = cause.format(**names, wanted=brief(wanted[at]), room=brief(room[at]))
            yield _Bottleneck(int(groups[at].sum()), strain[at], text)


def _names(members: Array) -> str:
    return " ".join(CODES[at] for at in np.flatnonzero(members))
