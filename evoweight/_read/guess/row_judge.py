"""Judge which rows are no alternatives: by their labels, by their words, and by their numbers."""

import numpy as np

from ..._text.findings import Advice
from ..._text.names import listed, quoted
from ..body import Body
from ..cells import as_text, is_gap, is_numeric, number
from ..column import Column
from ..decode.grid import UNSAVED
from ..gaps import RECALCULATE
from ..options import Options
from ..remarks import Remarks, the
from ..row_names import row_names
from ..sheet import Row
from .direction_words import is_cost_word
from .directions import row_of_directions
from .named_rows import FOOT, are_labelled, hinted_rows, named_rows, nameless_rows, rows_near_ends
from .odd_rows import Oddity, find_odd_rows
from .stretches import Stretches
from .sums import Sums, find_sums

_KEEP = Advice("To rank every row", "totals", "keep")
_BY_SIZE = (Oddity.SUM, Oddity.AGGREGATE, Oddity.FAR)  # these say nothing of the rows after them
_FEWEST_WORDS = 2  # a row with a single word is more likely an alternative with a bad cell
_FEWEST_ROWS = 3  # a row can only stand out beside two others


class RowJudge:
    """Finds the rows that are no alternatives, and warns of those that may be none.

    Rows that the user has dropped draw no remark, but they still count towards a total.
    """

    def __init__(
        self,
        body: Body,
        label: Column | None,
        features: list[Column],
        dropped: set[int],
        options: Options,
        remarks: Remarks,
    ) -> None:
        self._body = body
        self._label = label
        self._features = features
        self._dropped = dropped
        self._options = options
        self._remarks = remarks
        self._ends = rows_near_ends(body)
        self._reasons: dict[int, str] = {}  # for each row that is left out, what it holds
        self._directions: int | None = None

    def verdict(self) -> tuple[set[int], int | None]:
        """Give the positions of the rows to set aside, and of the one that gives directions."""
        body, options = self._body, self._options
        may_guess = options.totals == "drop" and not options.exact
        if may_guess:
            self._reasons |= named_rows(body, self._label, self._features, options.directions)
        labelled = are_labelled(self._ends)
        self._directions = row_of_directions(body, self._undecided(), labelled, options)
        if may_guess and body.numeric_columns and len(body) >= _FEWEST_ROWS:
            self._judge_words()
            with np.errstate(all="ignore"):  # ratios of zeros and gaps just fail their checks
                self._judge_numbers()
        self._tell_reasons()
        return self._set_aside, self._directions

    @property
    def _set_aside(self) -> set[int]:
        directions = set() if self._directions is None else {self._directions}
        return set(self._reasons) | directions

    def _undecided(self) -> dict[int, Row]:
        """Give the rows near the ends that are neither set aside nor dropped so far."""
        decided = self._set_aside | self._dropped
        return {i: row for i, row in self._ends.items() if i not in decided}

    def _names(self, rows: list[int]) -> list[str]:
        return row_names(self._body, self._label, rows)

    def _judge_words(self) -> None:
        """Leave out rows with words where the others have numbers, in whatever language."""
        for i, row in self._undecided().items():
            cells = {column.name: column.cells[i] for column in self._body.numeric_columns}
            words = {name: as_text(cell) for name, cell in cells.items() if not is_gap(cell)}
            if not words and UNSAVED in row.cells:
                self._reasons[i] = "formulas that were never calculated"
                self._warn_of_left_out(i, f"holds no values. {RECALCULATE}")
                continue
            if len(words) < _FEWEST_WORDS or any(map(is_numeric, words.values())):
                continue

            self._reasons[i] = "words in place of numbers"
            costs = tuple(name for name, word in words.items() if is_cost_word(word))
            if costs:
                advice = Advice("If they are directions", "cost", costs)
                self._warn_of_left_out(i, "holds words that may be directions", advice)
            elif any(number(f"1 {word}") for word in words.values()):  # "1 kg" is a number
                self._reasons[i] = "units"
            else:
                self._warn_of_left_out(i, f"holds the words {listed(words.values(), most=3)}")

    def _warn_of_left_out(self, row: int, what_it_holds: str, *advice: Advice) -> None:
        (name,) = self._names([row])
        self._remarks.warn(
            "row_without_numbers",
            f"{quoted(name)} was left out, as it {what_it_holds}.",
            *advice,
            Advice("To confirm that such a row is no alternative", "drop_rows", (name,)),
        )

    def _find_sums(self, columns: list[Column]) -> tuple[Sums, Stretches]:
        nameless = nameless_rows(self._ends, self._label)
        stretches = Stretches([column.values for column in columns], self._ends, self._set_aside)
        return find_sums(stretches, nameless, hinted_rows(self._ends)), stretches

    def _judge_numbers(self) -> None:
        """Leave out the sums that the features prove, and warn of other odd rows."""
        columns = self._body.numeric_columns
        sums, stretches = self._find_sums(columns)
        proven = sums.sure
        if proven and self._features != columns:
            proven = self._find_sums(self._features)[0].sure
        self._reasons |= dict.fromkeys(set(proven) - self._set_aside, "the sums of other rows")

        odd = dict.fromkeys(sums.sure + sums.possible, Oddity.SUM)
        odd |= find_odd_rows(stretches, [column.values for column in columns], self._ends)
        if self._options.directions is False:
            odd = {i: oddity for i, oddity in odd.items() if oddity is not Oddity.FLAGS}

        # What follows weights or the like at the foot is likely more of the kind.
        n = len(self._body)
        foot_begins = max(n / 2, n - FOOT)
        foot = [i for i in odd if i >= foot_begins and odd[i] not in _BY_SIZE]
        for i in range(min(foot, default=n), n):
            odd.setdefault(i, Oddity.FOLLOWS)

        rows = sorted(set(odd) - self._set_aside - self._dropped)
        for i, name in zip(rows, self._names(rows), strict=True):
            self._remarks.warn(
                "odd_row",
                f"Ranked {quoted(name)}, which {odd[i].value}.",
                Advice("To leave out such a row", "drop_rows", (name,)),
                _KEEP,
                rows=(as_text(self._label.cells[i]),) if self._label else (),
            )

    def _tell_reasons(self) -> None:
        """Make one note for each kind of row that is set aside."""
        by_reason: dict[str, list[int]] = {}
        for i in sorted(set(self._reasons) - self._dropped):
            by_reason.setdefault(self._reasons[i], []).append(i)
        for reason, rows in by_reason.items():
            self._remarks.leave_out("no_alternatives", the("row", self._names(rows)), reason, _KEEP)
