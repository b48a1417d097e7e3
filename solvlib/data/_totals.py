"""Tell totals and statistics from losses: a total equals its sum."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from solvlib._checks import Array
from solvlib.data._bulk import Integers
from solvlib.data._cells import Cell, is_mere_word, kind, number, size, template
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, says

__all__ = [
    "adds_up",
    "are_records",
    "check_last_total",
    "drop_closing_statistics",
    "is_gap",
    "is_striking",
    "last_digit",
]

Flags = NDArray[np.bool_]

_MOST_TOTALS, _LONGEST_GROUP = 2000, 20_000
_ALSO_A_NAME = "^(max|min)$"


def last_digit(amounts: Array, coarsest: int = 0) -> float:
    """The step in which the amounts are rounded, such as 0.01."""
    some = amounts[:1000]
    fitting = (n for n in range(coarsest, 8) if (abs(some - some.round(n)) < 1e-9).all())
    return 10.0 ** -next(fitting, 8)


def adds_up(parts: Array, total: float) -> bool:
    """Whether the sum matches, up to the parts' rounding and to one part in a thousand."""
    gap = abs(parts.sum() - total)
    near = gap <= abs(total) / 1000
    return bool(near and gap <= last_digit(parts) * parts.size**0.5 + 1e-12 * abs(total))


def is_striking(parts: Array, total: float, odds: float = 1e3, coarsest: int = -3) -> bool:
    """Whether a match is too close for chance, as 10 + 20 = 30 is not."""
    rounding = last_digit(parts, coarsest) * parts.size**0.5
    return abs(total) > odds * rounding and adds_up(parts, total)


def drop_closing_statistics(table: Table) -> None:
    labels, closing = [row.first for row in table.rows], []
    for row in reversed(table.rows):
        plain = says(row.first, Word.ONLY_SUMMARY) and "date" not in map(kind, row.cells)
        if not plain or (labels.count(row.first) > 1 and not says(row.first, _ALSO_A_NAME)):
            break
        closing.append(row)
    while closing and says(closing[-1].first, _ALSO_A_NAME):  # An extreme repeats an amount.
        amounts = [(i, cell) for i, cell in enumerate(closing[-1].cells) if number(cell)]
        records = table.rows[: -len(closing)]
        if closing[1:] and (table.bulk or any(r.at(i) == c for r in records for i, c in amounts)):
            break
        closing.pop()
    table.drop(closing, "total")


def are_records(
    table: Table, column: int, values: Array, dates: Integers | None, totals: bool | None
) -> Flags:
    """Which values are not sums of others. The rest leave the table."""
    marked = np.zeros(values.size, dtype=bool) if dates is None else dates < 0
    gappy = np.zeros_like(marked)
    # A row with a day's date is a record, whatever its description says.
    by_day = dates is not None and bool((dates[:1000].clip(0) % 32).any())
    if dates is not None and by_day:
        gappy |= dates & 31 == 0  # Such as "2017 total"
    for i in () if by_day else table.columns:
        if any(says(row.at(i), Word.SUMMARY) for row in table.rows):
            marked |= table.mapped(i, lambda cells: [says(c, Word.SUMMARY) for c in cells])
        if 0 < sum(is_gap(table, i, row.at(i)) for row in table.rows) <= len(table.rows) / 2:
            codes, cells = table.distinct(i)
            gappy |= np.isin(codes, [code for code in cells if is_gap(table, i, cells[code])])
    gappy[0] |= not by_day and _opens_oddly(table, column)
    marked[0] |= not by_day and values.size > 5 and is_striking(values[1:], values[0])
    suspects = marked | gappy
    suspects[-1] &= totals is not False
    marked &= suspects
    keep = np.ones(values.size, dtype=bool)
    if marked.sum() > 1 and is_striking(values[~marked], values[marked].sum()):
        keep = ~marked  # Wherever they stand, they repeat all the others.
    else:
        keep[_sums_among(table, values, np.flatnonzero(suspects)[-_MOST_TOTALS:], marked)] = False
    for way in (1, -1) if totals is None and not by_day else ():  # Below their groups, or above
        if found := _subtotals((values if keep.all() else values[keep])[::way]):
            keep[np.flatnonzero(keep)[::way][found]] = False
    if totals is None and not (by_day or table.bulk):
        keep[_labelled_sums(table, values, keep)] = False
    table.drop(list(map(table.row, table.numbers[~keep])), "total")
    if totals is None and _ends_in_total(table, column, values if keep.all() else values[keep]):
        table.drop(table.rows[-1:], "unlabelled total, equal to the sum of the rows above")
        keep[np.flatnonzero(keep)[-1]] = False
    return keep


def _opens_oddly(table: Table, amounts: int) -> bool:
    """Whether the first row breaks a pattern that all the others share."""
    columns = ([template(row.at(i)) for row in table.rows] for i in table.columns if i != amounts)
    return any(len(set(rest)) == 1 and top not in rest for top, *rest in columns)


def is_gap(table: Table, column: int, cell: Cell) -> bool:
    """Whether a cell is empty, or holds words where records have values."""
    return cell == "" or (column in table.keys and kind(cell) == "word")


def _sums_among(table: Table, values: Array, suspects: Integers, marked: Flags) -> list[int]:
    """The suspects that equal a sum. Of many rows that look alike, a few may do so by chance."""
    alike = defaultdict[tuple[int, ...], list[int]](list)
    keep, start, sure, parts = np.ones_like(marked), 0, list[int](), dict[int, int]()
    for index in suspects.tolist():
        cells = table.row(table.numbers[index]).cells
        called = any(says(cell, Word.TOTAL) for cell in cells)
        rows = alike[called, *(i for i, cell in enumerate(cells) if not is_gap(table, i, cell))]
        groups = [values[start:index][:_LONGEST_GROUP], values[rows[-1] + 1 if rows else 0 : index]]
        if index == 0 or (marked[index] and (values.size - index < 50 or not table.bulk)):
            groups += [values[:index][keep[:index]], values[index + 1 :]]
        rows.append(index)
        group = next((g for g in groups if g.size and adds_up(g, values[index])), None)
        if group is not None:
            keep[index], start, parts[index] = False, index + 1, group.size
            closes = marked[index] and start == values.size and rows == [index]
            striking = group.size > 1 and is_striking(group, values[index])
            opens = index == 0 and group.size > 5 and suspects.size == 1
            if striking or opens or (closes and (called or group.size > 1)):
                sure.append(index)
    for (is_called, *filled), rows in alike.items():
        hits = [index for index in rows if index in parts]
        bare = len(filled) < len(table.columns) and sum(parts[index] > 1 for index in hits) > 1
        if len(hits) > len(rows) / 2 and (is_called or bare):
            sure += hits
    return sure


def check_last_total(table: Table, column: int, values: Array) -> None:
    """A row that was left out for its label alone should be the sum of the last rows, or of all."""
    rows = map(table.row, [n for n in table.skipped if n > table.numbers[-1]])
    totals = [row for row in rows if any(says(cell, Word.TOTAL) for cell in row.cells)]
    for row in totals if len(totals) == 1 else ():
        if read := number(row.at(column)):
            sums = values[::-1].cumsum()
            if not any(np.isclose(sums, x, rtol=0.01).any() for x in read[:2] if x is not None):
                problem = f"Row {row.number} was left out as a total, but the losses add up to"
                table.checks.append(f"{problem} {sums[-1]:,.10g}.")


def _subtotals(values: Array) -> list[int]:
    """Rows that each equal the sum of a group above, if such groups make up the whole table."""
    found, start, tolerance = list[int](), 0, 3 * last_digit(values)
    while start < values.size - 1:
        sums = values[start:-1][:100_000].cumsum()
        hits = np.flatnonzero(np.abs(sums - values[start + 1 :][:100_000]) <= tolerance)
        if not hits.size:
            return []
        start += int(hits[0]) + 2
        found.append(start - 1)
    beyond_chance = len(found) > 1 and values.size > 2 * len(found) + 1
    # Round amounts often equal their neighbours, so groups of one prove little.
    step = last_digit(values, 0 if found[3:] and values.size >= 3 * len(found) else -3)
    return found if beyond_chance and np.median(values[found]) > 300 * step else []


def _labelled_sums(table: Table, values: Array, keep: Flags) -> list[int]:
    """Rows under any word that equal, to the last digit, three or more records straight above."""
    step, found, sums = last_digit(values, -3), list[int](), [0.0]
    if np.median(values) < 1000 * step * values.size:  # Or else some row would match by chance
        return found
    for index in np.flatnonzero(keep).tolist():
        value, label = values[index], table.cell((table.numbers[index], table.columns[0]))
        matches = (
            is_mere_word(label) and (abs(sums[-1] - np.array(sums[:-3]) - value) < step / 2).any()
        )
        if matches and last_digit(values[[index]], -3) <= 10 * step:  # Not round
            found.append(index)
        elif value > 0:  # Zeros and reversals would make any two equal losses into a sum.
            sums.append(sums[-1] + value)
        elif value < 0:
            sums = [0.0]
    return found


def _ends_in_total(table: Table, column: int, values: Array) -> bool:
    if len(values) < 3:
        return False
    *above, last = table.rows
    others = [
        i for i in table.columns if i != column and all(kind(row.at(i)) != "empty" for row in above)
    ]
    bare = bool(others) and all(last.at(i) == "" for i in others)
    keys = [i for i in others if i in table.keys]
    unkeyed = any(kind(last.at(i)) in ("empty", "word") for i in keys)
    apart = last.number - 1 > above[-1].number == above[-2].number + 1
    if summed := adds_up(values[:-1], values[-1]):
        striking = len(above) > 4 and is_striking(values[:-1], values[-1], odds=1e4, coarsest=0)
        if bare or unkeyed or apart or striking:
            return True
        sums = (np.array([size(row.at(i)) for row in table.rows]) for i in keys)
        if not all(adds_up(each[:-1], each[-1]) for each in sums):
            return False
    elif not bare and not (unkeyed and (apart or values[-1] > 0.9 * values[:-1].sum())):
        return False
    sign = "equals the sum of the rows above" if summed else "stands alone in the last row"
    problem, place = f"{values[-1]:g} {sign}, so it may be a total.", (last.number, column)
    raise table.error(problem, place, totals={"leave it out": True, "keep it": False})
