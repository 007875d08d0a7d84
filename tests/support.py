"""Helpers that the tests of every method share."""

import json

import numpy as np
import pytest

import engine
from engine.core import Assessment, Grid, InputError
from engine.files.ranges import column_number
from engine.files.results_json import results_json
from resources import example


def open_example(method, file, **settings):
    return engine.open(example(method, file), settings=settings)


def assessment_of(method, settings=None, **sheets):
    return Assessment(method, sheets={name: Grid(rows) for name, rows in sheets.items()}).with_settings(settings or {})


def edited(assessment, sheet, **cells):
    """`edited(assessment, "Capturas", G14=-1)`"""
    grid = assessment.sheets[assessment.sheet_name(sheet)]
    positions = {}
    for address, value in cells.items():
        letters = address.rstrip("0123456789")
        positions[int(address[len(letters) :]) - 1, column_number(letters)] = value
    return assessment.with_sheet(sheet, grid.with_cells(positions))


def refusal(assessment):
    """The Spanish text of the refusal, which must have an English one too."""
    with pytest.raises(InputError) as caught:
        engine.run(assessment)
    assert caught.value.text("en")
    return caught.value.text("es")


def warnings_of(result, language="es"):
    return "\n".join(warning.text(language) for warning in result.warnings)


def assert_same_results(first, second, rtol=1e-7):
    one, other = (json.loads(results_json(result, "es")) for result in (first, second))
    assert one["values"].keys() == other["values"].keys()
    assert one["tables"].keys() == other["tables"].keys()
    pairs = [(name, [value], [other["values"][name]]) for name, value in one["values"].items() if name != "layout"]
    for table, columns in one["tables"].items():
        pairs += [(f"{table}.{name}", cells, other["tables"][table][name]) for name, cells in columns.items()]
    for name, left, right in pairs:
        if any(isinstance(cell, str) for cell in left):
            assert left == right, name
        else:
            np.testing.assert_allclose(np.array(left, float), np.array(right, float), rtol, 1e-9, err_msg=name)
