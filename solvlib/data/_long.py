"""A triangle written as a list: a row for each of its cells, or for each payment."""

import numpy as np

from solvlib.data import _columns, _keys, _payments
from solvlib.data._bulk import Integers
from solvlib.data._cells import quoted
from solvlib.data._columns import Why
from solvlib.data._labels import counts, ends_early, moments, origin_label
from solvlib.data._layout import ENDS_EARLY, MAX_PERIODS, Clock, Layout, months_in, read_places
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word

__all__ = ["long_layout"]


def _clock(table: Table, column: int) -> Clock:
    cells, grouped = table.cells(column), table.heads_groups(column)
    serial = table.says(column, Word.DATE) and any((n or 0) > 9999 for n in counts(cells[:1]))
    if sum(map(bool, moments(cells, known=serial))) > 0.8 * len(cells):
        months, days = np.divmod(_keys.read_dates(table, column, grouped), 32)
        # Periods are named by their first or last day, or else by one day at even steps.
        named_by = set(np.minimum(days[months >= 0], 28).tolist())
        steady = np.unique(np.diff(np.unique(months[months >= 0]))).size < 2
        return Clock(months, True, len(named_by) > 1 or not (steady or named_by < {0, 1, 28}))
    today = 2000 if any(n and n < 0 for n in counts(cells)) else 0  # N-2, N-1 and N are years.
    values = table.mapped(
        column, lambda c: [-1 if n is None else n + today for n in counts(c)], grouped
    )
    return Clock(values, False)


def _clocks(table: Table) -> dict[int, Clock]:
    """The columns that may hold periods: dates, and counts that repeat and step evenly."""
    found = {}
    for i in table.columns:
        cells, named = table.cells(i), table.says(i, Word.ORIGIN, Word.DEVELOPMENT)
        counted = sum(n is not None and abs(n) < (10**6 if named else 1500) for n in counts(cells))
        dated = sum(map(bool, moments(cells, known=table.says(i, Word.DATE))))
        sparse = len(cells) <= 0.8 * len(table.rows) and not table.heads_groups(i)
        if sparse or max(counted, dated) <= 0.8 * len(cells):
            continue
        clock = _clock(table, i)
        count = clock.distinct.size
        even = count > 1 and np.ptp(clock.distinct) <= 1.5 * min(clock.step, 12) * (count - 1)
        if count > 1 and (clock.dated or (count <= 0.75 * clock.values.size and (named or even))):
            found[i] = clock
    return found


def _find_keys(table: Table, origin: str | None, development: str | None) -> list[int] | None:
    """The columns of origin and development, if the table is a list."""
    clocks = _clocks(table)
    later = [] if development is None else [table.find(development, "development_column")]
    free = [i for i in clocks if i not in later]
    doubted = table.named(free, Word.DEVELOPMENT)
    if not any(clocks[i].dated for i in free if i not in doubted):
        doubted = [i for i in doubted if not table.says(i, Word.ORIGIN)]
    free = [i for i in free if i not in doubted]
    free = table.named(free, Word.ORIGIN) or [i for i in free if not table.says(i, Word.JUST_MONEY)]
    if origin is not None:
        first = table.find(origin, "origin_column")
    elif dated := [i for i in free if clocks[i].dated]:
        first = _keys.accident_column(table, dated, "origin_column")
    elif free:  # Development counts from 0 or 1, or in months. Years with two digits do not.
        free = [i for i in free if not table.says(i, Word.MONEY)] or free
        first = min(free, key=lambda i: (clocks[i].step > 1, clocks[i].distinct[0] < 2))
    if (origin is None and not free) or len(table.columns) < 3:
        return None
    if later:
        return [first, *later]
    start = clocks.pop(first, None) or _clock(table, first)
    if not start.daily and start.distinct.size >= 0.9 * start.values.size:
        return None

    def follows(clock: Clock) -> bool:
        if not (clock.dated and start.dated):
            return not clock.dated or bool(table.named(clocks, Word.DEVELOPMENT))
        period = 12 if start.daily else min(start.step, 12)
        lags = clock.values // period - start.values // period
        return bool(np.mean(lags >= 0) > 0.9 and lags.any())

    later = [column for column, clock in clocks.items() if follows(clock)]
    dated = [i for i in later if clocks[i].dated]
    later = table.named(dated, Word.PAYMENT) or (dated if dated and start.daily else later)
    later = table.named(later, Word.DEVELOPMENT) or later
    cells = {i: np.unique(start.values * 10**7 + clocks[i].values).size for i in later}
    later = [i for i in later if cells[i] == max(cells.values()) or clocks[i].daily]
    if any(clocks[i].daily for i in later):
        table.only(later, "the date of payment", "development_column")
    # Small amounts may count up too, but only development has its lowest values most often.
    later = [i for i in later if clocks[i].dated or _tapers(clocks[i].values)] or later
    return [first, later[0]] if later else None


def _tapers(values: Integers) -> bool:
    return bool((np.diff(np.unique(values, return_counts=True)[1]) <= 0).all())


def long_layout(
    table: Table,
    origin: str | None,
    development: str | None,
    column: str | None,
    incremental: bool | None,
) -> Layout | None:
    """None if the table is no list."""
    if not (keys := _find_keys(table, origin, development)):
        return None
    start, end = _read_clocks(table, keys)
    claims = _keys.claim_column(table, 32 * start.values, keys)
    by_month = claims and start.dated and end.dated and end.step < 12 <= start.step
    if by_payment := bool(start.daily or end.daily or by_month):
        start, end = (Clock(c.values - c.values % 12 * c.dated, c.dated) for c in (start, end))
    lags = _lags(table, keys, start, end)
    rows = np.searchsorted(start.distinct, start.values)
    columns = (lags.values - lags.distinct[0]) // lags.step
    height = np.ptp(start.values) // min(start.step, 12) if by_payment else rows.max()
    gappy = columns.max() > 2 * lags.distinct.size and not by_payment
    if gappy or max(height, columns.max()) >= MAX_PERIODS:
        problem = f"the development periods in column {table.label(keys[1])} are not evenly spaced."
        raise table.error(f"{problem} Give dates or whole periods, or another development_column=.")
    cells = rows * MAX_PERIODS + columns
    if not by_payment and (repeats := cells.size - np.unique(cells).size):
        table.ask_where(cells, keys, wholly=claims is not None)
        if not (by_payment := bool(claims or (incremental and repeats > 0.3 * cells.size))):
            _refuse_repeat(table, keys, cells)
    labels = keys + [claims[0]] if claims and by_payment else keys
    if column:
        amount = table.find(column)
    else:
        amount = _amount_column(table, labels, (rows, columns), by_payment, bool(incremental))
    _columns.use_amounts(table, amount, labels)
    by = "calendar year" if end.dated and end.step == 12 else "development"
    how = f"origin in {table.label(keys[0])}, {by} in {table.label(keys[1])}"
    firsts = table.numbers[np.unique(rows, return_index=True)[1]]
    origins = [origin_label(table.cell((n, keys[0]))) for n in firsts]
    if by_payment:
        times = _keys.read_dates(table, keys[1]) if end.dated else end.values
        values, running = _payments.read(table, amount, keys[1], times, claims, incremental)
        what = "running totals by claim" if running else "payments"
        table.notes["layout"] = f"{values.size:,} {what}, added up: {how}"
        layout = _payments.added_up(table, origins, start, lags, values)
        layout.incremental = claims is not None or not running
    else:
        table.notes["layout"] = f"long: {how}"
        places = {(i, j): (n, amount) for i, j, n in np.c_[rows, columns, table.numbers].tolist()}
        starts = start.distinct.tolist() if start.dated else []
        headings = " ".join(map(table.heading, keys))
        months = lags.step if end.dated else months_in(lags.step, headings)
        values = read_places(table, places, len(origins))
        layout = Layout(table, values, places, origins, starts, months)
    layout.headings = " ".join([*(str(row.first) for row in table.titles), table.heading(amount)])
    named = table.says(keys[0], Word.ORIGIN) or table.says(keys[1], Word.DEVELOPMENT)
    if start.distinct[0] < 2 and lags.step == 1 and not named:
        layout.doubt = {"origin_column": {table.label(i): table.key(i) for i in keys}}
    return layout


def _read_clocks(table: Table, keys: list[int]) -> tuple[Clock, Clock]:
    """Each record's origin and development. A last year that is not over gets a check."""
    clocks = {key: _clock(table, key) for key in keys}
    for key in keys:
        if (clocks[key].values < 0).any():
            table.sweep(list(map(table.row, table.numbers[clocks[key].values < 0])))
            clocks = {key: _clock(table, key) for key in keys}
    table.refuse_split_numbers()
    start, end = (clocks[key] for key in keys)
    for key, clock in zip(keys, (start, end), strict=True):
        for place in ((n, key) for n in table.numbers[clock.values < 0]):
            problem = f"{quoted(table.cell(place))} is not a year or a period. Correct the cell."
            raise table.error(problem, place)
    last = end.distinct[-1]
    if end.daily and last % 12 < 9 and end.values.size > 10 * np.ptp(end.values) / 12:
        month = f"month {last % 12 + 1} of {last // 12}"
        table.checks.append(f"The payments end in {month}: is that year complete?")
    if end.dated and not end.daily and ends_early(end.distinct.tolist()):
        table.checks.append(ENDS_EARLY)
        end = Clock(np.where(end.values == last, end.distinct[-2] + 12, end.values), True)
    return start, end


def _lags(table: Table, keys: list[int], start: Clock, end: Clock) -> Clock:
    if not end.dated:
        # Calendar periods may be numbered like the origins: then each origin begins one later.
        firsts = [end.values[start.values == origin].min() for origin in start.distinct[:200]]
        calendar = len(firsts) > 2 and (np.diff(firsts) == end.step).all()
        since = np.searchsorted(start.distinct, start.values) * end.step
        return Clock(end.values - since, False) if calendar else end
    begun = start.values if start.dated else _keys.read_dates(table, keys[0]) // 32
    if start.step * (1 if start.dated else 12) == 12 == end.step:
        begun = begun - begun % 12
    for row in map(table.row, table.numbers[(end.values < begun) | (begun < 0)]):
        raise table.error(
            f"the calendar year or date {quoted(row.at(keys[1]))} does not follow from the origin "
            f"{quoted(row.at(keys[0]))}. Correct it, or write development as 0, 1, 2.",
            (row.number, keys[1]),
        )
    return Clock(end.values - begun, True)


def _refuse_repeat(table: Table, keys: list[int], cells: Integers) -> None:
    seen: dict[int, int] = {}
    for number, cell in zip(table.numbers, cells, strict=True):
        if seen.setdefault(cell, number) != number:
            raise table.error(
                f"origin {origin_label(table.cell((number, keys[0])))} already has this "
                f"development period, in row {seen[cell]}. Keep one such row, use where=, or",
                (number, keys[1]),
                incremental={"if the rows are single payments": True},
            )


def _amount_column(
    table: Table,
    labels: list[int],
    periods: tuple[Integers, Integers],
    by_payment: bool,
    incremental: bool,
) -> int:
    numeric = [i for i in table.number_columns() if i not in labels]
    if len(numeric) == 1 == len(table.columns) - len(labels):
        return numeric[0]
    reasons, varied = table.skipped_columns, []
    for i in numeric:
        why = _columns.not_amounts(table, i)
        # Unlike payments, a triangle's amounts may well be of one length.
        if why == Why.REFERENCES and not (by_payment or table.says(i, Word.IDENTIFIER)):
            why = ""
        of_periods = _tells_only_of_periods(table, i, periods, alone=numeric == [i])
        reasons[i] = of_periods or why
        varied += [] if of_periods else [i]
    candidates = (
        [i for i in varied if not reasons[i]]
        or table.named(varied, Word.COUNT)
        or [i for i in varied if reasons[i] in (Why.CODES, Why.HEADED_CODES) or numeric == [i]]
    )
    steps = table.named(candidates, Word.INCREMENTAL)
    sums = table.named(set(candidates) - set(steps), Word.CUMULATIVE)
    if len(steps) == len(sums) == 1 and len(candidates) == 2:
        return steps[0] if incremental else sums[0]
    return table.only(candidates, "the amounts")


def _tells_only_of_periods(
    table: Table, column: int, periods: tuple[Integers, Integers], alone: bool
) -> str:
    """A reason to set aside a column such as the premiums, if it has one."""
    if not (alone and table.says(column, Word.MONEY, Word.LOSS)):
        for codes, name in zip(periods[::-1], ("development period", "origin"), strict=True):
            if np.unique(codes * 10**7 + table.distinct(column)[0]).size == np.unique(codes).size:
                return f"one value for each {name}"
    headed = table.says(column, Word.DEVELOPMENT) and not table.says(column, Word.MONEY)
    return "headed as periods" if headed else ""
