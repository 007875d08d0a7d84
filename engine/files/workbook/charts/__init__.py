"""A panel of a figure as a native Excel chart."""

from dataclasses import replace
from typing import Any

import numpy as np

from engine.core import Panel, Series
from engine.files.run_facts import Wording
from engine.files.workbook.charts.category import category_chart
from engine.files.workbook.charts.data import ChartData
from engine.files.workbook.charts.parts import Frame
from engine.files.workbook.charts.scatter import is_thinned, scatter_chart

__all__ = ["ChartData", "Frame", "chart_of", "is_thinned"]


def chart_of(panel: Panel, frame: Frame, data: ChartData, say: Wording) -> Any:
    """Excel has true bars and areas only along evenly spaced positions; anything else is a scatter chart."""
    layers = [one for one in panel.layers if not isinstance(one, Series) or np.isfinite(np.asarray(one.y, float)).any()]
    if not any(isinstance(layer, Series) for layer in layers):
        return None
    panel = replace(panel, layers=layers)
    return category_chart(panel, frame, data, say) or scatter_chart(panel, frame, data, say)
