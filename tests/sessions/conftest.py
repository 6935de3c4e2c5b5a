import csv

import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.model.series import Series
from modex.core.reports.text import part_lines
from modex.sessions.archive.runs import Run, load_run
from modex.sessions.dialogue import Dialogue
from modex.sessions.replies import ChoiceList, Message


class Analyst:
    """Types at a dialogue and reads its Norwegian output. A refusal that the test did not expect fails it."""

    def __init__(self, databank=None, **options):
        self.dialogue = Dialogue(databank or builtin_databank(), **options)
        self.output = []

    def type(self, *lines):
        """What the lines printed."""
        self.output = []
        for line in lines:
            reply = self.dialogue.answer(line)
            assert reply.refusal is None, (line, reply.refusal.en)
            self.output += reply.output
        return self.said()

    def refused(self, line):
        """The one line of the refusal."""
        reply = self.dialogue.answer(line)
        self.output = list(reply.output)
        assert reply.refusal, line
        assert self.toned("refusal") == [reply.refusal.no]
        assert "\n" not in reply.refusal.no + reply.refusal.en
        return reply.refusal.no

    def said(self, language="no"):
        lines = []
        for output in self.output:
            if isinstance(output, Message):
                lines.append(output.text.show(language))
            elif isinstance(output, ChoiceList):
                lines += output.lines(language)
            else:
                lines += part_lines(output, language)
        return "\n".join(lines)

    def toned(self, tone):
        return [one.text.no for one in self.output if isinstance(one, Message) and one.tone == tone]

    @property
    def prompt(self):
        return self.dialogue.prompt.label.no

    @property
    def state(self):
        return self.dialogue.state

    @property
    def changes(self):
        return dict(self.state.work.changes)

    def rates(self, variable, country):
        """One rate for each forecast year, or None."""
        given = self.state.work.rates.get(Series(variable, country))
        years = self.state.horizon - self.dialogue.databank.base_year
        return given and [given[min(at, len(given) - 1)] for at in range(years)]

    def result(self, name):
        return load_run(Run(self.state.initials, name))[1]

    def store_input(self, name, costs=5):
        """A whole pass of EXOGEN, with the same rates for all countries."""
        return self.type(f"&exogen n 5 3 {costs}; 5 3 3; 5 3 4; 2 2; 3 {name}")


@pytest.fixture
def start():
    """Starts the program anew on the same data folder, and types the lines. With `beside`, earlier ones run on."""
    running = []

    def stop():
        for analyst in running:
            analyst.dialogue.close()

    def started(*lines, databank=None, beside=False, **options):
        if not beside:
            stop()
        running.append(analyst := Analyst(databank, **options))
        analyst.type(*lines)
        return analyst

    yield started
    stop()


@pytest.fixture
def troll(start):
    """At TROLL COMMAND:, with the initials MR and the horizon 1985."""
    return start("&modex mr 1985")


@pytest.fixture
def dialogue(troll):
    """At EXOGEN's first HVAD NU?, for V."""
    troll.type("&exogen n")
    return troll


@pytest.fixture(scope="session")
def countries(note):
    """The rows of the note's table of countries, in the order of NESTE LAND."""
    with (note / "countries.csv").open(encoding="utf-8") as file:
        return sorted(csv.DictReader(file), key=lambda row: int(row["menu_order"]))
