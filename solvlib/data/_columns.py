"""What each column of a list of records holds: amounts, dates or reference numbers."""

import re
from collections.abc import Callable

import numpy as np

from solvlib._checks import Array
from solvlib.data._bulk import Integers
from solvlib.data._cells import (
    CURRENCY,
    Cell,
    is_counter,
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
from solvlib.data._reading import listed
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, is_unit, says

__all__ = [
    "REFERENCES",
    "accident_column",
    "claim_column",
    "is_dated",
    "loss_column",
    "not_amounts",
    "read_dates",
    "refuse_mixed",
    "use_amounts",
]

_NAMES_CURRENCY = re.compile(rf"(?<![^\W_])({CURRENCY})(?![^\W_])|[€£$]", re.IGNORECASE)
# Not "FR" or "Ft" alone, which may be a country or a name
_UNITS = re.compile(rf"(?![a-z]{{2}}$)({CURRENCY})|thousands?|[mb]illions?|mio|tsd", re.IGNORECASE)
_COUNTS, REFERENCES, _YEARS = "headed as counts or ratios", "reference numbers", "years"
_RUNNING, _COVER = "a running number", "headed as premiums or terms of cover"
# Half of all claims are reported within weeks, whereas half a policy's year passes before a claim.
_REPORTING_DELAY = 4


def read_dates(table: Table, column: int) -> Integers:
    """For each row 32 times its month, counted from the year 0, plus its day; -1 if it has none."""

    def keys(cells: list[Cell]) -> Integers:
        dates = moments(cells, known=True)
        return np.array([32 * m.months + m.day if m else -1 for m in dates], dtype=np.int32)

    return table.mapped(column, keys)


def is_dated(table: Table, column: int) -> bool:
    cells, named = table.cells(column), table.says(column, Word.YEAR, Word.DATE)
    wordy = list(map(kind, cells)).count("word") > len(cells) / 2
    cells = [cell for cell in cells if wordy or kind(cell) != "word"]
    if all(size(cell) < 100 for cell in cells):  # Days, hours and delays are not short years.
        named = table.says(column, Word.YEAR) and not table.says(column, Word.DEVELOPMENT)
    known = named and not table.says(column, Word.MONEY)  # "Paid to date" holds no day numbers.
    share = sum(map(bool, moments(cells, known=known))) / max(len(cells), 1)
    if named or table.keys.get(column) == "date" or table.says(column, Word.MONTH, Word.QUARTER):
        return share > 0.5
    if share <= 0.9 or table.says(
        column, Word.IDENTIFIER, Word.MONEY, Word.EXPOSURE, Word.JUST_LOSS
    ):
        return False
    if wordy:  # Claim numbers such as S-2019 never repeat.
        return not table.says(column, Word.LOSS) and not len(set(cells)) == len(cells) > 30
    # A deductible of 2000 never changes, and years of birth or of building lie far apart.
    years = {year for year in map(whole_number, cells) if year and is_year(year)} or {0}
    dense = max(years) - min(years) <= min(3 * len(years), 50)
    return not table.heading(column) or (dense and len(set(cells)) > 1)


def accident_column(table: Table, dated: list[int], argument: str) -> int:
    """Which of several columns of dates says when the claims happened."""
    rest = [i for i in dated if not table.says(i, Word.LATER, Word.EARLIER)] or dated
    named = table.named(rest, Word.OCCURRENCE)
    # "Date of loss" is plain, but "Loss advised" may be any date.
    wordings = {i: re.findall(r"\w{4,}", words(table.heading(i))) for i in named}
    plain = [
        i for i in named if all(says(w, Word.OCCURRENCE, Word.DATE, Word.YEAR) for w in wordings[i])
    ]
    if len(rest := plain or rest) == 1:
        return rest[0]
    dates = np.array([read_dates(table, column) for column in rest])
    months, days = np.divmod(dates[:, (dates >= 0).all(axis=0)], 32)
    if (months // 12 == months[0] // 12).all():
        return rest[days.any(axis=1).argmax()]
    first = int(months.sum(axis=1).argmin())
    delays = np.delete(months, first, axis=0) - months[first]
    quick = np.median(delays, axis=1).min() < _REPORTING_DELAY and days[first].any()
    likely = argument == "origin_column" or table.says(
        rest[first], "^(start )?(date|datum)$", Word.LATER
    )
    if (delays >= 0).all() and (quick or (likely and len(rest) == 2)):
        return rest[first]
    return table.only([i for i in rest if i in named] or rest, "the date of the accident", argument)


def _is_money(table: Table, column: int) -> bool:
    """Cents, thousands separators or a currency sign."""
    texts = (shown(c) for c in table.cells(column) if number(c) or str(c).startswith("="))
    return any(not text.lstrip("-").removesuffix(".0").isdecimal() for text in texts)


def _is_yearly(table: Table) -> bool:
    columns = ([whole_number(cell) for cell in table.cells(column)] for column in table.columns)
    return any(all(map(is_year, years)) and len(set(years)) == len(table.rows) for years in columns)


def not_amounts(table: Table, column: int) -> str:
    """The reason why a column of numbers holds no amounts, if there is one. Cells come first."""
    if reason := _by_cells(table, column):
        return reason
    if table.says(column, Word.COUNT):
        return _COUNTS
    if table.says(column, Word.EXPOSURE) and not table.says(column, Word.LOSS):
        return _COVER
    keyed = table.says(column, Word.IDENTIFIER, Word.CODE, Word.DATE, Word.YEAR)
    rich = table.says(column, Word.MONEY) or _is_money(table, column)
    return "headed as codes" if keyed and not rich else ""


def _by_cells(table: Table, column: int) -> str:
    if not (cells := list(filter(number, table.cells(column)))):
        return ""
    if all((read := number(cell)) and read.unit for cell in cells):
        return "rates"
    if is_dated(table, column):
        return "dates"
    if is_counter(cells) and (len(cells) > 2 or not table.says(column, Word.MONEY)):
        return _RUNNING
    if len(cells) > 3 and len(set(cells)) == 1:
        return "one value throughout"
    numbered = table.says(column, Word.IDENTIFIER)
    if _is_money(table, column) or (
        table.says(column, Word.JUST_LOSS, Word.MONEY) and not numbered
    ):
        return ""
    wholes = [whole_number(cell) or 0 for cell in cells]
    count, low, high, distinct = len(wholes), min(wholes), max(wholes), len(set(wholes))
    if count > 3 and is_year(low) and is_year(high):
        return _YEARS
    if not numbered and (table.heading(column).casefold() == "claims" or _is_yearly(table)):
        return ""  # Yearly totals, too, may rise or lie close together.
    if count > max(3, distinct) and low >= 0 and high < 100:
        return "codes or counts"
    # Reference numbers have one length, and rise or lie close together, as losses do not.
    if table.headings and not table.heading(column) and count > 2 and wholes == sorted(wholes):
        return _RUNNING
    rising = count > 2 and wholes == sorted(wholes) and high < 1.5 * low
    even = count > 5 and low > 9999 and len(str(low)) == len(str(high))
    varied = (distinct > count / 2 or high < 1.01 * low) and any(n % 10 for n in wholes)
    padded = str(cells[0]).startswith("00")
    return REFERENCES if padded or rising or (even and varied) else ""


def loss_column(table: Table) -> int:
    reasons = {i: not_amounts(table, i) for i in table.number_columns()}
    sizes = {i: np.array([size(row.at(i)) for row in table.rows]) for i in reasons}
    candidates = [i for i in reasons if not reasons[i]]
    for i in candidates if len(table.rows) > 3 else ():
        if any(np.allclose(sizes[k][:20].cumsum(), sizes[i][:20]) for k in candidates if k != i):
            reasons[i] = "running sum"
    table.skipped_columns = reasons
    if not (candidates := [i for i in reasons if not reasons[i]]):
        return _last_resort(table, reasons)
    named = table.named(candidates, Word.LOSS, Word.MONEY)
    rich = [i for i in candidates if _is_money(table, i)]
    if len(named) == 1 and _word_decides(table, named[0], candidates, rich):
        return named[0]
    if len(candidates) == 1 and not named:
        candidates += _rivals(table, reasons, sizes, candidates[0])
    candidates.sort(key=lambda i: (i not in rich, not table.says(i, Word.MONEY)))
    return table.only(candidates, "the losses")


def _word_decides(table: Table, named: int, candidates: list[int], rich: list[int]) -> bool:
    """Whether the one heading that names amounts is plain, or no other column looks like money."""
    others, lossy = [i for i in candidates if i != named], table.says(named, Word.LOSS)
    sizes = {i: np.abs(np.nan_to_num(list(map(size, table.cells(i))))) for i in candidates}
    spread = {i: sizes[i].max() / (np.median(sizes[i]) or 1) for i in candidates}
    # A reserve is only part of a loss, and a latitude or an index hardly varies.
    rivals = [
        i for i in others if not table.says(i, Word.PART) and spread[i] > 1.2 * (spread[named] > 2)
    ]
    if (
        lossy
        and not table.says(named, Word.PART)
        and not set(rivals) & set(rich if named in rich else others)
    ):
        return True
    plain = table.says(named, Word.JUST_LOSS, Word.JUST_MONEY) or (
        lossy and table.says(named, Word.MONEY)
    )
    rivalled = any(is_unit(table.heading(i)) or table.says(i, Word.ONLY_SUMMARY) for i in others)
    # Whole numbers that are evenly spread may be those of the claims.
    even = rich and named not in rich and sizes[named].size > 15 and spread[named] < 2.2
    return plain and not (rivalled or even or table.says(named, Word.PART))


def _rivals(table: Table, reasons: dict[int, str], sizes: dict[int, Array], last: int) -> list[int]:
    """With no word for it, the column that is left must look more like losses than the others."""
    low, high = ({i: each.reduce(abs(sizes[i])) for i in sizes} for each in (np.fmin, np.fmax))

    def is_rival(i: int) -> bool:
        if i not in reasons:  # Amounts that cannot be read
            return table.says(i, Word.MONEY) and all(
                re.search(r"\d", str(c)) for c in table.cells(i) or "?"
            )
        if reasons[i] == _COUNTS:
            return table.says(i, Word.LOSS, Word.MONEY) and low[last] < 100 * high[i]
        if reasons[i] in (REFERENCES, _YEARS) and not table.says(i, Word.IDENTIFIER):
            return (not rich and high[last] <= 5 * low[last]) or high[i] > 3 * low[i] > 9999
        return not rich and reasons[i] == _COVER and table.says(i, Word.MONEY)

    rich = _is_money(table, last)
    return list(filter(is_rival, table.columns))


def _last_resort(table: Table, reasons: dict[int, str]) -> int:
    """A column of bad cells, for the sake of its error, or else the only numbers that there are."""
    if len(table.columns) == 1 and not table.headings:
        return table.columns[0]
    rest = [
        i for i in table.columns if not is_dated(table, i) and not table.says(i, Word.IDENTIFIER)
    ]
    texts, numeric = [i for i in rest if i not in reasons], [i for i in rest if i in reasons]
    unread = [i for i in texts if any(re.match(r"\W?\d|#", str(c)) for c in table.cells(i))]
    numeric = [i for i in numeric if reasons[i] != _RUNNING] or numeric
    others = [] if any(reasons[i].startswith("headed") for i in numeric) else unread + numeric
    return table.only(table.named(texts, Word.MONEY, Word.JUST_LOSS) or others, "the losses")


def claim_column(table: Table, dates: Integers, used: list[int]) -> tuple[int, Integers] | None:
    """A column of claim numbers that repeat, each with one date, and a code for each row."""
    for column in set(table.columns) - set(used):
        cells = list(map(shown, table.cells(column)))
        if not cells or table.says(column, Word.EXPOSURE, Word.MONEY):
            continue
        if not all(re.search(r"\d", cell) for cell in cells):
            continue
        if len(set(cells)) == len(cells) and not table.column(column).may_repeat():
            continue
        numbered, claims = table.says(column, Word.IDENTIFIER), table.says(column, Word.LOSS)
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


def use_amounts(table: Table, amounts: int, labels: list[int]) -> None:
    """Mark the columns that are read, account for the others, and refuse mixed units."""
    table.notes["column"] = table.label(amounts)
    table.marks += [("used", table.numbers, [amounts]), ("label", table.numbers, labels)]
    others = [i for i in table.number_columns() if i not in (amounts, *labels)]
    reasons = {i: table.skipped_columns.get(i) or not_amounts(table, i) for i in others}
    table.skipped_columns = {i: why or "other amounts" for i, why in reasons.items()}
    if not _NAMES_CURRENCY.search(table.heading(amounts)):
        refuse_mixed(
            table, lambda cell: bool(_UNITS.fullmatch(str(cell))), "currencies or units", 3
        )


def refuse_mixed(table: Table, is_telling: Callable[[Cell], bool], what: str, longest: int) -> None:
    """A column of names that are telling, or else short, may show only one."""
    for column in set(table.columns) - set(table.keys):
        names = set(table.cells(column))
        short = all(is_telling(name) or len(str(name)) <= longest for name in names)
        chosen = any(table.matching(key) == [column] for key in table.where)
        named = table.says(column, Word.CURRENCY_NAME) and longest < 4
        if (named or (short and any(map(is_telling, names)))) and not chosen:
            found = sorted(
                {shown(cell).upper() for cell in table.distinct(column)[1].values()} - {""}
            )
            options = {each: each for each in found} | {"all, as they stand": found}
            if found[1:]:
                raise table.error(
                    f"column {table.label(column)} names several {what}: {listed(found)}.",
                    where={
                        text: {**table.where, table.key(column): v} for text, v in options.items()
                    },
                )
