"""The pages of the results, each with its key, its report and its help."""

from collections.abc import Callable
from typing import NamedTuple

from modex.core.reports.parts import Report
from modex.core.text import Bilingual, _, pgettext, verbatim
from modex.screens import analyses
from modex.screens.shortcuts import Shortcut


class Page(NamedTuple):
    shortcut: Shortcut
    build: Callable[[analyses.Request], Report]
    explanation: Bilingual
    compares: bool = False  # it sets the run against another
    is_slow: bool = True  # then it is built in the background, and saved for the country shown only


FIGURES = Page(
    Shortcut("h", "page('h')", label=pgettext("page", "Figures"), help=_("See the headline figures")),
    analyses.printout,
    _(
        "The current work, solved, or a stored run. ↑ ↓ choose the series that the chart shows, and ← → move through "
        "the years. History stands to the left of the rule, and * marks a pinned year. Under a row that differs from "
        "the other run stands the change, in points. SSB is Statistics Norway."
    ),
    compares=True,
    is_slow=False,
)
CHANGES = Page(
    Shortcut("d", "page('d')", label=pgettext("page", "Changes"), help=_("See what differs from the other run")),
    analyses.changes,
    _(
        "The deviation from the other run, in per cent of the level and in points of growth, and the assumptions "
        "that differ. Runs with different base years are compared by their growth."
    ),
    compares=True,
)
REVISION = Page(
    Shortcut("r", "page('r')", label=pgettext("page", "Why changed"), help=_("See the causes of the revision")),
    analyses.causes_of_revision,
    _("The deviation from the other run, split among what differs between the two. The parts add up."),
    compares=True,
)
CAUSES = Page(
    Shortcut("e", "page('e')", label=pgettext("page", "Causes"), help=_("See the causes of the forecast itself")),
    analyses.causes_of_forecast,
    _(
        "Each year's growth by its causes, against no growth in anything. In the chart, what lowers growth lies to "
        "the left of the rule."
    ),
)
WHAT_IF = Page(
    Shortcut("w", "what_if", label=_("What if"), help=_("Shift an assumption, for good or for some years")),
    analyses.what_if,
    _("The deviations that a shift would give. The run itself stays as it is. w asks for another shift."),
)
FAN = Page(
    Shortcut("f", "fan", label=_("Fan"), help=_("See how uncertain the forecast is")),
    analyses.fan,
    _(
        "Percentiles of growth, when the assumptions get random shocks of the size that you gave. "
        "Half of the draws lie between p25 and p75, and nine in ten between p5 and p95. "
        "The coefficients are taken as certain."
    ),
)
MARKETS = Page(
    Shortcut("m", "page('m')", label=pgettext("key", "Markets"), help=_("See exports market by market")),
    analyses.markets,
    _(
        "A country's exports to each market, from the result's import volumes and export prices. "
        "Growth is split into what the markets give and what prices give. "
        "a chooses the method that shares each market among the exporters."
    ),
)
PRINTOUT = Page(
    Shortcut("t", "page('t')", label=verbatim("1981"), help=_("See the tables as they were printed in 1981")),
    analyses.printout,
    _("Indices and growth in the layout of 1981, and the notes on what they rest on."),
    is_slow=False,
)
NOTES = Page(
    Shortcut("n", "page('n')", label=_("Notes"), help=_("Read the warnings and the notes in full")),
    analyses.printout,
    _("The warnings, and the notes on what the run rests on."),
    is_slow=False,
)

IN_THE_BAR = (FIGURES, CHANGES, REVISION, CAUSES, WHAT_IF, FAN, MARKETS, PRINTOUT)
BY_KEY = {page.shortcut.key: page for page in (*IN_THE_BAR, NOTES)}
