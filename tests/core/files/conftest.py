from pathlib import Path

import pytest

from modex.core.errors import InputError


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """Saves a file under a short name, so that messages can be compared whole."""
    monkeypatch.chdir(tmp_path)

    def save(content, name="in.csv"):
        path = Path(name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def refusal():
    """The English message with which a reader refuses its arguments."""

    def message(read, *arguments):
        with pytest.raises(InputError) as caught:
            read(*arguments)
        assert caught.value.text.no != caught.value.text.en
        return caught.value.text.en

    return message
