"""A label and a unit for every result name."""

from engine.core import AGE, YEAR, Message, Quantity, Settings, Text, template
from engine.methods.cohort.data import Stock
from engine.methods.cohort.design import Parameter, design_of
from engine.methods.cohort.projection_settings import PER_YEAR
from engine.methods.cohort.scenario_settings import RECRUITMENT
from engine.numerics import battery, sensitivity

TABLES = {
    "years": Message("Estimaciones por año", "Estimates by year"),
    "at_age": Message("Número y F por año y edad", "Numbers and F by year and age"),
    "indices": Message("Ajuste de cada índice", "Fit of each index"),
    "fit": Message("Índices observados y predichos", "Observed and predicted indices"),
    "parameters": Message("Parámetros", "Parameters"),
    "starts": Message("Arranques", "Starts"),
    "retro": Message("Análisis retrospectivo", "Retrospective analysis"),
    "selectivity": Message("Patrón de selección", "Selectivity"),
    "recruitment": Message("Escenarios de reclutamiento", "Recruitment scenarios"),
    "risk": Message("Curvas de riesgo", "Risk curves"),
    "advice": Message("Captura biológicamente aceptable", "Acceptable biological catch"),
    "trajectory": Message("Proyección con la F segura", "Projection at the safe F"),
    "given": Message("Valores dados, no estimados", "Given, not estimated"),
    **battery.TABLES,
    **sensitivity.TABLES,
}

GIVEN = {
    "m": Message("M", "M"),
    "razon_f": Message("razón de F", "F ratio"),
    "q": Message("capturabilidad (q)", "catchability (q)"),
    "f_terminal": Message("F del último año", "F of the last year"),
    "f_mayor": Message("F de la edad mayor", "F of the oldest age"),
    "seleccion": Message("selección", "selectivity"),
    "r_medio": Message("reclutamiento medio", "mean recruitment"),
    "r_minimo": Message("reclutamiento mínimo", "least recruitment"),
    "r_maximo": Message("reclutamiento máximo", "largest recruitment"),
    "r_sigma": Message("σ del reclutamiento", "σ of recruitment"),
    "ricker_alfa": Message("α de Ricker", "Ricker α"),
    "ricker_beta": Message("β de Ricker", "Ricker β"),
    "n_inicial": Message("números iniciales", "starting numbers"),
    "cv_inicial": Message("CV inicial", "starting CV"),
    "brl": Message("BRL", "limit (BRL)"),
}


def _tonnes(es: str, en: str) -> Quantity:
    return Quantity(Message(es, en), "t", decimals=0)


def _rate(es: str, en: str) -> Quantity:
    return Quantity(Message(es, en), PER_YEAR, decimals=3)


QUANTITIES = {
    **battery.QUANTITIES,
    "year": YEAR,
    "age": AGE,
    "biomass": _tonnes("Biomasa total", "Total biomass"),
    "biomass_at_spawning": _tonnes("Biomasa en el desove", "Biomass at spawning"),
    "ssb": _tonnes("Biomasa reproductora", "Spawning biomass"),
    "catch": _tonnes("Captura", "Catch"),
    "fbar": _rate("F media", "Mean F"),
    "f": Quantity("F", PER_YEAR, decimals=4),
    "sop_ratio": Quantity(Message("Captura / desembarque", "Catch / landings"), decimals=3),
    "gamma": Quantity(Message("Factor γ", "Factor γ"), decimals=3),
    "biomass_last": _tonnes("Biomasa total del último año", "Total biomass in the last year"),
    "ssb_last": _tonnes("Biomasa reproductora del último año", "Spawning biomass in the last year"),
    "fbar_last": _rate("F media del último año", "Mean F in the last year"),
    "ssb_mean": _tonnes("Biomasa reproductora media", "Mean spawning biomass"),
    "ssb_max": _tonnes("Biomasa reproductora máxima", "Largest spawning biomass"),
    "biomass_at_spawning_mean": _tonnes("Biomasa media en el desove", "Mean biomass at spawning"),
    "gamma_mean": Quantity(Message("Factor γ medio", "Mean factor γ"), decimals=3),
    "f_ratio": Quantity(Message("Razón de F (φ)", "F ratio (φ)"), decimals=3),
    "nll": Quantity(Message("Log-verosimilitud negativa", "Negative log-likelihood"), decimals=2),
    "n_parameters": Quantity(Message("Parámetros estimados", "Estimated parameters"), plain=True),
    "identified": Quantity(Message("Los datos determinan el ajuste", "The data determine the fit")),
    "biomass_cv": Quantity(Message("CV de la biomasa del último año", "CV of the last year's biomass"), percent=True),
    "mohn_ssb": Quantity(Message("ρ de Mohn, biomasa reproductora", "Mohn's ρ, spawning biomass"), decimals=3),
    "mohn_fbar": Quantity(Message("ρ de Mohn, F media", "Mohn's ρ, mean F"), decimals=3),
    "mohn_recruits": Quantity(Message("ρ de Mohn, reclutas", "Mohn's ρ, recruits"), decimals=3),
    "index": Quantity(Message("Índice", "Index")),
    "indices.n": Quantity(Message("Valores", "Values"), plain=True),
    "weight": Quantity(Message("Ponderación", "Weight")),
    "q": Quantity(Message("Capturabilidad q", "Catchability q")),
    "q_given": Quantity(Message("q dada", "q given")),
    "sigma": Quantity("σ", decimals=3),
    "share": Quantity(Message("Aporte", "Share"), percent=True),
    "observed": Quantity(Message("Observado", "Observed")),
    "predicted": Quantity(Message("Predicho", "Predicted")),
    "residual": Quantity(Message("Residuo", "Residual"), decimals=3),
    "estimate": Quantity(Message("Valor", "Value")),
    "se_log": Quantity(Message("Error estándar del logaritmo", "Standard error of the logarithm"), decimals=3),
    "start": Quantity(Message("Arranque", "Start"), plain=True),
    "estimated": Quantity(Message("Estimada", "Estimated"), decimals=3),
    "used": Quantity(Message("Usada", "Used"), decimals=3),
    "scenario": Quantity(Message("Escenario", "Scenario"), plain=True),
    "model": Quantity(Message("Modelo", "Model"), codes=RECRUITMENT[0].choices),
    "alpha": Quantity(Message("α de Ricker", "Ricker α")),
    "beta": Quantity(Message("β de Ricker", "Ricker β"), "1/t"),
    "limit_id": Quantity(Message("Límite n.º", "Limit no."), plain=True),
    "limit": _tonnes("BRL", "Limit (BRL)"),
    "risk": Quantity(Message("Riesgo", "Risk"), percent=True),
    "f_safe": _rate("F segura", "Safe F"),
    "abc": _tonnes("CBA", "ABC"),
    "abc_cv": Quantity(Message("CV de la CBA", "CV of the ABC"), percent=True),
    "catch_next": _tonnes("Captura del año siguiente", "Next year's catch"),
    "catch_final": _tonnes("Captura final", "Final catch"),
    "ssb_final": _tonnes("Biomasa reproductora final", "Final spawning biomass"),
    "biomass_final": _tonnes("Biomasa total final", "Final total biomass"),
    "juvenile_risk": Quantity(Message("Riesgo de juveniles", "Juvenile risk"), percent=True),
    "given.name": Quantity(Message("Supuesto", "Assumption"), codes=GIVEN),
    "given.value": Quantity(Message("Valor", "Value")),
}

_UNITS = {
    1: Message("ejemplares", "fish"),
    1e3: Message("miles", "thousands"),
    1e6: Message("millones", "millions"),
    1e9: Message("miles de millones", "billions"),
}
_PARAMETERS = {
    "f_terminal": Message("F de la edad {of} en el último año", "F of age {of} in the last year"),
    "f_oldest": Message("F de la edad mayor en {of}", "F of the oldest age in {of}"),
    "f_ratio": Message("razón de F (φ)", "F ratio (φ)"),
}


def parameter_label(parameter: Parameter) -> Message:
    return _PARAMETERS[parameter.kind](of=parameter.of)


def age_label(age: int, ages: range) -> str:
    return f"{age}+" if age == ages[-1] else str(age)


def quantities_of(stock: Stock, settings: Settings) -> dict[str, Quantity]:
    """Those that depend on the unit of numbers, and on the parameters."""
    size = settings["unidad_numeros"]
    unit: Text = _UNITS.get(size) or template("× {size}", size=size)
    parameters = {one.name: parameter_label(one) for one in design_of(stock, settings).parameters}
    return {
        "recruits": Quantity(Message("Reclutas", "Recruits"), unit),
        "at_age.n": Quantity(Message("Número", "Numbers"), unit),
        "mean": Quantity(Message("Media", "Mean"), unit),
        "min": Quantity(Message("Mínimo", "Least"), unit),
        "max": Quantity(Message("Máximo", "Largest"), unit),
        "parameters.name": Quantity(Message("Parámetro", "Parameter"), codes=parameters),
    }
