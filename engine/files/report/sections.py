"""What the report says, in order. It states the facts of one run and leaves the discussion to the analyst."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path

from engine.core import (
    Display,
    Figure,
    InputError,
    Language,
    Message,
    Method,
    Page,
    Progress,
    Quantity,
    Result,
    Sheet,
    Text,
    joined,
)
from engine.core.presentation import checks_display, is_simulated, settings_display
from engine.core.result import STATUS_LABELS
from engine.files.inputs import Inputs
from engine.files.overwriting import check_document_target
from engine.files.report.draft import Draft
from engine.files.report.styles import NOTE, NOTICE
from engine.files.run_facts import NO_WARNINGS, PROVENANCE, WARNINGS, Wording, notices, provenance
from engine.files.table import Table

Draw = Callable[[Figure], bytes]  # a PNG, 16 cm wide at 300 dpi

_MOST_ROWS_SUMMARISED = 60_000

_WRITING = Message("Escribiendo el informe", "Writing the report")
_DRAFT = Message("Borrador de informe técnico", "Draft technical report")
_SIMULATED = Message("DATOS SIMULADOS", "SIMULATED DATA")
_ANSWER = Message("Resultado", "Result")
_MAIN_FIGURES = Message("Cifras principales", "Main figures")
_TALLY = Message("Lista de verificación: {counts}. Avisos: {warnings}.", "Checklist: {counts}. Warnings: {warnings}.")
_DATA = Message("Datos y fuente", "Data and source")
_NO_SOURCE = Message(
    "La hoja Fuente no indica el origen de los datos.", "The sheet Fuente does not say where the data come from."
)
_INPUT_TABLES = Message("Tablas de entrada", "Input tables")
_SIZE = Message("{rows:,} filas y {columns:,} columnas.", "{rows:,} rows and {columns:,} columns.")
_METHOD = Message("Método y parámetros", "Method and settings")
_CHECKS = Message("Verificaciones y avisos", "Checks and warnings")


def write_report(
    path: Path, method: Method, result: Result, language: Language, draw: Draw, progress: Progress
) -> None:
    check_document_target(path, result.assessment.path)
    (progress,) = progress.split((_WRITING, 1))
    progress.report()
    marks: list[Text] = [_DRAFT, _SIMULATED] if is_simulated(result.assessment) else [_DRAFT]
    draft = Draft(method.title, joined([method.name, joined(marks, " · ")], "\t"), Wording(method, language))
    exhibits = [
        one
        for one in method.exhibits(result)
        if isinstance(one, Figure) or (isinstance(one, Display) and one.in_report)
    ]
    shown = 0

    def add_exhibits(own: Sequence[Figure | Display]) -> None:
        nonlocal shown
        for exhibit in own:
            if isinstance(exhibit, Figure):
                draft.figure(exhibit, draw(exhibit))
            else:
                draft.table(exhibit)
            shown += 1
            progress.report(shown / (len(exhibits) + 1))

    _add_answer(draft, method, result)
    add_exhibits([one for one in exhibits if one.page is Page.SUMMARY])
    inputs = Inputs(result.assessment, method)
    for add_section in (_add_data, _add_method, _add_checks):
        progress.check()
        add_section(draft, inputs, result)
    for page in Page:
        if page is not Page.SUMMARY and (own := [one for one in exhibits if one.page is page]):
            draft.heading(page.value)
            add_exhibits(own)
    draft.heading(PROVENANCE)
    for label, fact in provenance(method, result, progress):
        draft.paragraph(joined([label, fact], ": "), NOTE)
    progress.check()
    draft.save(path)


def _add_answer(draft: Draft, method: Method, result: Result) -> None:
    headline, source = method.headline(result), result.assessment.path
    draft.heading(method.title, level=0)
    draft.paragraph(joined([_DRAFT, *([source.name] if source else []), date.today().isoformat()], " · "), "Subtitle")
    for notice, _ in notices(result):
        draft.paragraph(notice, NOTICE)
    draft.heading(_ANSWER)
    draft.paragraph(headline.sentence, strong=True)
    for note in headline.notes:
        draft.paragraph(note)
    counts = Counter[str](check.status for check in result.checks)
    tally = [
        f"{draft.say(label).lower()}, {counts[status]}" for status, label in STATUS_LABELS.items() if counts[status]
    ]
    draft.paragraph(_TALLY(counts=tally, warnings=len(result.warnings)))
    headings = [_ANSWER, Message("Valor", "Value"), Message("Detalle", "Detail")]
    draft.table(_listing(_MAIN_FIGURES, headings, [[card.label, card.value, card.detail] for card in headline.cards]))


def _add_data(draft: Draft, inputs: Inputs, result: Result) -> None:
    draft.heading(_DATA)
    source: list[Text] = [*result.assessment.source] or [_NO_SOURCE]
    for line in source:
        draft.paragraph(line)
    rows: list[list[Text]] = [
        [sheet.label, table.grid.file or table.sheet, _contents(sheet, table)]
        for name, sheet in inputs.method.all_sheets.items()
        if (table := inputs.optional_table(name))
    ]
    if rows:
        headings = [
            Message("Tabla", "Table"),
            Message("Hoja o archivo", "Sheet or file"),
            Message("Contenido", "Contents"),
        ]
        draft.table(_listing(_INPUT_TABLES, headings, rows))


def _contents(sheet: Sheet, table: Table) -> Message:
    size = _SIZE(rows=table.height, columns=table.width)
    try:
        return sheet.summarise(table) if sheet.summarise and table.height <= _MOST_ROWS_SUMMARISED else size
    except InputError:  # a summary knows no settings, and this table may be readable only with them
        return size


def _add_method(draft: Draft, inputs: Inputs, result: Result) -> None:
    method = inputs.method
    draft.heading(_METHOD)
    if method.builds_on:
        inputs.read()
        if inputs.base_used:
            draft.paragraph(method.builds_on.procedure)
    draft.paragraph(method.procedure)
    draft.table(settings_display(method, result))


def _add_checks(draft: Draft, inputs: Inputs, result: Result) -> None:
    draft.heading(_CHECKS)
    draft.table(checks_display(result))
    draft.heading(WARNINGS, level=2)
    for warning in result.warnings or [NO_WARNINGS]:
        draft.paragraph(warning, "List Bullet" if result.warnings else "Normal")


def _listing(title: Message, headings: Sequence[Message], rows: Sequence[Sequence[Text]]) -> Display:
    return Display("", Page.SUMMARY, title, [Quantity(heading) for heading in headings], rows)
