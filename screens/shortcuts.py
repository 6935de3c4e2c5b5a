"""A key with its words, and the keys that several screens have."""

from dataclasses import dataclass

from textual.binding import Binding

from modex.core.text import Bilingual, _, pgettext


@dataclass(frozen=True, kw_only=True)
class Shortcut(Binding):
    """A `Binding` has its words as strings, but they are needed before the reader's language is known."""

    label: Bilingual  # in the footer
    help: Bilingual  # in the help and the command palette

    @property
    def key_name(self) -> str:
        """`Ctrl-Z`, `Esc` or `d`."""
        first_key = self.key.split(",")[0]
        if len(first_key) == 1:
            return first_key
        return first_key.replace("escape", "esc").title().replace("+", "-")


HELP = Shortcut("f1", "help", label=_("Help"), help=_("Explain the question or the screen"))
TO_DIALOGUE = Shortcut("escape", "to_dialogue", label=_("Dialogue"), help=_("Back to the dialogue"))
TO_ASSUMPTIONS = Shortcut(
    "f3", "app.open('assumptions')", label=_("Assumptions"), help=_("Edit the growth rates in a grid")
)
TO_RESULTS = Shortcut("f4", "app.open('results')", label=pgettext("key", "Results"), help=_("See tables and charts"))
TO_ARCHIVE = Shortcut("f5", "app.open('archive')", label=_("Archive"), help=_("Open and tidy data sets"))
EXAMPLE = Shortcut("f6", "example", label=_("Example"), help=_("Load the 1981 example"))
RESUME = Shortcut("ctrl+r", "resume", label=_("Resume"), help=_("Resume unfinished work"))
UNDO = Shortcut("ctrl+z", "undo", label=_("Undo"), help=_("Undo the last answer or edit"))
REDO = Shortcut("ctrl+y", "redo", label=_("Redo"), help=_("Redo what was undone"))
THEME = Shortcut("ctrl+t", "app.toggle_dark", label=_("Theme"), help=_("Switch between light and dark"))
PALETTE = Shortcut("ctrl+p", "app.command_palette", label=_("Menu"), help=_("Search all commands"))
QUIT = Shortcut("ctrl+q", "app.quit", label=_("Quit"), help=_("Leave. Everything is saved"))
SAVE = Shortcut("ctrl+s", "save", label=_("Save"), help=_("Write to a file"))
