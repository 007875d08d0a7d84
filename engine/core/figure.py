"""A figure as plain data. The window, the image files and Excel's charts are all drawn from it."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from enum import Enum
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from engine.core.text import Message, Text

Numbers = Sequence[float] | NDArray[np.floating] | NDArray[np.integer]
Tone = Literal["good", "caution", "warning", "bad", "ink", "muted"]
Colour = int | Tone  # a number picks from PALETTE

# Okabe and Ito's palette, which colour-blind readers can tell apart.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#5D3A9B", "#8C6D31")
TONES: dict[str, str] = {
    "good": "#009E73",
    "caution": "#E6C229",
    "warning": "#E68A00",
    "bad": "#C8372D",
    "ink": "#22303C",
    "muted": "#8A96A0",
}


def colour_code(colour: Colour) -> str:
    return TONES[colour] if isinstance(colour, str) else PALETTE[colour % len(PALETTE)]


class Page(Enum):
    """Where an exhibit is shown, in order. A page with nothing on it does not appear."""

    SUMMARY = Message("Resumen", "Summary")
    ESTIMATES = Message("Estimaciones", "Estimates")
    FIT = Message("Ajuste", "Fit")
    DIAGNOSTICS = Message("Diagnóstico", "Diagnostics")
    PROJECTION = Message("Proyección", "Projection")
    SENSITIVITY = Message("Sensibilidad", "Sensitivity")
    TABLES = Message("Tablas", "Tables")


@dataclass(frozen=True)
class Axis:
    """`label` carries the unit. Limits left as None follow the data. `categories` name the positions 0, 1, …"""

    label: Text
    kind: Literal["number", "whole", "percent", "latitude", "longitude"] = "number"  # whole: years, ages, weeks
    _: KW_ONLY
    low: float | None = None
    high: float | None = None
    log: bool = False
    categories: Sequence[Text] = ()


@dataclass(frozen=True)
class Series:
    """Only a series with a label is in the legend, once for each label. NaN is a gap."""

    x: Numbers
    y: Numbers
    label: Text = ""
    _: KW_ONLY
    colour: Colour = 0
    right: bool = False  # against the panel's right axis
    backdrop: bool = False  # does not stretch the axes, as a coastline


@dataclass(frozen=True, kw_only=True)
class Line(Series):
    dashed: bool = False
    thin: bool = False
    markers: bool = False


@dataclass(frozen=True, kw_only=True)
class Points(Series):
    symbol: Literal["circle", "ring", "cross", "square", "triangle", "diamond"] = "circle"
    size: float | Numbers = 7  # diameter in screen pixels
    names: Sequence[Text] = ()  # written beside each point, where there is room
    x_range: tuple[Numbers, Numbers] | None = None  # ends of the error bars
    y_range: tuple[Numbers, Numbers] | None = None
    faint: bool = False  # a cloud


@dataclass(frozen=True, kw_only=True)
class Band(Series):
    """The area from `y` up to `high`."""

    high: Numbers


@dataclass(frozen=True, kw_only=True)
class Bars(Series):
    """A bar at each `x`, from `base` to `y`. When `horizontal`, `x` is still the position, on the vertical axis."""

    base: float | Numbers = 0
    width: float | None = None  # None: 0.8 of the spacing
    horizontal: bool = False
    faint: bool = False  # see-through, for overlaid histograms


@dataclass(frozen=True)
class Rule:
    """A dashed reference line across the panel, at this `x` or this `y`."""

    label: Text = ""
    _: KW_ONLY
    x: float | None = None
    y: float | None = None
    colour: Colour = "ink"


@dataclass(frozen=True)
class Region:
    """A tinted rectangle behind the data, as a Kobe quadrant. An end that is None reaches the panel's edge."""

    x: tuple[float | None, float | None]
    y: tuple[float | None, float | None]
    colour: Colour
    caption: Text = ""  # written inside it


Layer = Series | Rule | Region


@dataclass(frozen=True)
class Panel:
    x: Axis
    y: Axis
    layers: Sequence[Layer]  # drawn in order
    title: Text = ""
    _: KW_ONLY
    right: Axis | None = None
    height: float = 1  # beside the other rows of a figure of one column
    aspect: float | None = None  # length of a unit of x over a unit of y: cos(latitude) on a map


@dataclass(frozen=True)
class Figure:
    """Several panels share one legend and wrap into `columns`; with many, they are drawn as small multiples."""

    name: str  # English snake_case, unique in a result: the name of its image file
    page: Page
    title: Text
    caption: Text
    panels: Sequence[Panel]
    _: KW_ONLY
    columns: int | None = None
    compare: bool = False  # when runs are compared, overlay each panel's first line (else its first series)
    tall: bool = False  # a map, or many categories
