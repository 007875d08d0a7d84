"""The stock under multiples of the last year's F. A state's arrays may have a leading axis of replicates."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.core import Settings
from engine.fishery import beverton_holt
from engine.fishery.catch import baranov_catch
from engine.methods.mestock.stock import Array, Mask

State = Mapping[str, Array]  # as `Population.state` names them


@dataclass(frozen=True)
class Projection:
    """Shaped (year, …)."""

    ssb: Array
    catch: Array
    f: Array
    ramped: Mask


def next_numbers(numbers: Array, z: Array, recruits: Array) -> Array:
    survivors = numbers * np.exp(-z)
    aged = np.concatenate([recruits, survivors[..., :-1]], axis=-1)
    aged[..., -1] += survivors[..., -1]
    return aged


def expected_recruits(state: State, history: list[Array], lag: int) -> Array:
    """From the spawners of `lag` years before the one that follows `history`."""
    if lag > len(history):
        return state["r0"]
    # With h = 1 and no spawners at all, the curve would be 0/0.
    return beverton_holt.recruits(np.maximum(history[-lag], 1e-100), state["r0"], state["b0"], state["h"])


def project(
    state: State, multiplier: float, settings: Settings, deviations: Array | None = None, ramped: Mask | None = None
) -> Projection:
    """`deviations` of recruitment are (year, replicate, 1). `ramped` imposes the years in which the ramp acts."""
    corrected, pivot = settings["proyeccion"] == "corregida", settings["pivote"]
    lag = settings["desfase"] + 1 if corrected else max(settings["desfase"], 1)
    history = list(np.moveaxis(state["ssb"][..., -lag:, None], -2, 0))
    numbers, z, rows = state["last_numbers"], state["m"] + state["last_f"], []
    for year in range(settings["años_proyeccion"]):
        recruits = expected_recruits(state, history, lag) * (1 if deviations is None else np.exp(deviations[year]))
        if not corrected:
            # The authors' program ages this year's recruits in place of last year's.
            numbers = np.concatenate([recruits, numbers[..., 1:]], axis=-1)
        numbers = next_numbers(numbers, z, recruits)
        depletion = history[-1] / state["b0"]
        is_ramped = (depletion <= pivot) & (pivot > 0) if ramped is None else ramped[year]
        f = multiplier * state["last_f"] * np.where(is_ramped, depletion / (pivot if corrected and pivot else 1), 1)
        z = state["m"] + f
        spawners = numbers * np.exp(-settings["momento_desove"] * z) * state["mature_weight"]
        history.append(spawners.sum(axis=-1, keepdims=True))
        catch = np.sum(baranov_catch(numbers, f, state["m"]) * state["weight"], axis=-1)
        rows.append((history[-1][..., 0], catch, f.max(axis=-1), is_ramped))
    return Projection(*map(np.array, zip(*rows, strict=True)))
