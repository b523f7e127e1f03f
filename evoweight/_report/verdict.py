"""Say who wins and what that rests on, in the same words wherever a ranking is shown."""

from math import ceil, log10

from .summary import Firmness, Outcome, ReportSummary, Summary, Winners
from .wording import MOST_NAMED, Highlighter, all_of, any_of

_MOST_COSTS_NAMED = 12  # The user must be able to check the costs, so nearly all are named.
_MOST_NEEDED_NAMED = 4  # These features are the point of their sentence, so it names one more.
SCORE_DECIMALS = 2  # A score reads like a percentage, unless close scores need more decimals.


def directions(summary: Summary, highlight: Highlighter) -> str:
    """Say which columns are costs, or that none is."""
    costs = [feature.name for feature in summary.features if feature.is_cost]
    if not costs:
        return "No column is a cost: more is better everywhere."
    named = all_of(costs, highlight, most=_MOST_COSTS_NAMED)
    if len(costs) == len(summary.features):
        return f"Less is better in {named}."
    return f"Less is better in {named}; more is better elsewhere."


def verdict(summary: Summary, highlight: Highlighter) -> str:
    """Say in two sentences who wins and by how much, and what that rests on."""
    outcome = summary.outcome
    winners = all_of(outcome.winners.labels, highlight)
    if summary.row_count == 1:
        return f"{winners} is the only row, so there is nothing to compare it with."
    if outcome.winners.all_rows:
        too_many_to_name = summary.row_count > MOST_NAMED
        everyone = f"All {summary.row_count:,} rows" if too_many_to_name else winners
        return f"{everyone} tie for first place. {_tie(outcome, highlight)}"

    # The last decimal must be no larger than the lead, or rounding could hide or inflate the lead.
    lead = outcome.best_score - outcome.next_score
    decimals = max(SCORE_DECIMALS, ceil(-log10(lead)))
    scores = (
        f"with a score of {outcome.best_score:.{decimals}f} against "
        f"{outcome.next_score:.{decimals}f} for {all_of(outcome.runners_up, highlight)}"
    )
    if len(outcome.winners.labels) > 1:
        return f"{winners} tie for first place, {scores}. {_tie(outcome, highlight)}"
    return f"{winners} ranks first, {scores}. {_grounds(outcome, highlight)}"


def answer(summary: ReportSummary, highlight: Highlighter) -> str:
    """Give the verdict, and add which other changes would cost a sole winner its first place."""
    if summary.firmness is None or len(summary.outcome.winners.labels) > 1:
        return verdict(summary, highlight)
    return f"{verdict(summary, highlight)} {_other_threats(summary.firmness, highlight)}"


def who_wins(winners: Winners, highlight: Highlighter) -> str:
    """Return a clause that names the rows in first place."""
    if len(winners.labels) == 1:
        return f"{highlight(winners.labels[0])} wins"
    is_pair = len(winners.labels) == 2  # Two rows are named, as "all rows" would sound odd.
    if winners.all_rows and not is_pair:
        return "all rows tie"
    return f"{all_of(winners.labels, highlight)} tie for first place"


def method(summary: Summary) -> str:
    """Explain how the scores came about, and what their limits are."""
    scoring = (
        "Each feature is put on a scale from 0 to 1 on which higher is better, and a score is the "
        "weighted average of a row's scaled values."
    )
    if summary.own_weights:
        return (
            f"{scoring} The weights were chosen for this ranking, not derived from the table. The "
            "scale of a feature can change when a row is added or removed, and two features that "
            "measure the same thing count it twice."
        )
    return (
        f"{scoring} The weights follow the method of arXiv:2511.06454: the lower a feature's "
        "average on that scale, the more it weighs. So they describe this table, not what matters "
        "to you, and other rows can give other weights. Where more is better, the method suits "
        "someone who judges a value against its column's average. A rare yes in a yes-or-no "
        "column spans the whole scale, and tends to get the largest weight too. Two features that "
        "measure the same thing count it twice."
    )


def _tie(outcome: Outcome, highlight: Highlighter) -> str:
    if not outcome.tie_breakers:
        return "The leaders have the same values, so no weights could separate them."
    features = all_of(outcome.tie_breakers, highlight)
    return f"The leaders differ in {features}, so other weights could separate them."


def _grounds(outcome: Outcome, highlight: Highlighter) -> str:
    """Say which features a sole winner owes its first place to."""
    if len(outcome.effective) == 1:
        return f"The order follows {highlight(outcome.effective[0])} alone."
    if outcome.unbeaten:
        return "No row beats it on any feature, so no weights could put another ahead."

    needed = outcome.needed
    instead = [who_wins(winners, highlight) for winners in outcome.winners_without]
    if len(needed) == 1:
        return (
            f"It wins only because of {highlight(needed[0])}; without that feature, {instead[0]}."
        )
    if len(needed) == 2:
        one, other = highlight(needed[0]), highlight(needed[1])
        if outcome.winners_without[0] == outcome.winners_without[1]:
            cases = f"if either {one} or {other} is left out, {instead[0]}"
        else:
            cases = f"without {one}, {instead[0]}; without {other}, {instead[1]}"
        return f"Its win rests on two features at once: {cases}."
    if needed:
        return (
            f"Its win rests on {len(needed):,} features at once: it would lose first place if "
            f"{any_of(needed, highlight, most=_MOST_NEEDED_NAMED)} were left out."
        )
    if outcome.needed_to_win_alone:
        features = any_of(outcome.needed_to_win_alone, highlight)
        return f"It would share first place if {features} were left out."
    return "It stays first whichever feature is left out."


def _other_threats(firmness: Firmness, highlight: Highlighter) -> str:
    """Say what other weights, another scaling or an absent row would do to a sole winner."""
    methods = {
        "with equal weights": firmness.equal_weights,
        "with each feature scaled from worst to best": firmness.minmax,
    }
    loses = [case for case, trial in methods.items() if trial.winner_loses]
    if firmness.loses_without:
        loses.append(f"if {any_of(firmness.loses_without, highlight)} were left out")
    shares = [case for case, trial in methods.items() if trial.winner_is_caught]
    if firmness.ties_without:
        shares.append(f"if {any_of(firmness.ties_without, highlight)} were left out")

    winner = highlight(firmness.watched[0])
    if loses:
        return f"{winner} would lose first place {', or '.join(loses)}."
    if shares:
        return f"{winner} would share first place {', or '.join(shares)}."
    return f"With equal weights, {winner} would still win."
