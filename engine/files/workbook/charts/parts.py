"""The pieces of a chart, with every default of Excel and openpyxl that would show replaced by ours."""

from dataclasses import dataclass
from typing import Any

from openpyxl.chart._chart import ChartBase
from openpyxl.chart.axis import ChartLines, NumericAxis, Scaling
from openpyxl.chart.chartspace import ChartContainer, ChartSpace
from openpyxl.chart.data_source import NumDataSource, NumFmt, NumRef
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.legend import Legend, LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.plotarea import PlotArea
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
    RichTextProperties,
)
from openpyxl.xml.constants import DRAWING_NS
from openpyxl.xml.functions import SubElement

from engine.core import Line, Points
from engine.core.figure import Colour, colour_code
from engine.files.colours import GREY, INK
from engine.files.run_facts import Wording
from engine.files.workbook.charts.scales import Scale
from engine.files.xml_text import xml_safe

X_AXIS, Y_AXIS, SECOND_X_AXIS, RIGHT_AXIS = 10, 20, 30, 40
POINTS_A_PIXEL = 0.75
_EMU_A_POINT = 12_700
_QUARTER_TURN = -5_400_000
_GRID = "E8ECEF"
_SYMBOLS = {"ring": "circle", "cross": "x"}


@dataclass(frozen=True)
class Frame:
    """The room for a chart, in points."""

    width: float
    height: float
    legend: bool
    font: float


class Chart(ChartBase):
    """Groups of series of one kind each, such as areas under lines, on shared axes."""

    def __init__(self, title: str, frame: Frame) -> None:
        super().__init__()
        self.groups: list[Any] = []
        self.axes: list[Any] = []
        self._heading, self._frame = title, frame
        self._labelled: dict[str, Any] = {}

    def add_series(self, group: Any, series: Any, label: str = "", name: str = "") -> None:
        """Only the first series with each `label` is in the legend. `name` is for one that is not."""
        series.tx = SeriesLabel(v=xml_safe(label or name) or " ")
        group.ser = [*group.ser, series]
        if label:
            self._labelled.setdefault(label, series)

    def _write(self) -> Any:
        groups = [group for group in self.groups if group.ser]
        every = [series for group in groups for series in group.ser]
        listed = {id(series) for series in self._labelled.values()}
        hidden = [LegendEntry(idx=at, delete=True) for at, series in enumerate(every) if id(series) not in listed]
        legend = Legend("b", hidden, overlay=False, txPr=lettering(self._frame.font))
        container = ChartContainer(
            title=title(self._heading, self._frame.font + 1, bold=True),
            autoTitleDeleted=not self._heading,
            plotArea=PlotArea(layout=self.layout, _charts=groups, _axes=self.axes),
            legend=legend if listed and self._frame.legend else None,
            dispBlanksAs="gap",
        )
        paper = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(noFill=True))
        return _mended(ChartSpace(chart=container, roundedCorners=False, spPr=paper).to_tree())


def _mended(tree: Any) -> Any:
    """What openpyxl cannot say, or says against the standard."""
    # Opacity: `paint` puts it after the colour's six digits.
    for colour in tree.iter(f"{{{DRAWING_NS}}}srgbClr"):
        if opacity := colour.get("val")[6:]:
            colour.set("val", colour.get("val")[:6])
            SubElement(colour, f"{{{DRAWING_NS}}}alpha", val=f"{opacity}000")
    # Series are counted through the whole chart, not within each group.
    for number, series in enumerate(tree.iter("ser")):
        for tag in ("idx", "order"):
            series.find(tag).set("val", str(number))
    for bars in list(tree.iter("errBars")):
        bars.find("minus").addprevious(bars.find("plus"))
    return tree


def paint(colour: Colour, opacity: float = 1) -> str:
    return colour_code(colour)[1:] + (f"{100 * opacity:.0f}" if opacity < 1 else "")


def stroke(colour: str, points: float, *, dashed: bool = False) -> Any:
    width = round(points * _EMU_A_POINT)
    line = LineProperties(w=width, cap="flat", solidFill=colour, prstDash="dash" if dashed else "solid", round=True)
    return GraphicalProperties(ln=line)


def filled(colour: str | None) -> Any:
    """With no outline. None draws nothing at all."""
    return GraphicalProperties(solidFill=colour, noFill=colour is None, ln=LineProperties(noFill=True))


def no_line() -> Any:
    return GraphicalProperties(ln=LineProperties(noFill=True))


def line_of(line: Line) -> Any:
    return stroke(paint(line.colour), 0.75 if line.thin else 1.75, dashed=line.dashed)


def marker(symbol: str = "none", colour: str = INK, pixels: float = 6) -> Any:
    if symbol == "none":
        return Marker("none")
    hollow = symbol in _SYMBOLS
    outline = stroke(colour, 1 if hollow else 0.25).ln
    look = GraphicalProperties(solidFill=None if hollow else colour, noFill=hollow, ln=outline)
    return Marker(_SYMBOLS.get(symbol, symbol), max(2, min(72, round(pixels * POINTS_A_PIXEL))), look)


def marker_of(points: Points, pixels: float) -> Any:
    return marker(points.symbol, paint(points.colour, 0.35 if points.faint else 1), pixels)


def numbers(reference: str) -> Any:
    return NumDataSource(NumRef(f=reference))


def error_bars(direction: str, below: str, above: str, look: Any) -> Any:
    """`below` and `above` refer to distances from the points."""
    return ErrorBars(direction, "both", "cust", True, plus=numbers(above), minus=numbers(below), spPr=look)


def lettering(size: float, colour: str = INK) -> Any:
    font = CharacterProperties(sz=round(100 * size), b=False, solidFill=colour)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font, r=[])])


def title(text: str, size: float, *, bold: bool = False, upright: bool = False) -> Any:
    if not text:
        return None
    font = CharacterProperties(sz=round(100 * size), b=bold, solidFill=INK)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(font, xml_safe(text))])
    body = RichTextProperties(rot=_QUARTER_TURN if upright else 0, vert="horz")
    return Title(tx=Text(rich=RichText(body, p=[paragraph])), overlay=False)


def dress(axis: Any, label: str, position: str, frame: Frame) -> Any:
    axis.delete, axis.axPos = False, position
    axis.title = title(label, frame.font, upright=position in "lr")
    axis.majorTickMark, axis.minorTickMark = "out", "none"
    axis.tickLblPos = "nextTo" if position == "r" else "low"
    axis.spPr, axis.txPr = stroke(GREY, 0.75), lettering(frame.font - 1, GREY)
    return axis


def value_axis(scale: Scale, position: str, ids: tuple[int, int], frame: Frame, say: Wording, grid: bool) -> Any:
    axis = NumericAxis(axId=ids[0], crossAx=ids[1], crosses="max" if position == "r" else "min", crossBetween="midCat")
    axis.scaling = Scaling(logBase=10 if scale.axis.log else None, max=scale.high, min=scale.low)
    axis.majorUnit = scale.step
    axis.numFmt = NumFmt(scale.number_format(say.language), sourceLinked=False)
    axis.majorGridlines = ChartLines(stroke(_GRID, 0.5)) if grid else None
    return dress(axis, say(scale.axis.label), position, frame)


def run_downwards(upright: Any, across: Any) -> None:
    """Named rows are read from the top. The other axis stays at the bottom."""
    upright.scaling.orientation, across.crosses, across.tickLblPos = "maxMin", "max", "high"


def hidden(axis: Any) -> Any:
    axis.delete, axis.majorGridlines, axis.title = True, None, None
    return axis
