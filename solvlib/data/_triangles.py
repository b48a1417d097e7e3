"""Read a run-off triangle from the user's file, and check that it looks like one."""

import re
from dataclasses import dataclass, field

import numpy as np

from solvlib import DomainError, _checks
from solvlib._checks import Array
from solvlib.data._cells import template
from solvlib.data._grid import letter
from solvlib.data._layout import UNLIKE, Layout, lengths_of
from solvlib.data._long import long_layout
from solvlib.data._opening import Where, crop, open_sheet
from solvlib.data._reading import Reading, listed
from solvlib.data._source import Source
from solvlib.data._table import find_table
from solvlib.data._vocabulary import Word, says
from solvlib.data._wide import block_in, is_grid, wide_layout

__all__ = ["Triangle", "read_triangle"]


@dataclass(frozen=True, eq=False)
class Triangle(Reading):
    """Cumulative amounts, oldest origin first, NaN for the future. ``numpy.asarray`` gives them.

    Attributes
    ----------
    origins
        The label of each row as the file writes it, or "1", "2", ... if it has none.
    origin_months, development_months
        The length of a row's and of a column's period. Each is 12 unless the labels say otherwise.
    """

    origins: tuple[str, ...]
    origin_months: int = field(default=12, kw_only=True)
    development_months: int = field(default=12, kw_only=True)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.values.shape

    def _rows(self) -> list[tuple[str, str]]:
        length = "" if self.development_months == 12 else f", of {self.development_months} months"
        return [
            ("origins", f"{len(self)}, from {self.origins[0]} to {self.origins[-1]}"),
            ("development periods", f"{self.shape[1]}{length}"),
            *self.notes,
        ]


def read_triangle(
    path: Source,
    incremental: bool | None = None,
    *,
    cells: str | None = None,
    origins: str | None = None,
    where: Where = None,
    column: str | None = None,
    header: bool | None = None,
    origin_column: bool | str | None = None,
    development_column: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> Triangle:
    r"""Read a run-off triangle from a grid, a list of its cells, or a list of payments.

    An argument left at None is worked out from the file. Where the file allows two readings,
    a ``Question`` names the argument that settles it, and the candidates.

    Parameters
    ----------
    path
        A file name, the file's bytes, or a file opened with ``"rb"``.
    incremental
        Whether the file holds each period's own payments, to be added up along the rows. By default
        they are added up only if they mostly fall, and a heading or a column of sums confirms it.
    cells
        Where the triangle lies, such as ``"B4:K13"``, with or without its labels.
    origins
        ``"down"`` or ``"across"``: which way the origins run in a grid.
    column, origin_column, development_column
        In a list, the name or letter of each. In a grid, ``origin_column`` is True or False:
        whether the first column holds labels.
    where, header, sheet, decimal, separator, encoding
        As in ``read_losses``.

    Examples
    --------
    >>> paid = read_triangle(b"year,0,1\n2024,100,50\n2025,120,", incremental=True)
    >>> paid.origins, paid.values.tolist()
    (('2024', '2025'), [[100.0, 150.0], [120.0, nan]])
    """
    if incremental not in (True, False, None):
        raise DomainError(f"incremental must be True or False; got {incremental!r}.")
    if origins is not None:
        _checks.one_of("origins", origins, ("down", "across"))
    opened = open_sheet(path, Word.TRIANGLE, where, sheet, decimal, separator, encoding)
    key = origin_column if isinstance(origin_column, str) else None
    plain = header is origin_column is column is development_column is None
    layout = block_in(opened, cells, origins) if cells and plain else None
    if layout is None:
        crop(opened, cells, headings=False)
        if key or development_column or not (origins or is_grid(opened)):
            table = find_table(opened, header)
            layout = long_layout(table, key, development_column, column, incremental)
    if layout is None and (column or key):
        raise opened.error(
            "no two columns hold origin and development. Name both, with origin_column= and "
            "development_column=. If the triangle is wide, leave out column=."
        )
    labelled = origin_column if isinstance(origin_column, bool) else None
    layout = layout or wide_layout(opened, origins, header, labelled)
    return _checked(layout, incremental, directed=bool(origins or key))


def _checked(layout: Layout, incremental: bool | None, directed: bool) -> Triangle:
    sheet, values = layout.sheet, _without_padding(layout)
    if layout.incremental is None:
        layout.incremental = _is_incremental(layout, values, incremental)
    if layout.incremental:
        _fill_nil_payments(layout, values)
    end = np.flatnonzero(lengths_of(values))[-1] + 1
    if layout.origins[end:]:
        sheet.notes["origins without amounts"] = listed(layout.origins[end:])
    values, layout.origins, layout.starts = values[:end], layout.origins[:end], layout.starts[:end]
    values = values[:, : lengths_of(values).max()]
    _check_shape(layout, values)
    if layout.doubt is not None and not directed:
        _check_direction(layout, values)
    values = values.cumsum(axis=1) if layout.incremental else values
    sheet.notes["amounts"] = (
        "incremental, added up" if layout.incremental else "taken as cumulative"
    )
    if not np.nan_to_num(values[0]).any():
        sheet.checks.append(
            f"Origin {layout.origins[0]} holds only zeros. Leave it out with cells=."
        )
    forms = list(map(template, layout.origins))
    for i in (0, -1) if forms[3:] and len(set(forms[1:-1])) == 1 else ():
        if forms[i] != forms[1] and re.search(r"\d", layout.origins[i]):
            sheet.checks.append(UNLIKE.format(layout.origins[i]))
    if not np.isnan(values[-1, -1]):
        sheet.checks.append("No cell is left for the future. Empty any that hold projections.")
    origin_months, development_months = _periods(layout, values)
    return Triangle(
        values,
        skipped_rows=tuple(sorted(sheet.skipped)),
        origins=tuple(layout.origins),
        origin_months=origin_months,
        development_months=development_months,
        **sheet.account(),
    )


def _without_padding(layout: Layout) -> Array:
    """Zeros are the future only where they fill the whole of it."""
    values, (rows, ages) = layout.values, np.indices(layout.values.shape)
    height, width = values.shape
    steep = -(-width // height)  # Years of origin may develop by quarters.
    for slope, today in [(steep, width)] * (steep > 1) + [(1, height), (1, max(height, width))]:
        diagonals = slope * rows + ages
        future = values[diagonals >= today]
        if (zeros := np.sum(future == 0)) > max(2, future.size / 2) and not np.any(abs(future) > 0):
            note = f"all {zeros} cells below the diagonal are 0, and taken as empty"
            layout.sheet.notes["future"] = note
            return np.where(diagonals >= today, np.nan, values)
    return values


def _is_incremental(layout: Layout, values: Array, wanted: bool | None) -> bool:
    steps = np.diff(values, axis=1)
    falls, rises = np.sum(steps < 0), np.sum(steps >= 0)
    said = says(layout.headings, Word.INCREMENTAL)
    if wanted is None and ((said and falls > rises / 10) or (layout.has_sums and falls > rises)):
        return True
    if wanted and falls < rises / 10 and not said and says(layout.headings, Word.CUMULATIVE):
        problem = "the heading says that the amounts are cumulative, and they rise along the rows."
        raise layout.sheet.error(problem, incremental={"cumulative": False})
    erratic = np.sum(steps < -0.2 * np.abs(values[:, :-1])) > max(3, 0.15 * (falls + rises))
    # An annual report's estimates may ease down, but payments die away.
    mostly = falls > rises and not values[0, lengths_of(values)[0] - 1] > 0.7 * values[0, 0] > 0
    if (mostly or erratic) and not wanted:
        layout.sheet.checks.append(
            "Many amounts fall along the rows. If they are the payments of single periods, pass "
            "incremental=True."
        )
    return bool(wanted)


def _fill_nil_payments(layout: Layout, values: Array) -> None:
    """Up to the latest diagonal, a dash or a row that a list leaves out is a payment of nothing."""
    if len(set(np.diff(layout.starts))) > 1:
        return
    delays = _slope(values) * np.arange(len(values))
    reach = (lengths_of(values) + delays).max() - delays
    for i, j in np.argwhere(np.isnan(values) & (np.arange(values.shape[1]) < reach[:, None])):
        place = layout.places.get((i, j))
        if (
            place is None
            or layout.has_sums
            or re.fullmatch("[ $€£]*[-–—]+[ €]*", str(layout.sheet.cell(place)))
        ):
            values[i, j] = 0
            layout.sheet.notes["nil payments"] = "dashes and absent rows, up to the latest diagonal"


def _slope(values: Array) -> int:
    """How many development periods there are to an origin period."""
    drops = -np.diff(lengths_of(values))
    return int(np.bincount(drops[drops > 0]).argmax()) if (drops > 0).any() else 1


def _periods(layout: Layout, values: Array) -> tuple[int, int]:
    sheet, slope, starts = layout.sheet, _slope(values), layout.starts
    if len(set(starts)) < 2:
        months = layout.months or 3 * says(layout.headings, "quart|trimes|kwart")
        return (months * slope, months) if months else (12, 12 // slope if 12 % slope == 0 else 12)
    # Labels such as I/2023 and II/2023 give only their year, and divide it between them.
    step = int(np.gcd.reduce(np.diff(starts))) // max(map(starts.count, starts)) or 1
    if len(set(starts)) < len(starts):
        return step, max(step // slope, 1)
    if absent := sorted(set(range(starts[0], starts[-1], step)) - set(starts)):
        names = listed([f"{m // 12}" + f"-{m % 12 + 1:02}" * (step != 12) for m in absent])
        sheet.notes["origins not in the file"] = names
        sheet.checks.append(f"Origin {names} is missing. Add it, with zeros if it had no claims.")
        return step, min(layout.months or step, step)
    months = step // slope if step % slope == 0 else step
    if layout.months not in (None, months) and np.isnan(values[-1, -1]):
        sheet.checks.append(
            f"The headings step by {layout.months}, but the latest diagonal by {months} months."
        )
    return step, months


def _check_direction(layout: Layout, values: Array) -> None:
    """Payments die away with development, and so does the growth of their sum."""

    def development(grid: Array, errors: int) -> float:
        """How strongly the rows develop, less some standard ``errors``."""
        logs = np.diff(np.log(np.where(grid > 0, grid, np.nan)), axis=1).T
        steps = [step[~np.isnan(step)] for step in logs if not np.isnan(step).all()]
        if len(steps) < 3 or steps[0].size < 3:
            return np.nan
        sample = np.concatenate(steps) if layout.incremental else steps[0]
        noise = errors * sample.std(ddof=1) / sample.size**0.5
        late = np.mean([abs(step.mean()) for step in steps[len(steps) // 2 :]])
        if layout.incremental:
            return -10 * (sample.mean() + noise)
        return (abs(sample.mean()) - noise) / (late + 0.02)

    along, down = (np.sum(np.diff(values, axis=axis) < 0) for axis in (1, 0))
    steadier = along < down and not layout.incremental  # Cumulative amounts seldom fall.
    if not steadier and development(values.T, 2) > max(2 * development(values, 0), 1.5):
        problem = "the amounts seem to develop from origin to origin, and not along their rows"
        if layout.doubt:
            raise layout.sheet.error(
                f"{problem}. The labels do not say which is which.", **layout.doubt
            )
        layout.sheet.checks.append(f"{problem.capitalize()}. Do the origins run the other way?")
    elif "origin_column" in (layout.doubt or ()) and not steadier:
        layout.sheet.checks.append("No heading names the origin. Is it in the column shown?")


def _check_shape(layout: Layout, values: Array) -> None:
    def where(i: int, j: int) -> str:
        if place := layout.places.get((i, j)):
            return f"row {place[0]}, column {letter(place[1])}"
        return f"period {j + 1} of origin {origins[i]}"

    sheet, origins, lengths = layout.sheet, layout.origins, lengths_of(values)
    mend = "or give the triangle's range as cells=."
    if min(values.shape) < 2:
        raise sheet.error(
            "a triangle needs two or more origins and development periods; found "
            f"{values.shape[0]} and {values.shape[1]}. For single losses, use read_losses."
        )
    for i in (i for i, label in enumerate(origins) if label and label in origins[:i]):
        raise sheet.error(
            f"the amounts from {where(i, 0)} on repeat the origin {origins[i]!r}. Give each origin "
            f"one row, choose rows with where=, {mend}"
        )
    for i in (np.flatnonzero(np.diff(lengths) > 0) + 1).tolist():
        raise sheet.error(
            f"the amount in {where(i, lengths[i] - 1)} lies further right than the last of the "
            f"origin before it. Fill in that origin (write 0 for nothing paid), {mend}"
        )
    if "" in origins:
        first = where(origins.index(""), 0)
        raise sheet.error(f"the amounts from {first} on have no origin. Label them, {mend}")
    holes = np.isnan(values) & (np.arange(values.shape[1]) < lengths[:, None])
    if len(values) > 2 and (lengths == lengths[0]).all() and holes[-2:, -2].all():
        last = where(len(values) - 1, lengths[0] - 1)
        raise sheet.error(
            f"the amount in {last} lies in the future. Head its column 'Total', {mend}"
        )
    if holes.any() and layout.incremental:
        raise sheet.error(
            f"there is no amount for {where(*np.argwhere(holes)[0])}, so the later ones cannot "
            "be added up. Fill it in; write 0 if nothing was paid."
        )
    if holes.sum() > max(3, lengths.sum() / 4):
        sheet.checks.append("Many cells before the latest diagonal are empty. Is that right?")
    if holes.any():
        sheet.notes["holes, kept as NaN"] = "; ".join(where(*at) for at in np.argwhere(holes)[:10])
