"""One file on the form: its upload button, its lists, and the questions that its reader asks."""

import html
import io
import re
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from solvlib import data
from solvlib.course.own_data import _settings
from solvlib.data._reading import listed

__all__ = ["FilePanel", "problem"]

_READERS: dict[str, Callable[..., Any]] = {
    "losses": data.read_losses,
    "triangle": data.read_triangle,
}


class FilePanel:
    """``lists`` holds the boxes by the reader's argument. Each change calls ``changed``."""

    def __init__(self, name: str, changed: Callable[[], None]) -> None:
        self.name, self._changed = name, changed
        self.upload = widgets.FileUpload(description=f"Upload {name}", layout={"width": "180px"})
        self.lists = {
            "sheet": _settings.choices(f"Sheet of the {name}"),
            "column": _settings.choices(f"Column of the {name}"),
            "cells": _settings.text(f"Cells of the {name}", "all; or such as B4:K13"),
        }
        if name == "losses":
            self.lists["year_column"] = _settings.choices("Column of their dates")
        self.questions = widgets.VBox()
        self._answers: list[tuple[str, widgets.Dropdown]] = []
        self._last: tuple[Any, Any] = None, None
        self._quiet = False
        for argument, box in self.lists.items():
            box.observe(lambda _, argument=argument: self._set(argument), "value")

    def clear(self, keep: str = "") -> None:
        """Forget what was chosen for another file, or for another sheet."""
        self._quiet = True
        for argument, box in self.lists.items():
            box.value = box.value if argument == keep else ""
        self._quiet = False
        self._keep_answers(0)

    def read(self, source: io.BytesIO | Any, shared: dict[str, Any]) -> Any:
        """The reading. A ``Question`` is put on the form, and raised again."""
        boxes = {argument: box.value for argument, box in self.lists.items()}
        answers = {argument: box.value for argument, box in self._answers if box.value != ""}
        options = {k: v for k, v in (boxes | shared | answers).items() if v != ""}
        if self._last[0] != (source, options):
            try:
                self._last = (source, options), _READERS[self.name](source, **options)
            except data.Question as question:
                self._offer(question.grid)
                self._ask(question)
                raise
        self._offer(self._last[1].grid)
        return self._last[1]

    def _set(self, argument: str) -> None:
        if not self._quiet:
            self.clear(keep="sheet") if argument == "sheet" else self._keep_answers(0)
            self._changed()

    def _offer(self, grid: Any) -> None:
        self._quiet = True
        self.lists["sheet"].offer({title: title for title in grid.sheets} if grid else {})
        self.lists["column"].offer(grid.names if grid else {})
        if "year_column" in self.lists:
            self.lists["year_column"].offer({**(grid.names if grid else {}), "None": False})
        self._quiet = False

    def _ask(self, question: data.Question) -> None:
        self._keep_answers(sum(box.value != "" for _, box in self._answers))
        has_list = isinstance(self.lists.get(question.argument), widgets.Dropdown)
        if has_list or not question.candidates:
            return
        box = _settings.choices("Your answer", {"Choose one": "", **question.candidates})
        place = len(self._answers) + 1

        def answered(_: Any) -> None:
            self._keep_answers(place)
            self._changed()

        box.observe(answered, "value")
        self._answers.append((question.argument, box))
        words = widgets.HTML(html.escape(problem(question))).add_class("mathjax_ignore")
        self.questions.children += (widgets.VBox([words, box]).add_class("solvlib-asked"),)

    def _keep_answers(self, count: int) -> None:
        del self._answers[count:]
        self.questions.children = self.questions.children[:count]

    def mend(self, question: data.Question) -> str:
        """What to say on the form, where a list takes the place of an argument."""
        if not question.candidates:
            return _settings.in_the_forms_words(str(question))
        if isinstance(box := self.lists.get(question.argument), widgets.Dropdown):
            names = listed(list(question.candidates))
            return f"{problem(question)} In the list “{box.description}”, choose from: {names}."
        return f"There is no report until the question about the {self.name} is answered, above."


def problem(question: data.Question) -> str:
    """A question's message up to the first sentence that speaks of an argument."""
    sentences = re.split(r"(?<=[.]) (?=[A-Z])", str(question))
    end = next((i for i, each in enumerate(sentences) if i and re.search(r"\w=", each)), None)
    return " ".join(sentences[:end])
