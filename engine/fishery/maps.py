"""A survey map: true aspect, degrees on the axes, and the coast behind the data."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.core import Axis, Layer, Line, Message, Panel, Series, Text
from resources import resource

COAST_CREDIT = Message("Línea de costa: Natural Earth (dominio público).", "Coastline: Natural Earth (public domain).")
_LONGITUDE = Axis(Message("Longitud", "Longitude"), "longitude")
_LATITUDE = Axis(Message("Latitud", "Latitude"), "latitude")


def map_panel(layers: Sequence[Layer], title: Text = "") -> Panel:
    """`layers` have longitude as x and latitude as y, and one position or more. End the caption with `COAST_CREDIT`."""
    series = [layer for layer in layers if isinstance(layer, Series)]
    longitude = np.concatenate([np.asarray(one.x, dtype=float) for one in series])
    latitude = np.concatenate([np.asarray(one.y, dtype=float) for one in series])
    corners = np.array([[np.nanmin(longitude), np.nanmin(latitude)], [np.nanmax(longitude), np.nanmax(latitude)]])
    coast = _coast_around(corners)
    backdrop = [Line(coast[:, 0], coast[:, 1], colour="muted", thin=True, backdrop=True)] if len(coast) else []
    aspect = float(np.cos(np.radians(np.clip(corners[:, 1].mean(), -85, 85))))
    return Panel(_LONGITUDE, _LATITUDE, [*backdrop, *layers], title, aspect=aspect)


def bubble_sizes(values: ArrayLike, smallest: float = 2.5, largest: float = 22) -> NDArray[np.float64]:
    """Diameters in pixels, so that a bubble's area follows its value."""
    amounts = np.asarray(values, dtype=float)
    return np.maximum(smallest, largest * np.sqrt(amounts / (amounts.max(initial=0) or 1)))


def _coast_around(corners: NDArray[np.float64]) -> NDArray[np.float64]:
    """The coast that a panel of any shape may show, since true aspect widens one of the axes."""
    coast = _coastline()
    reach = 3 + 1.5 * np.ptp(corners, axis=0).max()
    near = (np.abs(coast - corners.mean(axis=0)) < reach).all(axis=1)
    ends_a_stroke = ~near & np.roll(near, 1)
    return np.where(near[:, None], coast, np.nan)[near | ends_a_stroke]


@cache
def _coastline() -> NDArray[np.float64]:
    return np.loadtxt(resource("coastline", "south_america.csv"), delimiter=",", skiprows=1)
