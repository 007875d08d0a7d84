"""Each kind of workbook, from its sheets."""

from dataclasses import replace
from pathlib import Path

from engine.core import Assessment, Language, Message, Method, Progress, Result
from engine.files.overwriting import check_document_target
from engine.files.standard_form import saved_form
from engine.files.workbook.book import Book
from engine.files.workbook.input_sheets import add_input_sheets, fit_for_workbook
from engine.files.workbook.parameters_sheet import add_parameters

_PREPARING = Message("Preparando el libro", "Preparing the workbook")
_WRITING = Message("Escribiendo el libro", "Writing the workbook")


def write_workbook(
    path: Path, method: Method, assessment: Assessment, result: Result | None, language: Language, progress: Progress
) -> None:
    """The assessment, which opens and runs again to the same results, and after it the result if there is one."""
    # Saving may replace the file that was opened, if it is ours; an export never does.
    check_document_target(path, assessment.path if result else None)
    preparing, writing = progress.split((_PREPARING, 1), (_WRITING, 2))
    preparing.report()
    form = saved_form(assessment, method, preparing)
    form = replace(form, assessment=fit_for_workbook(form.assessment, method))
    book = Book(method.title.text(language))
    book.open_on(add_parameters(book, method, form, result.derived if result else {}, language))
    add_input_sheets(book, method, form.assessment)
    book.save(path, writing)
