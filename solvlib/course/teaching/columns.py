"""Which columns of a class list hold the names and the ids."""

import re
from dataclasses import dataclass

from solvlib.data._cells import quoted, words
from solvlib.data._grid import letter
from solvlib.data._sheet import Row, Sheet

__all__ = ["Columns", "find_columns", "find_separator"]

# English, German, French and Czech, as `words` spells them. Of two ids the earlier line wins.
_HEADINGS = {
    role: re.compile(rf"(student s |students? |preferred |legal )?({pattern})( s| en| n)?")
    for role, pattern in {
        "given": r"(first|given|fore) ?names?|first|given|vornamen?|prenom|(krestni )?jmeno",
        "surname": r"(last|family|sur) ?name|last|(nach|familien|zu)name|nom de famille|prijmeni",
        "name": r"(full |display )?names?|students?|participants?|candidates?|teilnehme\w+( in\w*)?"
        r"|studierende\w*( r)?|vollstandiger name|nom|etudiants?|jmeno a prijmeni"
        r"|(sur|last |nach)?name (and )?(given|first|vor) ?(name)?",
        "number": r"(student|matric\w*|registration|candidate|id) ?(id|no|nr|num|number)"
        r"|matr\w*( nr| nummer)?|mtknr|sis user id|numero etudiant|osobni cislo|uco",
        "id": r"(user )?id|identifier|user ?name|login( id)?|benutzername|kennung",
        "email": r"e ?mail( address| adresse)?|mail",
    }.items()
}
_RENAME = "Add a header row that says Name, or First name and Last name, and ID if there is one."


@dataclass(frozen=True)
class Columns:
    """The cells at ``name``, joined by ``joint``, make a name. ``width`` is the header's."""

    name: list[int]
    joint: str
    id: int | None
    width: int = 0
    email: int | None = None


def find_separator(text: str) -> str | None:
    """Any other separator beats the comma, which also stands in "Surname, Given"."""
    if re.match(r'"?sep=', text, re.IGNORECASE):
        return None
    lines = [re.sub(r'"[^"]*"', "", line.strip(" ")) for line in text.split("\n") if line.strip()]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|"}
    best = max(counts, key=lambda mark: counts[mark])
    return best if 2 * counts[best] >= sum("," in line for line in lines) and counts[best] else ","


def find_columns(sheet: Sheet) -> tuple[Columns, list[Row]]:
    """The columns, and the rows of students."""
    # Under a title such as "Students", the real header names at least as many columns.
    found = [_roles(row, sheet.rows) for row in sheet.rows[:20]]
    start = found.index(max(found, key=len))
    if start + 1 < len(found) and len(found[start + 1]) == len(found[start]):
        start += 1
    header, roles = sheet.rows[start], found[start]
    if not roles:
        return _by_content(sheet)
    sheet.skip(sheet.rows[:start], "above the header")
    body = [row for row in sheet.rows[start + 1 :] if row.cells != header.cells]
    id = next((roles[role] for role in ("number", "id", "email") if role in roles), None)
    width = max(i for i, cell in enumerate(header.cells) if cell != "") + 1
    if "name" in roles and not {"given", "surname"} <= set(roles):
        # Beside "Vorname" the heading "Name" means the surname, and the other way round.
        roles.setdefault("surname" if "given" in roles else "given", roles["name"])
    name = [roles[role] for role in ("given", "surname") if role in roles]
    if not name and len(header.filled) > len(roles):
        raise sheet.error(f"no heading in row {header.number} stands for a name. {_RENAME}")
    return Columns(name, " ", id, width, roles.get("email")), body


def _roles(row: Row, rows: list[Row]) -> dict[str, int]:
    """A word that other rows repeat, as "Student" in a column of roles, is no heading."""
    roles: dict[str, int] = {}
    others = [r for r in rows if len(r.filled) == len(row.filled) and r.filled != row.filled]
    for column, cell in enumerate(row.cells):
        matching = [role for role, pattern in _HEADINGS.items() if pattern.fullmatch(words(cell))]
        if matching and all(other.at(column) != cell for other in others):
            roles.setdefault(matching[0], column)
    return roles


def _by_content(sheet: Sheet) -> tuple[Columns, list[Row]]:
    """With no header, words are names, and a column with digits or an @ holds ids."""
    rows = sheet.rows
    if len(rows) > 2 and len(rows[0].filled) == 1 and rows[1].number > rows[0].number + 1:
        spaced_out = rows[2].number > rows[1].number + 1
        if not spaced_out and re.search(r"\d|:", str(rows[0].filled[0])):
            sheet.skip(rows[:1], "title")
            rows = rows[1:]
    names, ids = [], []
    for column in range(max(len(row.cells) for row in rows)):
        cells = [str(row.at(column)) for row in rows if row.at(column) != ""]
        like_ids = [bool(re.fullmatch(r"\S*[\d@]\S*", cell)) for cell in cells]
        if 2 * sum(like_ids) < len(cells):
            names.append(column)
        elif cells and not like_ids[0]:
            raise sheet.error(f"the heading {quoted(cells[0])} is not known. {_RENAME}")
        elif cells and not all(re.fullmatch(r"[1-9]\d{0,2}\.?|0", cell) for cell in cells):
            ids.append(column)  # running numbers are no ids: they change when the list is sorted
    if len(names) > 2 or not names + ids:
        places = ", ".join(map(letter, names)) or "no column"
        raise sheet.error(f"there is no header, and names could be in {places}. {_RENAME}")
    joint = ", " if sheet.separator == "," else " "
    return Columns(names, joint, ids[0] if ids else None), rows
