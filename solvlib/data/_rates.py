"""Read a column of rates as decimals, in whatever unit the file gives them."""

import itertools
import re
from dataclasses import dataclass, field
from pathlib import PurePath

import numpy as np

from solvlib import _checks
from solvlib._checks import Array
from solvlib.data._cells import number, quoted, shown
from solvlib.data._numbers import read_numbers
from solvlib.data._reading import Account, Question
from solvlib.data._sheet import Row
from solvlib.data._table import Table

__all__ = ["MOST_YEARS", "Noted", "all_words", "name_of", "other_quantity", "read_rates", "titles"]

MOST_YEARS = 200
_DIVISORS = {"decimal": 1, "percent": 100, "permille": 1000, "bp": 10_000, "per100000": 100_000}
_SIGNS = {"%": "percent", "‰": "permille"}
_THOUSAND = r"1[ ,.]?000(?![ ,.]?0)"
_UNIT_WORDS = {
    "percent": r"(?<![\d.,])(?<!\d )(%(?![o0]\b)|p(e|o|ou)r ?cento?\b|pro[zc]ent)|(\b|_)pct\b",
    "permille": r"‰|promill|%[o0]\b|p(er|ro|or|our)[ _]?mil(le?)?\b|per[ _]thousand"
    rf"|\b(per|je|pour|por|na)[ _]{_THOUSAND}|\b{_THOUSAND} ?[*×·]? ?q|q.{{0,4}}[*×·] ?{_THOUSAND}",
    "bp": r"(?<!\d )(\b|_)bps?\b|(?<!\d )basis ?p|\b(per|je|pour|por|na) 10[ ,.]?000(?![ ,.]?0)",
    "per100000": r"\b(per|je|pour|por|na|auf)[ _]100[ ,.]?000\b",
}


@dataclass(frozen=True, eq=False)
class Noted(Account):
    notes: tuple[tuple[str, str], ...] = field(default=(), kw_only=True, repr=False)

    def _rows(self) -> list[tuple[str, str]]:
        return [*super()._rows(), *self.notes]


def read_rates(
    table: Table, column: int, unit: str | None, lowest: Array | float, highest: Array | float
) -> Array:
    """The column as decimals. A cell's own sign counts first, then ``unit``, then the headings."""
    if unit is not None:
        unit = _checks.one_of("unit", _SIGNS.get(unit, unit), _DIVISORS)
    cells = {(row.number, column): row.at(column) for row in table.rows}
    headed, titled = unit or _unit_in(table.heading(column)), _unit_in(titles(table))
    large = (headed or titled) == "per100000"
    values = read_numbers(table, cells, table.decimal, rates=True, large=large)
    own = [_SIGNS.get(read.unit, read.unit) for read in map(number, cells.values()) if read]
    # A title's "per 100,000" may speak of the survivors, and its "bp" of an adjustment.
    titled = titled if titled and (abs(values) / _DIVISORS[titled] > lowest).any() else None
    too_high = abs(values) > highest
    stated = headed or titled
    doubtful = np.array([not sign for sign in own])
    if stated is None:
        mixed = len(set(own) - {"", "decimal"}) > 0
        doubtful &= too_high | (mixed & (values != 0) & (values != 1))
        problem = "has no unit and does not look like a decimal."
    else:
        doubtful &= unit is None and table.hides_formats and not too_high.any()
        problem = f"looks like a decimal, although a heading says {stated}."
    for place in itertools.compress(cells, doubtful):
        raise table.error(f"{quoted(cells[place])} {problem}", place, unit=list(_DIVISORS))
    divisors = [_DIVISORS[sign or stated or "decimal"] for sign in own]
    # Rounding undoes the binary error of the division, so 2.076% equals 0.02076.
    pairs = zip(values, divisors, strict=True)
    return np.array([float(f"{v / d:.15g}") if d > 1 else v for v, d in pairs])


def _unit_in(text: str) -> str | None:
    text = re.sub(r"\S*\b(19|20)\d\d\b[-./\d]* ", "", text.replace("％", "%"))
    found = [unit for unit, pattern in _UNIT_WORDS.items() if re.search(pattern, text, re.I)]
    return found[0] if len(found) == 1 else None


def other_quantity(table: Table, column: int, needed: str, why: str = "by its heading") -> Question:
    problem = f"{why}, column {table.label(column)} does not hold {needed}."
    return table.which(f"{problem} Convert it or, to read it as it stands,", [column])


def titles(table: Table) -> str:
    # "Unit: %" speaks of the table, but "Comments:" may speak of anything.
    rows = [row for row in table.titles if not row.holds_number()]
    rows = [row for row in rows if str(row.first)[-1] != ":" or len(shown(row.filled[-1])) < 16]
    return all_words(rows)


def all_words(rows: list[Row]) -> str:
    return " ".join(shown(cell) for row in rows for cell in row.filled)


def name_of(table: Table, column: int) -> str:
    name = re.sub(r" [A-Z]{2,3}_\S+$", "", table.heading(column))  # Without EIOPA's code
    return ": ".join(filter(None, [PurePath(table.name).stem, name]))
