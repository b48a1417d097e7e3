"""Which column of a list holds the amounts, and why the others do not."""

import re
from collections.abc import Callable
from enum import StrEnum

import numpy as np

from solvlib._checks import Array
from solvlib.data._cells import (
    CURRENCY,
    Cell,
    is_counter,
    is_year,
    number,
    shown,
    size,
    whole_number,
)
from solvlib.data._keys import is_dated
from solvlib.data._reading import listed
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, is_unit, says

__all__ = ["Why", "loss_column", "names_units", "not_amounts", "refuse_mixed", "use_amounts"]

_NAMES_CURRENCY = re.compile(rf"(?<![^\W_])({CURRENCY})(?![^\W_])|[€£$]", re.IGNORECASE)
# Not "FR" or "Ft" alone, which may be a country or a name
_UNITS = re.compile(rf"(?![a-z]{{2}}$)({CURRENCY})|thousands?|[mb]illions?|mio|tsd", re.IGNORECASE)


class Why(StrEnum):
    """Why a column of numbers is set aside, as the reading reports it."""

    RATES = "rates"
    DATES = "dates"
    YEARS = "years"
    RUNNING_NUMBER = "a running number"
    RUNNING_SUM = "running sum"
    CONSTANT = "one value throughout"
    CODES = "codes or counts"
    REFERENCES = "reference numbers"
    HEADED_OTHERWISE = "named as something else"
    HEADED_COUNTS = "headed as counts or ratios"
    HEADED_COVER = "headed as premiums or terms of cover"
    HEADED_CODES = "headed as codes"


def _is_money(table: Table, column: int) -> bool:
    """Cents, thousands separators or a currency sign."""
    texts = (shown(c) for c in table.cells(column) if number(c) or str(c).startswith("="))
    return any(not text.lstrip("-").removesuffix(".0").isdecimal() for text in texts)


def _is_yearly(table: Table, column: int) -> bool:
    """Whether each row has a year of its own. Without headings, the year must stand first."""
    before = [i for i in table.columns if i < column or table.headings]
    columns = ([whole_number(cell) for cell in table.cells(i)] for i in before)
    return any(
        all(map(is_year, years)) and len(set(years)) == len(table.rows) > 1 for years in columns
    )


def not_amounts(table: Table, column: int) -> str:
    """The reason why a column of numbers holds no amounts, if there is one. Cells come first."""
    if reason := _by_cells(table, column):
        return reason
    if table.says(column, Word.NO_LOSS):
        return Why.HEADED_OTHERWISE
    if table.says(column, Word.COUNT):
        return Why.HEADED_COUNTS
    if table.says(column, Word.EXPOSURE) and not table.says(column, Word.LOSS):
        return Why.HEADED_COVER
    keyed = table.says(column, Word.IDENTIFIER, Word.CODE, Word.DATE, Word.YEAR)
    keyed |= table.heading(column) == "#"
    if not keyed or table.says(column, Word.MONEY):
        return ""
    rich = _is_money(table, column) and not _is_dotted_code(table, column)
    return "" if rich else Why.HEADED_CODES


def _is_dotted_code(table: Table, column: int) -> bool:
    """Numbers of claims such as 17.101.670, which would pass for money."""
    texts = list(map(str, table.cells(column)))
    even = len(table.rows) > 5 and len(set(map(len, texts))) == 1
    dotted = all(re.fullmatch(r"\d+(\.\d{3,})+", text) for text in texts)
    return even and dotted and table.says(column, Word.IDENTIFIER)


def _by_cells(table: Table, column: int) -> str:
    if not (cells := list(filter(number, table.cells(column)))):
        return ""
    if all((read := number(cell)) and read.unit for cell in cells):
        return Why.RATES
    if is_dated(table, column):
        return Why.DATES
    counting = is_counter(cells[:100]) or (cells[2:] and is_counter(sorted(cells, key=size)))
    if counting and (len(cells) > 2 or not table.says(column, Word.MONEY)):
        return Why.RUNNING_NUMBER
    if len(cells) > 3 and len(set(cells)) == 1:
        return Why.CONSTANT
    numbered = table.says(column, Word.IDENTIFIER)
    named = table.says(column, Word.JUST_LOSS, Word.MONEY) and not numbered
    if named or _is_money(table, column):
        return ""
    wholes = [whole_number(cell) or 0 for cell in cells]
    count, low, high, distinct = len(wholes), min(wholes), max(wholes), len(set(wholes))
    if count > 3 and is_year(low) and is_year(high):
        return Why.YEARS
    name = table.heading(column).casefold()
    yearly = name == "claims" or (name != "claim" and _is_yearly(table, column))
    if yearly and high > 1 and not numbered:
        return ""  # Yearly totals, too, may rise or lie close together.
    if low >= 0 and (high < 2 or (count > max(3, distinct) and high < 100)):
        return Why.CODES
    # Reference numbers have one length, and rise or lie close together, as losses do not.
    if table.headings and not table.heading(column) and wholes == sorted(wholes):
        return Why.RUNNING_NUMBER
    rising = count > 2 and wholes == sorted(wholes) and high < 1.5 * low
    even = count > 5 and low > 9999 and len(str(low)) == len(str(high))
    varied = (distinct > count / 2 or high < 1.01 * low) and any(n % 10 for n in wholes)
    padded = str(cells[0]).startswith("00")
    return Why.REFERENCES if padded or rising or (even and varied) else ""


def loss_column(table: Table) -> int:
    reasons = {i: not_amounts(table, i) for i in table.number_columns()}
    sizes = {i: np.array([size(row.at(i)) for row in table.rows]) for i in reasons}
    candidates = [i for i in reasons if not reasons[i]]
    for i in candidates if len(table.rows) > 3 else ():
        if any(np.allclose(sizes[k][:20].cumsum(), sizes[i][:20]) for k in candidates if k != i):
            reasons[i] = Why.RUNNING_SUM
    shares = [i for i in candidates if re.search(r"(?<!\d)(?<!\d )%", table.heading(i))]
    reasons |= dict.fromkeys(shares if shares != candidates else (), Why.HEADED_COUNTS)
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
    parts = table.named(candidates, Word.PART)
    rivals = [i for i in others if i not in parts and (spread[i] > 1.2 or spread[named] <= 1.2)]
    if lossy and named not in parts and not any(i in rich or named not in rich for i in rivals):
        return True
    plain = table.says(named, Word.JUST_LOSS, Word.JUST_MONEY)
    plain |= lossy and table.says(named, Word.MONEY)
    rivalled = any(is_unit(table.heading(i)) or table.says(i, Word.ONLY_SUMMARY) for i in others)
    # Whole numbers that are evenly spread may be those of the claims.
    count, low, high = sizes[named].size, sizes[named].min(), sizes[named].max()
    even = bool(rich) and count > 15 and spread[named] < 2.2
    one_length = count > 9 and low > 999 and len(f"{low:.0f}") == len(f"{high:.0f}")
    wide = any(sizes[i].max() > 10 * sizes[i].min() and np.median(sizes[i]) > 99 for i in rivals)
    even = named not in rich and (even or (one_length and wide))
    return plain and not (rivalled or even or named in parts)


def _rivals(table: Table, reasons: dict[int, str], sizes: dict[int, Array], last: int) -> list[int]:
    """With no word for it, the column that is left must look more like losses than the others."""
    low, high = ({i: each.reduce(abs(sizes[i])) for i in sizes} for each in (np.fmin, np.fmax))

    def is_rival(i: int) -> bool:
        if i not in reasons:  # Amounts that cannot be read
            texts = [] if is_dated(table, i) else list(map(str, table.cells(i)))
            units = {re.sub(r"^\d[\d.,' ]*", "0", text) for text in texts}  # As in 4.2k
            suffixed = not rich and len(units) == 1 < len(set(texts)) / 3 and min(units)[0] == "0"
            named = table.says(i, Word.MONEY) and all(re.search(r"\d", text) for text in texts)
            return bool(texts) and (named or (suffixed and not re.search(r"\d", min(units)[1:])))
        if reasons[i] == Why.HEADED_COUNTS:
            return table.says(i, Word.LOSS, Word.MONEY) and low[last] < 100 * high[i]
        if reasons[i] == Why.CODES and not table.says(i, Word.IDENTIFIER, Word.CODE, Word.COUNT):
            # Policy numbers are long, and have no tail.
            usual = np.median(np.nan_to_num(sizes[last], nan=low[last]))
            return not rich and high[i] > 9 and max(9999, high[last] / 5) < usual
        if reasons[i] in (Why.REFERENCES, Why.YEARS) and not table.says(i, Word.IDENTIFIER):
            serial = (np.diff(sizes[i]) > 0).all() and high[i] < 1.2 * low[i] > 99_999
            narrow, spread = high[last] <= 5 * low[last], high[i] > 3 * low[i] > 9999
            return spread or (narrow and not (rich or serial))
        return not rich and reasons[i] == Why.HEADED_COVER and table.says(i, Word.MONEY)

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
    years = [i for i in numeric if all(is_year(size(cell)) for cell in table.cells(i))]
    labels = [i for i in years if reasons[i] == Why.CONSTANT]
    labels += [i for i in numeric if reasons[i] == Why.RUNNING_NUMBER]
    numeric = [i for i in numeric if i not in labels] or numeric
    headed = Why.HEADED_COUNTS, Why.HEADED_COVER, Why.HEADED_CODES
    others = [] if any(reasons[i] in headed for i in numeric) else unread + numeric
    return table.only(table.named(texts, Word.MONEY, Word.JUST_LOSS) or others, "the losses")


def use_amounts(table: Table, amounts: int, labels: list[int]) -> None:
    """Mark the columns that are read, account for the others, and refuse mixed units."""
    table.notes["column"] = table.label(amounts)
    table.marks += [("used", table.numbers, [amounts]), ("label", table.numbers, labels)]
    others = [i for i in table.number_columns() if i not in (amounts, *labels)]
    reasons = {i: table.skipped_columns.get(i) or not_amounts(table, i) for i in others}
    table.skipped_columns = {i: why or "other amounts" for i, why in reasons.items()}
    if not _NAMES_CURRENCY.search(table.heading(amounts)):
        refuse_mixed(table, "currencies or units", names_units)


def names_units(heading: str, names: set[Cell]) -> bool:
    """Beside EUR, any other three letters are a currency too."""
    units = {name for name in names if _UNITS.fullmatch(str(name))}
    codes = all(len(str(name)) <= 3 for name in names - units)
    return says(heading, Word.CURRENCY_NAME) or (bool(units) and codes)


def refuse_mixed(table: Table, what: str, names_it: Callable[[str, set[Cell]], bool]) -> None:
    """A column that names ``what``, by its heading and its cells, may show only one kind."""
    chosen = {column for key in table.where for column in table.matching(key)}
    for column in set(table.columns) - set(table.keys) - chosen:
        if not names_it(table.heading(column), set(table.cells(column))):
            continue
        found = sorted({shown(cell).upper() for cell in table.distinct(column)[1].values()} - {""})
        if len(found) > 1:
            options = {each: each for each in found} | {"all, as they stand": found}
            where = {text: {**table.where, table.key(column): v} for text, v in options.items()}
            problem = f"column {table.label(column)} names several {what}: {listed(found)}."
            raise table.error(problem, where=where)
