import errno
import os

import pytest

from modex.core.errors import StorageError
from modex.core.files.atomic_write import write_whole


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("old")
    return path


@pytest.mark.parametrize(
    ("mishap", "raised"), [(OSError(errno.ENOSPC, "full"), StorageError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(old, monkeypatch, mishap, raised):
    def fail(_):
        raise mishap

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_whole(old, b"new")
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


@pytest.mark.skipif(os.name != "posix", reason="Windows cannot sync a folder")
def test_the_content_is_synced_before_the_renaming_and_the_folder_after_it(old, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_ino, old.read_text())))
    write_whole(old, b"new")
    assert synced == [(old.stat().st_ino, "old"), (old.parent.stat().st_ino, "new")]


def test_a_link_and_the_files_permissions_stay(old):
    old.chmod(0o600)
    link = old.with_name("link.csv")
    link.symlink_to(old)
    write_whole(link, b"new")
    assert (link.is_symlink(), old.read_text(), old.stat().st_mode & 0o777) == (True, "new", 0o600)


def test_a_read_only_file_is_not_replaced(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # the tests may run as root
    with pytest.raises(StorageError, match="read-only"):
        write_whole(old, b"new")
    assert old.read_text() == "old"


@pytest.mark.parametrize(("name", "cause"), [("nowhere/out.csv", "no such folder"), (".", "it is a folder")])
def test_a_wrong_place_is_explained(tmp_path, name, cause):
    with pytest.raises(StorageError, match=cause):
        write_whole(tmp_path / name, b"new")
