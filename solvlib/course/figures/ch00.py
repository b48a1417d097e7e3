"""The first explorer and the map of the course."""

import textwrap

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch
from scipy.special import gammaincinv

from solvlib.course import Explorer, Picture, Slider, Steps, new_figure
from solvlib.course.chapters import CHAPTERS
from solvlib.course.style import BLUE, GREEN, GREY, LIGHT, ORANGE, PURPLE, RED, SKY, plain_axis
from solvlib.risk_measures import LEVEL

_CLAIM, _CHANCE = 10_000, 0.05


def _capital_per_policy(policies: np.ndarray, shared: float) -> np.ndarray:
    """From a gamma law with the mean and variance of the share of policies that claim."""
    common = (shared * _CHANCE) ** 2
    variance = common + (_CHANCE * (1 - _CHANCE) - common) / policies
    return _CLAIM * (gammaincinv(_CHANCE**2 / variance, LEVEL) * variance / _CHANCE - _CHANCE)


def pooling_explorer() -> Explorer:
    sizes = np.geomspace(100, 1e6, 81)

    def backdrop(ax: Axes) -> None:
        ax.plot(sizes, _capital_per_policy(sizes, 0), ":", color=GREY, label="Independent claims")
        ax.set(xscale="log", xlim=(85, 1.2e6), ylim=(0, 1000), xlabel="Policies")
        ax.set_ylabel("Capital per policy (€)")
        plain_axis(ax.xaxis)
        plain_axis(ax.yaxis)

    def draw(ax: Axes, policies: int, shared: float) -> str:
        needed = float(_capital_per_policy(np.array(policies), shared))
        ax.plot(sizes, _capital_per_policy(sizes, shared), color=BLUE, label="With the shared risk")
        ax.plot(policies, needed, "o", color=RED, ms=9, label="Your insurer")
        return (
            f"With {policies:,} policies, surviving 199 years in 200 takes about €{needed:,.0f} "
            "of capital per policy."
        )

    counts = [100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000]
    return Explorer(
        draw,
        {
            "policies": Steps("Number of policies", counts, 1_000),
            "shared": Slider("Shared swing in the claim rate", 0.0, 0.3, 0.0, 0.01, "%"),
        },
        title="Safety in numbers, and its limit",
        alt="Capital per policy falls as the number of policies grows, but only down to a floor "
        "if the customers share a risk.",
        backdrop=backdrop,
    )


def course_map() -> Picture:
    rows = [
        ("Risk management", SKY, ["03", "04", "05", "06"]),
        ("Non-life", ORANGE, ["07", "08", "09", "15"]),
        ("With-profits life", GREEN, ["10", "11", "12"]),
        ("Unit-linked life", PURPLE, ["13", "14"]),
    ]
    figure, ax = new_figure(height=380)
    for number, height in (("01", 1.0), ("02", 2.0)):
        _chapter_box(ax, number, -0.35, height, LIGHT)
    _arrow(ax, (-0.35, 1.27), (-0.35, 1.73))
    ax.text(-0.75, 0.66, "Foundations", weight="bold")
    for height, (name, colour, numbers) in enumerate(rows):
        ax.text(0.6, height - 0.34, name, weight="bold")
        _arrow(ax, (0.07, 1), (0.57, height))
        for place, number in enumerate(numbers, start=1):
            _chapter_box(ax, number, place, height, colour)
            if place > 1:
                _arrow(ax, (place - 0.59, height), (place - 0.41, height))
    ax.set(xlim=(-0.8, 4.5), ylim=(3.4, -0.6))
    ax.set_axis_off()
    return Picture(
        figure,
        "Chapter 01 opens four routes: 03 to 06 on risk management; 07, 08, 09 and 15 on non-life "
        "insurance; 10 to 12 on with-profits business; 13 and 14 on unit-linked business. "
        "Chapter 02 helps with all of them and is needed for 14.",
    )


def _chapter_box(ax: Axes, number: str, x: float, y: float, colour: str) -> None:
    corner = (x - 0.37, y - 0.23)
    ax.add_patch(FancyBboxPatch(corner, 0.74, 0.46, "round,pad=0.03", fc=colour, lw=0, alpha=0.55))
    title = textwrap.fill(f"{number} {CHAPTERS[number].title}", 15)
    ax.text(x, y, title, ha="center", va="center", size=9)


def _arrow(ax: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    ax.annotate("", end, start, arrowprops={"arrowstyle": "->", "color": GREY})
