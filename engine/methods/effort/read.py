"""The series that the rule needs, and MESTOCK's data when a reference value must come from its fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.core import InputError, Message
from engine.files import Inputs
from engine.methods.effort.settings import REFERENCE_KEYS
from engine.methods.mestock import METHOD as MESTOCK
from engine.methods.mestock.series import CPUE, LANDINGS, SERIES, read_series

_NO_YEAR = Message(
    "la decisión de {decision} necesita los datos de {year}, y la serie va de {first} a {last}. Agregue ese año o "
    "cambie `año_decision`.",
    "the decision for {decision} needs the data of {year}, and the series runs from {first} to {last}. Add that year, "
    "or change `año_decision`.",
)
_GAPS = {
    CPUE: Message(
        "falta la CPUE de {year}, que la decisión de {decision} necesita. Complétela o cambie `año_decision`.",
        "the CPUE of {year}, which the decision for {decision} needs, is missing. Add it, or change `año_decision`.",
    ),
    LANDINGS: Message(
        "falta el desembarque de {year}, que la decisión de {decision} necesita. Complételo o cambie `año_decision`.",
        "the landings of {year} are missing, and the decision for {decision} needs them. Fill them in, or change "
        "`año_decision`.",
    ),
}
_NO_MODEL = Message(
    "falta este valor, y el archivo no trae un modelo de MESTOCK que lo estime. Escríbalo, o aplique la regla desde un "
    "ajuste de MESTOCK.",
    "this value is missing, and the file holds no MESTOCK model to estimate it. Type it, or apply the rule from a "
    "MESTOCK fit.",
)
_BROKEN_MODEL = Message(
    "falta este valor, y el modelo de MESTOCK que lo estimaría tiene problemas. Escríbalo, o corríjalos.",
    "this value is missing, and the MESTOCK model that would estimate it has faults. Type it, or mend them.",
)
_EARLIER_FIT = Message(
    "Los valores de referencia salen de un ajuste hasta {cut} (`ultimo_año`), y la decisión de {decision} usa datos "
    "posteriores.",
    "The reference values come from a fit up to {cut} (`ultimo_año`), and the decision for {decision} uses later data.",
)


@dataclass(frozen=True)
class EffortData:
    years: NDArray[np.int64]
    landings: NDArray[np.float64]  # NaN is a gap, as in `cpue`
    cpue: NDArray[np.float64]
    decision_year: int
    model: Any  # MESTOCK's clean data, or None when both reference values are given


def read(inputs: Inputs) -> EffortData:
    table = inputs.table(SERIES.name)
    series = read_series(table)
    years, columns = series.years.tolist(), {LANDINGS: series.numbers(LANDINGS), CPUE: series.index(CPUE)}
    given_year = inputs.settings["año_decision"]
    decision = years[-1] + 1 if given_year is None else given_year
    refused = {fault.place for fault in inputs.findings.faults}
    for year in (decision - 2, decision - 1):
        if year in years:
            for column, values in columns.items():
                place = series.place(years.index(year), column)
                if np.isnan(values[years.index(year)]) and place not in refused:
                    inputs.fault(_GAPS[column](year=year, decision=decision), place)
        elif not years[0] < year < years[-1]:  # a year skipped within the series is refused already
            table.fault(_NO_YEAR(decision=decision, year=year, first=years[0], last=years[-1]))
    return EffortData(series.years, columns[LANDINGS], columns[CPUE], decision, _model(inputs, decision))


def _model(inputs: Inputs, decision: int) -> Any:
    refused = {fault.key for fault in inputs.findings.faults}
    missing = [key for key in REFERENCE_KEYS if inputs.settings[key] is None and key not in refused]
    if not missing:
        return None
    other_sheets = (name for name in MESTOCK.all_sheets if name != SERIES.name)
    if not (inputs.settings.given & MESTOCK.settings.keys() or any(map(inputs.has, other_sheets))):
        for key in missing:
            inputs.fault(_NO_MODEL, key=key)
        return None
    inputs.stop_if_faulty()
    try:
        model = inputs.read_base()
        inputs.stop_if_faulty()
    except InputError:
        for key in missing:
            inputs.fault(_BROKEN_MODEL, key=key)
        raise
    if (cut := inputs.settings["ultimo_año"]) is not None and cut < decision - 1:
        inputs.warn(_EARLIER_FIT(cut=cut, decision=decision))
    return model
