"""Drives, data folders, locales and errors that a command cannot work with."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

MODEX = [sys.executable, "-m", "modex.app"]
ONE_ANSWER = "&exogen mr 1985 n\n"

# Makes one system call fail for the files of the folder `archives`, as a drive would.
FAILING_DRIVE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
long readlink(const char *, char *, size_t);

static int fails(const char *call, int file) {
    char link[64], path[4096] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    if (strcmp(call, getenv("FAILING_CALL")) || readlink(link, path, 4095) < 0 || !strstr(path, "/archives/")) return 0;
    errno = atoi(getenv("FAILING_ERRNO"));
    return 1;
}
#define WRAP(type, name, call) type name(int file, long a, long b, long c) { \
    return fails(call, file) ? -1 : ((type (*)(int, long, long, long)) dlsym(RTLD_NEXT, #name))(file, a, b, c); }
WRAP(long, read, "read") WRAP(long, pread, "read") WRAP(long, pread64, "read")
WRAP(long, write, "write") WRAP(long, pwrite, "write") WRAP(long, pwrite64, "write")
WRAP(int, fsync, "sync") WRAP(int, fdatasync, "sync")
WRAP(int, fcntl, "lock") WRAP(int, fcntl64, "lock")
"""


def run(*arguments, input="", **variables):
    environment = os.environ | variables
    return subprocess.run([*MODEX, *arguments], input=input, env=environment, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def failing_drive(tmp_path_factory):
    if sys.platform != "linux" or not shutil.which("cc"):
        pytest.skip("needs Linux and a C compiler")
    library = tmp_path_factory.mktemp("drive") / "failing.so"
    command = ["cc", "-shared", "-fPIC", "-w", "-x", "c", "-", "-o", library, "-ldl"]
    subprocess.run(command, input=FAILING_DRIVE, text=True, check=True)
    return lambda call, number: {"LD_PRELOAD": str(library), "FAILING_CALL": call, "FAILING_ERRNO": str(number)}


@pytest.mark.parametrize(
    ("call", "number", "cause"),
    [
        ("lock", errno.EPERM, "gives no file locks"),
        ("lock", errno.ENOLCK, "gives no file locks"),
        ("lock", errno.ENOSYS, "gives no file locks"),
        ("read", errno.EIO, "input/output error"),
        ("write", errno.EIO, "input/output error"),
        ("sync", errno.EIO, "input/output error"),
        ("write", errno.ENOSPC, "disk is full"),
        ("write", errno.EDQUOT, "quota is used up"),
        ("write", errno.EFBIG, "limit on the size"),
        ("write", errno.EROFS, "is read-only"),
    ],
)
def test_a_fault_of_the_drive_gets_its_own_cause_and_is_never_called_damage(
    modex, home, failing_drive, call, number, cause
):
    modex("classic", input="&modex mr 1985\n")
    done = run("classic", "--lang", "en", input=ONE_ANSWER, **failing_drive(call, number))
    assert done.returncode == 1
    assert cause in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert modex("archive", "check").status == 0
    assert not list(home.rglob("*.tmp"))


def test_the_check_does_not_condemn_an_archive_on_a_drive_that_fails(modex, failing_drive):
    modex("classic", input=ONE_ANSWER)
    done = run("archive", "check", **failing_drive("read", errno.EIO))
    assert done.returncode == 1
    assert "input/output error" in done.stdout + done.stderr
    assert "backup" not in done.stdout + done.stderr


@pytest.mark.parametrize("folder", ["~nobody-has-this-name/x", __file__, f"{__file__}/below", "x" * 300], ids=range(4))
def test_a_data_folder_that_cannot_work_is_named(modex, monkeypatch, folder):
    monkeypatch.setenv("MODEX_HOME", folder)
    for arguments in (["classic"], ["archive", "list"], ["databank", "list"], ["show", "mr/ut"]):
        status, _, err = modex(*arguments, input=ONE_ANSWER)
        assert status != 0
        assert "MODEX_HOME" in err
        assert len(err.splitlines()) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="file names are always Unicode elsewhere")
def test_initials_that_the_locale_cannot_write_are_refused():
    done = run("classic", "--strict", input="&modex øy\n", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert done.returncode == 2
    assert "PYTHONUTF8=1" in done.stderr


@pytest.mark.parametrize("folder_works", [True, False])
def test_an_unforeseen_error_in_a_command_gives_one_line_and_a_file(home, tmp_path, folder_works):
    if not folder_works:
        home.touch()
    program = "import modex.core.databanks.store as s\ns.load_databank = lambda _: 1 / 0\nimport modex.app.__main__"
    command = [sys.executable, "-c", program, "classic"]
    done = subprocess.run(command, input="", env=os.environ | {"TMPDIR": str(tmp_path)}, capture_output=True, text=True)
    (line,) = done.stderr.splitlines()
    details = Path(line.partition("The details are in ")[2])
    assert (done.returncode, details.parent) == (1, home / "errors" if folder_works else tmp_path)
    assert "ZeroDivisionError" in details.read_text()


def test_on_windows_a_pattern_is_not_taken_for_file_names(modex, monkeypatch, tmp_path):
    class Windows:
        name = "nt"

        def __getattr__(self, name):
            return getattr(os, name)

    monkeypatch.chdir(tmp_path)
    Path("budget.txt").touch()
    Path("m.inp").write_text("ADDSYM ENDOGENOUS BETA;\nADDEQ BOTTOM BETA = 1;\n")
    expected = modex("model", "check", "m.inp", "--symbol", "b*")
    monkeypatch.setattr("click.core.os", Windows())
    assert modex("model", "check", "m.inp", "--symbol", "b*") == expected
    assert "BETA" in expected.out
