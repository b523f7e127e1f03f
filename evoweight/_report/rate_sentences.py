"""State the exchange rates in words.

Each sentence says what a step in one feature is worth in terms of another, the reference feature,
which is usually the price.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from math import floor, isfinite, log10

from .._read.cells import SWITCH
from .as_written import Notation, as_written, decimals_for, fit_digits, unit_notation
from .summary import Feature, Summary
from .units import has_currency, unit_of
from .wording import Highlighter

HEADING = "What each feature is worth"

# If a column spans more units than this, one unit is worth too little to judge.
_MOST_SINGLE_STEPS = 1000

_AMOUNT_DECIMALS = 2  # Amounts are mostly money, which has cents.
_LEAST_SIGNIFICANT = 2  # A tiny amount gets more decimals, until it shows this many digits.
_WHOLE_FROM = 1000  # From here on an amount has four digits, and its cents would only distract.


@dataclass(frozen=True)
class RateSentences:
    """An `opening` paragraph, a sentence for each of the `rates`, and a `closing` paragraph."""

    opening: str
    rates: list[str]
    closing: str


def rate_sentences(
    summary: Summary,
    shown: Iterable[int],
    highlight: Highlighter,
    escape: Callable[[str], str] = str,
) -> RateSentences | None:
    """State the rates of the features at the positions `shown`. Return None if there are none.

    `escape` is applied to amounts, whose units are the user's text.
    """
    reference = _reference(summary)
    if reference is None:
        return None

    rates = []
    for j in shown:
        feature = summary.features[j]
        if feature is reference or not feature.varies:
            continue
        step, step_in_words = _step(feature)
        worth = step * feature.score_per_unit / reference.score_per_unit
        if feature.weight == 0:
            rates.append(f"{highlight(feature.name)} has no weight, so it is worth nothing.")
        elif worth > 0 and isfinite(worth):  # Columns of extreme sizes can overflow.
            rates.append(
                f"{highlight(feature.name)}: {escape(step_in_words)} is worth "
                f"{escape(_amount(reference, worth))} of {highlight(reference.name)}."
            )
    if not rates:
        return None

    low, high = as_written(reference, [reference.low, reference.high])
    opening = (
        "The ranking trades the features against each other at fixed rates. Here they are in terms "
        f"of {highlight(reference.name)}, which runs from {escape(low)} to {escape(high)} in this "
        "table."
    )
    other_weights = "other weights" if summary.own_weights else "weights of your own"
    closing = (
        "Would you make these trades? If not, the ranking does not reflect what matters to you, "
        f"so rank again with {other_weights}. Doubling a feature's weight doubles its worth."
    )
    return RateSentences(opening, rates, closing)


def _reference(summary: Summary) -> Feature | None:
    """Choose the first cost that is money, or else the first cost.

    The costs count in the order in which the user named them, and any others in the table's. If
    there is no cost, choose in the same way among the benefits.
    """
    place = {name: i for i, name in enumerate(summary.named_costs)}
    features = sorted(summary.features, key=lambda feature: place.get(feature.name, len(place)))
    usable = [feature for feature in features if feature.varies and feature.score_per_unit > 0]
    costs = [feature for feature in usable if feature.is_cost]
    candidates = costs or usable
    money = [feature for feature in candidates if has_currency(feature)]
    if money:
        return money[0]
    return candidates[0] if candidates else None


def _step(feature: Feature) -> tuple[float, str]:
    """Choose an improvement that is easy to picture. Return it as a number and in words."""
    if feature.unit == SWITCH:
        return 1, "no instead of yes" if feature.is_cost else "yes instead of no"
    runs_from_0_to_1 = feature.low == 0 and feature.high == 1
    if runs_from_0_to_1 and not unit_of(feature):
        return 1, "0 instead of 1" if feature.is_cost else "1 instead of 0"

    notation = unit_notation(unit_of(feature), feature.number_format)
    span = notation.shown(feature.high - feature.low)
    magnitude = 10.0 ** floor(log10(span))  # This is the largest power of ten within the span.
    if span < 1:
        shown_step = magnitude
    elif span <= _MOST_SINGLE_STEPS:
        shown_step = 1
    else:
        shown_step = magnitude / 10  # The span then holds 10 to 100 steps.
    step = shown_step / notation.factor

    notation = replace(fit_digits(notation, [step]), grouped=True)
    amount = _in_points(notation, step).write(step)
    return step, f"{amount} less" if feature.is_cost else f"{amount} more"


def _amount(reference: Feature, worth: float) -> str:
    """Write an amount of the reference feature, with enough digits to judge it."""
    notation = fit_digits(unit_notation(unit_of(reference), reference.number_format), [worth])
    if notation.decimals is not None:
        shown = notation.shown(worth)
        decimals = max(_AMOUNT_DECIMALS, decimals_for(shown, _LEAST_SIGNIFICANT))
        if shown >= _WHOLE_FROM:
            decimals = 0
        notation = replace(notation, decimals=decimals, grouped=True)
    return _in_points(notation, worth).write(worth)


def _in_points(notation: Notation, difference: float) -> Notation:
    """Replace % by "percentage points", in which a difference of percentages is measured."""
    if notation.after.strip() != "%":
        return notation
    noun = "point" if notation.shown(difference) == 1 else "points"
    return replace(notation, after=f" percentage {noun}")
