"""Messages are data: they fold by kind, and their advice is spelt by whoever shows them."""

from unicodedata import normalize
from unittest import mock

import pytest

from evoweight._text.findings import Advice, Finding, as_arguments, as_flag, as_keyword, fold
from evoweight._text.names import find_all
from tests.files.read_helpers import read


def suspect(name):
    advice = Advice("To leave that out", "drop", (name,))
    return Finding("suspect", f"{name} is odd.", doubt=True, columns=(name,), advice=(advice,))


def test_findings_of_one_kind_fold_into_one_with_all_their_advice():
    note = Finding("sheet", "Read the second sheet.")
    folded, other = fold([suspect("a"), note, suspect("gcc --fast")])
    assert (folded.columns, other) == (("a", "gcc --fast"), note)
    opening = "a is odd. gcc --fast is odd. To leave that out, pass "
    assert folded.spelt(as_flag) == opening + '--drop "a,gcc --fast".'
    assert folded.spelt(as_keyword) == opening + "drop=['a', 'gcc --fast']."


def test_a_message_on_many_cases_stays_short():
    (folded,) = fold(suspect(f"c{j}") for j in range(300))
    assert len(folded.columns) == 300
    assert folded.spelt(as_flag).endswith(
        "c4 is odd. In all, there are 300 such cases. "
        "To leave that out, pass their names with --drop."
    )


@pytest.mark.parametrize(
    ("names", "values"),
    [
        pytest.param(("a", "b c"), ["a,b c"], id="plain"),
        pytest.param(("a", "b", "c, d", "e"), ["a,b", "c, d", "e"], id="comma"),
        pytest.param(("a", "b", "a,b"), ["a", "b", "a,b"], id="a list that is also a name"),
        pytest.param(("[a", "b]"), ["[a", "b]"], id="brackets"),
    ],
)
def test_names_become_arguments_that_give_them_back(names, values):
    assert as_arguments("drop", names) == [word for value in values for word in ("--drop", value)]
    assert find_all(values, names) == list(range(len(names)))


def test_a_comma_left_over_from_editing_does_no_harm():
    assert find_all(["a,,c,"], ["a", "b", "c"]) == [0, 2]


def test_names_in_another_letter_case_are_each_folded_only_a_few_times():
    columns = [f"Cost{j}" for j in range(300)]
    content = "\n".join([",".join(["N", *columns]), "A" + ",5" * 300, "B" + ",7" * 300])
    with mock.patch("evoweight._text.names.normalize", wraps=normalize) as folding:
        table = read(content, cost=[name.upper() for name in columns])
    assert table.attrs["cost"] == columns
    assert folding.call_count < 50 * len(columns)
