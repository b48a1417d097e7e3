"""What a reader gives: numbers with the account of how they were read, or else a question."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from solvlib import DomainError
from solvlib._checks import Array
from solvlib._result import Result, text_table
from solvlib.data._grid import Grid

__all__ = ["Account", "Question", "Reading", "listed"]


class Question(DomainError):
    """A file that cannot be read as it stands.

    If an ``argument`` settles it, ``candidates`` holds the values to choose from, by their
    descriptions, and the message ends by naming them. ``grid`` shows the sheet.
    """

    def __init__(self, problem: str, grid: Grid | None = None, **choice: Any) -> None:
        self.grid = grid
        self.argument, values = next(iter(choice.items()), ("", ()))
        self.candidates = values if isinstance(values, dict) else {str(v): v for v in values}
        options = [f"{self.argument}={_described(*each)}" for each in self.candidates.items()]
        options[-2:] = [" or ".join(options[-2:])] if 1 < len(options) < 9 else options[-2:]
        verb = "pass" if problem.endswith((" or", ",")) else "Pass"  # After another mend
        super().__init__(f"{problem} {verb} {listed(options, 8)}." if options else problem)


def _described(text: str, value: object) -> str:
    if text.startswith(repr(value)):
        return text
    hint = text.removesuffix(f" ({value})")
    return repr(value) if text in repr(value) else f"{value!r} ({hint})"


def listed(items: list[str], most: int = 12) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if items[most:] else "")


@dataclass(frozen=True, eq=False)
class Account(Result):
    """Shows the sheet's ``grid`` above the result. ``checks`` says what deserves a second look."""

    grid: Grid | None = field(default=None, kw_only=True, repr=False)
    checks: tuple[str, ...] = field(default=(), kw_only=True, repr=False)

    def _repr_html_(self) -> str:
        return (self.grid._repr_html_() if self.grid else "") + super()._repr_html_()


@dataclass(frozen=True, eq=False)
class Reading(Account):
    """Acts as its read-only ``values``, and prints as the table of its ``notes``."""

    values: Array
    notes: tuple[tuple[str, str], ...]
    skipped_rows: tuple[int, ...]

    def __post_init__(self) -> None:
        self.values.flags.writeable = False

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        # A copy unless one is forbidden, so that the caller may sort or change what it gets.
        return np.array(self.values, dtype=dtype, copy=copy is not False)

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __str__(self) -> str:
        return text_table((), self._rows(), type(self).__name__)
