"""Damaging a workbook's cells, to see that only results and refusals come of it."""

from datetime import date

from hypothesis import strategies as st

import engine
from engine.core import BadCell, InputError, translate
from engine.core.presentation import table_displays, values_display
from engine.files import Table
from engine.methods import get_method

CELLS = st.sampled_from(
    [
        *("", " ", "S/d", "x", "1,5", "1.210", "Total", "Talla", "NASC", "k", "A", "12 cm", "inf"),
        *(0, 1, -1, 12, 12.25, 999, -999, 1e-300, 1e300, True, date(2020, 5, 12), BadCell("#N/A")),
    ]
)


def damaged(data, assessment):
    for _ in range(data.draw(st.integers(1, 3))):
        name = data.draw(st.sampled_from(sorted(assessment.sheets)))
        grid = assessment.sheets[name]
        at = (data.draw(st.integers(0, grid.height)), data.draw(st.integers(0, grid.width)))
        assessment = assessment.with_sheet(name, grid.with_cells({at: data.draw(CELLS)}))
    return assessment


def result_or_refusal(assessment):
    """The result, with all that it shows written out, or None after a refusal that has its text."""
    method = get_method(assessment.method)
    for name, grid in assessment.sheets.items():
        try:
            assert method.all_sheets[name].summarise(Table(grid, name)).text("en")
        except InputError as refusal:
            assert refusal.text("en")
    try:
        result = engine.run(assessment)
    except InputError as refusal:
        assert refusal.text("es") and refusal.text("en")
        return None
    shown = [*method.exhibits(result), values_display(method, result), *table_displays(method, result)]
    texts = [method.headline(result).sentence, *result.warnings, *(check.detail for check in result.checks)]
    for text in (*texts, *(getattr(exhibit, "caption", "") for exhibit in shown)):
        assert "{" not in translate(text, "es") + translate(text, "en")
    return result
