"""Building follows the reading, and guesses nothing of its own."""

import io
from dataclasses import replace

from evoweight._read.build import build_table
from evoweight._read.guess.choose import choose_reading
from evoweight._read.open_file import open_sheet
from evoweight._read.options import Options
from evoweight._read.reading import Feature, Label
from evoweight._read.remarks import Remarks

CONTENT = "ID,Name,Rent\n7,Loft,1.200\n8,Hall,2.500\n9,Total,3.700"


def test_a_reading_is_followed_even_against_every_guess():
    sheet, origin = open_sheet(io.StringIO(CONTENT), Options(), (), Remarks())
    sheet, guessed = choose_reading(sheet, origin, Options(), (), Remarks())
    assert build_table(sheet, guessed, Remarks()).to_dict() == {"Rent": {"Loft": 1.2, "Hall": 2.5}}

    edited = replace(
        guessed,
        rows=replace(guessed.rows, set_aside=frozenset({2})),
        labels=(Label("Key", position=0),),
        features=(Feature("Price", position=2, cost=True, decimal=",", notation=None),),
    )
    table = build_table(sheet, edited, Remarks())
    assert table.to_dict() == {"Price": {"8": 2500, "9": 3700}}
    assert table.attrs["cost"] == ["Price"]
