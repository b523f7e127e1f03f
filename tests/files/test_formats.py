"""From the bytes of an XLSX, XLS or ODS workbook to its cells."""

import datetime
import pickle
import re
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from evoweight._read.decode import limits
from evoweight._read.decode.grid import UNSAVED, MergedRange
from evoweight._read.decode.number_formats import Meaning, parse_format
from evoweight._read.decode.spreadsheet import list_sheets
from tests.files.make_workbooks import ods, saved, unzipped, workbook, xls, xlsx, zipped

TABLES = Path(__file__).parent / "tables"
ROWS = [["Name", "Rent", "Size"], ["Büro", 1200, 30.5], ["Loft", 950, 42], ["Hall", 2000, 100]]
SHEET = "xl/worksheets/sheet1.xml"


def grid(content):
    return list_sheets(content)[0].read()


def cells(content):
    return [row for _, row in grid(content).rows]


def unit_of(cell):
    return getattr(cell, "unit", "")


def xlsx_with(more):
    """ROWS, and then `more`, which is XML for further rows."""
    parts = unzipped(xlsx(ROWS))
    parts[SHEET] = parts[SHEET].replace("</sheetData>", f"{more}</sheetData>")
    return zipped(parts)


def ods_rows(cell="", rows=1, columns=1):
    """XML for a block of equal cells, each with the attributes in `cell`."""
    element = f'<table:table-cell table:number-columns-repeated="{columns}" {cell}/>'
    return f'<table:table-row table:number-rows-repeated="{rows}">{element}</table:table-row>'


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_rows_keep_their_numbers_and_lose_their_padding(write):
    content = write([[" Offices ", "", ""], [], ["", "Rent", 30.5]])
    assert grid(content).rows == [(1, ["Offices"]), (3, ["", "Rent", 30.5])]


# Number formats


@pytest.mark.parametrize(
    ("code", "unit"),
    [
        ("General", ""),
        ("#,##0.00", ""),
        ("[Blue]0.0;[Red]-0.0", ""),
        ('+0;-0;"-"', ""),
        (r'_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)', ""),
        ("0.00E+00", ""),
        ("# ?/8", ""),
        ("000-0000", ""),
        ("@", ""),
        ('"Yes";;"No"', ""),
        ('0.0"*"', ""),
        ('0.0 "(1)"', ""),
        ('0.0 "[c]"', ""),
        ('0.0 "e"', ""),
        ('0"nd"', ""),
        ('0.0,,"M"', ""),
        ('0 "GB"', "GB"),
        (r"0.00\ \G\B;[Red]-0.00\ \G\B", "GB"),
        ('[>=1000]0.0,"TB";0"GB"', "GB"),
        ('General" kg"', "kg"),
        ('"ca. "0" m²"', "m²"),
        ('0.0 "h"', "h"),
        ('0"; each"', "; each"),
        ("[$€-407]#,##0", "€"),
        ("#,##0.00 [$€-40C];[Red]-#,##0.00 [$€-40C]", "€"),
        (r'_-* #,##0\ "€"_-;\-* #,##0\ "€"_-;_-* "-"\ "€"_-;_-@_-', "€"),
        ('#,##0",- €"', "€"),
        ("[$-407]#,##0 €", "€"),
        ('"€"0" / month"', "€/month"),
        ('0" €/month"', "€/month"),
        ("[$￥-411]#,##0", "¥"),
        ("#,##0 USD", "USD"),
        ('"$"0.0,"k"', "$"),
        ('"US$"0,"k"', "US$"),
        ('0.0,," M€"', "€"),
        ('0 "Approx."', ""),
        ('0.0 "p"', "p"),
        ('0.0 "kg p"', "kg"),
        ('"$"0.0"k"', "$ k"),
        ("0%", "%"),
        ("▲0.0 %;▼0.0 %", "%"),
        ('0.0"%"', "percent"),
    ],
)
def test_the_unit_of_a_format(code, unit):
    assert parse_format(code) == (code, Meaning.NUMBER, unit)


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("value", "code", "cell"),
    [
        (1.25, "[h]:mm", 108_000),
        (25 / 1440, "[mm]:ss", 1500),
        (-0.25, "[h]:mm", -21_600),
        (0.3125, "h:mm", "07:30:00"),
        (0.75, "h:mm AM/PM", "18:00:00"),
        (1.25, "h:mm", "30:00:00"),
        (1, "hh:mm:ss", "24:00:00"),
        (62.5 / 86_400, "mm:ss.0", "00:01:02.500000"),
        (45_322.5, "h:mm", "2024-01-31 12:00:00"),
        (45_322, "dd.mm.yyyy", "2024-01-31"),
        (45_322, "mmm", "2024-01-31"),
        (1e12, "yyyy", "#VALUE!"),
        (45_322, '[=0]"";dd.mm.yyyy', "2024-01-31"),
        (45_322, "[=0];[<0];dd.mm.yyyy", "2024-01-31"),
        (1.25, '[=0]"-";[h]:mm', 108_000),
        (0.3125, '[Red][=0]"none";h:mm', "07:30:00"),
        (3, '[=0]"-";0 USD', 3),
        (3, "0 USD;-0 USD;- USD", 3),
    ],
)
def test_dates_times_and_durations(write, value, code, cell):
    assert cells(write([[(value, code)]])) == [[cell]]


def with_built_in_xlsx(value, number):
    parts = unzipped(xlsx([[(value, "0.00")]]))
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace('numFmtId="2"', f'numFmtId="{number}"')
    return zipped(parts)


def with_built_in_xls(value, number):
    """A style is a record of 20 bytes: its font, its format, and more."""
    style = re.compile(rb"(?<=\xe0\x00\x14\x00..)\x02\x00", re.DOTALL)
    return style.sub(lambda _: number.to_bytes(2, "little"), xls([[(value, "0.00")]]))


@pytest.mark.parametrize("write", [with_built_in_xlsx, with_built_in_xls])
@pytest.mark.parametrize(
    ("numbers", "cell", "unit"),
    [
        pytest.param(
            [27, 31, 36, 50, 58, 71, 72, 73, 74, 77, 81], "1900-01-01 06:00:00", "", id="dates"
        ),
        pytest.param([32, 33, 75, 76, 78, 80], "30:00:00", "", id="times"),
        pytest.param([46, 79], 108_000, "", id="durations"),
        pytest.param([9, 67, 68], 1.25, "%", id="percentages"),
        pytest.param([59, 60, 61, 62, 69, 70], 1.25, "", id="plain numbers"),
    ],
)
def test_the_formats_that_are_built_in(write, numbers, cell, unit):
    for number in numbers:
        [[found]] = cells(write(1.25, number))
        assert (found, unit_of(found)) == (cell, unit), number


def test_days_may_count_from_1904():
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active["A1"] = datetime.date(2024, 1, 31)
    assert cells(saved(book)) == [["2024-01-31"]]


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_number_keeps_its_stored_value_and_its_format(write):
    (row,) = cells(write([[(2, '0 "TB"'), (0.875, "0.0%"), (3, "0.00")]]))
    assert row == [2, 0.875, 3]
    assert [unit_of(cell) for cell in row] == ["TB", "%", ""]
    assert pickle.loads(pickle.dumps(row[1])).number_format == "0.0%"


ODS_STYLES = """
    <number:currency-style style:name="gain">
        <number:number number:decimal-places="2" number:grouping="true"/>
        <number:text> </number:text><number:currency-symbol>€</number:currency-symbol>
    </number:currency-style>
    <number:currency-style style:name="money">
        <number:text>-</number:text><number:number number:decimal-places="0"/>
        <style:map style:condition="value()&gt;=0" style:apply-style-name="gain"/>
    </number:currency-style>
    <number:percentage-style style:name="share">
        <number:number number:decimal-places="1"/><number:text>%</number:text>
    </number:percentage-style>
    <number:time-style style:name="clock"><number:hours/></number:time-style>
    <number:time-style style:name="hours" number:truncate-on-overflow="false"/>
    <style:style style:name="Money" style:data-style-name="money"/>
    <style:style style:name="Bold money" style:parent-style-name="Money"/>
    <style:style style:name="Share" style:data-style-name="share"/>
    <style:style style:name="Clock" style:data-style-name="clock"/>
    <style:style style:name="Hours" style:data-style-name="hours"/>
    <style:style style:name="Loop" style:parent-style-name="Loop"/>
"""


@pytest.mark.parametrize(
    ("attributes", "unit", "code"),
    [
        pytest.param('table:style-name="Money"', "€", '#,##0.00" ""€";"-"0', id="two sections"),
        pytest.param('table:style-name="Bold money"', "€", '#,##0.00" ""€";"-"0', id="inherited"),
        pytest.param('table:style-name="Share"', "%", "0.0%", id="percent"),
        pytest.param('office:value-type="percentage"', "%", "0.00%", id="percent with no style"),
        pytest.param('office:currency="CHF"', "CHF", "#,##0.00 [$CHF]", id="money with no style"),
    ],
)
def test_an_ods_format_is_given_in_the_notation_of_excel(attributes, unit, code):
    content = ods([], ods_rows(f'office:value="0.5" {attributes}'), ODS_STYLES)
    [[cell]] = cells(content)
    assert (cell, cell.unit, cell.number_format) == (0.5, unit, code)


def ods_cell_with_cases(value, conditions, kind="number", content=""):
    """A cell whose data style holds `content`, and shows kilograms under each condition."""
    cases = "".join(
        f'<style:map style:condition="{escape(condition)}" style:apply-style-name="kg"/>'
        for condition in conditions
    )
    styles = f"""
        <number:number-style style:name="kg">
            <number:number number:decimal-places="0"/><number:text>kg</number:text>
        </number:number-style>
        <number:{kind}-style style:name="main">{content}{cases}</number:{kind}-style>
        <style:style style:name="Main" style:data-style-name="main"/>
    """
    [[cell]] = cells(ods([], ods_rows(f'office:value="{value}" table:style-name="Main"'), styles))
    return cell


@pytest.mark.parametrize(
    ("conditions", "code"),
    [
        pytest.param(["value()!=0"], '[<>0]0"kg";@', id="not equal"),
        pytest.param(["value() >= 5"], '[>=5]0"kg";@', id="with spaces"),
        pytest.param(["value()<=1.7976931348623157E+308"], '0"kg";@', id="any number"),
        pytest.param(["value()>0", "value()<0", "value()=0"], '0"kg";0"kg";0"kg";@', id="implied"),
        pytest.param(
            ["value()>9", "value()<0", "value()>=0"],
            '[>9]0"kg";[<0]0"kg";0"kg";@',
            id="one more than Excel allows",
        ),
    ],
)
def test_an_ods_condition_is_given_in_the_notation_of_excel(conditions, code):
    cell = ods_cell_with_cases(5, conditions, "text", "<number:text-content/>")
    assert cell.number_format == code


@pytest.mark.parametrize(
    ("content", "section"),
    [
        pytest.param(
            '<number:number number:decimal-places="0" number:min-integer-digits="0"/>',
            "#",
            id="no zero",
        ),
        pytest.param(
            '<number:number number:decimal-places="0" number:min-integer-digits="3"/>',
            "000",
            id="leading zeros",
        ),
        pytest.param(
            '<number:number number:grouping="true" number:min-integer-digits="0"/>',
            "#,###",
            id="grouped",
        ),
        pytest.param("<number:fill-character> </number:fill-character>", "* ", id="filled"),
        pytest.param('<style:text-properties style:color="#ff0000"/>', "[Red]", id="red"),
    ],
)
def test_an_ods_section_keeps_its_look(content, section):
    cell = ods_cell_with_cases(5, ["value()>=0"], content=content)
    assert cell.number_format == f'0"kg";{section}'


@pytest.mark.parametrize(
    ("kind", "cell"), [("date", "1900-01-01 06:00:00"), ("time", "30:00:00")], ids=["date", "time"]
)
def test_an_ods_number_follows_a_style_of_dates_or_times(kind, cell):
    styles = f"""
        <number:number-style style:name="blank"><number:text/></number:number-style>
        <number:{kind}-style style:name="main">
            <style:map style:condition="value()=0" style:apply-style-name="blank"/>
        </number:{kind}-style>
        <style:style style:name="Main" style:data-style-name="main"/>
    """
    row = ods_rows('office:value="1.25" table:style-name="Main"')
    assert cells(ods([], row, styles)) == [[cell]]


@pytest.mark.parametrize(
    ("stored", "shown", "text"),
    [
        pytest.param(" Alder ", "", "Alder", id="only in the attribute"),
        pytest.param("Alder", "<text:p>Mr Alder</text:p>", "Alder", id="shown otherwise"),
        pytest.param("", "<text:p>#DIV/0!</text:p>", "#DIV/0!", id="an error"),
    ],
)
def test_an_ods_cell_may_hold_its_text_in_an_attribute(stored, shown, text):
    settings = f'office:value-type="string" office:string-value="{stored}"'
    cell = f"<table:table-cell {settings}>{shown}</table:table-cell>"
    assert cells(ods([], f"<table:table-row>{cell}</table:table-row>")) == [[text]]


@pytest.mark.parametrize(
    ("style", "value", "cell"),
    [
        ("Hours", "PT05H00M00S", 18_000),
        ("Hours", "-PT05H00M00S", -18_000),
        ("Clock", "PT05H00M00S", "05:00:00"),
        ("Clock", "PT30H00M00S", "30:00:00"),
        ("Loop", "PT05H00M00S", "05:00:00"),
        ("Loop", "P1DT06H", 108_000),
    ],
)
def test_an_ods_time_follows_its_style_in_the_shared_styles(style, value, cell):
    row = ods_rows(f'office:time-value="{value}" table:style-name="{style}"')
    assert cells(ods([], row, ODS_STYLES)) == [[cell]]


@pytest.mark.parametrize(
    ("ending", "yes", "no"), [("xls", "True", "False"), ("ods", 1, 0)], ids=["xls", "ods"]
)
def test_what_libreoffice_writes(ending, yes, no):
    old, data = list_sheets((TABLES / f"libreoffice.{ending}").read_bytes())
    assert [(old.name, old.visible), (data.name, data.visible)] == [("Old", False), ("Data", True)]
    sheet = data.read()
    assert sheet.rows[1:3] == [
        (2, ["Aa  b", 900, 0.25, 25 * 60, yes, "2024-01-02", "#DIV/0!", "09:30:00"]),
        (3, ["Bb\nc", 700, 0.5, 30 * 3600, no, "2024-01-03", 3, "10:00:00"]),
    ]
    assert unit_of(sheet.rows[1][1][2]) == "%"
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({3}, {3})


# Merged and hidden cells


def merged_xlsx():
    book = openpyxl.Workbook()
    book.active["B2"] = "Price"
    book.active.merge_cells("B2:D3")
    return saved(book)


def merged_xls():
    book = xlwt.Workbook()
    book.add_sheet("Data").write_merge(1, 2, 1, 3, "Price")
    return saved(book)


def merged_ods():
    spans = 'table:number-columns-spanned="3" table:number-rows-spanned="2"'
    cell = f"<table:table-cell {spans}><text:p>Price</text:p></table:table-cell>"
    return ods([[]], f"<table:table-row><table:table-cell/>{cell}</table:table-row>")


@pytest.mark.parametrize("write", [merged_xlsx, merged_xls, merged_ods])
def test_merged_ranges(write):
    sheet = grid(write())
    assert sheet.rows == [(2, ["", "Price"])]
    assert sheet.merged == [MergedRange(left=2, top=2, right=4, bottom=3)]


def test_hidden_rows_columns_and_sheets_in_xlsx():
    book = openpyxl.Workbook()
    book.active["A1"] = '<row r="1" hidden="1">'
    book.active.row_dimensions[3].hidden = True
    book.active.column_dimensions.group("B", "D", hidden=True)
    book.create_sheet("Secret").sheet_state = "hidden"
    first, second = list_sheets(saved(book))
    assert (first.visible, second.visible) == (True, False)
    assert (first.read().hidden_rows, first.read().hidden_columns) == ({3}, {2, 3, 4})


# The corners of XLSX


@pytest.mark.parametrize("place", ["shared", "inline"])
@pytest.mark.parametrize(
    ("stored", "text"),
    [
        ("<t>tile_x005F_x1200_y0800</t>", "tile_x1200_y0800"),
        ("<t>Panel_1200x005F_a</t>", "Panel_1200x005F_a"),
        ("<t>a_x000D_\nb</t>", "a\nb"),
        ("<t>_xD83D__xDE00_</t>", "😀"),
        ("<r><t>m</t></r><r><rPr><b/></rPr><t>2</t></r>", "m2"),
        ("<t>東京</t><rPh><t>トウキョウ</t></rPh>", "東京"),
    ],
    ids=["escaped escape", "no escape", "line break", "emoji", "two fonts", "pronunciation"],
)
def test_text_is_read_as_it_was_typed(stored, text, place):
    cell = '<c t="s"><v>0</v></c>'
    if place == "inline":
        cell = f'<c t="inlineStr"><is>{stored}</is></c>'
    parts = unzipped(xlsx_with(f"<row>{cell}</row>"))
    parts["xl/sharedStrings.xml"] = f"<sst><si>{stored}</si></sst>"
    assert grid(zipped(parts)).rows[-1] == (5, [text])


@pytest.mark.parametrize(
    ("formulas", "values"),
    [
        pytest.param("<c><f>1+1</f><v>2</v></c>", [2], id="saved"),
        pytest.param("<c><f>1+1</f><v/></c>", [UNSAVED], id="no value"),
        pytest.param("<c><f>1+1</f><v>0</v></c>" * 2, [UNSAVED, UNSAVED], id="placeholders"),
        pytest.param("<c><f>0</f><v>0</v></c><c><f>2</f><v>2</v></c>", [0, 2], id="a true zero"),
        pytest.param('<c t="str"><f>""</f><v/></c><c><v>0</v></c>', ["", 0], id="empty text"),
        pytest.param('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', ["#DIV/0!"], id="error"),
    ],
)
def test_a_formula_counts_as_its_saved_value(formulas, values):
    assert cells(xlsx_with(f"<row>{formulas}</row>"))[-1] == values


def test_a_zero_is_no_placeholder_unless_the_workbook_asks_for_a_calculation():
    parts = unzipped(xlsx_with("<row><c><f>1-1</f><v>0</v></c></row>"))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")
    assert cells(zipped(parts))[-1] == [0]


def test_the_strict_edition():
    assert cells((TABLES / "strict.xlsx").read_bytes())[:2] == [
        ["Name", "Rent", "Size"],
        ["Aa", 900, 40],
    ]
    dates = '<row><c t="d"><v>2024-01-31T00:00:00</v></c><c t="d"><v>PT1H30M</v></c></row>'
    assert cells(xlsx_with(dates))[-1] == ["2024-01-31", 5400]


def test_a_long_id_keeps_every_digit():
    assert cells(xlsx_with("<row><c><v>12345678901234567</v></c></row>"))[-1] == [12345678901234567]


def test_a_sheet_with_only_a_chart_is_not_listed():
    book = openpyxl.Workbook()
    book.create_chartsheet("Chart", 0).add_chart(openpyxl.chart.BarChart())
    assert [sheet.name for sheet in list_sheets(saved(book))] == ["Sheet"]


# Damage and limits


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_damaged_workbook_is_named_as_such(write):
    with pytest.raises(ValueError, match="not a readable"):
        list_sheets(write(ROWS)[:200])


def test_a_sheet_is_not_touched_until_it_is_read():
    parts = unzipped(workbook(Broken=ROWS, Data=ROWS))
    parts[SHEET] = parts[SHEET][:-50]
    broken, data = list_sheets(zipped(parts))
    assert [row for _, row in data.read().rows] == ROWS
    with pytest.raises(ValueError, match="not a readable"):
        broken.read()


def test_the_unpacked_size_counts(monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 1_000_000)
    content = zipped(unzipped(xlsx(ROWS)) | {"padding.xml": " " * 2_000_000})
    assert len(content) < 100_000
    with pytest.raises(ValueError, match="Unpacked, the workbook is larger"):
        list_sheets(content)


def in_last_column(lines, value="<v>7</v>"):
    return xlsx_with("".join(f'<row r="{i}"><c r="XFD{i}">{value}</c></row>' for i in lines))


def far_xls(lines):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for i in range(lines):
        sheet.write(i, 255, 7)
    return saved(book)


def test_empty_cells_take_no_room_however_far_they_reach():
    assert cells(in_last_column(range(5, 20_000), value="")) == ROWS
    assert cells(ods(ROWS, ods_rows(rows=1_048_000, columns=16_384))) == ROWS


SEVEN = 'office:value="7"'


def test_repeats_in_ods():
    assert cells(ods([], ods_rows(SEVEN, rows=3, columns=2))) == [[7, 7]] * 3


HUGE = {
    "ods, all cells": lambda: ods(ROWS, ods_rows(SEVEN, 1_048_000, 16_384)),
    "ods, one column": lambda: ods(ROWS, ods_rows(SEVEN, rows=990_000)),
    "ods, endless column": lambda: ods(ROWS, ods_rows(SEVEN, rows=10**12)),
    "ods, endless row": lambda: ods(ROWS, ods_rows(SEVEN, columns=10**12)),
    "ods, one wide row": lambda: ods(ROWS, ods_rows(SEVEN, 3000) + ods_rows(SEVEN, 1, 16_384)),
    "xlsx, last column": lambda: in_last_column(range(5, 3000)),
    "xlsx, endless column": lambda: in_last_column([10**12]),
    "xls, last column": lambda: far_xls(20_000),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("kind", HUGE)
def test_a_small_workbook_that_claims_a_huge_sheet_is_refused_under_a_cap_on_memory(kind):
    code = (
        "import resource, pandas; from evoweight._cli.main import main;"
        "resource.setrlimit(resource.RLIMIT_DATA, (500_000_000, 500_000_000));"
        "raise SystemExit(main(['rank', '-']))"
    )
    result = subprocess.run([sys.executable, "-c", code], input=HUGE[kind](), capture_output=True)
    assert result.returncode == 2
    assert b"the limit" in result.stderr
