"""Bundled data sets, and readers for your own files."""

from solvlib.data._curves import read_yield_curve
from solvlib.data._losses import Losses, read_losses
from solvlib.data._mortality import read_mortality_table
from solvlib.data._reading import Question
from solvlib.data._triangles import Triangle, read_triangle
from solvlib.data.samples import (
    Square,
    load_asset_allocation,
    load_danish_fire,
    load_danish_fire_parts,
    load_schedule_p,
    load_triangle,
    sample_path,
)

__all__ = [
    "Losses",
    "Question",
    "Square",
    "Triangle",
    "load_asset_allocation",
    "load_danish_fire",
    "load_danish_fire_parts",
    "load_schedule_p",
    "load_triangle",
    "read_losses",
    "read_mortality_table",
    "read_triangle",
    "read_yield_curve",
    "sample_path",
]
