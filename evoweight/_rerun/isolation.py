"""Keep the user's matplotlib, IPython and Jupyter settings out of a run of a chapter.

The build, the tests, `make refresh` and `evoweight run` all start their kernels inside
`default_settings`, so a chapter gives the same result in each of them and for every user.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from .._notebook_support.own_run import OWN_RUN

# A variable whose name begins with one of these holds a setting, or names a file of settings.
# MPLCONFIGDIR is not among them, because it also holds a list of fonts that is slow to make.
_SETTINGS = ("IPYTHON", "JUPYTER", "MATPLOTLIBRC", "MPLBACKEND", "PYDEVD", "PYTHONSTARTUP", OWN_RUN)

# Every chapter asks for the kernel "python3". This makes it the Python that is running now.
# The kernel logs only its errors. Otherwise it would warn at each start that its messages are not
# encrypted. They never leave this machine, and MyST-NB has no setting that would encrypt them.
_KERNEL = [sys.executable, "-m", "ipykernel_launcher", "--log-level=ERROR"]
_KERNELSPEC = {
    "argv": [*_KERNEL, "-f", "{connection_file}"],
    "display_name": "Python 3",
    "language": "python",
}

# No variable hides a matplotlibrc in the working folder, so each kernel begins by undoing it.
# This also keeps any complaint about the user's style sheets out of the first cell's output.
_START_UP = """\
import matplotlib.style
matplotlib.style.use("default")
del matplotlib
"""


@contextmanager
def default_settings(*, own_run: bool) -> Iterator[None]:
    """Within this block, the environment leads to a temporary folder of default settings.

    Args:
        own_run: Whether this is the book's own run, and not a reader's.
    """
    with TemporaryDirectory(prefix="evoweight-", ignore_cleanup_errors=True) as folder:
        users = _take_settings()
        os.environ.update(_write_settings(Path(folder)))
        if own_run:
            os.environ[OWN_RUN] = "1"
        try:
            yield
        finally:
            _take_settings()
            os.environ.update(users)


def _take_settings() -> dict[str, str]:
    """Remove the settings from the environment, and give them."""
    names = [name for name in os.environ if name.startswith(_SETTINGS)]
    return {name: os.environ.pop(name) for name in names}


def _write_settings(folder: Path) -> dict[str, str]:
    """Fill the folder, and give the variables that lead to it."""
    files = {
        "matplotlibrc": "",
        "ipython/profile_default/startup/default_style.py": _START_UP,
        "jupyter/kernels/python3/kernel.json": json.dumps(_KERNELSPEC),
    }
    for name, text in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return {
        "MATPLOTLIBRC": str(folder / "matplotlibrc"),
        "IPYTHONDIR": str(folder / "ipython"),
        "JUPYTER_CONFIG_DIR": str(folder / "jupyter"),
        "JUPYTER_PATH": str(folder / "jupyter"),  # searched for kernels before any other folder
        "PYDEVD_DISABLE_FILE_VALIDATION": "1",  # else an older ipykernel warns about its debugger
    }
