"""Loads the edited MODEX that --model names."""

from pathlib import Path

from modex.core.model.versions import ModelVersion


def load_model(path: Path | None) -> ModelVersion | None:
    if path is None:
        return None
    from modex.core.forecast.own_model_file import read_model_version  # it loads NumPy

    return read_model_version(path)
