"""Finds every explorer and figure in the course, and drives each control to its ends."""

import re
import warnings

import nbformat
import pytest

from solvlib.course import Choice
from solvlib.course.chapters import CHAPTERS
from tools import inspection, manuscript

NOT_A_NUMBER = re.compile(r"(?<![a-zA-Z])(nan|inf)(m|%|\b)", re.IGNORECASE)


def faults_of(explorer):
    faults = set()
    controls = explorer.controls
    if len(controls) > 5 and not any(control.group for control in controls.values()):
        faults.add("more than five controls, and not grouped as a dashboard")
    if len(explorer.alt) < 30:
        faults.add("the alt text says too little")
    if not explorer.stage.answered:
        faults.add("no answer at the default position")
    default, views = explorer.values, []
    for position in inspection.positions(explorer):
        explorer.set(**position)
        moved = {name: value for name, value in position.items() if value != default[name]}
        if not explorer.readout or NOT_A_NUMBER.search(explorer.readout):
            faults.add(f"readout {explorer.readout!r} at {moved}")
        faults.update(f"{f} at {moved}" for f in inspection.layout_faults(explorer.stage.figure))
        if explorer.stage.answered:
            limits = [ax.viewLim.bounds for ax in explorer.stage.figure.axes]
            choices = [position[k] for k, c in controls.items() if isinstance(c, Choice)]
            views.append((position, moved, choices, limits, (explorer.png, explorer.readout)))
    for _, moved, choices, limits, _ in views:
        if limits != next(view[3] for view in views if view[2] == choices):
            faults.add(f"a slider moves the axes at {moved}")
    for name in controls:
        changed = any(list(v[1]) == [name] and v[4] != views[0][4] for v in views)
        if not changed and not any(matters(explorer, name, view[0]) for view in views):
            faults.add(f"{name} changes neither the picture nor the readout")
    explorer.reset()
    if explorer.readout != views[0][4][1]:
        faults.add("the readout differs after a reset: random numbers must stay fixed")
    return sorted(faults)


def matters(explorer, name, position):
    seen = set()
    for end in (0, -1):
        explorer.set(**position | {name: explorer.controls[name].values[end]})
        seen.add((explorer.png, explorer.readout))
    return len(seen) == 2


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_position_of_every_explorer_is_sound(chapter):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = inspection.explorers(chapter)
        faults = [f"{name}: {f}" for name, each in found.items() for f in faults_of(each)[:6]]
    assert not faults, "\n".join(faults)
    titles = {f"Explorer: {explorer.title}" for explorer in found.values()}
    shown = {
        output.data["text/plain"].splitlines()[0]
        for source in manuscript.sources(chapter)
        for cell in nbformat.read(manuscript.notebook_path(source), as_version=4).cells
        for output in cell.get("outputs", [])
        if output.get("data", {}).get("text/plain", "").startswith("Explorer: ")
    }
    assert shown == titles, "the notebooks must show exactly the explorers that were driven"


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_no_label_of_a_figure_is_cut_off_or_overlaps(chapter, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # some cells write files
    pictures = inspection.pictures(chapter)
    assert pictures
    faults = [
        f"{picture.alt[:40]}…: {fault}"
        for picture in pictures
        for fault in inspection.layout_faults(picture.figure)
    ]
    assert not faults, "\n".join(faults)
