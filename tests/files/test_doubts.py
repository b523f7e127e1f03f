"""Tables that go wrong as real ones do: each is read rightly, or draws advice that works."""

import io
import re

import pytest

import evoweight as ew
from tests.files.read_helpers import TABLES, read, said

A = [0.8759, 0.7783, 0.7636, 0.6662]  # the scores of clean.csv with the price as a cost
B = [0.8860, 0.8777, 0.7057, 0.5463]  # and with no cost
ROWS = "Al,410,52,7 / Bi,365,47,4 / Ce,590,81,6 / Do,480,66,9"
CLEAN = f"N,a,b,c / {ROWS}"


def scores(result):
    return [round(row["score"], 4) for row in result["ranking"]]


def messages(err):
    """The warnings and the error on standard error, without the account of what was read."""
    lines = err.splitlines()
    return " ".join(line for line in lines if line.startswith(("Warning:", "evoweight:")))


def advice(message, flags):
    """What a user would copy from the message: the first advice with each of these flags."""
    found = []
    for flag in flags.split():
        spellings = rf'{flag} "[^"]*"|{flag} \S+?|"{flag}=[^"]*"'
        found.append(re.search(rf"pass ({spellings})\.( |$)", message)[1])
    return " ".join(found)


@pytest.mark.parametrize(
    ("table", "options", "expected"),
    [
        pytest.param("clean.csv", "--cost Price", A, id="clean"),
        pytest.param("total-row-other-language.csv", "--cost 价格", A, id="total in Chinese"),
        pytest.param("aggregate-first.csv", "--no-cost", B, id="total on top"),
        pytest.param(
            "parameter-rows.csv", "--cost Price --drop-rows w,p,q", A, id="parameters dropped"
        ),
        pytest.param(
            "rank-column-flips-winner.csv",
            "--no-cost",
            [1, 0.9311, 0.9127, 0.8254],
            id="places before labels",
        ),
        pytest.param(
            "rank-and-score-columns.csv",
            "--cost Price --columns Price,Size,Comfort",
            A,
            id="chosen columns",
        ),
        pytest.param("dash-only-columns.csv", "--no-cost", B, id="columns of dashes"),
        pytest.param("preamble.csv", "--no-cost", [0.9537, 0.7756, 0.5874], id="preamble"),
        pytest.param("stacked-blocks.xlsx", "--no-cost", B, id="stacked blocks"),
        pytest.param(
            "transposed-units-directions.xlsx", "--transpose", A, id="transposed with units"
        ),
        pytest.param("direction-in-header.csv", "", A, id="directions in the header"),
        pytest.param("missing-two-dots.csv", "--no-cost --missing drop", B, id="two dots"),
        pytest.param("missing-colon.csv", "--no-cost --missing drop", B, id="colon"),
        pytest.param(
            f"{CLEAN} / El,1,…,... / Fi,: c,1,1", "--no-cost --missing drop", B, id="other gaps"
        ),
        pytest.param(
            f"{CLEAN} / El,-99.0,5,6 / Fi,5,k.D.,6",
            "--no-cost --missing drop --na -99 --na k.D.",
            B,
            id="own gaps",
        ),
        pytest.param(
            f"N,a,b,c / El,brak,brak,brak / {ROWS}",
            "--no-cost --missing drop --na brak",
            B,
            id="own gaps in the first row",
        ),
        pytest.param("flagged-values.tsv", "--no-cost", B, id="statistical flags"),
        pytest.param("quoted-address.csv", "--no-cost", B, id="quoted address"),
        pytest.param("encoding-gbk.csv", "--cost 价格", A, id="GBK"),
        pytest.param(f"N,a,b,c / ,元,m²,- / {ROWS}", "--cost a", A, id="units row"),
        pytest.param(f"{CLEAN} / 合计,1845,246,", "--cost a", A, id="total with a gap"),
        pytest.param(
            f"{CLEAN} / El,333,21,3 / 合计,2178,267,29",
            "--cost a --drop-rows El",
            A,
            id="total of a dropped row",
        ),
        pytest.param(
            CLEAN.replace("Ce", "Север,775,99,11 / Ce") + " / Юг,1070,147,15 / Всего,1845,246,26",
            "--cost a",
            A,
            id="subtotals below",
        ),
        pytest.param(
            "N,a,b,c / Dunia,1845,246,26 / Utara,775,99,11 / "
            + ROWS.replace("Ce", "Selatan,1070,147,15 / Ce"),
            "--cost a",
            A,
            id="subtotals above",
        ),
        pytest.param(
            f'x / y,1,2,3 / {CLEAN} / z,"never closed',
            "--cost a --cells A3:D7",
            A,
            id="bad quoting past the range",
        ),
        pytest.param(
            "1,N,a,b,c,2 / " + " / ".join(f"7,{row},8,9" for row in ROWS.split(" / ")),
            "--cost a --cells b1:e",
            A,
            id="open range",
        ),
        pytest.param(
            "t,1 / ,N,Al,Bi,Ce,Do,X / 1,a,410,365,590,480,1 / 2,b,52,47,81,66 / 3,c,7,4,6,9 / ,d,1",
            "--cost a --cells B2:F5 --transpose --drop-rows Al,Bi,Ce",
            [1],
            id="range of a transposed table",
        ),
    ],
)
def test_read_rightly_and_with_no_doubt(run, table, options, expected):
    result, err = run(table, f"{options} --strict")
    assert "Warning" not in err
    assert scores(result) == expected


@pytest.mark.parametrize(
    ("table", "options", "named", "flags", "expected"),
    [
        pytest.param(
            "average-row-other-language.csv", "--no-cost", "Promedio", "--drop-rows", B, id="means"
        ),
        pytest.param(
            "min-max-rows.csv", "--cost Price", "maks", "--drop-rows", A, id="minima and maxima"
        ),
        pytest.param(
            "weights-row-other-language.csv",
            "--cost Harga",
            "Bobot",
            "--drop-rows",
            A,
            id="weights",
        ),
        pytest.param(
            "parameter-rows.csv", "--cost Price", "'q'", "--drop-rows", A, id="parameters"
        ),
        pytest.param(
            "directions-1-0.csv", "--no-cost", "Type", "--drop-rows", B, id="directions as 0 and 1"
        ),
        pytest.param(
            "all-ones-directions.csv",
            "--transpose --no-cost",
            "0 and 1",
            "--drop-rows",
            (3, 3),
            id="directions all 1",
        ),
        pytest.param(
            "directions-other-language.csv",
            "",
            "Yön",
            "--drop-rows --cost",
            A,
            id="directions in Turkish",
        ),
        pytest.param(
            f"{CLEAN} / Mundo,1900,250,27",
            "--cost a",
            "Mundo",
            "--drop-rows",
            A,
            id="nearly the sum",
        ),
        pytest.param(
            f"{CLEAN} / -E. U.,19000,2500,270",
            "--cost a",
            "out of scale",
            "--drop-rows",
            A,
            id="far out of scale",
        ),
        pytest.param(
            f"{CLEAN} / Waga,40,35,25",
            "--cost a",
            "Waga",
            "--drop-rows",
            A,
            id="weights out of 100",
        ),
        pytest.param(
            f"{CLEAN} / Peso,50%,30%,20%",
            "--cost a",
            "Peso",
            "--drop-rows",
            A,
            id="weights in percent",
        ),
        pytest.param(
            f"N,a,b,c / ,2020,2021,2020 / {ROWS}",
            "--cost a",
            "years",
            "--drop-rows",
            A,
            id="row of years",
        ),
        pytest.param(
            f"N,a,b,c / Birim,adet,puan,yıl / {ROWS}",
            "--cost a",
            "adet",
            "--drop-rows",
            A,
            id="unknown units",
        ),
        pytest.param(
            f"{CLEAN} / Σ,1845,246,26 / Ø,461.25,61.5,6.5 / lo,365,47,4",
            "--cost a",
            "Ø",
            "--drop-rows",
            A,
            id="sum and statistics",
        ),
        pytest.param(
            "N,a / A,413 / B,365 / C,590 / D,480 / Toplam,1848",
            "--cost a",
            "sums",
            "--drop-rows",
            (4, 1),
            id="sum of one column",
        ),
        pytest.param(
            "rank-and-score-columns.csv",
            "--cost Price",
            "Score",
            "--drop",
            A,
            id="score and places",
        ),
        pytest.param(
            "panel-year.csv", "--cost Price", "Time", "--drop --label", (4, 2), id="column of years"
        ),
        pytest.param(
            "N,a,b / A,45296,1 / B,45339,5 / C,45260,3",
            "--no-cost",
            "dates",
            "--drop",
            (3, 1),
            id="serial days",
        ),
        pytest.param(
            "coordinates.csv", "--no-cost", "latitude", "--drop", (4, 2), id="named coordinates"
        ),
        pytest.param(
            "N,E,B,a / A,41.0082,28.9784,5 / B,39.9334,32.8597,7",
            "--no-cost",
            "coordinate",
            "--drop",
            (2, 1),
            id="unnamed coordinates",
        ),
        pytest.param(
            "numeric-code-other-language.csv", "--no-cost", "Kode", "--drop", B, id="codes"
        ),
        pytest.param(
            "N,Sıra,a / A,1,9 / B,2,7 / C,3,8 / D,4,5 / E,5,3",
            "--no-cost",
            "ranks",
            "--drop",
            (5, 1),
            id="running number",
        ),
        pytest.param(
            "N,a,b,Razem / A,41,52,93 / B,36,47,83 / C,59,81,140 / D,4,6,10",
            "--no-cost",
            "Razem",
            "--drop",
            (4, 2),
            id="sum of columns",
        ),
        pytest.param(
            "N,a,b / A,12 元,1 / B,30 元,5",
            "--no-cost",
            "12 元",
            "--keep",
            (2, 2),
            id="unknown currency",
        ),
        pytest.param(
            "N,a,b / A,59:30,1 / B,1:02:00,5",
            "--no-cost",
            "59:30",
            "--keep",
            (2, 2),
            id="durations",
        ),
        pytest.param(
            "N,a,b / A,?x,1 / B,?x,5 / C,4,3",
            "--no-cost",
            "--na",
            "--drop",
            (3, 1),
            id="mostly text",
        ),
        pytest.param(
            "stacked-blocks-no-second-header.xlsx",
            "--no-cost",
            "A1:D5",
            "--cells",
            B,
            id="second block",
        ),
        pytest.param("side-block.xlsx", "--no-cost", "A1:D5", "--cells", B, id="block beside"),
        pytest.param(
            f"{CLEAN} /  / Kriter,Ağırlık / a,0.5 / b,0.3",
            "--no-cost",
            "A1:D5",
            "--cells",
            B,
            id="block with a header",
        ),
        pytest.param(
            f"{CLEAN} /  / Al,400,50,7 / Bi,300,40,4",
            "--no-cost",
            "A1:D5",
            "--cells",
            B,
            id="labels again",
        ),
        pytest.param(
            f"{ROWS} /  / Al,400,50,7 / Bi,300,40,4",
            "--no-cost",
            "A1:D4",
            "--cells --header",
            B,
            id="labels again with no header",
        ),
        pytest.param(
            "N,a,b,,a,b / A,410,52,,.6,.6 / B,365,47,,.5,.4",
            "--no-cost",
            "A1:C3",
            "--cells",
            (2, 2),
            id="names again",
        ),
        pytest.param(
            "transposed-two-row-header.xlsx",
            "--transpose --no-cost",
            "years",
            "--drop",
            (4, 3),
            id="years in a transposed table",
        ),
        pytest.param("N,a (min),b,c / " + ROWS, "", "a (min)", "--cost", A, id="min alone"),
        pytest.param(
            "formula-placeholder.xlsx",
            "--no-cost",
            "'Cc', column 'Rent'",
            "--missing",
            (3, 2),
            id="placeholder formula",
        ),
        pytest.param(
            "formula-row-unsaved.xlsx",
            "--no-cost",
            "row 4",
            "--drop-rows",
            (3, 2),
            id="unsaved row",
        ),
        pytest.param(
            "encoding-cp1254.csv",
            "--no-cost",
            "'Sağlamlık' in cp1254",
            "--encoding",
            B,
            id="Turkish code page",
        ),
        pytest.param(
            f"{CLEAN} / El,5,brak,3", "--no-cost --missing drop", "brak", "--na", B, id="own gap"
        ),
        pytest.param(f"{CLEAN} / El,5,,3", "--no-cost", "El", "--missing", B, id="empty cell"),
        pytest.param("N;a / A;1.200 / B;950", "--no-cost", "1200", "--decimal", (2, 1), id="1.200"),
        pytest.param(f"{CLEAN} / El,-1,1,1", "", "1 and -1", "--directions", A, id="1 and -1"),
        pytest.param(
            f"{CLEAN} / ,min,max,", "", "'c'", "--drop", (4, 2), id="incomplete directions"
        ),
        pytest.param(
            f"{CLEAN} / El,5,12%,3", "--cost a", "one unit", "--drop-rows", A, id="two units"
        ),
        pytest.param(
            f"{CLEAN} / El,5,#REF!,3", "--cost a", "#REF!", "--drop", (5, 2), id="broken formula"
        ),
        pytest.param(
            "N,a,b / A,1, / B,,2",
            "--no-cost --missing drop",
            "Every row",
            "--missing",
            (2, 2),
            id="no complete row",
        ),
        pytest.param(
            f"x,1,2,3 / {ROWS}",
            "--no-cost --cells A1:D5",
            "as the header",
            "--header",
            B,
            id="numbers as a header",
        ),
        pytest.param(
            " / ".join(["N,a", *(f"r{i},{i * i % 23}" if i != 9 else "Sum,9" for i in range(30))]),
            "--no-cost",
            "'Sum'",
            "--drop-rows",
            (29, 1),
            id="sum in the middle",
        ),
        pytest.param(
            "libreoffice.ods",
            "--no-cost --drop Bad,At",
            "hides",
            "--drop-rows --drop",
            (2, 3),
            id="hidden cells",
        ),
    ],
)
def test_the_advice_of_a_doubt_works(run, table, options, named, flags, expected):
    result, err = run(table, options)
    message = messages(err)
    assert named in message
    assert run(table, f"{options} --strict")[0] is None
    followed = advice(message, flags)
    result, _ = run(table, f"{options} {followed} --strict")
    shape = len(result["ranking"]), len(result["weights"])
    assert (shape if isinstance(expected, tuple) else scores(result)) == expected


@pytest.mark.parametrize(
    ("table", "option", "shape"),
    [
        pytest.param("min-max-rows.csv", "--totals keep", (6, 3), id="summary rows"),
        pytest.param("coordinates.csv", "--keep latitude,longitude", (4, 4), id="coordinates"),
        pytest.param("long-format.csv", "--label Option", (12, 1), id="long format"),
        pytest.param(
            f"{CLEAN} /  / El,90,12,7 / Fi,80,10,4",
            "--cells A1:D8",
            (6, 3),
            id="second block",
        ),
        pytest.param(
            f'{CLEAN} / "El,1,2,3 / Fi",300,40,4', "--cells A1:D6", (5, 3), id="quoted row"
        ),
    ],
)
def test_a_doubt_can_be_overruled(run, table, option, shape):
    _, err = run(table, "--no-cost")
    assert f"pass {option}." in messages(err)
    result, _ = run(table, f"--no-cost --strict {option}")
    assert (len(result["ranking"]), len(result["weights"])) == shape


@pytest.mark.parametrize(
    ("table", "advised", "followed", "shape"),
    [
        pytest.param(f"{CLEAN} / Σ,1845,246,26", "--totals keep", "", (5, 3), id="sum"),
        pytest.param("rank-column-flips-winner.csv", "--keep Rank", "", (4, 3), id="places"),
        pytest.param("preamble.csv", "--header yes", "", (3, 3), id="header of years"),
        pytest.param("Name,6,2 / A,5,7 / B,3,4", "--header no", "", (3, 2), id="header of numbers"),
        pytest.param(
            "direction-in-header.csv", "--directions no", "", (4, 3), id="directions in the header"
        ),
        pytest.param(f"x,1,2,3 / {ROWS}", "--header", "--header 1", (4, 3), id="no header"),
        pytest.param(
            f"Year,2024 / Week,7 / Day,3 /  / {CLEAN}",
            "--header",
            "--header 5",
            (4, 3),
            id="numbers in the title",
        ),
        pytest.param("a,b / 41,5 / 36,4", "--label", "--label b", (2, 1), id="no labels"),
        pytest.param("a / 1,5 / 2,5", "--delimiter", "--delimiter ';'", (2, 1), id="delimiter"),
        pytest.param(
            "N,a,b / A,9,x / B,7,x / C,3,4",
            "--na",
            "--na x --missing worst",
            (3, 2),
            id="mostly text",
        ),
        pytest.param("libreoffice.xls", "--sheet", "--sheet Old", (2, 1), id="sheet"),
    ],
)
def test_the_advice_of_a_note_or_a_stop_works(run, table, advised, followed, shape):
    result, err = run(table)
    assert f"pass {advised}." in (" ".join(result["notices"]) if result else err)
    result, _ = run(table, f"--no-cost --strict {followed or advised}")
    assert (len(result["ranking"]), len(result["weights"])) == shape


@pytest.mark.parametrize(
    ("table", "options"),
    [
        pytest.param("transposed-units-directions.xlsx", "", id="column of directions"),
        pytest.param(
            "N,Al,Bi,Ce,Do / a,410,365,590,480 / b,52,47,81,66 / c,7,4,6,9",
            "--no-cost",
            id="rows with own scales",
        ),
        pytest.param(
            "N,Al,Bi,Ce,Do / a,410,365,590,480 / b,52,47,81,66 / c,7,4,6,9",
            "--cost a",
            id="cost names a row",
        ),
    ],
)
def test_features_in_rows_are_suspected(run, table, options):
    assert "--transpose" in run(table, options)[1]
    assert scores(run(table, f"{options} --transpose --strict")[0]) == (B if "no" in options else A)


def test_no_cost_is_a_doubt_on_the_command_line_and_under_strict(run):
    result, err = run("suppliers.csv")
    assert err.splitlines()[-1].startswith("Warning: No column is marked as a cost")
    assert result["doubts"] == result["notices"][-1:]
    assert run("suppliers.csv", "--strict")[0] is None
    for settled in ("--no-cost", "--cost 'Defect rate'", "--rule 'Defect rate' inverted"):
        assert run("suppliers.csv", f"--strict {settled}")[0]["doubts"] == []
    content = (TABLES / "suppliers.csv").read_bytes()
    assert read(content).attrs["doubts"] == []
    with pytest.raises(ValueError, match="no_cost=True"):
        read(content, strict=True)


def test_no_cost_overrides_the_file():
    assert read("N,a,b\nA,5,9\nB,7,3\nType,min,max", no_cost=True).attrs["cost"] == []


def test_words_that_cannot_be_ranked_draw_no_advice_to_keep_them():
    assert "--keep" not in said(read((TABLES / "ordinal-words.csv").read_bytes()))


def test_one_note_names_all_empty_columns():
    assert "'Extra 1', 'Extra 2'" in said(read((TABLES / "dash-only-columns.csv").read_bytes()))


def test_the_cells_of_a_second_block_are_named_as_the_file_has_them():
    content = "t\nN,A,B,,N,A,B\na,7,5,,a,1,.7\nb,3,9,,b,.3,1"
    assert "--cells A2:C4" in said(table := read(content, transpose=True))
    assert table.equals(read(content, transpose=True, cells="A2:C4"))


@pytest.mark.parametrize("word", ["Größe", "Coût à Genève", "Año", "Preço €", "Købmand"])
def test_a_western_code_page_is_routine(word):
    table = read(f"N,{word}\nA,4\nB,7".encode("cp1252"))
    assert (table.columns.tolist(), table.attrs["doubts"]) == ([word], [])


def test_a_range_opens_with_its_header_even_if_the_next_row_is_fuller():
    content = f",a,b,c / Land,(kg),(years),(mark) / {ROWS}".replace(" / ", "\n")
    table = read(content, cells="A1:D6", drop_rows="Land", cost="a", strict=True)
    assert (table.columns.tolist(), len(table)) == (["a", "b", "c"], 4)


def test_directions_on_top_of_a_table_with_no_header_are_not_its_header():
    assert read(f"Type,min,max,max / {ROWS}".replace(" / ", "\n")).attrs["cost"] == ["1"]


@pytest.mark.parametrize(
    ("content", "dropped", "left"),
    [
        pytest.param("N,a\nA,5\nB,7\nA,9\nC,1", "a", ["B", "C"], id="repeated label"),
        pytest.param("N,a\nA,5\nB,7\nA,9\nC,1", ["line 4", "C"], ["A", "B"], id="place and label"),
        pytest.param('N,a\n"A, B",5\nA,7\nB,9', "A, B", ["A", "B"], id="label with a comma"),
        pytest.param(
            "Lp,N,a\n1,A,5\n2,B,7\n3,C,9\n4,D,1", "B", ["A", "C", "D"], id="after running numbers"
        ),
        pytest.param("Nr,a\n11,5\n12,7\n13,9", 12, ["11", "13"], id="id"),
        pytest.param("a\n-1\n5\n7\n9", "[2]", [1, 3], id="row number"),
    ],
)
def test_rows_are_dropped_by_the_labels_that_the_ranking_shows(content, dropped, left):
    table = read(content, drop_rows=dropped)
    assert (table.index.tolist(), table.columns.tolist()) == (left, ["a"])


def test_options_may_come_as_text_as_from_papermill():
    given = {"cost": '["a", "c"]', "columns": "[c, a]", "transpose": "false", "header": "1"}
    table = ew.read_table(path=io.StringIO(CLEAN.replace(" / ", "\n")), sheet="", na="", **given)
    assert table.columns.tolist() == table.attrs["cost"] == ["c", "a"]
