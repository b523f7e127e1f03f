"""Ctrl-C ends a run at once, even where it cannot interrupt a wait, as on Windows."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.rerun.toy import WAITS

# `interrupt_main` acts as Ctrl-C does on Windows: it only leaves word for the main thread.
SCRIPT = """
import _thread, pathlib, signal, sys, threading, time
from evoweight._cli.main import main
from evoweight._rerun import catalogue

def press_once_the_run_has_begun():
    while not pathlib.Path("log").exists():
        time.sleep(0.05)
    _thread.interrupt_main()

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores Ctrl-C
threading.Thread(target=press_once_the_run_has_begun, daemon=True).start()
catalogue.BOOK = pathlib.Path(sys.argv[1])
sys.exit(main(sys.argv[2:]))
"""


@pytest.mark.parametrize("option", ["-p", "--sweep"], ids=["one run", "a sweep"])
def test_ctrl_c_does_not_wait_for_a_run_that_never_ends(toy, option):
    command = [sys.executable, "-c", SCRIPT, toy, "run", "toy", option, "x", str(WAITS)]
    try:
        result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    finally:
        Path("go").touch()  # this releases the kernel, if it still lives
    assert result.returncode == 130
    assert "Interrupted." in result.stderr
    assert "Traceback" not in result.stderr
