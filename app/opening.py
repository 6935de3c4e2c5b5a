"""Loads the databank and the model that --databank and --model name."""

from pathlib import Path

import click

from modex.core.databanks.store import load_databank
from modex.core.text import printable
from modex.sessions.basis import Basis


def load_basis(databank: str, model: Path | None) -> Basis:
    if model is None:
        return Basis(load_databank(databank))
    from modex.core.files.model_version import model_remarks, read_model_file  # the engine loads NumPy

    basis = Basis(load_databank(databank), version := read_model_file(model))
    for remark in model_remarks(version):
        click.echo(printable(remark.en), err=True)
    return basis
