"""A sheet as the user knows it, with the cells that were used and set aside marked."""

import html
import re
from dataclasses import dataclass

__all__ = ["Grid", "column_number", "letter"]

_MOST_COLUMNS = 18
# Colour is never the only sign, and see-through backgrounds suit a dark theme too.
_STYLES = {
    "used": "background:#0072b233;font-weight:600",
    "label": "background:#e69f0033;font-style:italic",
    "aside": "background:none;opacity:0.7",
    "fault": "background:#d55e0044;outline:2px solid #d55e00;outline-offset:-2px",
    "edge": "background:#8882;font-weight:400;text-align:center",
    "why": "background:none;text-align:left;font-style:italic;border:0",
}
_KEY = {"used": "used", "label": "used as a label", "aside": "set aside", "fault": "at fault"}


@dataclass(frozen=True)
class Grid:
    """Some ``rows`` by number, the role of their cells, and why rows were set aside.

    ``sheets`` lists the workbook's sheets, and ``names`` what to call each column.
    """

    rows: dict[int, list[str]]
    roles: dict[tuple[int, int], str]
    skipped_rows: dict[int, str]
    sheets: tuple[str, ...]
    names: dict[str, str]

    def _repr_html_(self) -> str:
        filled = {i for cells in self.rows.values() for i, cell in enumerate(cells) if cell}
        marked = {column for _, column in self.roles}
        columns = sorted(sorted(filled, key=lambda i: (i not in marked, i))[:_MOST_COLUMNS])
        lines = [[_cell("th", name, "edge") for name in ["", *map(letter, columns)]]]
        numbers = sorted(self.rows)
        for before, number in zip([0, *numbers], numbers, strict=False):
            if before and number > before + 3:
                lines.append([_cell("th", "⋮", "edge")])
            cells = dict(enumerate(self.rows[number]))
            lines.append([_cell("th", str(number), "edge")])
            texts = [text for text in cells.values() if text]
            if len(texts) == 1 and len(texts[0]) > 12 and number in self.skipped_rows:
                lines[-1].append(_cell("td", texts[0], "aside", span=len(columns)))  # A title
            for i in columns if len(lines[-1]) == 1 else ():
                role = self.roles.get((number, i), "aside")
                text = cells.get(i, "")
                lines[-1].append(_cell("td", text, role if text or role == "fault" else "aside"))
            if number in self.skipped_rows:
                lines[-1].append(_cell("td", f"← {self.skipped_rows[number]}", "why"))
        roles = {*self.roles.values(), "aside"} if self.roles else set()
        key = [_cell("span", text, role) for role, text in _KEY.items() if role in roles]
        if more := len(filled) - len(columns):
            key.append(f"{more} more columns are not shown.")
        body = "\n".join(f'<tr style="background:none">{"".join(line)}</tr>' for line in lines)
        return (
            '<div class="solvlib-cells tex2jax_ignore mathjax_ignore" style="overflow-x:auto" '
            'tabindex="0" role="group" aria-label="The sheet as it was read">'
            '<table style="margin:0.4em 0;border-collapse:collapse;table-layout:auto;'
            f'font-size:12px;width:auto">\n{body}\n</table>'
            f'<div style="font-size:12px;margin:0.5em 0">{" ".join(key)}</div></div>'
        )


def _cell(tag: str, text: str, role: str, span: int = 1) -> str:
    longest = 24 if span == 1 and role != "why" else 70
    short = text if len(text) <= longest else text[: longest - 1] + "…"
    title = f' title="{_KEY[role]}"' if role in _KEY and text else ""
    style = "border:1px solid #8884;padding:1px 6px;white-space:nowrap;text-align:"
    style += "right;" if span == 1 else "left;"
    title += f' colspan="{span}"' if span > 1 else ""
    return f'<{tag}{title} style="{style}{_STYLES[role]}">{html.escape(short)}</{tag}>'


def letter(column: int) -> str:
    """The name that a spreadsheet gives to a column: A for 0 and AA for 26."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    """The inverse of ``letter``, or -1."""
    valid = letters.upper() if re.fullmatch("[A-Za-z]{1,3}", letters) else ""
    return sum((ord(c) - 64) * 26**i for i, c in enumerate(valid[::-1])) - 1
