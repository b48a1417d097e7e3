"""Find a column of rates beside ages or maturities, under any number of headings and parameters."""

import itertools
import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvlib._checks import Array
from solvlib.data._cells import (
    Cell,
    is_counter,
    is_year,
    kind,
    number,
    quoted,
    shown,
    size,
    squeezed,
    words,
)
from solvlib.data._labels import counts
from solvlib.data._numbers import read_numbers
from solvlib.data._sheet import Row, Sheet, address
from solvlib.data._table import Table, is_fact
from solvlib.data._vocabulary import Word, is_unit, says

__all__ = ["Topic", "find_rates"]

_COUNTED = re.compile(r"\d+ ?[^\W\d]+\.?")  # "3 ay", in any language


class Topic(NamedTuple):
    """``parse`` turns a label such as "60 Jahre" or "6M" into a number, and leaves other cells.

    ``narrow`` keeps those of several columns that may hold the rates, given the column of keys.
    """

    keys: str
    parse: Callable[[Cell], Cell]
    narrow: Callable[[Table, int, list[int]], list[int]]
    key_words: str
    rate_words: str


def find_rates(
    sheet: Sheet, topic: Topic, header: bool | None, wanted: str | None
) -> tuple[Table, int, int, Array]:
    """The table, its columns of keys and of rates, and the keys."""
    key = _key_column(sheet, topic)
    table = _table(sheet, topic, key, header)
    if table.bulk:
        table.ask_where(table.distinct(key)[0], [key])
        table.rows = [row for row in map(table.row, table.numbers) if row.filled]
    numeric = [i for i in table.number_columns() if i != key]
    named = numeric if wanted is None else _headed(table, str(wanted))
    if len(named) > 1:
        rates = [i for i in named if i in numeric and not _is_label(table, i, topic)]
        named = (topic.narrow(table, key, rates) if rates[1:] else rates) or named
    holding = "the rates" if wanted is None else f"the rates for {wanted!r}"
    chosen = table.only(named, holding) if named or wanted is None else table.find(wanted)
    if chosen == key:
        raise table.which(f"column {table.label(key)} holds the {topic.keys}.", numeric)
    # One of several columns may start later or end sooner than the rest.
    given = [i for i, row in enumerate(table.rows) if kind(row.at(chosen)) != "empty"]
    if given and len(numeric) > 1:
        table.drop(table.rows[: given[0]] + table.rows[given[-1] + 1 :], "no rate")
    labels = {(row.number, key): topic.parse(row.at(key)) for row in table.rows}
    keys = read_numbers(table, labels, None, rates=True)  # Keys such as 0.5 keep their own mark.
    _refuse_repeats(table, key, chosen, keys, topic.keys)
    table.marks += [("used", table.numbers, [chosen]), ("label", table.numbers, [key])]
    return table, key, chosen, keys


def _key_column(sheet: Sheet, topic: Topic) -> int:
    rows = [row for row in sheet.rows if row.holds_number() and not is_fact(row)]
    columns = itertools.zip_longest(*(map(topic.parse, row.cells) for row in rows), fillvalue="")
    found = [[c for c in cells if number(c) or str(c).startswith("=")] for cells in columns]
    enough = min(max(map(len, found), default=0) / 2, 2)
    candidates = [i for i, cells in enumerate(found) if cells and len(cells) >= enough]
    if len(candidates) < 2:
        _refuse_unknown_units(sheet, rows, topic)
        raise sheet.error(
            f"two columns of numbers are needed, one of {topic.keys} and one of rates; found "
            f"{len(candidates)}. Add the other, or pass separator= if that was misjudged."
        )
    for row in sheet.rows[:20]:
        labels = [size(topic.parse(cell)) for cell in row.cells if number(topic.parse(cell))]
        parsed = sum(topic.parse(cell) != cell for cell in row.cells)
        counting = len(labels) > max(4, len(rows)) and (np.diff(labels) >= 0.25).all()
        if (parsed > 2 and topic.keys != "ages") or (
            counting and max(labels) < 200 and len(rows) < 4
        ):
            raise sheet.error(
                f"the {topic.keys} run across row {row.number}. Put them in a column."
            )

    headed = any(row.filled[1:] and not row.holds_number() for row in sheet.rows[:40])
    headed = headed or is_counter(found[candidates[1]])

    def merit(column: int) -> tuple[bool, ...]:
        above = [row.at(column) for row in sheet.rows[:40] if row.filled[1:] and not is_fact(row)]
        names = [name for name in above if kind(topic.parse(name)) == "word"][:3]
        keyed, rated, numbered = (
            any(says(name, pattern) for name in names)
            for pattern in (topic.key_words, topic.rate_words, rf"{Word.IDENTIFIER}|^[dl] ?x$")
        )
        sizes = np.array(list(map(size, found[column])))
        least = np.array([size(cell, min) for cell in found[column]])  # 1.500 has no thousands.
        rises = np.sign(np.diff(least)).sum()
        steady = (abs(rises) if least.max() < 200 else rises) > 0.6 * (least.size - 1)
        counting = is_counter(found[column]) and (sizes[0] < 2 or sheet.where)
        numbers_rows = headed and candidates[2:] and counting  # As R does
        return (
            sum(topic.parse(row.at(column)) != row.at(column) for row in rows) > sizes.size / 2,
            bool(np.quantile(sizes, 0.3) >= 0.2) and not all(map(is_year, sizes)),
            not str(found[column][0]).endswith(("%", "‰")),
            keyed and not rated,
            len(set(sizes)) > 1,
            not numbered,
            bool(steady and np.mean(least % 0.25 == 0) > 0.5),
            bool(names) or not numbers_rows,
            topic.keys == "ages" and is_counter(found[column]) and sizes[0] > 2,  # Not a duration
        )

    key = max(candidates, key=merit)
    like_rates = np.mean([size(cell, min) % 0.25 == 0 for cell in found[key]]) < 0.3
    counted = [(row, cell) for row in rows for cell in row.cells if _COUNTED.fullmatch(str(cell))]
    unlike = any(counts([cell]) != counts([row.at(key)]) for row, cell in counted)
    if like_rates or (unlike and is_counter(found[key])):  # The true keys may be unread.
        _refuse_unknown_units(sheet, rows, topic)
    return key


def _refuse_unknown_units(sheet: Sheet, rows: list[Row], topic: Topic) -> None:
    labels = [
        (row, i) for row in rows for i, c in enumerate(row.cells) if _COUNTED.fullmatch(str(c))
    ]
    unread = [(row.number, i) for row, i in labels if not number(topic.parse(row.at(i)))]
    if unread and len(labels) > len(rows) / 2:
        problem = f"{quoted(sheet.cell(unread[0]))} is not among the {topic.keys} that can be read."
        raise sheet.error(f"{problem} Write them as numbers of years.", unread[0])


def _table(sheet: Sheet, topic: Topic, key: int, header: bool | None) -> Table:
    def key_of(row: Row) -> float:
        return size(topic.parse(row.at(key)))

    def is_record(row: Row) -> bool:
        rates = [cell for i, cell in enumerate(row.cells) if i != key and cell != ""]
        return not np.isnan(key_of(row)) and any(kind(cell) != "word" for cell in rates)

    start = next((i for i, row in enumerate(sheet.rows) if is_record(row)), 0)
    while start and 0 <= key_of(sheet.rows[start - 1]) < 1000:
        start -= 1  # A first row without a rate, to be reported or trimmed
    above = sheet.rows[:start]
    if header and all(row.filled == [row.at(key)] for row in above):
        above = sheet.rows[: start + 1]
    headings = [] if header is False else _headings(above, key)
    table = Table(sheet, above[-1].number + 1 if above else 0, headings)
    table.skip([row for row in table.titles if row.holds_number()], "above the table")
    keyless = [row for row in table.rows if np.isnan(key_of(row)) or is_fact(row)]
    _refuse_second_table(table, keyless)
    notes = [row for row in keyless if not row.holds_number() or is_fact(row)]
    table.drop(notes + [row for row in keyless if row.filled in [r.filled for r in above]], "note")
    table.drop([row for row in keyless if says(row.first, Word.SUMMARY)], "total")
    table.refuse_split_numbers()
    _refuse_lost_records(table, key, topic.keys)
    return table


def _headings(above: list[Row], key: int) -> list[Row]:
    """The rows of words nearest the table. Parameters, as in EIOPA's sheets, may come between."""
    found: list[Row] = []
    for row in reversed(above):
        cells = row.cells[key + 1 :] + (row.cells[:key] if row.at(key) != "" else [])
        numbers = [size(cell) for cell in cells if number(cell)]
        # Years and 1, 2, 3 may name columns, where they stand straight above the table.
        counted = all(map(is_year, numbers)) or numbers == [*range(1, len(numbers) + 1)]
        named = any(kind(cell) != "empty" for cell in cells) and not is_fact(row)
        nearest = row is above[-1] or all(map(is_unit, above[-1].filled))
        heading = named and (not numbers or (counted and nearest))
        if found and not (heading and found[0].number == row.number + 1):
            break
        found = [row, *found] if heading else found
    return found


def _refuse_second_table(table: Table, keyless: list[Row]) -> None:
    """A preamble that starts again opens another table, as the ultimate follows the select one."""
    facts = {row.first for row in table.titles if is_fact(row) and row.holds_number()}
    starts = [row.number for row in keyless if row.first in facts]
    records = (row for row in table.rows if starts and row not in keyless)
    parts = itertools.groupby(records, lambda row: sum(n < row.number for n in starts))
    spans = [
        address((row.number, i) for row in rows for i, cell in enumerate(row.cells) if cell != "")
        for _, rows in parts
    ]
    if spans[1:]:
        raise table.error(f"the file holds {len(spans)} tables.", cells=spans)


def _refuse_lost_records(table: Table, key: int, what: str) -> None:
    """Numbers straight above the first rate, and all of its size, are records with bad labels."""
    first = table.rows[0]
    rows = [row for row in table.titles if row.holds_number() and row.number > table.header.number]
    rates = {i: size(cell) or np.nan for i, cell in enumerate(first.cells) if i != key}
    most = 30 if what == "ages" else 2  # Newborn children die far more often than those aged 1.
    alike = (any(0.5 < size(row.at(i)) / rate < most for i, rate in rates.items()) for row in rows)
    if rows and all(alike) and not is_fact(rows[-1]) and rows[-1].number == first.number - 1:
        corners = (first.number, table.columns[0]), (table.rows[-1].number, table.columns[-1])
        problem = f"{quoted(rows[-1].at(key))} is not among the {what} that can be read."
        place, mend = (rows[-1].number, key), "Write it as a number of years, or"
        raise table.error(f"{problem} {mend}", place, cells={"leave it out": address(corners)})


def _is_label(table: Table, column: int, topic: Topic) -> bool:
    cells = table.cells(column)
    named = table.says(column, Word.IDENTIFIER) and not table.says(column, topic.rate_words)
    return named or is_counter(cells) or all(is_year(size(cell)) for cell in cells)


def _headed(table: Table, wanted: str) -> list[int]:
    """Columns by name or letter, by some words of their headings, or by EIOPA's code."""
    text, parts = squeezed(wanted), set(words(wanted).split())
    own = {i: [shown(row.at(i)) for row in table.headings] for i in table.columns}
    worded = [i for i in own if parts and parts <= set(words(table.heading(i)).split())]
    if any(squeezed(table.heading(i)) == text for i in own):
        return table.matching(wanted)
    if any(squeezed(cell) == text for cells in own.values() for cell in cells):
        return worded
    # A currency's code begins with its country's: CZK is in the column whose code is CZ_….
    code = text.upper()
    country = (f"{code[:2]}_", f"{code[:2]}_".replace("GB", "UK")) if len(code) == 3 else ()
    exact, coded = (
        [i for i in own if any(cell.startswith(start) for cell in own[i])]
        for start in (f"{code}_", country)
    )
    return exact or table.matching(wanted) or coded or worded


def _refuse_repeats(table: Table, key: int, rates: int, keys: Array, what: str) -> None:
    """Ages or maturities that start again belong to another table."""
    numbers, seen = [row.number for row in table.rows], dict[float, int]()
    for index, (row, value) in enumerate(zip(numbers, keys, strict=True)):
        if seen.setdefault(value, row) != row:
            table.ask_where(table.distinct(key)[0], [key, rates])
            edges = [0, *(np.flatnonzero(np.diff(keys) < 0) + 1), keys.size]
            spans = itertools.pairwise(edges if index in edges else ())
            ranges = [address([(numbers[a], key), (numbers[b - 1], rates)]) for a, b in spans]
            problem = (
                f"{value:g} is also in row {seen[value]}. Keep one table, with the {what} once."
            )
            raise table.error(problem, (row, key), cells=ranges)
