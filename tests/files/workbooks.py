"""Spreadsheet files written part by part, so that a test can hold what no library would write."""

import io
import struct
import zipfile
from xml.sax.saxutils import escape

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def xml_rows(rows):
    """Of up to 26 columns."""

    def cell(address, value):
        if isinstance(value, str):
            return f'<c r="{address}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f'<c r="{address}"><v>{value}</v></c>'

    return "".join(
        f'<row r="{number}">{"".join(cell(f"{chr(65 + at)}{number}", one) for at, one in enumerate(row))}</row>'
        for number, row in enumerate(rows, 1)
    )


def xlsx(rows_xml, name="Datos", *, prefix="", calculation=""):
    def links(kind, target):
        link = f'<Relationship Id="rId1" Type="{_LINKS}/{kind}" Target="{target}"/>'
        return f'<Relationships xmlns="{_PACKAGE}">{link}</Relationships>'

    sheet = f'<worksheet xmlns{prefix and ":" + prefix}="{_MAIN}"><sheetData>{rows_xml}</sheetData></worksheet>'
    if prefix:
        sheet = sheet.replace("<", f"<{prefix}:").replace(f"<{prefix}:/", f"</{prefix}:")
    sheets = f'<sheets><sheet name="{name}" sheetId="1" r:id="rId1"/></sheets>'
    return zipped(
        {
            "_rels/.rels": links("officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}">{sheets}{calculation}</workbook>',
            "xl/_rels/workbook.xml.rels": links("worksheet", "worksheets/sheet1.xml"),
            "xl/worksheets/sheet1.xml": sheet,
        }
    )


def ods(rows_xml, manifest="<manifest/>"):
    spaces = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    spaces += ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    body = f'<office:spreadsheet><table:table table:name="Datos">{rows_xml}</table:table></office:spreadsheet>'
    content = f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": manifest,
            "content.xml": content,
        }
    )


def xlsb(numbers, last_row, last_column):
    """One sheet, Datos, whose first row has these numbers; None is the error #DIV/0!."""

    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind % 128 + 128, kind // 128])) + bytes([len(body)]) + body

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    cells = b"".join(
        record(3, struct.pack("<IIB", at, 0, 7)) if one is None else record(5, struct.pack("<IId", at, 0, one))
        for at, one in enumerate(numbers)
    )
    dimensions = record(148, struct.pack("<4I", 0, last_row, 0, last_column))
    bundle = record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Datos"))
    link = f'<Relationship Id="rId1" Type="{_LINKS}/worksheet" Target="worksheets/sheet1.bin"/>'
    return zipped(
        {
            "xl/workbook.bin": record(131) + record(143) + bundle + record(144) + record(157, bytes(26)) + record(132),
            "xl/_rels/workbook.bin.rels": f'<Relationships xmlns="{_PACKAGE}">{link}</Relationships>',
            "xl/worksheets/sheet1.bin": record(129)
            + dimensions
            + record(145)
            + record(0, bytes(17))
            + cells
            + record(146),
        }
    )
