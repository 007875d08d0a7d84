"""Pieces of figures that any method may need: a normal QQ plot and histograms."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.core.figure import Axis, Bars, Colour, Figure, Line, Page, Panel, Points
from engine.core.text import Message, Text
from engine.numerics.resampling import normal_quantile
from engine.numerics.residuals import finite, qq_points

RESIDUAL = Message("Residuo", "Residual")
SHARE_OF_REPLICATES = Axis(Message("Réplicas", "Replicates"), "percent", low=0)

_QQ_CAPTION = Message(
    "Residuos ordenados frente a los cuantiles de una normal. Si son normales, siguen la recta.",
    "Sorted residuals against the quantiles of a normal. If they are normal, they follow the line.",
)


def qq_panel(residuals: ArrayLike, title: Text = "", label: Text = RESIDUAL) -> Panel:
    x, y = Axis(Message("Cuantil normal", "Normal quantile")), Axis(label)
    normal, observed = qq_points(residuals)
    if len(normal) == 0:
        return Panel(x, y, [], title)
    lower, upper = np.quantile(finite(residuals), [0.25, 0.75])
    ends = normal[[0, -1]]
    straight = (lower + upper) / 2 + ends * (upper - lower) / (2 * normal_quantile(0.5))
    points = Points(normal, observed, size=7 if len(normal) < 100 else 4)
    return Panel(x, y, [Line(ends, straight, colour="muted", dashed=True), points], title)


def qq_figure(panels: Sequence[Panel], page: Page = Page.DIAGNOSTICS, caption: Text = _QQ_CAPTION) -> Figure:
    return Figure(
        "residuals_qq", page, Message("Normalidad de los residuos", "Normality of residuals"), caption, panels
    )


def bin_edges(*samples: ArrayLike, bins: int = 40, trim: float = 0) -> NDArray[np.float64]:
    """Equal bins that cover all the samples, but for the share `trim` at each end of each."""
    ends = [np.quantile(values, [trim, 1 - trim]) for values in map(finite, samples) if len(values)]
    low, high = (float(np.min(ends)), float(np.max(ends))) if ends else (0.0, 0.0)
    # Values that are all equal, but for rounding, still need bins of some width.
    margin = (0.05 * abs(high) or 0.5) if high - low <= 1e-9 * abs(high) else 0
    return np.linspace(low - margin, high + margin, bins + 1)


def histogram(
    values: ArrayLike,
    edges: NDArray[np.float64] | None = None,
    label: Text = "",
    *,
    colour: Colour = 0,
    faint: bool = False,
    counts: bool = False,
) -> Bars:
    """Bars of the share of the values in each bin, or of their `counts`."""
    numbers = finite(values)
    edges = bin_edges(numbers) if edges is None else edges
    heights = np.histogram(numbers, edges)[0] / (1 if counts else max(len(numbers), 1))
    middles = (edges[:-1] + edges[1:]) / 2
    return Bars(middles, heights, label, colour=colour, width=float(edges[1] - edges[0]), faint=faint)
