"""Each kind of workbook, from its sheets."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from engine.core import (
    Assessment,
    Display,
    Exhibit,
    Figure,
    Language,
    Message,
    Method,
    Page,
    Progress,
    Result,
    Text,
    Tone,
)
from engine.core.assessment import PARAMETERS_SHEET, RESULT_PREFIX
from engine.core.presentation import settings_display, table_displays, values_display
from engine.files.blank import blank_assessment
from engine.files.overwriting import check_document_target
from engine.files.run_facts import Wording
from engine.files.standard_form import SavedForm, saved_form
from engine.files.workbook.book import Book
from engine.files.workbook.charts import ChartData
from engine.files.workbook.display_sheets import add_display_sheets
from engine.files.workbook.figure_sheets import add_figure_sheets, add_figures, add_page
from engine.files.workbook.input_sheets import add_input_sheets, fit_for_workbook
from engine.files.workbook.instructions_sheet import add_instructions
from engine.files.workbook.parameters_sheet import add_parameters
from engine.files.workbook.styles import TITLE
from engine.files.workbook.summary_sheet import add_contents, add_notices, add_summary

_DATA_TAB = "56B4E9"

_PREPARING = Message("Preparando el libro", "Preparing the workbook")
_RESULTS = Message("Armando tablas y gráficos", "Laying out tables and charts")
_WRITING = Message("Escribiendo el libro", "Writing the workbook")


def write_workbook(
    path: Path, method: Method, assessment: Assessment, result: Result | None, language: Language, progress: Progress
) -> None:
    """The assessment, which opens and runs again to the same results, and after it the result if there is one."""
    check_document_target(path)
    preparing, results, writing = progress.split((_PREPARING, 1), (_RESULTS, 1 if result else 0), (_WRITING, 3))
    preparing.report()
    form = saved_form(assessment, method, preparing)
    form = replace(form, assessment=fit_for_workbook(form.assessment, method))
    book = Book(method.title.text(language))
    parameters = add_parameters(book, method, form, result.derived if result else {}, language)
    add_input_sheets(book, method, form.assessment)
    book.open_on(parameters)
    if result:
        results.report()
        _add_result(book, method, result, Wording(method, language), results)
    book.save(path, writing)


def write_template(path: Path, method: Method, language: Language) -> None:
    """A workbook to fill in, with notes and drop-down lists."""
    check_document_target(path)
    blank = blank_assessment(method)
    book = Book(method.title.text(language))
    sheets = {PARAMETERS_SHEET: add_parameters(book, method, SavedForm(blank), {}, language, blank=True)}
    sheets |= add_input_sheets(book, method, blank)
    book.open_on(add_instructions(book, method, sheets, Wording(method, language)))
    book.save(path, Progress())


def write_exhibits(
    path: Path,
    title: Text,
    exhibits: Sequence[Exhibit],
    language: Language,
    progress: Progress,
    *,
    method: Method | None = None,
    notices: Sequence[tuple[Text, Tone]] = (),
) -> None:
    """Only these tables and figures. With `method`, a key in a text is shown by its label."""
    check_document_target(path)
    say = Wording(method, language)
    laying_out, writing = progress.split((_RESULTS, 1), (_WRITING, 2))
    laying_out.report()
    book = Book(say(title))
    front = add_page(book, RESULT_PREFIX + say(Page.SUMMARY.value))
    front.add_paragraph(say(title), TITLE, padding=8)
    add_notices(front, notices, say)
    displays = [exhibit for exhibit in exhibits if isinstance(exhibit, Display)]
    if tables := add_display_sheets(book, displays, say, laying_out):
        add_contents(front, tables, say, inputs=False)
    data = ChartData(book, say)
    add_figures(front, [exhibit for exhibit in exhibits if isinstance(exhibit, Figure)], data, say, laying_out)
    data.finish()
    book.open_on(front)
    book.save(path, writing)


def _add_result(book: Book, method: Method, result: Result, say: Wording, progress: Progress) -> None:
    exhibits = method.exhibits(result)
    figures = [exhibit for exhibit in exhibits if isinstance(exhibit, Figure)]
    displays = [exhibit for exhibit in exhibits if isinstance(exhibit, Display)]
    summary = add_summary(book, method, result, say, progress)
    data = ChartData(book, say)
    add_figures(summary, [figure for figure in figures if figure.page is Page.SUMMARY], data, say, progress)
    listed = add_display_sheets(book, displays, say, progress)
    listed += add_figure_sheets(book, [one for one in figures if one.page is not Page.SUMMARY], data, say, progress)
    listed += add_display_sheets(
        book, [values_display(method, result), settings_display(method, result)], say, progress
    )
    listed += add_display_sheets(book, table_displays(method, result), say, progress, _DATA_TAB)
    data.finish()
    add_contents(summary, listed, say, inputs=True)
    book.open_on(summary)
