"""A key with its words, and the keys that several screens have.

The rule for keys, which must arrive through tmux, Windows Terminal and macOS Terminal, from a Norwegian keyboard too:

- No Alt, since a Mac types letters with it, and a quick Esc reads as it. Ctrl goes with the letters A to Z only.
- An F-key is never the only way. Ctrl-G and then a digit is that F-key, on every screen.
- Ctrl-A, C, D, E, K, U, V, W and X edit a line, and Ctrl-H, I, J and M are Backspace, Tab and Enter.
- Ctrl-G, L, P, Q, R, T, Y and Z work everywhere. Ctrl-B (brief), F (find), N (new), O (open) and S (save) are for the
  screens that have such a thing. tmux takes Ctrl-B unless it is pressed twice, so that one needs a second way.
- A screen that is not typed into uses plain letters for the rest.
- A screen lists its keys in `BINDINGS`, the main ones first. The footer shows those that fit, and the help shows all.
"""

from dataclasses import dataclass

from textual.binding import Binding

from modex.core.text import Bilingual, _

GO_KEY = "ctrl+g"
F_KEYS = {digit: f"f{digit}" for digit in "1234567"}


@dataclass(frozen=True, kw_only=True)
class Shortcut(Binding):
    """A `Binding` has its words as strings, but they are needed before the reader's language is known."""

    label: Bilingual  # in the footer
    help: Bilingual  # in the help and the command palette

    @property
    def digit(self) -> str:
        """What follows Ctrl-G, if it has an F-key."""
        for digit, f_key in F_KEYS.items():
            if f_key in self.key.split(","):
                return digit
        return ""

    @property
    def key_name(self) -> str:
        """`Ctrl-Z`, `Ctrl-G 3`, `Esc` or `d`."""
        first_key = self.key.split(",")[0]
        if first_key in F_KEYS.values():
            return f"Ctrl-G {self.digit}"
        if len(first_key) == 1:
            return first_key
        return first_key.replace("escape", "esc").title().replace("+", "-")


HELP = Shortcut("f1", "help", label=_("Help"), help=_("Explain the question or the screen"))
TO_DIALOGUE = Shortcut("escape,f2", "to_dialogue", label=_("Dialogue"), help=_("Back to the dialogue"))
TO_ASSUMPTIONS = Shortcut(
    "f3", "app.open('assumptions')", label=_("Assumptions"), help=_("Edit the growth rates in a grid")
)
TO_RESULTS = Shortcut("f4", "app.open('results')", label=_("Results"), help=_("See tables and charts"))
TO_ARCHIVE = Shortcut("f5", "app.open('archive')", label=_("Archive"), help=_("Open and tidy data sets"))
EXAMPLE = Shortcut("f6", "example", label=_("Example"), help=_("Load the 1981 example"))
TO_DATABANKS = Shortcut("f7", "app.open('databanks')", label=_("Data"), help=_("Choose a databank, or get today's"))
KEEP = Shortcut(
    "ctrl+l", "app.keep", label=_("Solve and keep"), help=_("Solve the current work, and keep it under a name")
)
RESUME = Shortcut("ctrl+r", "resume", label=_("Resume"), help=_("Resume unfinished work"))
UNDO = Shortcut("ctrl+z", "undo", label=_("Undo"), help=_("Undo the last answer or edit"))
REDO = Shortcut("ctrl+y", "redo", label=_("Redo"), help=_("Redo what was undone"))
THEME = Shortcut("ctrl+t", "app.toggle_dark", label=_("Theme"), help=_("Switch between light and dark"))
PALETTE = Shortcut("ctrl+p", "app.command_palette", label=_("Menu"), help=_("Search all commands"))
QUIT = Shortcut("ctrl+q", "app.quit", label=_("Quit"), help=_("Leave. Everything is saved"))
SAVE = Shortcut("ctrl+s", "save", label=_("Save"), help=_("Write to a file"))

TABS = (HELP, TO_DIALOGUE, TO_ASSUMPTIONS, TO_RESULTS, TO_ARCHIVE, TO_DATABANKS)
