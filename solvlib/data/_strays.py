"""Ask about rows that stand in a list of losses and may be none."""

import itertools

import numpy as np

from solvlib._checks import Array
from solvlib.data._bulk import LONG, Integers
from solvlib.data._cells import is_mere_word, is_year, kind, quoted, size, template
from solvlib.data._reading import Question
from solvlib.data._sheet import address
from solvlib.data._table import Table
from solvlib.data._totals import adds_up, is_gap, is_striking, last_digit

__all__ = ["check_kinds_of_row", "refuse_odd_first_loss", "refuse_strays"]

_MOST_GROUPS = 60


def refuse_strays(table: Table, column: int, values: Array, dates: Integers | None) -> None:
    whole = values.sum()
    _refuse_sums_by_group(table, values, dates, whole)
    _refuse_statistics(table, values, dates, whole)
    _refuse_odd_labels(table, column, dates)
    _refuse_second_list(table, values, dates)
    _refuse_years(table, column, values)
    if values.size > 8 and (dates is None or not dates[0] % 32):
        _refuse_out_of_scale(table, values, whole)


def check_kinds_of_row(table: Table, dates: Integers) -> None:
    """If every date has one row of each kind, such as gross and net, they may be the same claim."""
    for i in () if table.bulk else set(table.columns) - set(table.keys):
        codes, kinds = table.distinct(i)
        if 1 < len(kinds) < min(6, dates.size / 4):
            pairs, days = np.unique(dates * (max(kinds) + 1) + codes).size, np.unique(dates).size
            if pairs == days * len(kinds) > 0.8 * dates.size:
                table.checks.append(
                    f"Each date has a row of every kind in {table.label(i)}, and all were read. "
                    "To read one kind, pass where=."
                )


def _refuse_out_of_scale(table: Table, values: Array, whole: float) -> None:
    if abs(2 * values[-1] - whole) < 0.005 * whole:
        table.checks.append("The last loss is about the sum of all the others. Is it a total?")
    rest = values[1:LONG]
    if values[0] > 200 * rest.max() > 0 and (np.diff(rest) > 0).any():  # Not merely sorted
        raise _question(table, 1, closing=False)


def _refuse_years(table: Table, column: int, values: Array) -> None:
    some = values[:LONG]
    years = some[(abs(some - some[0]) < _MOST_GROUPS) & (some % 1 == 0)]
    counting = 2 < years.size < some.size / 2 and set(np.diff(years)) in ({1}, {-1})
    if is_year(some[0]) and counting:
        problem = "years seem to stand among the losses. Give them a column of their own, or"
        place = table.numbers[0], column
        raise table.error(problem, place, cells={"all are losses": _span(table)})


def _span(table: Table, first: int = 0, last: int = -1) -> str:
    top = table.numbers[first] if first else table.header.number or table.numbers[0]
    return address([(top, table.columns[0]), (table.numbers[last], table.columns[-1])])


def _question(table: Table, count: int, closing: bool) -> Question:
    """About the first few rows, or the last."""
    if closing:
        rows, rest = f"from row {table.numbers[-count]} on", _span(table, last=-count - 1)
    else:
        rows, rest = f"up to row {table.numbers[count - 1]}", _span(table, first=count)
    problem = f"the numbers {rows} may be totals or statistics."
    return table.error(problem, cells={"leave them out": rest, "keep them": _span(table)})


def _refuse_sums_by_group(
    table: Table, values: Array, dates: Integers | None, whole: float
) -> None:
    """Sums by year or by line, above or under the losses, add up to all of them once more."""
    for closing, ordered in (True, values[::-1]), (False, values):
        has_day = dates is not None and dates[-1 if closing else 0] % 32  # As sums seldom do
        sums = ordered[: min(_MOST_GROUPS, values.size // 2, max(values.size - 3, 0))].cumsum()
        for count in (np.flatnonzero(abs(whole - 2 * sums[1:]) < 1e-3 * abs(whole)) + 2).tolist():
            if is_striking(ordered[count:], sums[count - 1], (1e5 if has_day else 1e3) * count):
                raise _question(table, count, closing)


def _refuse_statistics(table: Table, values: Array, dates: Integers | None, whole: float) -> None:
    """A few rows without a date, after a total, a mean or a gap, may be statistics or a reserve."""
    numbers = table.numbers
    totals = sorted(n for n, why in table.skipped.items() if why == "total")
    heading_groups = len(totals) > 1 and totals[0] < numbers[0]
    total = totals[-1] if totals and not heading_groups else 0
    for count in range(1, min(6, values.size - 2)):
        if dates is not None and dates[-count] >= 0:
            return
        above, first, before = values[:-count], numbers[-count], numbers[-count - 1]
        tail = values[-count:]
        shares = tail / (whole - tail.sum() or 1)  # Saves adding up again
        near = abs(shares - 1) < 0.01
        opens = count > 1 and (near[0] or tail[0] == above.size)  # With the sum, or the count
        summed = opens and any(is_striking(above, each) for each in tail[near])
        if count > 1 and near[0] and adds_up(above, tail[0]):  # A mean after it confirms a sum.
            summed |= bool(np.isclose(tail[1], above.mean(), rtol=1e-3, atol=0.5))
        mean = abs(shares[0] * above.size - 1) < 1e-3 and _is_mean(above, tail[0])
        earlier = [row for row in table.rows if row.number < first]
        gaps = [i for i in table.keys if is_gap(table, i, table.row(first).at(i))]
        if earlier[5:] and any(not any(is_gap(table, i, r.at(i)) for r in earlier) for i in gaps):
            # Without its claim number, a rough match is enough.
            mean |= bool(abs(above.mean() - tail[0]) <= last_digit(above))
            summed |= count > 1 and adds_up(above, tail[0])
        gap = first - 1 > before == numbers[-count - 2] + 1 and first - 1 not in table.skipped
        forms = {template(row.at(table.columns[0])) for row in earlier}
        unlike = len(forms) == 1 and template(table.row(first).first) not in forms
        dated = dates is not None and dates[:-count].min() >= 0
        apart = gap and (dated or (unlike and len(table.columns) > 1))
        if summed or mean or apart or first > total > before:
            raise _question(table, count, closing=True)


def _is_mean(parts: Array, value: float) -> bool:
    mean, is_round = parts.mean(), last_digit(parts, -3) >= 10
    return bool(not is_round and abs(mean - value) <= last_digit(parts) < 1e-3 * mean)


def _refuse_odd_labels(table: Table, column: int, dates: Integers | None) -> None:
    """Where every claim has a number, an undated row with a mere word may be anything."""
    labels = [row.at(table.columns[0]) for row in table.rows]
    yearly = sum(is_year(size(label)) for label in labels) > len(labels) / 2  # Then "2025 plan" too
    odd = [kind(label) != "number" if yearly else is_mere_word(label) for label in labels]
    if column == table.columns[0] or "" in labels or not 0 < sum(odd) <= min(6, len(labels) / 6):
        return
    numbers = [row.number for row in itertools.compress(table.rows, odd)]
    dated = dates is not None and (dates[np.searchsorted(table.numbers, numbers)] >= 0).any()
    if dated and not yearly:
        return
    for closing in True, False:
        if count := (odd[::-1] if closing else odd).index(False):
            raise _question(table, count, closing)
    if not dated:
        problem = (
            f"{quoted(labels[odd.index(True)])} is unlike the other labels. Delete the row, or"
        )
        place = numbers[0], table.columns[0]
        raise table.error(problem, place, cells={"it is a loss": _span(table)})


def _refuse_second_list(table: Table, values: Array, dates: Integers | None) -> None:
    """Under its headings again, a list may repeat the same claims: net, say, or the largest."""
    headers = [number for number, why in table.skipped.items() if why == "repeated header"]
    if len(headers) != 1 or table.bulk:
        return
    cut = int(np.searchsorted(table.numbers, headers[0]))
    fewer, more = sorted(np.split(values, [cut]), key=len)
    if np.unique(fewer).size < 3:
        return
    same = np.isin(fewer, more).all() and np.median(fewer) > more.size * 3 * last_digit(more, -3)
    if dates is not None and (dates % 32).all():
        same |= np.array_equal(dates[:cut], dates[cut:])
    if same:
        spans = [_span(table, last=cut - 1), _span(table, first=cut)]
        raise table.error("two lists seem to hold the same claims.", cells=spans)


def refuse_odd_first_loss(table: Table, column: int, values: Array) -> None:
    """Without a header, the first row may be a parameter, or a heading such as 2024."""
    first, rest = values[0], values[1:]
    if table.headings or rest.size < 2:
        return
    top, *rows = table.rows
    forms = {template(row.first) for row in rows}
    apart = top.number + 1 < rows[0].number == rows[1].number - 1
    if apart and kind(top.first) == "word" and len(forms) == 1 and template(top.first) not in forms:
        problem = f"{quoted(top.first)} stands apart from the losses. Move it to them, or"
        raise table.error(problem, (top.number, column), cells={"leave it out": _span(table, 1)})
    if not is_year(first) or first % 1:
        return
    if np.mean(rest % 1 != 0) > 0.8 or not rest.min() / 5 < first < rest.max() * 5:
        problem, place = f"{first:g} may be a heading or a loss.", (table.rows[0].number, column)
        raise table.error(problem, place, header={"it is a heading": True, "it is a loss": False})
