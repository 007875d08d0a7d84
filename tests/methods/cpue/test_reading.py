"""Logbooks as people keep them, and every refusal and warning."""

from datetime import date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Grid, InputError
from engine.core.text import LANGUAGES
from engine.files import Expect, Inputs, Table
from engine.files.results_json import results_json
from engine.methods.cpue import METHOD, estimable
from tests.methods.cpue.logbooks import CATCH, HEADER, HOURS, PORT, VESSEL, YEAR, ZONE, logbook, simulate
from tests.support import assert_same_results, assessment_of, edited, refusal, warnings_of

ROWS = simulate(240)
MODEL = {"esfuerzo": "Horas", "factores": "Zona", "aleatorios": "Buque"}


def with_column(column, value, rows=ROWS):
    return [[*row[:column], value(number, row), *row[column + 1 :]] for number, row in enumerate(rows)]


def changed(**cells):
    return edited(logbook(ROWS), "Viajes", **cells)


def counts(result):
    return [result.values[name] for name in ("n_rows", "n_missing", "n_zero", "n_used")]


@pytest.fixture(scope="module")
def clean():
    return engine.run(logbook(ROWS))


def test_titles_empty_rows_totals_and_footnotes_change_nothing(clean):
    header = ["YEAR", " zóna", "BUQUE ", "Puerto", "Patrón", "horas", "Catch"]
    rows = [["Captura"], [], header, *ROWS[:9], ["", " "], *ROWS[9:], ["Total", *[""] * 4, 9, 99], ["Fuente: IPIAP"]]
    result = engine.run(assessment_of("cpue", MODEL, Fuente=[["a"]], Vacía=[], Hoja1=rows))
    assert_same_results(clean, result)
    assert "filas 245, 246" in warnings_of(result)


def test_sheet_is_the_named_one_before_viajes(clean):
    assessment = assessment_of("cpue", MODEL, Viajes=[HEADER], Otra=[HEADER, *ROWS])
    assert_same_results(clean, engine.run(assessment.with_settings({"hoja": "otra"})))
    assert "Las hojas son: Viajes, Otra" in refusal(assessment.with_settings({"hoja": "Tercera"}))


def csv_of(tmp_path, rows, separator=";"):
    lines = [separator.join(map(str, row)) for row in [HEADER, *rows]]
    (tmp_path / "viajes.csv").write_bytes("\r\n".join(lines).encode("cp1252"))
    return engine.open(tmp_path / "viajes.csv", "cpue", MODEL)


def test_csv_with_decimal_commas_and_clock_hours_runs_and_exports(clean, tmp_path):
    rows = with_column(CATCH, lambda _, row: f"{row[CATCH]:,.4f}".translate(str.maketrans(",.", ".,")))
    rows = with_column(HOURS, lambda _, row: "{}:{:02}".format(*divmod(round(60 * row[HOURS]), 60)), rows)
    result = engine.run(csv_of(tmp_path, rows))
    assert_same_results(clean, result, rtol=1e-6)
    engine.export(result, tmp_path / "saved.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "saved.xlsx")), rtol=1e-6)


def test_three_decimals_after_a_comma_are_warned_of_and_after_a_point_refused(tmp_path):
    rows = with_column(HOURS, lambda *_: 1)
    commas = engine.run(csv_of(tmp_path, with_column(CATCH, lambda number, _: f"1,{number:03}", rows)))
    assert commas.tables["index"]["nominal"][0] == pytest.approx(1.117)
    assert "la coma se leyó como decimal" in warnings_of(commas)
    assert "separador_decimal" in refusal(csv_of(tmp_path, with_column(CATCH, lambda *_: "1.210", rows)))


def test_csv_faults_name_line_and_column(tmp_path):
    assert "línea 3, columna 7" in refusal(csv_of(tmp_path, [ROWS[0], [*ROWS[1][:CATCH], -9], *ROWS]))
    assert "línea 2, columna 8" in refusal(csv_of(tmp_path, [[*ROWS[1][:CATCH], "2,5"], *ROWS], ","))


def test_error_saved_in_a_csv_is_not_a_level(tmp_path):
    rows = with_column(ZONE, lambda number, row: "#N/D" if number == 3 else row[ZONE])
    assert "línea 5, columna 2" in refusal(csv_of(tmp_path, rows))


def test_accent_stored_apart_from_its_letter_makes_no_new_level():
    rows = with_column(PORT, lambda number, _: ("Anc\u00f3n", "Anco\u0301n", "Manta")[number % 3])
    assert engine.run(logbook(rows, aleatorios="Puerto")).tables["variances"]["levels"] == [2]


def test_excel_durations_are_hours(clean):
    assert_same_results(clean, engine.run(logbook(with_column(HOURS, lambda _, row: timedelta(hours=row[HOURS])))))


def test_duration_of_a_day_or_more_that_excel_shows_as_a_date_is_hours():
    table = Table(Grid([[datetime(1900, 1, 1, 9, 30)], [date(1900, 1, 2)], [date(2020, 1, 2)]]), "Viajes")
    assert table.numbers([0, 1, 2], 0, Expect(clock=True))[:2].tolist() == [33.5, 48]
    assert [fault.place.cell for fault in table.findings.faults] == ["A3"]


def test_dates_give_year_month_and_quarter():
    forms = ["2/{m}/{y}", "02-{m:02}-{y} 23:35:00", "{y}-{m:02}-02", "{y}-{m:02}-02T06:00"]

    def day(number, row):
        year, month = row[YEAR], 1 + number // 20
        texts = [form.format(y=year, m=month) for form in forms]
        return [*texts, date(year, month, 2), datetime(year, month, 2, 9), ""][number % 7]

    dated = logbook(with_column(YEAR, day), ("Zarpe", *HEADER[1:]), fecha="Zarpe", factores="trimestre")
    assert counts(engine.run(dated)) == [240, 34, 0, 206]
    assert engine.run(dated).tables["coefficients"]["level"][1:] == [*map(str, range(2002, 2007)), "2", "3", "4"]
    assert engine.run(dated.with_settings({"tiempo": "Mes", "factores": None})).tables["index"]["time"] == [
        *range(1, 13)
    ]
    for wrong in ("31/02/2003", "1/13/2003", "1/2/03", 37622):
        assert "Viajes!A9: «" in refusal(edited(dated, "Viajes", A9=wrong))


def test_table_keeps_its_own_year_beside_a_date(clean):
    assert_same_results(clean, engine.run(logbook(with_column(PORT, lambda *_: "1/1/1990"), fecha="Puerto")))


@pytest.mark.parametrize(
    ("cells", "levels"),
    [
        ([10, "2.0", 2, " 9 "], ["2", "9", "10"]),
        (["sur", "Ébano", 10, "Isla ", "SD"], ["10", "Ébano", "Isla", "SD", "sur"]),
    ],
)
def test_levels_are_ordered_as_numbers_or_as_names(cells, levels):
    result = engine.run(logbook(with_column(VESSEL, lambda number, _: cells[number % len(cells)])))
    assert result.tables["random_effects"]["level"] == levels


def test_rows_are_missing_then_zero_then_used():
    assessment = changed(G2="S/d", B3="NA", C4="-", A5="", F6=0, G6=0, G7=0, B7="", G8=0, A8="sin año", D9="")
    result = engine.run(assessment)
    assert counts(result) == [240, 6, 1, 233]
    assert result.tables["index"]["time"] == [*range(2001, 2007)]
    for words in ("faltantes: 5 de 240", "2 sin «Zona»", "esfuerzo cero: 1", "captura cero: 1"):
        assert words in warnings_of(result)
    assert str(METHOD.headline(result).cards[-1].detail) == "fuera: 6 incompletos, 1 sin captura"


@pytest.mark.parametrize(
    ("assessment", "words"),
    [
        (
            logbook(ROWS, respuesta="Peso"),
            ["`respuesta`", "«Peso»", "Año, Zona, Buque, Puerto, Patrón, Horas, Captura"],
        ),
        (logbook(ROWS, aleatorios="zona"), ["`aleatorios`", "«zona» ya se usa en `factores`"]),
        (changed(D1="ZONA"), ["Viajes!D1", "dos veces"]),
        (changed(G5=-9, F6=-1, G7="mucho", B8=BadCell("#N/A")), ["G5", "F6", "G7", "B8"]),
        (changed(G5=1e300), ["G5", "verosímil"]),
        (changed(A5="Total 2001"), ["A5", "totales"]),
        (logbook(with_column(YEAR, lambda *_: 2001)), ["`tiempo`", "un solo nivel"]),
        (logbook(ROWS[:6], factores=None, aleatorios=None), ["6 viajes con captura para 6 coeficientes"]),
        (logbook(ROWS, referencia=1999), ["`referencia`", "«1999»", "2001, 2002"]),
        (logbook(ROWS, factores="Buque;Puerto;Zona", aleatorios=None), ["el efecto de «Puerto» no puede separarse"]),
        (logbook(with_column(VESSEL, lambda *_: "uno")), ["«Buque» tiene un solo nivel"]),
        (logbook(with_column(VESSEL, lambda number, _: number)), ["«Buque» tiene tantos niveles como viajes"]),
        (logbook([]), ["ningún viaje"]),
        (assessment_of("cpue", Viajes=[]), ["vacía"]),
    ],
)
def test_refusal(assessment, words):
    text = refusal(assessment)
    assert [word for word in words if word not in text] == []


@pytest.mark.parametrize(("limit", "value"), [("MAX_COLUMNS", 7), ("MAX_YEARS", 5), ("MAX_FACTORS", 0)])
def test_model_past_a_limit_is_refused(limit, value, monkeypatch):
    monkeypatch.setattr(estimable, limit, value)
    assert "límite" in refusal(logbook(ROWS))


@pytest.mark.parametrize(
    ("assessment", "words"),
    [
        (logbook(simulate(zeros=0.2)), "Pruebe `ceros = delta`"),
        (changed(A2=2010), "cuyo índice es poco fiable: 2010"),
        (changed(A2=1990), "La referencia, 1990"),
        (logbook(with_column(ZONE, lambda *_: "A")), "«Zona» tiene un solo nivel"),
        (logbook(ROWS, factores=None, aleatorios="Zona"), "«Zona» tiene sólo 3 niveles"),
        (changed(B2="AA"), "mal escrito: AA"),
        (changed(B2="á"), "A / á"),
        (changed(B2="Z", G2=0).with_settings({"ceros": "delta"}), "fuera del modelo delta: 1. Su nivel de «Zona»"),
    ],
)
def test_warning(assessment, words, clean):
    assert words in warnings_of(engine.run(assessment))
    assert not clean.warnings


def test_form_offers_the_columns_whatever_the_settings():
    rows = [["Viajes de 2020"], ["Zarpe", "Nave", "Peso"], ["1/2/2020", "Ana", 3], ["1/2/2021", "Eva", 4]]
    inputs = Inputs(assessment_of("cpue", {"fecha": "Zarpe"}, Hoja1=rows), METHOD)
    offered = {key: setting.options(inputs) for key, setting in METHOD.settings.items() if setting.options}
    assert offered["respuesta"] == ["Zarpe", "Nave", "Peso"]
    assert offered["factores"] == ["Zarpe", "Nave", "Peso", "Año", "Mes", "Trimestre"]
    assert (offered["referencia"], offered["hoja"]) == (["2020", "2021"], ["Hoja1"])
    assert METHOD.settings["tiempo"].options(Inputs(assessment_of("cpue"), METHOD)) == []


def test_summary_needs_no_settings_and_refuses_another_kind_of_table():
    summarise = METHOD.sheets[0].summarise
    assert str(summarise(Table(Grid([HEADER, *ROWS]), "a"))).startswith("240 filas, de 2001 a 2006. Columnas: Año")
    with pytest.raises(InputError):
        summarise(Table(Grid([["Año", 1, 2, 3], *[[2001, 5, 6, 7]] * 9]), "a"))


def test_filled_template_runs():
    trips = [[row[YEAR], "", row[ZONE], row[VESSEL], "", row[CATCH]] for row in ROWS]
    assert counts(engine.run(assessment_of("cpue", Viajes=[*METHOD.sheets[0].template, *trips]))) == [240, 0, 0, 240]


DAMAGE = st.one_of(
    st.sampled_from(["", 0, "S/d", "1.210", "0,5", "Total", "Captura", "9:30", True, BadCell("#REF!")]),
    st.text(max_size=4),
    st.floats(allow_nan=False, allow_infinity=False),
    st.dates(),
)


@given(
    st.dictionaries(st.tuples(st.integers(0, 41), st.integers(0, 7)), DAMAGE, max_size=5),
    st.sampled_from(["excluir", "delta"]),
)
def test_damaged_cells_give_a_result_or_a_refusal(cells, zeros):
    assessment = logbook(simulate(40, 3, 5, zeros=0.2), ceros=zeros)
    try:
        result = engine.run(assessment.with_sheet("Viajes", assessment.sheets["Viajes"].with_cells(cells)))
    except InputError as refused:
        assert all(map(refused.text, LANGUAGES))
    else:
        assert sum(counts(result)[1:]) == counts(result)[0]
        assert all(results_json(result, language) for language in LANGUAGES)
        assert METHOD.exhibits(result) and METHOD.headline(result).cards
