import contextlib
from datetime import date

import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Grid, InputError
from engine.files.source import read_source
from engine.methods.lbpa import METHOD
from tests.methods.lbpa.simulation import BIOLOGY, CLASSES, TRUTH, dat_text, sampled, simulated, table_of
from tests.support import assert_same_results, assessment_of, edited, refusal, warnings_of

DAT_SETTINGS = {"objetivo": 0.35, "h": 0.9, "n_efectivo": 300}
FUZZ = settings(
    max_examples=60, deadline=None, derandomize=True, suppress_health_check=[HealthCheck.function_scoped_fixture]
)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        *(({key: None}, [f"`{key}`", "obligatorio"]) for key in ("linf", "k", "m", "ln_a", "b_peso", "l50_madurez")),
        *(({key: 0}, [f"`{key}`", "mayor que 0"]) for key in ("linf", "k", "m", "f", "l50", "pendiente", "lr", "sd_f")),
        ({"cv": -0.1}, ["`cv`"]),
        ({"ponderadores": [1, 1, -1, 1]}, ["`ponderadores`", "-1"]),
        ({"ponderadores": [1, 1]}, ["`ponderadores`", "2 valores", "4 muestras"]),
        ({"ponderadores": [0, 0, 0, 0]}, ["`ponderadores`", "peso 0"]),
        ({"l95_madurez": 25}, ["`l95_madurez`", "no una diferencia"]),
        ({"lr": 40}, ["`lr`", "`linf`"]),
        ({"lr": None, "linf": 4}, ["`lr`", "unidad"]),
        ({"edades": 1}, ["`edades`"]),
        ({"edades": None, "l50_madurez": 45, "l95_madurez": 46}, ["`edades`", "no se puede calcular"]),
        ({"edades": None, "m": 5}, ["`edades`", "entre 2 y 150"]),
        ({"h": 0.2}, ["`h`"]),
        ({"h": 1.1}, ["`h`"]),
        ({"objetivo": 40}, ["`objetivo`"]),
        ({"momento_desove": 1.5}, ["`momento_desove`"]),
        ({"estimar": "f; linf"}, ["`estimar`", "linf"]),
        ({"linf": 400, "lr": 170, "l50": 230}, ["`linf`", "unidad de las clases"]),
        ({"l50_madurez": 250, "l95_madurez": 260}, ["`l50_madurez`", "madurar"]),
        ({"sensibilidad": True, "factores_mk": [1] * 200}, ["`factores_mk`", "600"]),
    ],
)
def test_bad_settings_are_refused_by_key(changes, words):
    text = refusal(simulated(**changes))
    assert all(word in text for word in words), text


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"A10": 18.5}, ["Tallas!A10", "espaciadas"]),
        ({"A10": 16}, ["Tallas!A10", "de menor a mayor"]),
        ({"C12": -3}, ["Tallas!C12", "2021"]),
        ({"C12": "muchos", "D20": BadCell("#DIV/0!")}, ["Tallas!C12", "Tallas!D20"]),
    ],
)
def test_bad_cells_are_refused_by_address(cells, words):
    text = refusal(edited(simulated(), "Tallas", **cells))
    assert all(word in text for word in words), text


def test_too_few_classes_or_no_fish_are_refused():
    assert "al menos 5" in refusal(simulated([[1, 2, 3, 4]], CLASSES[:4]))
    assert "Tallas: no hay ningún pez" in refusal(simulated([np.zeros(len(CLASSES))]))
    assert "`lr`" in refusal(simulated([], ajustar=False, lr=None))


def test_an_empty_sample_is_left_out_with_its_weight():
    first, second = sampled(2)
    result = engine.run(simulated([first, 0 * first, second], ponderadores=[1, 7, 2]))
    assert "Tallas!C1: la muestra 2021 no tiene peces" in warnings_of(result)
    assert result.values == pytest.approx(
        engine.run(simulated([first, second], ponderadores=[1, 2])).values, nan_ok=True
    )


def test_a_sample_named_twice_is_warned_of():
    assert "otra muestra llamada 2020" in warnings_of(engine.run(edited(simulated(), "Tallas", C1=2020)))


def test_a_turned_table_of_proportions_with_titles_and_totals_gives_the_same_result():
    header, *rows = table_of(sampled() / 500)
    turned = [
        ["Año", *CLASSES.tolist(), "Total"],
        *([year, *(row[at] for row in rows), 1] for at, year in enumerate(header) if at),
    ]
    lengths = [["Proporciones por talla"], [], *turned, [], ["Fuente: simulación."]]
    assert_same_results(
        engine.run(simulated()), engine.run(assessment_of("lbpa", BIOLOGY | TRUTH, LENGTHS=lengths)), 1e-6
    )


def test_a_filled_template_runs():
    title, header = METHOD.sheets[0].template
    years, *rows = table_of(sampled())
    filled = assessment_of("lbpa", BIOLOGY, Tallas=[title, [*header, *years[1:]], *rows])
    assert engine.run(filled).converged


def dat_file(folder, text, encoding="utf-8"):
    (folder / "lbpa.dat").write_bytes(text.encode(encoding))
    return folder / "lbpa.dat"


@pytest.mark.parametrize(("ending", "encoding"), [("\n", "utf-8"), ("\r\n", "latin-1"), ("\r", "utf-8-sig")])
def test_a_dat_file_gives_the_result_of_its_workbook(tmp_path, ending, encoding):
    assessment = engine.open(dat_file(tmp_path, dat_text().replace("\n", ending), encoding))
    assert "lbpa.dat" in assessment.source[0]
    expected = engine.run(simulated(**DAT_SETTINGS)).values
    assert engine.run(assessment).values == pytest.approx(expected, nan_ok=True)


def test_a_dat_file_whose_biology_is_all_whole_numbers_is_recognised(tmp_path):
    text = dat_text().replace("40 0.35 0.5 -4.6", "40 1 2 -5")
    assert engine.open(dat_file(tmp_path, text)).method == "lbpa"


def test_phases_say_what_is_estimated(tmp_path):
    some = engine.run(engine.open(dat_file(tmp_path, dat_text(phases="3 -1 1 0 -1 -1"))))
    assert some.settings["estimar"] == ("l50", "f")
    assert engine.run(engine.open(dat_file(tmp_path, dat_text(phases="-1 " * 6)))).values["f"] == 0.8


@pytest.mark.parametrize(("kept", "expected"), [(8, 9), (12, 14), (30, 231), (100, 231), (230, 231)])
def test_a_dat_file_cut_anywhere_gives_both_counts(tmp_path, kept, expected):
    numbers = [word for line in dat_text().split("\n") for word in line.partition("#")[0].split()]
    with pytest.raises(InputError, match=f"LBPA.* {expected} números y hay {kept}"):
        engine.open(dat_file(tmp_path, " ".join(numbers[:kept])))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0.35 0.5", "0,35 0,5", "línea 2: «0,35» lleva una coma"),
        ("# Parámetros", "Parámetros", "línea 1: «Parámetros» no es un número"),
        ("edades\n4", "edades\n4.5", "línea 4: el número de muestras"),
    ],
)
def test_a_damaged_dat_file_is_refused_by_line(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=cause):
        engine.open(dat_file(tmp_path, dat_text().replace(old, new)))


def test_numbers_left_over_are_warned_of(tmp_path):
    result = engine.run(engine.open(dat_file(tmp_path, dat_text() + "\n\n1 2")))
    assert "línea 18: sobran 2 números" in warnings_of(result)


@pytest.mark.parametrize(
    "text",
    [
        "1974 2022\n10\n1\n33\n1974 1 0.05 2 1 0 0.35 30 30\n" + "1975 49788 0.05 0 0.2 0 0.35 30 30\n" * 5,
        "1 40\n6 1 20\n1 500 0.05 1 1 3 4 30 31\n2 500 0.05 1 1 3 4 30 30",
        "Merluza, índice de archivos\n1\nla.txt\ncn.txt\ncw.txt\nsw.txt\nnm.txt\nmo.txt\npf.txt\npm.txt\n",
        "Capturas\n1 2\n1990 1992\n1 3\n1\n10 20 30\n11 21 31\n12 22 32\n",
        *("\n".join(mark.join(map(str, row)) for row in table_of(sampled())) for mark in ",;\t"),
        "\n".join(map(str, range(10, 90))),
    ],
)
def test_files_of_other_kinds_are_not_claimed(tmp_path, text):
    source = read_source(dat_file(tmp_path, text))
    assert [reader(source) for reader in METHOD.legacy] == [None, None]


def r_workbook(folder, **changes):
    header, *rows = table_of(sampled())
    sheets = {
        "LF": [[*header, "LF5"], *rows],
        "bio": [list("abcdefghij"), [40, 0.35, 0.5, -4.6, 3, 25, 28, 0.3, 0.9, 0.35]],
        "start": [list("abcdef"), [23, 4, 0.8, 17, 0.1, 0.07], [0.1, 0.2, 0.5, 0.1, 0.3, 0.5]],
        "weights": [list("abcd"), [1, 0.5, 1, 2]],
        "notes": [["Muestreo en puerto"]],
    }
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
        for address, value in changes.get(name, {}).items():
            sheet[address] = value
    book.save(folder / "r.xlsx")
    return folder / "r.xlsx"


def test_the_r_workbook_is_read_by_position(tmp_path):
    same = {"a0": 0.1, "sd_a0": 0.3, "h": 0.9, "objetivo": 0.35, "ponderadores": [1, 0.5, 1, 2], "edades": None}
    expected = simulated(**same, estimar=list(TRUTH), peso_madurez="talla_media")
    assert_same_results(engine.run(engine.open(r_workbook(tmp_path))), engine.run(expected))


def test_faults_in_the_r_workbook_name_its_own_cells(tmp_path):
    text = refusal(engine.open(r_workbook(tmp_path, bio={"I2": 7}, start={"C3": "x"}, LF={"B9": -1})))
    assert all(place in text for place in ("bio!I2, `h`", "start!C3, `sd_f`", "LF!B9")), text
    with pytest.raises(InputError, match="bio!H2, `momento_desove`: falta"):
        engine.open(r_workbook(tmp_path, bio={"H2": None}))


@pytest.mark.parametrize("make", [r_workbook, lambda folder: dat_file(folder, dat_text())])
def test_a_legacy_file_exports_as_a_standard_workbook(tmp_path, make):
    result = engine.run(engine.open(make(tmp_path), settings={"replicas": 5, "m": 0.45}))
    engine.export(result, tmp_path / "out.xlsx")
    reopened = engine.open(tmp_path / "out.xlsx")
    assert "Tallas" in reopened.sheets
    assert_same_results(result, engine.run(reopened))


def run_or_refuse(open_it):
    with contextlib.suppress(InputError):
        result = engine.run(open_it())
        METHOD.headline(result).sentence.text("es")
        METHOD.exhibits(result)
        assert np.isfinite(result.values["spr"]) or not result.converged


NUMBERS = st.sampled_from([0, -1, 1e-12, 0.01, 0.5, 1, 2, 7, 39.9, 2020, 1e6, 1e308])
CELLS = NUMBERS | st.sampled_from(
    ["", "S/d", "Total", "Año", "1.210", "0,5", "x", True, date(2020, 1, 2), BadCell("#N/A")]
)


@FUZZ
@given(st.dictionaries(st.tuples(st.integers(0, 41), st.integers(0, 6)), CELLS, min_size=1, max_size=4))
def test_damaged_cells_give_a_result_or_a_refusal(cells):
    run_or_refuse(lambda: simulated().with_sheet("Tallas", Grid(table_of(sampled())).with_cells(cells)))


@FUZZ
@given(st.dictionaries(st.sampled_from([*BIOLOGY, *TRUTH, "sd_f", "sd_lr", "h"]), NUMBERS, min_size=1, max_size=2))
def test_wild_settings_give_a_result_or_a_refusal(changes):
    run_or_refuse(lambda: simulated(replicas=2, **changes))


@FUZZ
@given(st.dictionaries(st.integers(0, 20) | st.integers(0, 225), CELLS.map(str), min_size=1, max_size=3))
def test_damaged_dat_files_give_a_result_or_a_refusal(tmp_path, changes):
    words = [changes.get(at, word) for at, word in enumerate(dat_text().replace("\n", "\n ").split(" "))]
    run_or_refuse(lambda: engine.open(dat_file(tmp_path, " ".join(words))))
