"""The first thing that a reader sees: the answer, then how far to trust it."""

from collections.abc import Sequence

from engine.core import Message, Method, Page, Progress, Result, Text, Tone
from engine.core.assessment import RESULT_PREFIX
from engine.core.presentation import CHECKLIST, STATUS_TONES
from engine.core.result import STATUS_LABELS
from engine.files.colours import GREY, PALE, shade, tint
from engine.files.run_facts import NO_WARNINGS, PROVENANCE, WARNINGS, Wording, notices, provenance
from engine.files.workbook.book import Book, Worksheet
from engine.files.workbook.figure_sheets import PAGE_COLUMNS, add_page
from engine.files.workbook.styles import BODY, BOLD, CAPTION, HEADING, LINK, PLAIN, TITLE

_CONTENTS = Message("Contenido del libro", "Contents of the workbook")
_ABOUT_RESULTS = Message(
    "Las hojas que empiezan con R_ son resultados: Cardumen no las lee. Las demás son la entrada, y al abrir este "
    "libro en Cardumen y ejecutarlo se repite la corrida.",
    "Sheets that start with R_ are results, and Cardumen does not read them. The others are the input: opening this "
    "workbook in Cardumen and running it repeats the run.",
)
_WRAPPED = BODY.but(wrap=True)


def add_summary(book: Book, method: Method, result: Result, say: Wording, progress: Progress) -> Worksheet:
    sheet = add_page(book, RESULT_PREFIX + say(Page.SUMMARY.value))
    headline = method.headline(result)
    sheet.add_paragraph(say(method.title), TITLE, padding=8)
    add_notices(sheet, notices(result), say)
    sheet.add_paragraph(say(headline.sentence), BOLD.but(size=13), padding=16)
    for card in headline.cards:
        line = _WRAPPED.but(fill=PALE, indent=1)
        value = line.but(bold=True, size=14, colour=shade(card.tone))
        spans = [(say(card.label), line, 3), (say(card.value), value, 3), (say(card.detail), line.but(colour=GREY), 6)]
        sheet.add_spans(spans, padding=9)
    for note in headline.notes:
        sheet.add_paragraph(say(note), CAPTION.but(vertical="center"), padding=6)

    add_heading(sheet, say(CHECKLIST))
    for check in result.checks:
        tone = STATUS_TONES[check.status]
        status = BODY.but(bold=True, size=10, align="center", colour=shade(tone), fill=tint(tone))
        spans = [(say(check.label), _WRAPPED, 3), (say(STATUS_LABELS[check.status]), status, 1)]
        sheet.add_spans([*spans, (say(check.detail), _WRAPPED.but(indent=1), PAGE_COLUMNS - 4)], padding=5)

    add_heading(sheet, say(WARNINGS))
    for warning in result.warnings or [NO_WARNINGS]:
        sheet.add_paragraph(say(warning), _WRAPPED if result.warnings else PLAIN, padding=5)

    add_heading(sheet, say(PROVENANCE))
    for label, fact in provenance(method, result, progress):
        sheet.add_spans([(say(label), _WRAPPED, 3), (say(fact), _WRAPPED, PAGE_COLUMNS - 3)])
    return sheet


def add_notices(sheet: Worksheet, found: Sequence[tuple[Text, Tone]], say: Wording) -> None:
    for notice, tone in found:
        sheet.add_paragraph(say(notice), BOLD.but(colour=shade(tone), fill=tint(tone), indent=1), padding=9)


def add_contents(sheet: Worksheet, listed: Sequence[tuple[str, Worksheet]], say: Wording, *, inputs: bool) -> None:
    sheet.keep_together(60 + 18 * len(listed))
    add_heading(sheet, say(_CONTENTS))
    if inputs:
        sheet.add_paragraph(say(_ABOUT_RESULTS), CAPTION)
    for title, target in listed:
        sheet.link(sheet.height, 0, target)
        sheet.add_spans([(target.name, LINK.but(ruled=True), 4), (title, _WRAPPED, PAGE_COLUMNS - 4)])


def add_heading(sheet: Worksheet, text: str) -> None:
    sheet.skip()
    sheet.keep_together(60)
    sheet.add([[text]], [HEADING], height=22)
