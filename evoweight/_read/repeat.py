"""Spell a reading as the options that repeat it, with no guess about the table's shape."""

from typing import TypeAlias

from .._text.findings import as_arguments
from .._text.names import as_one_text
from .column_names import MOST_LISTED, shortened
from .reading import Reading

OptionValues: TypeAlias = dict[str, bool | int | str | tuple[str, ...]]

_DELIMITER_NAMES = {"\t": "tab", " ": "space"}


def as_command_words(reading: Reading) -> list[str]:
    """Give the arguments of `evoweight rank`. Those that a user is likely to edit come last."""
    # Hundreds of costs are too many to list, so the file is asked for them again.
    from_file = _asks_file_for_costs(reading)
    said: OptionValues = {
        "exact": True,
        **_how_it_is_written(reading),
        **_where_it_is(reading, from_file),
        **_rows(reading, from_file),
        **_columns(reading),
        **_costs(reading, from_file),
    }
    return [word for option, value in said.items() for word in as_arguments(option, value)]


def _asks_file_for_costs(reading: Reading) -> bool:
    is_long = len(shortened(reading.costs, reading.numeric_columns)) > MOST_LISTED
    return reading.costs_from_file and is_long


def _how_it_is_written(reading: Reading) -> OptionValues:
    origin = reading.origin
    said: OptionValues = {}
    if origin.encoding:
        said["encoding"] = origin.encoding
    if origin.delimiter:
        said["delimiter"] = _DELIMITER_NAMES.get(origin.delimiter, origin.delimiter)
    if reading.decimal:
        said["decimal"] = reading.decimal
    if reading.body.gap_marks:
        said["na"] = reading.body.gap_marks
    if reading.missing != "error":
        said["missing"] = reading.missing
    return said


def _where_it_is(reading: Reading, with_directions: bool) -> OptionValues:
    origin, header = reading.origin, reading.header
    said: OptionValues = {}
    if origin.sheet is not None and origin.has_other_sheets:
        said["sheet"] = origin.sheet

    cells = reading.cells
    line = reading.directions_line or reading.area.top
    directions_above = with_directions and line < reading.area.top
    if directions_above:  # the range must take them in; a transposed sheet's line is a column
        cells = cells._replace(left=line) if origin.transposed else cells._replace(top=line)
    if not reading.is_whole_sheet:  # else rows that are added later would be missed
        said["cells"] = str(cells)

    if origin.transposed:
        said["transpose"] = True
    if not header:
        said["header"] = False
    elif len(header) > 1:
        said["header"] = f"{header[0]}-{header[-1]}"
    elif directions_above and not origin.transposed:
        said["header"] = header[0]
    return said


def _rows(reading: Reading, with_directions: bool) -> OptionValues:
    names = reading.rows.names
    if reading.rows.directions and not with_directions:
        names += (reading.rows.directions,)
    return {"drop_rows": names} if names else {}


def _columns(reading: Reading) -> OptionValues:
    names = [feature.name for feature in reading.features]
    said: OptionValues = {}
    if reading.labels:
        said["label"] = as_one_text([label.name for label in reading.labels])
    else:  # a column of text would become the label unless it is dropped
        unused = tuple(name for name in reading.text_columns if name not in names)
        if unused:
            said["drop"] = unused
    said["columns"] = shortened(names, reading.numeric_columns)
    return said


def _costs(reading: Reading, from_file: bool) -> OptionValues:
    if from_file:
        return {"directions": "yes"}
    costs = list(dict.fromkeys([*reading.named_costs, *reading.costs]))  # a report uses the first
    if costs:
        return {"cost": shortened(costs, reading.numeric_columns)}
    return {"no_cost": True}
