"""What a single cell holds: a number, a date, a word or nothing."""

import datetime
import functools
import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from solvlib.data._dates import moment

__all__ = [
    "CURRENCY",
    "Cell",
    "Number",
    "Percentage",
    "as_cell",
    "is_counter",
    "is_mere_word",
    "is_value",
    "is_year",
    "kind",
    "number",
    "quoted",
    "shown",
    "size",
    "squeezed",
    "template",
    "whole_number",
    "words",
]

Cell = str | float | datetime.date


class Percentage(float):
    """A workbook's number that is shown as a percentage, and so is stored as a decimal."""


class Number(NamedTuple):
    """A cell's value with a decimal point and with a decimal comma; None where impossible."""

    point: float | None
    comma: float | None
    unit: str = ""
    currency: str = ""


CURRENCY = (
    r"(?:US|[ACR]|HK|NZ)?\$|[€£¥₹₽₩₺₪₴円元원]|kč|zł|руб\.?|kr\.?|s?fr\.?|ft|lei|tl|euros?"
    r"|[tkm]?(?:eur|usd|gbp|chf|dkk|sek|nok|czk|pln|huf|ron|bgn|isk|jpy|cny|inr|cad|aud|nzd|zar"
    r"|brl|mxn|hkd|sgd|try|rub|uah|ils|krw|thb|idr|myr|aed|egp|ngn|clp|twd|rsd|hrk|vnd)"
)
_CURRENCY = re.compile(rf"^([-+(]?) ?(?:{CURRENCY}) ?| ?(?:{CURRENCY})(\)?)$", re.IGNORECASE)
_SAME_CURRENCY = ("eur € euro euros", "usd $ us$", "gbp £", "chf fr sfr", "czk kč", "pln zł")
_CURRENCY_CODES = {sign: signs[:3] for signs in _SAME_CURRENCY for sign in signs.split()}
_UNIT = re.compile(r" ?(%|‰|bp)s?(?=\)?$)|^(%) ?")
_FOOTNOTE_MARK = re.compile(r"(?: ?[*†‡]+|[¹²³⁴⁵⁶⁷⁸⁹]+[)⁾]?| ?\[\w\])$")
_LONGEST_VALUE = 60
_SPELLINGS = [
    re.compile(
        rf"(\d*|[1-9]\d{{0,2}}(?P<group>[{group} '])\d{{3}}(?:(?P=group)\d{{3}})*{lakhs})"
        rf"(?:[{mark}](\d*|-+))?([eE][-+]?\d+)?"
    )
    for mark, group, lakhs in ((".", ",", r"|[1-9]\d?(?:,\d\d)+,\d{3}"), (",", ".", ""))
]
_MISSING = re.compile(r"|[$€£]? ?[-–—.?]+ ?€?|#?n[/.]?a\.?|nan|null|none|#nv|k\.a\.", re.IGNORECASE)
_BROKEN = re.compile(
    r"([-+<>~]|(about|approx|around|circa|ca|over|under|est)\.?)? ?\d[\d.,' /-]*(\w{0,2}[\d.,]*"
    r"| (approx|est|mio|mill?|million|thousand|tsd)\.?| \([a-z]+\.?\))|#[A-Z/0]+[!?]|=.+|-?inf",
    re.IGNORECASE,
)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\xad"))
_NAME = re.compile(r"'[^\W\d][^\d/]*[^\W\d]")  # in 't Hart the apostrophe is part of the name
_PLAIN_SIGNS = str.maketrans("−–’‘`´", "--''''")


def as_cell(value: object) -> Cell:
    """Text loses stray spaces, and the ="..." or ' that keeps a cell as text in Excel."""
    if not isinstance(value, str):
        if value is None or value != value:
            return ""
        value = float(value) if type(value) is int else value
        return value if isinstance(value, float | datetime.date) else str(value)
    text = " ".join((value if value.isascii() else value.translate(_INVISIBLE)).split())
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text.strip("'") if text.startswith("'") and not _NAME.fullmatch(text) else text


@functools.lru_cache(maxsize=1 << 16, typed=True)
def number(cell: Cell) -> Number | None:
    if isinstance(cell, float):
        unit = "decimal" if isinstance(cell, Percentage) else ""
        return Number(float(cell), float(cell), unit) if math.isfinite(cell) else None
    if not isinstance(cell, str) or len(cell) > _LONGEST_VALUE:
        return None
    text, unit, currency, sign = cell, "", "", 1
    if not text.replace(".", "").replace(",", "").isdecimal():
        text = unicodedata.normalize("NFKC", _FOOTNOTE_MARK.sub("", text.translate(_PLAIN_SIGNS)))
        if found := _CURRENCY.search(text):
            currency = found[0].strip(" +-().").casefold()
            text, currency = _CURRENCY.sub(r"\1\2", text), _CURRENCY_CODES.get(currency, currency)
        if found := _UNIT.search(text):
            text, unit = _UNIT.sub("", text), found[1] or found[2]
        if found := re.fullmatch(r"- ?(.+)|\((.+)\)|(.*\d)-", text):
            text, sign = found[found.lastindex or 0].strip(), -1
    if currency and (text == "000" or text.startswith(",")):  # A unit, or two cells as in EUR,14
        return None
    point, comma = (_value(form.fullmatch(text.removeprefix("+")), sign) for form in _SPELLINGS)
    return None if point is None and comma is None else Number(point, comma, unit, currency)


def _value(found: re.Match[str] | None, sign: int) -> float | None:
    if not found or not (found[1] or (found[3] or "").strip("-")):
        return None
    digits = found[1].replace(found["group"] or ",", "")
    value = sign * float(f"{digits}.{(found[3] or '').strip('-')}{found[4] or ''}")
    return value if math.isfinite(value) else None


def size(cell: Cell, pick: Callable[..., float] = max) -> float:
    """Roughly what a cell is worth before the decimal mark is known; NaN if it is no number."""
    read = number(cell)
    return pick((x for x in read[:2] if x is not None), key=abs) if read else math.nan


@functools.lru_cache(maxsize=1 << 16)
def whole_number(cell: Cell) -> int | None:
    """The value of 1981, 12.0 or 2020*. "1,981" is a year, but "1.500" is not worth a guess."""
    read, value = number(cell), size(cell)
    doubtful = read and len({read.point, read.comma} - {None}) > 1
    return int(value) if value % 1 == 0 and (is_year(value) or not doubtful) else None


def is_year(value: float | None) -> bool:
    return value is not None and 1900 <= value <= 2100


def is_counter(cells: Sequence[Cell]) -> bool:
    """Whether whole numbers go up, or down, by one from cell to cell."""
    first = whole_number(cells[0]) if cells[1:] else None
    return first is not None and any(
        all(whole_number(cell) == first + step * i for i, cell in enumerate(cells))
        for step in (1, -1)
    )


@functools.lru_cache(maxsize=1 << 16)
def kind(cell: Cell) -> Literal["empty", "number", "date", "word", "broken"]:
    """A cell is "broken" when it was meant as a value, such as 12x or #DIV/0!."""
    if number(cell):
        return "number"
    if isinstance(cell, str) and _MISSING.fullmatch(cell):
        return "empty"
    if moment(cell):
        return "date"
    return "broken" if _BROKEN.fullmatch(str(cell)[:_LONGEST_VALUE]) else "word"


def is_value(cell: Cell) -> bool:
    return kind(cell) in ("number", "date")


def is_mere_word(cell: Cell) -> bool:
    """True of "Total", but not of a claim's number such as K1007."""
    return kind(cell) == "word" and "0" not in template(cell)


def shown(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).removesuffix(" 00:00:00")


def quoted(cell: Cell) -> str:
    text = shown(cell)
    return repr(text if len(text) <= 40 else text[:40] + "…")


@functools.lru_cache(maxsize=1 << 16)
def words(cell: Cell) -> str:
    """Lower-case words without accents, so that "ClaimID" and "claim_id" compare equal."""
    text = unicodedata.normalize("NFKD", re.sub("(?<=[a-z])(?=[A-Z])", " ", shown(cell)).casefold())
    return " ".join(re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", text)))


def squeezed(cell: Cell) -> str:
    return words(cell).replace(" ", "")


@functools.lru_cache(maxsize=1 << 16, typed=True)
def template(cell: Cell) -> str:
    """A label without its digits and footnote marks: the same for AY2019 and AY2020*."""
    return "0" if moment(cell) else re.sub(r"\d+", "0", _FOOTNOTE_MARK.sub("", shown(cell)))
