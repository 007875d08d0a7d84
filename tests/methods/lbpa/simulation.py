"""Simulated LBPA input, from the equations written out in plain loops and sharing no code with the engine."""

import math
from statistics import NormalDist

import numpy as np

from tests.support import assessment_of

BIOLOGY = {
    "linf": 40,
    "k": 0.35,
    "m": 0.5,
    "ln_a": -4.6,
    "b_peso": 3,
    "l50_madurez": 25,
    "l95_madurez": 28,
    "momento_desove": 0.3,
    "edades": 8,
}
TRUTH = {"l50": 23, "pendiente": 4, "f": 0.8, "lr": 17, "a0": 0, "cv": 0.07}
CLASSES = np.arange(10.0, 49)


def true_composition(classes=CLASSES, **changes):
    p = BIOLOGY | TRUTH | changes
    half, alive, catch = (classes[1] - classes[0]) / 2, 1.0, np.zeros(len(classes))
    for age in range(p["edades"]):
        mean = p["linf"] - (p["linf"] - p["lr"]) * math.exp(-p["k"] * age)
        spread = NormalDist(mean, max(p["a0"], 1e-5) + p["cv"] * mean)
        shares = np.array([spread.cdf(x + half) - spread.cdf(x - half) for x in classes])
        f = p["f"] / (1 + math.exp(-math.log(19) * (mean - p["l50"]) / p["pendiente"]))
        z = p["m"] + f
        dying = alive if age == p["edades"] - 1 else alive * (1 - math.exp(-z))
        catch += dying * f / z * shares / (shares.sum() + len(classes) * 1e-10)
        alive *= math.exp(-z)
    return catch / catch.sum()


def sampled(samples=4, fish=500, seed=1, classes=CLASSES, **changes):
    return np.random.default_rng(seed).multinomial(fish, true_composition(classes, **changes), samples)


def table_of(frequencies, classes=CLASSES):
    """The header is row 1, so class 10 is in A2 and the first sample in column B."""
    header = ["Talla (cm)", *range(2020, 2020 + len(frequencies))]
    return [header, *np.column_stack([classes, *frequencies]).tolist()]


def simulated(frequencies=None, classes=CLASSES, **settings):
    frequencies = sampled() if frequencies is None else frequencies
    return assessment_of("lbpa", BIOLOGY | TRUTH | settings, Tallas=table_of(frequencies, classes))


def dat_text(frequencies=None, phases="1 2 3 4 -4 5"):
    """The default simulation in the ADMB layout, with a target of 0.35, h of 0.9 and n of 300."""
    frequencies = sampled() if frequencies is None else frequencies
    lines = [
        "# Parámetros biológicos",
        "40 0.35 0.5 -4.6 3 25 28 0.3",
        "8.  # edades",
        len(frequencies),
        "1.0 " * len(frequencies),
        len(CLASSES),
        *(" ".join(f"{value:g}" for value in row) for row in (CLASSES, *frequencies)),
        "23 4 0.8 17 0 0.07",
        "0.1 0.2 0.5 0.1 10 0.5",
        phases,
        "0.35 0.9",
        "300.",
    ]
    return "\n".join(map(str, lines))
