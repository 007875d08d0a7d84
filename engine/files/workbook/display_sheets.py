"""Printed tables as sheets."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from engine.core import Display, Message, Progress, Quantity, Tone, joined
from engine.core.assessment import RESULT_PREFIX
from engine.core.limits import MAX_ROWS
from engine.core.quantity import NO, YES
from engine.files.colours import ACCENT, shade, tint
from engine.files.run_facts import Wording
from engine.files.workbook.book import Book, Worksheet
from engine.files.workbook.number_formats import is_number, number_format
from engine.files.workbook.styles import BODY, BOLD, CAPTION, HEADER, HEADING, Style

# Up to this size, each row has its own height and each cell may have its own format.
_SHORT_TABLE, _SMALL_TABLE = 150, 2000
_ROWS_SAMPLED = 400
_CELLS_A_BLOCK = 20_000
_ROWS_FOR_HEADINGS = 20
_WIDEST_COLUMN = 60
_CAPTION_WIDTH = 90

_CUT = Message(
    "La tabla no cabe en Excel: faltan {count:,} filas, que están en el archivo JSON.",
    "The table does not fit in Excel: {count:,} rows are left out, and the JSON file has them.",
)


def add_display_sheets(
    book: Book, displays: Iterable[Display], say: Wording, progress: Progress, tab: str = ACCENT
) -> list[tuple[str, Worksheet]]:
    """A sheet for each table, with its variants one under another. Gives their titles."""
    tables: dict[str, list[Display]] = {}
    for display in displays:
        tables.setdefault(display.name, []).append(display)
    sheets = []
    for variants in tables.values():
        title = say(variants[0].title)
        sheet = book.add_sheet(RESULT_PREFIX + title, tab=tab, gridlines=False)
        _fill(sheet, variants, say, progress)
        sheets.append((title, sheet))
    return sheets


def _fill(sheet: Worksheet, variants: Sequence[Display], say: Wording, progress: Progress) -> None:
    each = [_widths(display, say) for display in progress.silent().each(variants)]
    widths = [max(one[at] for one in each if at < len(one)) for at in range(max(map(len, each)))]
    title = say(variants[0].title)
    has_caption = any(display.caption for display in variants)
    spare = (_CAPTION_WIDTH if has_caption else 1.3 * len(title)) - sum(widths)
    sheet.set_widths([*widths, spare] if spare > 1 else widths)
    span = next(at for at in range(1, len(sheet.widths) + 2) if sum(sheet.widths[:at]) > 110 or at == len(sheet.widths))
    sheet.add([[title]], [HEADING], height=24)
    said = ""
    for display in variants:
        if display is not variants[0]:
            sheet.skip()
        if variant := say(display.variant):
            sheet.add([[variant[0].upper() + variant[1:]]], [BOLD], height=20)
        caption = say(display.caption)
        if len(display.rows) > MAX_ROWS - _ROWS_FOR_HEADINGS:
            caption += " " + say(_CUT(count=len(display.rows) - MAX_ROWS + _ROWS_FOR_HEADINGS))
        if caption and caption != said:
            sheet.add_spans([(caption, CAPTION, span)], padding=6)
            said = caption
        styles = _column_styles(display)
        _add_header(sheet, display, styles, say)
        if len(variants) == 1:
            sheet.freeze(sheet.height, 1 if sum(widths) > 150 else 0)
            sheet.native.print_title_rows = f"{sheet.height - bool(display.groups)}:{sheet.height}"
        _add_body(sheet, display, styles, say, progress)


def _add_header(sheet: Worksheet, display: Display, body: Sequence[Style], say: Wording) -> None:
    if display.groups:
        groups = [(label, len(list(members))) for label, members in groupby(map(say, display.groups))]
        sheet.add_spans([(label, HEADER.but(align="center", ruled=bool(label)), count) for label, count in groups])
    styles = [HEADER.but(align=style.align, indent=style.indent) for style in body]
    headings = [say(column.heading) for column in display.columns]
    sheet.add_spans([(heading, style, 1) for heading, style in zip(headings, styles, strict=True)], padding=7)


def _add_body(sheet: Worksheet, display: Display, styles: Sequence[Style], say: Wording, progress: Progress) -> None:
    rows = display.rows[: MAX_ROWS - _ROWS_FOR_HEADINGS]
    is_large = len(rows) > _SHORT_TABLE or len(rows) * len(styles) > _SMALL_TABLE
    if is_large and not (display.tones or display.row_formats or display.marked is not None):
        step = 1 + _CELLS_A_BLOCK // len(styles)
        for start in range(0, len(rows), step):
            progress.check()
            columns = zip(display.columns, zip(*rows[start : start + step], strict=True), strict=False)
            sheet.add(list(zip(*(_cells(one, values, say) for one, values in columns), strict=True)), styles)
        return
    for number, row in enumerate(rows):
        progress.check()
        tone = display.tones[number] if display.tones else None
        spans = []
        for at, (value, style) in enumerate(zip(row, styles, strict=False)):
            quantity = display.quantity(number, at)
            cell = _cell(quantity, value, say)
            if is_number(cell):
                style = style.but(number_format=number_format(quantity, [cell]))
            spans.append((cell, _toned(style.but(wrap=isinstance(cell, str)), tone, number == display.marked), 1))
        sheet.add_spans(spans, padding=1.5)


def _toned(style: Style, tone: Tone | None, marked: bool) -> Style:
    if tone == "muted":
        style = style.but(colour=shade(tone))
    elif tone and tone != "ink":
        style = style.but(fill=tint(tone))
    return style.but(bold=True, fill=style.fill or tint(0)) if marked else style


def _sample(display: Display, column: int) -> list[Any]:
    rows = display.rows[:: 1 + len(display.rows) // _ROWS_SAMPLED]
    return [_native(row[column]) for row in rows if column < len(row)]


def _column_styles(display: Display) -> list[Style]:
    styles = []
    for at, quantity in enumerate(display.columns):
        values = _sample(display, at)
        is_text = any(isinstance(value, str | Message | bool) for value in values) and not any(map(is_number, values))
        align = "left" if is_text or (at == 0 and quantity.plain) else "right"
        styles.append(BODY.but(number_format=number_format(quantity.suited_to(values), values), align=align, indent=1))
    return styles


def _widths(display: Display, say: Wording) -> list[float]:
    widths = []
    for at, quantity in enumerate(display.columns):
        heading = say(quantity.heading)
        cells = _cells(quantity, _sample(display, at), say)
        decimals = len(number_format(quantity, cells).partition(".")[2])
        scale = 100 if quantity.percent else 1
        lengths = [
            min(len(f"{scale * cell:,.0f}") + 2 + decimals, 19) if is_number(cell) else len(cell) for cell in cells
        ]
        # A heading may take up to three lines, and breaks between words.
        least = max(7, min(len(heading), 13), len(heading) / 2.3, *(len(word) for word in heading.split()))
        widths.append(min(max([least, *lengths]) + 4, _WIDEST_COLUMN))
    return widths


def _cells(quantity: Quantity, values: Sequence[Any], say: Wording) -> Sequence[Any]:
    if set(map(type, values)) <= {int, float}:
        return [value if value - value == 0 else "" for value in values]
    if set(map(type, values)) == {str} and not quantity.codes:
        return values
    return [_cell(quantity, value, say) for value in values]


def _cell(quantity: Quantity, value: Any, say: Wording) -> Any:
    """A finite number or a text, which is "" for a missing value."""
    value = _native(value)
    if isinstance(value, bool):
        return say(YES if value else NO)
    if value is None or isinstance(value, int | float):
        return value if is_number(value) else ""
    if isinstance(value, str | Message):
        return say(quantity.codes.get(value, value) if isinstance(value, str) else value)
    return say(joined([value]))


def _native(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value
