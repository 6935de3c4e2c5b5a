"""Finds the nests and the goods among the names in a file of coefficients."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from modex.core.files.findings import Findings
from modex.core.text import _, quoted
from modex.core.troll.language.operators import Array
from modex.core.troll.runs.coefficients_file import Coefficient, read_coefficients_file

_PAIR = re.compile(r"GL\.(?P<nest>\w+(?:\.\w+)*)\.(?P<first>\w+)\.(?P<second>\w+)")
_GOOD = re.compile(r"XI\.(\w+)")


@dataclass(frozen=True, eq=False)
class Nest:
    """One Generalized Leontief unit cost function."""

    name: str
    inputs: list[str]
    coefficients: Array  # (inputs, inputs), symmetric
    pair_names: dict[frozenset[str], str]  # of the pairs that the file has, which may stand either way round

    @property
    def flexible(self) -> list[int]:
        """The positions of the inputs that have a cross coefficient. The others are fixed."""
        cross = self.coefficients - np.diag(self.coefficients.diagonal())
        return np.flatnonzero(cross.any(axis=1)).tolist()

    def coefficient_name(self, row: int, column: int) -> str:
        pair = (self.inputs[row], self.inputs[column])
        return self.pair_names.get(frozenset(pair), ".".join(["GL", self.name, *pair]))

    def series(self, symbol: str) -> list[str]:
        return [f"{symbol}.{self.name}.{name}" for name in self.inputs]


class Group(NamedTuple):
    """Goods whose wants depend on each other."""

    name: str
    goods: list[str]


class Estimates(NamedTuple):
    coefficients: dict[str, Coefficient]
    nests: list[Nest]
    goods: list[str]
    groups: list[Group]
    findings: Findings

    def values(self, names: list[str]) -> Array:
        """0 for a name that the file lacks."""
        return np.array([self.coefficients[name].value if name in self.coefficients else 0.0 for name in names])

    def of_goods(self, symbol: str) -> list[str]:
        return [f"{symbol}.{good}" for good in self.goods]


def read_estimates(path: Path) -> Estimates:
    coefficients, findings = read_coefficients_file(path)
    nests = _find_nests(coefficients, findings)
    goods = _find_goods(coefficients, findings)
    groups = _find_groups(coefficients, goods, findings)
    if goods:
        _check_money_flexibility(coefficients.get("OMEGA"), findings)
    findings.check()
    if not nests and not goods:
        findings.stop(
            _(
                "There is nothing to rebase. Name a cost function's coefficients as in GL.SECTOR.L.K, "
                "and a good's expenditure elasticity as in XI.12."
            )
        )
    return Estimates(coefficients, nests, goods, groups, findings)


def _find_nests(coefficients: dict[str, Coefficient], findings: Findings) -> list[Nest]:
    pairs_by_nest: dict[str, dict[frozenset[str], str]] = {}
    inputs_by_nest: dict[str, list[str]] = {}
    for name, coefficient in _with_prefix("GL.", coefficients).items():
        match = _PAIR.fullmatch(name)
        if not match:
            message = _("{name} must name a nest and two inputs, as in GL.SECTOR.L.K.", name=quoted(name))
            findings.fault(message, coefficient.name_cell)
            continue
        inputs = [match["first"], match["second"]]
        inputs_by_nest.setdefault(match["nest"], []).extend(inputs)
        first_name = pairs_by_nest.setdefault(match["nest"], {}).setdefault(frozenset(inputs), name)
        if first_name != name:
            message = _("{name} is the same pair as {other}. Remove one.", name=name, other=first_name)
            findings.fault(message, coefficient.name_cell)

    nests = []
    for nest_name, pair_names in pairs_by_nest.items():
        inputs = list(dict.fromkeys(inputs_by_nest[nest_name]))
        matrix = np.zeros((len(inputs), len(inputs)))
        for row, column in np.ndindex(matrix.shape):
            pair = frozenset([inputs[row], inputs[column]])
            if pair in pair_names:
                matrix[row, column] = coefficients[pair_names[pair]].value
        nests.append(Nest(nest_name, inputs, matrix, pair_names))
    return nests


def _find_goods(coefficients: dict[str, Coefficient], findings: Findings) -> list[str]:
    goods = []
    for name, coefficient in _with_prefix("XI.", coefficients).items():
        match = _GOOD.fullmatch(name)
        if match:
            goods.append(match[1])
        else:
            findings.fault(_("{name} must name one good, as in XI.12.", name=quoted(name)), coefficient.name_cell)
    return goods


def _find_groups(coefficients: dict[str, Coefficient], goods: list[str], findings: Findings) -> list[Group]:
    groups: dict[frozenset[str], Group] = {}
    for name, coefficient in _with_prefix("LAMBDA.", coefficients).items():
        members = name.split(".")[1:]
        unknown = [member for member in members if member not in goods]
        first_group = groups.setdefault(frozenset(members), Group(name, members))
        if unknown:
            message = _("{name} has the good {good}, which has no XI.", name=quoted(name), good=quoted(unknown[0]))
        elif len(members) < 2 or len(set(members)) < len(members):
            message = _("{name} must name two or more different goods, as in LAMBDA.12.13.", name=name)
        elif first_group.name != name:
            message = _("{name} is the same group as {other}. Remove one.", name=name, other=first_group.name)
        else:
            continue
        findings.fault(message, coefficient.name_cell)
    return list(groups.values())


def _check_money_flexibility(omega: Coefficient | None, findings: Findings) -> None:
    if omega is None:
        findings.fault(_("The goods need OMEGA, the money flexibility. MSG-4 has -1.4728."))
    elif omega.value >= 0:
        findings.fault(_("OMEGA, the money flexibility, must be below zero. MSG-4 has -1.4728."), omega.value_cell)


def _with_prefix(prefix: str, coefficients: dict[str, Coefficient]) -> dict[str, Coefficient]:
    return {name: coefficient for name, coefficient in coefficients.items() if name.startswith(prefix)}
