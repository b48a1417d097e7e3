"""Add up the payments of single claims to a triangle."""

import numpy as np

from solvlib._checks import Array
from solvlib.data._bulk import Integers
from solvlib.data._cells import Cell
from solvlib.data._columns import refuse_mixed
from solvlib.data._layout import Clock, Layout
from solvlib.data._numbers import read_column
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, says

__all__ = ["added_up", "read"]


def read(
    table: Table,
    column: int,
    dated: int,
    times: Integers,
    claims: tuple[int, Integers] | None,
    incremental: bool | None,
) -> tuple[Array, bool]:
    """The amounts, and whether the file holds running totals. Those of ``claims`` become steps."""
    refuse_mixed(table, "kinds of booking", _names_bookings)
    amounts = read_column(table, column)
    said = table.says(dated, Word.VALUATION) or table.says(column, Word.VALUATION)
    said = said and not table.says(column, Word.INCREMENTAL) and not incremental
    if claims is None:
        return amounts, said
    _check_bookings(table, claims[1])
    order = np.lexsort((times, claims[1]))
    same = np.diff(claims[1][order]) == 0
    steps = np.diff(amounts[order])[same]
    rising = np.sum(steps >= 0) > 0.75 * steps.size + 2  # A running total seldom falls.
    if incremental is None and said != rising and (rising or np.median(steps) < 0):
        options = {"running totals by claim": False, "single payments": True}
        raise table.error("the rows may be running totals or single payments.", incremental=options)
    if running := bool(said or (rising and not incremental)):
        amounts[order[1:][same]] = steps
    return amounts, running


def _names_bookings(heading: str, names: set[Cell]) -> bool:
    short = all(len(str(name)) <= 20 for name in names)
    return short and any(says(name, Word.PART) for name in names)


def added_up(table: Table, origins: list[str], start: Clock, lags: Clock, amounts: Array) -> Layout:
    """A triangle from rows that are single payments, or each claim's total at each year's end."""
    step = min(start.step, 12)
    rows = (start.values - start.distinct[0]) // step
    first, period = (0, min(lags.step, 12)) if lags.dated else (lags.distinct[0], lags.step)
    columns = (lags.values - first) // period
    today = (rows + columns).max()
    if period != (step if start.dated else 12) if lags.dated else today > 2 * rows.max() + 2:
        raise table.error(
            "origins and payments are dated in periods of different lengths. "
            "Give both as dates, or both as years."
        )
    sums = np.zeros((rows.max() + 1, today + 1))
    np.add.at(sums, (rows, columns), amounts)
    sums[np.indices(sums.shape).sum(axis=0) > today] = np.nan
    starts = (start.distinct[0] + step * np.arange(len(sums))).tolist()
    labels = dict(zip(start.distinct.tolist(), origins, strict=True))
    if start.dated and step == 12:
        labels = {month: str(month // 12) for month in starts}
    origins = [labels.get(month, f"({i})") for i, month in enumerate(starts, 1)]
    return Layout(table, sums, {}, origins, starts * start.dated, step if start.dated else None)


def _check_bookings(table: Table, claims: Integers) -> None:
    """A few names that vary within a claim may tell payments from changes of its reserve."""
    for column in set(table.columns) - set(table.keys):
        if 1 < len(set(table.cells(column))) < 9:
            kinds, label = table.distinct(column)[0], table.label(column)
            if np.unique(claims * (kinds.max() + 1) + kinds).size > np.unique(claims).size:
                table.checks.append(f"All kinds of row under {label} were added. Are all payments?")
