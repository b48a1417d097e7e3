"""What each column of a list of records holds: amounts, dates or reference numbers."""

import re

import numpy as np

from solvlib.data._bulk import Integers
from solvlib.data._cells import (
    CURRENCY,
    is_counter,
    is_year,
    kind,
    number,
    shown,
    size,
    template,
    whole_number,
)
from solvlib.data._labels import moments
from solvlib.data._reading import listed
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, is_unit

__all__ = [
    "REFERENCES",
    "accident_column",
    "claim_column",
    "is_dated",
    "loss_column",
    "not_amounts",
    "read_dates",
    "use_amounts",
]

_NAMES_CURRENCY = re.compile(rf"(?<![^\W_])({CURRENCY})(?![^\W_])|[€£$]", re.IGNORECASE)
_COUNTS, REFERENCES, _YEARS = "headed as counts or ratios", "reference numbers", "years"
_RUNNING = "a running number"
# Half of all claims are reported within weeks, whereas half a policy's year passes before a claim.
_REPORTING_DELAY = 4


def read_dates(table: Table, column: int) -> Integers:
    """For each row 32 times its month, counted from the year 0, plus its day; -1 if it has none."""
    return table.mapped(
        column,
        lambda cells: [32 * m.months + m.day if m else -1 for m in moments(cells, known=True)],
    )


def is_dated(table: Table, column: int) -> bool:
    cells, named = table.cells(column), table.says(column, Word.YEAR, Word.DATE)
    wordy = list(map(kind, cells)).count("word") > len(cells) / 2
    cells = [cell for cell in cells if wordy or kind(cell) != "word"]
    if all(size(cell) < 100 for cell in cells):  # Days, hours and delays are not short years.
        named = table.says(column, Word.YEAR) and not table.says(column, Word.DEVELOPMENT)
    share = sum(map(bool, moments(cells, known=named))) / max(len(cells), 1)
    if named or table.keys.get(column) == "date":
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
    if len(rest := table.named(rest, Word.OCCURRENCE) or rest) == 1:
        return rest[0]
    dates = np.array([read_dates(table, column) for column in rest])
    months, days = np.divmod(dates[:, (dates >= 0).all(axis=0)], 32)
    if (months // 12 == months[0] // 12).all():
        return rest[days.any(axis=1).argmax()]
    first = int(months.sum(axis=1).argmin())
    delays = np.delete(months, first, axis=0) - months[first]
    quick = np.median(delays, axis=1).min() < _REPORTING_DELAY and days[first].any()
    if (delays >= 0).all() and (quick or (argument == "origin_column" and len(rest) == 2)):
        return rest[first]
    return table.only(rest, "the date of the accident", argument)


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
        return "headed as premiums or terms of cover"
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
    unheaded = table.headings and not table.heading(column)
    rising = count > 2 and wholes == sorted(wholes) and (high < 1.5 * low or unheaded)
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
    if len(named) == 1 and table.says(named[0], Word.LOSS):
        # A word decides if it is plain, or if no other column looks like money.
        plain = table.says(named[0], Word.JUST_LOSS, Word.MONEY) and not table.says(
            named[0], Word.PART
        )
        if rich == named or (plain and not any(is_unit(table.heading(i)) for i in rich)):
            return named[0]
    if len(candidates) == 1 and not named:
        # With no word for it, the one that is left must itself look like losses.
        low, high = np.nanquantile(np.append(abs(sizes[candidates[0]]), np.nan), [0, 1])
        for i, reason in reasons.items():
            counted = reason == _COUNTS and table.says(i, Word.LOSS, Word.MONEY)
            coded = reason in (REFERENCES, _YEARS) and not table.says(i, Word.IDENTIFIER)
            if (counted and low < 100 * np.fmax.reduce(sizes[i])) or (
                coded and not rich and high <= 5 * low
            ):
                candidates.append(i)
    candidates.sort(key=lambda i: (i not in rich, not table.says(i, Word.MONEY)))
    return table.only(candidates, "the losses")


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
        telling = many or (numbered and claims and len(values) > 0.2 * codes.size)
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
    for column in () if _NAMES_CURRENCY.search(table.heading(amounts)) else table.columns:
        cells = table.cells(column)
        units = [c for c in cells if is_unit(c) and len(str(c)) > 1 or c in ("€", "$", "£")]
        codes = [c for c in cells if units and re.fullmatch("[A-Z]{3}", str(c))]
        chosen = any(table.matching(key) == [column] for key in table.where)
        if chosen or max(len(units), len(codes)) <= len(cells) / 2:
            continue
        if (
            len(
                found := sorted(
                    {shown(c).upper() for c in table.distinct(column)[1].values()} - {""}
                )
            )
            > 1
        ):
            options = {each: each for each in found} | {"all, already converted": found}
            raise table.error(
                f"column {table.label(column)} names several currencies or units: {listed(found)}.",
                where={text: {**table.where, table.key(column): v} for text, v in options.items()},
            )
