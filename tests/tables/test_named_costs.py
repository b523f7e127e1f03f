"""A ranking remembers the order in which its costs were named, for the report's rates."""

import pandas as pd
import pytest

import evoweight as ew

FLATS = pd.DataFrame({"Noise": [3, 1], "Rent": [400, 600], "Size": [30, 40]})


@pytest.mark.parametrize(
    ("options", "remembered", "expected"),
    [
        pytest.param({"cost": ["rent", "Noise"]}, [], ["Rent", "Noise"], id="by cost"),
        pytest.param({"cost": ["Noise"]}, ["Rent"], ["Noise"], id="cost overrides the file"),
        pytest.param({"rules": {"Noise": "shifted"}}, ["Rent"], ["Rent"], id="a rule does not"),
        pytest.param(
            {"rules": {"Size": "max", "Rent": "inverted", "Noise": "shifted"}},
            [],
            ["Rent", "Noise"],
            id="by rules",
        ),
    ],
)
def test_the_order_is_the_users(options, remembered, expected):
    table = FLATS.copy()
    table.attrs["_named_costs"] = remembered
    assert ew.rank(table, **options)._result.attrs["_named_costs"] == expected
    assert table.attrs["_named_costs"] == remembered
