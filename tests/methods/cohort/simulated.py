"""A stock simulated forwards, so that its true numbers are known."""

from dataclasses import dataclass

import numpy as np

import engine
from tests.support import assessment_of, open_example

M = 0.3
QUICK = {"replicas": 0, "retrospectivo": 0, "proyectar": False, "arranques": 3}
INDEX_HEADER = ["Nombre", "Hoja", "Grupo", "Serie", "Tipo", "Edad desde", "Edad hasta", "Base desde", "Momento"]


@dataclass
class Truth:
    years: list
    n: np.ndarray
    f: np.ndarray
    catch: np.ndarray
    weight: np.ndarray
    maturity: np.ndarray
    surveys: dict

    @property
    def ssb(self):
        return (self.n * self.weight * self.maturity).sum(axis=1)

    def by_age(self, values):
        rows = np.broadcast_to(values, self.n.shape).tolist()
        header = ["Año", *(f"Edad {age + 1}" for age in range(self.n.shape[1]))]
        return [header, *([year, *row] for year, row in zip(self.years, rows, strict=True))]

    def sheets(self):
        series = zip(self.years, *(values.tolist() for values in self.surveys.values()), strict=True)
        indices = [["Biomasa", "Campañas", "", "Biomasa", "biomasa", "", "", "", 0.5]]
        indices += [[f"Edad {age}", "Campañas", "", f"Edad {age}", "número", age, "", "", 0.5] for age in (1, 2, 3)]
        return {
            "Capturas": self.by_age(self.catch),
            "Pesos": self.by_age(self.weight),
            "Campañas": [["Año", *self.surveys], *map(list, series)],
            "Indices": [[*INDEX_HEADER, "Pesos", "Ponderación", "q"], *indices],
        }

    def assessment(self, sheets=None, **settings):
        """A sheet given as None is left out."""
        tables = {name: rows for name, rows in (self.sheets() | (sheets or {})).items() if rows is not None}
        ages = self.n.shape[1]
        base = {"m": M, "madurez": self.maturity.tolist(), "edades_razon": (ages - 3, ages - 2)}
        return assessment_of("cohort", base | QUICK | settings, **tables)

    def run(self, sheets=None, **settings):
        return engine.run(self.assessment(sheets, **settings))


def simulate(years=20, ages=7, noise=0.0, seed=1, level=0.4):
    """Thousands and kg. Catches obey Pope's equation, and Baranov's where a cohort's calculation starts."""
    rng, age = np.random.default_rng(seed), np.arange(1, ages + 1)
    f = np.outer(level * rng.uniform(0.6, 1.4, years), np.minimum(age / 3, 1) ** 2)
    n = np.empty((years, ages))
    n[0], n[:, 0] = 1e5 * np.exp(-0.6 * (age - 1)), 1e5 * rng.lognormal(0, 0.5, years)
    for year in range(1, years):
        survivors = n[year - 1] * np.exp(-f[year - 1] - M)
        n[year, 1:] = survivors[:-1]
        n[year, -1] += survivors[-1]
    catch, baranov = n * -np.expm1(-f) * np.exp(-M / 2), n * f / (f + M) * -np.expm1(-f - M)
    catch[-1], catch[:, -2:] = baranov[-1], baranov[:, -2:]
    weight, midyear = 0.2 * age, n * np.exp(-(f + M) / 2)
    surveys = {"Biomasa": 0.01 * midyear @ weight} | {f"Edad {a}": 0.001 * a * midyear[:, a - 1] for a in (1, 2, 3)}
    surveys = {name: values * rng.lognormal(0, noise, years) for name, values in surveys.items()}
    return Truth(list(range(2021 - years, 2021)), n, f, catch, weight, (age >= 3) * 1.0, surveys)


def anchoita(**settings):
    return open_example("cohort", "anchoita.xlsx", **(QUICK | settings))


def merluza(**settings):
    return open_example("cohort", "merluza.xlsx", **(QUICK | settings))


def at_age(result, column):
    return np.reshape(result.tables["at_age"][column], (len(result.tables["years"]["year"]), -1))


def statuses(result):
    return {check.name: check.status for check in result.checks}
