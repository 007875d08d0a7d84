"""Lowestoft VPA files, written here from a simulated stock."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.core import InputError
from tests.methods.cohort.simulated import QUICK, M, simulate
from tests.support import assert_same_results, warnings_of

TRUTH = simulate(years=12)
NAMES = ["la.dat", "cn.dat", "cw.dat", "sw.dat", "nm.dat", "mo.dat", "pf.dat", "pm.dat", "****", "****", "fleet.dat"]


def lines(rows):
    return "".join("\t".join(map(str, np.ravel(row))) + "\t\r\n" for row in rows)


def table(form, rows, last=2020):
    return f"Simulated\r\n1 2\r\n2009 {last}\r\n1 7\r\n{form}\r\n\r\n{lines(rows)}"


def files():
    numbers = np.column_stack([TRUTH.surveys[f"Edad {age}"] for age in (1, 2, 3)])
    fleet = np.column_stack([np.full(12, 2.0), 2 * numbers, np.full(12, 99)])
    fleet[3, 0], fleet[5, 2] = 0, -1
    return {
        "index.dat": "Simulated stock\n1\n" + "\n".join(NAMES),
        "la.dat": table(5, TRUTH.catch @ (2 * TRUTH.weight)),
        "cn.dat": table(1, TRUTH.catch),
        "cw.dat": table(2, [2 * TRUTH.weight]),
        "sw.dat": table(1, [TRUTH.weight] * 13, last=2021),
        "nm.dat": table(3, [M]),
        "mo.dat": table(2, [TRUTH.maturity]),
        "pf.dat": table(3, [0.1]),
        "pm.dat": table(5, [0.5] * 12),
        "fleet.dat": f"Tuning\n666\nArrastre Q3\n2009 2020\n1 1 0.25 0.75\n1 3\n{lines(fleet)}",
    }


def opened(folder, changes=None, **keys):
    for name, text in (files() | (changes or {})).items():
        (folder / name).write_bytes(text.encode())
    return engine.open(folder / "index.dat", settings=QUICK | keys)


def test_a_set_gives_the_true_stock(tmp_path):
    result = engine.run(opened(tmp_path, edad_plus=7))
    ssb = TRUTH.n * np.exp(-0.1 * TRUTH.f - 0.5 * M) @ (TRUTH.weight * TRUTH.maturity)
    np.testing.assert_allclose(result.tables["years"]["ssb"], ssb, rtol=1e-4)
    np.testing.assert_allclose(result.tables["years"]["sop_ratio"], 1)
    assert result.tables["indices"]["index"] == [f"Arrastre Q3 edad {age}" for age in (1, 2, 3)]
    assert result.tables["indices"]["n"] == [11, 10, 11]
    assert result.tables["indices"]["q"] == pytest.approx([0.001, 0.002, 0.003], rel=1e-4)
    assert "index.dat" in result.assessment.source[0]


@pytest.mark.parametrize(
    ("keys", "ages", "indices"), [({}, 5, 3), ({"edad_plus": 3, "ponderaciones": (1, 2), "m": 0.2}, 3, 2)]
)
def test_the_plus_group_decides_the_indices_and_an_export_keeps_the_results(tmp_path, keys, ages, indices):
    result = engine.run(opened(tmp_path, **keys))
    assert (len(result.tables["selectivity"]["age"]), len(result.tables["indices"]["n"])) == (ages, indices)
    engine.export(result, tmp_path / "saved.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "saved.xlsx")))


@pytest.mark.parametrize("last", [[], ["nm.dat"], ["lost.dat", "gone.dat", "****"]])
def test_without_a_tuning_file_there_is_no_fit(tmp_path, last):
    index = "\n".join(["Simulated", "1", "****", *NAMES[1:8], *last])
    result = engine.run(opened(tmp_path, {"index.dat": index}))
    assert "identified" not in result.values
    assert "no tiene archivo de calibración" in warnings_of(result)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("index.dat", "cw.dat", "****", "falta el 3"),
        ("index.dat", "cw.dat", "lost.dat", "lost.dat"),
        ("index.dat", "fleet.dat", "lost.dat", "lost.dat"),
        ("index.dat", "cw.dat", "/data/cw.dat", "ruta relativa"),
        ("cn.dat", "2009 2020", "2009 2021", "cn.dat: el archivo termina"),
        ("cn.dat", "1 7", "1 8", "cn.dat, línea 7"),
        ("cn.dat", "2009 2020", "2020 2009", "cn.dat, línea 3"),
        ("nm.dat", "0.3", "0,3", "punto decimal"),
        ("nm.dat", "\n3\r", "\n4\r", "1, 2, 3 o 5"),
        ("sw.dat", "2009 2021", "2010 2021", "Pesos"),
        ("fleet.dat", "1 1 0.25 0.75", "1 1", "fleet.dat, línea 5"),
    ],
)
def test_a_faulty_file_is_refused_by_name(tmp_path, name, old, new, words):
    with pytest.raises(InputError) as caught:
        engine.run(opened(tmp_path, {name: files()[name].replace(old, new)}))
    assert words in caught.value.text("es")


@settings(max_examples=80, derandomize=True, deadline=None, database=None)
@given(
    name=st.sampled_from(sorted(files())),
    at=st.integers(0, 90),
    cut=st.sampled_from([0, 1, 4, 10_000]),
    put=st.sampled_from(["", "\n", " ", "-", "9", "0", "*", "x", "e99", "\0"]),
)
def test_damaged_files_give_a_result_or_a_refusal(tmp_path_factory, name, at, cut, put):
    text = files()[name]
    with suppress(InputError):
        result = engine.run(
            opened(tmp_path_factory.mktemp("set"), {name: text[:at] + put + text[at + cut :]}, arranques=1)
        )
        assert np.isfinite(result.values["ssb_last"])
