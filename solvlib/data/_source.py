"""From a path or an upload to bytes, and from any text to UTF-8."""

import codecs
import os
import re
from pathlib import Path
from typing import BinaryIO

import numpy as np

from solvlib import DomainError

__all__ = ["MAX_BYTES", "SAVE_AGAIN", "START", "Source", "load", "to_utf8"]

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | BinaryIO

MAX_BYTES = 50_000_000
START = 200_000  # How much of a text decides its form
SAVE_AGAIN = "Save the table as .xlsx or CSV."
_FOREIGN = {
    rb"%PDF": "is a PDF document",
    rb"\x1f\x8b": "is a compressed archive",
    rb"(\xef\xbb\xbf)?\s*(<(\?xml|!|html|head|meta|body|table|div)|\{\s*\"|\[\s*[\[{]|\{\\rtf)": (
        "holds HTML, XML, JSON or RTF, not a table"
    ),
}
_CONTROLS = [bytes([code]) for code in (*range(1, 9), *range(0x0E, 0x1B))]
# UTF-32 comes first, because its mark begins with that of UTF-16.
_MARKS = {
    "UTF-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "UTF-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "UTF-8": (codecs.BOM_UTF8,),
}


def load(source: Source) -> tuple[str, bytes]:
    """The name to use in messages, and the content."""
    name = "the upload"
    if isinstance(source, str | os.PathLike):
        name, content = _load_path(os.fspath(source))
    elif isinstance(source, bytes | bytearray | memoryview):
        content = bytes(source)
    elif hasattr(source, "read"):
        name = Path(source.name).name if isinstance(getattr(source, "name", None), str) else name
        content = _load_stream(source)
    else:
        raise DomainError(
            "path must be a file name, bytes or a file opened with 'rb'; "
            f"got {type(source).__name__}."
        )
    if len(content) > MAX_BYTES:
        raise DomainError(
            f"{name} is larger than the limit of {MAX_BYTES / 1e6:g} MB. "
            "Save only the columns you need to a new file."
        )
    return name, content


def _load_path(text: str) -> tuple[str, bytes]:
    if "\n" in text.strip():
        raise DomainError("path holds several lines. To read text itself, pass text.encode().")
    try:
        path = Path(text).expanduser()
        if path.is_dir():
            raise DomainError(f"{path} is a folder. Name a CSV file or a workbook inside it.")
        with path.open("rb") as file:
            return path.name, file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        where = "" if path.is_absolute() else f" The search starts in {Path.cwd()}."
        raise DomainError(f"There is no file {text}. Check the spelling.{where}") from None
    except (OSError, RuntimeError) as error:
        raise DomainError(
            f"{text:.200} cannot be opened: {getattr(error, 'strerror', error)}. Check the name "
            "and your permissions, and close the file in other programs."
        ) from None


def _load_stream(stream: BinaryIO) -> bytes:
    if getattr(stream, "closed", False):
        raise DomainError("The file object is closed. Open it again, or pass the file's name.")
    if hasattr(stream, "encoding"):
        raise DomainError("The file is open as text. Open it with 'rb', or pass its name.")
    # Running a notebook cell twice must not find the upload used up.
    if hasattr(stream, "seekable") and stream.seekable():
        stream.seek(0)
    content = b""
    while len(content) <= MAX_BYTES and (piece := stream.read(MAX_BYTES + 1)):
        content += piece
    return content


def to_utf8(name: str, content: bytes, encoding: str | None) -> tuple[bytes, str]:
    """The text in UTF-8, with lines that end in LF or CRLF, and the name of its own encoding."""
    marked = next((label for label, marks in _MARKS.items() if content.startswith(marks)), None)
    known = encoding or marked or _unmarked_utf16(content[:2000])
    # Beyond their start, most long files are plain ASCII, which needs no converting.
    cut = content.find(b"\n", START) + 1
    rest = np.frombuffer(content, np.uint8)[cut:]
    plain = cut and b"\0" not in content[:cut] and rest.max(initial=0) < 128
    start, used = content[:cut] if plain else content, known or "UTF-8"
    try:
        recoded = start.decode(used).encode(errors="replace")
    except LookupError:
        raise DomainError(f"Unknown encoding {encoding!r}. Try 'utf-8' or 'cp1250'.") from None
    except UnicodeError:
        if known:
            raise DomainError(
                f"{name} is not valid {known} text. Pass the right encoding=, or save it again."
            ) from None
        # Digits are the same in every Windows code page, so a wrong guess can only garble names.
        recoded, used = start.decode("cp1252", "replace").encode(), "Windows-1252 assumed"
    text = content if recoded == start else recoded + memoryview(content)[len(start) :]
    for signature, problem in _FOREIGN.items():
        if re.match(signature, content, re.I) or re.match(signature, text, re.I):
            raise DomainError(f"{name} {problem}. {SAVE_AGAIN}")
    text = text.rstrip(b"\x1a\0")
    start = text[:START].rstrip(b"\r")
    controls = [each for each in _CONTROLS if each in start] + [b"\0"] * (b"\0" in text)
    if sum(map(text.count, controls)) > max(1, len(text) / 50):
        raise DomainError(f"{name} holds binary data, not a table. {SAVE_AGAIN}")
    for control in controls:
        text = text.replace(control, "\ufffd".encode())
    if start.count(b"\r") > start.count(b"\r\n") or b"\xc2\x85" in start or b"\x80\xa8" in start:
        text = re.sub(rb"\r{1,2}\n|\r|\xc2\x85|\xe2\x80\xa8", b"\n", text)
    return text, used


def _unmarked_utf16(start: bytes) -> str | None:
    """Digits and Latin letters in UTF-16 leave every second byte zero."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None
