"""Turn the text in manuscript/ into unexecuted notebooks."""

import hashlib
import json
import re
from pathlib import Path

import jupytext
from nbformat import NotebookNode, v4

from solvlib.course.chapters import CHAPTERS
from solvlib.course.worksheet import mark_for_grading

ROOT = Path(__file__).resolve().parent.parent
MANUSCRIPT = ROOT / "manuscript"
_FORMAT = {"extension": ".md", "format_name": "markdown", "split_at_heading": True}
_FORMULAS = "<!-- the chapters' formulas -->"
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def sources(*prefixes: str) -> list[Path]:
    """The manuscripts whose names start with one of the prefixes, or all of them."""
    return sorted(p for p in MANUSCRIPT.glob("*/*.md") if p.name.startswith(prefixes or ""))


def notebook_path(source: Path) -> Path:
    return ROOT / source.parent.name / f"{source.stem}.ipynb"


def read(source: Path) -> NotebookNode:
    text = source.read_text(encoding="utf-8")
    if _FORMULAS in text:
        text = text.replace(_FORMULAS, _gather_formulas())
    cells = jupytext.reads(text, fmt=dict(_FORMAT)).cells
    for cell in cells:
        cell.metadata = {"tags": cell.metadata.tags} if "tags" in cell.metadata else {}
    if source.parent.name == "solutions":
        cells = mark_for_grading(cells)
    notebook = v4.new_notebook(cells=cells, metadata=_METADATA)
    notebook.metadata["solvlib"] = {"figures": _figures_digest(notebook)}
    return seal(notebook)


def seal(notebook: NotebookNode) -> NotebookNode:
    """Give the cells ids that follow from their text, and record the text's fingerprint."""
    seen: dict[str, int] = {}
    for cell in notebook.cells:
        digest = _digest(cell.source)[:8]
        seen[digest] = seen.get(digest, 0) + 1
        cell.id = f"{digest}-{seen[digest]}"
    notebook.metadata.setdefault("solvlib", {})["text"] = fingerprint(notebook)
    return notebook


def fingerprint(notebook: NotebookNode) -> str:
    return _digest(json.dumps([(cell.cell_type, cell.source) for cell in notebook.cells]))


def _gather_formulas() -> str:
    parts = []
    for number, chapter in list(CHAPTERS.items())[1:]:
        text = (MANUSCRIPT / "notebooks" / f"{chapter.stem}.md").read_text(encoding="utf-8")
        table = text.partition("\n## Formulas to remember\n")[2].partition("\n## ")[0].strip()
        link = f"[Go to the chapter]({chapter.stem}.ipynb)"
        parts.append(f"## {number} {chapter.title}\n\n{table}\n\n{link}")
    return "\n\n".join(parts)


def code_of(notebook: NotebookNode) -> str:
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")


def _figures_digest(notebook: NotebookNode) -> str:
    """Changes when the code behind the notebook's pictures does, which nbval cannot see."""
    folder = ROOT / "solvlib" / "course" / "figures"
    modules = sorted(set(re.findall(r"\bch\d\d", code_of(notebook))))
    paths = [path for module in modules for path in sorted(folder.glob(f"{module}*.py"))]
    return _digest("".join(path.read_text(encoding="utf-8") for path in paths))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
