"""What a projection leaves in each replicate, and its summary as a row of the decision table."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.core import Progress
from engine.fishery.catch import exploitation_rate
from engine.methods.acoustic.survey import Floats
from engine.methods.season.model import Stock, project_weeks

# Small enough for a week's arrays to stay in the processor's cache.
_NUMBERS_IN_A_CHUNK = 40_000


@dataclass(frozen=True)
class Row:
    """Medians over the replicates, with the 2.5 and 97.5 percentiles of the quota and the spawning biomass."""

    scenario: str
    f: float
    exploitation_rate: float
    quota: float
    quota_low: float
    quota_high: float
    ssb: float
    ssb_low: float
    ssb_high: float
    biomass: float
    risk: float
    harvest_fraction: float
    juvenile_number: float
    juvenile_weight: float


@dataclass(frozen=True)
class Course:
    """Medians at the end of weeks 0 … T."""

    biomass: Floats
    ssb: Floats
    catch: Floats
    cumulative_catch: Floats


def project(stock: Stock, f: float, progress: Progress) -> tuple[Floats, Floats]:
    """The whole season's catch and the numbers at spawning, both shaped (replicate, length class)."""
    catch, final = np.zeros_like(stock.numbers), np.empty_like(stock.numbers)
    for part in _parts(stock):
        for week in project_weeks(stock.only(part), f):
            progress.check()
            weekly_catch, numbers = week
            if weekly_catch is not None:
                catch[part] += weekly_catch
        final[part] = numbers
    return catch, final


def decision_row(stock: Stock, f: float, reference_biomass: float, progress: Progress) -> Row:
    catch, final = project(stock, f, progress)
    quota, ssb = stock.biomass(catch), stock.spawning_biomass(final)
    (quota_median, ssb_median), (quota_low, ssb_low), (quota_high, ssb_high) = np.quantile(
        [quota, ssb], [0.5, 0.025, 0.975], axis=1
    ).tolist()
    return Row(
        scenario=stock.scenario.name,
        f=f,
        exploitation_rate=float(exploitation_rate(f, stock.scenario.m_adults)),
        quota=quota_median,
        quota_low=quota_low,
        quota_high=quota_high,
        ssb=ssb_median,
        ssb_low=ssb_low,
        ssb_high=ssb_high,
        biomass=float(np.median(stock.biomass(final))),
        risk=float(np.mean(ssb < reference_biomass)),
        harvest_fraction=_median_share(quota, stock.biomass(stock.numbers)),
        juvenile_number=_median_share(catch @ stock.juvenile, catch.sum(axis=1)),
        juvenile_weight=_median_share(stock.biomass(catch, stock.juvenile), quota),
    )


def weekly_course(stock: Stock, f: float, progress: Progress) -> Course:
    biomass, ssb, catch = np.zeros((3, len(stock.f_by_week) + 1, len(stock)))
    biomass[0], ssb[0] = stock.biomass(stock.numbers), stock.spawning_biomass(stock.numbers)
    for part in _parts(stock):
        some = stock.only(part)
        for week, (weekly_catch, numbers) in enumerate(project_weeks(some, f), start=1):
            progress.check()
            biomass[week, part], ssb[week, part] = some.biomass(numbers), some.spawning_biomass(numbers)
            if weekly_catch is not None:
                catch[week, part] = some.biomass(weekly_catch)
    return Course(*(medians(values, progress) for values in (biomass, ssb, catch, catch.cumsum(axis=0))))


def medians(rows: Floats, progress: Progress) -> Floats:
    """Row by row, so that very many replicates can still be cancelled."""
    return np.array([np.median(rows[row]) for row in progress.silent().each(range(len(rows)))])


def _parts(stock: Stock) -> Iterator[slice]:
    size = max(32, _NUMBERS_IN_A_CHUNK // stock.numbers.shape[1])
    return (slice(first, first + size) for first in range(0, len(stock), size))


def _median_share(part: Floats, whole: Floats) -> float:
    """Over the replicates in which there is a whole; NaN if there is none."""
    some = whole > 0
    return float(np.median(part[some] / whole[some])) if some.any() else np.nan
