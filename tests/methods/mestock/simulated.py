"""A stock simulated in plain numpy, apart from the engine's model, and its assessment."""

import math
from types import SimpleNamespace

import numpy as np

from tests.support import assessment_of

CLASSES = np.arange(6.0, 40)
FIRST_YEAR = 2000
SETTINGS = {
    "edades": 6,
    "l50_madurez": 22,
    "l95_madurez": 26,
    "ln_a": -4.6,
    "b_peso": 3,
    "momento_desove": 0.6,
    "linf": 34,
    "k": 0.35,
    "lr": 13,
    "lr_fase": -1,
    "de_b": 0.08,
    "m": 0.5,
    "h": 0.8,
    "sigma_r": 0.4,
    "cv_cpue": 0.1,
    "cv_acustica": 0.15,
    "nm_flota": 200,
    "nm_crucero": 200,
}
R0, Q_CPUE, Q_SURVEY, FLEET_MODE = 1000, 1e-5, 0.7, 23


def truth(years=20, seed=1):
    generator, ages, m, h = np.random.default_rng(seed), SETTINGS["edades"], SETTINGS["m"], SETTINGS["h"]
    mean = 34 - (34 - 13) * np.exp(-0.35 * np.arange(ages))
    cdf = np.vectorize(lambda z: (1 + math.erf(z / math.sqrt(2))) / 2)
    key = np.array([cdf((CLASSES + 0.5 - mu) / (0.08 * mu)) - cdf((CLASSES - 0.5 - mu) / (0.08 * mu)) for mu in mean])
    key /= key.sum(axis=1, keepdims=True)
    grams = math.exp(-4.6) * CLASSES**3
    weight, mature = key @ grams, key @ (grams / (1 + np.exp(-math.log(19) * (CLASSES - 22) / 4)))
    fleet, survey = (
        np.exp(-0.5 * ((mean - mode) / np.where(mean < mode, left, 1000)) ** 2)
        for mode, left in ((FLEET_MODE, 3), (18, 3))
    )
    f = 0.1 + 0.6 * np.sin(np.arange(years) * np.pi / 24) ** 2
    z = m + f[:, None] * fleet
    deviations = generator.normal(0, SETTINGS["sigma_r"], years)
    deviations -= deviations.mean()

    def per_recruit(rates):
        alive = np.exp(-np.concatenate([[0], np.cumsum(rates[:-1])]))
        alive[-1] /= 1 - math.exp(-rates[-1])
        return alive

    b0 = R0 * math.exp(-0.6 * m) * per_recruit(np.full(ages, m)) @ mature
    numbers, ssb = np.zeros((years, ages)), np.zeros(years)
    numbers[0] = R0 * math.exp(deviations[0]) * per_recruit(z[0])
    for t in range(years):
        if t:
            survivors = numbers[t - 1] * np.exp(-z[t - 1])
            expected = R0 if t < 2 else 4 * h * R0 * ssb[t - 2] / ((1 - h) * b0 + (5 * h - 1) * ssb[t - 2])
            numbers[t] = [expected * math.exp(deviations[t]), *survivors[:-2], survivors[-2:].sum()]
        ssb[t] = numbers[t] * np.exp(-0.6 * z[t]) @ mature
    catch, midyear = numbers * (z - m) / z * (1 - np.exp(-z)), numbers * np.exp(-z / 2)
    return SimpleNamespace(
        years=FIRST_YEAR + np.arange(years),
        f=f,
        deviations=deviations,
        ssb=ssb,
        b0=b0,
        landings=catch @ weight,
        cpue=Q_CPUE * (midyear * fleet) @ weight,
        survey=Q_SURVEY * (midyear * survey) @ weight,
        fleet_lengths=catch @ key,
        survey_lengths=midyear * survey @ key,
    )


def simulated(years=20, seed=1, cpue_bias=1, without=(), **settings):
    """Row 2 of Series is the first year. `without` names sheets to leave out, or columns to leave empty."""
    real, generator = truth(years, seed), np.random.default_rng([seed, 1])
    columns = {
        "Año": real.years,
        "Desembarques": real.landings * generator.lognormal(0, 0.05, years),
        "CPUErel": real.cpue * generator.lognormal(0, 0.1, years) * cpue_bias,
        "B.Acustica": real.survey * generator.lognormal(0, 0.15, years),
    }
    columns = {name: values.tolist() for name, values in columns.items() if name not in without}
    sheets = {"Series": [list(columns), *map(list, zip(*columns.values(), strict=True))]}
    for name, fish in (("Tallas_flota", real.fleet_lengths), ("Tallas_crucero", real.survey_lengths)):
        counts = generator.multinomial(200, fish / fish.sum(axis=1, keepdims=True))
        if name not in without:
            sheets[name] = [["Año", *CLASSES.tolist()], *np.column_stack([real.years, counts]).tolist()]
    return assessment_of("mestock", SETTINGS | settings, **sheets)


def true_estimates(years=20, seed=1):
    """The rows of Estimados for the parameters that `truth` used."""
    real = truth(years, seed)
    scalars = {"log_Ro": R0, "log_qflo": Q_CPUE, "log_qcru": Q_SURVEY, "log_L50": FLEET_MODE, "log_L50c": 18}
    scalars |= {"log_sigma1": 3, "log_sigma1c": 3}
    return [
        ["Parámetro", "Valores"],
        ["log_F", *np.log(real.f).tolist()],
        ["dev_log_Ro", *real.deviations.tolist()],
        *([name, math.log(value)] for name, value in scalars.items()),
    ]


def evaluated(years=20, **settings):
    """The simulated stock at its true parameters, with no fit."""
    given = assessment_of("mestock", Estimados=true_estimates(years)).sheets["Estimados"]
    return simulated(years, ajustar="no", **settings).with_sheet("Estimados", given)


def dat_text(layout="D", years=12):
    """The simulated stock as one of the authors' files, with two blocks for the fleet."""
    sheets = simulated(years).sheets
    lines = [[FIRST_YEAR, FIRST_YEAR + years - 1, "# años"], [6, 1, len(CLASSES)]]
    for year, landings, cpue, survey in sheets["Series"].rows[1:]:
        lines.append([year, landings, 0.05, cpue, 0.1 if year % 2 else 0.12, survey, 0.15, 200, 200])
    lines.append(CLASSES.tolist())
    for name in ("Tallas_flota", "Tallas_crucero"):
        rows = sheets[name].rows[1:]
        lines += [[len(rows)], [row[0] for row in rows], *(row[1:] for row in rows)]
    lines += [
        ["0.4 1000 22 26 -4.6 3 0.6 0.5 0.5"],
        ["34 0.35 13 0 0.08 0.5 0.8 1"],
        [0.1] * 8,
        ["-1 -1 -1 -1 4 -1 -1 -1"],
    ]
    curve, blocks, one = "22 2.5 1000 0.5 0.5 10", "2 2000 2006", "1 2000"
    with_q = "22 2.5 1000 1 0.5 0.5 10 0 3 3 -1 4"
    middle = {
        "A": [curve, curve, blocks, one, "4 4 3 -1 3 -1 2 2 -1 1"],
        "B": [curve, "3 3 -1", curve, "3 3 -1", blocks, one, "4 4 2 2 -1 1"],
        "C": [curve, "3 3 -1", with_q, blocks, one, one, "4 2 2 -1 1"],
        "D": [curve, "3 3 -1", with_q, blocks, one, one, "4 2 2 1"],
    }
    lines += [middle[layout], ["0 #0.4"], ["3 0 1 1.5"], [10]]
    return "\n".join(" ".join(map(str, line)) for line in lines)
