import pytest

from modex.core.errors import StorageError
from modex.core.migrations import StoredFormat

FORMAT = StoredFormat[str]([lambda stored: stored + " to 2", lambda stored: stored + " to 3"])


@pytest.mark.parametrize(("version", "expected"), [(1, "old to 2 to 3"), (2, "old to 3"), (3, "old")])
def test_each_later_step_is_taken_once_and_in_order(version, expected):
    assert FORMAT.upgrade("old", version, "The file") == expected


def test_a_newer_version_is_refused_by_name():
    with pytest.raises(StorageError, match=r"^The file was made by a newer version"):
        FORMAT.upgrade("new", 4, "The file")


@pytest.mark.parametrize("version", [0, -1, "1", 1.0, True, None])
def test_what_is_no_version_is_damage(version):
    with pytest.raises(ValueError, match="not a format version"):
        FORMAT.upgrade("old", version, "The file")
