"""Read a group of cells as numbers, with one decimal mark for them all."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from solvlib._checks import Array
from solvlib.data._bulk import at, is_among
from solvlib.data._cells import Cell, Number, as_cell, kind, number, quoted
from solvlib.data._sheet import Place, Sheet
from solvlib.data._workbook import CALCULATE

__all__ = ["read_column", "read_numbers"]

_MARKS = {".": "point", ",": "comma"}


def read_numbers(
    sheet: Sheet,
    cells: dict[Place, Cell],
    decimal: str | None,
    rates: bool = False,
    large: bool = False,
) -> Array:
    """The cells' values. ``rates`` may carry % or ‰, and have no thousands unless ``large``."""
    numbers: dict[Place, Number] = {}
    for place, cell in cells.items():
        if not (read := number(cell)) or (read.unit and not rates):
            raise sheet.error(_not_a_number(cell), place)
        numbers[place] = read
    priced = [place for place, read in numbers.items() if read.currency]
    for place in (p for p in priced if numbers[p].currency != numbers[priced[0]].currency):
        other = f"{quoted(cells[priced[0]])} in row {priced[0][0]}"
        problem = f"{quoted(cells[place])} has another currency or unit than {other}."
        raise sheet.error(f"{problem} Convert the amounts to one, and write it in one way.", place)
    mark = decimal or _evident_mark(numbers.values())
    for place in [place for place, read in numbers.items() if read.point != read.comma][:1]:
        written = "," if "," in str(cells[place]) else "."
        if not (
            mark := mark or (written if rates and not large else _mark_from_context(sheet, numbers))
        ):
            options = {f"{numbers[place].point:g}": ".", f"{numbers[place].comma:g}": ","}
            problem = (
                f"{quoted(cells[place])} may be read in two ways, and no other cell tells which."
            )
            raise sheet.error(problem, place, decimal=options)
        sheet.notes["decimal mark"] = _MARKS[mark]
    values = {place: read[mark == ","] for place, read in numbers.items()}
    for place in (place for place, value in values.items() if value is None):
        whose = "you asked for" if decimal else "other cells have"
        problem = (
            f"{quoted(cells[place])} does not fit the decimal {_MARKS[mark or '.']} that {whose}."
        )
        raise sheet.error(f"{problem} Write all the numbers in one way.", place)
    return np.array(list(values.values()), dtype=float)


def read_column(sheet: Sheet, column: int) -> Array:
    """A column of any length. One cell of each shape is checked, and stands for the others."""
    whole = sheet.column(column)
    (rows, codes, shapes), values = whole.shapes, whole.floats
    in_play = is_among(sheet.numbers, rows)
    rows, codes, first = rows[in_play], codes[in_play], np.zeros(len(shapes), dtype=int)
    first[codes[::-1]] = rows[::-1]
    context = [row.number for row in sheet.rows] if rows.size > len(whole.head) else []
    shown = {*first[first > 0].tolist(), *context}  # One cell like 1.200 tells no decimal mark.
    examples = {(n, column): sheet.cell((n, column)) for n in sorted(shown)}
    values[[n for n, _ in examples]] = read_numbers(sheet, examples, sheet.decimal)
    if rows.size > np.count_nonzero(first):
        mark = "," if sheet.notes.get("decimal mark") == "comma" else "."
        others = rows != first[codes]
        plain = np.array([_is_plain(shape, mark) for shape in shapes])[codes[others]]
        rows, texts = rows[others], np.asarray(whole.bulk)[rows[others] - len(whole.head)]
        values[rows[plain]] = _stripped(texts[plain], mark)
        for row, cell in zip(rows[~plain].tolist(), map(as_cell, texts[~plain]), strict=True):
            if (value := (number(cell) or [None, None])[mark == ","]) is None:
                raise sheet.error(_not_a_number(cell), (row, column))
            values[row] = value
    return at(values, sheet.numbers)


def _stripped(texts: Sequence[str], mark: str) -> list[bytes]:
    others = bytes(range(1, 256)).translate(None, f"0123456789-{mark}".encode())
    joined = "\0".join(map(str, texts)).encode().translate(None, others).replace(b",", b".")
    return joined.split(b"\0")[: len(texts)]


def _is_plain(cell: Cell, mark: str) -> bool:
    """Whether cells of this shape need only lose their currency and thousands separators."""
    read, [bare] = number(cell), _stripped([str(cell)], mark)
    fits = read and not read.unit and re.fullmatch(rb"-?\d+\.?\d*", bare)
    return bool(read and fits and float(bare) == read[mark == ","])


def _not_a_number(cell: Cell) -> str:
    if cell == "":
        return "the cell is empty. Fill it in, or delete the row."
    if str(cell).startswith("="):
        return f"the formula {quoted(cell)} was {CALCULATE}"
    if kind(cell) == "date":
        return f"{quoted(cell)} is a date, not a number. Format the cell as a number and retype it."
    if kind(cell) == "number":
        return f"{quoted(cell)} is a rate, not an amount. Correct the cell."
    return f"{quoted(cell)} is not a number. Correct the cell, or delete the row."


def _evident_mark(numbers: Iterable[Number]) -> str | None:
    """The mark shown by cells, such as 1,5 or 1.234.567, that can be read in one way only."""
    votes = ["," if n.point is None else "." for n in numbers if n.point is None or n.comma is None]
    return max((votes[0], ".", ","), key=votes.count) if votes else None


def _mark_from_context(sheet: Sheet, numbers: dict[Place, Number]) -> str | None:
    """The mark where every cell is either whole or of the doubtful form 1.234."""
    rows = map(sheet.row, {row for row, _ in numbers})
    beside = {_evident_mark([read]) for row in rows for read in map(number, row.cells) if read}
    if len(beside := beside - {None}) == 1:
        return beside.pop()
    pairs = [(abs(n.point or 0), abs(n.comma or 0)) for n in numbers.values()]
    doubtful = [pair for pair in pairs if pair[0] != pair[1]]
    written = {"." if point < comma else "," for point, comma in doubtful}
    if len(written) > 1 or any(point == comma and point % 1 for point, comma in pairs):
        return None
    # Beside 850, the cell 1.200 is the next size up: decimals would have given 850.000 or 1.2.
    largest_whole = max((point for point, comma in pairs if point == comma), default=0)
    keeps_zeros = len(doubtful) >= 20 or any(max(pair) % 10 == 0 for pair in doubtful)
    keeps_zeros |= sum(point == comma > 99 for point, comma in pairs) > 2  # Not whole by chance
    if keeps_zeros and max(99, *map(min, doubtful)) < largest_whole < 1000:
        return "," if written == {"."} else "."
    # Programs that separate by commas write a decimal point.
    return "." if sheet.separator == "," and (written == {"."} or len(doubtful) > 2) else None
