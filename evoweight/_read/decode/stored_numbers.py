"""Turn a stored number into a cell. A workbook stores dates and times as numbers of days."""

from datetime import datetime, time

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from .grid import Cell, FormattedNumber
from .number_formats import Meaning, NumberFormat

SECONDS_PER_DAY = 86_400
_SECOND_DECIMALS = 3  # spreadsheets keep milliseconds; further digits are rounding error
# A time format hides whole days. Up to a year of them is a long time, and more must be a date.
_MOST_DAYS_OF_A_TIME = 366

# The formats that XLSX and XLS may use by number, without defining them (ECMA-376, 18.8.30).
# openpyxl lacks those for East Asia and Thailand, so each gets a code that means the same.
BUILT_IN_FORMATS: dict[int, str] = {
    **BUILTIN_FORMATS,
    **dict.fromkeys([*range(27, 32), 34, 35, 36, *range(50, 59), *range(71, 75), 77, 81], "y-m-d"),
    **dict.fromkeys([32, 33, 75, 76, 78, 80], "h:mm:ss"),
    67: "0%",
    68: "0.00%",
    79: "[h]:mm:ss",
    # Accounting with cents. openpyxl's entry lacks its semicolons.
    44: r'_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)',
}


def number_cell(value: float, number_format: NumberFormat, from_1904: bool = False) -> Cell:
    """The cell that a number stands for. Some workbooks count days `from_1904`, and not 1900."""
    meaning = number_format.meaning
    if number_format.unit:
        return FormattedNumber(value, number_format.unit, number_format.code)
    if meaning is Meaning.NUMBER:
        return value
    if meaning is Meaning.DURATION:
        return round(float(value) * SECONDS_PER_DAY, _SECOND_DECIMALS)

    is_long_time = meaning is Meaning.TIME and abs(value) < _MOST_DAYS_OF_A_TIME
    if is_long_time or 0 <= value < 1:
        return time_text(value * SECONDS_PER_DAY)
    try:
        return date_text(from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH))
    except (OverflowError, ValueError):  # no calendar reaches that far
        return "#VALUE!"


def time_text(seconds: float) -> str:
    """Such as 08:30:00. The hours run on past 24."""
    sign = "-" if seconds < 0 else ""
    whole_seconds, milliseconds = divmod(round(abs(seconds) * 1000), 1000)
    minutes, second = divmod(whole_seconds, 60)
    hours, minute = divmod(minutes, 60)
    fraction = f".{milliseconds * 1000:06}" if milliseconds else ""  # as Python writes a time
    return f"{sign}{hours:02}:{minute:02}:{second:02}{fraction}"


def date_text(moment: datetime) -> str:
    """Such as 2024-01-31, followed by the time unless that is midnight."""
    if moment.time() == time():
        return str(moment.date())
    return str(moment)
