"""The columns that say when a record happened, and to which claim it belongs."""

import itertools
import re

import numpy as np

from solvlib.data._bulk import Integers
from solvlib.data._cells import (
    Cell,
    is_year,
    kind,
    number,
    shown,
    size,
    template,
    whole_number,
    words,
)
from solvlib.data._labels import moments
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, says

__all__ = ["YEAR", "accident_column", "claim_column", "is_dated", "read_dates"]

YEAR = 12 * 32  # In the units of read_dates
# Half of all claims are reported within weeks, whereas half a policy's year passes before a claim.
_REPORTING_DELAY, _LIFE_OF_A_CLAIM = 4, 60  # Months


def read_dates(table: Table, column: int, grouped: bool = False) -> Integers:
    """For each row 32 times its month, counted from the year 0, plus its day; -1 if it has none."""

    def keys(cells: list[Cell]) -> Integers:
        dates = moments(cells, known=True)
        return np.array([32 * m.months + m.day if m else -1 for m in dates], dtype=np.int32)

    return table.mapped(column, keys, grouped)


def is_dated(table: Table, column: int) -> bool:
    cells, named = table.cells(column), table.says(column, Word.YEAR, Word.DATE)
    wordy = list(map(kind, cells)).count("word") > len(cells) / 2
    cells = [cell for cell in cells if wordy or kind(cell) != "word"]
    if all(size(cell) < 100 for cell in cells):  # Days, hours and delays are not short years.
        named = table.says(column, Word.YEAR) and not table.says(column, Word.DEVELOPMENT)
    # "Payment date" may hold day numbers, but "Paid to date" does not.
    known = named and (not table.says(column, Word.MONEY) or table.says(column, r"^\w+ date$"))
    share = sum(map(bool, moments(cells, known=known))) / max(len(cells), 1)
    if named or table.keys.get(column) == "date" or table.says(column, Word.MONTH, Word.QUARTER):
        return share > 0.5
    other = table.says(column, Word.IDENTIFIER, Word.MONEY, Word.EXPOSURE, Word.JUST_LOSS)
    if share <= 0.9 or other:
        return False
    if wordy:  # Claim numbers such as S-2019 never repeat.
        return not table.says(column, Word.LOSS) and not len(set(cells)) == len(cells) > 30
    # A deductible of 2000 never changes, and years of birth or of building lie far apart.
    years = {year for year in map(whole_number, cells) if year and is_year(year)} or {0}
    dense = max(years) - min(years) <= min(3 * len(years), 50)
    return not table.heading(column) or (dense and len(set(cells)) > 1)


def accident_column(table: Table, dated: list[int], argument: str) -> int:
    """Which of several columns of dates says when the claims happened."""
    others = table.named(dated, Word.LATER, Word.EARLIER)
    rest = [i for i in dated if i not in others]
    named = table.named(rest, Word.OCCURRENCE)
    plain = [i for i in named if _only_dates_the_accident(table.heading(i))]
    if len(rest := plain or rest or dated) == 1:
        return rest[0]
    dates = np.array([read_dates(table, column) for column in rest])
    months, days = np.divmod(dates[:, (dates >= 0).all(axis=0)], 32)
    years, daily = dates // YEAR, np.asarray(days.any(axis=1))
    for line in (years[i] for i in np.flatnonzero(~daily) if np.mean(years[i] < 0) > 0.25):
        # Such a year stands only atop its group.
        line[:] = line[np.maximum.accumulate(np.arange(line.size) * (line >= 0))]

    def agree(one: int, other: int) -> bool:
        return bool(((years[one] == years[other]) | (years[[one, other]] < 0).any(axis=0)).all())

    if all(agree(0, other) for other in range(1, len(rest))):
        return rest[daily.argmax()]
    for year, day in itertools.permutations(range(len(rest)), 2):  # A year beside its date
        if daily[day] > daily[year] and agree(year, day):
            return accident_column(table, rest[:year] + rest[year + 1 :], argument)
    first = int(months.sum(axis=1).argmin())
    delays = np.delete(months, first, axis=0) - months[first]
    quick = np.median(delays, axis=1).min() < _REPORTING_DELAY and daily[first]
    likely = table.says(rest[first], "^(start )?(date|datum)$", Word.LATER)
    likely |= argument == "origin_column"
    if (delays >= 0).all() and (quick or (likely and len(rest) == 2)):
        return rest[first]
    # An open claim lacks its later dates. Without headings, the accident's usually stands first.
    likeliest = [i for i in rest if i in named] or rest
    usual = max(likeliest, key=lambda i: i not in others and np.sum(dates[rest.index(i)] >= 0))
    unknown = table.heading(usual) and usual not in others + named
    earliest = usual == rest[first]
    remote = earliest and np.median(delays) > _LIFE_OF_A_CLAIM
    if remote and usual in others:  # Such as the year in which the house was built
        return accident_column(table, [i for i in rest if i != usual], argument)
    open_claims = earliest and (dates[:, dates[first] >= 0] < 0).any()
    if argument == "origin_column" or remote or (unknown and not open_claims):
        raise table.which("several columns could hold the date of the accident.", rest, argument)
    choice = " or ".join(f"{argument}={table.key(i)!r}" for i in rest if i != usual)
    table.checks.append(f"If the accident's date is not in {table.label(usual)}, pass {choice}.")
    return usual


def _only_dates_the_accident(heading: str) -> bool:
    """True of "Date of loss", whereas "Loss advised" may be any date."""
    long_words = re.findall(r"\w{4,}", words(heading))
    return all(says(word, Word.OCCURRENCE, Word.DATE, Word.YEAR) for word in long_words)


def claim_column(table: Table, dates: Integers, used: list[int]) -> tuple[int, Integers] | None:
    """A column of claim numbers that repeat, each with one date, and a code for each row."""
    for column in set(table.columns) - set(used):
        cells = list(map(shown, table.cells(column)))
        if not cells or table.says(column, Word.EXPOSURE, Word.MONEY, Word.MONTH, Word.QUARTER):
            continue
        if table.keys.get(column) == "date" or not all(re.search(r"\d", cell) for cell in cells):
            continue
        if len(set(cells)) == len(cells) and not table.column(column).may_repeat():
            continue
        numbered = table.says(column, Word.IDENTIFIER) and not table.says(column, Word.CODE)
        claims = table.says(column, Word.LOSS)
        named = numbered or (claims and " " not in table.heading(column))
        coded = len(set(map(template, cells))) < 4 and not number(cells[0])
        coded |= len(set(map(len, cells))) == 1 and len(cells[0]) > 3 and cells[0].isdecimal()
        if not (named or coded) or is_dated(table, column):
            continue
        codes, values = table.distinct(column)
        date_of = np.zeros(max(values) + 1, dtype=np.int64)
        date_of[codes] = dates
        if (date_of[codes] != dates).any() or "empty" in map(kind, values.values()):
            continue
        # A year's own label also has one date, but there are more claims than years.
        many = len(values) > np.unique(dates).size > 1 or (dates % 32).any()
        telling = many or ((numbered or coded) and claims and len(values) > 0.2 * codes.size)
        if telling and len(values) < codes.size * (1 if named else 0.8):
            return column, codes
    return None
