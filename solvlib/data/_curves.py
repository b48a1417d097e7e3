"""Read a yield curve, and check that its rates look like one."""

import itertools
import re
from dataclasses import dataclass

import numpy as np

from solvlib import _checks
from solvlib._checks import Array
from solvlib.curves import YieldCurve
from solvlib.data._cells import Cell, size, words
from solvlib.data._opening import Where, crop, open_sheet
from solvlib.data._rate_table import Topic, find_rates
from solvlib.data._rates import (
    MOST_YEARS,
    Noted,
    all_words,
    name_of,
    other_quantity,
    read_rates,
    titles,
)
from solvlib.data._source import Source
from solvlib.data._table import Table
from solvlib.data._vocabulary import Word, says

__all__ = ["CurveReading", "read_yield_curve"]

_PERIODS_A_YEAR = {
    "years": (1, r"y|j|a|yrs?|years?|jahre?n?|jaar|ans?|annees?|ann?[oi]s?|rok[yu]?|let|lat[ay]?"),
    "months": (12, r"m|mos?|mths?|months?|monate?n?|mois|mes(es|[ei])?|m[ei]+si[ace]\w*|maand\w*"),
    "quarters": (4, r"q|quart\w*|trimestr\w*|kwarta\w+"),
    "weeks": (365 / 7, r"w|wks?|weeks?|weken|wochen?|semaines?|semanas?|settiman[ae]|ty[dg]\w+"),
    "days": (365, r"d|days?|tage?n?|jours?|dias?|giorni|dag(en)?|dn[iuy]"),
}


@dataclass(frozen=True, eq=False)
class CurveReading(Noted, YieldCurve):
    """A ``YieldCurve`` that shows the sheet it was read from."""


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
    above = f"{titles(table)} {table.heading(chosen)} {table.constants()}"
    forward = says(above, "forward rate") and not says(above, "spot|zero|ultimate forward")
    if column is None and (forward or table.says(chosen, Word.NOT_SPOT)):
        raise other_quantity(table, chosen, "spot rates")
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
    if column is None and _falls_like_factors(maturities, table.cells(chosen)):
        raise other_quantity(table, chosen, "spot rates", "since it falls like discount factors")
    rates = read_rates(table, chosen, unit, 1e-4, 0.2)
    for row, maturity, rate in zip(table.rows, maturities, rates, strict=True):
        if not 0 < maturity <= MOST_YEARS:
            problem = (
                f"{maturity:g} is not a maturity in years. Delete the row, or pass maturity_unit=."
            )
            raise table.error(problem, (row.number, key))
        if abs(rate) >= 1:
            problem = f"a rate of {rate:.0%} is not an interest rate. Check it, and unit=."
            raise table.error(problem, (row.number, chosen))
    notes = [table.row(n) for n, why in table.skipped.items() if why == "note"]
    notes = [row for row in notes if not says(all_words([row]), r"annual\b|\bnot\b")]
    if says(f"{above} {all_words([table.rows[0], *notes])}", Word.CONTINUOUS):
        rates = np.expm1(rates)
        table.checks.append(
            "The rates are said to be continuous, and were converted to annual ones."
        )
    if np.median(rates) > 0.3:
        table.checks.append("Most rates are above 30%. Are they interest rates?")
    if np.sum(np.diff(maturities) < 0) == 1 < maturities.size - 3:
        table.checks.append("The maturities start again. Are the first in months? Then write 6M.")
    order = np.argsort(maturities)
    return CurveReading(maturities[order], rates[order], name_of(table, chosen), **table.account())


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
    heading += re.findall(r"\bin (months|monaten|mois)\b", words(titles(table)))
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
    if len(table.rows) > 2 and len(columns) < 9:
        terms = np.array([size(_maturity(row.at(key)), min) for row in table.rows])
        sizes = {i: np.array([size(row.at(i), min) for row in table.rows]) for i in columns}
        pairs = itertools.permutations(columns, 2)
        others += [i for i, rates in pairs if _discounts(sizes[i], terms * sizes[rates])]
    return [column for column in columns if column not in others] or columns


def _falls_like_factors(maturities: Array, cells: list[Cell]) -> bool:
    """From 1 or 100% at maturity 0, and at a fairly steady rate."""
    values = np.array([size(cell, min) for cell in cells])
    if values.size != maturities.size or values.size < 5 or not np.all(values * maturities > 0):
        return False
    implied = -np.log(abs(values) / (100 if values.max() > 50 else 1)) / maturities
    steady = 0 < implied.max() < min(2.5 * implied.min(), 0.15)
    return bool(steady and values.min() < 0.9 * values.max())


def _discounts(factors: Array, interest: Array) -> bool:
    """Whether these are the discount factors for that interest, as a decimal or in per cent."""
    implied = -np.log(np.where(factors > 0, factors, np.nan))
    return any(np.allclose(implied, interest / unit, rtol=0.06, atol=0.001) for unit in (1, 100))
