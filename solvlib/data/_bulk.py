"""Long files: the first rows are read one by one, and the rest by column."""

import datetime
import functools
import io
import re
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvlib.data import _delimited
from solvlib.data._cells import Cell, as_cell, kind, shown, size
from solvlib.data._dates import TIME

__all__ = ["HEAD", "LONG", "TAIL", "Column", "Integers", "at", "is_among", "read_long_text"]

Integers = NDArray[np.integer]

HEAD, TAIL, LONG = 120, 30, 3000
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d{1,6})?)?Z?)?")
_ONES = bytes.maketrans(b"\x01023456789", b"0111111111")


def is_among(rising: Integers, wanted: Any) -> NDArray[np.bool_]:
    return rising.take(np.searchsorted(rising, wanted), mode="clip") == wanted


def at(cells: Any, rows: Integers) -> Any:
    """``cells[rows]`` for rising rows, without a copy if they have no gap."""
    unbroken = rows.size and rows[-1] - rows[0] < rows.size
    return cells[rows[0] : rows[-1] + 1] if unbroken else cells[rows]


class Column:
    """A column by row number: its ``head`` of cells, and then an array, the ``bulk``."""

    def __init__(self, head: list[Cell], bulk: Any) -> None:
        self.head, self.bulk = head, bulk

    @functools.cached_property
    def distinct(self) -> tuple[Integers, list[Cell]]:
        """A code for each row, and the cell that each code stands for, without its time of day."""
        top, bulk = len(self.head), self.bulk
        if bulk.dtype == object and (time := TIME.search(str(bulk[bulk.size // 2]))):
            cut, gap = time.start(), time[0][0]
            days = [c[:cut] if c[cut : cut + 1] == gap else c for c in map(str, bulk.tolist())]
            bulk = np.array(days, dtype=object)
        codes, known = np.empty(top + bulk.size, dtype=np.intp), dict[str, int]()
        cells = [*map(as_cell, _factorize(bulk, codes[top:], 0) if bulk.size else []), *self.head]
        # By their text, the 2020 of the head and the 2020.0 of the bulk are one.
        first = [known.setdefault(shown(cell), i) for i, cell in enumerate(cells)]
        codes[:top] = first[-top:]
        if len(set(first[:-top])) < len(cells) - top:
            codes[top:] = np.take(first, codes[top:])
        return codes, cells

    def may_repeat(self) -> bool:
        """Whether a value of the bulk may stand in another row too. This is quicker than coding."""
        keys = np.asarray(self.bulk[:-TAIL])  # Without any closing words, numbers stay numbers.
        ends = [*self.head, *map(as_cell, self.bulk[-TAIL:].tolist())]
        try:
            keys = keys if keys.dtype.kind in "if" else keys.astype(float)
            head = [n for n in map(size, ends) if abs(n) < 1e18]
        except (ValueError, TypeError):
            keys, head = np.fromiter(map(hash, keys), int), list(map(hash, ends))
        rising = (keys[1:] > keys[:-1]).all()
        keys = keys if rising else np.sort(keys)
        twice = not rising and (keys[1:] == keys[:-1]).any()
        return bool(twice or (keys.size and is_among(keys, np.array(head, keys.dtype)).any()))

    @functools.cached_property
    def floats(self) -> NDArray[np.float64]:
        """The bulk's plain numbers, and NaN for the cells that have yet to be read."""
        plain = self.bulk
        if plain.dtype.kind not in "if":
            plain = [cell if type(cell) in (float, int) else np.nan for cell in plain.tolist()]
        return np.concatenate([np.full(len(self.head), np.nan), plain])

    @functools.cached_property
    def shapes(self) -> tuple[Integers, Integers, list[Cell]]:
        """The rows without a plain number, a code for each, and the shape that it stands for.

        A shape has 1 for every digit but a leading 0. In the head, each cell is its own shape.
        """
        rows, top = np.flatnonzero(~np.isfinite(self.floats)), len(self.head)
        codes, shapes = np.arange(rows.size), []
        if rows.size > top:
            texts = "\0".join(["", *map(str, self.bulk[rows[top:] - top].tolist())]).encode()
            masked = texts.replace(b"\x000", b"\x00\x01").translate(_ONES).split(b"\0")[1:]
            shapes = _factorize(np.array(masked, dtype=object), codes[top:], top)
        return rows, codes, [*self.head, *(as_cell(shape.decode()) for shape in shapes)]


def _factorize(values: Any, codes: Integers, first: int) -> list[Any]:
    """The distinct values. Their ``codes``, from ``first`` on, are filled in."""
    import pandas  # Slow to import, and the bundled data do without it.

    if values.dtype.kind in "iM":  # Years and days need no hashing.
        numbers = values.view(np.int64)
        if (high := int(numbers.max())) < (low := int(numbers.min())) + 40_000:
            np.subtract(numbers, low - first, out=codes)
            return np.arange(low, high + 1).view(values.dtype).tolist()
    found, distinct = pandas.factorize(values, use_na_sentinel=False)
    np.add(found, first, out=codes)
    return distinct.tolist()


def read_long_text(
    name: str, text: bytes, separator: str, decimal: str | None
) -> tuple[list[list[str]], list[Any]] | None:
    """The head and the bulk; None if the text is short, or so irregular that pandas cannot help."""
    lines = io.BytesIO(text)
    first = [lines.readline() for _ in range(LONG + 1)]
    if separator == " " or not first[-1]:
        return None
    import pandas

    quoted = b'"' in text  # A cell in quotation marks may span several lines.
    starts = (b"".join(first[:count]) for count in range(HEAD, HEAD + 30))
    start = next((each for each in starts if each.count(b'"') % 2 == 0), b"".join(first[:HEAD]))
    try:
        head = list(_delimited.rows(name, start.removesuffix(b"\n").removesuffix(b"\r"), separator))
        footnotes = text[-2000:].split(b"\n")[1:]  # They may be wider than the table.
        width = max(*map(len, head), *(line.count(separator.encode()) + 1 for line in footnotes))
        mark, types = _column_types(head[HEAD // 2 :], width, decimal)
        # Older versions may be off in the last digit unless told otherwise.
        exact = {"float_precision": "round_trip"} if pandas.__version__[:3] < "3.1" else {}
        read = functools.partial(
            pandas.read_csv,
            sep=separator,
            names=range(width),
            dtype={i: each for i, each in types.items() if each != "ISO"},
            parse_dates=[i for i, each in types.items() if each == "ISO"],
            date_format="ISO8601",
            decimal=mark,
            na_values=[""],
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=quoted or f"{separator} ".encode() in start,  # It is slow.
            **exact,
        )
        with warnings.catch_warnings(action="ignore", category=pandas.errors.DtypeWarning):
            frames = _read_in_halves(read, text, len(start), whole=quoted)
    except ValueError:
        return None
    if not all(frame.index.equals(pandas.RangeIndex(len(frame))) for frame in frames):
        return None  # Rows are longer than the header.
    if quoted and len(frames[0]) < text.count(b"\n", len(start), -1) + 1:
        rows = (list(map(str, row)) for row in frames[0].to_numpy().tolist())
        if any(_delimited.swallowed_rows(row, separator) for row in rows):
            return None
    parts = [[_array(frame[i]) for frame in frames] for i in range(width)]
    today = np.datetime64(datetime.date.today())
    has_today = any(part.dtype.kind == "M" and today in part for column in parts for part in column)
    if has_today and re.search(b"now|today", text):
        return None  # pandas reads these two words as dates.
    return head, list(map(_joined, parts))


def _read_in_halves(read: Callable[..., Any], text: bytes, start: int, whole: bool) -> list[Any]:
    """pandas parses without holding Python's lock, so two cores can share the work."""
    middle = text.find(b"\n", (start + len(text)) // 2) + 1
    halved = 0 < middle < len(text) and not whole
    cuts = [start, middle, len(text)] if halved else [start, len(text)]
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda a, b: read(io.BytesIO(text[a:b])), cuts, cuts[1:]))


def _joined(parts: list[Any]) -> Any:
    """One half of a column may hold only numbers or days, and the other some text too."""
    import pandas

    if isinstance(parts[0], pandas.Categorical) and all(part.categories.size for part in parts):
        return pandas.api.types.union_categoricals(parts)
    alike = len({part.dtype.kind.replace("i", "f") for part in parts}) == 1
    return np.concatenate([np.asarray(part, None if alike else object) for part in parts])


def _array(cells: Any) -> Any:
    """Numbers, days, a few categories, or else objects."""
    if cells.dtype.kind == "M":
        ticks = np.timedelta64(1, "D") // np.timedelta64(1, cells.dt.unit)
        days = (cells.array.asi8 // ticks).view("M8[D]")  # Far quicker than astype
        days[cells.array.isna()] = "NaT"
        return days
    plain = cells.dtype.kind in "if"
    return cells.array if cells.dtype == "category" else cells.to_numpy(None if plain else object)


def _column_types(rows: list[list[str]], width: int, decimal: str | None) -> tuple[str, dict]:
    """The decimal mark, and the type of each column that pandas may not read as plain numbers."""
    columns = [
        [row[i].strip() for row in rows if "".join(row[i : i + 1]).strip()] for i in range(width)
    ]
    # With a mark that never occurs, only whole numbers are read as numbers.
    for mark in [decimal] if decimal else ".,\x01":
        bare = re.compile(rf"-?\d{{1,14}}([{mark}]\d+)?")
        plain = [cells for cells in columns if all(map(bare.fullmatch, cells))]
        evident = re.compile(rf"[{mark}](\d\d?|\d{{4,}})$|\d{{4}}[{mark}]")
        if any(evident.search(cell) for cells in plain for cell in cells):
            break

    def type_of(cells: list[str]) -> Any:
        if cells and all(map(_ISO.fullmatch, cells)):
            return "ISO"
        days = cells and kind(cells[0]) == "date" and not TIME.search(cells[0])
        return "category" if days or len(set(cells)) <= len(cells) / 4 else object

    return mark, {i: type_of(c) for i, c in enumerate(columns) if not c or c not in plain}
