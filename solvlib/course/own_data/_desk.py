"""The upload desk: two files and a few settings in, a report out."""

import html
import io
from typing import Any

import ipywidgets as widgets

from solvlib import DomainError, data
from solvlib.course.own_data._report import Report, assess
from solvlib.course.picture import to_data_url
from solvlib.course.style import RED, WIDTH
from solvlib.course.table import Table

_SAMPLES = {"losses": "danish_fire", "triangle": "triangle_mw2008"}
_UNITS = {
    "Not to be added up": 0.0,
    "Same business, same unit": 1.0,
    "Same, triangle in thousands": 1e3,
    "Same, triangle in millions": 1e6,
    "Same, losses in thousands": 1e-3,
    "Same, losses in millions": 1e-6,
}
_KINDS = {"Tell from the dates": "", "Single claims": "claims", "Yearly totals": "totals"}
_DECIMALS = {"Tell from the file": "", "Point: 1,234.5": ".", "Comma: 1.234,5": ","}
_NUMBERS = {
    "years": ("Years covered", "from the dates"),
    "threshold": ("Large claims from", "the top 5%"),
    "cap": ("Most that a claim can cost", "no limit"),
    "inflation": ("Inflation, as a decimal", "0"),
    "volume": ("Next year ÷ past size", "1"),
}
_STYLE = """<style>
.solvlib-desk .widget-html-content {line-height: 1.45; min-width: 0; overflow-wrap: anywhere}
.solvlib-desk .solvlib-setting {flex-wrap: wrap; height: auto; width: auto; margin-right: 12px}
.solvlib-desk .solvlib-setting .widget-label {width: 100%; height: auto; text-align: left}
.solvlib-desk .solvlib-setting :is(select, input) {flex: 1 1 0; min-width: 0}
.solvlib-desk table {border-collapse: collapse; margin-bottom: 1em; overflow-wrap: normal}
.solvlib-desk :is(td, th) {padding: 3px 10px; vertical-align: top; border-bottom: 1px solid #8884}
</style>"""


class Desk:
    """Upload losses and a triangle, read the report, and save it.

    It starts on the bundled files. The first upload sets both aside, so that they never mix with
    yours. ``report`` is the report now showing, or None if a file could not be read, and ``files``
    holds the uploads by ``"losses"`` and ``"triangle"``. Nothing is written until you press Save.
    """

    def __init__(self) -> None:
        self.files: dict[str, io.BytesIO] = {}
        self.report: Report | None = None
        self.inputs = _settings()
        self.uploads = {
            name: widgets.FileUpload(description=f"Upload {name}", layout={"width": "180px"})
            for name in _SAMPLES
        }
        self._status, self._body = widgets.HTML(), widgets.HTML()
        self._resetting = False
        for name, upload in self.uploads.items():
            upload.observe(lambda change, name=name: self._receive(name, change.new), "value")
        for setting in self.inputs.values():
            setting.add_class("solvlib-setting").observe(lambda _: self._refresh(), "value")
        self.widget = self._assemble()
        self._refresh()

    def reset(self) -> None:
        """Go back to the bundled files and the default settings."""
        self.files.clear()
        for upload in self.uploads.values():
            upload.value = ()
        self._resetting = True
        for name, fresh in _settings().items():
            self.inputs[name].value = fresh.value
        self._resetting = False
        self._refresh()

    def save(self, suffix: str) -> None:
        """Save the report beside the notebook, as ``".csv"`` or ``".xlsx"``, under a new name."""
        try:
            if self.report is None:
                raise DomainError("There is no report to save. Mend the file or setting first.")
            path = self.report.save(f"capital-report{suffix}")
        except DomainError as reason:
            self._say(str(reason), problem=True)
        else:
            self._say(f"Saved as {path.name}, in the folder of this notebook.")

    def _receive(self, name: str, uploaded: tuple[Any, ...]) -> None:
        if not uploaded:
            return
        self.files[name] = io.BytesIO(uploaded[-1]["content"])
        self.files[name].name = uploaded[-1]["name"]
        self._refresh()

    def _refresh(self) -> None:
        if self._resetting:
            return
        self.report, self._body.value = None, ""
        self._say("Working…")
        try:
            readings = self._read()
            report = assess(**readings, **self._options())
            self._body.value = _as_html(report, readings)
        except DomainError as reason:
            self._say(str(reason), problem=True)
        except Exception as error:
            # JupyterLab hides an exception raised in a widget's callback.
            self._say(f"The report failed with {type(error).__name__}: {error}", problem=True)
            raise
        else:
            self.report = report
            names = " and ".join(file.name for file in self.files.values())
            self._say(f"Report on {names or 'the bundled files'}.")

    def _read(self) -> dict[str, Any]:
        bundled = {name: data.sample_path(file) for name, file in _SAMPLES.items()}
        sources = self.files or bundled
        decimal, readings = self.inputs["decimal"].value or None, dict[str, Any]()
        if "losses" in sources:
            column = self.inputs["column"].value.strip() or None
            readings["losses"] = data.read_losses(sources["losses"], column, decimal=decimal)
        if "triangle" in sources:
            incremental = self.inputs["incremental"].value
            readings["triangle"] = data.read_triangle(
                sources["triangle"], incremental=incremental, decimal=decimal
            )
        return readings

    def _options(self) -> dict[str, Any]:
        options = {name: self.inputs[name].value or None for name in ("kind", "triangle_unit")}
        for name in _NUMBERS:
            if text := self.inputs[name].value.strip():
                try:
                    options[name] = float(text)
                except ValueError:
                    raise DomainError(
                        f"{name} must be a plain number, such as 1500 or 0.03; got {text!r}."
                    ) from None
        return options

    def _say(self, text: str, problem: bool = False) -> None:
        style = f"border-left:4px solid {RED};padding-left:0.6em" if problem else ""
        self._status.value = (
            f'<div role="status" class="solvlib-status tex2jax_ignore mathjax_ignore" '
            f'style="margin:0.5em 0;{style}">{html.escape(text)}</div>'
        )

    def _assemble(self) -> widgets.VBox:
        actions = {
            "Save as CSV": lambda _: self.save(".csv"),
            "Save as xlsx": lambda _: self.save(".xlsx"),
            "Reset": lambda _: self.reset(),
        }
        buttons = [widgets.Button(description=name, layout={"width": "110px"}) for name in actions]
        for button, action in zip(buttons, actions.values(), strict=True):
            button.on_click(action)
        columns = {"grid_template_columns": "repeat(auto-fill, minmax(240px, 1fr))"}
        parts = [
            widgets.HTML(f"{_STYLE}<b>Your own data</b>"),
            widgets.HBox([*self.uploads.values(), *buttons], layout={"flex_flow": "row wrap"}),
            widgets.GridBox(list(self.inputs.values()), layout=columns),
            self._status,
            self._body,
        ]
        return widgets.VBox(parts, layout={"max_width": f"{WIDTH + 4}px"}).add_class("solvlib-desk")

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        bundle = self.widget._repr_mimebundle_(**options)
        notice = "Upload desk. Run this cell to get the buttons that take your own files."
        figures = self.report.figures() if self.report else Table([], [])
        bundle["text/html"] = f"<p><b>{notice}</b></p>{figures._repr_html_()}"
        bundle["text/plain"] = f"{notice}\n{figures}"
        return bundle


def _settings() -> dict[str, Any]:
    """Each label ends in the name of its argument, since that is what the messages speak of."""

    def text(name: str, label: str, default: str) -> widgets.Text:
        label = f"{label} ({name})"
        return widgets.Text(description=label, placeholder=default, continuous_update=False)

    def choice(name: str, label: str, options: dict[str, Any]) -> widgets.Dropdown:
        return widgets.Dropdown(description=f"{label} ({name})", options=options)

    forms = {"Cumulative": False, "Payments of single years": True}
    return {
        "kind": choice("kind", "The losses are", _KINDS),
        "incremental": choice("incremental", "The triangle is", forms),
        "triangle_unit": choice("triangle_unit", "The two files are", _UNITS),
        **{name: text(name, *words) for name, words in _NUMBERS.items()},
        "column": text("column", "Column of the losses", "tell from the file"),
        "decimal": choice("decimal", "Decimal mark", _DECIMALS),
    }


def _as_html(report: Report, readings: dict[str, Any]) -> str:
    pictures = [
        f'<img style="width:100%" alt="{html.escape(picture.alt)}" '
        f'src="{to_data_url(picture.png)}">'
        f"<p><i>{html.escape(picture.alt)}</i></p>"
        for picture in report.pictures().values()
    ]
    read = "".join(reading._repr_html_() for reading in readings.values())
    return (
        f"{report._repr_html_()}"
        f"<details><summary>Diagnostic pictures</summary>{''.join(pictures)}</details>"
        f"<details><summary>How the files were read</summary>{read}</details>"
    )
