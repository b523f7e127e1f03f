"""`Report.save` writes the whole file, or leaves the old one as it was."""

import errno
import os
import subprocess
import sys

import pytest

import evoweight as ew

REPORT = ew.rank(ew.vienna_offices(), cost="Rent").report()
ON_A_FULL_DISK = """
import resource, sys
import evoweight as ew

sys.dont_write_bytecode = True
report = ew.rank([[1, 2], [2, 1]]).report()
resource.setrlimit(resource.RLIMIT_FSIZE, (6000, 6000))
try:
    report.save(sys.argv[1])
except OSError as error:
    print(error.errno, error.filename)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs resource limits")
@pytest.mark.parametrize("name", ["out.html", "out.xlsx"])
def test_a_full_disk_leaves_the_old_file_and_nothing_else(tmp_path, name):
    old = tmp_path / name
    old.write_text("old")
    said = subprocess.check_output([sys.executable, "-c", ON_A_FULL_DISK, old], text=True)
    assert said == f"{errno.EFBIG} {old}\n"
    assert old.read_text() == "old"
    assert list(tmp_path.iterdir()) == [old]


def test_a_write_protected_file_stays(tmp_path):
    old = tmp_path / "out.html"
    old.write_text("old")
    old.chmod(0o444)
    with pytest.raises(PermissionError, match="write-protected"):
        REPORT.save(old)
    assert old.read_text() == "old"


def test_a_missing_folder_raises_what_open_would(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"out\.html"):
        REPORT.save(tmp_path / "absent" / "out.html")


@pytest.mark.parametrize("name", ["out.html", "out.htm"])
def test_a_page_replaces_the_old_one_in_the_home_folder(tmp_path, monkeypatch, name):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    (tmp_path / name).write_text("old")
    REPORT.save(f"~/{name}")
    assert (tmp_path / name).read_bytes() == REPORT.html.encode()
