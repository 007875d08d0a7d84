"""The sheets and charts of a result."""

import zipfile

import openpyxl
import pytest
from lxml import etree

import engine
from engine.core import Figure, Progress, Quantity
from engine.core.presentation import NOT_CONVERGED, SIMULATED, input_checksum
from engine.files.workbook import write_exhibits
from engine.files.workbook.book import legal_name
from engine.files.workbook.number_formats import number_format
from tests.files.toy_method import TOY, install, toy

CHART = {"c": "http://schemas.openxmlformats.org/drawingml/2006/chart"}


@pytest.fixture(scope="module")
def result():
    with pytest.MonkeyPatch.context() as patch:
        install(patch)
        yield engine.run(toy({"tasa": 9}, Fuente=[["Datos simulados."]]))


@pytest.fixture(scope="module")
def path(result, tmp_path_factory):
    engine.export(result, path := tmp_path_factory.mktemp("results") / "results.xlsx")
    return path


@pytest.fixture(scope="module")
def book(path):
    return openpyxl.load_workbook(path)


@pytest.fixture(scope="module")
def charts(result, path):
    names = [one.name for one in TOY.exhibits(result) if isinstance(one, Figure)]
    with zipfile.ZipFile(path) as parts:
        return {name: etree.fromstring(parts.read(f"xl/charts/chart{at}.xml")) for at, name in enumerate(names, 1)}


def text_of(sheet):
    return "\n".join(str(cell) for row in sheet.iter_rows(values_only=True) for cell in row if cell is not None)


def found(chart, path):
    return chart.xpath(path, namespaces=CHART)


def plotted(book, reference):
    sheet, area = reference.rsplit("!", 1)
    return [cell.value for (cell,) in book[sheet.strip("'")][area.replace("$", "")]]


def test_it_opens_on_a_summary_that_says_how_far_to_trust_the_run(result, book):
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == [book.active.title] == ["R_Resumen"]
    summary = text_of(book.active)
    wanted = [
        "La cuota es 3\u00a0945 t.",
        "al 90 %",
        "Es un juguete.",
        "Dudoso",
        "Revise «Tasa de explotación».",
        "Semilla",
    ]
    for words in (*wanted, SIMULATED.es, NOT_CONVERGED.es, engine.__version__, input_checksum(result.assessment)):
        assert words in summary


def test_results_follow_the_input_and_are_not_read_back(book, path):
    assert book.sheetnames[:3] == ["Parametros", "Capturas", "Fuente"]
    assert all(name.startswith("R_") for name in book.sheetnames[3:])
    assert list(engine.open(path).sheets) == ["Capturas", "Fuente"]


def test_a_result_table_has_units_formats_every_digit_and_a_frozen_header(result, book):
    sheet = book["R_Por año"]
    assert [cell.value for cell in sheet[2]] == ["Año", "Captura (t)", "Cambio"]
    assert [cell.value for cell in sheet[3]] == [2001, result.tables["years"]["catch"][0], None]
    assert [cell.number_format for cell in sheet[4]] == ["General", "#,##0", "#,##0.000"]
    assert sheet.freeze_panes == "A3"


def test_variants_share_a_sheet_and_keep_their_tones_and_texts(book):
    sheet = book["R_Decisión"]
    marked = [row for row in sheet if row[0].value == "=bajo"]
    assert len(marked) == 2
    label, _, risk = marked[0][:3]
    assert (label.data_type, label.font.b, label.fill.patternType, risk.number_format) == ("s", True, "solid", "0.0%")


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("band", ["areaChart", "lineChart"]),
        ("band_and_upright_rule", ["scatterChart"]),
        ("second_axis", ["barChart", "lineChart"]),
        ("tornado", ["barChart"]),
        ("histogram", ["scatterChart"]),
        ("logarithmic", ["scatterChart", "scatterChart"]),
    ],
)
def test_each_panel_gets_the_kind_of_chart_that_is_true_to_it(charts, name, kinds):
    assert [etree.QName(group).localname for group in found(charts[name], "//c:plotArea/*[c:ser]")] == kinds


def test_charts_have_visible_axes_that_exist_and_no_title_over_the_data(charts):
    for name, chart in charts.items():
        axes = found(chart, "//c:plotArea/*[c:crossAx]/c:axId/@val")
        assert sorted(set(found(chart, "//*[c:ser]/c:axId/@val"))) == sorted(axes), name
        assert found(chart, "//c:plotArea/*[c:crossAx]/c:delete/@val").count("0") >= 2, name
        orders = found(chart, "//c:ser/c:order/@val")
        assert orders == found(chart, "//c:ser/c:idx/@val") == [str(number) for number in range(len(orders))], name
        assert not found(chart, "//c:minus/following-sibling::c:plus"), name
        assert set(found(chart, "//c:overlay/@val")) <= {"0"}, name
        assert set(found(chart, "//c:smooth/@val")) <= {"0"}, name
        assert all(len(code) == 6 for code in chart.xpath("//*[local-name()='srgbClr']/@val")), name


def test_stacked_areas_and_bars_add_up_to_the_figures_numbers(result, book, charts):
    catch = result.tables["years"]["catch"]
    for name, group, top in (("band", "areaChart", 1.2), ("stacked", "barChart", 1.5)):
        layers = [plotted(book, one) for one in found(charts[name], f"//c:{group}//c:val//c:f/text()")]
        assert [sum(values) for values in zip(*layers, strict=True)] == pytest.approx(top * catch)


def test_a_tornado_starts_at_its_base_and_reads_downwards(charts):
    assert found(charts["tornado"], "//c:catAx/c:crossesAt/@val") == ["100"]
    assert found(charts["tornado"], "//c:catAx//c:orientation/@val") == ["maxMin"]


def test_an_axis_of_years_does_not_start_at_zero_and_a_log_axis_gets_no_zero(book, charts):
    chart = charts["logarithmic"]
    assert found(chart, "//c:valAx[1]//c:min/@val") == ["2001"]
    assert plotted(book, found(chart, "//c:yVal//c:f/text()")[0])[0] is None


def test_exhibits_alone_make_a_workbook(result, tmp_path):
    write_exhibits(path := tmp_path / "runs.xlsx", "Comparación", TOY.exhibits(result), "en", Progress())
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["R_Summary", "R_Decision", "R_Detalle", "R_Chart data"]
    assert book.active["A1"].value == "Comparación"


@pytest.mark.parametrize(
    ("values", "wanted"),
    [
        ([1234.5, 20.1], "#,##0"),
        ([0.0041, 0.005], "#,##0.00000"),
        ([3.0, 12.0], "#,##0"),
        ([2e-7], "0.00E+00"),
        ([], "#,##0"),
    ],
)
def test_a_column_shows_about_three_digits(values, wanted):
    assert number_format(Quantity("x"), values) == wanted


def test_long_titles_keep_the_word_that_tells_them_apart():
    assert legal_name("R_Abundancia y biomasa por latitud", []) == "R_Abund. y biomasa por latitud"
    assert legal_name("R_Años", ["r_anos"]) == "R_Años (2)"
