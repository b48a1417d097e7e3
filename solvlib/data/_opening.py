"""From a file to a sheet, narrowed down to the cells and rows that the user asked for."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from solvlib import DomainError
from solvlib.data import _bulk, _delimited, _source, _workbook
from solvlib.data._cells import as_cell, is_counter, quoted, shown, squeezed
from solvlib.data._grid import column_number
from solvlib.data._reading import listed
from solvlib.data._sheet import Sheet
from solvlib.data._vocabulary import Word, says

__all__ = ["Where", "bounds", "crop", "open_sheet"]

Where = Mapping[str, Any] | None


def open_sheet(
    source: _source.Source,
    topic: str,
    where: Where,
    sheet: str | None,
    decimal: str | None,
    separator: str | None,
    encoding: str | None,
    may_be_one_column: bool = False,
) -> Sheet:
    """Read a file by its content, whatever its name ends in. ``topic`` helps to pick a sheet."""
    if decimal not in (None, ".", ","):
        raise DomainError(f"decimal must be '.' or ','; got {decimal!r}.")
    if where is not None and not isinstance(where, Mapping):
        raise DomainError(f"where must be like {{'line': 'Motor'}}; got {where!r}.")
    name, content = _source.load(source)
    if content.startswith(_workbook.SIGNATURES):
        opened = _workbook.read_sheet(name, content, sheet, topic)
    else:
        text, encoding = _source.to_utf8(name, content, encoding)
        separator = _delimited.find_separator(name, text, separator, may_be_one_column)
        named = {**_delimited.SEPARATORS, " ": "spaces"}.get(separator, repr(separator))
        form = f"text, {encoding}"
        if separator != _delimited.NO_SEPARATOR:
            form += f", separated by {named}"
        parts = _bulk.read_long_text(name, text, separator, decimal)
        opened = Sheet(name, form, *(parts or (list(_delimited.rows(name, text, separator)), [])))
        opened.separator = separator
    opened.decimal = decimal
    if not opened.rows:
        raise DomainError(f"{name} is empty. Check that the table was saved to it.")
    top = next((row.number for row in opened.rows if row.holds_number()), None)
    if top is None:
        last = opened.rows[-1]
        mend = "Check that the data were saved with the header, each number in a cell of its own."
        if any(str(cell).startswith("=") for cell in last.cells):
            mend = f"The formulas were {_workbook.CALCULATE}"
        raise opened.error(
            f"no cell holds a number; row {last.number} ends with {quoted(last.filled[-1])}. {mend}"
        )
    _head_row_numbers(opened)
    lines = [row for row in opened.rows if str(row.first)[0] in "-=_`"]
    lines = [row for row in lines if re.fullmatch(r"[-=_]+|```\w*", "".join(map(str, row.cells)))]
    # Among the data, a single dash is a missing value and no line.
    opened.drop([row for row in lines if row.number < top or row.filled != ["-"]], "line")
    for column, wanted in (where or {}).items():
        _select(opened, str(column), wanted, top)
    return opened


def _head_row_numbers(sheet: Sheet) -> None:
    """R gives its row numbers no heading. Between commas, a longer row is rather a split number."""
    names, *records = sheet.rows[:100]
    longer = all(len(row.cells) == len(names.cells) + 1 and row.cells[-1] for row in records)
    headed = names.holds_number() or not names.cells[0] or says(names.first, Word.IDENTIFIER)
    titled = len(names.cells) == 1 and " " in str(names.first)
    if sheet.separator in ("", ",") or not longer or headed or titled:
        return
    if is_counter([row.first for row in records]) and records[0].first == "1":
        sheet.lines[names.number].insert(0, "")
        sheet.keep(sheet.numbers)


def _select(sheet: Sheet, name: str, wanted: Any, top: int) -> None:
    """Keep the headings, and the rows that have a ``wanted`` value in the named column."""
    upper = [row for row in sheet.rows[:50] if row.filled[1:]]
    headings = {(row.number, i): cell for row in upper for i, cell in enumerate(row.cells) if cell}
    named = (place for place, cell in headings.items() if squeezed(cell) == squeezed(name) != "")
    above, column = next(named, (top - 1, column_number(name)))
    numbers = sheet.numbers
    if not 0 <= column < max(len(row.cells) for row in sheet.rows) or numbers[-1] <= above:
        names = [quoted(cell) for (number, _), cell in headings.items() if number < top]
        raise sheet.error(f"where= names no column: {name!r}. The headings are: {listed(names)}.")
    sheet.numbers = numbers[numbers > above]
    codes, cells = sheet.groups(column)
    values = wanted if isinstance(wanted, list | tuple | set) else [wanted]
    texts = {shown(as_cell(value)).casefold() for value in values}
    matches = np.isin(codes, [i for i, cell in cells.items() if shown(cell).casefold() in texts])
    if not matches.any():
        known = [shown(cell) for cell in cells.values() if cell != ""][:1000]
        options = {value: {**sheet.where, name: value} for value in known}
        raise sheet.error(f"no row has {wanted!r} under {name!r}.", where=options)
    sheet.keep(np.append(numbers[numbers <= above], sheet.numbers[matches]))
    if not any(row.holds_number() for row in sheet.rows):
        raise sheet.error(f"the rows with {wanted!r} under {name!r} hold no number. Check where=.")
    sheet.where[name] = wanted
    sheet.notes["where"] = ", ".join(f"{key} is {value}" for key, value in sheet.where.items())


def bounds(cells: str) -> tuple[range, range]:
    """The rows and columns of a range such as B4:K13 or B:D."""
    text = re.sub(r"[$ ]", "", str(cells).upper())
    if not (found := re.fullmatch(r"([A-Z]{1,3})(\d*):([A-Z]{1,3})(\d*)", text)):
        raise DomainError(f"cells must be a range such as 'B4:K13'; got {cells!r}.")
    top, bottom = sorted([int(found[2] or 1), int(found[4] or 10**9)])
    left, right = sorted(map(column_number, (found[1], found[3])))
    return range(top, bottom + 1), range(left, right + 1)


def crop(sheet: Sheet, cells: str | None, headings: bool = True) -> Sheet:
    """Keep the range ``cells``, with any ``headings`` above it."""
    if cells is not None:
        rows, sheet.span = bounds(cells)
        sheet.notes["cells"], numbers = cells, sheet.numbers
        inside = numbers[(numbers >= rows.start) & (numbers < rows.stop)]
        headless = headings and any(sheet.row(number).holds_number() for number in inside[:1])
        above = [row.number for row in sheet.rows if headless and row.number < rows.start]
        above = [number for number in above if not sheet.row(number).holds_number()]
        sheet.keep(np.append(above, inside).astype(int))
        if not any(row.holds_number() for row in sheet.rows):
            raise sheet.error(f"there is no number in {cells}. Give cells= the range of the table.")
    return sheet
