"""From eggs by stage, or by day with some ages left out, to daily cohorts with an age in hours."""

from collections.abc import Sequence

import numpy as np

from engine.methods.depm.survey import Array, Positions


def ages_from_curve(curve: Sequence[float], temperature: Array, stages: Positions) -> Array:
    """Age of each stage, shaped (station, stage): a·exp(bT + ci)·i^d."""
    a, b, c, d = curve
    return a * np.exp(b * temperature[:, None] + c * stages) * stages.astype(float) ** d


def ages_from_table(temperatures: Array, ages: Array, temperature: Array) -> Array:
    """As above, from `ages` shaped (rising temperature, stage): ln age is linear in T, also beyond the ends."""
    if len(temperatures) == 1:
        return np.repeat(ages, len(temperature), axis=0)
    left = np.clip(np.searchsorted(temperatures, temperature) - 1, 0, len(temperatures) - 2)
    along = (temperature - temperatures[left]) / np.diff(temperatures)[left]
    return ages[left] * (ages[left + 1] / ages[left]) ** along[:, None]


def daily_cohorts(eggs: Array, stage_age: Array, hour: Array, spawning_hour: float) -> tuple[Array, Array]:
    """Eggs and age shaped (station, day), from eggs and age by stage. A cohort that has hatched has no age.

    The fish spawn once a night, so each stage belongs to the night whose eggs are now nearest to its age.
    """
    since_spawning = np.round(hour - spawning_hour, 6)[:, None] % 24
    night = np.floor((stage_age - since_spawning) / 24 + 0.5 + 1e-12)
    oldest = stage_age[:, -1:]
    nights = np.arange(int(oldest.max(initial=0) // 24) + 1)
    age = since_spawning + 24 * nights
    cohorts = np.column_stack([(eggs * (night == one)).sum(axis=1) for one in nights])
    return cohorts, np.where(age <= oldest + 1e-9, age, np.nan)


def fill_ages(age: Array, days: Positions) -> Array:
    """A missing age is that of the station's nearest day with one (the earlier on a tie), moved 24 h a day."""
    filled = age.copy()
    for at, day in enumerate(days):
        for other in np.argsort(np.abs(days - day), kind="stable"):
            missing = np.isnan(filled[:, at])
            filled[missing, at] = age[missing, other] + 24 * (day - days[other])
    return filled
