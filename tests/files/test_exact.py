"""`--exact` guesses nothing, and the options that a run prints repeat its reading."""

import pytest

from tests.files.make_workbooks import workbook
from tests.files.read_helpers import OFFICES, TABLES, read, refusal
from tests.files.untidy_tables import untidy_table

FILES = sorted(path.name for path in TABLES.glob("*.*") if path.suffix != ".md")


def repeats(run, table, arguments=()):
    """Check that the printed options give the same result. False if the table does not rank."""
    first, _ = run(table, list(arguments))
    if first is None:
        return False
    options = first["reading"]["options"]
    again, err = run(table, [*options, "--strict"])
    assert again is not None, (options, err)
    assert (again["ranking"], again["features"]) == (first["ranking"], first["features"]), options
    return True


@pytest.mark.parametrize("name", FILES)
def test_the_printed_options_repeat_each_test_table(run, name):
    ways = [[], ["--missing", "worst"], ["--transpose"], ["--header", "no"], ["--totals", "keep"]]
    ranked = [repeats(run, name, arguments) for arguments in ways]
    is_meant_to_stop = name.startswith(("libreoffice", "three-bad", "units-in", "currencies-in"))
    assert any(ranked) or is_meant_to_stop


def test_the_printed_options_repeat_generated_tables(run):
    ranked = [repeats(run, *untidy_table(seed)) for seed in range(300)]
    assert sum(ranked) > 200


@pytest.mark.parametrize(
    ("table", "arguments"),
    [
        pytest.param('N,"a,b",[c],-d / A,1,5,2 / B,3,4,9', [], id="awkward names"),
        pytest.param("N,a,a,a (2) / A,1,5,2 / B,3,4,9", [], id="repeated names"),
        pytest.param("N,a / line 4,5 / B,7 / Total,12", [], id="a label like a place"),
        pytest.param("N,a / line 4,5 / B,7 / ,12", [], id="a place like a label"),
        pytest.param("N,a / A,5 / B,7 / A,9", ["--drop-rows", "line 2"], id="one of two alike"),
        pytest.param("a,b / kg,m / 41,5 / 36,4 / 59,8", ["--drop-rows", "2"], id="numbered rows"),
        pytest.param("N,a,b / A,41,5 / B,36,4", ["--drop", "N"], id="labels dropped"),
        pytest.param("N;a;b / A;1,5;2.5 / B;2,25;7.75", [], id="two decimal marks"),
        pytest.param("N,a,b / A,9 pcs,1 / B,7 pcs,5", ["--keep", "a"], id="unknown unit"),
        pytest.param(
            'N,a / A,"k,A" / B,x / C,4 / D,7',
            ["--na", "k,A", "--na", "x", "--missing", "drop"],
            id="two marks for a gap",
        ),
        pytest.param(
            workbook(**{"2": [["Read me"]], "1": [["N", "x"], ["A", 5], ["B", 7]]}),
            [],
            id="sheets named by numbers",
        ),
    ],
)
def test_the_printed_options_repeat_awkward_tables(run, table, arguments):
    assert repeats(run, table, arguments)


def wide_table(names, directions=None, above=False):
    """Columns named "note…" hold text."""
    lines = [["N", *names]]
    for i in range(4):
        cells = [
            "ok" if name.startswith("note") else f"{(i + 3) * (j + 7) ** 2 % 89 + 10}.5"
            for j, name in enumerate(names)
        ]
        lines.append([f"r{i}", *cells])
    if directions:
        lines.insert(0 if above else len(lines), ["Type", *directions])
    return " / ".join(map(",".join, lines))


MANY = [f"f{j}" for j in range(400)]


@pytest.mark.parametrize(
    "table",
    [
        pytest.param(wide_table(MANY), id="all features"),
        pytest.param(
            wide_table([f"{kind}{j}" for j in range(200) for kind in ("f", "note")]),
            id="text between",
        ),
        pytest.param(wide_table(MANY, ["min", "max"] * 200), id="directions below"),
        pytest.param(wide_table(MANY, ["min", "max"] * 200, above=True), id="directions above"),
        pytest.param(
            wide_table([f"f{j} ({way})" for j in range(200) for way in ("min", "max")]),
            id="directions in names",
        ),
    ],
)
def test_the_options_for_hundreds_of_columns_stay_short(run, table):
    result, err = run(table)
    assert len(" ".join(result["reading"]["options"])) < 100
    assert max(map(len, err.splitlines())) < 600
    assert repeats(run, table)


def test_a_span_takes_the_columns_of_numbers_and_can_be_edited():
    content = "N,a,Town,b,c,d\nA,5,Graz,1,7,2\nB,3,Linz,9,4,8"
    assert read(content, columns="a..c").columns.tolist() == ["a", "b", "c"]
    assert read(content, columns="d,a..c", drop="b", exact=True).columns.tolist() == ["d", "a", "c"]


def test_deleting_a_name_from_the_columns_drops_the_feature_even_if_it_is_a_cost():
    table = read(OFFICES, exact=True, columns="Size", cost="Rent")
    assert (table.columns.tolist(), table.attrs["cost"]) == (["Size"], [])


def test_every_line_is_a_row_and_every_column_a_feature():
    content = "ID,N,Year,x (min),y (max)\n1,A,2020,5,1\n2,B,2021,7,2\n3,Total,2022,12,3"
    table = read(content, exact=True, no_cost=True, strict=True)
    assert table.index.tolist() == ["A", "B", "Total"]
    assert table.columns.tolist() == ["ID", "Year", "x (min)", "y (max)"]
    assert read(content, exact=True).attrs["cost"] == []
    assert read(content, exact=True, directions=True).attrs["cost"] == ["x (min)"]


def test_the_first_line_is_the_header_even_if_it_holds_numbers():
    assert read("A,1,5\nB,2,7", exact=True).to_dict() == {"1": {"B": 2}, "5": {"B": 7}}
    assert read("A,1,5\nB,2,7", exact=True, header=False).index.tolist() == ["A", "B"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        pytest.param("Offices\n" + OFFICES, "Line 2 has more cells", id="title"),
        pytest.param(OFFICES + "Type,min,max", "holds 'min'", id="directions"),
        pytest.param(OFFICES + "Source: own work", "is empty", id="note"),
        pytest.param("N,Town,x\nA,Graz,5\nB,Linz,7", "--drop Town", id="text column"),
        pytest.param("N,x,Notes\nA,5,\nB,7,", "--drop Notes", id="empty column"),
    ],
)
def test_what_cannot_be_read_is_an_error(content, message):
    assert message in refusal(content, exact=True)
