"""`score` refuses rows that were read in other units than the ranked table."""

import io

import pytest

import evoweight as ew

pytestmark = pytest.mark.filterwarnings("ignore::evoweight.Notice")


def vans(*cells, name="Range"):
    lines = [f"Van {letter},{cell},yes" for letter, cell in zip("ABC", cells, strict=False)]
    text = "\n".join([f"Van,{name},Towbar", *lines])
    return ew.read_table(io.StringIO(text), label="Van", keep=[name])


@pytest.mark.parametrize(
    ("ranked", "new", "units"),
    [
        pytest.param(["300 km", "420 km"], "220 mi", "in 'km' .* in 'mi'", id="distance"),
        pytest.param(["€30", "€41"], "$33", r"in '€' .* in '\$'", id="money"),
        pytest.param(["3 l", "4 l"], "1 gal", "in 'l' .* in 'gal'", id="unknown units"),
        pytest.param(["3 m", "4 m"], "3 mm", "in 'm' .* in 'mm'", id="prefix"),
        pytest.param(["80%", "90%"], "87", "in '%' .* without a unit", id="percent, then bare"),
        pytest.param(["80", "90"], "87%", "without a unit .* in '%'", id="bare, then percent"),
    ],
)
def test_other_units_are_refused_by_name(ranked, new, units):
    with pytest.raises(ValueError, match=f"Column 'Range' was read {units} in these rows"):
        ew.rank(vans(*ranked)).score(vans(new))


@pytest.mark.parametrize(
    "form",
    [
        pytest.param(lambda rows: rows.iloc[0], id="a Series"),
        pytest.param(lambda rows: [vans("1 km").iloc[0], rows.iloc[0]], id="a list of Series"),
        pytest.param(lambda rows: rows.iterrows(), id="iterrows"),
        pytest.param(lambda rows: next(rows.iterrows()), id="one of iterrows"),
        pytest.param(lambda rows: vans("220 mi", name="RANGE"), id="another letter case"),
    ],
)
def test_the_rows_of_a_table_remember_its_units(form):
    with pytest.raises(ValueError, match="in 'mi'"):
        ew.rank(vans("300 km", "420 km")).score(form(vans("220 mi")))


@pytest.mark.parametrize(
    ("ranked", "new"),
    [
        pytest.param(["20 km", "40 km"], "20 km", id="the same"),
        pytest.param(["20 km", "40 km"], "20", id="no unit in the rows"),
        pytest.param(["20", "40"], "20 km", id="no unit in the table"),
        pytest.param(["€20", "€40"], "20 EUR", id="a sign and a code"),
        pytest.param(["20 m²", "40 m²"], "20 sqm", id="square metres"),
        pytest.param(["20 lbs", "40 lbs"], "20 lb", id="a plural"),
        pytest.param(["20%", "40%"], "0.2", id="a fraction"),
        pytest.param(["0.2", "0.4"], "20%", id="a percentage"),
    ],
)
def test_units_that_do_not_clash_are_scored(ranked, new):
    assert ew.rank(vans(*ranked), weights=[1, 0]).score(vans(new)).tolist() == pytest.approx([0.5])


def test_a_column_that_is_not_ranked_may_have_any_unit():
    assert ew.rank(vans("3 km", "4 km")[["Towbar"]]).score(vans("2 mi")).tolist() == [1]


def test_the_advice_works():
    ranking, rows = ew.rank(vans("160 km", "320 km"), weights=[1, 0]), vans("100 mi")
    rows["Range"] *= 1.6
    with pytest.raises(ValueError, match=r"call attrs\.clear\(\)"):
        ranking.score(rows)
    rows.attrs.clear()
    assert ranking.score(rows).tolist() == [0.5]
