"""The styles of an ODS workbook: which sheets they hide, and their number formats.

A cell's style names a data style, or inherits one. A data style is a list of XML elements, which
this file rewrites in Excel's notation.
"""

from xml.etree.ElementTree import Element

from .number_formats import NumberFormat, parse_format
from .xml_parts import attributes, local_name

_DATA_KINDS = ("number", "currency", "percentage", "date", "time", "text")
_DATA_STYLES = [f"{kind}-style" for kind in _DATA_KINDS]
STYLE_TAGS = ("style", *_DATA_STYLES)

# The conditions that Excel's notation implies by the order of its sections.
_IMPLIED_CONDITIONS = ([">=0"], [">0", "<0"], [">0", "<0", "=0"])
_ANY_NUMBER = "<=1.7976931348623157E+308"  # LibreOffice's condition for whatever is not text
_MOST_CONDITIONS = 2  # Excel allows no more, and its third section is for all other numbers
_MOST_DIGITS = 30  # Excel's limit for the decimals of a format
_RED = "#ff0000"  # no other colour is kept; this one may be all that marks a negative number


class Styles:
    def __init__(self) -> None:
        self.hidden_sheets: set[str] = set()  # the names of the styles that hide a sheet
        # All of these are keyed by a style's name. A data style makes one section of a format,
        # and its cases name the data styles that apply instead under some condition.
        self._cell_styles: dict[str, dict[str, str]] = {}
        self._sections: dict[str, str] = {}
        self._cases: dict[str, list[dict[str, str]]] = {}
        self._formats: dict[str, NumberFormat | None] = {}

    def add(self, style: Element) -> None:
        """Take note of an element that has one of the `STYLE_TAGS`."""
        settings = attributes(style)
        name = settings.get("name", "")
        if local_name(style.tag) in _DATA_STYLES:
            self._sections[name] = _section(style)
            self._cases[name] = [attributes(case) for case in style.iterfind("{*}map")]
        elif settings.get("family", "table-cell") == "table-cell":
            self._cell_styles[name] = settings
        for properties in style.iterfind("{*}table-properties"):
            if attributes(properties).get("display") == "false":
                self.hidden_sheets.add(name)

    def number_format(self, cell_style: str) -> NumberFormat | None:
        """The format of the cells in some style, or None if the workbook gives none."""
        if cell_style not in self._formats:
            data_style = self._data_style(cell_style)
            is_defined = data_style in self._sections
            self._formats[cell_style] = parse_format(self._code(data_style)) if is_defined else None
        return self._formats[cell_style]

    def _data_style(self, cell_style: str) -> str:
        seen = set()  # in a damaged file, a style may descend from itself
        while cell_style in self._cell_styles and cell_style not in seen:
            seen.add(cell_style)
            settings = self._cell_styles[cell_style]
            if "data-style-name" in settings:
                return settings["data-style-name"]
            cell_style = settings.get("parent-style-name", "")
        return ""

    def _code(self, data_style: str) -> str:
        """The special cases come first. The data style itself is for all other numbers."""
        cases = self._cases[data_style][: _MOST_CONDITIONS + 1]
        conditions = [_condition(case) for case in cases]
        sections = []
        for position, (case, condition) in enumerate(zip(cases, conditions, strict=True)):
            section = self._sections.get(case.get("apply-style-name", ""), "General")
            is_implied = conditions in _IMPLIED_CONDITIONS or condition == _ANY_NUMBER
            is_written = position < _MOST_CONDITIONS and not is_implied
            sections.append(f"[{condition}]{section}" if is_written else section)
        return ";".join([*sections, self._sections[data_style]])


def _condition(case: dict[str, str]) -> str:
    """ODF's value()!=0 is Excel's <>0."""
    return case.get("condition", "").replace(" ", "").removeprefix("value()").replace("!=", "<>")


def _section(data_style: Element) -> str:
    kind = local_name(data_style.tag)
    if kind == "date-style":
        return "yyyy-mm-dd"
    if kind == "time-style":
        wraps_around = attributes(data_style).get("truncate-on-overflow") != "false"
        return "h:mm:ss" if wraps_around else "[h]:mm:ss"

    pieces = []
    for element in data_style:
        name = local_name(element.tag)
        text = element.text or ""
        if name == "number":
            pieces.append(_digits(attributes(element)))
        elif name == "scientific-number":
            pieces.append("0.00E+00")
        elif name == "fraction":
            pieces.append("# ??/??")
        elif name == "fill-character" and text:
            pieces.append(f"*{text[0]}")
        elif name == "text-properties" and attributes(element).get("color") == _RED:
            pieces.append("[Red]")
        elif name == "text-content":
            pieces.append("@")
        elif name == "text" and kind == "percentage-style":
            pieces.append("%".join(map(_quoted, text.split("%"))))
        elif name in ("text", "currency-symbol"):
            pieces.append(_quoted(text))
    return "".join(pieces)


def _digits(number: dict[str, str]) -> str:
    """Such as #,##0.00"""
    is_grouped = number.get("grouping") == "true"
    # Excel writes a comma for each factor of 1000 by which the shown number is divided.
    thousands = number.get("display-factor", "1").count("000")
    has_settings = "decimal-places" in number or is_grouped or thousands > 0
    if not has_settings:
        return "General"
    places = min(int(number.get("decimal-places", 0)), _MOST_DIGITS)
    fixed_places = min(int(number.get("min-decimal-places", places)), places)

    code = "0" * min(int(number.get("min-integer-digits", 1)), _MOST_DIGITS) or "#"
    if is_grouped:
        code = code.rjust(4, "#")  # the comma needs a digit before it, and three after it
        code = f"{code[:-3]},{code[-3:]}"
    if places:
        code += "." + "0" * fixed_places + "#" * (places - fixed_places)
    return code + "," * thousands


def _quoted(text: str) -> str:
    """A quotation mark cannot stand between quotation marks, so it gets a backslash."""
    pieces = [f'"{piece}"' if piece else "" for piece in text.split('"')]
    return '\\"'.join(pieces)
