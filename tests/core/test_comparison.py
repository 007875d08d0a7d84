from engine.core import Axis, Figure, Headline, Line, Page, Panel, Result, Rule, Settings
from engine.core.comparison import Run, compare
from engine.methods import get_method

METHOD = get_method("effort")


def run_named(name, x_label, y_label, limit):
    layers = [Line([0, 1], [1, 2], "Reproductora"), Rule("Límite", y=limit), Rule("Aceptado", y=0.1)]
    figure = Figure("risk", Page.SUMMARY, "", "", [Panel(Axis(x_label), Axis(y_label), layers)], compare=True)
    result = Result({}, {}, settings=Settings(dict.fromkeys(METHOD.settings)))
    return Run(name, result, Headline("", []), [figure])


def test_last_years_run_is_overlaid_with_only_the_lines_that_both_share():
    *_, figure = compare(METHOD, [run_named("A", "Captura 2009", "t", 5), run_named("B", "Captura 2010", "t", 6)])
    assert [layer.label for layer in figure.panels[0].layers] == ["Aceptado", "A", "B"]
    assert str(figure.panels[0].x.label) == "Captura 2009 / Captura 2010"
    assert "Reproductora" in str(figure.caption)


def test_a_run_in_other_units_is_left_out_and_named():
    *_, figure = compare(METHOD, [run_named("A", "Año", "miles", 5), run_named("B", "Año", "millones", 5)])
    assert [layer.label for layer in figure.panels[0].layers if isinstance(layer, Line)] == ["A"]
    assert "unidades: B" in str(figure.caption)
