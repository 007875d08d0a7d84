import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.core import Grid, InputError
from engine.files import Inputs, Table
from engine.methods.acoustic import METHOD
from tests.methods.acoustic.damage import damaged, result_or_refusal
from tests.methods.acoustic.surveys import SHEETS, SQUARES, statuses, survey, without
from tests.support import assert_same_results, edited, open_example, refusal, warnings_of

FITTED = {"peso_a": None, "peso_b": None}
WIDE = [
    ["Lance", "Latitud", "Longitud", "Estrato", 8, 12, "14,0", 25, "Total"],
    [1, -10.1, -79.0, "A", "", 100, "", "", 100],
    [2, -10.3, -79.1, "A", "", 300, "", 0, 300],
    [3, -11.2, -78.5, "B", 50, "", 50, "", 100],
]
REGIONS = [
    ["Region_class", "Interval", "Layer", "NASC", "PRC_NASC", "Lat_M", "Lon_M", "EV_filename", "AIP"],
    ["ANC", 1, 1, 900, 100, 999, 999, "T1.EV", "A"],
    ["ANC", 1, 2, 900, 50, -10.1, -79, "T1.EV", "A"],
    ["MUN", 1, 3, 900, 70, -10.9, -79, "T1.EV", "A"],
    ["MUN", 2, 1, 900, 70, -10.3, -79, "T1.EV", "A"],
    ["ANC", 1, 1, 900, -9.9e37, -11.1, -78.5, "T2.EV", "B"],
    ["ANC", 1, 2, 900, 30, -11.1, -78.5, "T2.EV", "B"],
    ["ANC", 2, 1, 900, -999, -11.2, -78.5, "T2.EV", "B"],
]
UNPLACED = without(SHEETS["Acustica"], "Estrato")


def column_added(rows, header, *cells):
    return [[*row, cell] for row, cell in zip(rows, (header, *cells), strict=True)]


def as_people_save(rows):
    return [
        ["Tabla 3. Datos del crucero"],
        [],
        *(["", *row] for row in rows),
        [],
        ["Total", 1],
        ["Fuente: el crucero."],
    ]


SPECIES = column_added([*SHEETS["Tallas"], [4, -11, -78, "B", 1, 33.3, 7, ""]], "Especie", *["anchoveta"] * 4, "jurel")


@pytest.mark.parametrize(
    "sheets",
    [
        {"Tallas": WIDE},
        {"Tallas": [[*WIDE[0][:4], "Longitud total (cm)"], ["", "", "", "", *WIDE[0][4:]], *WIDE[1:]]},
        {"Tallas": [[*WIDE[0][:4], "X8", "12 cm", "X14.0"], *(row[:7] for row in WIDE[1:])]},
        {"Tallas": [*SHEETS["Tallas"][:4], [3, "", "", "", "", 14, 20, ""], [3, "", "", "b", "", 14, 30, ""]]},
        {"Estratos": [["ESTRATO", "area (km2)"], ["a", 400 * 1.852**2], ["b", 200 * 1.852**2]]},
        {"Estratos": [["code", "area_mn", "area_mn2"], ["A", 555, "400,0"], ["B", 277, "200"], ["C", 1, 1]]},
        {"FuerzaBlanco": [["From", "b"], [12, -75], [0, -70]]},
        {name: as_people_save(rows) for name, rows in SHEETS.items()},
        {name: [list(column) for column in zip(*rows, strict=True)] for name, rows in SHEETS.items()},
    ],
)
def test_other_layouts_give_the_clean_result(sheets):
    result = engine.run(survey(**sheets))
    assert result.values == pytest.approx(engine.run(survey()).values)


def test_regions_add_up_and_other_classes_count_as_zero():
    result = engine.run(survey({"clases": "anc"}, Acustica=REGIONS))
    assert result.values["n_intervals"] == 3
    assert result.tables["strata"]["nasc"] == pytest.approx([75, 30])
    assert result.tables["strata"]["latitude"] == pytest.approx([-10.2, -11.1])


@pytest.mark.parametrize(
    ("named", "left_out", "expected"),
    [(None, [], 1), (None, ["ANC"], 6), (None, ["ANC", "ANCP", "ANCG"], 8), ("ancg;nasc", [], 20)],
)
def test_the_columns_that_make_the_nasc(named, left_out, expected):
    rows = without([["AIP", "NASC", "PRC_NASC", "ANCG", "ANCP", "ANC"], ["A", 16, 8, 4, 2, 1]], *left_out)
    assert engine.run(survey({"columna_nasc": named}, Acustica=rows)).tables["strata"]["nasc"] == [expected]


def test_vessels_name_their_hauls_and_other_species_are_left_alone():
    rows = column_added(SPECIES, "EMBARCACION", "Olaya", "Flores", "Olaya", "Olaya", "Olaya")
    assessment = survey({"especie": "Anchoveta"}, Tallas=rows, Asignacion=[["Estrato", "Lance"], ["A", "Flores-1"]])
    result = engine.run(edited(assessment, "Tallas", A3=1))
    assert result.tables["hauls"]["haul"] == ["Olaya-1", "Flores-1", "Olaya-3"]
    assert result.tables["strata"]["n_hauls"] == [1, 1]
    assert METHOD.settings["especie"].options(Inputs(assessment, METHOD)) == ["anchoveta", "jurel"]


def test_an_interval_without_position_goes_with_its_stratum():
    assessment = edited(survey({"rango_latitud": "-10;-11"}), "Acustica", C2=999, C7=999)
    values = engine.run(assessment).values
    assert (values["n_intervals"], values["area"], values["n_hauls"]) == (4, 400, 2)


REFUSALS = {
    "no sheet": (survey(FuerzaBlanco=None), "FuerzaBlanco", "26 %"),
    "no target strength": (survey(FuerzaBlanco=[["Desde", "b"]]), "FuerzaBlanco", "26 %"),
    "unsigned target strength": (edited(survey(), "FuerzaBlanco", B2=70), "FuerzaBlanco!B2"),
    "range twice": (edited(survey(), "FuerzaBlanco", A3=0), "FuerzaBlanco!A3", "dos filas"),
    "class below the ranges": (edited(survey(), "FuerzaBlanco", A2=9), "FuerzaBlanco", "Desde"),
    "no NASC column": (survey(Acustica=without(SHEETS["Acustica"], "NASC")), "Acustica", "NASC"),
    "no named column": (survey({"columna_nasc": "JUR"}), "columna_nasc", "JUR"),
    "no length column": (survey(Tallas=without(SHEETS["Tallas"], "Talla")), "Tallas", "Frecuencia"),
    "decibels": (edited(survey(), "Acustica", F3=-54.2), "Acustica!F3", "decibeles"),
    "text NASC": (edited(survey(), "Acustica", F3="mucho"), "Acustica!F3"),
    "negative count": (edited(survey(), "Tallas", G2=-1), "Tallas!G2"),
    "negative area": (edited(survey(), "Estratos", B2=-1), "Estratos!B2"),
    "hectares": (edited(survey(), "Estratos", B1="Área (ha)"), "Estratos!B1", "km²"),
    "statute miles": (edited(survey(), "Estratos", B1="area_mn"), "Estratos", "area_mn", "millas terrestres"),
    "not a mark": (edited(survey(), "Tallas", F2=12.3), "Tallas!F2", "«12.3»"),
    "not a mark, wide": (edited(survey(Tallas=WIDE), "Tallas", H3=2), "Tallas!H3", "«25»"),
    "plus group": (edited(survey(Tallas=WIDE), "Tallas", H1="20+"), "Tallas!H1"),
    "mark twice": (edited(survey(Tallas=WIDE), "Tallas", H1=12), "Tallas!H1"),
    "fish without length": (edited(survey(), "Tallas", F2=""), "Tallas!F2", "talla"),
    "stratum twice": (edited(survey(), "Estratos", A3="a"), "Estratos!A3", "dos veces"),
    "unknown stratum": (edited(survey(), "Acustica", E3="Z9"), "Acustica!E3", "Z9", "Estratos"),
    "nowhere": (survey(Acustica=UNPLACED), "Acustica", "Estrato", "Poligonos"),
    "hauls nowhere": (survey(Tallas=without(WIDE, "Estrato")), "Tallas", "Estrato", "Poligonos"),
    "no positions": (survey(Acustica=without(UNPLACED, "Latitud"), Poligonos=SQUARES), "Latitud", "Poligonos"),
    "two vertices": (survey(Poligonos=SQUARES[:-2]), "Poligonos", "tres vértices"),
    "no haul": (survey(Tallas=SHEETS["Tallas"][:3]), ": B.", "lances_minimos", "Asignacion"),
    "no haul left": (survey({"minimo_ejemplares": 500}), "Tallas", "minimo_ejemplares"),
    "unknown assigned haul": (survey(Asignacion=[["Estrato", "Lance"], ["A", 77]]), "Asignacion!B2", "77"),
    "unknown weighed haul": (survey(Biologia=[["Lance", "Talla", "Peso"], [77, 9, 4]]), "Biologia!A2", "77"),
    "several classes": (survey(Acustica=REGIONS), "clases", "ANC, MUN"),
    "no such class": (survey({"clases": "JUR"}, Acustica=REGIONS), "clases", "JUR"),
    "layers without intervals": (survey(Acustica=without(REGIONS, "Interval")), "Acustica", "Interval"),
    "several species": (survey(Tallas=SPECIES), "especie", "anchoveta, jurel"),
    "no such species": (survey({"especie": "caballa"}, Tallas=SPECIES), "especie", "caballa"),
    "no weights": (survey(FITTED), "peso_a", "peso_b"),
    "a alone": (survey({"peso_b": None}), "peso_b"),
    "one length weighed": (edited(survey(FITTED), "Tallas", H2=1000), "peso_b"),
    "no catch": (edited(survey({"ponderacion_lances": "captura"}), "Tallas", E3=""), "Captura", "en: 2"),
    "no echo": (survey(Acustica=[["Estrato", "NASC"], ["A", 0]]), "Acustica", "NASC mayor que 0"),
    "reversed classes": (survey({"talla_max": 1}), "talla_max"),
    "too many classes": (survey({"talla_paso": 0.001}), "talla_paso", "límite"),
    "too many numbers": (survey({"talla_paso": 0.05, "replicas": 200_000}), "replicas", "límite"),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusal(name):
    assessment, *words = REFUSALS[name]
    text = refusal(assessment)
    assert all(word in text for word in words), text


def test_faults_of_several_sheets_come_at_once():
    text = refusal(edited(survey(Estratos=[["Estrato"]], FuerzaBlanco=[["Desde", "b"]]), "Tallas", G2="x"))
    assert all(word in text for word in ("Estratos", "FuerzaBlanco", "Tallas!G2"))


WARNINGS = {
    "gap": (edited(survey(), "Acustica", F3="S/d", F4=-999), "Intervalos descartados: 2 de 6"),
    "outside": (edited(survey(Acustica=UNPLACED, Poligonos=SQUARES), "Acustica", D3=-85), "1 fuera de todo estrato"),
    "latitudes": (survey({"rango_latitud": "-11;-10"}), "Lances descartados: 1 de 3"),
    "few fish dropped": (survey({"minimo_ejemplares": 101, "lances_minimos": 1}), "Lances descartados: 2 de 3"),
    "few fish": (edited(survey(), "Tallas", G2=29), "menos de 30 ejemplares medidos: 1"),
    "one unit": (edited(survey(), "Acustica", A7=3), "una sola unidad de muestreo, que no aporta varianza: 1"),
    "one haul": (survey(), "un solo lance, que no aporta varianza entre lances: 1"),
    "borrowed": (survey({"lances_minimos": 2}), "lances prestados (estratos que los toman: 1)"),
    "short of hauls": (survey({"lances_minimos": 4}), "no llegan a `lances_minimos`"),
    "idle haul": (edited(survey(), "Tallas", D2="Z"), "no describen ningún estrato con intervalos: 1"),
    "idle assignment": (survey(Asignacion=[["Estrato", "Lance"], ["Z", 1]]), "estratos sin intervalos"),
    "rows disagree": (edited(survey(), "Tallas", D5="A"), "no coinciden en Estrato: 3"),
    "one interval": (survey(), "El intervalo que más aporta (estrato A"),
    "exponent": (survey({"peso_b": 3.6}), "fuera de lo habitual"),
    "no zeros": (edited(survey(), "Acustica", F2=1, F6=1), "Ningún intervalo tiene NASC cero"),
    "skipped": (edited(survey(), "Acustica", B3=5), "faltan dentro de los transectos: 3"),
    "repeated": (edited(survey(), "Acustica", B3=1), "repiten el transecto"),
    "regions' NASC": (survey({"clases": "ANC"}, Acustica=without(REGIONS, "PRC_NASC")), "PRC_NASC"),
    "absent class": (survey({"clases": "ANC;JUR"}, Acustica=REGIONS), "clase JUR"),
    "half a pair": (edited(survey(), "Acustica", F1="ANCP"), "sólo una de las columnas"),
    "unsigned": (edited(survey(), "Tallas", C2=79, C3=79.1, C4=78.5, C5=78.5), "Tallas: todas las longitudes"),
}


@pytest.mark.parametrize("name", WARNINGS)
def test_warning(name):
    assessment, words = WARNINGS[name]
    assert words in warnings_of(result_or_refusal(assessment))


def test_a_clean_survey_passes_every_check_without_warnings():
    echo = [["Transecto", "Estrato", "NASC"], *([at // 10, "A", 100 * (at % 3)] for at in range(60))]
    result = engine.run(survey({"replicas": 1000}, Acustica=echo, Tallas=SHEETS["Tallas"][:3]))
    assert set(statuses(result).values()) == {"passed"}
    assert not result.warnings


@pytest.mark.parametrize(
    ("assessment", "name", "status"),
    [
        (WARNINGS["no zeros"][0], "empty_intervals", "doubtful"),
        (survey(), "one_interval", "failed"),
        (survey(Asignacion=[["Estrato", "Lance"], ["A", 1]]), "replication", "failed"),
        (survey({"lances_minimos": 3}), "borrowed_hauls", "doubtful"),
        (survey({"peso_a": 4e-6}), "length_weight", "failed"),
        (edited(survey(), "FuerzaBlanco", B3=-7.5), "scale", "doubtful"),
        (survey({"replicas": 5, "unidad_remuestreo": "intervalo"}), "monte_carlo", "doubtful"),
    ],
)
def test_check_sees_its_fault(assessment, name, status):
    assert statuses(engine.run(assessment))[name] == status


def test_a_filled_template_runs():
    filled = {sheet.name: [*sheet.template, *SHEETS.get(sheet.name, [[]])[1:]] for sheet in METHOD.sheets}
    assert_same_results(engine.run(survey(**filled)), engine.run(survey()))


def test_each_summary_previews_its_table_and_refuses_another():
    sheets = open_example("acoustic", "crucero-simulado.xlsx").sheets
    assert "140" in METHOD.all_sheets["Tallas"].summarise(Table(sheets["Tallas"], "Tallas")).text("es")
    assert "112" in METHOD.all_sheets["Estratos"].summarise(Table(sheets["Estratos"], "Estratos")).text("es")
    for sheet in METHOD.sheets:
        with pytest.raises(InputError):
            sheet.summarise(Table(Grid([["Año", "Captura"], [1999, 5]]), "Hoja1"))


def test_an_echoview_export_opens_by_itself_and_survives_saving(tmp_path):
    path = tmp_path / "celdas.csv"
    path.write_text("\n".join(", ".join(map(str, row)) for row in REGIONS), encoding="utf-8-sig")
    assessment = engine.open(path, settings={"clases": "ANC", "peso_a": 0.004, "peso_b": 3.2, "replicas": 20})
    assert assessment.method == "acoustic"
    assert "Estratos" in refusal(assessment)
    for name in ("Estratos", "Tallas", "FuerzaBlanco"):
        assessment = assessment.with_sheet(name, Grid(SHEETS[name]))
    result = engine.run(assessment)
    assert result.tables["strata"]["nasc"] == pytest.approx([75, 30])
    engine.export(result, tmp_path / "crucero.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "crucero.xlsx")))


def test_a_biometry_export_opens_as_the_lengths(tmp_path):
    path = tmp_path / "biometria.csv"
    path.write_text("REO_NNUMLAN;LONGITUD_ESPECIE;FREC_SIMPLE\n1;9,5;3\n")
    assert engine.open(path).sheet_name("Tallas")
    assert "Falta la hoja Acustica" in refusal(engine.open(path))


def test_the_assignment_table_can_be_pasted_back():
    borrowed = engine.run(survey({"lances_minimos": 2}))
    table = next(one for one in METHOD.exhibits(borrowed) if one.name == "assignment")
    pasted = survey(Asignacion=[[column.heading for column in table.columns], *table.rows])
    assert engine.run(pasted).values == borrowed.values


@pytest.mark.parametrize(
    "clean",
    [
        survey({"ponderacion_lances": "captura"}, Asignacion=[["Estrato", "Lance"], ["A", 1]]),
        survey(
            {"clases": "ANC", "lances_minimos": 2, **FITTED},
            Acustica=without(REGIONS, "AIP"),
            Tallas=WIDE,
            Poligonos=SQUARES,
            Biologia=[["Lance", "Talla", "Peso"], [1, 9, 4], [1, 12, 11]],
        ),
    ],
)
@settings(max_examples=200)
@given(data=st.data())
def test_damaged_cells_give_a_result_or_a_refusal(clean, data):
    result = result_or_refusal(damaged(data, clean))
    assert result is None or math.isfinite(result.values["biomass"] + result.values["biomass_high"])


def test_empty_intervals_at_the_end_are_not_footnotes():
    result = engine.run(
        survey(
            Estratos=[["Estrato", "Área"], ["Zona A", 400]],
            Acustica=[["Estrato", "NASC"], ["Zona A", 90], ["Zona A", ""], ["Zona A", ""], ["Fuente: crucero"]],
            Tallas=[["Lance", "Estrato", 12], [1, "Zona A", 50]],
        )
    )
    assert list(result.tables["strata"]["nasc"]) == [30]


def wide_with(*column):
    return survey(Tallas=[[*row, cell] for row, cell in zip(WIDE, column, strict=True)])


def test_a_column_whose_name_starts_with_a_number_is_not_a_class():
    result = engine.run(wide_with("38 kHz", 1, 2, 3))
    assert result.values["n_fish"] == 500
    assert "«38 kHz»" in warnings_of(result)


@pytest.mark.parametrize("header", ["<5", "12-13", "20 y más", "1O", "12,5 cms"])
def test_a_faulty_class_mark_is_refused(header):
    assert "Tallas!J1" in refusal(wide_with(header, 1, 2, 3))


def test_the_catch_is_not_read_unless_it_weights_the_hauls():
    assert_same_results(engine.run(wide_with("Captura", "trazas", -999, 3)), engine.run(survey()))


def test_a_length_of_zero_in_biologia_is_no_length():
    result = engine.run(survey({"peso_a": None}, Biologia=[["Lance", "Talla", "Peso"], [1, 12, 11], [1, 0, 9]]))
    assert result.values["a"] == pytest.approx(11 / 12**3.2)
    assert "peso y no talla: 1" in warnings_of(result)


def test_a_stray_length_is_quoted_as_written():
    assert "«12.50001»" in refusal(edited(survey(), "Tallas", F2=12.50001))
    assert "«12,3»" in refusal(wide_with("12,3", 1, 2, 3))
