"""Figures laid out on a sheet: a title, a chart for each panel, and the caption."""

from collections.abc import Sequence

from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor

from engine.core import Band, Figure, Line, Message, Page, Points, Progress, Region, Rule, Series
from engine.core.assessment import RESULT_PREFIX
from engine.core.figure import colour_code
from engine.files.colours import ACCENT, tint
from engine.files.run_facts import Wording
from engine.files.workbook.book import LINE_POINTS, Book, Worksheet
from engine.files.workbook.charts import ChartData, Frame, chart_of, is_thinned
from engine.files.workbook.styles import CAPTION, HEADING, Style

PAGE_COLUMNS = 12
CHART_TAB = "009E73"
_COLUMN_WIDTH, _COLUMN_POINTS = 11.4, 60
_MOST_ACROSS = 4
_KEYS_A_ROW = 4
_SYMBOLS = {"circle": "●", "ring": "○", "cross": "×", "square": "■", "triangle": "▲", "diamond": "◆"}

_CHARTS = Message("Gráf. {page}", "{page} charts")
_CHARTS_TITLE = Message("Gráficos: {page}", "Charts: {page}")
_THINNED = Message(
    " El gráfico muestra una parte de los puntos, tomados a intervalos iguales.",
    " The chart shows a part of the points, taken at equal steps.",
)


def add_page(book: Book, name: str, tab: str = ACCENT) -> Worksheet:
    """A sheet of equal columns that prints one page wide."""
    sheet = book.add_sheet(name, tab=tab, gridlines=False)
    sheet.set_widths([_COLUMN_WIDTH] * PAGE_COLUMNS)
    sheet.is_page = True
    return sheet


def add_figure_sheets(
    book: Book, figures: Sequence[Figure], data: ChartData, say: Wording, progress: Progress
) -> list[tuple[str, Worksheet]]:
    """A sheet for each page that has figures. Gives their titles."""
    sheets = []
    for page in Page:
        if own := [figure for figure in figures if figure.page is page]:
            sheet = add_page(book, RESULT_PREFIX + say(_CHARTS(page=page.value)), CHART_TAB)
            add_figures(sheet, own, data, say, progress)
            sheets.append((say(_CHARTS_TITLE(page=page.value)), sheet))
    return sheets


def add_figures(sheet: Worksheet, figures: Sequence[Figure], data: ChartData, say: Wording, progress: Progress) -> None:
    for figure in figures:
        count = len(figure.panels)
        across = max(1, min(figure.columns or (2 if count == 4 else 3 if count < 10 else 4), count, _MOST_ACROSS))
        columns = PAGE_COLUMNS // across
        rows = 30 if figure.tall and count == across else {1: 17 if count == 1 else 14, 2: 16, 3: 13, 4: 11}[across]
        if sheet.height:
            sheet.skip()
        sheet.keep_together(LINE_POINTS * (7 + rows * min(-(-count // across), 3)))
        sheet.add([[say(figure.title)]], [HEADING], height=22)
        caption = say(figure.caption) + (say(_THINNED) if any(map(is_thinned, figure.panels)) else "")
        sheet.add_paragraph(caption, CAPTION, padding=6)
        # A legend in each of several small charts would leave no room for the data.
        keys = _legend_keys(figure, say)
        legend = count == 1 or (count == 2 and len(keys) <= _KEYS_A_ROW)
        if not legend:
            _add_shared_legend(sheet, keys)
        for first in range(0, count, across):
            sheet.keep_together(LINE_POINTS * rows)
            for at, panel in enumerate(figure.panels[first : first + across]):
                progress.check()
                frame = Frame(columns * _COLUMN_POINTS, rows * LINE_POINTS, legend, 9 if across > 2 else 10)
                data.start(" · ".join(filter(None, (say(figure.title), say(panel.title)))))
                if chart := chart_of(panel, frame, data, say):
                    corner = AnchorMarker(col=at * columns, row=sheet.height)
                    end = AnchorMarker(col=(at + 1) * columns, row=sheet.height + rows)
                    sheet.native.add_chart(chart, TwoCellAnchor("oneCell", corner, end))
            sheet.add([[]] * rows, height=LINE_POINTS)


def _legend_keys(figure: Figure, say: Wording) -> dict[str, Series | Rule]:
    keys: dict[str, Series | Rule] = {}
    for layer in (layer for panel in figure.panels for layer in panel.layers):
        if not isinstance(layer, Region) and layer.label:
            keys.setdefault(say(layer.label), layer)
    return keys


def _add_shared_legend(sheet: Worksheet, keys: dict[str, Series | Rule]) -> None:
    spans = []
    for label, layer in keys.items():
        colour = tint(layer.colour, 0.3) if isinstance(layer, Band) else colour_code(layer.colour)[1:]
        spans.append((_glyph(layer), Style(bold=True, colour=colour, align="right"), 1))
        spans.append((label, Style(size=10, align="left", indent=1, wrap=True), PAGE_COLUMNS // _KEYS_A_ROW - 1))
    for first in range(0, len(spans), 2 * _KEYS_A_ROW):
        sheet.add_spans(spans[first : first + 2 * _KEYS_A_ROW])


def _glyph(layer: Series | Rule) -> str:
    if isinstance(layer, Points):
        return _SYMBOLS[layer.symbol]
    if isinstance(layer, Rule) or (isinstance(layer, Line) and layer.dashed):
        return "– – –"
    return "━━" if isinstance(layer, Line) else "■"
