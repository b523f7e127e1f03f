"""Arrange the book for LaTeX, so that the PDF has all that the site has.

Folds and solutions are printed open, and other folded code is left out. Numbers stay those that
the notebooks spell out, so LaTeX numbers only the chapters that the site numbers.
ew_print.sty sets the look.
"""

from pathlib import Path
from typing import Any

import matplotlib
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform

from evoweight import __version__

from .from_html import from_html
from .latex import latex, need
from .tables import fit

_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_LONGEST_LINE = 85  # of code, before it gets smaller type
_SHORT_CELL = 10  # lines of code and printed output that stay on one page
_BLOCK_MARGIN = 1  # in lines, around each block of code or output
_OPENING = 4  # lines of a fold or a theorem that must fit under its start

# Values of LaTeX's secnumdepth: the deepest level that gets a number.
_PARTS, _CHAPTERS = -1, 0


def setup(app: Sphinx) -> dict[str, Any]:
    # Last, once the table of contents has named the front page.
    app.connect("config-inited", _configure, priority=950)
    app.add_post_transform(_ForPrint)
    return {"parallel_read_safe": True}


def _configure(app: Sphinx, config: Config) -> None:
    """This replaces Jupyter Book's class and preamble, which need 1.4 GB more of TeX."""
    notice = config.html_theme_options["extra_footer"]
    config.latex_theme = "manual"
    config.latex_documents = [
        (config.root_doc, "evoweight.tex", "evoweight", config.author, "manual")
    ]
    config.latex_elements = {
        "papersize": "a4paper",
        "pointsize": "11pt",
        "extraclassoptions": "oneside,openany",
        "pxunit": "0.52bp",  # a figure then takes about 70% of the line
        "fncychap": "",
        "secnumdepth": r"\setcounter{secnumdepth}{0}",
        "tocdepth": r"\setcounter{tocdepth}{1}",
        "preamble": r"\usepackage{ew_print}",
        "maketitle": rf"\ewtitlepage{{{__version__}}}{{{notice}}}",
        "tableofcontents": r"\ewcontents",
        "makeindex": "",
        "printindex": "",
    }
    config.latex_additional_files = [
        str(Path(__file__).with_name("ew_print.sty")),
        *map(str, _FONTS.glob("DejaVuSansMono*.ttf")),
    ]
    config.latex_table_style = ["booktabs"]
    config.latex_domain_indices = False
    config.latex_use_xindy = False
    config.jblatex_load_imgconverter = False
    # Of an output's forms, HTML is preferred to Markdown (50), but not to a picture (20).
    config.nb_mime_priority_overrides = [("latex", "text/html", 45)]


class _ForPrint(SphinxPostTransform):
    default_priority = 300  # after the links are made, before cells are hidden
    formats = ("latex",)

    def run(self, **_: Any) -> None:
        book: Any = self.document
        labels = self.env.get_domain("std").anonlabels  # type: ignore[attr-defined]

        _open_the_front_page(book)
        for page in list(book.findall(addnodes.start_of_file)):
            _number_as_on_the_site(page, self.env.toc_secnumbers)
        for cell in _having(book, "cell"):
            _unfold(cell)
        for raw in list(book.findall(nodes.raw)):
            if raw["format"] == "html":
                raw.parent.replace(raw, from_html(raw))
        for equation in _having(book, "ew-equation"):
            _tag(equation, labels)
        for caption in _having(book, "ew-figure"):
            _join_picture(caption)
        for table in list(book.findall(nodes.table)):
            fit(table)
        for solution in _having(book, "ew-solution"):
            need(solution, _SHORT_CELL + 2)  # its label stays with its code
        for summary in _having(book, "ew-fold"):
            need(summary, _OPENING)
        for quote in list(book.findall(nodes.block_quote)):
            need(quote, _OPENING)
            quote.replace_self(_styled("statement", *quote.children))
        for code in list(book.findall(nodes.literal_block)):
            _shrink_if_wide(code)
        for entry in list(book.findall(addnodes.index)):
            entry.replace_self(latex(r"\par"))  # the book has no index
        for paragraph in list(book.findall(nodes.paragraph)):
            targets = _targets(paragraph, labels)
            if targets:
                paragraph.insert(0, latex(rf"\phantomsection{targets}"))


def _having(tree: Any, name: str) -> list[Any]:
    return [n for n in tree.findall(nodes.Element) if name in n["classes"]]


def _styled(name: str, *children: Any) -> Any:
    """Content for the environment sphinxclassNAME in ew_print.sty."""
    return nodes.container("", *children, classes=[name])


def _open_the_front_page(book: Any) -> None:
    """LaTeX's writer would drop its title. It becomes a chapter with no number."""
    front = book.next_node(nodes.section)
    title = front[0]
    front.insert(1, _heading("ewfrontpage", title.deepcopy()))
    sections = [node for node in front if isinstance(node, nodes.section)]
    for section in sections:
        title, *content = section.children
        target = nodes.target(ids=section["ids"])
        front.replace(section, [_heading("section*", title), target, *content])


def _heading(command: str, title: Any) -> Any:
    parts = latex(f"\\{command}{{"), *title.children, latex("}")
    return nodes.inline("", "", *parts)


def _number_as_on_the_site(page: Any, numbered_pages: Any) -> None:
    """A chapter with no number still appears in the contents."""
    depth = _CHAPTERS if page["docname"] in numbered_pages else _PARTS
    page.insert(0, latex(rf"\setcounter{{secnumdepth}}{{{depth}}}"))


def _unfold(cell: Any) -> None:
    """Put a cell's code and outputs in its place, without any folded plumbing."""
    tags = {name.removeprefix("tag_") for name in cell["classes"]}
    is_folded = bool(tags & {"hide-input", "hide-cell"})
    prints_code = not is_folded or bool(tags & {"solution", "parameters"})

    content = []
    for part in cell.children:
        if "cell_output" in part["classes"]:
            content += [_as_output(node) for node in part.children]
        elif prints_code:
            content += part.children
    cell.parent.replace(cell, content)

    lines = 0
    for node in content:
        for block in node.findall(nodes.literal_block):
            lines += len(block.astext().split("\n")) + _BLOCK_MARGIN
    if 0 < lines <= _SHORT_CELL:
        need(content[0], lines)


def _as_output(node: Any) -> Any:
    """Printed text gets a look that tells it from code."""
    if isinstance(node, nodes.literal_block):
        return _styled("printed", node)
    return node


def _tag(equation: Any, labels: Any) -> None:
    """Set a formula with the number that its notebook gives it."""
    formula, number = (part.astext().strip() for part in equation)
    tag = rf"\tag*{{{number}}}{_targets(equation, labels)}"
    source = rf"\begin{{equation*}}{formula}{tag}\end{{equation*}}"
    equation.parent.replace(equation, nodes.math_block("", source, nowrap=True))


def _targets(node: Any, labels: Any) -> str:
    """LaTeX's writer makes no target of a numbered paragraph or formula by itself."""
    targets = ""
    for name in node["ids"]:
        if name in labels:
            page, _anchor = labels[name]
            targets += rf"\label{{{page}:{name}}}"
    return targets


def _join_picture(caption: Any) -> None:
    """Keep a picture and its caption on one page."""
    picture = caption.previous_sibling()
    caption.parent.remove(picture)
    picture["align"] = "center"
    figure = _styled("picture", picture)
    caption.parent.replace(caption, figure)
    figure += caption


def _shrink_if_wide(code: Any) -> None:
    longest = max(len(line) for line in code.astext().split("\n"))
    if longest > _LONGEST_LINE:
        wide = _styled("wide")
        code.parent.replace(code, wide)
        wide += code
