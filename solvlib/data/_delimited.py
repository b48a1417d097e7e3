"""Split text into cells, finding the separator from the text itself."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterator

from solvlib import DomainError
from solvlib.data._cells import as_cell, is_counter, is_value, kind, number
from solvlib.data._labels import moments
from solvlib.data._reading import Question
from solvlib.data._source import START
from solvlib.data._vocabulary import Word, is_unit, says

__all__ = ["NO_SEPARATOR", "SEPARATORS", "find_separator", "rows", "swallowed_rows"]

NO_SEPARATOR = "\x1f"
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_SAMPLE_LINES = 150
_DECLARED = re.compile(r'\A"?sep=(.)"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_GAP = re.compile(r"\s{2,}")
_TWO_WORDS = re.compile(r"[^\W\d]\S*\s+\S*[^\W\d]")  # Spares a long list of numbers any parsing
_END = "\x02"


def rows(name: str, utf8: bytes, separator: str) -> Iterator[list[str]]:
    """Every row, the empty ones included."""
    text = _DECLARED.sub("", utf8.decode().replace("\ufeff", ""))
    if separator == " " and '"' not in text:
        yield from _spaced_rows(io.StringIO(text, newline=None).readlines())
        return
    # An open quotation mark swallows all that follows it, and so the end mark too.
    lines = io.StringIO(f"{text}\n{_END}", newline=None)
    count = 0
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            if row == [_END]:
                return
            if row and row[-1].endswith(_END) or swallowed_rows(row, separator):
                break
            yield row
            count += 1
    except csv.Error:
        pass
    raise DomainError(
        f'{name}, row {count + 1}: a quotation mark (") is never closed, or a cell is far too '
        "long. Remove the mark or close it."
    )


def _spaced_rows(lines: list[str]) -> Iterator[list[str]]:
    """In aligned or pasted text, a single space may stand within a name as well as after it."""
    sample = [line for line in lines[:_SAMPLE_LINES] if line.strip()]
    records = [line for line in sample if any(map(is_value, line.split()))]
    starts = (a for a, b in itertools.pairwise(sample) if a in records and b in records)
    first = next(map(lines.index, starts), 0)  # A title above is left as it is.
    words = Counter(list(map(kind, line.split())).count("word") for line in records)
    ragged = all(count < 2 or rows < 0.8 * len(records) for count, rows in words.items())
    widths = Counter(len(_GAP.split(line.strip())) for line in sample or [""])
    [(width, share)] = widths.most_common(1)
    aligned = width > 1 and share > 0.7 * len(records)
    ends = list(_by_end(max(records or [""], key=lambda line: len(line.split()))))
    for index, line in enumerate(lines):
        cells, wide = line.split(), _GAP.split(line.strip())
        placed = _by_end(line) if wide[1:] and len(cells) < len(ends) else {}
        if placed and placed.keys() <= set(ends):  # Some cells are left blank.
            cells = [placed.get(end, "") for end in ends if end <= max(placed)]
        elif aligned and len(cells) != len(wide) and (len(wide) == width or len(cells) != width):
            if all(kind(c) == "date" or sum(map(is_value, c.split())) < 2 for c in wide):
                cells = wide
        elif ragged and index >= first and _TWO_WORDS.search(line) and any(map(is_value, cells)):
            cells = _phrases(cells)
        yield cells


def _by_end(line: str) -> dict[int, str]:
    return {cell.end(): cell[0] for cell in re.finditer(r"\S+", line)}


def _phrases(cells: list[str]) -> list[str]:
    runs = itertools.groupby(cells, lambda cell: kind(cell) == "word")
    return [cell for wordy, run in runs for cell in ([" ".join(run)] if wordy else run)]


def swallowed_rows(row: list[str], separator: str) -> bool:
    """Whether two stray quotation marks made whole rows into one cell."""
    for cell in row:
        if "\n" in cell and cell.count(separator) >= (len(row) - 1) * cell.count("\n") > 0:
            return any(
                number(as_cell(part)) for part in cell.replace("\n", separator).split(separator)
            )
    return False


def find_separator(name: str, utf8: bytes, given: str | None, may_be_one_column: bool) -> str:
    """The separator that leaves most digits inside well-formed numbers and dates."""
    if given is not None:
        if not isinstance(given, str) or len(given) != 1 or given in '"\n\r':
            raise DomainError(f"separator must be one character, such as ';'; got {given!r}.")
        return given
    start = utf8[:START].decode(errors="ignore").replace("\ufeff", "")
    if declared := _DECLARED.match(start):
        return declared[1]
    lines = [*itertools.islice(filter(str.strip, io.StringIO(start, newline=None)), _SAMPLE_LINES)]
    scores = {each: _score(lines, each) if each in start else 0.0 for each in SEPARATORS}
    # A comma also cuts up decimals, so it has to win clearly: above all if a rival cuts every line.
    cut = [line for line in lines if "," in line]
    rivalled = any(scores[each] and all(each in line for line in cut) for each in ";\t")
    scores[","] *= 0.5 if rivalled else 0.9
    best = max(scores, key=scores.__getitem__)
    whole = [row[0] for row in _cut(lines, NO_SEPARATOR)]
    single = list(filter(number, whole))
    others = [line for line in whole if line not in single]
    weak = scores[best] < len(lines) / (1 + (best == "\t"))
    weak |= best == "," and " " in "".join(others) and _score(others, " ") > 1.3 * scores[best]
    spaced = sum(sum(map(is_value, row)) > 1 for row in _cut(others if weak else [], " "))
    if spaced > len(lines) / 2 and ";" not in "".join(lines[3:]):
        return " "
    if not scores[best]:
        return NO_SEPARATOR if single else max(SEPARATORS, key="".join(lines).count)
    if best != "," or not may_be_one_column or not single:
        return best
    valued = [any(map(is_value, row)) for row in _cut(lines, ",")]
    valued = [each or line in single for each, line in zip(valued, whole, strict=True)]
    few = len(single) <= sum(valued) / 2
    separates = few or _commas_separate(name, lines, valued, whole.index(single[0]))
    return "," if separates else NO_SEPARATOR


def _score(lines: list[str], separator: str) -> float:
    cells = (cell for row in _cut(lines, separator) if row[1:] for cell in row)
    return sum(map("".join(filter(is_value, cells)).count, "0123456789"))


def _cut(lines: list[str], separator: str) -> list[list[str]]:
    cut = (csv.reader([s[:20_000]], delimiter=separator, skipinitialspace=True) for s in lines)
    return [[str(as_cell(cell)) for cell in next(row, [])] for row in cut]


def _commas_separate(name: str, lines: list[str], valued: list[bool], start: int) -> bool:
    """Whether lines such as 1980,5, first met at ``start``, hold two numbers rather than one."""
    example = lines[start].strip()
    while start and valued[start - 1] and not lines[start - 1].lstrip('"')[0].isalpha():
        start -= 1
    rows = _cut([*itertools.compress(lines[start:], valued[start:])], ",")
    rows = [row for row in rows if kind(row[0]) != "word"]
    header = _cut([lines[start - 1]], ",")[0] if start else []
    if header[1:] and (not header[0] or says(header[0], Word.YEAR, Word.IDENTIFIER, Word.DATE)):
        return not (is_unit(header[1]) and ", " in lines[start - 1] and says(header[0], Word.LOSS))
    widths, firsts = {len(row) for row in rows}, [row[0] for row in rows]
    with_unit = header[1:] and is_unit(header[1]) and not all(moments(firsts))
    if with_unit or (len(header) == 1 and says(header[0], Word.LOSS)):
        return False
    if len(widths) != 1 or 1 in widths or any(re.match(r"0\d", c) for r in rows for c in r[1:]):
        return False
    headed = len(header) in widths
    if (headed and ", " not in lines[start - 1]) or (is_counter(firsts) and len(firsts) >= 10):
        return True
    if headed or all(moments(firsts)):
        problem = f"{name}: a line such as {example!r} may hold one number or several."
        raise Question(problem, separator={"several numbers": ",", "one number": ";"})
    return False
