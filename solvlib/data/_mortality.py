"""Read a mortality table, and check that its rates look like one."""

import re
from dataclasses import dataclass

import numpy as np

from solvlib._checks import Array
from solvlib.data._cells import Cell, kind, size
from solvlib.data._opening import Where, crop, open_sheet
from solvlib.data._rate_table import Topic, find_rates
from solvlib.data._rates import MOST_YEARS, Noted, all_words, name_of, other_quantity, read_rates
from solvlib.data._sheet import Sheet
from solvlib.data._source import Source
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, says
from solvlib.mortality import MortalityTable

__all__ = ["MortalityReading", "read_mortality_table"]

_AGE = re.compile(r"(?i:[aâ]ge |alter |y(?:_ge)?)?(\d{1,3})(?: ?\+| ?([^\W\d_]+)\.?(?: [^\d]+)?)?")


@dataclass(frozen=True, eq=False)
class MortalityReading(Noted, MortalityTable):
    """A ``MortalityTable`` that shows the sheet it was read from."""


def read_mortality_table(
    path: Source,
    column: str | None = None,
    *,
    unit: str | None = None,
    where: Where = None,
    cells: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> MortalityReading:
    r"""Read one-year death probabilities by age from a text file or a workbook.

    Parameters
    ----------
    path
        A file name, the file's bytes, or a file opened with ``"rb"``.
    column
        The letter of the column of rates, or one of its headings, if there are several.
    unit
        ``"decimal"``, ``"percent"``, ``"permille"``, ``"bp"`` or ``"per100000"``, for cells that
        do not say.
    where, cells, header, sheet, decimal, separator, encoding
        As in ``read_losses``.

    Examples
    --------
    >>> read_mortality_table("Age;q in ‰\n40;1,5\n41;2".encode()).rates.tolist()
    [0.0015, 0.002]
    """
    opened = open_sheet(path, Word.MORTALITY, where, sheet, decimal, separator, encoding)
    _refuse_age_groups(crop(opened, cells))
    topic = Topic("ages", _age, _death_columns, Word.AGE, Word.MORTALITY)
    table, key, chosen, ages = find_rates(opened, topic, header, column)
    if column is None and table.says(chosen, Word.NOT_MORTALITY):
        raise other_quantity(table, chosen, "death probabilities")
    central = says(all_words(table.titles), r"death rates period|central (death|mortal)|\bm x\b")
    central |= says(table.constants(), r"\b(deathrate|n ?mx)\b|central (death|mortal)")
    if unit is None and central and not table.says(chosen, r"\bq|probab"):
        problem = "by its title or codes, the file holds central death rates. Use probabilities, or"
        raise table.error(problem, unit={"read them as probabilities": "decimal"})
    # No population loses one in twenty a year between childhood and 50, or two in five before 80.
    highest = np.select([ages < 5, ages <= 50, ages < 80], [1, 0.05, 0.4], 1)
    rates = read_rates(table, chosen, unit, 1e-5 * 1.08 ** ages.clip(0, 110), highest)
    order = np.argsort(ages)
    for position, index in enumerate(order):
        row, age, expected = table.rows[index].number, ages[index], ages.min() + position
        if age % 1 or not 0 <= age <= MOST_YEARS:
            problem = f"{age:g} is not an age in whole years. Correct it, or head the ages 'age'."
            raise table.error(problem, (row, key))
        if age != expected:
            problem = f"age {age:g} comes after {expected - 1:g}. Give every whole age a row."
            raise table.error(problem, (row, key))
        if not 0 <= rates[index] <= 1:
            problem = f"a death rate of {rates[index]:g} is not from 0 to 1. Check it, and unit=."
            raise table.error(problem, (row, chosen))
    if column is None and _falls_with_age(ages, rates):
        raise other_quantity(table, chosen, "death probabilities", "since it falls with age")
    if says(all_words(table.titles), "(projection|improvement) scale"):
        table.checks.append("By its title, the file may hold improvements and not death rates.")
    if ages[rates.argmax()] > 60 and rates.max() > 3 * rates[ages.argmax()]:
        table.checks.append("The rates fall at the highest ages. Are they shares of all deaths?")
    for i in table.columns:
        if [size(_age(cell)) - ages.max() for cell in table.cells(i)[:3]] == [1, 2, 3]:
            table.checks.append(
                f"The ages go on in column {table.label(i)}. Put them in one column."
            )
    name = name_of(table, chosen)
    return MortalityReading(ages[order].astype(np.int64), rates[order], name, **table.account())


def _refuse_age_groups(sheet: Sheet) -> None:
    """Beside a column of single ages, the groups' labels would repeat."""
    cells = (str(cell) for row in sheet.rows for cell in row.cells)
    spans = [cell for cell in cells if re.fullmatch(r"\d?[05] ?[-–] ?\d?[49]", cell)]
    if len(set(spans)) == len(spans) > len(sheet.rows) / 2:
        raise sheet.error(f"the ages are in groups such as {spans[0]}. Use a table by single ages.")


def _age(cell: Cell) -> Cell:
    if not isinstance(cell, str) or kind(cell) == "number":
        return cell
    if (span := re.fullmatch(r"(\d+) ?[-–] ?(\d+)", cell)) and int(span[1]) + 1 == int(span[2]):
        return float(span[1])
    if re.match(r"(?i)(unter|under|less than|moins de|<|y_lt) ?1\b", cell):
        return 0.0
    found = _AGE.fullmatch(cell)
    return float(found[1]) if found and not re.fullmatch("[A-Za-z]", found[2] or "") else cell


def _death_columns(table: Table, key: int, columns: list[int]) -> list[int]:
    # Survivors, their chances and the years left to them all fall with age.
    ages = np.array([size(_age(row.at(key))) for row in table.rows])
    sizes = {i: np.array([size(row.at(i)) for row in table.rows]) for i in columns}
    columns = [i for i in columns if not _falls_with_age(ages, sizes[i])] or columns
    columns = [i for i in columns if len(ages) < 4 or len(set(sizes[i])) > 1] or columns
    named = table.named(columns, Word.MORTALITY)
    others = table.named(columns, r"\b[aldeptm] ?[xy]\b", Word.NOT_MORTALITY)
    columns = [i for i in columns if i not in others or table.says(i, r"\bq ?[xy]\b")] or columns
    # Numbers of deaths rise too, but beside probabilities they are far above 1.
    small = [
        i for i in columns if not np.any(sizes[i] > 1) or i in named and np.any(sizes[i] % 1 > 0)
    ]
    return small or columns


def _falls_with_age(ages: Array, rates: Array) -> bool:
    steps = np.diff(rates[np.argsort(ages, kind="stable")][np.sort(ages) >= 30])
    never_rises = np.sum(steps < 0) > 5 and not np.any(steps > 0)
    return steps.size > 2 and bool(np.mean(steps < 0) > 0.8 or never_rises)
