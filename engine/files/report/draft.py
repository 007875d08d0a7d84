"""A Word document being written: its paragraphs, and its numbered figures and tables."""

import io
import zipfile
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm

from engine.core import Display, Figure, Message, Text
from engine.core.version import VERSION
from engine.files.overwriting import PROPERTIES_PART, UNSEALED, sealed_archive
from engine.files.report.styles import FIGURE, NOTE, TEXT_WIDTH_CM, new_document
from engine.files.report.tables import MOST_ROWS, add_table, parts_that_fit
from engine.files.run_facts import Wording
from engine.files.xml_text import xml_safe

_TALLEST_FIGURE_CM = 20.5

_FIGURE, _TABLE = Message("Figura", "Figure"), Message("Tabla", "Table")
_CONTINUED = Message("Tabla {number} (continuación).", "Table {number} (continued).")
_PAGE, _OF = Message("Página ", "Page "), Message(" de ", " of ")
_CUT = Message(
    "Se muestran {shown:,} de {count:,} filas; el libro de Excel las tiene todas.",
    "{shown:,} of {count:,} rows are shown; the Excel workbook has them all.",
)


class Draft:
    def __init__(self, title: Text, running_head: Text, say: Wording) -> None:
        self.say = say
        self.document = new_document(say.language)
        self._counts = Counter[Message]()
        properties = self.document.core_properties
        properties.title, properties.identifier, properties.comments = self._words(title)[:255], UNSEALED, ""
        properties.author = properties.last_modified_by = f"Cardumen {VERSION}"
        properties.created = properties.modified = datetime.now(UTC)
        page = self.document.sections[0]
        page.header.paragraphs[0].text = self._words(running_head)
        footer = page.footer.paragraphs[0]
        footer.add_run(f"Cardumen {VERSION}\t{say(_PAGE)}")
        _add_field(footer, "PAGE", "1")
        footer.add_run(say(_OF))
        _add_field(footer, "NUMPAGES", "1")

    def heading(self, text: Text, level: int = 1) -> None:
        self.document.add_heading(self._words(text), level)

    def paragraph(self, text: Text, style: str = "Normal", *, strong: bool = False) -> None:
        self.document.add_paragraph(style=style).add_run(self._words(text), "Strong" if strong else None)

    def figure(self, figure: Figure, image: bytes) -> None:
        run = self.document.add_paragraph(style=FIGURE).add_run()
        picture = run.add_picture(io.BytesIO(image), width=Cm(TEXT_WIDTH_CM))
        if (excess := picture.height / Cm(_TALLEST_FIGURE_CM)) > 1:
            picture.width, picture.height = round(picture.width / excess), Cm(_TALLEST_FIGURE_CM)
        for description in run.element.iter(qn("wp:docPr")):
            description.set("descr", self._words(figure.title))
        self._caption(_FIGURE, self._words(figure.title), figure.caption).paragraph_format.space_before = 0

    def table(self, display: Display) -> None:
        title = ": ".join(filter(None, map(self._words, (display.title, display.variant))))
        self._caption(_TABLE, title, display.caption).paragraph_format.keep_with_next = True
        for position, part in enumerate(parts_that_fit(display, self.say)):
            if position:
                continued = self.say(_CONTINUED(number=self._counts[_TABLE]))
                self.document.add_paragraph(continued, "Caption").paragraph_format.keep_with_next = True
            add_table(self.document, display, part, self.say)
        if len(display.rows) > MOST_ROWS:
            self.paragraph(_CUT(shown=MOST_ROWS, count=len(display.rows)), NOTE)

    def save(self, path: Path) -> None:
        content = io.BytesIO()
        self.document.save(content)
        with zipfile.ZipFile(content) as parts, sealed_archive(path, parts.read(PROPERTIES_PART)) as archive:
            for name in parts.namelist():
                if name != PROPERTIES_PART:
                    archive.writestr(name, parts.read(name))

    def _caption(self, kind: Message, title: str, caption: Text) -> Any:
        """Numbered by a field, as Word's own captions are, so that they renumber and can be referred to."""
        self._counts[kind] += 1
        paragraph = self.document.add_paragraph(style="Caption")
        paragraph.add_run(f"{self.say(kind)} ", "Strong")
        _add_field(paragraph, f"SEQ {self.say(kind)} \\* ARABIC", str(self._counts[kind]), "Strong")
        paragraph.add_run(f". {title}{'' if title.endswith(('.', '?')) else '.'}", "Strong")
        if caption:
            paragraph.add_run(f" {self._words(caption)}")
        return paragraph

    def _words(self, text: Text) -> str:
        return xml_safe(self.say(text))


def _add_field(paragraph: Any, instruction: str, shown: str, style: str | None = None) -> None:
    def add_mark(kind: str) -> None:
        paragraph.add_run(style=style).element.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}))

    code = OxmlElement("w:instrText", {qn("xml:space"): "preserve"})
    code.text = f" {instruction} "
    add_mark("begin")
    paragraph.add_run(style=style).element.append(code)
    add_mark("separate")
    paragraph.add_run(shown, style)
    add_mark("end")
