"""A table of named columns, found among titles, notes and empty rows."""

import copy
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from solvlib.data._bulk import HEAD, Integers, is_among
from solvlib.data._cells import (
    Cell,
    is_value,
    is_year,
    kind,
    quoted,
    shown,
    size,
    squeezed,
    template,
    whole_number,
)
from solvlib.data._grid import letter
from solvlib.data._reading import Question, listed
from solvlib.data._sheet import Row, Sheet
from solvlib.data._vocabulary import Word, is_note, is_unit, says

__all__ = ["Table", "find_table", "is_fact"]


class Table(Sheet):
    """A copy of a sheet with the rows from ``first`` on. ``keys`` are its columns of values."""

    def __init__(self, sheet: Sheet, first: int, headings: Sequence[Row] = ()) -> None:
        for name, value in vars(sheet).items():
            setattr(self, name, copy.copy(value) if isinstance(value, dict | list) else value)
        self.titles = [row for row in sheet.rows if row.number < first and row not in headings]
        self.keep(sheet.numbers[np.searchsorted(sheet.numbers, first) :])
        self.headings, self.header = headings, _joined(headings)
        rows = [self.header, *self.rows]
        self.columns = sorted({i for row in rows for i, c in enumerate(row.cells) if c != ""})
        self.keys = _value_columns(self.rows)
        self.names = {self.label(column): self.key(column) for column in self.columns[:100]}
        self.notes["header"] = f"row {self.header.number}" if headings else "none"
        self.skip(self.titles, "title")
        self.marks.append(("label", [row.number for row in headings], self.columns))

    def heading(self, column: int) -> str:
        return shown(self.header.at(column))

    def label(self, column: int) -> str:
        name = self.heading(column)
        return f"{quoted(name)} ({letter(column)})" if name else letter(column)

    def key(self, column: int) -> str:
        """What to call a column in an argument."""
        name = self.heading(column)
        return name if self.matching(name) == [column] and len(name) <= 40 else letter(column)

    def says(self, column: int, *patterns: str) -> bool:
        return says(self.heading(column), *patterns)

    def constants(self) -> str:
        """Words that fill a whole column, as a database's codes do, and so speak of every row."""
        columns = (set(self.cells(i)) for i in self.columns if i not in self.keys)
        return " ".join(shown(*cells) for cells in columns if len(cells) == 1)

    def named(self, columns: Iterable[int], *patterns: str) -> list[int]:
        return [column for column in columns if self.says(column, *patterns)]

    def cells(self, column: int) -> list[Cell]:
        """The cells of ``rows`` that are not empty."""
        return [cell for row in self.rows if kind(cell := row.at(column)) != "empty"]

    def heads_groups(self, column: int) -> bool:
        """pandas and pivot tables write each year only once, atop its rows."""
        cells = self.cells(column)
        once = len(set(cells)) == len(cells) <= len(self.rows) / 2
        return once and column == self.columns[0] and self.rows[0].at(column) != ""

    def number_columns(self) -> list[int]:
        """Columns with some numbers or formulas in them, even if most of their cells are empty."""
        counts = {
            i: Counter("number" if str(c)[0] == "=" else kind(c) for c in self.cells(i))
            for i in self.columns
        }
        return [i for i, n in counts.items() if n["number"] >= max(n["word"], n["date"], 1)]

    def matching(self, wanted: object) -> list[int]:
        """The columns with this name, in any letter case, or else with this letter."""
        text = str(wanted).strip()
        return (
            [i for i in self.columns if self.heading(i) == text != ""]
            or [i for i in self.columns if squeezed(self.heading(i)) == squeezed(text) != ""]
            or [i for i in self.columns if letter(i) == text.upper()]
        )

    def find(self, wanted: object, argument: str = "column") -> int:
        if len(matches := self.matching(wanted)) == 1:
            return matches[0]
        problem = f"{'several columns are' if matches else 'no column is'} called {wanted!r}."
        raise self.which(problem, matches or self.columns, argument)

    def only(self, candidates: list[int], holding: str, argument: str = "column") -> int:
        """The one candidate, or a question that lists them."""
        if len(candidates) == 1:
            return candidates[0]
        problem = "several columns could hold" if candidates else "no column plainly holds"
        offered = candidates or self.number_columns() or self.columns
        raise self.which(f"{problem} {holding}.", offered, argument)

    def which(self, problem: str, columns: list[int], argument: str = "column") -> Question:
        return self.error(
            problem, None, **{argument: {self.label(i): self.key(i) for i in columns}}
        )

    def lacking(self, column: int) -> list[Row]:
        """All the rows that have no number in this column."""
        rows, codes, shapes = self.column(column).shapes
        rows = rows[np.array([kind(shape) != "number" for shape in shapes])[codes]]
        return list(map(self.row, rows[is_among(self.numbers, rows)]))

    def sweep(self, rows: list[Row]) -> None:
        """Set aside those of these rows that are no records: headers again, comments and totals."""
        odd = [row for row in rows if not _is_complete(self.keys, row) or not row.filled]
        headings = [row.filled for row in [*self.titles[-1:], *self.headings] if self.headings]
        self.drop(
            [row for row in odd if not row.filled or row.filled in headings], "repeated header"
        )
        self.drop([row for row in odd if is_note(row.first)], "note")
        first = self.rows[0]  # A heading above the first record may recur above each section.
        if len(first.filled) == 1 < len(self.keys) and kind(first.first) == "word":
            form = [template(first.first)]
            alike = [row for row in odd if list(map(template, row.filled)) == form]
            self.drop(alike if alike[1:] else [], "heading of a section")
        records = [row for row in self.rows if odd and _is_complete(self.keys, row)]
        known = {(i, template(cell)) for row in records for i, cell in enumerate(row.cells)}
        self.drop([row for row in odd if row.filled and self._is_summary(row, known)], "total")

    def _is_summary(self, row: Row, known: set[tuple[int, str]]) -> bool:
        """A word that is ``known`` from its column's records, such as a claimant Max, is none."""
        usual = [(i, template(cell)) in known for i, cell in enumerate(row.cells)]
        first = row.cells.index(row.first)
        numbered = usual[first] and kind(row.first) == "word" and "0" in template(row.first)
        if numbered or "date" in map(kind, row.cells):  # A damaged record, whatever it says
            return False
        plain = [i for i, c in enumerate(row.cells) if says(c, Word.ONLY_SUMMARY) and not usual[i]]
        if plain:  # Beside its year, "Total" may be a type of loss, and is left to the sums.
            dated = any(all(is_year(size(r.at(i))) for r in (row, self.rows[0])) for i in self.keys)
            return plain[0] in self.keys or not (dated or len(row.filled) == len(self.columns) > 3)
        keyless = kind(row.at(min(self.keys, default=0))) != "number" and not usual[first]
        summed = len(row.filled) < 3 and any(str(c).upper().startswith("=SUM(") for c in row.cells)
        return summed or (keyless and says(row.first, Word.SUMMARY))

    def ask_where(self, keys: Integers, used: Iterable[int], wholly: bool = False) -> None:
        """If some column tells apart the rows whose ``keys`` repeat, ask which to read."""
        found = []
        for column in set(self.columns) - set(used):
            codes, cells = self.groups(column)
            numbers = [cell for cell in cells.values() if kind(cell) == "number"]
            told_apart = np.unique(keys * (max(cells) + 1) + codes).size
            gain = told_apart / np.unique(keys).size
            enough = told_apart == keys.size and len(cells) < 2 * gain if wholly else gain >= 1.3
            if (
                enough
                and 1 < len(cells) <= codes.size / 2
                and None not in map(whole_number, numbers)
            ):
                found.append((bool(numbers), len(cells) / gain > 3, -gain, len(cells), column))
        for *_, column in sorted(found)[:1]:
            texts = list(map(shown, self.groups(column)[1].values()))
            if self.says(column, Word.QUARTER, Word.MONTH) and len(max(texts, key=len)) < 3:
                mend = "Write the year and the period in one column, as in 2024Q1 or 2024-01."
                raise self.error(f"column {self.label(column)} divides the years. {mend}")
            raise self.error(
                f"there are several tables here, since column {self.label(column)} holds "
                f"{listed(texts)}.",
                where={text: {**self.where, self.key(column): text} for text in texts},
            )

    def refuse_split_numbers(self) -> None:
        """An unquoted 1,234.50 in a comma-separated file pushes its row beyond the others."""
        if self.separator != ",":
            return
        usual = Counter(len(row.cells) for row in self.rows).most_common(1)[0][0]
        is_title = len(self.header.filled) == 1 and usual > 1 and 0 not in self.keys
        width = len(self.header.cells) if self.headings and not is_title else usual
        pieces = [re.fullmatch(r"\d{3}(\.\d+)?", str(cell)) for cell in self.cells(width - 1)]
        if self.headings and not self.heading(width - 1) and pieces and all(pieces):
            width -= 1  # A spreadsheet has padded the header to the split rows' length.
        long = [row for row in self.rows if len(row.cells) > width]
        if self.bulk[width:]:
            long = list(map(self.row, self.numbers[self.mapped(width, lambda c: [*map(bool, c)])]))
        for row in long:
            # A split remark does no harm, unless a piece of a number has slid into its column.
            spilled = row.cells[width:] if width - 1 in self.keys else row.cells[width - 1 :]
            if {"number", "date", "broken"} & set(map(kind, spilled)):
                raise self.error(
                    f"the row has {len(row.cells)} cells where {width} are expected, so a comma "
                    "inside a cell may have split it. Put such cells in quotation marks, or save "
                    "the file with semicolons.",
                    (row.number, width),
                )


def find_table(sheet: Sheet, header: bool | None = None) -> Table:
    rows, keys = sheet.rows, _value_columns(sheet.rows)
    start = _first_record(rows, keys)
    codes = {template(c) for c in rows[start].cells if kind(c) == "word" and "0" in template(c)}
    above = (
        i
        for i in reversed(range(start))
        if _is_header(keys, rows[i]) and template(rows[i].first) not in codes  # No damaged claim
    )
    top = None if header is False else next(above, start if header else None)
    # pandas heads its row numbers 0, 1, 2 with nothing, and an unnamed column with 0.
    if top is header is None and start and rows[start - 1].cells == ["", "0"]:
        top = start - 1
    if top is None:
        while start and _is_data(keys, rows[start - 1]):
            start -= 1
        table = Table(sheet, rows[start].number)
    else:
        upper, names = rows[top - 1], rows[top]
        headings = [names]
        if upper.number == names.number - 1:
            if any(map(is_unit, names.filled)) and _is_header(keys, upper):
                headings = [upper, names]
                sheet.skip([names], "units")
            elif header is None and _is_bad_cell_under(upper, names):
                headings = [upper]
        table = Table(sheet, headings[-1].number + 1, headings)
    copies = [row.cells for row in table.headings]
    table.drop([row for row in table.rows if row.cells in copies], "repeated header")
    table.drop(_closing_notes(table), "note")
    table.sweep(table.rows)
    return table


def is_fact(row: Row) -> bool:
    """A line of a preamble, such as "Valuation year:" beside 2024, or a comment."""
    dated = says(row.first, "^(as at|as of|stand)$") and list(map(kind, row.filled[1:])) == ["date"]
    return dated or str(row.first).endswith(":") or is_note(row.first)


def _joined(headings: Sequence[Row]) -> Row:
    """Each column's headings as one name. An upper one holds for the columns to its right."""
    width = max((len(row.cells) for row in headings), default=0)
    lines = [[shown(row.at(i)) for i in range(width)] for row in headings]
    for line, i in itertools.product(lines[:-1], range(1, width)):
        line[i] = line[i] or line[i - 1]
    names = (" ".join(dict.fromkeys(filter(None, parts))) for parts in zip(*lines, strict=True))
    return Row(headings[0].number if headings else 0, list(names))


def _value_columns(rows: list[Row]) -> dict[int, str]:
    """The columns that hold mostly numbers or dates, and which of the two."""
    sample = [row.cells for row in rows[:HEAD] if row.holds_number()]
    counts = [Counter(map(kind, cells)) for cells in itertools.zip_longest(*sample, fillvalue="")]
    return {
        column: "date" if count["date"] > count["number"] else "number"
        for column, count in enumerate(counts)
        if count["number"] + count["date"] > len(sample) / 2
    }


def _is_complete(keys: dict[int, str], row: Row) -> bool:
    return all(is_value(row.at(column)) for column in keys)


def _is_data(keys: dict[int, str], row: Row) -> bool:
    """Whether a row beside a table belongs to it, so that any fault in it gets reported."""
    return not is_fact(row) and any(row.at(i) != "" and kind(row.at(i)) != "word" for i in keys)


def _first_record(rows: list[Row], keys: dict[int, str]) -> int:
    def is_record(row: Row) -> bool:
        return row.holds_number() and _is_complete(keys, row) and not is_fact(row)

    # Facts such as "Threshold" beside 1000 may stand above a row that plainly names the columns.
    top, begun = 0, list[list[Cell]]()
    for i, (row, below) in enumerate(itertools.pairwise(rows[:13])):
        if _is_header(keys, row):
            numbered = ["0" in template(each.first) for each in rows[: i + 4]]
            named = any(says(row.at(k), Word.LOSS, Word.MONEY) for k in keys)
            if row.filled[1:] and (named or numbered == [False] * (i + 1) + [True] * 3):
                within = row.cells in begun or (begun and row.number == rows[i - 1].number + 1)
                top = 0 if within else i
                break
            begun += [row.cells] * (is_record(below) and below.number == row.number + 1)
        if kind(row.first) != "word":
            break
    records = (i for i, row in enumerate(rows) if i >= top and is_record(row))
    return next(itertools.chain(records, (i for i, row in enumerate(rows) if row.holds_number())))


def _is_header(keys: dict[int, str], row: Row) -> bool:
    kinds = {column: kind(row.at(column)) for column in keys or range(len(row.cells))}
    named = [column for column, found in kinds.items() if found == "word"]
    is_title = len(row.filled) == 1 < len(kinds) and named == [min(kinds)]
    if not named or is_title or (len(named) < len(kinds) and is_fact(row)):
        return False
    # Dates and years may name columns of numbers, as in a file with one column for each year.
    keyed = says(row.at(named[0]), Word.IDENTIFIER, Word.DATE)
    return all(
        found in ("word", "empty")
        or (found == "date" and keys.get(column) == "number")
        or (keyed and found == "broken" and " " in str(row.at(column)))
        or (keyed and column > named[0] and (whole_number(row.at(column)) or 0) >= 1900)
        for column, found in kinds.items()
    )


def _is_bad_cell_under(above: Row, row: Row) -> bool:
    """In one column, "unknown" straight under "loss" is not the header."""
    upper, lower = (says(each.first, Word.LOSS, Word.MONEY) for each in (above, row))
    alone = len(above.filled + row.filled) == 2 and " " not in str(above.first)
    return alone and upper and not lower and not is_unit(row.first)


def _closing_notes(table: Table) -> list[Row]:
    """Lines of prose under the table."""
    rows = table.rows
    end = next((i + 1 for i in reversed(range(len(rows))) if _is_data(table.keys, rows[i])), 0)

    def is_prose(row: Row) -> bool:
        apart = rows[end].number > rows[end - 1].number + 1
        opens = len(row.filled) == 1 or (row.at(0) != "" and 0 in table.keys)
        return not row.holds_number() and (apart or (opens and " " in str(row.first)))

    return [row for row in rows[end:] if end and (is_fact(row) or is_prose(row))]
