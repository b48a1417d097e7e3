"""Figures and explorers of chapter 11, the buffer put."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from solvlib import buffer_put
from solvlib.course import Explorer, Picture, Slider, new_figure
from solvlib.course.style import (
    BLUE,
    GREEN,
    GREY,
    LIGHT,
    ORANGE,
    RED,
    SKY,
    percent_axis,
    plain_axis,
)
from solvlib.risk_measures import Estimate

# The chapter's insurer: assets in million euros, the rest per unit of assets.
ASSETS, BUFFER, DRIFT, VOLATILITY, DISCOUNT = 8800, 0.20, 0.002, 0.06, 0.08
SCALE = buffer_put.scale(DRIFT, VOLATILITY, DISCOUNT)


def who_pays() -> Picture:
    results = DRIFT + VOLATILITY * np.random.default_rng(4).standard_normal(20)
    years, free = np.arange(1, 21), np.cumsum(results)
    paid = np.diff(buffer_put.injections(free), prepend=0)
    figure, axes = new_figure(panels=2, height=280)
    losses = np.maximum(-results, 0)
    for ax, owners, title in ((axes[0], losses, "No buffer"), (axes[1], paid, "Gains kept")):
        ax.bar(years, np.maximum(results, 0), color=LIGHT, label="Gain")
        ax.bar(years, -losses, color=GREEN, label="Loss met by the buffer")
        ax.bar(years, -owners, bottom=owners - losses, color=RED, label="Loss met by the owners")
        ax.set(title=f"{title}: owners pay {owners.sum():.0%} of assets", xlabel="Year")
        ax.set_xticks([1, 5, 10, 15, 20])
        ax.set_ylim(-0.13, 0.15)
        percent_axis(ax.yaxis)
    axes[0].set_ylabel("Result, as a share of assets")
    return Picture(
        figure,
        "The same twenty yearly results twice. On the left the owners meet every loss. On the "
        "right earlier gains meet most of them, although the buffer starts empty.",
    )


def path_explorer() -> Explorer:
    times = np.linspace(0, 40, 961)
    steps = np.random.default_rng(12).standard_normal((8, times.size - 1)) * np.sqrt(times[1])
    brownian = np.pad(np.cumsum(steps, axis=1), ((0, 0), (1, 0)))
    brownian = brownian[np.argsort((DRIFT * times + VOLATILITY * brownian).min(axis=1))]

    def backdrop(axes: Any) -> None:
        axes[0].set(ylim=(-0.95, 1.46), title="The buffer, as a share of assets")
        axes[0].axhline(0, color=GREY, lw=1)
        axes[1].set(ylim=(0, 0.95), title="Injections so far")
        for ax in axes:
            ax.set(xlim=(0, 40), xlabel="Years from now")
            percent_axis(ax.yaxis)

    def draw(axes: Any, buffer: float, drift: float, volatility: float, future: int) -> str:
        free = buffer + drift * times + volatility * brownian[future - 1]
        injected = buffer_put.injections(free)
        today = np.cumsum(np.exp(-DISCOUNT * times) * np.diff(injected, prepend=0))
        axes[0].plot(times, free, color=GREY, lw=0.8, label="Left alone, X")
        axes[0].plot(times, free + injected, color=BLUE, lw=1, label="With injections, X + Y")
        axes[1].plot(times, injected, color=RED, label="Injections Y")
        axes[1].plot(times, today, color=ORANGE, label="Their value today")
        story = "In this future the owners pay nothing for forty years."
        if injected[-1] > 0:
            story = (
                f"In this future the buffer first runs dry after {times[injected > 0][0]:.1f} "
                f"years. The owners pay in {injected[-1]:.1%} of assets, worth {today[-1]:.1%} "
                "today."
            )
        put = buffer_put.value(buffer, drift, volatility, DISCOUNT)
        return f"{story} The average over all futures, the buffer put, is {put:.1%}."

    return Explorer(
        draw,
        {
            "buffer": Slider("Starting buffer x", 0.0, 0.3, BUFFER, 0.01, "%"),
            "drift": Slider("Drift μ", -0.006, 0.006, DRIFT, 0.001, "%"),
            "volatility": Slider("Volatility σ", 0.0, 0.07, VOLATILITY, 0.005, "%"),
            "future": Slider("Which future", 1, 8, 1, 1),
        },
        title="When do the owners have to pay?",
        alt="One path of the buffer, left alone and held above zero by injections. Beside it the "
        "injections add up in bursts, whenever the free path sets a new low below zero.",
        backdrop=backdrop,
        panels=2,
        width_ratios=(3, 2),
    )


def grid_bias(on_grids: Mapping[int, Estimate], exact: Estimate) -> Picture:
    figure, ax = new_figure(height=270)
    ax.axhline(ASSETS * buffer_put.value_from_scale(BUFFER, SCALE), color=BLUE, label="Formula")
    places = [checks**-0.5 for checks in on_grids]
    for where, estimates, colour, label in (
        (places, list(on_grids.values()), ORANGE, "Simulated on a grid"),
        ([0.0], [exact], GREEN, "Simulated without a grid"),
    ):
        values = [ASSETS * estimate.value for estimate in estimates]
        errors = [ASSETS * (estimate.high - estimate.value) for estimate in estimates]
        ax.errorbar(where, values, errors, fmt="o", color=colour, capsize=3, label=label)
    ax.set_xticks([0, *places], ["always", *map(str, on_grids)])
    ax.set(xlabel="Dates a year (placed at the square root of the step)", ylabel="Buffer put (€m)")
    return Picture(
        figure,
        "Simulated puts with their 95% intervals. A grid falls short of the formula by an amount "
        "that shrinks only like the square root of its step. Without a grid the gap is gone.",
    )


def value_explorer() -> Explorer:
    buffers = np.linspace(0, 0.5, 150)

    def backdrop(ax: Any) -> None:
        ax.set(xlim=(0, 0.5), ylim=(0, 3400))
        ax.set(xlabel="Starting buffer, as a share of assets", ylabel="Buffer put (€m)")
        percent_axis(ax.xaxis)
        plain_axis(ax.yaxis)

    def draw(ax: Any, buffer: float, drift: float, volatility: float, discount: float) -> str:
        puts = ASSETS * buffer_put.value(buffers, drift, volatility, discount)
        certain = ASSETS * buffer_put.intrinsic_value(buffers, drift, discount)
        ax.fill_between(buffers, certain, puts, color=SKY, lw=0, label="Time value")
        ax.fill_between(buffers, certain, color=ORANGE, lw=0, label="Intrinsic value")
        ax.plot(buffers, puts, color=BLUE, label="Buffer put")
        put = ASSETS * buffer_put.value(buffer, drift, volatility, discount)
        intrinsic = ASSETS * buffer_put.intrinsic_value(buffer, drift, discount)
        ax.plot([buffer, buffer], [0, put], color=RED, lw=1.2, marker="o", markevery=[1])
        return (
            f"The put is worth €{put:,.0f}m: intrinsic value €{intrinsic:,.0f}m and time value "
            f"€{put - intrinsic:z,.0f}m. Its scale c is "
            f"{buffer_put.scale(drift, volatility, discount):.1%} of assets."
        )

    return Explorer(
        draw,
        {
            "buffer": Slider("Starting buffer x", 0.0, 0.4, BUFFER, 0.01, "%"),
            "drift": Slider("Drift μ", -0.01, 0.01, DRIFT, 0.001, "%"),
            "volatility": Slider("Volatility σ", 0.0, 0.08, VOLATILITY, 0.005, "%"),
            "discount": Slider("Discount rate δ", 0.05, 0.12, DISCOUNT, 0.005, "%"),
        },
        title="How much of the put is the price of uncertainty?",
        alt="The buffer put falls exponentially as the starting buffer grows. The area below it "
        "is divided into intrinsic value and time value.",
        backdrop=backdrop,
    )


def three_layers(equity: float) -> Picture:
    figure, ax = new_figure(height=290)
    layers = (
        (0, BUFFER, GREEN, "Buffer", buffer_put.buffering_value(BUFFER, SCALE)),
        (
            BUFFER,
            BUFFER + equity,
            RED,
            "Equity",
            buffer_put.value_from_scale(BUFFER, SCALE, equity),
        ),
        (
            BUFFER + equity,
            0.7,
            SKY,
            "Beyond equity",
            buffer_put.limited_liability_put(BUFFER, SCALE, equity),
        ),
    )
    for start, end, colour, name, area in layers:
        depths = np.linspace(start, end, 100)
        label = f"{name}: €{ASSETS * area:.0f}m"
        ax.fill_between(depths, np.exp(-depths / SCALE), color=colour, lw=0, label=label)
    ax.set(xlim=(0, 0.7), ylim=(0, 1), ylabel="Value today of one euro there")
    ax.set_xlabel("Depth of the accumulated loss, as a share of assets")
    percent_axis(ax.xaxis)
    return Picture(
        figure,
        "The curve exp(−u/c) prices the euro of loss at depth u. The buffer takes the dearest "
        "layer, equity the next, and the limited-liability put is all that lies beyond.",
    )


def smoothing(strike: float) -> Picture:
    figure, axes = new_figure(panels=2, height=280)
    assets = np.linspace(0.75 * strike, 1.25 * strike, 401)
    for width, colour, label in ((0.0, GREY, "With the kink"), (0.1, BLUE, "Smoothed, s = 10%")):
        usable = buffer_put.smoothed_buffer(assets, strike, width)
        axes[0].plot(assets, usable, color=colour, label=label)
        axes[1].plot(assets, np.gradient(usable, assets), color=colour)
    axes[0].set_title("Usable reserves (€m)")
    axes[1].set_title("Their gain from one more euro of assets")
    for ax in axes:
        ax.set_xlabel("Market value of the assets (€m)")
        plain_axis(ax.xaxis)
    plain_axis(axes[0].yaxis)
    return Picture(
        figure,
        "Smoothing rounds off the kink at the strike, so that the slope rises gradually from 0 "
        "to 1 and does not jump. The smooth curve always lies above the kinked one.",
    )


def split_explorer() -> Explorer:
    shares = np.linspace(0, 1, 201)

    def backdrop(ax: Any) -> None:
        ax.set(xlim=(0, 1), ylim=(0, 1800), ylabel="Value (€m)")
        ax.set_xlabel("Share of the buffer given to the investment result")
        percent_axis(ax.xaxis)
        plain_axis(ax.yaxis)

    def draw(ax: Any, share: float, investment: float, underwriting: float) -> str:
        scales = buffer_put.scale(DRIFT, [investment, underwriting], DISCOUNT)

        def puts(first_share: Any) -> Any:
            parts = BUFFER * np.stack([first_share, 1 - first_share], axis=-1)
            return ASSETS * buffer_put.value_from_scale(parts, scales)

        curves, best = puts(shares), buffer_put.split(1, *scales)[0]
        ax.plot(shares, curves[:, 0], "--", color=SKY, label="Investment put")
        ax.plot(shares, curves[:, 1], "--", color=ORANGE, label="Underwriting put")
        ax.plot(shares, curves.sum(axis=1), color=BLUE, label="Sum")
        ax.plot(best, puts(best).sum(), "D", color=GREEN, label="Best split")
        ax.plot(share, puts(share).sum(), "o", color=RED, label="Yours", clip_on=False)
        return (
            f"Your split costs €{puts(share).sum():,.0f}m. The best gives {best:.0%} of the "
            f"buffer to the investment result and costs €{puts(best).sum():,.0f}m."
        )

    return Explorer(
        draw,
        {
            "share": Slider("Your share for investment", 0.0, 1.0, 0.5, 0.01, "%"),
            "investment": Slider("Investment volatility", 0.01, 0.07, VOLATILITY, 0.005, "%"),
            "underwriting": Slider("Underwriting volatility", 0.005, 0.06, 0.01, 0.005, "%"),
        },
        title="How should two sources of profit share one buffer?",
        alt="As the investment result gets more of the buffer, its put falls and the underwriting "
        "put rises. Their sum has one lowest point, which is marked.",
        backdrop=backdrop,
    )
