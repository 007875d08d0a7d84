"""The report's page and styles, so that an institute can restyle the whole draft at once."""

from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor

from engine.core import Language
from engine.files.colours import ACCENT, GREY, INK, PALE, RULE, shade

TEXT_WIDTH_CM = 16
TABLE, FIGURE, NOTICE, NOTE = "Report Table", "Figure", "Notice", "Note"
TABLE_SIZES = {"Table Text": 8.0, "Table Text Small": 7.0}  # points; the small one is for wide tables
CELL_MARGIN_CM = 0.14
_FONT = "Arial"  # LibreOffice has a twin of the same widths, so no number breaks in two there either
_PROOFING = {"es": "es-AR", "en": "en-GB"}
_WORD_2013 = "15"

_TABLE_STYLE = f"""
<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="ReportTable">
  <w:name w:val="{TABLE}"/><w:basedOn w:val="TableNormal"/>
  <w:tblPr>
    <w:tblBorders>
      <w:top w:val="single" w:sz="8" w:space="0" w:color="{ACCENT}"/>
      <w:bottom w:val="single" w:sz="8" w:space="0" w:color="{ACCENT}"/>
      <w:insideH w:val="single" w:sz="2" w:space="0" w:color="{RULE}"/>
    </w:tblBorders>
    <w:tblCellMar><w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/></w:tblCellMar>
  </w:tblPr>
  <w:tblStylePr w:type="firstRow">
    <w:rPr><w:b/></w:rPr><w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="{PALE}"/></w:tcPr>
  </w:tblStylePr>
</w:style>"""


def new_document(language: Language) -> Any:
    """A4, with a text 16 cm wide."""
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = Cm((21 - TEXT_WIDTH_CM) / 2)
    page.top_margin, page.bottom_margin = Cm(2.4), Cm(2.2)
    _define_styles(document.styles)
    for tag in document.styles.element.iter(qn("w:lang")):
        tag.set(qn("w:val"), _PROOFING[language])
    document.core_properties.language = _PROOFING[language]
    _leave_the_library_template(document)
    return document


def _define_styles(styles: Any) -> None:
    _restyle(styles["Normal"], 10, INK, after=6).line_spacing = 1.12
    _restyle(styles["Title"], 20, ACCENT, bold=True, after=4)
    _restyle(styles["Subtitle"], 10, GREY, after=12)
    _restyle(styles["Heading 1"], 13, ACCENT, bold=True, before=18, after=6)
    _restyle(styles["Heading 2"], 11, ACCENT, bold=True, before=12, after=4)
    _restyle(styles["Caption"], 9, INK, before=10, after=5).keep_together = True
    _restyle(styles["List Bullet"], 10, INK, after=4)
    for name in ("Header", "Footer"):
        layout = _restyle(styles[name], 8, GREY)
        layout.tab_stops.clear_all()
        layout.tab_stops.add_tab_stop(Cm(TEXT_WIDTH_CM), WD_TAB_ALIGNMENT.RIGHT)
    own = {name: styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH) for name in (*TABLE_SIZES, FIGURE, NOTICE, NOTE)}
    for style in own.values():
        style.base_style = styles["Normal"]
    for name, size in TABLE_SIZES.items():
        _restyle(own[name], size, INK, before=2, after=2).line_spacing = 1
    _restyle(own[NOTICE], 10, shade("bad"), bold=True, after=8)
    _restyle(own[NOTE], 8.5, GREY, before=4, after=4)
    figure = _restyle(own[FIGURE], 11, INK, before=12)
    figure.keep_with_next, figure.alignment = True, WD_ALIGN_PARAGRAPH.CENTER
    styles.element.append(parse_xml(_TABLE_STYLE))


def _restyle(style: Any, size: float, colour: str, bold: bool = False, before: float = 0, after: float = 0) -> Any:
    if style.element.rPr is not None:
        style.element.remove(style.element.rPr)  # the template's theme fonts would win over ours
    font, layout = style.font, style.paragraph_format
    font.name, font.size, font.color.rgb, font.bold = _FONT, Pt(size), RGBColor.from_string(colour), bold or None
    layout.space_before, layout.space_after = Pt(before), Pt(after)
    return layout


def _leave_the_library_template(document: Any) -> None:
    """It has a thumbnail of another document, and would open in Word's compatibility mode."""
    links = document.part.package.rels
    for key in [key for key, link in links.items() if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
        del links[key]
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), _WORD_2013)
