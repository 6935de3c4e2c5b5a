"""What the analyst types in appendix B of the 1981 note, with its one slip."""

from pathlib import Path

from modex.sessions.archive.runs import Run

EXAMPLE_RUN = Run("MR", "JAN10")  # the result that the answers store


def example_answers() -> list[str]:
    return (Path(__file__).parent / "example.txt").read_text("utf-8").splitlines()
