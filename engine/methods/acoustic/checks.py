"""How far a survey's estimate can be trusted: its warnings and its checklist."""

import numpy as np

from engine.core import Check, Message, Status, Text, joined
from engine.methods.acoustic.details import SurveyDetails
from engine.numerics import checks
from engine.numerics.resampling import quantile_error

USUAL_EXPONENT = (2.5, 3.5)
USUAL_CONDITION = (0.1, 5.0)  # Fulton's 100·g/cm³; weights in kg or lengths in mm fall far outside
USUAL_B20 = (-90.0, -60.0)  # dB, from fish without a swim bladder to those with a large one
ONE_INTERVAL = (0.10, 0.25)  # shares of the biomass: doubtful and failed above these
WITHOUT_VARIANCE = (0.20, 0.50)
BORROWED = 0.25
FEW_REPLICATES = 100  # with fewer, a 2.5 percentile is little more than the smallest draw

_ONE_UNIT = Message(
    "Estratos con una sola unidad de muestreo, que no aporta varianza: {count:,}, con el {share:.1%} de la biomasa.",
    "Strata with a single sampling unit, which adds no variance: {count:,}, with {share:.1%} of the biomass.",
)
_ONE_HAUL = Message(
    "Estratos con un solo lance, que no aporta varianza entre lances: {count:,}, con el {share:.1%} de la biomasa.",
    "Strata with a single haul, which adds no variance among hauls: {count:,}, with {share:.1%} of the biomass.",
)
_BORROWED = Message(
    "El {share:.1%} de la biomasa se apoya en lances prestados (estratos que los toman: {count:,}).",
    "{share:.1%} of the biomass rests on borrowed hauls (strata that take some: {count:,}).",
)
_LARGEST = Message(
    "El intervalo que más aporta (estrato {stratum}, NASC {nasc:,.0f}) da el {share:.1%} de la biomasa.",
    "The largest interval (stratum {stratum}, NASC {nasc:,.0f}) gives {share:.1%} of the biomass.",
)
_ODD_EXPONENT = Message(
    "El exponente talla-peso b = {b:.2f} está fuera de lo habitual (2,5 a 3,5). Revise los pesos.",
    "The length-weight exponent b = {b:.2f} is outside the usual 2.5 to 3.5. Check the weights.",
)
_NO_ZEROS = Message("Ningún intervalo tiene NASC cero.", "No interval has a NASC of zero.")
_SKIPPED = Message(
    "Números de intervalo que faltan dentro de los transectos: {count:,}.",
    "Interval numbers skipped within transects: {count:,}.",
)
_INFLATED = Message(
    "Una exportación por regiones omite los intervalos vacíos, y eso infla el NASC medio y la biomasa. Si faltan, "
    "agréguelos con NASC 0.",
    "An export by regions leaves empty intervals out, which inflates the mean NASC and the biomass. If they are "
    "missing, add them with a NASC of 0.",
)


def survey_warnings(details: SurveyDetails) -> list[Message]:
    shares, b = details.biomass_shares, details.length_weight.b
    warnings = [
        warning(count=int(strata.sum()), share=shares[strata].sum())
        for warning, strata in ((_ONE_UNIT, details.one_unit), (_ONE_HAUL, details.one_haul))
        if strata.any()
    ]
    if details.borrowed_share > 0:
        warnings.append(_borrowing(details))
    if details.interval_shares.max() > ONE_INTERVAL[0]:
        warnings.append(_largest_interval(details))
    if not USUAL_EXPONENT[0] <= b <= USUAL_EXPONENT[1]:
        warnings.append(_ODD_EXPONENT(b=b))
    if signs := _signs_of_missing_intervals(details):
        warnings.append(joined([*signs, _INFLATED]))
    return warnings


def survey_checks(details: SurveyDetails) -> list[Check]:
    biomass = details.replicates.biomass.sum(axis=1)
    error = quantile_error(biomass, 0.025) if len(biomass) >= FEW_REPLICATES else np.nan
    lower_limit = Message("límite inferior de la biomasa", "lower limit of the biomass")
    exact: list[Text] = [
        Message("fuerza de blanco", "target strength"),
        Message("calibración", "calibration"),
        Message("áreas", "areas"),
        Message("relación talla-peso", "length-weight relation"),
    ]
    return [
        _empty_intervals(details),
        _one_interval(details),
        _replication(details),
        _borrowed_hauls(details),
        _length_weight(details),
        _target_strength(details),
        checks.monte_carlo(np.quantile(biomass, 0.025), error, len(biomass), lower_limit),
        checks.given(exact),
    ]


def check_line(name: str, label: Message, status: Status, detail: Message, advice: Message) -> Check:
    return Check(name, label, status, detail if status == "passed" else joined([detail, advice]))


def _signs_of_missing_intervals(details: SurveyDetails) -> list[Text]:
    intervals = details.survey.intervals
    signs = ((_NO_ZEROS, (intervals.nasc > 0).all()), (_SKIPPED(count=intervals.skipped), intervals.skipped))
    return [sign for sign, shown in signs if shown]


def _largest_interval(details: SurveyDetails) -> Message:
    shares, intervals = details.interval_shares, details.survey.intervals
    at = shares.argmax()
    stratum = details.survey.strata.names[intervals.stratum[at]]
    return _LARGEST(stratum=stratum, nasc=intervals.nasc[at], share=shares[at])


def _borrowing(details: SurveyDetails) -> Message:
    strata = zip(details.survey.borrowed, details.survey.strata.nasc, strict=True)
    return _BORROWED(share=details.borrowed_share, count=sum(1 for near, nasc in strata if len(near) and nasc > 0))


def _empty_intervals(details: SurveyDetails) -> Check:
    signs = _signs_of_missing_intervals(details)
    present = Message(
        "El {share:.0%} de los intervalos tiene NASC cero, y no se ven saltos en su numeración.",
        "{share:.0%} of the intervals have a NASC of zero, and their numbering shows no skips.",
    )(share=np.mean(details.survey.intervals.nasc == 0))
    label = Message("Intervalos vacíos", "Empty intervals")
    status: Status = "doubtful" if signs else "passed"
    return check_line("empty_intervals", label, status, joined(signs) if signs else present, _INFLATED)


def _one_interval(details: SurveyDetails) -> Check:
    advice = Message(
        "Revise su ecograma: puede ser fondo, ruido u otra especie.",
        "Look at its echogram: it may be bottom, noise or another species.",
    )
    status = checks.graded(details.interval_shares.max(), ONE_INTERVAL)
    label = Message("Peso de un solo intervalo", "Weight of one interval")
    return check_line("one_interval", label, status, _largest_interval(details), advice)


def _replication(details: SurveyDetails) -> Check:
    share = details.biomass_shares[details.one_unit | details.one_haul].sum()
    detail = Message(
        "El {share:.0%} de la biomasa está en estratos con una sola unidad de muestreo o un solo lance.",
        "{share:.0%} of the biomass is in strata with a single sampling unit or a single haul.",
    )
    advice = Message(
        "Los intervalos de confianza son demasiado estrechos. Una estratos, o suba `lances_minimos`.",
        "The confidence limits are too narrow. Merge strata, or raise `lances_minimos`.",
    )
    label = Message("Muestras por estrato", "Samples in each stratum")
    return check_line("replication", label, checks.graded(share, WITHOUT_VARIANCE), detail(share=share), advice)


def _borrowed_hauls(details: SurveyDetails) -> Check:
    share = details.borrowed_share
    none = Message("Ningún estrato con peces toma lances prestados.", "No stratum with fish borrows hauls.")
    advice = Message(
        "Revise la tabla de lances de cada estrato, y corríjala en la hoja Asignacion si hace falta.",
        "Review the table of each stratum's hauls, and mend it in the sheet Asignacion if need be.",
    )
    status: Status = "doubtful" if share > BORROWED else "passed"
    label = Message("Lances prestados", "Borrowed hauls")
    return check_line("borrowed_hauls", label, status, _borrowing(details) if share else none, advice)


def _length_weight(details: SurveyDetails) -> Check:
    length = np.average(details.survey.marks, weights=details.estimate.abundance.sum(axis=0))
    b = details.length_weight.b
    weight = details.estimate.mean_a * length**b
    status: Status = "passed" if USUAL_EXPONENT[0] <= b <= USUAL_EXPONENT[1] else "doubtful"
    if not USUAL_CONDITION[0] <= 100 * weight / length**3 <= USUAL_CONDITION[1]:
        status = "failed"
    detail = Message(
        "Un pez de {length:.1f} cm pesa {weight} g, y el exponente es {b:.2f}.",
        "A fish of {length:.1f} cm weighs {weight} g, and the exponent is {b:.2f}.",
    )(length=length, weight=weight, b=b)
    advice = Message(
        "No es lo habitual. Las tallas van en cm y los pesos en g; el Peso de Tallas es el de todos "
        "los peces de la fila.",
        "That is unusual. Lengths are in cm and weights in g; the Peso of Tallas is that of all the row's fish.",
    )
    return check_line("length_weight", Message("Relación talla-peso", "Length-weight relation"), status, detail, advice)


def _target_strength(details: SurveyDetails) -> Check:
    survey, present = details.survey, details.estimate.abundance.any(axis=0)
    b20 = (survey.target_strength - 20 * np.log10(survey.marks))[present]
    detail = Message(
        "La fuerza de blanco equivale a un b20 de {low:.1f} a {high:.1f} dB; en peces suele estar entre −90 y −60.",
        "The target strength amounts to a b20 of {low:.1f} to {high:.1f} dB; in fish it tends to lie from −90 to −60.",
    )(low=b20.min(), high=b20.max())
    advice = Message("Revise b y m en FuerzaBlanco, con la talla en cm.", "Check b and m in FuerzaBlanco, for cm.")
    usual = USUAL_B20[0] <= b20.min() and b20.max() <= USUAL_B20[1]
    return checks.line("scale", "passed" if usual else "doubtful", detail, advice)
