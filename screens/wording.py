"""What the screens say, beyond the dialogue itself."""

from typing import NamedTuple

from modex.core.text import Bilingual, _, pgettext, side_by_side, verbatim


class Action(NamedTuple):
    keys: str
    name: Bilingual  # in the footer
    meaning: Bilingual  # in the help and the command palette


ACTIONS = {
    "help": Action("f1", _("Help"), _("Explain the question or the screen")),
    "overview": Action("f2", _("Overview"), _("Show or hide rates and forecast")),
    "open('dialogue')": Action("escape", _("Dialogue"), _("Back to the dialogue")),
    "open('assumptions')": Action(
        "f3",
        _("Assumptions"),
        _("Edit the growth rates in a grid"),
    ),
    "open('results')": Action("f4", pgettext("key", "Results"), _("See tables and charts")),
    "open('archive')": Action("f5", _("Archive"), _("Open and tidy data sets")),
    "example": Action("f6", _("Example"), _("Load the 1981 example")),
    "resume": Action("ctrl+r", _("Resume"), _("Resume unfinished work")),
    "undo": Action("ctrl+z", _("Undo"), _("Undo the last answer or edit")),
    "redo": Action("ctrl+y", _("Redo"), _("Redo what was undone")),
    "theme": Action("ctrl+t", _("Theme"), _("Switch between light and dark")),
    "palette": Action("ctrl+p", _("Menu"), _("Search all commands")),
    "quit": Action("ctrl+q", _("Quit"), _("Leave. Everything is saved")),
    "store": Action(
        "ctrl+n",
        _("Data set"),
        _("Store as an input data set for SIMULER"),
    ),
    "load": Action("ctrl+o", _("Load"), _("Read assumptions from a file")),
    "save": Action("ctrl+s", _("Save"), _("Write to a file")),
    "choose('view')": Action("v", _("View"), _("Choose the run, the view or the method")),
    "choose('country')": Action("c", _("Country"), _("Choose a country")),
    "choose('chart')": Action("s", _("Series"), _("Choose a series")),
    "measure": Action("g", _("Growth"), _("Switch between index and growth")),
    "tables": Action("t", _("Tables"), _("Switch between chart and tables")),
    "markets": Action("m", pgettext("key", "Markets"), _("See exports market by market")),
    "fan": Action("f", _("Fan"), _("See how uncertain the forecast is")),
    "shift": Action("w", _("What if"), _("Shift an assumption in this result")),
    "mark": Action("space", _("Mark"), _("Mark two results to compare them")),
    "view": Action("enter", _("Open"), _("Show the data set")),
    "new_pass": Action("n", _("New pass"), _("Start a new pass from its assumptions")),
    "rename": Action("r", _("Rename"), _("Rename the data set")),
    "delete": Action("d,delete", _("Delete"), _("Delete the data set")),
    "removed": Action(
        "t",
        _("Removed"),
        _("Switch between current and removed"),
    ),
    "restore": Action("u", _("Restore"), _("Bring the data set back")),
}


# The dialogue

# Beside the dialogue
SHORT_NAMES = {
    "V": _("Costs"),
    "R": _("GDP"),
    "PA": _("Prices"),
    "KAP": _("Capacity"),
}
COEFFICIENT_COLUMNS = (_("Yours"), _("Databank"))
SUPPLY_COLUMNS = (_("Price"), _("Cost"))
IMPORT_COLUMNS = (_("Income"), _("Price"))
OUTCOME_COLUMNS = {"XEN": _("Volume"), "PE": _("Price"), "MNE": _("Share")}

# Assumptions
ASSUMPTIONS = side_by_side(_("Assumptions"))
CELL = verbatim("{heading}, {country}, {year}:")
NEEDS_HORIZON = _("Give your initials and the horizon in the dialogue first (Esc), or load the 1981 example (F6).")

# Results
RESULTS = side_by_side(_("Results"))
INPUT_HEADING = _("Input data set {name}, for the databank {databank}. &SIMULER solves it.")


# Analyses
COMPARISON = side_by_side(_("Comparison"))
COMPARISON_VIEWS = {"deviations": _("Deviations"), "causes": _("Causes")}
MARKETS = side_by_side(_("Markets"))
FAN = side_by_side(_("Fan"))
FAN_HINT = _("Type for example V.NO=2 R.all=1. The word residuals also draws the equations' past shocks.")

# The archive
ARCHIVE = side_by_side(_("Archive"))
REMOVED = side_by_side(_("Deleted and replaced"))
