import numpy as np
import pytest

import engine
from engine.core import Figure
from engine.core.presentation import table_displays, values_display
from engine.core.text import LANGUAGES, translate
from engine.methods.lbpa import METHOD
from tests.methods.lbpa.simulation import CLASSES, sampled, simulated, true_composition
from tests.support import edited, warnings_of

EARLY_SPAWNERS = {"l50_madurez": 12, "l95_madurez": 13, "objetivo": 0.01, "momento_desove": 0}
# With the first age out of the gear's reach, the second can play its part.
TWO_MINIMA = {"lr": 19, "sd_lr": 1, "l50": 22, "pendiente": 1, "estimar": "f; lr; cv", "l50_madurez": 18}
# With no spread and no penalty, each age is a spike within one class, and the objective is flat in both parts.
FLAT = {"cv": 0, "sd_a0": 1e200, "sd_cv": 1e200, "estimar": "f; a0; cv"}

SITUATIONS = {
    "knife edge": lambda: simulated(sampled(pendiente=0.3), pendiente=0.3),
    "two minima": lambda: simulated(sampled(l50=22, pendiente=1), **TWO_MINIMA),
    "flat": lambda: simulated(**FLAT),
    "tight wrong start": lambda: simulated(f=0.3, sd_f=0.05),
    "short classes": lambda: simulated(sampled(classes=CLASSES[:27]), CLASSES[:27]),
    "stray fish": lambda: edited(simulated(sampled(cv=0.04), cv=0.04, estimar="f"), "Tallas", B2=1),
    "collapse": lambda: simulated(h=0.22),
    "no target": lambda: simulated(**EARLY_SPAWNERS, replicas=3),
    "outlier": lambda: edited(simulated(), "Tallas", B16=120),
    "few fish": lambda: simulated(sampled(fish=40)),
    "few replicates": lambda: simulated(replicas=10),
    "weightless replicates": lambda: simulated(replicas=40, ponderadores=[1, 0, 0, 0]),
    "on the target": lambda: simulated(sensibilidad=True, objetivo=0.23, factores_linf=[1]),
    "impossible scenario": lambda: simulated(sensibilidad=True, factores_mk=[1], factores_linf=[0.3, 1]),
    "no fit": lambda: simulated(ajustar=False, sensibilidad=True),
    "no data": lambda: simulated([], ajustar=False),
    "unselected": lambda: simulated(ajustar=False, l50=45),
    "barely fished": lambda: simulated([true_composition(f=0.002)], f=0.002, sd_f=10),
}


@pytest.fixture(scope="module")
def results():
    return {name: engine.run(make()) for name, make in SITUATIONS.items()}


def statuses(result):
    return {check.name: check.status for check in result.checks}


def test_clean_data_pass_every_check_without_warnings():
    result = engine.run(simulated(replicas=300, sensibilidad=True, factores_mk=[0.9, 1.1], factores_linf=[1]))
    assert set(statuses(result).values()) == {"passed"}, statuses(result)
    assert len(result.checks) == 12
    assert not result.warnings


def test_lines_that_need_an_option_say_which():
    lines = {check.name: check for check in engine.run(simulated()).checks if check.status == "not_run"}
    assert "`replicas`" in str(lines["monte_carlo"].detail)
    assert "`sensibilidad = sí`" in str(lines["sensitivity"].detail)


@pytest.mark.parametrize(
    ("situation", "check", "status"),
    [
        ("flat", "convergence", "failed"),
        ("flat", "identifiability", "failed"),
        ("barely fished", "identifiability", "failed"),
        ("knife edge", "identifiability", "doubtful"),
        ("two minima", "starts", "doubtful"),
        ("tight wrong start", "penalties", "doubtful"),
        ("collapse", "scale", "failed"),
        ("unselected", "scale", "doubtful"),
        ("barely fished", "scale", "doubtful"),
        ("short classes", "classes", "doubtful"),
        ("stray fish", "classes", "doubtful"),
        ("tight wrong start", "runs", "failed"),
        ("outlier", "normality", "doubtful"),
        ("few fish", "sample_size", "failed"),
        ("few replicates", "monte_carlo", "doubtful"),
        ("weightless replicates", "monte_carlo", "doubtful"),
        ("on the target", "sensitivity", "doubtful"),
        ("impossible scenario", "sensitivity", "doubtful"),
        ("no fit", "given", "doubtful"),
    ],
)
def test_each_check_fails_on_data_built_to_break_it(results, situation, check, status):
    assert statuses(results[situation])[check] == status


@pytest.mark.parametrize(
    ("situation", "words"),
    [
        ("flat", "no convergió en `a0`, `cv`"),
        ("two minima", "otro mínimo casi igual de bueno"),
        ("tight wrong start", "`f` se estimó en"),
        ("short classes", "fuera de las clases de talla"),
        ("stray fish", "el modelo no espera ninguno: 10"),
        ("collapse", "la población no se repone"),
        ("no target", "No existe una F objetivo"),
        ("weightless replicates", "se dejaron fuera"),
        ("impossible scenario", "no se logró un ajuste con M/k × 1 y L∞ × 0,3"),
        ("no fit", "no se calculó con `ajustar = no`"),
    ],
)
def test_warnings(results, situation, words):
    assert words in warnings_of(results[situation])


def test_replicates_without_a_target_f_are_counted():
    base = engine.run(simulated(**EARLY_SPAWNERS))
    barely = 1.02 * base.details.equilibrium.spr(20)[0]
    result = engine.run(simulated(**EARLY_SPAWNERS | {"objetivo": barely}, replicas=30))
    assert "Réplicas sin F objetivo" in warnings_of(result)


def test_a_fit_that_fails_is_still_shown_and_says_so(results):
    assert not results["flat"].converged
    assert np.isfinite(results["flat"].values["spr"])


@pytest.mark.parametrize("situation", SITUATIONS)
def test_every_situation_can_be_shown_in_both_languages(results, situation):
    result = results[situation]
    headline, exhibits = METHOD.headline(result), METHOD.exhibits(result)
    texts = [headline.sentence, *result.warnings, *(check.detail for check in result.checks)]
    texts += [text for card in headline.cards for text in (card.value, card.detail)]
    texts += [exhibit.caption for exhibit in exhibits]
    texts += [display.title for display in (values_display(METHOD, result), *table_displays(METHOD, result))]
    assert not any("nan" in translate(text, language).split() for text in texts for language in LANGUAGES)
    assert all(exhibit.panels for exhibit in exhibits if isinstance(exhibit, Figure))


def test_the_headline_gives_the_status_and_the_cut_in_f():
    result = engine.run(simulated(ajustar=False))
    spr, cut = round(100 * result.values["spr"]), round(100 - 100 / result.values["f_over_target"])
    sentence = METHOD.headline(result).sentence.text("en")
    assert f"is {spr}\u00a0% of the unfished" in sentence
    assert f"fall by {cut}\u00a0%" in sentence
