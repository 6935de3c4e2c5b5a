"""The constants with which the base year gives back its files. The paper prints none, so these rules are guesses."""

import numpy as np

from modex.core.regard.base_year import BaseYear
from modex.core.regard.dimensions import ADULTS, CHILDREN, GROUPS, WOMEN, by_group
from modex.core.troll.language.operators import Array

Constants = dict[str, Array]  # with the indices that `CONSTANTS` gives

_YOUNG = slice(2, 5)  # the groups of 16-34, who are still being educated
_RESPONSIVE = slice(2, 6)  # 16-44
_MOTHERS = slice(4, 6)  # 25-34 and 35-44, for the two groups of children
_LOWEST_ODDS = 1e-12  # stands for a route that nobody took


def calibrate(base: BaseYear, response: float) -> Constants:
    """`response` is a factor on how strongly migration responds to tightness."""
    constants = {"ol": base.survival, "fb": base.fertility}
    constants |= _jobs(base)
    constants |= _participation(base)
    constants |= _adults_moves(base, response)
    constants |= _childrens_moves(base)
    constants |= _migration(base)
    constants |= _education(base)
    return constants


def _jobs(base: BaseYear) -> Constants:
    regions = len(base.dimensions.regions)
    by_place = base.jobs.sum(axis=3)
    in_regions = by_place[:, :, :regions]
    residence = _shares(base.employed.sum(axis=1), axis=2)
    return {
        "fls": _shares(base.jobs.sum(axis=(0, 1)), axis=0).T,
        "nyut": _shares(base.jobs, axis=(0, 1)),
        "gamma": np.ones_like(by_place),
        "ekstra": residence,
        "npend": residence / _shares(in_regions, axis=2),
    }


def _participation(base: BaseYear) -> Constants:
    national = _ratio(base.labour_force.sum(axis=3), base.groups.sum(axis=3))
    return {"ypr": national, "ypind": _ratio(base.labour_force, base.groups * national[..., None])}


def _adults_moves(base: BaseYear, response: float) -> Constants:
    resp = np.zeros(base.dimensions.shape("lj"))
    resp[_RESPONSIVE] = response
    resp[ADULTS.start, 2:] = 0  # the few teenagers with higher education move at fixed rates

    all_jobs = base.jobs.sum(axis=(2, 3))
    employed = _shares(base.employed.sum(axis=1), axis=2) * all_jobs[..., None]
    tightness = employed / base.labour_force.sum(axis=1)
    relative_tightness = tightness[:, None, :, :, None] / tightness[:, None, :, None, :]

    stayers = base.groups - base.moves.sum(axis=4)
    odds = np.maximum(_ratio(base.moves, stayers[..., None]), _LOWEST_ODDS)
    flp = np.log(odds) / relative_tightness ** resp[..., None, None]
    is_a_move = 1 - np.eye(len(base.dimensions.regions))
    return {"resp": resp, "flp": flp * is_a_move}


def _childrens_moves(base: BaseYear) -> Constants:
    rates = _ratio(base.moves.sum(axis=2), base.groups.sum(axis=2)[..., None])
    mothers_rates = rates[WOMEN, _MOTHERS]
    bflin = np.zeros_like(rates)
    bflin[:, CHILDREN] = _ratio(rates[:, CHILDREN], mothers_rates)
    bfast = np.zeros_like(rates)
    bfast[:, CHILDREN] = rates[:, CHILDREN] * (mothers_rates == 0)
    return {"bflin": bflin, "bfast": bfast}


def _migration(base: BaseYear) -> Constants:
    people = base.groups.sum(axis=2)
    immigrants = base.immigrants if base.immigrants.any() else people
    return {"utvan": _ratio(base.emigrants, people), "invan": immigrants / immigrants.sum()}


def _education(base: BaseYear) -> Constants:
    """`utind` holds each level's share of the young about steady. Older groups keep their education."""
    people = base.groups
    net_moves = base.moves.sum(axis=3) - base.moves.sum(axis=4)
    shares = _shares(by_group(base.population), axis=2)
    needed = shares * (people + net_moves).sum(axis=2, keepdims=True) - net_moves
    utind = np.ones_like(people)
    utind[:, _YOUNG] = np.where(people > 0, _ratio(np.maximum(needed, 0), people), 1)[:, _YOUNG]

    national = base.population.sum(axis=3)
    profile = np.zeros_like(national)
    for ages in GROUPS:
        profile[:, ages] = _shares(national[:, ages], axis=1)
    return {"utind": utind, "m": np.ones(base.dimensions.shape("ilj")), "fv": profile, "flb": profile[:, :, 0]}


def _shares(persons: Array, axis: int | tuple[int, ...]) -> Array:
    return _ratio(persons, persons.sum(axis=axis, keepdims=True))


def _ratio(above: Array, below: Array) -> Array:
    """0 where there is nothing below."""
    return np.where(below > 0, above / np.where(below > 0, below, 1), 0.0)
