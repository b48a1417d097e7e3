"""Read a class list: a name on each row, and perhaps an id."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from solvlib import DomainError
from solvlib.course.exam.paper import counted
from solvlib.course.teaching.columns import Columns, find_columns, find_separator
from solvlib.data import _delimited, _source, _workbook
from solvlib.data._cells import quoted, shown, words
from solvlib.data._reading import listed
from solvlib.data._sheet import Row, Sheet

__all__ = ["ClassList", "Student", "read_class_list"]

_TOPIC = "student|class|particip|teilnehm|roster"
_LIST_MARK = re.compile(r"^(\d{1,3}[.)]|[-*•–]) ")
_COMMENT = re.compile(r"#(?!\d*$)|//")  # a bare # heads a column of running numbers
_NO_STUDENT = re.compile(
    r"[\W_]*|```\w*|(total|sum|summe|gesamt|count|anzahl)\b[\W\d]*(students)?"
    r"|(sources?|notes?|quelle|stand):.*|(exported|generated|created) .*|points possible.*",
    re.IGNORECASE,
)
_LONGEST_NAME = 120


@dataclass(frozen=True)
class Student:
    """``namesake`` counts from 1 among students who have the same name and no id."""

    name: str
    id: str = ""
    namesake: int = 1

    @property
    def identity(self) -> str:
        """What decides the numbers. It survives a spreadsheet that drops an id's leading zeros."""
        if self.id:
            return f"id {self.id.casefold().lstrip('0')}"
        surname, _, given = self.name.casefold().partition(",")
        return f"name {' '.join([*given.split(), *surname.split()])} {self.namesake}"

    def __str__(self) -> str:
        detail = self.id or (self.namesake if self.namesake > 1 else "")
        return f"{self.name} ({detail})" if self.name and detail else self.name or self.id


@dataclass(frozen=True)
class ClassList:
    students: list[Student]
    notes: list[str]

    def __str__(self) -> str:
        names = listed([f"“{student}”" for student in self.students], most=5)
        return "\n".join([f"{counted(len(self.students), 'student')}: {names}.", *self.notes])


def read_class_list(
    path: str | Path, sheet: str | None = None, encoding: str | None = None
) -> ClassList:
    """The students in a CSV, TSV, xlsx or text file, and notes on what needs a second look."""
    try:
        opened = _open(path, sheet, encoding)
    except DomainError as error:  # the readers name their options as Python does
        raise DomainError(re.sub(r"\b(sheet|encoding)=", r"--\1=", str(error))) from None
    columns, body = find_columns(opened)
    found = {row.number: _student(opened, row, columns) for row in body}
    students, notes = _distinct(opened, {n: each for n, each in found.items() if each})
    if not students:
        raise opened.error("no student was found. Put one name on each row.")
    if opened.skipped:
        notes.append(f"Skipped rows: {dict(opened.account()['notes'])['skipped rows']}.")
    if "assumed" in opened.notes["format"]:
        notes.append("Read as Windows-1252. If names look garbled, pass --encoding, as in cp1250.")
    return ClassList(students, notes)


def _open(path: str | Path, sheet: str | None, encoding: str | None) -> Sheet:
    name, content = _source.load(path)
    if content.startswith(b"PK\x03\x04"):
        opened = _workbook.read_sheet(name, content, sheet, _TOPIC)
    else:
        text, form = _source.to_utf8(name, content, encoding)
        given = find_separator(text.decode().replace("\ufeff", "").replace("\r\n", "\n"))
        separator = _delimited.find_separator(name, text, given, False)
        opened = Sheet(name, form, list(_delimited.rows(name, text, separator)))
        opened.separator = separator
    rows = [
        Row(row.number, [unicodedata.normalize("NFC", shown(cell)) for cell in row.cells])
        for row in map(opened.row, opened.numbers)
    ]
    opened.rows = []
    for row in (row for row in rows if row.filled):
        if _COMMENT.match(str(row.filled[0])) or _NO_STUDENT.fullmatch(
            " ".join(map(str, row.filled))
        ):
            opened.skip([row], "no student")
        else:
            opened.rows.append(row)
    if not opened.rows:
        raise DomainError(f"{name} is empty. Put one name on each row.")
    return opened


def _student(sheet: Sheet, row: Row, columns: Columns) -> Student | None:
    cells = [str(cell) for cell in row.cells]
    if columns.width and any(cells[columns.width :]) and sheet.separator == ",":
        last = columns.width - 1
        if last in columns.name:  # "Surname, Given" without quotation marks
            cells[last:] = [", ".join(filter(None, cells[last:]))]
        else:
            raise sheet.error(
                "the row is longer than the header, so a comma may have split a name. Put such "
                "names in quotation marks, or save the file with semicolons.",
                (row.number, columns.width),
            )
    cells += [""] * (max([*columns.name, columns.id or 0, columns.email or 0]) + 1)
    name = _LIST_MARK.sub("", columns.joint.join(filter(None, (cells[i] for i in columns.name))))
    id = "" if columns.id is None else cells[columns.id]
    id = re.sub(r"(?<=\d)[.,]0$", "", id) if words(id) not in ("", "n a", "na", "nan") else ""
    if not id and columns.email is not None and "@" in cells[columns.email]:
        id = cells[columns.email]
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", id):
        problem = f"a spreadsheet has rounded the id to {id}. Save ids as text."
        raise sheet.error(problem, (row.number, columns.id or 0))
    if len(name) + len(id) > _LONGEST_NAME:
        raise sheet.error(f"row {row.number}, {quoted(name)}, is too long for a name. Remove it.")
    if not name and not id:
        sheet.skip([row], "no name or id")
    return Student(name, id) if name or id else None


def _distinct(sheet: Sheet, rows: dict[int, Student]) -> tuple[list[Student], list[str]]:
    """A repeated id is one student. A repeated name without an id may be two."""
    first: dict[str, tuple[int, Student]] = {}
    students, seen = [], Counter[str]()
    for number, student in rows.items():
        earlier_number, earlier = first.setdefault(student.identity, (number, student))
        seen[student.identity] += 1
        if earlier_number == number or not student.id:
            students.append(replace(student, namesake=seen[student.identity]))
        elif Student(earlier.name).identity == Student(student.name).identity:
            sheet.skipped[number] = f"repeats row {earlier_number}"
        else:
            raise sheet.error(
                f"rows {earlier_number} and {number} give the id {student.id} to "
                f"{quoted(earlier.name)} and to {quoted(student.name)}. Correct one of them."
            )
    notes = [
        f"{student.name} is listed {seen[identity]} times and gets as many sheets. Add a column "
        "of ids to tell them apart, or remove the repeat."
        for identity, (_, student) in first.items()
        if seen[identity] > 1 and not student.id
    ]
    return students, notes
