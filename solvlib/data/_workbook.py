"""The cells of an xlsx, xls or ods workbook. Calamine reads the values."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from solvlib import DomainError
from solvlib.data._cells import Percentage, as_cell, number
from solvlib.data._grid import Grid, column_number
from solvlib.data._reading import Question
from solvlib.data._sheet import Sheet
from solvlib.data._source import SAVE_AGAIN
from solvlib.data._vocabulary import says

__all__ = ["CALCULATE", "MAX_CELLS", "MAX_UNPACKED_BYTES", "SIGNATURES", "read_sheet"]

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 10_000_000
CALCULATE = "never calculated. Open the file in a spreadsheet program and save it again."
_COPY = "Copy only the columns you need to a new file."
_BASIC_CURVE = "RFR_spot_no_VA"
_ADDRESS = re.compile(rb'\br="([A-Z]+)(\d+)"')
_VALUE = re.compile(rb"<v>([^<]+)<")
_UNCALCULATED_ODS = re.compile(rb"<table:table-cell(?![^>]*value-type)[^>]*table:formula")


def read_sheet(name: str, content: bytes, wanted: str | None, topic: str) -> Sheet:
    """The named sheet, or the one that evidently holds the table."""
    try:
        return _Workbook(name, content).sheet(wanted, topic)
    except DomainError:
        raise
    except Exception as error:  # A damaged workbook raises whatever its zip or XML parser does.
        old = "an old .xls workbook that is damaged, or one locked with a password"
        state = "damaged or incomplete" if content.startswith(b"PK") else old
        raise DomainError(f"{name} is {state}. {SAVE_AGAIN}") from error


class _Workbook:
    def __init__(self, name: str, content: bytes) -> None:
        self.name, self.form, self.checks = name, "xls", list[str]()
        if content.startswith(b"PK"):
            self.archive = zipfile.ZipFile(io.BytesIO(content))
            self.form = self._inspect()
        self.book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def _inspect(self) -> str:
        # zipfile never unpacks more than a member declares, so the declared sizes are binding.
        if sum(member.file_size for member in self.archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES / 1e6:g} MB"
            raise DomainError(f"{self.name} unpacks to more than the limit of {limit}. {_COPY}")
        if b"spreadsheet" in self._member("mimetype"):
            if _UNCALCULATED_ODS.search(self._member("content.xml")):
                raise DomainError(f"{self.name} has formulas that were {CALCULATE}")
            return "ods"
        if not self._member("xl/workbook.xml"):
            raise DomainError(
                f"{self.name} is a zip archive or another kind of document (.xlsb, .numbers), "
                f"not an xlsx workbook. {SAVE_AGAIN}"
            )
        return "xlsx"

    def _member(self, path: str) -> bytes:
        return self.archive.read(path) if path in self.archive.namelist() else b""

    def _elements(self, path: str, tag: str) -> list[ElementTree.Element]:
        return ElementTree.fromstring(self._member(path) or b"<none/>").findall(f".//{{*}}{tag}")

    def _check_size(self, cells: int) -> None:
        if cells > MAX_CELLS:
            limit = f"{MAX_CELLS:,} cells"
            raise DomainError(f"{self.name} spans more than the limit of {limit}. {_COPY}")

    def sheet(self, wanted: str | None, topic: str) -> Sheet:
        pages = [each for each in self.book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        titles = tuple(each.name for each in pages)
        if wanted is None:
            visible = [each.name for each in pages if each.visible == SheetVisibleEnum.Visible]
            fitting = self._tables(visible or list(titles), topic)
        else:
            named = str(wanted).strip().casefold()
            fitting = [title for title in titles if title.strip().casefold() == named][:1]
        if len(fitting) != 1:
            problem = "numbers on several sheets:" if fitting else f"no sheet {wanted!r}, only"
            problem = f"{self.name} has {problem} {', '.join(map(repr, fitting or titles))}."
            raise Question(problem, Grid({}, {}, {}, titles, {}), sheet=fitting or titles)
        sheet = Sheet(self.name, f"{self.form}, sheet {fitting[0]!r}", self._rows(fitting[0]))
        sheet.sheets, sheet.checks = titles, self.checks
        return sheet

    def _tables(self, titles: list[str], topic: str) -> list[str]:
        if _BASIC_CURVE in titles or len(titles) == 1:
            return [_BASIC_CURVE] if _BASIC_CURVE in titles else titles
        # Counted up to three: a cover sheet has fewer rows with numbers, and any table that many.
        sizes = {
            title: min(3, sum(any(number(as_cell(v)) for v in r) for r in self._rows(title, 200)))
            for title in titles
        }
        tables = [title for title in titles if sizes[title] == max(sizes.values())]
        on_topic = [title for title in titles if sizes[title] and says(title, topic)]
        tables += [title for title in on_topic if 1 < sizes[title] < sizes[tables[0]]]
        if len(tables) == 1 or not sizes[tables[0]]:
            return tables[:1]
        if len(on_topic) == 1:
            self.checks.append(
                f"Sheet {on_topic[0]!r} was chosen by its name. Others hold tables too."
            )
        return on_topic if len(on_topic) == 1 else tables

    def _rows(self, title: str, most: int | None = None) -> list[list[Any]]:
        xml = self._xml(title) if self.form == "xlsx" else b""
        page = self.book.get_sheet_by_name(title)
        self._check_size((page.end[0] + 1) * (page.end[1] + 1) if page.end else 0)
        rows: list[list[Any]] = page.to_python(skip_empty_area=False, nrows=most)
        for (row, column), value in self._corrections(xml) if xml and not most else ():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            if value is not None or isinstance(rows[row][column], float):
                rows[row][column] = Percentage(rows[row][column]) if value is None else value
        return rows

    def _xml(self, title: str) -> bytes:
        """The sheet's XML, if it is small enough for calamine to lay out."""
        [entry] = [e for e in self._elements("xl/workbook.xml", "sheet") if e.get("name") == title]
        link = next(value for key, value in entry.items() if key.endswith("}id"))
        links = self._elements("xl/_rels/workbook.xml.rels", "Relationship")
        target = next(e.get("Target", "") for e in links if e.get("Id") == link)
        xml = self.archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        if prefix := re.search(rb"<(\w+:)sheetData", xml[:100_000]):
            xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
        self._check_size(xml.count(b"</c>"))
        last = _ADDRESS.search(xml, max(xml.rfind(b"<c ", 0, xml.rfind(b"</c>")), 0))
        far = set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml))
        width = max((column_number(letters.decode()) for letters in far), default=0)
        self._check_size(int(last[2]) * width if last else 0)
        return xml

    def _corrections(self, xml: bytes) -> Iterator[tuple[tuple[int, int], str | None]]:
        """What calamine drops: percentages (None), errors, and formulas without a result."""
        formats = self._elements("xl/styles.xml", "numFmt")
        codes = {"9": "%", "10": "%", **{e.get("numFmtId"): e.get("formatCode") for e in formats}}
        for style, entry in enumerate(self._elements("xl/styles.xml", "cellXfs/{*}xf")):
            if "%" in re.sub(r'"[^"]*"|[\\_*].', "", codes.get(entry.get("numFmtId")) or ""):
                yield from ((place, None) for place, _ in _cells_with(b' s="%d"' % style, xml))
        for place, text in _cells_with(b' t="e"', xml):
            yield place, found[1].decode() if (found := _VALUE.search(text)) else "#VALUE!"
        formulas = {p: text for p, text in _cells_with(rb"<f[ >/]", xml) if b't="str"' not in text}
        results = {place: b"".join(_VALUE.findall(text)) for place, text in formulas.items()}
        by_column: dict[int, list[bytes]] = {}
        for (_, column), result in results.items():
            by_column.setdefault(column, []).append(result)
        # A program that calculates nothing asks for it to be done on opening, and meanwhile stores
        # zeros, or the template's one result for a whole column.
        pending = re.search(
            rb'fullCalcOnLoad="[1t]|calcOnSave="0"', self._member("xl/workbook.xml")
        )
        zeros = set(results.values()) <= {b"", b"0"}
        flat = {
            i for i, found in by_column.items() if zeros or len(set(found)) == 1 < len(found) - 1
        }
        for place, result in results.items():
            if not result or (pending and place[1] in flat):
                written = re.search(rb"<f[^>]*>([^<]+)</f", formulas[place])
                yield place, "=" + (written[1].decode() if written else "…")
        if pending and len(flat) < len(by_column):
            self.checks.append(
                "The workbook asks for its formulas to be recalculated, so their results may be "
                "out of date. To be sure, open it and save it again."
            )


def _cells_with(pattern: bytes, xml: bytes) -> Iterator[tuple[tuple[int, int], bytes]]:
    """The row and column, from 0, and the XML of each non-empty cell in which a pattern occurs."""
    for found in re.finditer(pattern, xml):
        start = xml.rfind(b"<c ", max(found.start() - 200, 0), found.end())
        opened = xml.find(b">", start)
        if start < 0 or xml[opened - 1 : opened] == b"/" or b"</c>" in xml[start : found.start()]:
            continue
        if place := _ADDRESS.search(xml, start, opened):
            text = xml[start : xml.find(b"</c>", start)]
            yield (int(place[2]) - 1, column_number(place[1].decode())), text
