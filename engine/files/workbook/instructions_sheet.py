"""What a template says about filling it in."""

from collections.abc import Mapping

from openpyxl.comments import Comment

from engine.core import Message, Method, Text
from engine.core.assessment import PARAMETERS_SHEET, RESULT_PREFIX, SOURCE_SHEET
from engine.files.colours import GREY
from engine.files.run_facts import Wording
from engine.files.workbook.book import Book, Worksheet
from engine.files.workbook.figure_sheets import PAGE_COLUMNS, add_page
from engine.files.workbook.styles import BODY, LINK, PLAIN, TITLE
from engine.files.workbook.summary_sheet import add_heading

_NAME = Message("Instrucciones", "Instructions")
_HOW = Message(
    "Complete las hojas, guarde el libro y ábralo en Cardumen. Una hoja opcional que quede sin tocar no se usa.",
    "Fill in the sheets, save the workbook and open it in Cardumen. An optional sheet left untouched is not used.",
)
_SHEETS = Message("Hojas", "Sheets")
_REQUIRED, _OPTIONAL = Message("obligatoria", "required"), Message("opcional", "optional")
_PARAMETERS = Message(
    "Escriba en la columna Valor. Las celdas amarillas son obligatorias; las demás pueden quedar en blanco. La columna "
    "Nota es suya: lo que agregue se conserva.",
    "Type in the column Value. The yellow cells are required, and the others may stay blank. The column Note is "
    "yours: what you add is kept.",
)
_SOURCE = Message(
    "Texto libre sobre el origen de los datos. Se muestra junto a ellos y pasa al informe.",
    "Free text on where the data come from. It is shown with them and goes into the report.",
)


def add_instructions(book: Book, method: Method, sheets: Mapping[str, Worksheet], say: Wording) -> Worksheet:
    """A sheet that lists the others. Each table also gets its help as a comment, which is not read as data."""
    helps: dict[str, tuple[bool, Text]] = {PARAMETERS_SHEET: (True, _PARAMETERS), SOURCE_SHEET: (False, _SOURCE)}
    helps |= {name: (one.required and one in method.sheets, one.help) for name, one in method.all_sheets.items()}
    page = add_page(book, RESULT_PREFIX + say(_NAME))
    page.add_paragraph(say(method.title), TITLE, padding=8)
    for paragraph in (method.description, _HOW):
        page.add_paragraph(say(paragraph), PLAIN, padding=8)
    add_heading(page, say(_SHEETS))
    for name, sheet in sheets.items():
        required, help_text = helps[name]
        # The template is filled with keys, so its help shows them as they are typed.
        words = Wording(None, say.language)(help_text)
        is_of_base = name in method.all_sheets and method.all_sheets[name] not in method.sheets
        kind = method.builds_on.name if method.builds_on and is_of_base else _REQUIRED if required else _OPTIONAL
        need = (say(kind), BODY.but(bold=required, size=10, colour=GREY), 1)
        page.link(page.height, 0, sheet)
        page.add_spans([(name, LINK.but(ruled=True), 2), need, (words, BODY.but(wrap=True), PAGE_COLUMNS - 3)], 8)
        if name != PARAMETERS_SHEET:
            sheet.native["A1"].comment = Comment(words, "Cardumen", height=50 + len(words) // 3, width=440)
    return page
