"""Read single losses, and the dates they fell on, from the user's file."""

import datetime
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from solvlib._checks import Array
from solvlib.data import _columns, _keys, _strays, _totals
from solvlib.data._bulk import Integers
from solvlib.data._cells import is_counter, is_year, kind, quoted, whole_number
from solvlib.data._numbers import read_column
from solvlib.data._opening import Where, crop, open_sheet
from solvlib.data._reading import Reading
from solvlib.data._sheet import address
from solvlib.data._source import Source
from solvlib.data._table import Table, find_table
from solvlib.data._vocabulary import Word, says

__all__ = ["Losses", "read_losses"]


@dataclass(frozen=True, eq=False)
class Losses(Reading):
    """Losses in the order of the file. ``numpy.asarray`` gives ``values``.

    Attributes
    ----------
    years
        The year of each loss, or None if the file does not give them all.
    column
        The name of the column that was read, or its letter if it has no name.
    months
        The month of each loss, from 1 to 12, or None if the file gives only years.
    """

    years: NDArray[np.int64] | None
    column: str
    months: NDArray[np.int64] | None = field(default=None, kw_only=True)

    def _rows(self) -> list[tuple[str, str]]:
        span = f"from {self.values.min():,.10g} to {self.values.max():,.10g}"
        return [("losses", f"{len(self):,}, {span}"), *self.notes]


def read_losses(
    path: Source,
    column: str | None = None,
    *,
    year_column: str | Literal[False] | None = None,
    where: Where = None,
    cells: str | None = None,
    by_claim: bool | None = None,
    skip_missing: bool = False,
    totals: bool | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> Losses:
    r"""Read one column of losses from a text file or a workbook.

    An argument left at None is worked out from the file. Where the file allows two readings,
    a ``Question`` names the argument that settles it, and the candidates.

    Parameters
    ----------
    path
        A file name, the file's bytes, or a file opened with ``"rb"``.
    column, year_column
        The name or letter of the column of losses, and of the column of dates or years.
        ``year_column=False`` reads no years.
    where
        Which rows to read, such as ``{"line": "Motor"}`` or ``{"line": ["Fire", "Storm"]}``.
    cells
        Where the table lies, such as ``"B4:D90"``.
    by_claim
        Whether rows with the same claim number are added up to one loss.
    skip_missing
        Leave out rows whose loss is empty or "n/a", instead of reporting the first.
    totals
        Whether an unlabelled last row is a total.
    header
        Whether the table begins with a row of names.
    sheet
        The name of a workbook's sheet.
    decimal, separator, encoding
        Such as ``","``, ``";"`` and ``"cp1250"``.

    Examples
    --------
    >>> losses = read_losses(b"Date;Loss\n03.01.2024;1.250,50\n07.02.2025;980,00\nTotal;2.230,50")
    >>> losses.values.tolist(), losses.years.tolist(), losses.skipped_rows
    ([1250.5, 980.0], [2024, 2025], (4,))
    """
    opened = open_sheet(path, Word.LOSS, where, sheet, decimal, separator, encoding, True)
    table = find_table(crop(opened, cells), header)
    _totals.drop_closing_statistics(table)
    table.refuse_split_numbers()
    _check_first_row(table, column)
    chosen = _columns.loss_column(table) if column is None else table.find(column)
    dated = None if year_column is False else _date_column(table, chosen, year_column)
    values, dates = _records(table, chosen, dated, skip_missing, totals)
    _totals.check_last_total(table, chosen, values)
    if cells is None and totals is None:
        _strays.refuse_strays(table, chosen, values, dates)
    if cells is None and header is None:
        _strays.refuse_odd_first_loss(table, chosen, values)
    _columns.use_amounts(table, chosen, [] if dated is None else [dated])
    table.notes["years"] = "none found" if year_column is None else "not read"
    if dated is not None and dates is not None and dates.min() < 0:
        dates = _undated(table, dated, dates, year_column is not None)
    if by_claim is not False:
        values, dates = _by_claim(table, values, dates, chosen, dated, by_claim)
    _check_result(table, values, dated, dates)
    name, skipped = table.heading(chosen) or table.label(chosen), tuple(sorted(table.skipped))
    account = table.account()
    del opened, table  # A long file's columns make room for its years and months.
    years, months = (None, None) if dates is None else _years_and_months(dates)
    return Losses(values, skipped_rows=skipped, years=years, column=name, months=months, **account)


def _check_first_row(table: Table, column: str | None) -> None:
    """Official forms put 1, 2, 3 under the headings. The records then count from 1 again."""
    first, *rest = table.rows
    numbers, width = list(map(whole_number, first.filled)), len(table.columns)
    counted = numbers == [*range(1, width + 1)] or (width > 3 and numbers == [*range(width)])
    if table.headings and counted and rest[1:] and first.filled[1:]:
        restarts = first.filled[2:] or whole_number(rest[0].first) != 2
        table.drop([first] if restarts else [], "numbers of the columns")
    years = [cell for cell in first.cells if is_year(whole_number(cell))]
    counting = len(rest) < 3 < len(years) and is_counter(years)
    if column is None and (counting or (not rest and not table.headings and first.filled[5:])):
        raise table.error(f"the numbers run across row {first.number}. Put them in columns.")


def _date_column(table: Table, losses: int, wanted: str | None) -> int | None:
    if wanted is not None:
        return table.find(wanted, "year_column")
    others = [i for i in table.columns if i != losses]
    dated = [i for i in others if _keys.is_dated(table, i)]
    unread = [i for i in table.named(others, Word.DATE) if not table.says(i, Word.MONEY)]
    unread = [i for i in unread if i not in dated]
    for label in map(table.label, table.named(unread, Word.OCCURRENCE) if dated else unread[:1]):
        table.checks.append(f"No dates could be read from {label}. Write them as 2024-03-31.")
    if not dated:
        return None
    column = _keys.accident_column(table, dated, "year_column")
    if table.says(column, Word.LATER, Word.EARLIER):
        table.checks.append(f"Column {table.label(column)} may not be the accident's date.")
    return column


def _records(
    table: Table, column: int, dated: int | None, skip_missing: bool, totals: bool | None
) -> tuple[Array, Integers | None]:
    """The amounts and dates, less those of rows that are no losses."""
    table.sweep(table.lacking(column))
    missing = [row for row in table.lacking(column) if kind(row.at(column)) == "empty"]
    if missing and not skip_missing:
        options = {f"leave out every such row, {len(missing):,} in all": True}
        problem = "the loss is missing. Fill it in, or"
        raise table.error(problem, (missing[0].number, column), skip_missing=options)
    table.drop(missing, "no loss")
    below = [table.row(n) for n in table.skipped if n > table.numbers[-1]]
    below = [row for row in below if row.filled[1:] or table.skipped[row.number] == "total"]
    if totals and not any(says(cell, Word.SUMMARY) for row in below for cell in row.cells):
        table.drop(table.rows[-1:], "total")
    dates = None if dated is None else _keys.read_dates(table, dated)
    if dated is not None and dates is not None and dates.min() < 0:
        undated = list(map(table.row, table.numbers[dates < 0]))
        opened = [row for row in undated if row.first == row.at(dated)]
        table.drop([row for row in opened if says(row.first, Word.SUMMARY)], "total")
        table.sweep(undated)
        dates = _keys.read_dates(table, dated)
    values = read_column(table, column)
    keep = _totals.are_records(table, column, values, dates, totals)
    return (values, dates) if keep.all() else (values[keep], None if dates is None else dates[keep])


def _undated(table: Table, column: int, dates: Integers, insist: bool) -> Integers | None:
    """A year may head its group. Any other empty date costs all the years; a bad one is refused."""
    steps = np.diff(dates[dates >= 0])
    grouped = table.heads_groups(column) and steps.size and not (steps % _keys.YEAR).any()
    if grouped and (filled := _keys.read_dates(table, column, grouped=True)).min() >= 0:
        table.checks.append("A row without a year was given the year above it.")
        return filled
    undated = table.numbers[dates < 0][:1000].tolist()
    for number in undated:
        cell = table.cell((number, column))
        if insist or kind(cell) != "empty":
            problem, rows = f"{quoted(cell)} is not a date or a year.", table.numbers[dates >= 0]
            if rows.size and not any(rows[0] < n < rows[-1] for n in undated):  # Outside the list
                span = address([(rows[0], table.columns[0]), (rows[-1], table.columns[-1])])
                problem += " Correct it, give year_column=False, or"
                raise table.error(problem, (number, column), cells={"leave it out": span})
            options = {"read no years": False}
            raise table.error(f"{problem} Correct it, or", (number, column), year_column=options)
    table.notes["years"] = f"not read: row {undated[0]} has no {table.label(column)}"
    table.checks.append(f"No years were read, since row {undated[0]} has none.")
    return None


def _by_claim(
    table: Table,
    values: Array,
    dates: Integers | None,
    amounts: int,
    dated: int | None,
    add_up: bool | None,
) -> tuple[Array, Integers | None]:
    """The losses and their dates, with the payments of each claim added up if that is wanted."""
    paid = dated is not None and table.says(dated, Word.PAYMENT)  # A claim has many such dates.
    known = np.zeros(values.size, dtype=np.int64) if dates is None or paid else dates
    found = _keys.claim_column(table, known, [amounts])
    if not (found := found or _claims_of_several_dates(table, known, amounts)):
        if add_up:
            table.checks.append("No claim number repeats with one date, so nothing was added up.")
        return values, dates
    column, codes = found
    first = np.sort(np.unique(codes, return_index=True)[1])
    fact = f"by {table.label(column)}, the {values.size:,} rows belong to {first.size:,} claims"
    if not add_up:
        options = {"add up each claim's rows": True, "keep every row as a loss": False}
        raise table.error(f"{fact}.", by_claim=options)
    table.notes["added up"] = fact
    table.skipped_columns.pop(column, None)
    table.marks.append(("label", table.numbers, [column]))
    sums = np.bincount(codes, values).astype(float)[codes[first]]
    if dates is None:
        return sums, None
    earliest = np.full(codes.max() + 1, dates.max())
    np.minimum.at(earliest, codes, dates)
    return sums, earliest[codes[first]]


def _claims_of_several_dates(
    table: Table, dates: Integers, amounts: int
) -> tuple[int, Integers] | None:
    """Only its heading tells such a column from policy numbers, which repeat too."""
    named = table.named(table.named(table.columns, Word.LOSS), Word.IDENTIFIER)
    if not (named := [i for i in named if len(set(table.cells(i))) < len(table.cells(i))]):
        return None
    others = [i for i in table.columns if i not in named]
    if not (found := _keys.claim_column(table, np.zeros_like(dates), [amounts, *others])):
        return None
    pairs = np.unique(found[1] * 10_000 + dates // _keys.YEAR)
    restarts = pairs.size == dates.size and kind(table.cells(found[0])[0]) == "number"
    return None if restarts else found  # Each year may count its claims from 1.


def _check_result(table: Table, values: Array, dated: int | None, dates: Integers | None) -> None:
    if dated is not None and dates is not None:
        first, last = dates.min() // _keys.YEAR, dates.max() // _keys.YEAR
        table.notes["years"] = span = f"{first} to {last}, from {table.label(dated)}"
        if first < 1960 or last > datetime.date.today().year + 1:
            table.checks.append(f"The years were read as {span}. Is that right?")
        if dates.size > 9 and dates[0] % 32 and dates[0] == dates[-1] and not np.ptp(dates):
            table.checks.append(
                f"All dates in {table.label(dated)} are alike. Are they the losses'?"
            )
        if "added up" not in table.notes:
            _strays.check_kinds_of_row(table, dates)
        for i in (i for i, why in table.skipped_columns.items() if why == _columns.Why.CONSTANT):
            if whole_number(table.cells(i)[0]) == first < last:
                table.checks.append(
                    f"If all happened in {first}, pass year_column={table.key(i)!r}."
                )
    if table.hides_formats and len(table.columns) == 1:
        for row in table.numbers[:-1][np.diff(table.numbers) > 1][:1] + 1:
            table.checks.append(f"Row {row} was passed over. Does it hold an error or a formula?")
    if dated is None and 2 < values.size < 100 and (np.diff(values) > 0).all():
        for i in table.named(table.skipped_columns, Word.COUNT, "number of")[:1]:
            table.checks.append(f"Each row was read as one loss, whatever {table.label(i)} counts.")
    if values.size > 11 and (np.diff(values[:200]) > 0).all():
        years = np.zeros(1) if dates is None else dates[:200] // _keys.YEAR
        in_order = (np.diff(years) >= 0).all() and 1 < len(set(years)) < len(years) / 2
        if in_order or says(table.notes["column"], Word.CUMULATIVE):
            table.checks.append("Each loss exceeds the one before. Are they a running sum?")
    if not_positive := np.count_nonzero(values <= 0):
        table.checks.append(f"Zero or negative, and kept: {not_positive:,} of the losses.")


def _years_and_months(dates: Integers) -> tuple[NDArray[np.int64], NDArray[np.int64] | None]:
    years, months = dates // _keys.YEAR, dates // 32
    months -= 12 * years - 1
    frozen = years.astype(np.int64)
    frozen.flags.writeable = False
    return frozen, months.astype(np.int64) if months.max() > 1 else None
