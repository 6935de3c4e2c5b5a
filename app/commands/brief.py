"""`modex brief`."""

from pathlib import Path

import click

from modex.app.options import FILE, language_option
from modex.app.output import remark
from modex.core.text import Language, _
from modex.sessions.archive.runs import load_run, parse_run


@click.command("brief")
@click.argument("run")
@click.option("--against", metavar="RUN", help="The earlier forecast, to show the revision and its causes.")
@click.option("--title", default="", metavar="TEXT", help="In place of the standard title.")
@click.option("--comment", default="", metavar="TEXT", help="Your own words, shown under the summary.")
@click.option("--output", type=FILE, required=True, metavar="FILE", help="A file that ends in .html .xlsx .md.")
@language_option("English")
def command(run: str, against: str | None, title: str, comment: str, output: Path, language: Language | None) -> None:
    """Write a forecast up in two pages that can be sent.

    It is for a reader who has never seen MODEX: a summary, the figures, their causes, the assumptions and the track
    record. A RUN is INITIALS/NAME.
    """
    from modex.core.brief.report import NamedRun, brief_report, save_brief  # NumPy would slow down `modex --help`

    def loaded(word: str) -> NamedRun:
        name = parse_run(word)
        __, result = load_run(name)
        return NamedRun(str(name), result)

    report = brief_report(loaded(run), None if against is None else loaded(against), title, comment)
    save_brief(output, report, language or "en")
    remark(*(_("Warning: {text}", text=warning.text) for warning in report.warnings))
    remark(_("Saved as {run}.", run=output))
