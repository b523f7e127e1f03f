"""`evoweight.paper`, `.plot` and `.notebook`, as a reader would call them."""

import hashlib
import io

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import evoweight as ew
from evoweight import notebook as nb
from evoweight import paper, plot
from evoweight._paper import statements

MEANS = ew.normalize(paper.offices(), cost=["Rent"]).mean()


@pytest.fixture(autouse=True)
def own_style():
    with plt.rc_context():
        yield
    plt.close("all")


def test_a_comparison_is_one_line_with_its_ticks_folded():
    page = paper.compare("mean", MEANS, h=1.0, drop=[])._repr_html_()
    assert "<summary>✓ All 4 values match the paper&#x27;s Table 1.</summary>" in page
    assert page.count("✓") == 5


def test_a_wrong_or_missing_value_fails():
    with pytest.raises(AssertionError, match=r"mean/Rent is 0\.510658, not 0\.5106"):
        paper.compare("mean", MEANS + np.array([1e-4, 0, 0, 0]))
    with pytest.raises(AssertionError, match="mean/Rent"):
        paper.compare("mean", MEANS.drop("Rent"))


def test_only_a_real_change_of_setting_skips_a_comparison():
    assert paper.compare("mean", MEANS / 2, h=0.5, steps=10).line.endswith("changes h.")
    with pytest.raises(ValueError, match="Did you mean 'steps'"):
        paper.compare("mean", MEANS / 2, step=3)


@pytest.mark.parametrize(
    "edit",
    [
        pytest.param(lambda table: table.assign(Rent=table.Rent + 1), id="other values"),
        pytest.param(lambda table: table.drop(3), id="a row less"),
        pytest.param(lambda table: table.rename(index={1: 99}), id="another label"),
    ],
)
def test_edited_offices_are_not_compared(edit):
    verdict = paper.compare("mean", MEANS / 2, offices=edit(paper.offices()))
    assert verdict.line == "Not compared with the paper, as this run changes offices."


def test_the_papers_own_offices_are_compared():
    with pytest.raises(AssertionError, match="mean/Rent"):
        paper.compare("mean", MEANS / 2, offices=paper.offices().astype(float))


def test_a_reader_sees_only_true_remarks_and_failed_checks(as_reader, capsys):
    nb.remark(True, "It rises.")
    nb.remark(False, "It falls.")
    nb.check(True, "The sums differ.")
    nb.check(False, "The limits differ.")
    assert capsys.readouterr().out == "It rises.\nA check failed. The limits differ.\n"


@pytest.mark.parametrize("helper", [nb.remark, nb.check])
def test_in_the_books_own_run_every_remark_and_check_must_hold(helper):
    with pytest.raises(AssertionError, match="It falls"):
        helper(False, "It falls.")


@pytest.mark.parametrize(
    ("name", "digest"),
    [("states", "f94f050bb780"), ("countries", "2d340b8e8435")],
)
def test_a_public_table_is_still_as_its_source_has_it(name, digest):
    values = nb.public_table(name).to_csv(lineterminator="\n")
    assert hashlib.sha256(values.encode()).hexdigest().startswith(digest)


def test_a_claim_that_fails_raises(monkeypatch):
    monkeypatch.setattr(statements, "equilibrium", lambda means: ew.equilibrium(means**2))
    with pytest.raises(AssertionError, match="xi_line failed"):
        paper.check("xi_line")
    with pytest.raises(ValueError, match="Did you mean 'xi_line'"):
        paper.check("xiline")


def test_a_run_played_backwards_contradicts_the_theorem():
    run = ew.evolve(MEANS, steps=5)
    assert paper.check_run(run, MEANS).line.startswith("✓")
    with pytest.raises(AssertionError, match="contradicts"):
        paper.check_run(ew.Trajectory(run.weights[::-1], 1, False, True), MEANS)


def test_a_run_under_another_force_is_not_explained_by_the_papers():
    means = [0.2, 0.5, 0.8]
    uncovered = "The paper's theorem does not cover this run, as its force is not the paper's."
    gentle = ew.evolve(means, force=ew.balance, steps=5)
    assert paper.check_run(gentle, means).line == uncovered

    violent = ew.evolve(means, force=lambda w, mu: 100 * ew.balance(w, mu), on_leaving="stop")
    ending = "Step 1 leaves the simplex, so the run ends before it."
    assert paper.check_run(violent, means).line == f"{ending} {uncovered}"


def test_a_figure_that_has_been_shown_can_be_saved_as_the_manual_says():
    ax = plot.axes()
    ax.plot([1, 2], color="#123456")
    nb.figure(ax, "1.1", "A line.", alt="A line.")
    ax.figure.savefig(svg := io.StringIO(), format="svg")
    assert "stroke: #123456" in svg.getvalue()


def test_our_additions_are_no_fault_of_the_paper():
    ours = {claim.id: claim.verdict for claim in paper.claims("addition")}
    ids = ["sign_of_delta", "data_alone", "rate", "not_monotone", "rank_reversal"]
    assert ours == dict.fromkeys(ids, "our addition")


def test_plots_keep_a_users_text_as_text():
    names = ["$a^$", "_cost", "東京"]
    parts = pd.DataFrame(np.eye(3), names, names)
    drawn = [
        plot.bars(parts),
        plot.simplex([np.eye(3)], names),
        plot.weights(np.eye(3), names[:1] * 3),
    ]
    drawn[2].legend()
    for ax in drawn:
        ax.figure.savefig(io.BytesIO())  # a label read as a formula would raise here
    assert [t.get_text() for t in drawn[0].get_legend().get_texts()] == ["$a^$", "_cost", "#3"]


def test_a_script_gets_a_table_as_text(capsys):
    nb.table(MEANS[:1].to_frame("mean"), "1.1", "The means.", ".2f")
    assert " ".join(capsys.readouterr().out.split()) == "**Table 1.1.** The means. mean Rent 0.51"


def test_bars_merge_the_smallest_of_many_columns():
    ax = plot.bars(pd.DataFrame([np.arange(9.0)]))
    assert [bar.get_width() for bar in ax.patches] == [8, 7, 6, 5, 4, 6]
    assert ax.get_legend().get_texts()[-1].get_text() == "the other 4"


@pytest.mark.parametrize(
    ("value", "limits", "message"),
    [
        (0, {"above": 0}, "above 0"),
        ("-1", {"least": 0}, "at least 0"),
        (2, {"most": 1}, "at most 1"),
    ],
)
def test_a_parameter_keeps_to_its_range(value, limits, message):
    with pytest.raises(ValueError, match=f"h must be {message}"):
        nb.parameter("h", value, float, default=1, **limits)
