"""The Word draft."""

import io
import re
from dataclasses import replace

import docx
import pytest

import engine
from engine.core import Cancelled, Display, OutputError, Page, Progress, Quantity
from engine.core.presentation import NOT_CONVERGED, SIMULATED, input_checksum
from engine.files.report import write_report
from tests.files.toy_method import TOY, blank_png, install, toy


@pytest.fixture(scope="module")
def result():
    with pytest.MonkeyPatch.context() as patch:
        install(patch)
        yield engine.run(toy({"tasa": 9}, Fuente=[["Datos simulados\x01 <a&b>."]]))


@pytest.fixture(scope="module")
def report(result, tmp_path_factory):
    engine.export(result, path := tmp_path_factory.mktemp("report") / "report.docx", draw=blank_png)
    return docx.Document(io.BytesIO(path.read_bytes()))


def styled(report, style):
    return [paragraph.text for paragraph in report.paragraphs if paragraph.style.name == style]


def test_it_states_the_answer_its_source_its_doubts_and_how_to_repeat_it(result, report):
    cells = [cell.text for table in report.tables for row in table.rows for cell in row.cells]
    text = "\n".join([*(paragraph.text for paragraph in report.paragraphs), *cells])
    wanted = [
        "La cuota es 3\u00a0945 t.",
        "<a&b>",
        "Se promedian",
        "Es alta.",
        "Revise «Tasa de explotación».",
        "Semilla: 1",
    ]
    for words in (*wanted, SIMULATED.es, NOT_CONVERGED.es, engine.__version__, input_checksum(result.assessment)):
        assert words in text
    assert "SIMULADOS" in report.sections[0].header.paragraphs[0].text
    assert styled(report, "Heading 1")[:4] == [
        "Resultado",
        "Datos y fuente",
        "Método y parámetros",
        "Verificaciones y avisos",
    ]


def test_figures_and_tables_are_numbered_by_fields_and_fit_the_page(report):
    captions = "\n".join(styled(report, "Caption"))
    for kind, count in (("Figura", len(report.inline_shapes)), ("Tabla", len(report.tables))):
        assert re.findall(rf"^{kind} (\d+)\.", captions, re.MULTILINE) == [str(n + 1) for n in range(count)]
        assert report.element.xml.count(f"SEQ {kind}") == count > 5
    assert "Decisión: Otra" in captions
    assert "Detalle" not in captions
    assert all(shape.width.cm < 16.01 and shape.height.cm < 21 for shape in report.inline_shapes)
    assert " PAGE " in report.sections[0].footer.part.element.xml


def test_a_wide_table_goes_on_in_parts_with_every_column_in_english(result, tmp_path):
    columns = [Quantity(f"Age {age}") for age in range(31)]
    wide = Display("wide", Page.ESTIMATES, "Numbers", columns, [[1_000_000 + age for age in range(31)]])
    write_report(
        path := tmp_path / "wide.docx",
        replace(TOY, exhibits=lambda result: [wide]),
        result,
        "en",
        blank_png,
        Progress(),
    )
    report = docx.Document(path)
    parts = [table for table in report.tables if table.cell(0, 0).text == "Age 0"]
    assert [cell.text for table in parts for cell in table.rows[1].cells[1:]] == [
        f"1,000,{age:03}" for age in range(1, 31)
    ]
    assert all(sum(column.width.cm for column in table.columns) < 16.1 for table in parts)
    assert styled(report, "Caption").count("Table 5 (continued).") == len(parts) - 1 > 0
    assert report.core_properties.language == "en-GB"


def test_a_draft_that_was_edited_is_not_written_over(result, tmp_path):
    for _ in range(2):
        engine.export(result, path := tmp_path / "draft.docx", draw=blank_png)
    edited = docx.Document(path)
    edited.add_paragraph("Discusión")
    edited.save(path)
    with pytest.raises(OutputError, match="otro programa"):
        engine.export(result, path, draw=blank_png)


def test_nothing_is_written_when_cancelled_or_with_nothing_to_draw_with(result, tmp_path):
    progress = Progress(lambda stage, share: share > 0.2 and progress.cancel())
    with pytest.raises(Cancelled):
        engine.export(result, tmp_path / "x.docx", progress=progress, draw=blank_png)
    with pytest.raises(OutputError, match="draw"):
        engine.export(result, tmp_path / "x.docx")
    assert not list(tmp_path.iterdir())
