"""What a projection leaves in each replicate, and its summary as a row of the decision table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.core import Progress
from engine.fishery.catch import exploitation_rate
from engine.methods.acoustic.survey import Floats
from engine.methods.season.model import Stock, project_weeks
from engine.numerics.resampling import chunks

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
        numbers = stock.numbers[part]
        for week in project_weeks(stock.only(part), f):
            progress.check()
            weekly_catch, numbers = week
            if weekly_catch is not None:
                catch[part] += weekly_catch
        final[part] = numbers
    return catch, final


def decision_row(stock: Stock, f: float, reference_biomass: float, progress: Progress) -> Row:
    catch, final = project(stock, f, progress)
    return _summary(stock, f, catch, stock.biomass(final), stock.spawning_biomass(final), reference_biomass)


def decision_rows(stock: Stock, fs: Sequence[float], reference_biomass: float, progress: Progress) -> list[Row]:
    """`decision_row` for many F. The closed weeks before and after the fishing are the same for all, and done once."""
    first, last = np.flatnonzero(stock.f_by_week)[[0, -1]]
    before, during, after = np.split(stock.f_by_week, [first, last + 1])
    _, at_opening = project(replace(stock, f_by_week=before), 0, progress)
    fished = replace(stock, numbers=at_opening, f_by_week=during)
    yields = [_biomass_per_fish(stock, len(after), share, progress) for share in (1.0, stock.maturity)]
    rows = []
    for f in progress.each(fs):
        catch, at_closing = project(fished, f, progress)
        biomass, ssb = (np.einsum("rl,rl->r", at_closing, per_fish) for per_fish in yields)
        rows.append(_summary(stock, f, catch, biomass, ssb, reference_biomass))
    return rows


def _biomass_per_fish(stock: Stock, weeks: int, share: Floats | float, progress: Progress) -> Floats:
    """What a fish of each replicate and class leaves after so many closed weeks, counting `share` of each class.

    The projection is linear in numbers, so the weights can be carried backwards instead of the fish forwards.
    """
    weight = np.outer(stock.a, stock.length_to_b * share)
    for part in _parts(stock):
        survival = np.exp(-stock.only(part).natural_mortality())
        for _ in range(weeks):
            progress.check()
            weight[part] = survival * (weight[part] @ stock.growth.T)
    return weight


def _summary(stock: Stock, f: float, catch: Floats, biomass: Floats, ssb: Floats, reference_biomass: float) -> Row:
    quota = stock.biomass(catch)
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
        biomass=float(np.median(biomass)),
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
    """Of each row, a few at a time, so that very many replicates can still be cancelled."""
    parts = chunks(len(rows), max(1, _NUMBERS_IN_A_CHUNK // rows.shape[1]), progress.silent())
    return np.concatenate([np.median(rows[part], axis=1) for part in parts])


def _parts(stock: Stock) -> Iterator[slice]:
    size = max(32, _NUMBERS_IN_A_CHUNK // stock.numbers.shape[1])
    return (slice(first, first + size) for first in range(0, len(stock), size))


def _median_share(part: Floats, whole: Floats) -> float:
    """Over the replicates in which there is a whole; NaN if there is none."""
    some = whole > 0
    return float(np.median(part[some] / whole[some])) if some.any() else np.nan
