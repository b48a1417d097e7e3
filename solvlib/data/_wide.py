"""Choose among the triangles that a grid may hold, and account for its other numbers."""

import re

import numpy as np

from solvlib._checks import Array
from solvlib.data import _blocks
from solvlib.data._blocks import COUNTED, DATED, SHORT_YEARS, Block, View
from solvlib.data._cells import kind, number, shown, template
from solvlib.data._columns import names_units
from solvlib.data._grid import letter
from solvlib.data._labels import moments, origin_label
from solvlib.data._layout import (
    ENDS_EARLY,
    MAX_PERIODS,
    UNLIKE,
    Layout,
    lengths_of,
    months_in,
    read_places,
)
from solvlib.data._opening import bounds
from solvlib.data._reading import Question, listed
from solvlib.data._sheet import Sheet, address
from solvlib.data._table import Table
from solvlib.data._totals import adds_up
from solvlib.data._vocabulary import Word, says

__all__ = ["block_in", "is_grid", "wide_layout"]


def is_grid(sheet: Sheet) -> bool:
    """Whether periods head the columns, or the rows form a staircase."""
    view = View(sheet.rows[:30], across=False)
    counts = [n for n in view.numeric.sum(axis=1).tolist() if n]
    stairs = len(set(counts)) > 3 and counts[1:] == sorted(counts[1:], reverse=True)
    return stairs or any(
        view.rulers[r] and run.places[3:] for r in view.rows for run in view.runs[r]
    )


def wide_layout(
    sheet: Sheet, origins: str | None, header: bool | None, origin_column: bool | None
) -> Layout:
    found = _candidates(sheet, origins, header, origin_column)
    if len(found) >= 4 * len({block.top for block in found}):  # None, or scraps of a list
        raise sheet.error(
            "no triangle was found. A grid needs more than only one column of amounts, and labels "
            "such as 2024, 2024Q1 or 31.12.2024. A list needs columns for origin, development and "
            "amount: name them with origin_column= and development_column=."
        )
    if not found[0].view.across and found[0].top is not None:
        _check_under_header(sheet, found[0], found[0].top)
    if "cells" in sheet.notes:  # The user has drawn the edges.
        found[0] = found[0].rival or found[0]
    found += [block.rival for block in found if block.rival]
    if len(found) > 1:
        found.sort(key=lambda block: min(block.filled))
        ranges = {f"{address(b.filled)!r}{_title(sheet, b)}": address(b.filled) for b in found}
        raise sheet.error(f"the triangle could be in {len(ranges)} places.", cells=ranges)
    aged = all(says(re.sub(r"\d", " ", str(c)), Word.DEVELOPMENT) for c in found[0].labels)
    if aged and origins is None and not found[0].view.across:
        raise sheet.error("the rows are named as development periods.", origins=["across", "down"])
    _check_origins(sheet, found[0])
    return _layout(sheet, found[0])


def block_in(sheet: Sheet, cells: str, origins: str | None) -> Layout | None:
    """The triangle whose amounts fill a range, read with the labels that stand outside it."""
    rows, columns = bounds(cells)
    inside = (row for row in sheet.rows if row.number in rows)
    wanted = {(r.number, i) for r in inside for i in columns[: len(r.cells)] if number(r.at(i))}
    try:
        found = _candidates(sheet, origins, None, None)
    except Question:
        return None
    for block in found + [each.rival for each in found if each.rival]:
        if wanted and wanted <= block.filled:
            hits = [
                (r, c)
                for r in block.rows
                for c in block.columns
                if block.view.place(r, c) in wanted
            ]
            block.rows = list(dict.fromkeys(r for r, _ in hits))
            if not block.shifts:
                reached = {c for _, c in hits}
                block.columns = [i for i in block.columns if i in reached]
            sheet.notes["cells"] = cells
            return _layout(sheet, block)
    return None


def _candidates(
    sheet: Sheet, origins: str | None, header: bool | None, origin_column: bool | None
) -> list[Block]:
    if sheet.numbers.size > MAX_PERIODS:
        raise sheet.error(
            f"{sheet.numbers.size:,} rows are too many for a wide triangle, and no two columns "
            "hold origin and development. Name them with origin_column= and development_column=, "
            "or use read_losses for single losses."
        )
    given = View(sheet.rows, origins == "across", header)
    has_labels = origin_column or (origin_column is None and not given.bare)
    found = list(_blocks.labelled(given)) if has_labels else []
    if origins is None and header is not False and has_labels:
        across = _blocks.labelled(View(sheet.rows, across=True))
        # Years above ever longer columns are calendar years.
        found += [b for b in across if b.rank > COUNTED and np.triu(b.sizes, 1).any()]
    for scrap in [block for block in found if block.rank == SHORT_YEARS]:  # Amounts of 27, 28, 29
        cells = scrap.filled
        if any(cells < other.filled and other.rows[2 * len(scrap.rows) :] for other in found):
            found.remove(scrap)
    found = found or list(_blocks.unlabelled(sheet, given, origin_column))

    def merit(block: Block) -> tuple[int, bool, int, bool, int]:
        reach = block.lengths
        lengths = [reach[row] - block.shifts.get(row, 0) for row in block.rows if reach[row]]
        falling = lengths == sorted(lengths, reverse=True)
        distance = abs((block.label or 0) - min(block.columns))
        return block.rank, falling, len(block.filled), not block.view.across, -distance

    chosen: list[Block] = []
    for block in sorted(found, key=merit, reverse=True):
        if block.filled and not any(other.filled & block.filled for other in chosen):
            chosen.append(block)
            if block.label is not None:
                _blocks.add_rows(block)
    chosen = [block for block in chosen if block.filled]
    # Beside a triangle, numbers near 1 are its factors, and a full rectangle holds results.
    amounts = [block for block in chosen if not _holds_factors(sheet, block)]
    stairs = [block for block in chosen if len(set(block.depths.values())) > 1]
    return [block for block in stairs if block in amounts] or stairs + amounts or chosen


def _holds_factors(sheet: Sheet, block: Block) -> bool:
    texts = [shown(sheet.cell(place)).replace(",", ".") for place in block.filled]
    small = [float(text) for text in texts if re.fullmatch(r"\d(\.\d+)?", text)]
    return len(small) > 0.7 * len(texts) and bool(0.8 < np.median(small) < 2)


def _titles(sheet: Sheet, block: Block) -> dict[int, str]:
    """The nearest words in each row above a triangle, back to the amounts of any table above."""
    top, left = min(block.filled)
    found: dict[int, str] = {}
    for row in [row for row in sheet.rows if row.number < top][::-1]:
        if len(found) > 1 and sum(kind(cell) == "number" for cell in row.cells) > 1:
            break
        found[row.number] = shown(next((c for c in row.cells[left::-1] if kind(c) == "word"), ""))
    return found


def _title(sheet: Sheet, block: Block) -> str:
    """A title to tell one triangle from another."""
    titles = (text for n, text in _titles(sheet, block).items() if not sheet.row(n).filled[3:])
    return next((f" ({t[:40]})" for t in titles if t and not says(t, Word.DEVELOPMENT)), "")


def _check_under_header(sheet: Sheet, block: Block, top: int) -> None:
    """Origins that repeat may belong to several lines, and a comma may have split a number."""
    view, header = block.view, sheet.rows[top]
    rows = [sheet.rows[row] for row in view.rows[top + 1 :] if block.label_of(row) in block.labels]
    if block.label is not None and len(rows) >= 2 * len(set(block.labels)):
        used = [view.used[i] for i in [block.label, *block.columns]]
        table = Table(sheet, header.number + 1, [header])
        table.keep(np.array([row.number for row in rows]))
        table.ask_where(table.distinct(used[0])[0], used, wholly=True)
    like_r = block.heading is not None and block.label in block.heading.places  # No corner cell
    if sheet.separator == "," and len({len(row.cells) for row in rows}) > 1 and not like_r:
        for row in (sheet.rows[i] for i in block.rows if sheet.rows[i].filled[len(header.cells) :]):
            raise sheet.error(
                "the row has more cells than the header, so a comma inside a number may have split "
                "it. Put such numbers in quotation marks, or save the file with semicolons.",
                (row.number, len(header.cells)),
            )


def _check_origins(sheet: Sheet, block: Block) -> None:
    """Amounts beside a label like an origin's are not set aside without asking."""
    view, labels = block.view, block.labels
    for row in sorted({*view.rows} - {*block.rows}):
        label, touches = block.label_of(row), row in (min(block.rows) - 1, max(block.rows) + 1)
        alike = "0" in template(label) and template(label) == template(labels[-1])
        stray = alike and (touches or label not in labels) and not view.rulers[row]
        if stray and (view.sizes[row, block.columns] > 0.01 * block.sizes.max()).any():
            raise sheet.error(
                f"the amounts of {shown(label)!r} stand apart from the other origins.",
                view.place(row, block.columns[0]),
                cells={"leave them out": address(block.filled)},
            )
    for i in set(view.columns) - set(block.columns):
        names = {view.cells[row][i] for row in block.rows} - {""}
        if len(names) > 1 and names_units("", names):
            found = listed(sorted(map(shown, names)))
            raise sheet.error(
                f"the origins are in several currencies: {found}. Convert them to one."
            )
    last, lengths = block.rows[-1], block.lengths
    beside = [i for i in range(min(block.columns)) if i != block.label and view.sizes[last, i] > 0]
    name = shown(block.name_of(beside[-1])) if beside else ""
    if name and not lengths[last] and not says(name, Word.EXPOSURE):
        sheet.checks.append(f"The amounts under {name!r} were taken as premiums, and left out.")
    if block.top is None and 1 < lengths[last] < len(block.columns):
        sheet.checks.append(
            "No heading says why the youngest origin has several amounts. If the first are "
            "premiums, leave them out with cells=. If origins run across, pass origins='across'."
        )
    if labels[3:] and not block.shifts and block.scale(block.rows[0]) > 4:
        sheet.checks.append(UNLIKE.format(shown(labels[0]) or 1))


def _layout(sheet: Sheet, block: Block) -> Layout:
    view = block.view
    places = {
        (i, age): view.place(row, column)
        for i, row in enumerate(block.rows)
        for age, column in enumerate(block.columns, -block.shifts.get(row, 0))
        if age >= 0
    }
    values = read_places(sheet, places, len(block.rows))
    if not block.shifts:
        values = _without_unlabelled_totals(values)
        block.rows, block.columns = block.rows[: len(values)], block.columns[: values.shape[1]]
    edges = [view.place(row, block.label) for row in block.rows if block.label is not None]
    edges += [view.place(block.top, i) for i in block.columns if block.top is not None]
    rows, columns = (sorted(set(each)) for each in zip(*block.filled, strict=True))
    sheet.marks += [("used", rows, columns)]
    sheet.marks += [("label", [number], [column]) for number, column in edges]
    header = block.label if view.across else block.top
    sheet.notes["header"] = "none" if header is None else f"row {sheet.rows[header].number}"
    origins, how = (
        [str(sorted(block.rows).index(row) + 1) for row in block.rows],
        "no origin column",
    )
    if block.label is not None:
        origins, (number, column) = list(map(origin_label, block.labels)), edges[0]
        how = (
            f"origins across row {number}" if view.across else f"origins in column {letter(column)}"
        )
    sheet.notes["layout"] = f"wide: {how}" + ", by calendar year" * bool(block.shifts)
    dates, step = moments(block.labels), block.heading.step if block.heading else 1
    starts = [date.months for date in dates if date] if all(dates) else []
    corner, either = block.label_of(block.top), {"origins": ["down", "across"]}
    months = months_in(step, f"{shown(corner)} {shown(block.name_of(block.columns[-1]))}")
    if (
        not (starts or months or block.rank)
        and re.search(r"\d", origins[-1])
        and block.label is not None
    ):
        sheet.checks.append(f"Origins such as {origins[-1]!r} were taken as years.")
    if block.heading and block.heading.ends_early:
        sheet.checks.append(ENDS_EARLY)
    layout = Layout(sheet, values, places, origins, starts, months)
    layout.headings = " ".join(_titles(sheet, block).values())
    layout.has_sums = (
        "sum for each origin" in _account_for_the_rest(sheet, block) and block.rank == DATED
    )
    named = says(corner, Word.ORIGIN) and not says(corner, Word.DEVELOPMENT)
    counted = all(kind(block.name_of(column)) == "number" for column in block.columns)
    if step == 1 and not view.across and block.rank <= COUNTED:
        layout.doubt = {} if named else either
    elif step == 1 and view.across and named and counted:
        layout.doubt = either  # The corner may speak of the numbers under it.
    elif block.shifts and not starts:  # Beside calendar years, 0, 1, 2 may be development.
        layout.doubt = {}
    return layout


def _without_unlabelled_totals(values: Array) -> Array:
    """A full last row or column cannot belong to a triangle; it goes if it equals the sums."""

    def sums_up(lines: Array) -> bool:
        return all(adds_up(line[:-1], line[-1]) for line in np.nan_to_num(lines))

    if min(values.shape) < 3:
        return values
    if sums_up(values.T) or (np.isnan(values[-1, -1]) and sums_up(values.T[:-1])):
        values = values[:-1]
    inner = values[:, :-1]
    latest = inner[np.arange(len(inner)), lengths_of(inner) - 1]
    follows = sums_up(values) or (latest == values[:, -1]).all()
    return inner if follows and np.isnan(inner[:, -1]).any() else values


def _account_for_the_rest(sheet: Sheet, block: Block) -> set[str]:
    """Record why each other line is set aside, and return the reasons for those beside it."""
    view, amounts, sizes = block.view, block.sizes, np.nan_to_num(block.view.sizes)
    latest = abs(sizes[block.rows, np.take(block.columns, np.take(block.lengths, block.rows) - 1)])
    rows, columns = {}, {}
    for i in sorted({*view.columns} - {*block.columns, block.label}):
        columns[i] = "outside the triangle" if sizes[block.rows, i].any() else ""
        if columns[i] and all(map(adds_up, amounts, sizes[block.rows, i])):
            columns[i] = "sum for each origin"
        elif columns[i] and np.array_equal(np.abs(sizes[block.rows, i]), latest):
            columns[i] = "latest diagonal"
    for i in sorted({*view.rows} - {*block.rows, block.top}):
        rows[i] = "outside the triangle" if sizes[i, block.columns].any() else ""
        if rows[i] and all(map(adds_up, amounts.T, sizes[i, block.columns])):
            rows[i] = "total"
        elif view.numeric[i].any() and _blocks.is_prior(block.label_of(i)) and not view.rulers[i]:
            rows[i] = "earlier origins together"
    top = min(block.filled)[0]
    for i, why in (columns if view.across else rows).items():
        sheet.skip([sheet.rows[i]], why or ("title" if sheet.rows[i].number < top else "note"))
    for i, why in (rows if view.across else columns).items():
        if why:
            sheet.skipped_columns[view.used[i]] = why
    return set(columns.values())
