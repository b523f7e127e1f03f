"""The report's sentences are read back, and each is checked by ranking the table again."""

import io
import re
from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import evoweight as ew

pytestmark = pytest.mark.filterwarnings("ignore::evoweight.Notice")
SUPPLIERS = pd.DataFrame(
    {"Price": [12.4, 14.25, 13.8, 7.6], "Warranty": [24, 36, 30, 6], "Certified": [1, 0, 0, 0]},
    index=pd.Index(["Alder", "Elm", "Hazel", "Ginkgo"], name="Supplier"),
)


def parsed(ranking, **options):
    return BeautifulSoup(ranking.report(**options).html, "html.parser")


def cells(row):
    return [cell.get_text(" ", strip=True) for cell in row.find_all(["th", "td"])]


def table_of(rows):
    table = pd.DataFrame(rows).add_prefix("f")
    return table.set_axis([f"r{i}" for i in table.index])


@pytest.mark.parametrize(
    ("rows", "weights", "answer"),
    [
        pytest.param(
            [[1, 2]],
            None,
            "r0 is the only row, so there is nothing to compare it with.",
            id="one row",
        ),
        pytest.param(
            [[1], [4]],
            None,
            "r1 ranks first, with a score of 1.00 against 0.25 for r0. The order",
            id="one feature",
        ),
        pytest.param([[1, 5], [4, 5]], None, "The order follows f0 alone.", id="one that varies"),
        pytest.param([[1, 1], [2, 3]], None, "No row beats it on any feature", id="unbeaten"),
        pytest.param(
            [[1, 1]] * 4,
            None,
            "All 4 rows tie for first place. The leaders have the same values",
            id="all tie",
        ),
        pytest.param(
            [[2, 1], [1, 2], [1, 1]],
            None,
            "0.75 against 0.50 for r2. The leaders differ in f0 and f1",
            id="two tie",
        ),
        pytest.param(
            [[4, 1], [3, 4]],
            [1, 0],
            "f0 alone. r0 would lose first place with equal weights.",
            id="one with weight",
        ),
        pytest.param(
            [[4, 3], [1, 4]],
            None,
            "It wins only because of f0; without that feature, r1 wins.",
            id="one needed",
        ),
        pytest.param(
            [[3, 3], [4, 0], [0, 4]],
            None,
            "two features at once: without f0, r2 wins; without f1, r1",
            id="two needed",
        ),
        pytest.param(
            [[4, 4, 1], [2, 2, 4]],
            [1, 1, 1],
            "if either f0 or f1 is left out, r1 wins.",
            id="two needed, one rival",
        ),
        pytest.param(
            [[4, 4, 4], [0, 5, 5], [5, 0, 5], [5, 5, 0]],
            None,
            "if f0, f1 or f2 were left out.",
            id="three needed",
        ),
        pytest.param(
            [[2, 2, 1], [1, 1, 2]],
            [1, 1, 1],
            "It would share first place if f0 or f1 were left out.",
            id="would share",
        ),
        pytest.param([[5749], [5751], [0]], None, "1.0000 against 0.9997", id="narrow lead"),
    ],
)
def test_the_answer_is_the_same_everywhere(rows, weights, answer):
    ranking = ew.rank(table_of(rows), weights=weights)
    said = parsed(ranking).select_one(".answer").text
    assert answer in said
    verdict = re.sub("[“”]", "", repr(ranking).split("\n\n")[1])
    assert said.startswith(verdict)
    assert verdict in re.sub("[“”]", "", ranking._repr_html_())


@settings(max_examples=300)
@given(st.data(), st.integers(2, 6), st.integers(2, 4), st.booleans())
def test_what_the_report_says_holds_when_tried(data, n, m, own):
    table = table_of(data.draw(arrays(int, (n, m), elements=st.integers(0, 4), fill=st.nothing())))
    cost = data.draw(st.sets(st.sampled_from(list(table))))
    weights = pd.Series(data.draw(arrays(int, m, elements=st.integers(1, 3))), table.columns)

    def ranks(part, **options):
        options = {"weights": weights[part.columns] if own else None} | options
        return ew.rank(part, cost=cost & set(part), **options).ranks

    def first(places):
        return places.index[places == 1].tolist()

    base = ranks(table)
    page = parsed(ew.rank(table, cost=cost, weights=weights if own else None))
    tried = {f"Without {f}": ranks(table.drop(columns=f)) for f in table}
    tried |= {f"Without {r}": ranks(table.drop(r)) for r in table.index}
    tried |= {"As ranked": base, "Equal weights": ranks(table, weights=[1] * m)}
    tried |= {"Each feature": ranks(table, rules=dict.fromkeys(table, "minmax"))}

    header, *rows = page.select(".firmness tr:not(:has(.group))")
    watched = cells(header)[1:]
    assert watched == base.sort_values(kind="stable").index[:3].tolist()
    for row in rows:
        change, *places = cells(row)
        again = tried[" ".join(change.split()[:2])]
        assert places == [
            f"{'=' * int((again == again[r]).sum() > 1)}{again[r]}" if r in again else "–"
            for r in watched
        ]
        assert ("Then" in change) == (first(again) != first(base))
        assert set(re.findall(r"r\d", change.partition("Then")[2])) <= set(first(again))
    listed = {" ".join(cells(row)[0].split()[:2]) for row in rows}
    for feature in table:
        if (tried[f"Without {feature}"][watched] != base[watched]).any():
            assert f"Without {feature}" in listed

    answer, winner = page.select_one(".answer").text, first(base)[0]
    assert ("tie for first place" in answer.partition(". ")[0]) == (len(first(base)) > 1)
    if len(first(base)) > 1:
        return
    needed = [f for f in table if tried[f"Without {f}"][winner] > 1]
    grounds, more = re.split(r"\. (?=[A-Zr])", answer)[1:]
    assert ("only because" in grounds) == (len(needed) == 1)
    assert ("at once" in grounds) == (len(needed) > 1)
    assert not needed or re.findall(r"f\d", grounds) == needed
    if "whichever" in grounds:
        assert all(first(tried[f"Without {f}"]) == [winner] for f in table)
    others = ["Equal weights", "Each feature", *(f"Without {r}" for r in table.index if n > 2)]
    others = [tried[change] for change in others if change != f"Without {winner}"]
    assert ("would lose" in more) == any(again[winner] > 1 for again in others)
    assert ("still win" in more) == all(first(again) == [winner] for again in others)
    for row in set(re.findall(r"r\d", more)) - {winner}:
        assert first(tried[f"Without {row}"]) != [winner]


def test_the_ranking_shows_the_users_values_and_what_each_adds():
    ranking = ew.rank(SUPPLIERS, cost="Price")
    header, best, *_ = parsed(ranking).select(".ranking tr")
    adds = ew.normalize(SUPPLIERS, cost="Price").loc["Alder"] * ranking.weights
    assert cells(header)[:4] == ["Rank", "Supplier", "Score", "Price less is better"]
    assert cells(best) == [
        *("1", "Alder", f"{adds.sum():.2f}"),
        *(f"{value} +{x:.2f}" for value, x in zip(["12.40", "24", "1"], adds, strict=True)),
    ]
    widths = [float(part["style"][6:-1]) for part in best.select(".bar span")]
    assert widths == pytest.approx(100 * adds.to_numpy(), abs=0.005)


def test_a_weights_range_is_drawn_and_told():
    ranking = ew.rank(SUPPLIERS, cost="Price")
    weight, low, *_ = ranking.weight_ranges().loc["Certified"]
    row = parsed(ranking).select(".weights tbody tr")[2]
    rival = ranking.weight_ranges()["winner_below"]["Certified"]
    assert row.select("td")[-1].text == f"Below about {low:.0%}, {rival} overtakes."
    assert row.select_one(".band")["style"] == f"left:{low:.2%};right:0.00%"
    assert row.select_one(".tick")["style"] == f"left:{weight:.2%}"


def test_a_files_values_are_shown_as_it_wrote_them():
    file = io.StringIO("Flat,Rent,Damp,Lift,Rooms\nLoft,$950,0.8%,yes,4\nAttic,$700,12.5%,no,2")
    page = parsed(ew.rank(ew.read_table(file, cost="Rent,Damp")))
    shown = [cell.contents[0] for cell in page.select("td.value")]
    assert shown == ["$950", "0.8%", "yes", "4", "$700", "12.5%", "no", "2"]


def test_a_workbooks_values_are_shown_as_it_showed_them(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Van", "Price", "Uptime"], ["A", 19900, 0.875], ["B", 26500, 0.5]]:
        book.active.append(row)
    for _, price, uptime in book.active.iter_rows(min_row=2):
        price.number_format, uptime.number_format = '"€"#,##0', "0.0%"
    book.save(tmp_path / "vans.xlsx")
    page = parsed(ew.rank(ew.read_table(tmp_path / "vans.xlsx"), cost="Price"))
    shown = [cell.contents[0] for cell in page.select("td.value")]
    assert shown == ["€19,900", "87.5%", "€26,500", "50.0%"]


def test_a_warning_names_its_column_and_goes_when_the_column_is_dropped():
    file = io.StringIO("Van,Price,Time (min),Seats\nA,5,30,2\nB,4,45,3\nC,7,20,2")
    table = ew.read_table(file)
    (warning,) = parsed(ew.rank(table, cost="Price")).select("aside li")
    assert "'Time (min)'" in warning.text
    assert not parsed(ew.rank(table.drop(columns="Time (min)"), cost="Price")).aside


def test_own_weights_are_not_said_to_come_from_the_table():
    assert "come from the table" in ew.rank(SUPPLIERS).report().html
    assert "come from the table" not in ew.rank(SUPPLIERS, weights=[1, 2, 3]).report().html


def test_a_large_table_gives_a_small_report_that_says_what_it_leaves_out():
    table = np.random.default_rng(0).random((3000, 100))
    table[:60] = 1
    page = ew.rank(table).report().html
    assert len(page) < 800_000
    assert "the best 50 of 3,000 rows. The last rank shown is shared by 10 more rows." in page
    assert "Only 60 of the 100 features" in page
    assert "Only 33 of the 3,000 rows were left out" in page


def test_beyond_ten_features_the_deciding_ones_come_first():
    table = table_of(np.full((2, 12), 5))
    table["f11"] = [9, 0]  # without it, r1 wins
    table["f7"] = [6, 5]  # it adds to the winner's lead
    table["f0"] = [3, 5]  # it takes away from that lead
    headings = [cell.text for cell in parsed(ew.rank(table)).select(".scroll th.value bdi")]
    assert (headings[0], headings[1], headings[-1]) == ("f11", "f7", "f0")
    ten = table.drop(columns=["f1", "f2"])
    assert [cell.text for cell in parsed(ew.rank(ten)).select(".scroll th.value bdi")] == list(ten)


def test_users_text_stays_text(tmp_path):
    labels = ["<script>x</script>", "=1+1", "#N/A", "007\x1b\uffff"]
    table = SUPPLIERS.set_axis(labels).set_axis(['"><img src=x>', "=A1", "東京"], axis=1)
    table.attrs["notices"] = ["<img>"]
    report = ew.rank(table.rename_axis("<img>")).report(title="=</title><img>", command="<img>")
    page = BeautifulSoup(report.html, "html.parser")
    assert not page.select("script, img")
    assert page.h1.text == page.title.text == "=</title><img>"
    assert page.select_one("td.value")["data-name"] == '"><img src=x>'
    assert len(BeautifulSoup(report._repr_html_(), "html.parser").find_all()) == 1

    report.save(tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert {c.data_type for sheet in book for row in sheet for c in row} <= {"s", "n", "inlineStr"}
    assert {c.value for c in book["Ranking"]["B"][1:]} == {*labels[:3], r"007\x1b\uffff"}


def test_a_saved_page_is_dated_and_a_notebooks_is_not(tmp_path):
    report, before = ew.rank(SUPPLIERS).report(), date.today()
    report.save(tmp_path / "out.html")
    made = re.search(
        r"Made on (\S+) with evoweight (.+?)\.<",
        (tmp_path / "out.html").read_text(encoding="utf-8"),
    )
    assert before <= date.fromisoformat(made[1]) <= date.today()
    assert made[2] == ew.__version__
    assert "Made on" not in report._repr_html_()


def test_what_cannot_be_saved_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"\.html or \.xlsx"):
        ew.rank(SUPPLIERS).report().save(tmp_path / "out.pdf")
    with pytest.raises(ValueError, match="top"):
        ew.rank(SUPPLIERS).report(top=-1)
    assert list(tmp_path.iterdir()) == []


def test_a_name_may_begin_with_a_tilde(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ew.rank(SUPPLIERS).report().save("~draft-report.html")
    assert "Alder" in (tmp_path / "~draft-report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("cost", [[], ["f0"]], ids=["benefit", "cost"])
@pytest.mark.parametrize("tiny", [1e-300, -1e-300, 1e-310])
def test_a_tiny_value_is_tried_like_any_small_one(tiny, cost, tmp_path):
    """Without the row r0, the tiny value is all that its column holds."""

    def ranking(value):
        return ew.rank(table_of([[5, 1], [value, 3], [0, 4], [0, 2]]), cost=cost)

    small = np.sign(tiny) * 1e-100
    assert parsed(ranking(tiny)).select("#firmness") == parsed(ranking(small)).select("#firmness")
    assert parsed(ranking(tiny)).select("#firmness")
    ranking(tiny).report().save(tmp_path / "out.xlsx")
