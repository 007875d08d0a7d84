"""From a finished fit to the effort rule."""

import math
from dataclasses import replace

from engine.core import Assessment, Handover, InputError, Message, Proposal, Result
from engine.methods.mestock.settings import EXTRAS_OFF

_NO_REFERENCE = Message(
    "La regla de esfuerzo necesita el RMS y la CPUE en el RMS, y este ajuste no los da: falta la F objetivo, o el "
    "último bloque de q no tiene CPUE.",
    "The effort rule needs MSY and the CPUE at MSY, and this fit does not give them: there is no target F, or the last "
    "block of q has no CPUE.",
)
_NOTE = Message(
    "Valores de referencia del ajuste de MESTOCK: RMS de {msy:,.0f} t y CPUE de {cpue}.",
    "Reference values of the MESTOCK fit: MSY of {msy:,.0f} t and CPUE of {cpue}.",
)


def _to_effort(result: Result, held: Assessment | None, ticked: bool) -> Proposal:
    """The whole model goes along and is fitted again, so that its warnings and source stay with its numbers."""
    msy, cpue = result.values["msy"], result.values["cpue_msy"]
    if not (math.isfinite(msy) and math.isfinite(cpue)):
        raise InputError(_NO_REFERENCE)
    model = result.assessment.with_settings(dict.fromkeys(EXTRAS_OFF))
    # Without its path, saving the rule cannot replace the assessment's own workbook.
    return Proposal(replace(model, method="effort", path=None), _NOTE(msy=msy, cpue=cpue))


TO_EFFORT = Handover(Message("Regla de esfuerzo", "Effort rule"), "effort", _to_effort, run_at_once=True)
