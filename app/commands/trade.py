"""`modex trade`."""

import click


@click.group("trade")
def command() -> None:
    """Split imports among exporters: who sells to whom."""
