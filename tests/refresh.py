"""Refresh the notebooks' stored outputs and the figures' baselines: `make refresh`.

Nothing here writes to data/. A chapter that no longer matches the paper fails its own checks, and
is then left as it was.
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat

from evoweight._read.options import OPTIONS
from evoweight._rerun.isolation import default_settings
from tests import chapters, kernel
from tests.figures import baselines


def declaration(option):
    """An option of the reader as a line in the cell of parameters."""
    if option.default == ():
        type_and_default = "list[str] = []"
    elif option.default is False:
        type_and_default = "bool = False"
    else:
        type_and_default = f"str = {json.dumps(option.default or '')}"
    return f"{option.name}: {type_and_default}  # {option.metadata['help']}"


def declare_options(notebook):
    """Write the reader's options into the cell of parameters, below the first line."""
    (cell,) = (cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ()))
    option_names = {option.name for option in OPTIONS}
    own_lines = []
    for line in cell.source.splitlines():
        name, _, _ = line.partition(":")
        if name not in option_names:
            own_lines.append(line)
    first, *rest = own_lines
    cell.source = "\n".join([first, *map(declaration, OPTIONS), *rest])
    return notebook


def refresh(chapter):
    notebook = chapters.read(chapter)
    if chapter == "your-data":
        declare_options(notebook)
    metadata = dict(notebook.metadata)  # running would add this machine's Python version
    with TemporaryDirectory() as drawn:
        kernel.run(notebook, baselines.keep_figures, drawn, chapter)
        notebook.metadata = nbformat.from_dict(metadata)
        nbformat.write(notebook, chapters.NOTEBOOKS[chapter])
        baselines.store(chapter, Path(drawn))


def main(names):
    if advice := chapters.why_unknown(names):
        sys.exit(advice)
    with default_settings(own_run=True):
        for name in names or chapters.NOTEBOOKS:
            print(name, flush=True)
            refresh(name)


if __name__ == "__main__":
    main(sys.argv[1:])
