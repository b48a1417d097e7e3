"""What a row or column of labels says: dates, numbers of periods, and runs that step evenly."""

import datetime
import functools
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solvlib.data._cells import Cell, is_year, kind, shown, template, whole_number
from solvlib.data._dates import Moment, full_year, moment
from solvlib.data._vocabulary import Word, says

__all__ = ["Axis", "axes", "counts", "ends_early", "moments", "origin_label"]

_SPREADSHEET_DAY_ZERO = datetime.date(1899, 12, 30)
_FISCAL = re.compile(r"(?:[^\W\d]+ ?)?((?:19|20)?\d\d) ?[-/–] ?(?:19|20)??(\d\d?)")
_NUMBERED = re.compile(r"(?:(1[0-2]|0?[1-9])[-/.])?((?:19|20)\d\d)(?(1)|[-/.]?(1[0-2]|0?[1-9]))")
_SHORT_YEAR = re.compile(r"(?:(?:[FAUPC]W?Y|[AGZ]J|YOA) ?'?|’)(\d\d)", re.IGNORECASE)
_RELATIVE = re.compile(r"(?:\w+ )?[A-Za-z](?: ?([-+−–]) ?(\d\d?))?")
_LONGEST_GAP = 72  # Months from one origin to the next, if some are missing


def moments(cells: Sequence[Cell], *, known: bool = False) -> list[Moment | None]:
    """The date of each label. If they are ``known`` to be dates, so are 19 and 44199."""
    others = {i: c for i, c in enumerate(cells) if c != "" and not isinstance(c, datetime.date)}
    found = [_date(cell, known) if i in others else moment(cell) for i, cell in enumerate(cells)]
    short = {i: n for i, c in others.items() if (n := whole_number(c)) is not None and 0 <= n < 100}
    # Among full dates 0 is not the year 2000, and years that count from 1 are those of a model.
    modelled = {1.0, "1"} & set(others.values()) and max(short.values()) < 69
    if known and len(short) > sum(map(bool, found)) and not modelled:
        found = [Moment(full_year(short[i])) if i in short else m for i, m in enumerate(found)]
    texts = {i: shown(cell) for i, cell in others.items()}
    for i, date in (_fiscal_years(texts) or _numbered_periods(texts)).items():
        found[i] = date
    days, months = ({m[part] for m in found if m and m.either_way} for part in (2, 1))
    american = max(days, default=13) <= 12 and (max(months) > 12 or len(months) == 1 < len(days))
    return [
        Moment(m.year, m.day, m.month) if m and m.either_way and (american or m.month > 12) else m
        for m in found
    ]


def _fiscal_years(texts: dict[int, str]) -> dict[int, Moment]:
    """2011/12 is December only beside other months."""
    spans = {i: found for i, text in texts.items() if (found := _FISCAL.fullmatch(text))}
    follow = all(f"{int(span[1]) + 1:02}".endswith(span[2]) for span in spans.values())
    return {i: Moment(full_year(int(span[1]))) for i, span in spans.items() if follow}


def _numbered_periods(texts: dict[int, str]) -> dict[int, Moment]:
    """2022-4, 2022.4 and 20224 are quarters if the next year follows the fourth, or else months."""
    found = {i: found for i, text in texts.items() if (found := _NUMBERED.fullmatch(text))}
    periods = {i: (int(each[2]), int(each[1] or each[3])) for i, each in found.items()}
    if len(periods) <= max(2, len(texts) / 2):
        return {}
    years, numbers = map(set, zip(*periods.values(), strict=True))
    length = 12 // len(numbers) if len(years) > 1 and numbers in ({1, 2}, {1, 2, 3, 4}) else 1
    return {i: Moment(year, (n - 1) * length + 1) for i, (year, n) in periods.items()}


@functools.lru_cache(maxsize=1 << 16)
def _date(cell: Cell, known: bool) -> Moment | None:
    value = int(cell) if known and kind(cell) == "number" and isinstance(cell, float) else None
    if (value := value or whole_number(cell)) is None:
        lumped = says(cell, Word.SUMMARY) or (known and says(cell, Word.PRIOR))
        if kind(cell) not in ("word", "broken") or lumped or not re.search(r"\d\d", str(cell)):
            return moment(cell)
        if short := _SHORT_YEAR.fullmatch(text := str(cell)):
            return Moment(full_year(int(short[1])))
        # Words may stand before a date, as in "As at 31 December 2019" and "FY22 Q1".
        gaps = re.finditer("^FY| ", re.split(r"\d", text)[0])
        if within := next(filter(None, (moment(text[gap.end() :]) for gap in gaps)), None):
            return within
        found = re.fullmatch(r"(?:\D*|\d\d?\.? [^\W\d]+\.? )(\d{4})\D*", text)
        return Moment(int(found[1])) if found and is_year(int(found[1])) else None
    for date in (value * 10_000 + 100, value * 100, value):  # 2024, 202403 or 20240331
        year, month, day = date // 10_000, date // 100 % 100, date % 100
        if is_year(year) and (known or (1 <= month <= 12 and day <= 31)):
            return Moment(year, month, day) if 1 <= month <= 12 and day <= 31 else Moment(year)
    serial = known and 10_000 < value < 73_000
    return moment(_SPREADSHEET_DAY_ZERO + datetime.timedelta(value)) if serial else None


def counts(cells: Sequence[Cell]) -> list[int | None]:
    """The number in labels such as 3, "dev3", "24 months", "N+1", "N-5" and "N"."""
    relative = [_RELATIVE.fullmatch(cell) if isinstance(cell, str) else None for cell in cells]
    any_signed = any(found and found[1] for found in relative)
    numbers = [
        int(found[2] or 0) * (1 if found[1] == "+" else -1) if found and any_signed else _count(c)
        for c, found in zip(cells, relative, strict=True)
    ]
    wraps = {99, 0} <= set(numbers) and 50 not in numbers  # 98, 99, 00, 01
    wraps = wraps and (
        98 in numbers or "00" in cells or abs(numbers.index(99) - numbers.index(0)) == 1
    )
    return [n + 100 if wraps and n is not None and 0 <= n < 50 else n for n in numbers]


def _count(cell: Cell) -> int | None:
    if kind(cell) == "number":
        return None if str(cell).startswith("(") else whole_number(cell)
    found = re.fullmatch(r"\D*(\d{1,9})\D*", shown(cell))
    return int(found[1]) if found and found[1] != "000" else None


def origin_label(cell: Cell) -> str:
    value = whole_number(cell)
    return shown(cell) if value is None or str(cell).startswith("0") else str(value)


class Axis(NamedTuple):
    """Where some labels stand and what they count, in rising order. Dates count in months."""

    places: list[int]
    values: list[int]
    dated: bool
    ends_early: bool = False

    @property
    def step(self) -> int:
        return min((b - a for a, b in itertools.pairwise(self.values) if b > a), default=1)


def axes(cells: Sequence[Cell]) -> Iterator[Axis]:
    """Every run of labels that step evenly. An empty cell does not break a run; any other does."""
    numbered = [n if n is not None and abs(n) < 1500 else None for n in counts(cells)]
    filled = [i for i, cell in enumerate(cells) if cell != ""]
    for dated, values in ((True, [m and m.months for m in moments(cells)]), (False, numbered)):
        known = {i: value for i, value in enumerate(values) if isinstance(value, int)}
        for places in (list(g) for ok, g in itertools.groupby(filled, known.__contains__) if ok):
            alike = len({template(cells[i]) for i in places}) == 1
            shuffled = alike and len({known[i] for i in places}) == len(places)
            if shuffled and (whole := _axis(places, known, dated)):
                yield whole
            else:
                yield from filter(
                    None, (_axis(r, known, dated) for r in _runs(places, known, dated))
                )


def ends_early(months: Sequence[int]) -> bool:
    """Whether dates lie a year apart, except that the last comes sooner."""
    steps = [b - a for a, b in itertools.pairwise(months)]
    return len(steps) > 2 and set(steps[:-1]) == {12} and 0 < steps[-1] < 12


def _axis(run: list[int], values: dict[int, int], dated: bool) -> Axis | None:
    way = 1 if values[run[0]] <= values[run[-1]] else -1  # "Before 2019" stays outermost.
    ordered = sorted(run[::way], key=values.__getitem__)
    counted = [values[i] for i in ordered]
    if early := dated and ends_early(counted):
        counted[-1] = counted[-2] + 12
    axis = Axis(ordered, counted, dated, early)
    steps = [b - a for a, b in itertools.pairwise(axis.values)]
    share = steps.count(axis.step) / max(len(steps) - dated * steps.count(0), 1)
    # An origin year may be missing or typed twice, and should then be reported.
    even = share >= 0.5 and max(steps) <= 6 * axis.step if dated else share == 1
    return axis if even and 12 % axis.step == 0 else None


def _runs(places: list[int], values: dict[int, int], dated: bool) -> Iterator[list[int]]:
    run, step = places[:1], 0
    for before, place in itertools.pairwise(places):
        move = values[place] - values[before]
        leap = dated and abs(move) > _LONGEST_GAP
        if move * step >= 0 and not leap if dated else move == step:
            run, step = [*run, place], step or move
        else:
            yield run
            # A label that has no run of its own may still open the next.
            run, step = ([place], 0) if run[2:] or leap else ([before, place], move)
    yield run
