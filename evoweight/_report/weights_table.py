"""Build the report's table of weights, with the range in which each one keeps the winner first."""

from .feature_order import MOST_SIDE_BY_SIDE, FeatureOrder
from .html_pieces import in_bold, muted, table
from .summary import Feature, Summary, WeightRange
from .wording import decimals_of_a_share, decimals_to_differ


def weights_table(summary: Summary, order: FeatureOrder) -> str:
    """Return the table, with its explanation."""
    m = len(summary.features)
    has_ranges = summary.row_count > 1 and m > 1

    header = '<th>Feature</th><th class="weight">Weight</th>'
    if has_ranges:
        header += '<th class="range"><div><span>0%</span><span>100%</span></div></th>'
        header += "<th>If the weight moved</th>"
    rows = []
    for j, decimals in zip(order.shown, _decimals(summary, order.shown), strict=True):
        feature, ends = summary.features[j], summary.ranges[j]
        row = f'<th scope="row">{order.heading(j, feature)}</th>'
        row += f'<td class="weight">{feature.weight:.{decimals}%}</td>'
        if has_ranges:
            row += f'<td class="range">{_track(feature, ends)}</td>'
            row += f"<td>{_who_overtakes(feature, ends, decimals)}</td>"
        rows.append(row)

    explanation = muted(_explanation(summary)) if m > 1 else ""
    return explanation + table("weights", header, rows)


def _explanation(summary: Summary) -> str:
    if summary.own_weights:
        origin = "The weights were chosen for this ranking."
    else:
        origin = (
            "The weights come from the table: a feature weighs more the lower its average is, on "
            "a scale from 0 to 1 on which higher is better."
        )
    if summary.row_count == 1:
        return origin

    winners = summary.outcome.winners.labels
    winner = in_bold(winners[0])
    if len(winners) > 1:
        winner += ", one of the rows that tie for first place"
    return (
        f"{origin} Each mark is a weight. Its band shows how far it can move, the others staying "
        f"in proportion, before a row overtakes {winner}."
    )


def _decimals(summary: Summary, shown: list[int]) -> list[int]:
    """Choose, for each feature that is shown, how many decimals its percentages get."""
    needed = []
    for j in shown:  # A weight must look different from the ends of its range, and from 0 and 1.
        ends = summary.ranges[j]
        shares = [0, ends.low, summary.features[j].weight, ends.high, 1]
        needed.append(decimals_to_differ([100 * share for share in shares], least=0))

    # To keep the column tidy, all get a decimal if any needs one, or if the weights are small.
    m = len(summary.features)
    all_get_one = any(needed) or m > MOST_SIDE_BY_SIDE
    common = decimals_of_a_share(m, usual=1 if all_get_one else 0)
    return [max(decimals, common) for decimals in needed]


def _track(feature: Feature, ends: WeightRange) -> str:
    """Draw a line from 0% to 100%, with a band for the range and a mark for the weight."""
    return (
        '<div class="track">'
        f'<span class="band" style="left:{ends.low:.2%};right:{1 - ends.high:.2%}"></span>'
        f'<span class="tick" style="left:{feature.weight:.2%}"></span>'
        "</div>"
    )


def _who_overtakes(feature: Feature, ends: WeightRange, decimals: int) -> str:
    sentences = []
    if ends.winner_below is not None:
        at_once = ends.low == feature.weight
        where = "Any lower, and" if at_once else f"Below about {ends.low:.{decimals}%},"
        sentences.append(f"{where} {in_bold(ends.winner_below)} overtakes.")
    if ends.winner_above is not None:
        at_once = ends.high == feature.weight
        where = "Any higher, and" if at_once else f"Above about {ends.high:.{decimals}%},"
        sentences.append(f"{where} {in_bold(ends.winner_above)} overtakes.")

    has_all_the_weight = ends.low == 1 and not sentences
    if has_all_the_weight:
        return "It has all the weight."
    if not feature.varies:
        return "It is the same in every row, so it cannot affect the order."
    return " ".join(sentences) or "No row overtakes, at any weight."
