"""A triangle as it stands in a file, before it is checked."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solvlib._checks import Array
from solvlib.data._bulk import Integers
from solvlib.data._cells import kind
from solvlib.data._numbers import read_numbers
from solvlib.data._sheet import Place, Sheet
from solvlib.data._vocabulary import Word, says

__all__ = [
    "ENDS_EARLY",
    "MAX_PERIODS",
    "UNLIKE",
    "Clock",
    "Layout",
    "lengths_of",
    "months_in",
    "read_places",
]

MAX_PERIODS = 1000
ENDS_EARLY = "The latest diagonal covers less than a year, so its amounts are too low to compare."
UNLIKE = (
    "Origin {} is unlike the others. If it is not one period's claims, leave it out with cells=."
)


class Clock:
    """A column of periods: months if it is dated, or else plain counts. -1 marks a bad cell."""

    def __init__(self, values: Integers, dated: bool, daily: bool = False) -> None:
        self.values, self.dated, self.daily = values.astype(np.int64), dated, daily
        self.distinct = np.unique(values[values >= 0])
        self.step = int(np.gcd.reduce(np.diff(self.distinct))) or (12 if dated else 1)


@dataclass
class Layout:
    """The ``values``, oldest origin first, and the ``places`` that they came from.

    ``starts`` holds each origin's month, and ``months`` the length of a development period, where
    the labels tell. ``doubt`` is the choice to offer if the triangle seems to be turned over: empty
    if only a heading speaks against that, and None if the labels rule it out.
    """

    sheet: Sheet
    values: Array
    places: dict[tuple[int, int], Place]
    origins: list[str]
    starts: list[int]
    months: int | None
    headings: str = ""
    doubt: dict[str, Any] | None = None
    has_sums: bool = False
    incremental: bool | None = None


def read_places(sheet: Sheet, places: dict[tuple[int, int], Place], height: int) -> Array:
    cells = {at: cell for at, p in places.items() if kind(cell := sheet.cell(p)) != "empty"}
    if not cells:
        raise sheet.error("the triangle has labels but no amounts. Check the file.")
    values = np.full((height, max(j for _, j in places) + 1), np.nan)
    amounts = read_numbers(sheet, {places[at]: cells[at] for at in cells}, sheet.decimal)
    values[*np.transpose(list(cells))] = amounts
    return values


def months_in(step: int, headings: str) -> int | None:
    """The length of a development period, by the step of its labels or else by their headings."""
    if step > 1:
        return step if 12 % step == 0 else None
    return 3 if says(headings, Word.QUARTER) else 1 if says(headings, Word.MONTH) else None


def lengths_of(values: Array) -> Integers:
    return np.max(~np.isnan(values) * np.arange(1, values.shape[1] + 1), axis=1)
