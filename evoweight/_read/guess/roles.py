"""Decide which column labels the rows, which are features, and which are left out."""

from collections.abc import Collection

from ..._text.findings import Advice, refusal
from ..._text.names import listed, quoted
from ..body import Body
from ..column import Column
from ..column_names import lookup
from ..notations import measure_notation
from ..options import Options
from ..remarks import Remarks, the
from .labels import any_labels, labels_of_words
from .suspect_columns import warn_of_features
from .unused_columns import first_text, leave_out_columns


def assign_roles(
    body: Body, ids: Collection[int], options: Options, remarks: Remarks
) -> tuple[list[Column], list[Column]]:
    """Give the columns of labels and the features. `ids` are the positions of those of ids."""
    columns = body.columns
    word_labels = labels_of_words(columns, options)
    dropped = lookup(options.drop, columns)
    wanted = _wanted_features(columns, {*word_labels, *dropped}, options)
    named = {*word_labels, *dropped, *wanted}
    other_numbers = [column for column in body.numeric_columns if column not in named]
    if not wanted and all(column.position in ids for column in other_numbers):
        ids = ()  # ids are better than nothing to rank by
    labels = any_labels(columns, options, ids)

    if options.columns:
        features = wanted
    elif options.exact:
        unwanted = {*labels, *dropped}
        features = [column for column in columns if column not in unwanted]
    else:
        measures = [column for column in other_numbers if column.position not in ids]
        features = sorted({*wanted, *measures}, key=lambda column: column.position)

    if not features and any(column.numeric for column in dropped):
        raise ValueError("Leaving out those columns leaves no feature to rank by.")
    is_all_text = not wanted and not body.numeric_columns
    if not features or is_all_text:
        raise ValueError(
            f"There are no numbers to rank by in {the('column', [c.name for c in columns])}. "
            "Check that the table has rows of data, and that it was split at the right character."
        )

    is_obvious = options.label is not None or word_labels == columns[:1]
    if labels and not is_obvious:
        advice = Advice("To choose another column", "label")
        remarks.note("guessed_label", f"Labelled the rows by {quoted(labels[0].name)}.", advice)
    used = {*labels, *features}
    unused = [column for column in columns if column not in used]
    by_user = unused if options.columns else [column for column in unused if column in dropped]
    if by_user:
        remarks.leave_out_silently(the("column", [column.name for column in by_user]), "as asked")

    readable = _as_numbers(body, features, wanted)
    if not (options.columns or options.exact):
        leave_out_columns([column for column in unused if column not in dropped], remarks)
        kept = {new for old, new in zip(features, readable, strict=True) if old in wanted}
        warn_of_features(readable, labels[0] if labels else None, kept, remarks)
    return labels, readable


def _wanted_features(columns: list[Column], others: set[Column], options: Options) -> list[Column]:
    """Give the features that the user has named, in that order. The `others` cannot be any."""
    only = lookup(options.columns, columns)
    kept = lookup(options.keep, columns)
    costs = lookup(options.cost, columns)
    if options.exact:
        # This is the printed command, and one edit to it must be enough to add or drop a feature.
        named = only + kept if only else kept + costs
        return [column for column in dict.fromkeys(named) if column not in others]

    wanted = list(dict.fromkeys(only + kept + costs))
    allowed = set(only or columns) - others
    clashes = [column for column in wanted if column not in allowed]
    if clashes:
        names = listed(column.name for column in clashes)
        raise ValueError(f"{names} cannot be a feature and also left out or the label.")
    return wanted


def _as_numbers(body: Body, features: list[Column], wanted: list[Column]) -> list[Column]:
    """Give the features again, with a notation for those of text. Raise if one has none."""
    readable, texts = [], []
    for column in features:
        notation = measure_notation(column.sample) if column.is_text else None
        if notation:
            readable.append(body.column_at(column.position, column.name, notation))
        elif column.is_text:
            texts.append(column)
        else:
            readable.append(column)
    if texts:
        raise _refusal_of_text(texts, asked_for=any(column in wanted for column in texts))
    return readable


def _refusal_of_text(texts: list[Column], asked_for: bool) -> ValueError:
    names = tuple(column.name for column in texts)
    sentence = (
        f"The column {quoted(names[0])} holds text, such as {first_text(texts[0])}, so it cannot "
        "be a feature or a cost."
    )
    if len(names) > 1:
        sentence += f" Nor can {listed(names[1:])}."
    advice = [] if asked_for else [Advice("To rank by the other columns", "drop", names)]
    return refusal("text_feature", sentence, *advice)
