"""Simulated logbooks with known effects, for the tests and the benchmarks."""

import numpy as np

from tests.support import assessment_of

HEADER = ("Año", "Zona", "Buque", "Puerto", "Patrón", "Horas", "Captura")
YEAR, ZONE, VESSEL, PORT, SKIPPER, HOURS, CATCH = range(len(HEADER))


def year_effects(years):
    return 0.5 * np.sin(np.arange(years))


def simulate(trips=1200, years=6, vessels=30, *, seed=1, vessel_sd=0.4, zeros=0.0):
    """Vessels are nested in 6 ports, and crossed with 8 skippers. The later years fish the richer zones more."""
    random = np.random.default_rng(seed)
    year = np.arange(trips) % years
    zone = random.binomial(2, 0.25 + 0.5 * year / years)
    vessel, skipper = random.integers(vessels, size=trips), random.integers(8, size=trips)
    port = vessel % 6
    hours = random.uniform(4, 30, trips).round(1)
    log_cpue = year_effects(years)[year] + 0.6 * zone + random.normal(0, 0.7, trips)
    for codes, size, sd in ((vessel, vessels, vessel_sd), (port, 6, vessel_sd), (skipper, 8, vessel_sd / 2)):
        log_cpue += random.normal(0, sd, size)[codes]
    catch = (hours * np.exp(log_cpue)).round(4) * (random.random(trips) >= zeros * (0.5 + year / years))
    columns = zip(*(part.tolist() for part in (year, zone, vessel, port, skipper, hours, catch)), strict=True)
    return [[2001 + t, "ABC"[z], f"B{v}", f"P{p}", s, h, c] for t, z, v, p, s, h, c in columns]


def logbook(rows=None, header=HEADER, **settings):
    """Its header is row 1, so `rows[k]` is row k + 2 of the sheet."""
    model = {"esfuerzo": "Horas", "factores": "Zona", "aleatorios": "Buque"}
    return assessment_of("cpue", model | settings, Viajes=[header, *(simulate() if rows is None else rows)])
