"""What the report says of the method is tried on the very tables that its words describe."""

import numpy as np
import openpyxl
import pandas as pd
from bs4 import BeautifulSoup

import evoweight as ew


def page_of(ranking):
    return BeautifulSoup(ranking.report(no_cost=True).html, "html.parser")


def test_the_lower_average_weighs_more_even_where_more_rows_do_well():
    table = pd.DataFrame({"One best": [1, 0.6, 0.6, 0.6, 0.6], "Three best": [1, 1, 1, 0, 0]})
    page = page_of(ew.rank(table))
    assert [cell.text for cell in page.select("td.weight")] == ["48%", "52%"]
    assert "a feature weighs more the lower its average is" in page.select_one("#weights").text
    assert "the lower a feature's average on that scale, the more it weighs" in page.footer.text


def test_a_rare_yes_spans_the_whole_scale_and_tends_to_get_the_largest_weight():
    generator = np.random.default_rng(0)
    one_yes = [1] + [0] * 14
    heaviest = []
    for _ in range(100):
        table = pd.DataFrame(generator.lognormal(sigma=0.5, size=(15, 3))).assign(Lift=one_yes)
        heaviest.append(ew.rank(table).weights.idxmax())
    assert heaviest.count("Lift") > 50
    assert ew.normalize(table)["Lift"].agg(["min", "max"]).tolist() == [0, 1]
    assert "A rare yes in a yes-or-no column spans" in page_of(ew.rank(table)).footer.text


def test_the_workbook_gives_the_same_advice(tmp_path):
    ranking = ew.rank(ew.vienna_offices(), cost="Rent")
    ranking.report().save(tmp_path / "out.xlsx")
    notes = [text for (text,) in openpyxl.load_workbook(tmp_path / "out.xlsx")["Notes"].values]
    assert page_of(ranking).footer.p.text in notes
