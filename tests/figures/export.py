"""Write every figure as SVG and PDF, for slides: `make figures`."""

import shutil
import sys
from pathlib import Path

import matplotlib

from evoweight._rerun.isolation import default_settings
from tests import chapters, kernel
from tests.figures import baselines

FOLDER = chapters.ROOT / "_build" / "figures"
_TRUETYPE = {"pdf.fonttype": 42}  # Many publishers refuse matplotlib's usual Type 3 fonts.


def save_figures(folder, chapter):
    """In a chapter's kernel: save each figure that it shows."""

    def save(figure, number):
        with matplotlib.rc_context(_TRUETYPE):
            for ending in ("svg", "pdf"):
                figure.savefig(Path(folder, f"{baselines.name(chapter, number)}.{ending}"))

    kernel.on_each_figure(save)


def main(names):
    if advice := chapters.why_unknown(names):
        sys.exit(advice)
    shutil.rmtree(FOLDER, ignore_errors=True)  # a figure may have had another number last time
    FOLDER.mkdir(parents=True)
    with default_settings(own_run=False):
        for name in names or chapters.NOTEBOOKS:
            print(name, flush=True)
            kernel.run(chapters.read(name), save_figures, FOLDER, name)
    print(f"The figures are in {FOLDER}")


if __name__ == "__main__":
    # By its full name, under which a kernel can import it.
    from tests.figures import export

    export.main(sys.argv[1:])
