import numpy as np
import pytest

from engine.core import Points
from engine.fishery.maps import bubble_sizes, map_panel


def test_map_off_peru_has_true_aspect_and_the_coast_at_callao():
    panel = map_panel([Points([-78.0, -77.5, np.nan], [-13.0, -11.0, np.nan])])
    coast = panel.layers[0]
    assert panel.aspect == pytest.approx(np.cos(np.radians(12)))
    assert coast.backdrop
    assert np.nanmin(np.hypot(coast.x + 77.15, coast.y + 12.06)) < 0.1
    assert np.nanmax(coast.x) < -65


def test_map_of_another_sea_has_no_coast():
    assert len(map_panel([Points([138.0], [-35.0])]).layers) == 1


def test_bubble_area_follows_the_value():
    assert bubble_sizes([0, 25, 100], 1, 20).tolist() == [1, 10, 20]
    assert bubble_sizes([0, 0], 1, 20).tolist() == [1, 1]
