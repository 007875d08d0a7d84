"""Which numbers of a run were given rather than estimated."""

from dataclasses import dataclass

import numpy as np

from engine.core import Message, Text, template
from engine.core.presentation import setting_text
from engine.methods.cohort.design import ESTIMATE
from engine.methods.cohort.labels import GIVEN
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.projection_settings import PROJECTION, RISK
from engine.methods.cohort.recruitment import SCENARIO_KEYS
from engine.methods.cohort.scenario_settings import RECRUITMENT, SELECTIVITY

_PROJECTION_SETTINGS = {setting.key: setting for setting in (*RISK, *RECRUITMENT, *SELECTIVITY, *PROJECTION)}


@dataclass(frozen=True)
class Given:
    name: str  # its setting's key, or `q`
    value: Text
    decisive: bool  # it takes the place of an estimate, and so sets the answer by itself


def given_numbers(outcome: Outcome) -> list[Given]:
    fit, settings = outcome.fit, outcome.settings
    m = fit.stock.m
    found = [Given("m", template("{low} – {high}" if np.ptp(m) else "{low}", low=m.min(), high=m.max()), False)]
    if fit.design.given_ratio:
        found.append(Given("razon_f", template("{ratio}", ratio=fit.design.given_ratio), False))
    if fit.starts:
        absolute = [index for index in fit.stock.indices if index.q and index.weighting]
        found += [Given("q", template("{name}: {q}", name=index.name, q=index.q), True) for index in absolute]
    else:
        keys = ("f_terminal",) if fit.design.tied_ages else ("f_terminal", "f_mayor")
        found += [Given(key, template("{values}", values=settings[key]), True) for key in keys]
    if outcome.outlook:
        for key in ("seleccion", *SCENARIO_KEYS, "n_inicial", "cv_inicial", "brl"):
            setting, value = _PROJECTION_SETTINGS[key], settings[key]
            is_number = any(
                one not in (None, ESTIMATE, "bootstrap") for one in (value if setting.many and value else [value])
            )
            if is_number and (setting.applies is None or setting.applies(settings)):
                found.append(Given(key, setting_text(setting, value), key not in ("cv_inicial", "brl")))
    return found


def names_of(numbers: list[Given]) -> list[Message]:
    return [GIVEN[name] for name in dict.fromkeys(one.name for one in numbers)]
