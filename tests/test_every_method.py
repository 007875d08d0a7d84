"""What must hold for every example of every method."""

import functools
import json
import re

import numpy as np
import pytest

import engine
from engine.core import Display, Figure, Page, Series, translate
from engine.core.presentation import checks_display, settings_display, table_displays, values_display, with_labels
from engine.core.text import LANGUAGES
from engine.files.results_json import results_json
from engine.methods import all_methods, get_method
from tests.support import assert_same_results, open_example

EXAMPLES = [(method.id, example.file) for method in all_methods() for example in method.examples]
RAW_KEY = re.compile(r"\b[a-zñ]{2,}_[a-z_]{2,}\b")

every_example = pytest.mark.parametrize(("method_id", "file"), EXAMPLES)


@functools.cache
def result_of(method_id, file):
    return engine.run(open_example(method_id, file))


def texts_of(method, result):
    headline = method.headline(result)
    yield from (headline.sentence, *headline.notes, *result.warnings)
    for card in headline.cards:
        yield from (card.label, card.value, card.detail)
    listed = [values_display(method, result), settings_display(method, result), checks_display(result)]
    for exhibit in (*method.exhibits(result), *listed, *table_displays(method, result)):
        if isinstance(exhibit, Figure):
            yield from (exhibit.title, exhibit.caption)
            for panel in exhibit.panels:
                yield from (panel.title, panel.x.label, panel.y.label, *panel.x.categories, *panel.y.categories)
                yield from (getattr(layer, "label", "") for layer in panel.layers)
        elif isinstance(exhibit, Display):
            yield from (exhibit.title, exhibit.caption, *(column.heading for column in exhibit.columns))
    for check in result.checks:
        yield from (check.label, check.detail)


@every_example
def test_example_converges_with_a_checklist_and_valid_json(method_id, file):
    result = result_of(method_id, file)
    document = json.loads(results_json(result, "en"))
    assert document["converged"] is True
    assert document["tables"]["checks"]["status"]
    for columns in document["tables"].values():
        assert len({len(column) for column in columns.values()}) == 1


@every_example
@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_is_written_without_raw_keys(method_id, file, language):
    method = get_method(method_id)
    for text in texts_of(method, result_of(method_id, file)):
        assert not RAW_KEY.search(with_labels(text, method, language)), translate(text, language)


@every_example
def test_figures_are_named_once_captioned_and_hold_data(method_id, file):
    exhibits = get_method(method_id).exhibits(result_of(method_id, file))
    figures = [exhibit for exhibit in exhibits if isinstance(exhibit, Figure)]
    assert len({figure.name for figure in figures}) == len(figures)
    assert any(exhibit.page is Page.SUMMARY for exhibit in exhibits)
    assert any(figure.compare for figure in figures)
    for figure in figures:
        assert figure.caption
        for panel in figure.panels:
            series = [layer for layer in panel.layers if isinstance(layer, Series)]
            assert all(len(one.x) == len(one.y) for one in series), figure.name
            assert any(np.isfinite(np.asarray(one.y, float)).any() for one in series), figure.name


@every_example
def test_exported_workbook_gives_the_same_results(method_id, file, tmp_path):
    result = result_of(method_id, file)
    engine.export(result, tmp_path / "exported.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "exported.xlsx")))
