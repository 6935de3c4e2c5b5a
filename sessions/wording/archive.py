"""What is said about archives and data sets."""

from modex.core.text import _

KINDS = {"input": _("input"), "result": _("result")}
COLUMNS = (
    _("No."),
    _("Name"),
    _("Kind"),
    _("Made"),
    _("Databank"),
    _("Horizon"),
    _("From"),
)

REPLACED = _("{name} existed, and is replaced. The old one comes back with: modex archive restore {initials}/{name}")
WRONG_KIND = {
    "input": _("{name} is an input data set, not a result. Simulate it first."),
    "result": _("{name} is a result. An input data set from EXOGEN is wanted here."),
}
NAME_TAKEN = {
    "input": _("{name} is the name of an input data set. A result must have another."),
    "result": _("{name} is the name of a result. An input data set must have another."),
}

DISK_FULL = _("The disk is full, so {path} was not changed. Free some space, and try again.")
READ_ONLY = _(
    "{path} is read-only. Give yourself the right to write to it and its folder, or set MODEX_HOME to another folder."
)
UNREACHABLE = _(
    "Cannot use {path}: {cause}. See that its folder can be written to and has room, or set MODEX_HOME to another."
)
