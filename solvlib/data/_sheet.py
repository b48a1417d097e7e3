"""Rows of cells that know where they stand, and the record of what became of each."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvlib.data._bulk import HEAD, LONG, TAIL, Column, Integers, at, is_among
from solvlib.data._cells import Cell, as_cell, number, shown
from solvlib.data._grid import Grid, letter
from solvlib.data._reading import Question, listed

__all__ = ["Place", "Row", "Sheet", "address"]

Place = tuple[int, int]  # The row's number, and the column from 0
_MOST_CELLS = 50_000_000


class Row(NamedTuple):
    number: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    @property
    def first(self) -> Cell:
        """The first cell that is not empty."""
        return next((cell for cell in self.cells if cell != ""), "")

    def holds_number(self) -> bool:
        return any(map(number, self.cells))


class Sheet:
    """A file's first ``lines``, and its other rows in ``bulk``, with an array for each column.

    ``numbers`` says which rows are still in play, and ``span`` which columns. ``rows`` holds those
    rows, or a long sheet's first and last and a few between.
    """

    def __init__(self, name: str, form: str, lines: list[list[Any]], bulk: Any = ()) -> None:
        if len(lines) > LONG and len(lines) * max(map(len, lines)) < _MOST_CELLS:
            columns = itertools.zip_longest(*lines[HEAD:], fillvalue="")
            lines, bulk = lines[:HEAD], [np.array(cells, dtype=object) for cells in columns]
        self.name, self.bulk, self.bulk_size = name, bulk, max(map(len, bulk), default=0)
        self.lines = [[], *(list(map(as_cell, line)) for line in lines)]
        self.separator, self.span, self.sheets = "", range(10**6), tuple[str, ...]()
        self.decimal: str | None = None
        self.notes, self.checks = {"format": form}, list[str]()
        self.where, self.names = dict[str, Any](), dict[str, str]()
        self.skipped, self.skipped_columns = dict[int, str](), dict[int, str]()
        self.marks: list[tuple[str, Any, Sequence[int]]] = []  # A role, its rows and its columns
        self._columns: dict[int, Column] = {}
        filled = [n for n, line in enumerate(self.lines) if line.count("") < len(line)]
        numbers = np.arange(len(self.lines) - len(filled), len(self.lines) + self.bulk_size)
        numbers[: len(filled)] = filled
        self.keep(numbers)

    @property
    def hides_formats(self) -> bool:
        """Only xlsx tells which cells hold errors, and which are merely shown as percentages."""
        return self.notes["format"].startswith(("xls,", "ods,"))

    def _line(self, number: int) -> list[Cell]:
        if (index := number - len(self.lines)) < 0:
            return self.lines[number]
        cells = [as_cell(each[index : index + 1].tolist()[0]) for each in self.bulk]
        return cells[: max((i + 1 for i, cell in enumerate(cells) if cell != ""), default=0)]

    def row(self, number: Any) -> Row:
        left, right = self.span.start, self.span.stop
        return Row(int(number), [""] * left + self._line(number)[left:right])

    def cell(self, place: Place) -> Cell:
        return self.row(place[0]).at(place[1])

    def keep(self, numbers: Integers) -> None:
        """Narrow the sheet down to these rows."""
        self.numbers = seen = numbers
        if numbers.size > LONG:
            between = numbers[HEAD : -TAIL : numbers.size // TAIL]
            seen = np.r_[numbers[:HEAD], between, numbers[-TAIL:]]
        self.rows = [row for row in map(self.row, seen.tolist()) if row.filled]

    def drop(self, rows: Sequence[Row], reason: str) -> None:
        self.skip([row for row in rows if row.filled], reason)
        if rows:
            gone = np.array([row.number for row in rows])
            gone = np.searchsorted(self.numbers, gone[is_among(self.numbers, gone)])
            self.keep(np.delete(self.numbers, gone))
        if not self.rows:
            raise self.error("no row of data is left under the header. Check the file.")

    def skip(self, rows: Iterable[Row], reason: str) -> None:
        self.skipped.update({row.number: reason for row in rows})

    def column(self, column: int) -> Column:
        if column not in self._columns:
            head = [line[column] if column < len(line) else "" for line in self.lines]
            bulk = self.bulk[column] if self.bulk[column:] else np.full(self.bulk_size, np.nan)
            self._columns[column] = Column(head, bulk)
        return self._columns[column]

    def distinct(self, column: int) -> tuple[Integers, dict[int, Cell]]:
        """A code for each row in play, and the cell that each of these codes stands for."""
        codes, cells = self.column(column).distinct
        codes = at(codes, self.numbers)
        return codes, {code: cells[code] for code in np.flatnonzero(np.bincount(codes)).tolist()}

    def mapped(
        self, column: int, read: Callable[[list[Cell]], Any], grouped: bool = False
    ) -> NDArray[Any]:
        """A value for each row in play, although ``read`` sees each distinct cell only once."""
        codes, cells = self.groups(column) if grouped else self.distinct(column)
        found = np.array(read(list(cells.values())))
        by_code = found.take(np.searchsorted(list(cells), range(max(cells) + 1)))
        return by_code.take(codes, mode="clip")

    def groups(self, column: int) -> tuple[Integers, dict[int, Cell]]:
        """Like ``distinct``, but a name that stands only atop its group holds for all of it."""
        codes, cells = self.distinct(column)
        named = ~np.isin(codes, [code for code, cell in cells.items() if cell == ""])
        if named.mean() <= 0.5:
            codes = codes[np.maximum.accumulate(np.arange(codes.size) * named)]
        return codes, {code: cells[code] for code in np.unique(codes).tolist()}

    def error(self, problem: str, place: Place | None = None, **choice: Any) -> Question:
        """``place`` is the cell at fault, and ``choice`` the argument that settles it."""
        where = f", row {place[0]}, column {letter(place[1])}" if place else ""
        self.marks += [("fault", place[:1], place[1:])] if place else []
        if "assumed" in self.notes["format"] and not problem.isascii() and problem[-1] == ".":
            problem += " If letters look garbled, give encoding=, such as 'cp1250'."
        return Question(f"{self.name}{where}: {problem}", self._grid(), **choice)

    def account(self) -> dict[str, Any]:
        """What a reading tells of itself."""
        notes = {"file": self.name, **self.notes}
        if columns := _by_reason({letter(i): why for i, why in self.skipped_columns.items()}):
            notes["skipped columns"] = columns
        self.checks = list(dict.fromkeys(self.checks))
        if self.checks:
            notes["check"] = " ".join(self.checks)
        rows = _by_reason({str(n): why for n, why in sorted(self.skipped.items())})
        notes["skipped rows"] = rows or "none"
        return {"notes": tuple(notes.items()), "grid": self._grid(), "checks": tuple(self.checks)}

    def _grid(self) -> Grid:
        chosen = [row.number for row in self.rows]
        if len(chosen) > 30:
            chosen = chosen[: 24 if len(self.rows[20].filled) > 8 else 5] + chosen[-3:]
        chosen += [*self.skipped][:20] + [n for _, rows, _ in self.marks for n in rows[:3]]
        chosen += range(min(9, len(self.lines))) if "cells" in self.notes else ()
        rows = {int(n): list(map(shown, self._line(n))) for n in chosen}
        rows = {n: cells for n, cells in rows.items() if any(cells)}
        visible = np.array(list(rows), dtype=int)
        roles = {
            (number, column): role
            for role, numbers, columns in self.marks
            if len(numbers)
            for number in visible[is_among(np.asarray(numbers), visible)].tolist()
            for column in columns
        }
        return Grid(rows, roles, dict(self.skipped), self.sheets, self.names)


def _by_reason(reasons: dict[str, str]) -> str:
    grouped: dict[str, list[str]] = {}
    for place, reason in reasons.items():
        grouped.setdefault(reason, []).append(place)
    return "; ".join(f"{listed(places)} ({reason})" for reason, places in grouped.items())


def address(places: Iterable[Place]) -> str:
    """The smallest range, such as B4:K13, that holds all the places."""
    rows, columns = zip(*places, strict=True)
    return f"{letter(min(columns))}{min(rows)}:{letter(max(columns))}{max(rows)}"
