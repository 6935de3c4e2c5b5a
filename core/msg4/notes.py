"""What a reader should know of the new coefficients."""

from modex.core.msg4.consumption import Consumption
from modex.core.msg4.costs import inputs_without_floor, is_concave
from modex.core.msg4.rebasing import Rebased, consumption_values
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, listed


def rebase_notes(rebased: Rebased) -> list[Note]:
    notes = [*_concavity_warnings(rebased), *_floor_remarks(rebased), *_fixed_inputs_remark(rebased)]
    if rebased.consumption:
        notes += _consumption_notes(rebased, rebased.consumption)
    for remark in rebased.estimates.findings.remarks + rebased.base.remarks:
        notes.append(Note(Level.REMARK, remark))
    notes += _unread_names_remark(rebased)
    basis = _("All the new coefficients go into a file for --coefficients with --output NAME.csv.")
    return [*notes, Note(Level.BASIS, basis)]


def _concavity_warnings(rebased: Rebased) -> list[Note]:
    not_concave = [one for one in rebased.nests if not is_concave(one.coefficients)]
    lost = [one.nest.name for one in not_concave if one.was_concave]
    never_had = [one.nest.name for one in not_concave if not one.was_concave]
    on_lost = _(
        "Concavity is lost in {names}: some mix of inputs is used more as it gets dearer. "
        "Check the inputs Z, or fix an input by setting its cross coefficients to 0."
    )
    on_never_had = _(
        "Neither the estimates nor the new coefficients are concave at the new prices in {names}: "
        "some mix of inputs is used more as it gets dearer."
    )
    return _note_on(lost, Level.WARNING, on_lost) + _note_on(never_had, Level.WARNING, on_never_had)


def _floor_remarks(rebased: Rebased) -> list[Note]:
    floored = []
    negative = []
    for one in rebased.nests:
        if one.floored_elasticities is not None:
            floored.append(one.nest.name)
        for name in inputs_without_floor(one.nest, one.coefficients):
            negative.append(f"GL.{one.nest.name}.{name}.{name}")
    notes = []
    if floored:
        remark = _("{input} has a floor at 1 % of its use in the base year, in {names}.")
        notes.append(Note(Level.REMARK, remark.format(input=rebased.floor, names=listed(floored))))
    elif rebased.floor:
        remark = _("{input} needs no floor, since its own coefficient is negative in no nest.", input=rebased.floor)
        notes.append(Note(Level.REMARK, remark))
    on_negative = _(
        "Below zero: {names}. Such an input turns negative if its price rises far enough, "
        "which --floor prevents for one input."
    )
    return notes + _note_on(negative, Level.REMARK, on_negative)


def _fixed_inputs_remark(rebased: Rebased) -> list[Note]:
    fixed = []
    for nest in rebased.estimates.nests:
        for position, name in enumerate(nest.series("Z")):
            if position not in nest.flexible:
                fixed.append(name)
    return _note_on(fixed, Level.REMARK, _("Fixed inputs, which have no cross coefficients: {names}."))


def _consumption_notes(rebased: Rebased, consumption: Consumption) -> list[Note]:
    estimates = rebased.estimates
    compensated = zip(estimates.goods, consumption.compensated_elasticities.round(10), strict=True)
    rising = [good for good, elasticity in compensated if elasticity > 0]
    on_rising = _("At a constant real income, demand rises with the good's own price for {names}. Check XI and LAMBDA.")
    replaced = [name for name in consumption_values(estimates, consumption) if name in estimates.coefficients]
    on_replaced = _("The estimates already have {names}. The new values take their place.")
    corrections = [name for name in estimates.of_goods("K") if name in rebased.base.figures]
    on_corrections = _("Consumption is corrected for temperature and technique by {names}.")
    return [
        *_note_on(rising, Level.WARNING, on_rising),
        *_note_on(replaced, Level.REMARK, on_replaced),
        *_note_on(corrections, Level.BASIS, on_corrections),
    ]


def _unread_names_remark(rebased: Rebased) -> list[Note]:
    """A misspelt name would otherwise pass for a pair or a group that is absent."""
    estimates = rebased.estimates
    read = {*rebased.new_values(), *estimates.of_goods("XI"), *estimates.of_goods("F")}
    read.update(group.name for group in estimates.groups)
    if estimates.goods:
        read.add("OMEGA")
    others = [name for name in estimates.coefficients if name not in read]
    return _note_on(others, Level.REMARK, _("Part of no nest or good, and passed on unchanged: {names}."))


def _note_on(names: list[str], level: Level, text: Bilingual) -> list[Note]:
    return [Note(level, text.format(names=listed(names)))] if names else []
