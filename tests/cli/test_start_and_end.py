"""How the command's process starts, and how it ends when something gets in its way."""

import ntpath
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from evoweight._safe_write import write_whole
from evoweight._text.findings import Advice, Finding, InputError

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


def run(*words, prelude="", **options):
    """Run `python -m evoweight` in a process of its own, after the code in `prelude`."""
    start = "import runpy; runpy.run_module('evoweight', run_name='__main__')"
    command = [sys.executable, "-c", f"{textwrap.dedent(prelude)}\n{start}", *map(str, words)]
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run(command, stderr=subprocess.PIPE, errors="replace", **options)


@pytest.fixture
def ranking(tmp_path):
    """The words of a command that ranks a clean table."""
    rows = [f"Flat {i},{500 + i * 37 % 401},{20 + i * 13 % 67}" for i in range(2000)]
    table = tmp_path / "flats.csv"
    table.write_text("\n".join(["Flat,Rent,Size", *rows]))
    return ["rank", table, "--cost", "Rent"]


def assert_ends_in_one_line(result, status, line):
    assert result.returncode == status
    assert result.stderr.splitlines()[-1] == f"evoweight: {line}"
    assert "Traceback" not in result.stderr
    assert "Exception ignored" not in result.stderr


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_and_version_load_no_pandas_and_no_command(option):
    prelude = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    result = run(option, prelude=prelude)
    loaded = set(result.stderr.split())
    assert result.returncode == 0
    assert "evoweight._cli.dispatch" in loaded
    assert not {"pandas", "evoweight._cli.rank", "evoweight._cli.run"} & loaded


def test_help_lists_every_command():
    first_words = [line.split()[0] for line in run("--help").stdout.splitlines() if line]
    assert {"rank", "run", "verify"} <= set(first_words)


def test_advice_is_spelt_as_a_flag(cli, monkeypatch):
    def fail(_):
        advice = Advice("To leave it out", "drop_rows", ("gcc --fast",))
        raise InputError(Finding("odd_row", "A row is odd.", advice=(advice,)))

    monkeypatch.setattr("evoweight._cli.rank.execute", fail)
    line = 'evoweight: A row is odd. To leave it out, pass --drop-rows "gcc --fast".\n'
    assert cli("rank", "any.csv") == (2, "", line)


PRESS = """
    import signal, sys
    signal.signal(signal.SIGINT, signal.default_int_handler)  # even if the tests run under nohup

    def press():
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            {reaction}
"""
AT_IMPORT = """
    modules = ["{module}"]

    def at_import(event, arguments):
        if event == "import" and arguments[0] in modules:
            modules.clear()
            press()

    sys.addaudithook(at_import)
"""
IN_A_WORKBOOK = """
    from xml.etree import ElementTree
    original, made = ElementTree.SubElement, []

    def counted(*arguments, **keywords):
        made.append(1)
        if len(made) == 500:  # by then, cells are being written
            press()
        return original(*arguments, **keywords)

    ElementTree.SubElement = counted
"""


@posix_only
@pytest.mark.parametrize(
    ("moment", "reaction"),
    [
        pytest.param(AT_IMPORT.format(module="numpy"), "raise", id="while NumPy loads"),
        pytest.param(AT_IMPORT.format(module="pandas"), "raise", id="while pandas loads"),
        pytest.param(AT_IMPORT.format(module="pandas"), "raise ImportError", id="disguised"),
        pytest.param(AT_IMPORT.format(module="numpy"), "pass", id="swallowed by a library"),
        pytest.param(IN_A_WORKBOOK, "raise", id="while a workbook is written"),
    ],
)
def test_ctrl_c_ends_in_one_line_and_keeps_the_old_output(ranking, tmp_path, moment, reaction):
    output = tmp_path / "out.xlsx"
    output.write_text("old")
    result = run(*ranking, "-o", output, prelude=PRESS.format(reaction=reaction) + moment)
    assert_ends_in_one_line(result, 130, "Interrupted.")
    assert output.read_text() == "old"
    assert names_in(tmp_path) == ["flats.csv", "out.xlsx"]


@posix_only
@pytest.mark.parametrize("name", ["out.csv", "out.json", "out.html", "out.xlsx"])
def test_a_write_that_fails_ends_in_one_line_and_keeps_the_old_output(ranking, tmp_path, name):
    output = tmp_path / name
    output.write_text("old")
    small_files_only = """
        import resource, sys
        sys.dont_write_bytecode = True
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))
    """
    result = run(*ranking, "-o", output, prelude=small_files_only)
    # A workbook's sheets are first written to temporary files, and those fail sooner.
    what = "the output" if name == "out.xlsx" else f"'{output}'"
    assert_ends_in_one_line(result, 2, f"Cannot write {what}: File too large.")
    assert output.read_text() == "old"
    assert names_in(tmp_path) == ["flats.csv", name]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("form", ["table", "csv"])
def test_a_full_standard_output_ends_in_one_line(ranking, form):
    with Path("/dev/full").open("w") as full:
        result = run(*ranking, "--format", form, stdout=full)
    assert_ends_in_one_line(result, 2, "Cannot write the output: No space left on device.")


@posix_only
def test_a_reader_that_leaves_is_no_error(ranking):
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    result = run(*ranking, "--format", "csv", stdout=writing_end)
    os.close(writing_end)
    assert result.returncode == 141
    assert "pipe" not in result.stderr.lower()


@pytest.fixture
def protected(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("old")
    path.chmod(0o444)
    return path


def test_a_write_protected_output_is_refused_before_any_work(cli, ranking, protected):
    status, _, err = cli(*ranking, "-o", protected)
    assert (status, protected.read_text()) == (2, "old")
    assert err.splitlines() == [
        f"evoweight: The output '{protected}' is write-protected. "
        "Choose another name, or make it writable."
    ]


@posix_only
def test_a_link_does_not_get_round_the_protection(protected, tmp_path):
    link = tmp_path / "link.csv"
    link.symlink_to(protected)
    with pytest.raises(ValueError, match="write-protected"):
        write_whole(link, "new")
    assert protected.read_text() == "old"


@posix_only
def test_a_writable_output_is_replaced_and_keeps_its_permissions(protected):
    protected.chmod(0o640)
    write_whole(protected, ["n", "ew"])
    assert protected.read_text() == "new"
    assert protected.stat().st_mode & 0o777 == 0o640


def test_the_draft_lies_in_the_outputs_own_folder(tmp_path):
    """On Windows, a file keeps the permissions of the folder in which it was made."""
    drafts = []

    def pieces():
        drafts.extend(path.is_file() for path in tmp_path.iterdir())
        yield "new"

    write_whole(tmp_path / "out.csv", pieces())
    assert drafts == [True]
    assert names_in(tmp_path) == ["out.csv"]


@posix_only
def test_a_new_output_has_the_usual_permissions(tmp_path):
    (tmp_path / "usual").touch()
    write_whole(tmp_path / "out.csv", "new")
    assert (tmp_path / "out.csv").stat().st_mode == (tmp_path / "usual").stat().st_mode


@posix_only
def test_the_draft_of_a_private_output_is_private(protected, tmp_path):
    def pieces():
        for path in tmp_path.iterdir():
            yield f"{path.stat().st_mode & 0o777:o} "

    protected.chmod(0o600)
    write_whole(protected, pieces())
    assert protected.read_text() == "600 600 "


@pytest.mark.parametrize("system", [os.path, ntpath], ids=["here", "as on Windows"])
def test_a_name_may_begin_with_a_tilde(cli, tmp_path, monkeypatch, system):
    monkeypatch.setattr(os.path, "expanduser", system.expanduser)
    monkeypatch.setenv("USERPROFILE", "C:/Users/me")
    monkeypatch.setenv("USERNAME", "me")
    monkeypatch.chdir(tmp_path)
    Path("~budget.csv").write_text("Flat,Size\nAttic,38\nLoft,82\n")
    Path("out.csv").write_text("old")
    assert cli("rank", "~budget.csv", "--no-cost", "-o", "out.csv")[0] == 0
    assert "Loft" in Path("out.csv").read_text().splitlines()[1]
