"""The base year: reads its five files, and refuses figures that cannot all be true."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from modex.core.files.grid import Row
from modex.core.regard.base_file import BaseFile, CellFault, Key
from modex.core.regard.dimensions import (
    ADULTS,
    AGES,
    CHILDREN,
    EXTRA_REGION,
    FERTILE_AGES,
    GROUPS,
    OLDEST,
    WOMEN,
    WORKING_AGES,
    Dimensions,
    as_member,
    by_group,
)
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, quoted
from modex.core.troll.language.operators import Array

_ABROAD = ("abroad", "utlandet")
_NO_REGIONS = ("X", "ABROAD", "UTLANDET", "ALL", "ALLE", "TOTAL", "TOTALT", "SUM", "I_ALT", "HELE_LANDET")
_AGES_IN_FILE = range(126)
_MOST_LEVELS = 20
_SURVIVAL = (0.5, 1)  # a lower figure is a rate of death
_ROUNDING = 1 + 1e-9
_USUAL_GAP = 0.02  # between jobs and the employed


@dataclass(frozen=True, eq=False)
class BaseYear:
    """After each array stand its indices."""

    dimensions: Dimensions
    population: Array  # i, a, j, k on 1 January. Outside the working ages all are at the first level
    survival: Array  # i, a, k
    fertility: Array  # the child's i, the mother's a, k
    jobs: Array  # i, j, w, m
    labour_force: Array  # i, l, j, k
    employed: Array  # i, l, j, k
    moves: Array  # i, l, j, k, r. Children are at the first level
    emigrants: Array  # i, l, k
    immigrants: Array  # i, l, k
    paths: tuple[Path, ...]
    titles: tuple[str, ...]
    notes: tuple[Note, ...]

    @property
    def groups(self) -> Array:
        """`b` (i, l, j, k): the population by its age at the end of the year, with the newborn."""
        aged = np.roll(self.population, 1, axis=1)
        mothers = aged[WOMEN].sum(axis=1)
        aged[:, 0, 0] = (self.fertility * mothers)[:, FERTILE_AGES].sum(axis=1)
        return by_group(aged)


def read_base_year(folder: Path) -> BaseYear:
    population_file = BaseFile(folder, "population", "region,sex,age,education,persons")
    dimensions, population = _read_population(population_file)
    vital_file = BaseFile(folder, "vital", "region,age,survival_men,survival_women,boys,girls")
    survival, fertility = _read_vital_rates(vital_file, dimensions)
    jobs_file = BaseFile(folder, "jobs", "region,industry,sex,education,persons")
    dimensions, jobs = _read_jobs(jobs_file, dimensions)
    labour_file = BaseFile(folder, "labour", "region,sex,group,education,labour_force,employed")
    labour_force, employed = _read_labour(labour_file, dimensions)
    moves_file = BaseFile(folder, "moves", "from,to,sex,group,education,persons")
    moves = _read_moves(moves_file, dimensions)

    files = (population_file, vital_file, jobs_file, labour_file, moves_file)
    base = BaseYear(
        dimensions,
        population,
        survival,
        fertility,
        jobs,
        labour_force,
        employed,
        moves=moves[..., :-1, :-1],
        emigrants=moves[:, :, 0, :-1, -1],
        immigrants=moves[:, :, 0, -1, :-1],
        paths=tuple(file.path for file in files),
        titles=tuple(file.title for file in files),
        notes=tuple(Note(Level.REMARK, remark) for file in files for remark in file.findings.remarks),
    )
    _refuse_labour_force_above_population(labour_file, base)
    _refuse_emptied_cells(moves_file, base)
    return replace(base, notes=(*base.notes, *_notes_on_gaps(base)))


def _read_population(file: BaseFile) -> tuple[Dimensions, Array]:
    regions: dict[str, str] = {}

    def key_of(row: Row) -> Key:
        name = file.cell(row, "region")
        if as_member(name.text) in _NO_REGIONS:
            raise CellFault(
                _("{name} cannot be a region with residents. Remove its rows.", name=quoted(name.text)), name
            )
        age = file.whole_number(row, "age", _AGES_IN_FILE)
        level = file.level(row, _MOST_LEVELS, None if age in WORKING_AGES else _("outside the ages 16-74"))
        return file.sex(row), age, level, file.new_member(row, "region", regions)

    keys = file.read_keys(key_of)
    dimensions = Dimensions(tuple(regions.values()), levels=1 + max((key[2] for key in keys), default=0))
    by_any_age = file.figures("persons", (2, len(_AGES_IN_FILE), *dimensions.shape("jk")))
    file.findings.check()
    population = by_any_age[:, AGES]
    population[:, OLDEST] = by_any_age[:, OLDEST:].sum(axis=1)
    message = _("There are no people for {cell}. Every region needs both sexes at every age from 0 to 85.")
    _refuse_cells(file, dimensions, "iak", population.sum(axis=2) == 0, message)
    return dimensions, population


def _read_vital_rates(file: BaseFile, dimensions: Dimensions) -> tuple[Array, Array]:
    def key_of(row: Row) -> Key:
        return file.whole_number(row, "age", AGES), file.region(row, "region", dimensions.regions)

    def has_no_births(key: Key) -> bool:
        return key[0] not in FERTILE_AGES

    file.read_keys(key_of)
    shape = dimensions.shape("ak")
    survival = np.stack([file.figures(sex, shape, _SURVIVAL) for sex in ("survival_men", "survival_women")])
    fertility = np.stack([file.figures(sex, shape, (0, 1), has_no_births) for sex in ("boys", "girls")])
    file.findings.check()
    _refuse_cells(file, dimensions, "ak", survival[0] == 0, _("There is no row for {cell}."))
    if np.delete(fertility, FERTILE_AGES, axis=1).any():
        file.findings.remark(_("Births to women under 15 or over 44 are left out. Add them to the nearest age."))
    return survival, fertility


def _read_jobs(file: BaseFile, dimensions: Dimensions) -> tuple[Dimensions, Array]:
    industries: dict[str, str] = {}
    places = (*dimensions.regions, EXTRA_REGION)

    def key_of(row: Row) -> Key:
        level = file.level(row, dimensions.levels)
        return file.sex(row), level, file.region(row, "region", places), file.new_member(row, "industry", industries)

    file.read_keys(key_of)
    jobs = file.figures("persons", (2, dimensions.levels, len(places), len(industries)))
    file.findings.check()
    dimensions = replace(dimensions, industries=tuple(industries.values()), has_extra_region=bool(jobs[:, :, -1].any()))
    message = _("There are no jobs for {cell}.")
    _refuse_cells(file, dimensions, "ijk", jobs[:, :, :-1].sum(axis=3) == 0, message)
    _refuse_cells(file, dimensions, "m", jobs.sum(axis=(0, 1, 2)) == 0, message)
    return dimensions, jobs[:, :, : len(dimensions.places_of_work)]


def _read_labour(file: BaseFile, dimensions: Dimensions) -> tuple[Array, Array]:
    def key_of(row: Row) -> Key:
        group = file.whole_number(row, "group", range(ADULTS.start + 1, ADULTS.stop + 1))
        level = file.level(row, dimensions.levels)
        return file.sex(row), group - 1, level, file.region(row, "region", dimensions.regions)

    file.read_keys(key_of)
    labour_force = file.figures("labour_force", dimensions.shape("iljk"))
    employed = file.figures("employed", dimensions.shape("iljk"))
    file.findings.check()
    _refuse_cells(file, dimensions, "ijk", labour_force.sum(axis=1) == 0, _("There is no labour force for {cell}."))
    _refuse_cells(file, dimensions, "ijk", employed.sum(axis=1) == 0, _("Nobody is employed among {cell}."))
    message = _("More are employed than are in the labour force, among {cell}.")
    _refuse_cells(file, dimensions, "iljk", employed > labour_force * _ROUNDING, message, "employed")
    return labour_force, employed


def _read_moves(file: BaseFile, dimensions: Dimensions) -> Array:
    """(i, l, j, k, r), with abroad as a last region."""
    places = (*dimensions.regions, *_ABROAD)
    abroad = len(dimensions.regions)

    def key_of(row: Row) -> Key | None:
        origin = min(file.region(row, "from", places), abroad)
        destination = min(file.region(row, "to", places), abroad)
        if origin == destination:
            return None
        group = file.whole_number(row, "group", range(1, len(GROUPS) + 1)) - 1
        has_level = group >= ADULTS.start and abroad not in (origin, destination)
        level = file.level(row, dimensions.levels, None if has_level else _("for children and for abroad"))
        return file.sex(row), group, level, origin, destination

    file.read_keys(key_of)
    moves = file.figures("persons", (*dimensions.shape("ilj"), abroad + 1, abroad + 1))
    file.findings.check()
    return moves


def _refuse_labour_force_above_population(file: BaseFile, base: BaseYear) -> None:
    people = base.groups
    message = _("The labour force is {labour_force:.0f} for {cell}, but the population has only {people:.0f} of them.")
    for key in map(tuple, np.argwhere(base.labour_force > people * _ROUNDING)):
        cell = base.dimensions.name_cell("iljk", key)
        fault = message.format(labour_force=base.labour_force[key], cell=cell, people=people[key])
        file.findings.fault(fault, file.cell_at(key, "labour_force"))
    file.findings.check()


def _refuse_emptied_cells(file: BaseFile, base: BaseYear) -> None:
    """Emigrants have no level of education, so they count against the whole group."""
    people = base.groups
    leavers = base.moves.sum(axis=4)
    by_level = leavers.copy()
    by_level[:, CHILDREN] = 0
    message = _("{leavers:.0f} move out among {cell}, and the population has {people:.0f} of them. Some must stay.")
    for indices, leaving, there in (
        ("iljk", by_level, people),
        ("ilk", leavers.sum(axis=2) + base.emigrants, people.sum(axis=2)),
    ):
        for key in map(tuple, np.argwhere((leaving > 0) & (leaving >= there))):
            cell = base.dimensions.name_cell(indices, key)
            file.findings.fault(message.format(leavers=leaving[key], cell=cell, people=there[key]))
        file.findings.check()


def _refuse_cells(
    file: BaseFile,
    dimensions: Dimensions,
    indices: str,
    wrong: NDArray[np.bool_],
    message: Bilingual,
    heading: str = "",
) -> None:
    """With a heading, the cells are rows of the file, and the fault stands in that column."""
    for key in map(tuple, np.argwhere(wrong)):
        fault = message.format(cell=dimensions.name_cell(indices, key))
        file.findings.fault(fault, file.cell_at(key, heading) if heading else None)
    file.findings.check()


def _notes_on_gaps(base: BaseYear) -> list[Note]:
    notes = []
    jobs = base.jobs.sum()
    employed = base.employed.sum()
    if abs(jobs / employed - 1) > _USUAL_GAP:
        message = _(
            "The base year has {jobs:.0f} jobs and {employed:.0f} employed. "
            "The employed are scaled to the jobs, which shifts unemployment in every year."
        )
        notes.append(Note(Level.WARNING, message.format(jobs=jobs, employed=employed)))
    if not base.immigrants.any():
        notes.append(Note(Level.REMARK, _("The base year has no immigrants, so any are spread as the population is.")))
    return notes
