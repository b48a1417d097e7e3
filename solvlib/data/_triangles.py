"""Read a run-off triangle from the user's file, and check that it looks like one."""

import re
from dataclasses import dataclass, field

import numpy as np

from solvlib import DomainError, _checks
from solvlib._checks import Array
from solvlib.data import _shape
from solvlib.data._layout import Layout, lengths_of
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
    _shape.check_edges(layout, values)
    if layout.doubt is not None and not directed:
        _shape.check_direction(layout, values)
    values = values.cumsum(axis=1) if layout.incremental else values
    sheet.notes["amounts"] = (
        "incremental, added up" if layout.incremental else "taken as cumulative"
    )
    _shape.check_amounts(layout, values)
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
    if wanted and not falls and min(values.shape) > 4 and not said:
        layout.sheet.checks.append(
            "No payment is below the one before. Are the amounts cumulative?"
        )
    return bool(wanted)


def _fill_nil_payments(layout: Layout, values: Array) -> None:
    """Up to the latest diagonal, a dash or a row that a list leaves out is a payment of nothing."""
    if len(set(np.diff(layout.starts))) > 1:
        return
    delays = _shape.slope(values) * np.arange(len(values))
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


def _periods(layout: Layout, values: Array) -> tuple[int, int]:
    sheet, slope, starts = layout.sheet, _shape.slope(values), layout.starts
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
