"""Hold a triangle against what triangles look like."""

import re

import numpy as np

from solvlib._checks import Array
from solvlib.data._cells import template
from solvlib.data._grid import letter
from solvlib.data._layout import UNLIKE, Layout, lengths_of

__all__ = ["check_amounts", "check_direction", "check_edges", "slope"]

# A digit too many makes an amount ten times as large, and origins differ a little.
_OUT_OF_SCALE = 6


def slope(values: Array) -> int:
    """How many development periods there are to an origin period."""
    drops = -np.diff(lengths_of(values))
    return int(np.bincount(drops[drops > 0]).argmax()) if (drops > 0).any() else 1


def check_edges(layout: Layout, values: Array) -> None:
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


def check_direction(layout: Layout, values: Array) -> None:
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


def check_amounts(layout: Layout, values: Array) -> None:
    """Point out what may be right, but is more often a slip. The amounts are cumulative."""
    checks, origins = layout.sheet.checks, layout.origins
    if not np.nan_to_num(values[0]).any():
        checks.append(f"Origin {origins[0]} holds only zeros. Leave it out with cells=.")
    forms = list(map(template, origins))
    for i in (0, -1) if forms[3:] and len(set(forms[1:-1])) == 1 else ():
        if forms[i] != forms[1] and re.search(r"\d", origins[i]):
            checks.append(UNLIKE.format(origins[i]))
    if not np.isnan(values[-1, -1]):
        checks.append("No cell is left for the future. Empty any that hold projections.")
    if (odd := _off_the_diagonal(values)) is not None and len(set(np.diff(layout.starts))) < 2:
        checks.append(
            f"Origin {origins[odd]} does not end on the latest diagonal. Check its last cell."
        )
    for age, column in enumerate(values.T[1:], 2):  # First amounts vary too much to tell.
        rising = np.sort(column[column > 0])
        leaps = rising[1:] / rising[:-1]
        far = (leaps > 200) | ((leaps > _OUT_OF_SCALE) & (2 * np.arange(leaps.size) >= leaps.size))
        if rising.size > 3 and far.any():
            origin = origins[np.nanargmax(column)]
            checks.append(f"Period {age} of origin {origin} is far out of scale. Check its unit.")
            break


def _off_the_diagonal(values: Array) -> int | None:
    """The first origin that is shorter or longer than the staircase of the others."""
    lengths, delays = lengths_of(values), slope(values) * np.arange(len(values))
    ends = (lengths + delays)[lengths < values.shape[1]]
    if ends.size < 3:
        return None
    expected = np.minimum(np.bincount(ends).argmax() - delays, values.shape[1])
    return next(iter(np.flatnonzero(lengths != expected).tolist()), None)
