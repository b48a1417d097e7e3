"""Find the triangles in a grid, by labels that step evenly and by the shape of a staircase."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from solvlib._checks import Array
from solvlib.data._cells import Cell, is_counter, kind, number, size, template
from solvlib.data._grid import letter
from solvlib.data._labels import Axis, axes, moments
from solvlib.data._sheet import Place, Row, Sheet
from solvlib.data._table import is_fact
from solvlib.data._vocabulary import Word, is_note, says

__all__ = [
    "COUNTED",
    "DATED",
    "SHORT_YEARS",
    "Block",
    "View",
    "add_rows",
    "is_prior",
    "labelled",
    "unlabelled",
]

# How surely labels name origins: years and N-1, then years of two digits, then 1, 2, 3.
DATED, SHORT_YEARS, COUNTED, UNLABELLED = 3, 2, 1, 0


class View:
    """Some rows without their empty columns, and turned over if the origins run ``across``.

    ``held`` marks the cells that are meant as amounts, and ``sizes`` holds those that can be read.
    A ``ruler`` is a row whose numbers are all headings, such as 0, 1, 2.
    The ``bare`` rows are a triangle without labels.
    """

    def __init__(self, rows: list[Row], across: bool, header: bool | None = None) -> None:
        used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell != ""})
        self.across, self.numbers, self.used = across, [row.number for row in rows], used
        cells = [[row.at(i) for i in used] for row in rows]
        facts = itertools.takewhile(lambda row: is_fact(row) and not row.filled[2:], rows)
        for line, _ in zip(cells, facts, strict=False):  # Such as "Valuation year:" beside 2024
            line[:] = ["" if number(cell) else cell for cell in line]
        _close_up_signs(cells)
        self.cells = [list(line) for line in zip(*cells, strict=True)] if across else cells
        self.rows, self.columns = range(len(self.cells)), range(len(self.cells[0]))
        self.sizes = np.array([[_amount(cell) for cell in line] for line in self.cells])
        self.numeric = ~np.isnan(self.sizes)
        self.held = self.numeric | [[kind(c) == "broken" for c in line] for line in self.cells]
        ratios = _ratio_columns(self.cells)
        self.held[:, ratios] = False
        lines = [["" if i in ratios else c for i, c in enumerate(line)] for line in self.cells]
        self.runs = [[] if header is False else list(axes(line)) for line in lines]
        self.bare = self._bare_staircase()
        self.rulers = [row not in self.bare and self._is_ruler(row) for row in self.rows]
        first = next((i for i, line in enumerate(self.cells) if len(set(line) - {""}) > 1), 0)
        self.rulers[first] |= bool(header)

    def place(self, row: int, column: int) -> Place:
        row, column = (column, row) if self.across else (row, column)
        return self.numbers[row], self.used[column]

    def _bare_staircase(self) -> list[int]:
        """The last rows, if they hold ever fewer amounts, down to one, and nothing else."""
        rows: list[int] = []
        for row in np.flatnonzero(self.numeric.any(axis=1))[::-1].tolist():
            filled = [cell for cell in self.cells[row] if kind(cell) != "empty"]
            heads = (
                len(filled) > 3
                and (size(filled[0]) < 2 or size(filled[0]) > 1900)
                and is_counter(filled)
            )
            if heads or not len(filled) == self.numeric[row].sum() == len(rows) + 1:
                break
            rows.insert(0, row)
        firsts = [self.cells[row][self.numeric[row].argmax()] for row in rows]
        return rows if rows[3:] and not is_counter(firsts) else []

    def _is_ruler(self, row: int) -> bool:
        runs = [
            a for a in self.runs[row] if a.dated or a.values[0] <= max(4, a.step) or a.places[3:]
        ]
        if any(self.runs[:row]):  # Under other headings, amounts near 2,000 may resemble years.
            runs = [axis for axis in runs if len(set(np.diff(axis.values))) == 1]
        topmost = self.numeric[:row].sum(axis=1).max(initial=0) < 2
        covered = {place for axis in runs if topmost or axis.places[2:] for place in axis.places}
        opening = [cell for cell in self.cells[row] if cell != ""][:2]
        labels = [cell for cell in opening if len(str(cell)) < len("31.12.2024")]
        if any(moments(labels)) and not any(axis.dated for axis in runs):
            return False  # An origin whose amounts happen to be 1, 2, 3
        return bool(covered) and {*np.flatnonzero(self.numeric[row])} <= covered

    def headings(self, rows: list[int], held: list[int]) -> tuple[int | None, list[Axis]]:
        """The row of headings above some amounts, and its runs of periods if it has any."""
        wordy, found = None, list[tuple[int | None, list[Axis]]]()
        for top in reversed(range(min(rows))):
            if self.numeric[top, held].any() and not self.rulers[top]:
                if found or wordy is not None:
                    break
            elif fitting := [axis for axis in self.runs[top] if len({*held} & {*axis.places}) > 1]:
                found.append((top, fitting))
            elif wordy is None and sum(self.cells[top][i] != "" for i in held) > len(held) / 2:
                wordy = top
        # A row that merely numbers all the columns may stand beside the true headings.
        first = self.first_column(rows)
        true = [
            (top, runs)
            for top, runs in found
            if not runs[0].places[len(held) :] or first not in runs[0].places
        ]
        return next(iter(true or (found if wordy is None else [])), (wordy, []))

    def first_column(self, rows: list[int]) -> int:
        return next(i for i in self.columns if any(self.cells[row][i] != "" for row in rows))

    def reached(self, rows: list[int]) -> list[int]:
        return np.flatnonzero(self.held[rows].any(axis=0)).tolist()

    def is_text(self, rows: list[int], column: int) -> bool:
        words = sum(kind(self.cells[row][column]) in ("word", "date") for row in rows)
        return bool(words > self.held[rows, column].sum())


def _close_up_signs(cells: list[list[Cell]]) -> None:
    """American reports give $ a column of its own, and put the amounts' heading above that."""
    for i in {i for line in cells for i, cell in enumerate(line[:-1]) if cell == "$"}:
        if all(line[i] in ("", "$") or line[i + 1] == "" for line in cells):
            for line in cells:
                line[i : i + 2] = "", line[i + 1] if line[i] in ("", "$") else line[i]


def _ratio_columns(cells: list[list[Cell]]) -> list[int]:
    """Each period's amount may have a percentage beside it, under a heading with a % sign."""
    for line in cells:
        found = [i for i, cell in enumerate(line) if kind(cell) == "word" and "%" in str(cell)]
        if len(found) > 2 and set(np.diff(found)) == {2}:
            return found
    return []


def _amount(cell: Cell) -> float:
    return size(cell) if (read := number(cell)) and not read.unit else np.nan


@dataclass(eq=False)
class Block:
    """Rows and columns of a view, with the column of their ``label`` and the ``top`` row of names.

    By calendar year, ``shifts`` says how many columns precede each origin's first. A ``rival`` is
    the same block with more lines, if the data leave open where it begins.
    """

    view: View
    rows: list[int]
    columns: list[int]
    label: int | None
    rank: int
    top: int | None
    heading: Axis | None = None
    shifts: dict[int, int] = field(default_factory=dict)
    rival: "Block | None" = None

    @property
    def filled(self) -> set[Place]:
        view = self.view
        return {view.place(r, c) for r in self.rows for c in self.columns if view.held[r, c]}

    @property
    def sizes(self) -> Array:
        return np.nan_to_num(self.view.sizes[np.ix_(self.rows, self.columns)])

    @property
    def held(self) -> NDArray[np.bool_]:
        """Each of the view's rows in these columns. In a full grid, zeros stand for the future."""
        held, zeros = self.view.held[:, self.columns], self.view.sizes[:, self.columns] == 0
        return held & ~zeros if held[self.rows[-1]].all() and zeros[self.rows].sum() > 2 else held

    @property
    def depths(self) -> dict[int, int]:
        """How many origins each column reaches."""
        depths = (self.held[self.rows].T * np.arange(1, len(self.rows) + 1)).max(axis=1)
        return dict(zip(self.columns, depths.tolist(), strict=True))

    @property
    def labels(self) -> list[Cell]:
        return list(map(self.label_of, self.rows))

    @property
    def lengths(self) -> list[int]:
        """How many columns each of the view's rows reaches."""
        return (self.held * np.arange(1, len(self.columns) + 1)).max(axis=1).tolist()

    def label_of(self, row: int | None) -> Cell:
        return "" if self.label is None or row is None else self.view.cells[row][self.label]

    def name_of(self, column: int) -> Cell:
        return "" if self.top is None else self.view.cells[self.top][column]

    def scale(self, row: int) -> float:
        """A row's first amount as a multiple of the other origins' usual one."""
        others = [
            abs(x) for r, x in zip(self.rows, self.sizes[:, 0], strict=True) if r != row and x
        ]
        return float(abs(self.view.sizes[row, self.columns[0]]) / np.median(others or [np.nan]))


def labelled(view: View) -> Iterator[Block]:
    """The blocks beside each run of origins."""

    def label_of(row: int, column: int) -> Cell:
        """A ruler ends a run of origins, but a remark or a subtotal does not."""
        cell = view.cells[row][column]
        prose = str(cell).count(" ") > 1 and kind(cell) == "word" and len({*view.cells[row]}) < 3
        remark = prose or is_note(cell) or (says(cell, Word.SUMMARY) and view.held[row].any())
        return "" if remark else "|" if view.rulers[row] else cell

    counts = view.held.sum(axis=1)
    for label in view.columns:
        cells = [label_of(row, label) for row in view.rows]
        has_amounts = counts > view.held[:, label]
        runs = list(axes(cells))
        labels = {row for axis in runs if axis.places[2:] for row in axis.places}
        amounts = {row for row in view.rows if number(cells[row])} - labels
        for axis in runs:
            # Amounts may step evenly for a while, but then other amounts go before or after.
            allowed = not view.across and len(axis.places) > 3
            if _neighbours(axis.places, amounts) > allowed:
                continue
            rows = list(itertools.dropwhile((~has_amounts).__getitem__, axis.places))
            rank = _rank(axis, [cells[row] for row in axis.places])
            if not rank or len(rows) < 2 + view.held[axis.places, :label].any():
                continue
            # Under a period's heading stand amounts, unless pandas has numbered the origins too.
            over = [
                run for run in view.headings(rows, view.reached(rows))[1] if label in run.places
            ]
            first = all(label == min(run.places) for run in over)
            numbered = has_amounts[rows].all() and not view.held[rows, :label].any()
            if not over or (first and (rank == DATED or numbered)):
                yield from _blocks(view, rows, label, rank)


def _neighbours(places: list[int], others: set[int]) -> int:
    """How many of the others join on to the places without a gap, up to two at each end."""
    ends = (min(places) - 1, -1), (max(places) + 1, 1)
    return sum((end in others) * (1 + (end + way in others)) for end, way in ends)


def _rank(axis: Axis, labels: list[Cell]) -> int:
    if axis.dated or (axis.values[-1] <= 0 and axis.step == 1):
        return DATED
    if axis.step > 1 or any("+" in str(label) for label in labels):
        return UNLABELLED
    return SHORT_YEARS if 4 < axis.values[0] < 100 and len(labels) > 2 else COUNTED


def unlabelled(sheet: Sheet, view: View, origin_column: bool | None) -> Iterator[Block]:
    """The blocks in runs of rows whose labels, if they have any, do not step evenly."""
    numbers = view.numeric.sum(axis=1)

    def holds_amounts(row: int) -> bool:
        first, *rest = (cell for cell in view.cells[row] if cell != "")
        remark = says(first, Word.SUMMARY) or is_note(first) or str(first).endswith(":")
        meant = numbers[row] or (len(rest) < 2 and view.held[row].any())
        return bool(meant) and not view.rulers[row] and not remark

    for rows in (list(g) for amounts, g in itertools.groupby(view.rows, holds_amounts) if amounts):
        longest = next((i for i, row in enumerate(rows) if numbers[row] > 1), 0)
        rows = rows[longest:] if numbers[rows[longest]] > 2 else rows  # Facts may stand above.
        if len(rows) < 2:
            continue
        first = view.first_column(rows)
        origins = _has_origins(view, rows, first) if origin_column is None else origin_column
        if origins is None:
            raise sheet.error(
                f"column {letter(view.place(0, first)[1])} may hold origins or the first amounts.",
                origin_column={"it holds origins": True, "it holds amounts": False},
            )
        # Rows of factors and the like start again after the youngest origin's single amount.
        lengths = view.held[rows, first + origins :].sum(axis=1).tolist()
        if origins and lengths[0] > 1 and 1 in lengths:
            rows = rows[: lengths.index(1) + 1]
        yield from _blocks(view, rows, first if origins else None, UNLABELLED)


def _has_origins(view: View, rows: list[int], first: int) -> bool | None:
    top, runs = view.headings(rows, view.reached(rows))
    corner = "?" if top is None else view.cells[top][first]
    if view.is_text(rows, first) or corner == "" or says(corner, Word.ORIGIN):
        return True
    if any(first in run.places for run in runs) or view.held[rows].sum(axis=1).min() == 1:
        return False
    steps = np.diff(view.sizes[rows, first])
    if (steps > 0).all() and all(moments([view.cells[row][first] for row in rows])):
        return True
    counting = ((steps > 0).all() and not (steps % 1).any()) or np.mean(np.abs(steps) == 1) >= 0.5
    return None if runs or counting else False


def _blocks(view: View, rows: list[int], label: int | None, rank: int) -> Iterator[Block]:
    """First the columns under each run of periods, then any other staircase."""
    free = [i for i in view.reached(rows) if i != label and not view.is_text(rows, i)]
    if not (free := [i for i in free if label is None or not _counts_rows(view, rows, i)] or free):
        return
    lengths = np.array([np.trim_zeros(line).size for line in view.held[np.ix_(rows, free)]])
    if rank < DATED and (np.diff(lengths) >= 0).all() and lengths[0] < lengths[-1]:
        rows = rows[::-1]  # Without years, the shape says which origin is the oldest.
    top, runs = view.headings(rows, free)
    whole, taken = Block(view, rows, free, label, rank, top), set[int]()
    depth = whole.depths
    for run in sorted(runs, key=lambda run: -len(run.places)):
        columns = [i for i in run.places if i != label][:: -1 if run.values[-1] < 0 else 1]
        if taken.isdisjoint(columns) and len(columns) > 1:
            block = replace(whole, columns=columns, heading=run)
            if not _shift_to_calendar(block, run) and sorted(columns) in (columns, columns[::-1]):
                _add_columns(block, run, {i: depth[i] for i in free if i not in taken})
            taken.update(block.columns)
            yield block
    stairs: list[list[int]] = [[]]
    for before, column in itertools.pairwise([-1, *sorted({*free} - taken)]):
        rises = depth[column] > depth.get(before, 0) or before < (label or 0) <= column
        if rises:
            stairs.append([])
        stairs[-1].append(column)
    for columns, after in itertools.pairwise([*stairs, []]):
        if columns and after == [columns[-1] + 1] and whole.name_of(after[0]) == "":
            columns = columns + after  # A last column without a heading stays, to be judged.
        if len(columns) > 1 and (not taken or len({depth[i] for i in columns}) > 2):
            yield _without_leading_margin(replace(whole, columns=columns), depth)


def _counts_rows(view: View, rows: list[int], column: int) -> bool:
    """A second column of labels, such as a row's number beside its year."""
    headed = any(column in run.places for line in view.runs[: min(rows)] for run in line)
    runs = [] if headed or len(rows) < 3 else axes([view.cells[row][column] for row in rows])
    return any(
        len(run.places) == len(rows) and run.step == (12 if run.dated else 1) for run in runs
    )


def _add_columns(block: Block, run: Axis, depth: dict[int, int]) -> None:
    """Columns beside the numbered ones belong to the triangle if they continue its staircase."""
    columns = block.columns
    begun = run.dated or run.values[0] == 0 or run.values[0] == run.step > 1
    way = 1 if columns[0] < columns[-1] else -1
    others = sorted(depth)[::way]
    for i in reversed([i for i in others if (columns[0] - i) * way > 0 and not begun]):
        sizes = block.view.sizes[np.ix_(block.rows, [i, *columns[:2]])]
        first, second, third = sizes[~np.isnan(sizes).any(axis=1)].sum(axis=0)
        # Under words, a report's first estimate may be too high. A premium is higher still.
        allowed = 1 if number(block.name_of(columns[0])) else 1.25
        premium = first / allowed > second < third or says(block.name_of(i), Word.EXPOSURE)
        if premium or depth[i] != depth.get(columns[0], 0) + 1:
            break
        columns.insert(0, i)
    for i in [i for i in others if (i - columns[-1]) * way > 0]:
        unheaded = block.name_of(i) == "" and i == columns[-1] + 1
        shorter = depth[i] < depth.get(columns[-1], 0) and not says(block.name_of(i), Word.SUMMARY)
        if not (shorter or unheaded):
            break
        columns.append(i)


def _without_leading_margin(block: Block, depth: dict[int, int]) -> Block:
    """Under headings in words, a second full column leaves open where the triangle begins."""
    depths = [depth[i] for i in block.columns]
    extra = depths.count(depths[0]) - 1
    steps = np.diff(depths[extra:])
    if not extra or not steps.size or np.mean(steps == 0) > 0.4 or block.top is None:
        return block
    explained = all(says(block.name_of(i), Word.EXPOSURE) for i in block.columns[:extra])
    return replace(block, columns=block.columns[extra:], rival=None if explained else block)


def _shift_to_calendar(block: Block, run: Axis) -> bool:
    """Each origin may begin in a later column, with nothing before it; under dates, with zeros."""
    held = block.view.held[np.ix_(block.rows, block.columns)]
    shifts, starts = np.arange(len(block.rows)), moments(block.labels)
    ages = np.arange(len(block.columns))
    if run.dated and all(starts):
        step = min(run.step, 12)
        shifts = np.array([m.months // step - run.values[0] // step for m in starts if m])
        # The first valuation may fall in the next calendar year, as it does for fiscal years.
        shifts += not held[ages <= shifts[:, None]].any()
    early = (block.sizes if run.dated else held)[ages < shifts[:, None]].any()
    if early or shifts.max() < 1 or not (run.dated or held[1:, -1].all()):
        return False
    block.shifts, block.rank = dict(zip(block.rows, shifts.tolist(), strict=True)), DATED
    return True


def add_rows(block: Block) -> None:
    """Rows beside the labelled ones are origins too, if they continue the staircase."""
    view, rows = block.view, block.rows
    way, lengths = 1 if rows[-1] > rows[0] else -1, block.lengths

    def may_join(row: int) -> bool:
        free = row in view.rows and row not in rows and not view.rulers[row] and not block.shifts
        begins = free and view.held[row, block.columns[0]] and not block.scale(row) < 0.01
        return begins and not says(block.label_of(row), Word.SUMMARY)

    for row in range(min(rows), max(rows)):
        if block.label_of(row) == "" and may_join(row):  # To be reported as having no origin
            rows.insert(sum((other - row) * way < 0 for other in rows), row)
    while may_join(row := rows[-1] + way):
        touches = abs(view.place(row, 0)[0] - view.place(rows[-1], 0)[0]) < 2
        faulty = block.label_of(row) == block.labels[-1] or (block.label_of(row) == "" and touches)
        if lengths[row] >= lengths[rows[-1]] and not faulty:
            break
        rows.append(row)
    while may_join(row := rows[0] - way) and 0.2 < block.scale(row) < 2.5:
        name, full = block.label_of(row), view.held[row, block.columns].sum() >= lengths[rows[0]]
        if not full or is_prior(name) or says(name, Word.EXPOSURE):
            break
        alike = [a == b for a, b in itertools.zip_longest(str(name), str(block.labels[0]))]
        spelt = alike.count(False) == 1 < sum(alike)  # Japan writes an era's year 1 as a sign.
        if kind(name) in ("word", "empty") and "0" not in template(name) and not spelt:
            block.rival = replace(block, rows=[row, *rows])
            break
        rows.insert(0, row)
    if rows[2:] and template(block.labels[0]) != template(block.labels[1]):
        lumped = is_prior(block.labels[0]) or block.scale(rows[0]) > 2.5
        first, second = (len(re.sub(r"\(.*\)|[\W\d]", "", str(x))) for x in block.labels[:2])
        if lumped or first > second + 2:  # Such as "2018 and earlier" in any language
            block.rival, block.rows = None if lumped else replace(block), rows[1:]


def is_prior(label: Cell) -> bool:
    return says(label, Word.PRIOR) or str(label).startswith(("<", "≤"))
