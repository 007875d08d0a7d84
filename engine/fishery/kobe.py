"""The Kobe plot: biomass and fishing mortality, each over its target."""

from collections.abc import Sequence

from engine.core import Axis, Layer, Message, Panel, Region, Rule, Text, Tone

STATUS_LABELS = {
    "healthy": Message("Sin sobreexplotación ni sobrepesca", "Not overexploited, no overfishing"),
    "overfishing": Message("En sobrepesca", "Overfishing"),
    "overexploited": Message("Sobreexplotado", "Overexploited"),
    "overexploited_overfishing": Message("Sobreexplotado y en sobrepesca", "Overexploited, with overfishing"),
}
STATUS_TONES: dict[str, Tone] = {
    "healthy": "good",
    "overfishing": "warning",
    "overexploited": "caution",
    "overexploited_overfishing": "bad",
}


def stock_status(biomass_ratio: float, f_ratio: float) -> str:
    """The quadrant, as a key of `STATUS_LABELS`."""
    faults = ["overexploited"] * bool(biomass_ratio < 1) + ["overfishing"] * bool(f_ratio > 1)
    return "_".join(faults) or "healthy"


def kobe_panel(biomass_label: Text, f_label: Text, layers: Sequence[Layer], widest: float, highest: float) -> Panel:
    """`layers` over the four quadrants. The axes hold the largest ratios to be shown, and every quadrant."""
    quadrants: list[Layer] = [
        Region((1, None), (None, 1), STATUS_TONES["healthy"]),
        Region((1, None), (1, None), STATUS_TONES["overfishing"]),
        Region((None, 1), (None, 1), STATUS_TONES["overexploited"]),
        Region((None, 1), (1, None), STATUS_TONES["overexploited_overfishing"]),
        Rule(x=1),
        Rule(y=1),
    ]
    return Panel(
        Axis(biomass_label, low=0, high=max(2.0, 1.08 * widest)),
        Axis(f_label, low=0, high=max(2.0, 1.08 * highest)),
        [*quadrants, *layers],
    )
