"""P0 with its covariance and its replicates, whether it is given or estimated from the stations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.core import Progress, Settings
from engine.methods.depm.mortality import Mortality, curve_mortality, fit_z, report_mortality
from engine.methods.depm.production import Sample, StratumEggs, by_stratum, daily_production, intercepts, rows_at_once
from engine.methods.depm.survey import Array, GivenProduction, Stations
from engine.numerics.resampling import chunks, lognormal_factor, multiplicities


@dataclass(frozen=True)
class EggFit:
    """The three estimators on the stations; `estimator` is the chosen one."""

    stations: Stations
    strata: Sequence[StratumEggs]
    estimator: str
    mortalities: Mapping[str, Mortality]
    z_given: bool

    @property
    def mortality(self) -> Mortality:
        return self.mortalities[self.estimator]

    @property
    def refits_z(self) -> bool:
        """Whether resampling estimates Z again; otherwise its error is that of a normal variable."""
        return not self.z_given and self.estimator != "informe"

    def p0(self, estimator: str = "", z: float | None = None) -> Array:
        estimator = estimator or self.estimator
        return daily_production(
            Sample.whole(self.strata), estimator, self.mortalities[estimator].z if z is None else z
        )[0]

    def intercepts(self, estimator: str) -> Array:
        return intercepts(Sample.whole(self.strata), estimator, self.mortalities[estimator].z)[0]

    def fitted(self, estimator: str) -> Array:
        """The curve at each observation."""
        eggs = self.stations.eggs
        p = self.intercepts(estimator)[self.stations.stratum[eggs.station]]
        return p * np.exp(-self.mortalities[estimator].z * eggs.age / 24)


@dataclass(frozen=True)
class Production:
    p0: Array
    covariance: Array
    fit: EggFit | None = None
    without_station: Mapping[int, Array] = field(default_factory=dict)  # the jackknife's P0, by the station left out


def given_production(given: GivenProduction, z_random: bool) -> Production:
    own, shared = _log_errors(given)
    log_covariance = np.diag(own**2) + z_random * np.outer(shared, shared)
    return Production(given.p0, np.outer(given.p0, given.p0) * np.expm1(log_covariance))


def estimate_production(stations: Stations, area: Array, settings: Settings, progress: Progress) -> Production:
    strata = by_stratum(stations, len(area))
    if settings["z"] is None:
        mortalities = {name: curve_mortality(Sample.whole(strata), name) for name in ("glm", "nls")}
        mortalities["informe"] = report_mortality(stations, area, settings["umbral_atipicos"], progress)
    else:
        mortalities = dict.fromkeys(("glm", "nls", "informe"), Mortality(settings["z"], settings["z_de"]))
    fit = EggFit(stations, strata, settings["estimador_p0"], mortalities, settings["z"] is not None)

    # The cohorts of one station are not independent, so whole stations are left out.
    left_out = _jackknife(fit, settings["z_aleatoria"] and fit.refits_z, progress)
    covariance = np.zeros((len(area), len(area)))
    for p0 in np.split(left_out, np.cumsum([len(eggs.stations) for eggs in strata])[:-1]):
        centred = p0 - p0.mean(axis=0)
        covariance += (len(p0) - 1) / len(p0) * centred.T @ centred
    if settings["z_aleatoria"] and not fit.refits_z:
        z, se = fit.mortality.z, fit.mortality.se
        shift = (fit.p0(z=z + se) - fit.p0(z=z - se)) / 2
        covariance += np.outer(shift, shift)
    order = np.concatenate([eggs.stations for eggs in strata]).tolist()
    return Production(fit.p0(), covariance, fit, dict(zip(order, left_out, strict=True)))


def draw_given(given: GivenProduction, replicates: int, random: "np.random.Generator") -> dict[str, Array]:
    """P0 shaped (replicate, stratum), with Z `fixed` and with Z `random`. One error of Z moves every stratum."""
    _, shared = _log_errors(given)
    fixed = given.p0 * lognormal_factor(given.cv_fixed, random.standard_normal((replicates, len(given.p0))))
    return {"fixed": fixed, "random": fixed * np.exp(shared * random.standard_normal((replicates, 1)) - shared**2 / 2)}


def draw_stations(fit: EggFit, replicates: int, random: "np.random.Generator", progress: Progress) -> dict[str, Array]:
    """The same, from whole stations drawn with replacement within each stratum."""
    p0 = {mode: np.empty((replicates, len(fit.strata))) for mode in ("fixed", "random")}
    z, start = fit.mortality.z, fit.mortalities["glm"].z
    normal_z = z + fit.mortality.se * random.standard_normal(replicates)
    for rows in chunks(replicates, rows_at_once(fit.strata), progress):
        times = [multiplicities(random, rows.stop - rows.start, len(eggs.stations)) for eggs in fit.strata]
        sample = Sample.of(fit.strata, times)
        random_z = fit_z(sample, fit.estimator, start) if fit.refits_z else normal_z[rows]
        p0["fixed"][rows] = daily_production(sample, fit.estimator, z)
        p0["random"][rows] = daily_production(sample, fit.estimator, random_z)
    return p0


def _log_errors(given: GivenProduction) -> tuple[Array, Array]:
    """SDs of ln P0: each stratum's own, and the part that comes from Z."""
    own = np.log1p(given.cv_fixed**2)
    return np.sqrt(own), np.sqrt(np.log1p(given.cv_random**2) - own)


def _jackknife(fit: EggFit, refit_z: bool, progress: Progress) -> Array:
    """P0 without each station that counts, stratum after stratum; shaped (station, stratum)."""
    ends = np.cumsum([len(eggs.stations) for eggs in fit.strata])
    every = np.arange(ends[-1])
    p0 = np.empty((len(every), len(fit.strata)))
    for rows in chunks(len(every), rows_at_once(fit.strata), progress):
        kept = (every[rows, None] != every).astype(float)
        sample = Sample.of(fit.strata, np.split(kept, ends[:-1], axis=1))
        z = fit_z(sample, fit.estimator, fit.mortalities["glm"].z) if refit_z else fit.mortality.z
        p0[rows] = daily_production(sample, fit.estimator, z)
    return p0
