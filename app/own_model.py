"""Loads the edited MODEX that --model names."""

from pathlib import Path

import click

from modex.core.model.versions import ModelVersion
from modex.core.text import printable


def load_model(path: Path | None) -> ModelVersion | None:
    if path is None:
        return None
    from modex.core.files.model_version import model_remarks, read_model_version  # it loads NumPy

    version = read_model_version(path)
    for remark in model_remarks(version):
        click.echo(printable(remark.en), err=True)
    return version
