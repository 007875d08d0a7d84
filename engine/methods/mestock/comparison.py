"""Another assessment beside this one: reading its file, and the tables of their differences."""

import numpy as np

from engine.core import Columns, Fault, InputError, Message, Progress
from engine.files import Inputs
from engine.methods import get_method
from engine.methods.mestock.diagnostics import Findings
from engine.methods.mestock.fit import TERMS, Model, Solution
from engine.methods.mestock.settings import EXTRAS_OFF
from engine.methods.mestock.stock import Other
from engine.methods.mestock.uncertainty import BAND, Errors

KEY = "comparar_con"
_FAULTS_PASSED_ON = 3

_IN_OTHER = Message("en {name}: {reason}", "in {name}: {reason}")
_NOT_CONVERGED = Message("El ajuste de {name} no convergió.", "The fit of {name} did not converge.")
_IMPLAUSIBLE = Message(
    "El ajuste de {name} da una biomasa inverosímil.", "The fit of {name} gives an implausible biomass."
)
_APART = Message("{name} no tiene ningún año en común con esta corrida.", "{name} has no year in common with this run.")


def read_other(inputs: Inputs) -> Other:
    """Its own comparison is left out, so that two files may name each other."""
    from engine import api

    path = inputs.linked_path(KEY)
    try:
        other = Inputs(api.open(path, "mestock", EXTRAS_OFF), get_method("mestock"))
        return Other(path.name, other.read(), other.settings)
    except InputError as refusal:
        faults = refusal.faults[:_FAULTS_PASSED_ON]
        raise InputError([Fault(_IN_OTHER(name=path.name, reason=one.message), key=KEY) for one in faults]) from None


def compare(this: Solution, errors: Errors, file: Other, progress: Progress) -> Findings:
    model = Model(file.data.stock, file.settings)
    other = model.fit(progress) if file.settings["ajustar"] else model.evaluate(file.data.given)
    tables = _tables(this, errors, other, progress)
    doubts = (
        (_NOT_CONVERGED, not other.converged),
        (_IMPLAUSIBLE, other.implausible),
        (_APART, not len(tables["comparison"]["year"])),
    )
    warnings = [message(name=file.name) for message, holds in doubts if holds]
    return Findings(tables, warnings=warnings, values={"other_implausible": other.implausible})


def _tables(this: Solution, errors: Errors, other: Solution, progress: Progress) -> dict[str, Columns]:
    years, here, there = np.intersect1d(this.model.stock.years, other.model.stock.years, return_indices=True)
    ssb, ssb_other = this["ssb"][here], other["ssb"][there]
    se, se_other = errors["ssb"][here], Errors(other, progress)["ssb"][there]
    slack = BAND * (se + se_other) - np.abs(ssb_other - ssb)
    nll, nll_other = (np.array(list(one.terms.values())) for one in (this, other))
    return {
        "comparison": {
            "year": years,
            "ssb": ssb,
            "ssb_se": se,
            "ssb_other": ssb_other,
            "ssb_other_se": se_other,
            "ratio": ssb_other / ssb,
            "overlap": [None if np.isnan(room) else bool(room >= 0) for room in slack],
        },
        "comparison_nll": {"component": list(TERMS), "nll": nll, "nll_other": nll_other, "difference": nll_other - nll},
    }
