"""The analyst's sheets, cell for cell."""

from dataclasses import replace
from datetime import datetime

from engine.core import Assessment, Grid, Method, Row, Sheet, cell_text, fold, fold_header, is_blank
from engine.core.assessment import PARAMETERS_SHEET, RESULT_PREFIX
from engine.files.attachments import table_key
from engine.files.colours import ACCENT, PALE
from engine.files.inputs import SHEET_KEY
from engine.files.standard_form import redirected, with_references
from engine.files.workbook.book import Book, Worksheet, legal_name
from engine.files.workbook.styles import BOLD, PARAGRAPH, Styled

_ROWS_SAMPLED = 200
_HEADER_WITHIN = 12
_SHORTEST_TITLE = 20
_ROWS_TO_FILL = 2000
_ROWS_ON_SCREEN = 25


def fit_for_workbook(assessment: Assessment, method: Method) -> Assessment:
    """The same assessment, with nothing that depends on its coming from a text file or on a name that Excel bars."""
    main = method.sheets[0]
    first = next(iter(assessment.sheets), "")
    is_located = assessment.sheet_name(main.name, *main.aliases) or assessment.setting(table_key(main.name))
    if first and assessment.sheets[first].file and not is_located and not assessment.setting(SHEET_KEY):
        assessment = assessment.with_settings({table_key(main.name): first})

    names: dict[str, str] = {}
    for name in assessment.sheets:
        wanted = f"_{name}" if name.strip().startswith(RESULT_PREFIX) else name
        is_legal = legal_name(wanted, [PARAMETERS_SHEET, *names.values()]) == name
        names[name] = name if is_legal else legal_name(wanted, [PARAMETERS_SHEET, *names.values(), *assessment.sheets])
    unchanged = {fold(old) for old, new in names.items() if old == new}
    renamed = {fold(old): new for old, new in names.items() if fold(old) not in unchanged}
    sheets = {names[name]: grid for name, grid in assessment.sheets.items()}
    if not renamed:
        return replace(assessment, sheets=sheets)
    locators = {SHEET_KEY, *map(table_key, method.all_sheets)}
    settings = {
        key: redirected(cell, renamed) if fold(key) in locators else cell for key, cell in assessment.settings.items()
    }
    sheets = {
        name: with_references(grid, renamed) if _declared(method, name) else grid for name, grid in sheets.items()
    }
    return replace(assessment, sheets=sheets, settings=settings)


def add_input_sheets(book: Book, method: Method, assessment: Assessment) -> dict[str, Worksheet]:
    """The method's tables, then `Fuente`, then the rest."""
    source = assessment.source_sheet
    # With no table under its own name, the first sheet may be the one that is read.
    names = list(assessment.sheets)
    if assessment.sheet_name(method.sheets[0].name):
        names.sort(key=lambda name: 0 if _declared(method, name) else 1 if name == source else 2)
    sheets = {}
    for name in names:
        sheet, grid = book.add_sheet(name), assessment.sheets[name]
        if name == source and grid.width <= 1 and grid.height <= _ROWS_SAMPLED:
            sheet.set_widths([80])  # one wider column is cut when printed
            for row in grid.rows:
                sheet.add_spans([(cell, PARAGRAPH, 1) for cell in row])
        else:
            _fill(sheet, grid, _declared(method, name))
        sheets[name] = sheet
    return sheets


def _declared(method: Method, name: str) -> Sheet | None:
    return next((one for one in method.all_sheets.values() if fold(name) in map(fold, (one.name, *one.aliases))), None)


def _fill(sheet: Worksheet, grid: Grid, declared: Sheet | None) -> None:
    sample = grid.rows[:_ROWS_SAMPLED]
    sheet.set_widths(
        _widths(
            [row for row in sample if _filled(row) > 1 or sum(len(cell_text(cell)) for cell in row) < _SHORTEST_TITLE]
        )
    )
    header = next((at for at, row in enumerate(sample[:_HEADER_WITHIN]) if _filled(row) > 1), None)
    if declared is None or header is None:
        sheet.add(grid.rows)
        return
    # A two-row header goes on while no row has a number.
    body = header + 1
    if body < grid.height and _filled(sample[body]) > 1 and all(isinstance(cell, str) for cell in sample[body]):
        body += len(declared.template) > body and _filled(declared.template[body]) > 1
    title, heading = BOLD.but(colour=ACCENT), BOLD.but(fill=PALE, ruled=True, align="center")
    sheet.add([[cell if is_blank(cell) else Styled(cell, title) for cell in row] for row in sample[:header]])
    sheet.add([[Styled(cell, heading) for cell in row] for row in sample[header:body]])
    sheet.add(grid.rows[body:])
    if grid.height > _ROWS_ON_SCREEN:
        sheet.freeze(body)
    choices = {fold_header(name): words for name, words in declared.choices.items()}
    for row in sample[header:body]:
        for column, cell in enumerate(row):
            sheet.offer(choices.get(fold_header(cell_text(cell)), ()), body, column, grid.height + _ROWS_TO_FILL)


def _filled(row: Row) -> int:
    return sum(not is_blank(cell) for cell in row)


def _widths(rows: list[Row]) -> list[float]:
    widths = [10.0] * min(max(map(len, rows), default=0), 256)
    for row in rows:
        for column, cell in enumerate(row[: len(widths)]):
            longest = 12 if isinstance(cell, float) else 19 if isinstance(cell, datetime) else 45
            widths[column] = max(widths[column], min(len(cell_text(cell)), longest) + 2.5)
    return widths
