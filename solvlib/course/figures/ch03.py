"""Figures and explorers of chapter 03, the lognormal bias."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap
from scipy.special import ndtri

from solvlib import bias
from solvlib.course import Explorer, Picture, Slider, new_figure
from solvlib.course.style import BLUE, GREEN, GREY, INK, ORANGE, RED, percent_axis, plain_axis
from solvlib.lognormal import Lognormal
from solvlib.risk_measures import Z

MEAN, STD, PREMIUMS = 0.9, 0.15, (0.7, 1.0, 1.3)


def three_insurers() -> Picture:
    claims, amounts = Lognormal.from_moments(MEAN, STD), np.linspace(0.45, 1.6, 300)
    quantile = claims.quantile()
    figure, ax = new_figure(height=300)
    ax.fill_between(amounts, claims.pdf(amounts), color=BLUE, alpha=0.25, lw=0, label="Claims")
    ax.axvline(quantile, color=RED, ls="--", lw=1.2, label="Their 99.5% quantile")
    for premium, height, name in zip(PREMIUMS, (3.9, 3.45, 3.0), "ABC", strict=True):
        ax.plot([premium, quantile], [height, height], "o-", color=INK, markevery=[0], lw=1.2)
        ax.text(premium - 0.015, height, f"{name} charges {premium}", ha="right", va="center")
    ax.set(xlim=(0.45, 1.6), ylim=(0, 4.2), yticks=[], xlabel="Next year's claims")
    return Picture(
        figure,
        "One claims distribution and three premiums. Each black line is the gap that an insurer's "
        "own capital must bridge in the one-in-200 year.",
    )


def shape_of_the_lognormal() -> Picture:
    figure, (density, multiple) = new_figure(panels=2, height=280)
    amounts = np.linspace(0.002, 3, 500)
    for std, style in ((0.15, "-"), (0.4, "--"), (1.0, ":")):
        density.plot(
            amounts, Lognormal.from_moments(1, std).pdf(amounts), style, label=f"s = {std}"
        )
    density.set(title="Three densities with mean 1", xlabel="x", xlim=(0, 3), ylim=(0, 2.9))
    stds = np.geomspace(0.01, 30, 200)
    multiple.semilogx(stds, bias.qis5_factor(stds) / stds, color=INK)
    multiple.axhline(Z, color=GREY, ls="--", lw=1)
    multiple.text(0.1, Z - 0.5, "Normal law", color=GREY)
    multiple.set(
        title="(99.5% quantile − mean) / s", xlabel="Coefficient of variation s/m", ylim=(0, 6)
    )
    plain_axis(multiple.xaxis)
    return Picture(
        figure,
        "A wider lognormal is also more skewed. Its 99.5% quantile lies up to about five and a "
        "half standard deviations above the mean, until the tail runs beyond the level altogether.",
    )


def _in_words(chance: float) -> str:
    if chance > 0.1:
        return f"{chance:.0%}"
    return f"1 in {1 / chance:,.0f}" if chance > 1e-6 else "negligible"


def premium_explorer() -> Explorer:
    premiums = np.linspace(0.4, 2.0, 161)

    def backdrop(ax: Axes) -> None:
        ax.set(xlim=(0.4, 2), ylim=(-0.03, 2.7), xlabel="Premium", ylabel="Capital")

    def draw(ax: Axes, premium: float, mean: float, std: float) -> str:
        curve, here = bias.compare(mean, std, premiums), bias.compare(mean, std, premium)
        short = curve.true_scr > curve.qis5_scr
        ax.plot(premiums, curve.true_scr, color=BLUE, label="True SCR")
        ax.plot(premiums, curve.qis5_scr, "--", color=ORANGE, label="QIS5")
        ax.fill_between(
            premiums,
            curve.true_scr,
            curve.qis5_scr,
            short,
            color=RED,
            alpha=0.2,
            label="Too little",
        )
        ax.plot([premium, premium], [here.true_scr, here.qis5_scr], "o:", color=INK, lw=1)
        ruin = Lognormal.from_moments(mean, std).survival(premium + here.qis5_scr)
        return (
            f"The insurer needs {here.true_scr:.3f} and QIS5 asks for {here.qis5_scr:.3f}. "
            f"Holding that, its chance of ruin is {_in_words(ruin)}."
        )

    return Explorer(
        draw,
        {
            "premium": Slider("Premium", 0.4, 2.0, 0.7, 0.05),
            "mean": Slider("Mean of the claims", 0.3, 1.2, MEAN, 0.03),
            "std": Slider("Standard deviation of the claims", 0.06, 0.48, STD, 0.03),
        },
        title="Who is let off, and who is overcharged?",
        alt="Capital against premium. The true SCR falls one for one as the premium rises, while "
        "the QIS5 figure is almost flat, so it is too low for low premiums.",
        backdrop=backdrop,
    )


def crossing_explorer() -> Explorer:
    scores = np.array([-2.0, 5.0])
    ticks = {"10%": 0.1, "50%": 0.5, "90%": 0.9, "99.5%": 0.995, "99.99%": 0.9999}

    def backdrop(ax: Axes) -> None:
        ax.axvline(Z, color=RED, ls=":", lw=1.2)
        ax.set(xlim=(-2, 5), yscale="log", ylim=(0.05, 40), ylabel="Quantile of the loss ratio")
        ax.set_xticks(ndtri(list(ticks.values())), list(ticks))
        ax.set_xlabel("Level, spaced by its normal quantile")
        plain_axis(ax.yaxis)

    def draw(ax: Axes, mean: float, std: float) -> str:
        true, assumed = Lognormal.from_moments(mean, std), Lognormal.from_moments(1, std)
        ax.plot(scores, np.exp(true.mu + true.sigma * scores), color=BLUE, label="True mean")
        ax.plot(scores, np.exp(assumed.mu + assumed.sigma * scores), "--", c=ORANGE, label="Mean 1")
        at_level = (
            f"At 99.5% the true quantile is {true.quantile():.3f}, and the one with mean 1 is "
            f"{assumed.quantile():.3f}."
        )
        if mean == 1:
            return f"The assumption is true, and the two lines coincide. {at_level}"
        score = (assumed.mu - true.mu) / (true.sigma - assumed.sigma)
        if score > 4.7:
            return f"The lines cross only beyond one year in a million. {at_level}"
        ax.plot(score, np.exp(true.mu + true.sigma * score), "o", color=INK)
        return f"The lines cross at the level {bias.crossing_level(true, assumed):.4%}. {at_level}"

    return Explorer(
        draw,
        {
            "mean": Slider("True mean of the loss ratio", 0.2, 1.6, 0.47, 0.01),
            "std": Slider("Its standard deviation", 0.1, 1.0, 0.69, 0.01),
        },
        title="Two quantile curves cross once",
        alt="On these axes each lognormal's quantiles form a straight line. The line with the "
        "lower mean starts lower but is steeper, and overtakes the other.",
        backdrop=backdrop,
    )


def _paint_map(ax: Axes) -> None:
    std, mean = np.meshgrid(np.linspace(0.005, 1.5, 220), np.linspace(0.05, 1.8, 220))
    gap = Lognormal.from_moments(mean, std).quantile() - Lognormal.from_moments(1, std).quantile()
    bounds = [-1, -0.5, -0.2, -0.05, 0, 0.05, 0.2, 0.5, 1]
    colours = LinearSegmentedColormap.from_list("bias", [BLUE, "white", RED])
    norm = BoundaryNorm(bounds, colours.N, extend="both")
    bands = ax.contourf(std, mean, gap, bounds, cmap=colours, norm=norm, extend="both")
    ax.contour(std, mean, gap, [0], colors=GREY, linewidths=1)
    plain_axis(ax.figure.colorbar(bands, ax=ax, label="True quantile less QIS5's").ax.yaxis)
    ax.set(xlim=(0, 1.5), ylim=(0.05, 1.8), xlabel="Standard deviation s of the loss ratio")
    ax.set_ylabel("Mean m of the loss ratio")
    ax.grid(False)


def map_explorer() -> Explorer:
    def draw(ax: Any, premium: float, mean: float, std: float) -> str:
        here = bias.compare(mean, std, premium)
        ax.plot([0, 20 * std], [0, 20 * mean], color=INK, lw=1, label="Same claims, any premium")
        ax.plot(here.std_ratio, here.mean_ratio, "o", color=INK, mec="white", ms=9, label="Insurer")
        gap = here.true_quantile - here.qis5_quantile
        error = f"{abs(gap):.3f} too {'low' if gap > 0 else 'high'} per unit of premium"
        return (
            f"At m = {here.mean_ratio:.2f} and s = {here.std_ratio:.2f}, QIS5's quantile is "
            f"{error if abs(gap) >= 5e-4 else 'right to three decimals'}."
        )

    return Explorer(
        draw,
        {
            "premium": Slider("Premium", 0.55, 2.0, 0.7, 0.05),
            "mean": Slider("Mean of the claims", 0.15, 0.96, MEAN, 0.03),
            "std": Slider("Standard deviation of the claims", 0.06, 0.75, STD, 0.03),
        },
        title="The map of the bias: orange is too little capital, blue too much",
        alt="A contour map of the quantile difference over the loss ratio's standard deviation "
        "and mean. The insurer moves along a ray towards the origin as its premium rises.",
        backdrop=_paint_map,
        height=380,
    )


def correction_parabola() -> Picture:
    sigmas, target = np.linspace(-0.8, 5.6, 300), bias.compare(0.33, 0.48, 0.7).true_quantile
    valid = (sigmas >= 0) & (sigmas <= Z)
    quantiles = np.exp(Z * sigmas - sigmas**2 / 2)
    reach = np.sqrt(Z**2 - 2 * np.log(target))
    figure, ax = new_figure(height=300)
    ax.semilogy(sigmas, quantiles, color=GREY, lw=1.2)
    ax.plot(sigmas[valid], quantiles[valid], color=BLUE, lw=3, label="The usable branch")
    ax.axhline(target, color=GREEN, ls="--", lw=1.2, label=f"Target {target:.2f}")
    ax.plot(Z - reach, target, "o", color=GREEN, ms=8, label="Our root")
    ax.plot(Z + reach, target, "x", color=INK, ms=8, label="The other root")
    ax.axhspan(np.exp(Z**2 / 2), 100, color=RED, alpha=0.15, lw=0)
    ax.axhspan(0.08, 1, color=RED, alpha=0.15, lw=0)
    ax.text(Z, 52, "No real root", ha="center", va="center")
    ax.text(Z, 0.3, "Our root is negative", ha="center", va="center")
    ax.set(xlim=(-0.8, 5.6), ylim=(0.08, 100), xlabel="σ of the logarithm")
    ax.set_ylabel("99.5% quantile at mean 1")
    plain_axis(ax.yaxis)
    return Picture(
        figure,
        "With the mean held at 1, the logarithm of the quantile is a parabola in σ. Only targets "
        "between 1 and its peak can be reached on the rising branch.",
    )


def three_sigma() -> Picture:
    stds = np.linspace(0.002, 0.3, 150)
    figure, ax = new_figure(height=280)
    ax.plot(stds, bias.qis5_factor(stds) / stds, color=BLUE, label="Lognormal (QIS5)")
    ax.plot(stds, Z + (Z**2 - 1) * stds / 2, ":", color=GREEN, label="Its expansion")
    ax.axhline(3, color=ORANGE, ls="--", label="Today's rule")
    ax.axhline(Z, color=GREY, lw=1, label="Normal")
    ax.set(xlim=(0, 0.3), ylim=(2.4, 3.6), xlabel="Standard deviation s of the loss ratio")
    ax.set_ylabel("Capital per unit of s·V")
    percent_axis(ax.xaxis)
    return Picture(
        figure,
        "The lognormal factor rises almost linearly from the normal value, and passes 3 at a "
        "standard deviation of about 14.5%.",
    )
