"""Dates, months and quarters, however they are written."""

import datetime
import functools
import re
from typing import NamedTuple

__all__ = ["TIME", "Moment", "full_year", "moment"]


class Moment(NamedTuple):
    """``day`` is 0 for a whole period. In 03/04/2024, day and month may be ``either_way``."""

    year: int
    month: int = 1
    day: int = 0
    either_way: bool = False

    @property
    def months(self) -> int:
        return 12 * self.year + self.month - 1


_MONTHS = [
    r"jan\w*|jän\w*|ene(?:ro)?|gen(?:naio)?|led(?:en|na)|sty(?:cz\w+)?",
    r"feb\w*|fév\w*|únor\w*|lut(?:y|ego)?",
    r"m[aä]r\w*|mrz|mrt|maart|břez\w+",
    r"apr\w*|avr\w*|abr(?:il)?|dub(?:en|na)|kwi(?:e\w+)?",
    r"ma[iyj][oa]?|mei|mag(?:gio)?|květ\w+",
    r"jun\w*|juin|giu(?:gno)?|červ(?:en|na)|cze(?:rw\w+)?",
    r"jul\w*|juil\w*|lug(?:lio)?|červene?ce?|lip(?:iec|ca)?",
    r"aug\w*|aoû\w*|ago(?:sto)?|srp(?:en|na)|sie(?:rp\w+)?",
    r"sep\w*|set(?:tembre)?|září|wrz\w*",
    r"o[ck]t\w*|ott(?:obre)?|říj\w+|paź\w*",
    r"nov\w*|lis(?:topad\w*)?",
    r"d[eé][cz]\w*|dic(?:i?embre)?|prosine?ce?|gru(?:d\w+)?",
]
_NAME = "(?P<name>" + "|".join(_MONTHS).replace(r"\w", r"[^\W\d]") + r")\.?"
_YEAR, _SHORT = r"(?P<year>(?:1[89]|2[01])\d\d)", r"(?P<year>\d\d)"
_DAY, _MONTH, _PART = r"(?P<day>\d\d?)", r"(?P<month>\d\d?)", r"(?P<part>[QTKHSM])"
_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"{_YEAR}[-/.年년] ?{_MONTH}[-/.月월] ?{_DAY}[.日일]?",
        rf"{_DAY}(?P<either>[-/.]) ?{_MONTH}[-/.] ?{_YEAR}(?:\.| ?[rг]\.)?",
        rf"{_DAY}(?P<either>[/.]){_MONTH}(?P=either){_SHORT}",
        rf"{_YEAR}(?:[-/]|[- /]?{_PART}){_MONTH}",
        rf"{_PART}{_MONTH}[- /]?{_YEAR}",
        rf"(?P<part>[QTH])(?P<month>[1-4])[- /']{_SHORT}",
        rf"(?P<month>[1-4])(?P<part>[QTHS])[- ']?{_SHORT}",
        rf"{_SHORT}[- ]?(?P<part>[QH])(?P<month>[1-4])",
        rf"{_YEAR}-{_NAME}-{_DAY}",
        rf"(?:\w+,? )??(?:{_DAY}(?:st|nd|rd|th|er| de)?[-. /]*)?{_NAME}[- /]*(?:de )?{_YEAR}",
        rf"(?:\w+,? )?{_NAME}[- /]*{_DAY}\w*,? {_YEAR}",
        rf"(?:{_DAY}[- ]?)?{_NAME}(?(day)[- ]?|[- ]){_SHORT}",
        # After the names of months, or 3 May would be month 3, and 2 September half-year 2.
        rf"{_MONTH}(?:[-/]|\.? ?{_PART}\w{{0,8}}?\.?[- /]?){_YEAR}",
    )
]
_MONTHS_IN = {"q": 3, "t": 3, "k": 3, "h": 6, "s": 6, "m": 1}
_DIGITS = r"\d\d?[./]\d\d?[./]\d{2,4}|\d{4}-\d\d-\d\d"
_SPAN = re.compile(rf"({_DIGITS}) ?(?:[-–/]|[a-z]{{2,4}}) ?(?:{_DIGITS})")  # Known by its first day
TIME = re.compile(r"(?:,? |T|(?<=\d{4}):)\d\d?:\d\d.*")


def full_year(year: int) -> int:
    """Two digits follow the POSIX rule: 69 is 1969 and 68 is 2068."""
    return year if year > 99 else year + (1900 if year > 68 else 2000)


@functools.lru_cache(maxsize=1 << 16)
def moment(cell: object) -> Moment | None:
    if isinstance(cell, datetime.date):
        return Moment(cell.year, cell.month, cell.day) if 1800 <= cell.year < 2200 else None
    if not isinstance(cell, str) or len(cell) > 60 or not re.search(r"\d\d", cell):
        return None
    text = span[1] if (span := _SPAN.fullmatch(cell)) else TIME.sub("", cell)
    found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if not found:
        return None
    parts = {name: value.casefold() for name, value in found.groupdict().items() if value}
    if "name" in parts:
        month = next(i for i, name in enumerate(_MONTHS, 1) if re.fullmatch(name, parts["name"]))
    else:
        month = (int(parts["month"]) - 1) * _MONTHS_IN[parts.get("part", "m")] + 1
        if "part" in parts and month > 12:
            return None
    return Moment(full_year(int(parts["year"])), month, int(parts.get("day", 0)), "either" in parts)
