"""Read a mortality table or a yield curve, and check that its rates look like one."""

import itertools
import re
from dataclasses import dataclass, field
from pathlib import PurePath

import numpy as np

from solvlib import _checks
from solvlib._checks import Array
from solvlib.curves import YieldCurve
from solvlib.data._cells import Cell, kind, number, quoted, shown, size, words
from solvlib.data._numbers import read_numbers
from solvlib.data._opening import Where, crop, open_sheet
from solvlib.data._rate_table import Topic, find_rates
from solvlib.data._reading import Account, Question
from solvlib.data._sheet import Row, Sheet
from solvlib.data._source import Source
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, says
from solvlib.mortality import MortalityTable

__all__ = ["CurveReading", "MortalityReading", "read_mortality_table", "read_yield_curve"]

_MOST_YEARS = 200
_DIVISORS = {"decimal": 1, "percent": 100, "permille": 1000, "bp": 10_000, "per100000": 100_000}
_SIGNS = {"%": "percent", "‰": "permille"}
_THOUSAND = r"1[ ,.]?000(?![ ,.]?0)"
_UNIT_WORDS = {
    "percent": r"(?<![\d.,])(?<!\d )(%(?![o0]\b)|p(e|o|ou)r ?cento?\b|pro[zc]ent)|(\b|_)pct\b",
    "permille": r"‰|%[o0]\b|p(er|ro|or|our)[ _]?mil(le?)?\b|per[ _]thousand"
    rf"|\b(per|je|pour|por|na)[ _]{_THOUSAND}|\b{_THOUSAND} ?[*×·]? ?q|q.{{0,4}}[*×·] ?{_THOUSAND}",
    "bp": r"(?<!\d )(\b|_)bps?\b|(?<!\d )basis ?p|\b(per|je|pour|por|na) 10[ ,.]?000(?![ ,.]?0)",
    "per100000": r"\b(per|je|pour|por|na|auf)[ _]100[ ,.]?000\b",
}
_PERIODS_A_YEAR = {
    "years": (1, r"y|j|a|yrs?|years?|jahre?n?|jaar|ans?|annees?|ann?[oi]s?|rok[yu]?|let|lat[ay]?"),
    "months": (12, r"m|mos?|mths?|months?|monate?n?|mois|mes(es|[ei])?|m[ei]+si[ace]\w*|maand\w*"),
    "quarters": (4, r"q|quart\w*|trimestr\w*|kwarta\w+"),
    "weeks": (365 / 7, r"w|wks?|weeks?|weken|wochen?|semaines?|semanas?|settiman[ae]|ty[dg]\w+"),
    "days": (365, r"d|days?|tage?n?|jours?|dias?|giorni|dag(en)?|dn[iuy]"),
}
_AGE = re.compile(r"(?i:[aâ]ge |alter |y)?(\d{1,3})(?: ?\+| ?([^\W\d_]+)\.?(?: [^\d]+)?)?")


@dataclass(frozen=True, eq=False)
class _Noted(Account):
    notes: tuple[tuple[str, str], ...] = field(default=(), kw_only=True, repr=False)

    def _rows(self) -> list[tuple[str, str]]:
        return [*super()._rows(), *self.notes]


@dataclass(frozen=True, eq=False)
class MortalityReading(_Noted, MortalityTable):
    """A ``MortalityTable`` that shows the sheet it was read from."""


@dataclass(frozen=True, eq=False)
class CurveReading(_Noted, YieldCurve):
    """A ``YieldCurve`` that shows the sheet it was read from."""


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
        raise _other_quantity(table, chosen, "death probabilities")
    central = says(_all_words(table.titles), r"death rates period|central (death|mortal)|\bm x\b")
    central |= says(table.constants(), r"\b(deathrate|n ?mx)\b|central (death|mortal)")
    if unit is None and central and not table.says(chosen, r"\bq|probab"):
        problem = "by its title or codes, the file holds central death rates. Use probabilities, or"
        raise table.error(problem, unit={"read them as probabilities": "decimal"})
    # No population loses one in twenty a year between childhood and 50, or two in five before 80.
    highest = np.select([ages < 5, ages <= 50, ages < 80], [1, 0.05, 0.4], 1)
    rates = _rates(table, chosen, unit, 1e-5 * 1.08 ** ages.clip(0, 110), highest)
    order = np.argsort(ages)
    for position, index in enumerate(order):
        row, age, expected = table.rows[index].number, ages[index], ages.min() + position
        if age % 1 or not 0 <= age <= _MOST_YEARS:
            problem = f"{age:g} is not an age in whole years. Correct it, or head the ages 'age'."
            raise table.error(problem, (row, key))
        if age != expected:
            problem = f"age {age:g} comes after {expected - 1:g}. Give every whole age a row."
            raise table.error(problem, (row, key))
        if not 0 <= rates[index] <= 1:
            problem = f"a death rate of {rates[index]:g} is not from 0 to 1. Check it, and unit=."
            raise table.error(problem, (row, chosen))
    if column is None and _falls_with_age(ages, rates):
        raise _other_quantity(table, chosen, "death probabilities", "since it falls with age")
    if says(_all_words(table.titles), "(projection|improvement) scale"):
        table.checks.append("By its title, the file may hold improvements and not death rates.")
    for i in table.columns:
        if [size(_age(cell)) - ages.max() for cell in table.cells(i)[:3]] == [1, 2, 3]:
            table.checks.append(
                f"The ages go on in column {table.label(i)}. Put them in one column."
            )
    name = _name(table, chosen)
    return MortalityReading(ages[order].astype(np.int64), rates[order], name, **table.account())


def read_yield_curve(
    path: Source,
    column: str | None = None,
    *,
    unit: str | None = None,
    maturity_unit: str | None = None,
    where: Where = None,
    cells: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> CurveReading:
    r"""Read spot rates by maturity from a text file or a workbook, with annual compounding.

    In EIOPA's workbook, ``column`` is a country or a currency, and the sheet without volatility
    adjustment is read unless ``sheet`` names another. ``maturity_unit`` is ``"years"``,
    ``"quarters"``, ``"months"``, ``"weeks"`` or ``"days"``, for cells and headings that do not say.
    The other parameters are those of ``read_mortality_table``.

    Examples
    --------
    >>> curve = read_yield_curve(b"Term,Spot\n6M,2%\n10Y,2.5%")
    >>> curve.maturities.tolist(), curve.rates.tolist()
    ([0.5, 10.0], [0.02, 0.025])
    """
    opened = open_sheet(path, Word.SPOT, where, sheet, decimal, separator, encoding)
    topic = Topic("maturities", _maturity, _spot_columns, Word.MATURITY, Word.SPOT)
    table, key, chosen, maturities = find_rates(crop(opened, cells), topic, header, column)
    above = f"{_titles(table)} {table.heading(chosen)} {table.constants()}"
    forward = says(above, "forward rate") and not says(above, "spot|zero|ultimate forward")
    if column is None and (forward or table.says(chosen, Word.NOT_SPOT)):
        raise _other_quantity(table, chosen, "spot rates")
    if says(above, r"swap|\bpar\b") and not says(above, "spot|zero|rfr"):
        table.checks.append("The rates were taken as spot rates, but swap rates are par rates.")
    for i in table.columns:
        units = set(map(words, table.cells(i)))
        if len(units) + table.says(i, "^unit$") > 1 and all(map(_periods_a_year, units)):
            raise table.error(
                "a column gives the maturities' units. Join the two, as in 6M and 10Y."
            )
    bare = [_maturity(row.at(key)) == row.at(key) for row in table.rows]
    maturities[bare] /= _maturity_unit(table, key, maturities[bare], maturity_unit)
    rates = _rates(table, chosen, unit, 1e-4, 0.2)
    for row, maturity, rate in zip(table.rows, maturities, rates, strict=True):
        if not 0 < maturity <= _MOST_YEARS:
            problem = (
                f"{maturity:g} is not a maturity in years. Delete the row, or pass maturity_unit=."
            )
            raise table.error(problem, (row.number, key))
        if abs(rate) >= 1:
            problem = f"a rate of {rate:.0%} is not an interest rate. Check it, and unit=."
            raise table.error(problem, (row.number, chosen))
    notes = [table.row(n) for n, why in table.skipped.items() if why == "note"]
    notes = [row for row in notes if not says(_all_words([row]), r"annual\b|\bnot\b")]
    if says(f"{above} {_all_words([table.rows[0], *notes])}", Word.CONTINUOUS):
        rates = np.expm1(rates)
        table.checks.append(
            "The rates are said to be continuous, and were converted to annual ones."
        )
    order = np.argsort(maturities)
    return CurveReading(maturities[order], rates[order], _name(table, chosen), **table.account())


def _other_quantity(
    table: Table, column: int, needed: str, why: str = "by its heading"
) -> Question:
    problem = f"{why}, column {table.label(column)} does not hold {needed}."
    return table.which(f"{problem} Convert it or, to read it as it stands,", [column])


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
    if re.match(r"(?i)(unter|under|less than|moins de|<) ?1\b", cell):
        return 0.0
    found = _AGE.fullmatch(cell)
    return float(found[1]) if found and not re.fullmatch("[A-Za-z]", found[2] or "") else cell


def _maturity(cell: Cell) -> Cell:
    """In years, if the cell names its unit."""
    text = "1D" if words(cell) in ("on", "o n", "overnight") else str(cell)
    text = re.sub(r"(?i)^(year|jahr) (\d{1,3})$", r"\2Y", text)
    found = re.fullmatch(r"(\d+(?:[.,]\d+)?)[ -]?([^\W\d]+)\.?", text)
    periods = _periods_a_year(words(found[2])) if found else None
    return float(found[1].replace(",", ".")) / periods if found and periods else cell


def _periods_a_year(word: str) -> float | None:
    return next((n for n, names in _PERIODS_A_YEAR.values() if re.fullmatch(names, word)), None)


def _maturity_unit(table: Table, key: int, maturities: Array, unit: str | None) -> float:
    if unit is not None:
        return _PERIODS_A_YEAR[_checks.one_of("maturity_unit", unit, _PERIODS_A_YEAR)][0]
    heading = [word for word in words(table.heading(key)).split() if len(word) > 2]
    heading += re.findall(r"[(\[]([my])[)\]]", table.heading(key).casefold())
    heading += re.findall(r"\bin (months|monaten|mois)\b", words(_titles(table)))
    if stated := sorted(filter(None, map(_periods_a_year, heading))):
        return stated[0]
    if {12, 24, 36} <= set(maturities) and np.mean(maturities % 3 == 0) > 0.7:
        problem = "the maturities step like months, but their heading does not say so."
        raise table.error(problem, maturity_unit=["months", "years"])
    # Curves in years mostly end at a round number, and those in months at a whole year.
    last = maturities.max(initial=0)
    if last % 12 == 0 < last and (last % 60 or not table.says(key, Word.MATURITY)):
        table.checks.append(f"Maturities up to {last:g} were taken as years; see maturity_unit=.")
    return 1


def _spot_columns(table: Table, key: int, columns: list[int]) -> list[int]:
    others = table.named(columns, Word.NOT_SPOT, "^(years|months|days)$")
    return [column for column in columns if column not in others] or columns


def _death_columns(table: Table, key: int, columns: list[int]) -> list[int]:
    # Survivors, their chances and the years left to them all fall with age.
    ages = np.array([size(_age(row.at(key))) for row in table.rows])
    sizes = {i: np.array([size(row.at(i)) for row in table.rows]) for i in columns}
    columns = [i for i in columns if not _falls_with_age(ages, sizes[i])] or columns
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


def _titles(table: Table) -> str:
    # "Unit: %" speaks of the table, but "Comments:" may speak of anything.
    rows = [row for row in table.titles if not row.holds_number()]
    rows = [row for row in rows if str(row.first)[-1] != ":" or len(shown(row.filled[-1])) < 16]
    return _all_words(rows)


def _all_words(rows: list[Row]) -> str:
    return " ".join(shown(cell) for row in rows for cell in row.filled)


def _rates(
    table: Table, column: int, unit: str | None, lowest: Array | float, highest: Array | float
) -> Array:
    """The column as decimals. A cell's own sign counts first, then ``unit``, then the headings."""
    if unit is not None:
        unit = _checks.one_of("unit", _SIGNS.get(unit, unit), _DIVISORS)
    cells = {(row.number, column): row.at(column) for row in table.rows}
    headed, titled = unit or _unit_in(table.heading(column)), _unit_in(_titles(table))
    large = (headed or titled) == "per100000"
    values = read_numbers(table, cells, table.decimal, rates=True, large=large)
    own = [_SIGNS.get(read.unit, read.unit) for read in map(number, cells.values()) if read]
    # A title's "per 100,000" may speak of the survivors, and its "bp" of an adjustment.
    titled = titled if titled and (abs(values) / _DIVISORS[titled] > lowest).any() else None
    too_high = abs(values) > highest
    stated = headed or titled
    doubtful = np.array([not sign for sign in own])
    if stated is None:
        mixed = len(set(own) - {"", "decimal"}) > 0
        doubtful &= too_high | (mixed & (values != 0) & (values != 1))
        problem = "has no unit and does not look like a decimal."
    else:
        doubtful &= unit is None and table.hides_formats and not too_high.any()
        problem = f"looks like a decimal, although a heading says {stated}."
    for place in itertools.compress(cells, doubtful):
        raise table.error(f"{quoted(cells[place])} {problem}", place, unit=list(_DIVISORS))
    divisors = [_DIVISORS[sign or stated or "decimal"] for sign in own]
    # Rounding undoes the binary error of the division, so 2.076% equals 0.02076.
    pairs = zip(values, divisors, strict=True)
    return np.array([float(f"{v / d:.15g}") if d > 1 else v for v, d in pairs])


def _unit_in(text: str) -> str | None:
    text = re.sub(r"\S*\b(19|20)\d\d\b[-./\d]* ", "", text.replace("％", "%"))
    found = [unit for unit, pattern in _UNIT_WORDS.items() if re.search(pattern, text, re.I)]
    return found[0] if len(found) == 1 else None


def _name(table: Table, column: int) -> str:
    name = re.sub(r" [A-Z]{2,3}_\S+$", "", table.heading(column))  # Without EIOPA's code
    return ": ".join(filter(None, [PurePath(table.name).stem, name]))
