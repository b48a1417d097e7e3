"""The file readers against pandas, on simulated claims with a number, a date and a loss."""

import io
import time
import tracemalloc
import zipfile
from functools import partial

import numpy as np
import openpyxl
import pandas as pd

from benchmarks.timing import Measurement, median_seconds
from solvlib import DomainError
from solvlib.data import read_losses

_CSV_FACTOR, _XLSX_FACTOR = 1.5, 4
_ISO = {"parse_dates": ["Date"]}
_GERMAN = {**_ISO, "sep": ";", "decimal": ",", "thousands": ".", "dayfirst": True}


def measure() -> list[Measurement]:
    return [
        _csv("2024-03-31 and 1234.56", _claims(1_000_000), _ISO),
        _csv("2024-03-31 17:05:59 and 1234.56", _timed_claims(1_000_000), _ISO),
        _csv("2024 and 1234.56", _yearly_claims(1_000_000), {}),
        _csv("31.03.2024 and 1.234,56", _claims(1_000_000, german=True), _GERMAN),
        _csv("C1000000, 2024-03-31 and 1234.56", _claims(1_000_000, prefix="C"), _ISO),
        _xlsx(100_000),
        _memory(),
        _refusal(),
    ]


def _frame(size: int) -> pd.DataFrame:
    generator = np.random.default_rng(2027)
    days = np.datetime64("2015-01-01") + generator.integers(0, 3650, size)
    losses = generator.lognormal(7, 1.5, size).round(2)
    return pd.DataFrame({"Claim no": 1_000_000 + np.arange(size), "Date": days, "Loss": losses})


def _claims(size: int, german: bool = False, prefix: str = "") -> bytes:
    frame = _frame(size)
    frame["Claim no"] = prefix + frame["Claim no"].astype(str)
    if not german:
        return frame.to_csv(index=False).encode()
    swap = str.maketrans(",.", ".,")
    frame["Loss"] = [f"{loss:,.2f}".translate(swap) for loss in frame["Loss"]]
    return frame.to_csv(index=False, sep=";", date_format="%d.%m.%Y").encode()


def _timed_claims(size: int) -> bytes:
    frame = _frame(size)
    frame["Date"] += pd.to_timedelta(np.random.default_rng(1).integers(0, 86_400, size), unit="s")
    return frame.to_csv(index=False).encode()


def _yearly_claims(size: int) -> bytes:
    frame = _frame(size)
    frame.insert(1, "Year", frame.pop("Date").dt.year)
    return frame.to_csv(index=False).encode()


def _csv(form: str, content: bytes, options: dict) -> Measurement:
    def peer() -> pd.DataFrame:
        return pd.read_csv(io.BytesIO(content), **options)

    same = np.allclose(read_losses(content), peer()["Loss"])
    # The best of each, since either may have to fetch pandas's buffers from the system again.
    works = partial(read_losses, content), peer
    turns = [[median_seconds(work, 1, False) for work in works] for _ in range(9)]
    ours, theirs = np.min(turns, axis=0)
    return Measurement(
        f"`read_losses` against `pandas.read_csv`, told the layout and parsing the dates: a "
        f"million rows written as {form}, best of nine runs in turns",
        f"{ours:.2f} s against {theirs:.2f} s: {ours / theirs:.2f} times as long",
        f"at most {_CSV_FACTOR} times",
        same and ours / theirs <= _CSV_FACTOR,
    )


def _workbook(size: int) -> bytes:
    _frame(size).to_excel(saved := io.BytesIO(), index=False, engine="openpyxl")
    return saved.getvalue()


def _xlsx(size: int) -> Measurement:
    content = _workbook(size)
    ours = median_seconds(partial(read_losses, content), 3)
    theirs = median_seconds(lambda: pd.read_excel(io.BytesIO(content), engine="openpyxl"), 1, False)
    return Measurement(
        f"`read_losses` against `pandas.read_excel` with openpyxl: {size:,} rows of xlsx",
        f"{ours:.2f} s against {theirs:.1f} s: {theirs / ours:.1f} times faster",
        f"{_XLSX_FACTOR} times",
        theirs / ours >= _XLSX_FACTOR,
    )


def _memory() -> Measurement:
    peaks = []
    for content in map(_claims, (250_000, 1_000_000)):
        tracemalloc.start()
        read_losses(content)
        peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    return Measurement(
        "Peak memory (tracemalloc) of `read_losses` on CSV",
        f"{peaks[0]:.0f} MB for 250,000 rows; {peaks[1]:.0f} MB for a million",
        "linear: at most 4.5 times as much",
        peaks[1] <= 4.5 * peaks[0],
    )


def _refusal() -> Measurement:
    openpyxl.Workbook().save(empty := io.BytesIO())
    rows = ("<row>" + "<c><v>12.5</v></c>" * 20 + "</row>") * 520_000
    with zipfile.ZipFile(empty) as old, zipfile.ZipFile(saved := io.BytesIO(), "w", 8) as new:
        for name in old.namelist():
            sheet = (
                f"<worksheet><sheetData>{rows}</sheetData></worksheet>" if "sheet1" in name else ""
            )
            new.writestr(name, sheet or old.read(name))
    started, refused = time.perf_counter(), False
    try:
        read_losses(saved)
    except DomainError as error:
        refused = "limit" in str(error)
    seconds = time.perf_counter() - started
    return Measurement(
        "Refusing a full sheet of 10.4 million cells",
        f"{seconds:.1f} s",
        "5 s",
        refused and seconds < 5,
    )
