"""The checks can fail: each of these changes to a copy of the project is caught."""

import json

import pytest

# Each fault is a file, a passage in it, and what replaces the passage.
RENT = ("data/vienna_offices.csv", ",4348,", ",4349,")
STEP_COUNT = ("data/claims.toml", "steps = 1815", "steps = 2815")
CLOSED_FORM = ("evoweight/_math/theory.py", "2 / (2 * means + 1)", "2 / (2 * means + 1.01)")
IMPACT = ("evoweight/_math/impact.py", "np.ptp(phi, axis=0)", "np.max(phi, axis=0)")
DOMINANCE = ("evoweight/_math/forces.py", "(2 * fitness - 1) / 2", "(2 * fitness - 0.9) / 2")


@pytest.mark.parametrize(
    ("fault", "chapter", "message"),
    [
        pytest.param(RENT, "vienna-offices", "phi/1/Rent is", id="a rent, in Vienna"),
        pytest.param(
            RENT, "scorecard", "no longer hold: phi/1/Rent", id="a rent, in the scorecard"
        ),
        pytest.param(STEP_COUNT, "beta-benchmark", "beta_steps failed", id="the printed count"),
        pytest.param(CLOSED_FORM, "xi-family", "minimal/weight/1 is", id="the closed form"),
        pytest.param(IMPACT, "vienna-offices", "failed. The impacts", id="the feature impact"),
        pytest.param(DOMINANCE, "fine-print", "dominance_alone failed", id="the dominance term"),
    ],
)
def test_a_fault_fails_its_chapter_in_the_books_own_run(project, fault, chapter, message):
    project.edit(*fault)
    result = project.run("tests.refresh", chapter)
    assert result.returncode == 1
    assert message in result.stderr


@pytest.mark.parametrize(
    ("fault", "failed"),
    [
        pytest.param(STEP_COUNT, "beta_steps", id="the printed count"),
        pytest.param(CLOSED_FORM, "equilibrium/Balcony", id="the closed form"),
        pytest.param(IMPACT, "impact/Rent", id="the feature impact"),
        pytest.param(DOMINANCE, "dominance_alone", id="the dominance term"),
    ],
)
def test_a_fault_fails_verify(project, fault, failed):
    project.edit(*fault)
    result = project.run("evoweight", "verify")
    verdict = result.stdout.splitlines()[-1]
    assert result.returncode == 1
    assert failed in verdict.removeprefix("FAILED: ").split(", ")


def test_a_changed_data_cell(project):
    project.edit(*RENT)
    result = project.run("evoweight", "verify", "--format", "json")
    missed = [v["id"] for v in json.loads(result.stdout)["values"] if v["verdict"] == "mismatch"]
    assert result.returncode == 1
    assert "phi/1/Rent" in missed


def test_a_changed_printed_value_fails_its_chapter_and_survives_a_refresh(project):
    project.edit("data/published.csv", "xi/0.3/1,Table 5,0.300", "xi/0.3/1,Table 5,0.301")
    watched = [project.root / "data/published.csv", project.root / "book/xi-family.ipynb"]
    before = [path.read_bytes() for path in watched]
    result = project.run("tests.refresh", "xi-family")
    assert result.returncode == 1
    assert "AssertionError" in result.stderr
    assert [path.read_bytes() for path in watched] == before


def test_a_changed_figure_fails_its_chapter(project):
    project.edit(
        "book/xi-family.ipynb", "plot(weights[name]", "plot(weights[name] * [1, 1, 1.01, 1, 1, 1]"
    )
    result = project.run("pytest", "--nbval", "book/xi-family.ipynb", "-n", "2")
    assert "1 failed" in result.stdout
    assert "y moved by up to 0.006" in result.stdout  # 1% of 0.675


def test_a_changed_stored_table(project):
    project.edit("book/xi-family.ipynb", "0.32500", "0.32501")
    assert "1 failed" in project.run("pytest", "book/xi-family.ipynb").stdout


def test_refreshing_twice_changes_nothing_and_leaves_the_data(project):
    def contents(*folders):
        paths = (path for name in folders for path in (project.root / name).glob("*.*"))
        return {path: path.read_bytes() for path in paths}

    data, passes = contents("data"), []
    (project.root / "tests/figures/baseline/xi-family-5.1.png").unlink()
    for _ in range(2):
        assert project.run("tests.refresh", "xi-family").returncode == 0
        passes.append(contents("book", "tests/figures/baseline"))
    assert passes[0] == passes[1]
    assert project.root / "tests/figures/baseline/xi-family-5.1.png" in passes[0]
    assert contents("data") == data
