"""A label and a unit for every result name."""

from dataclasses import replace

from engine.core import AGE, Message, Quantity, Text
from engine.fishery.kobe import STATUS_LABELS
from engine.methods.lbpa.model import OUTCOMES
from engine.methods.lbpa.settings import PER_YEAR

PARAMETER_NAMES: tuple[Text, ...] = ("L50", "d", "F", "Lr", "a0", "CV")

TABLES = {
    "fit": Message("Ajuste a la composición promedio", "Fit to the mean composition"),
    "samples": Message("Muestras y residuos", "Samples and residuals"),
    "ages": Message("Población por edad", "Population by age"),
    "lengths": Message("Población por talla", "Population by length"),
    "curve": Message("SPR y rendimiento según F", "SPR and yield against F"),
    "optima": Message("Mínimos encontrados", "Minima found"),
    "bootstrap": Message("Bootstrap", "Bootstrap"),
    "sensitivity": Message("Sensibilidad a M/k y L∞", "Sensitivity to M/k and L∞"),
}

_PER_RECRUIT = Message("peso por recluta", "weight per recruit")
_FISH_PER_RECRUIT = Message("por recluta", "per recruit")

# In the unit of the classes, which only the table's header can tell.
_LENGTHS = {
    "length": Quantity(Message("Talla", "Length")),
    "l50": Quantity(Message("L50 de selectividad", "Selectivity L50"), decimals=2),
    "slope": Quantity(Message("Pendiente de selectividad d", "Selectivity slope d"), decimals=2),
    "lr": Quantity(Message("Talla de reclutamiento Lr", "Length at recruitment Lr"), decimals=2),
    "a0": Quantity(Message("Dispersión fija a0", "Constant spread a0"), decimals=2),
    "linf": Quantity("L∞", decimals=1),
    "ages.length": Quantity(Message("Talla media", "Mean length"), decimals=2),
    "ages.sd": Quantity(Message("Desvío de la talla", "Deviation of length"), decimals=2),
}

QUANTITIES = _LENGTHS | {
    "f": Quantity(Message("Mortalidad por pesca F", "Fishing mortality F"), PER_YEAR, decimals=3),
    "cv": Quantity(Message("CV de la talla a la edad", "CV of length at age"), decimals=3),
    "spr": Quantity("SPR", decimals=3),
    "spr_over_target": Quantity(Message("SPR/SPR objetivo", "SPR/target SPR"), decimals=2),
    "spr_per_recruit": Quantity(Message("SPR sin pérdida de reclutas", "SPR without loss of recruits"), decimals=3),
    "f_target": Quantity(Message("F objetivo", "Target F"), PER_YEAR, decimals=3),
    "f_over_target": Quantity(Message("F/F objetivo", "F/target F"), decimals=2),
    "status": Quantity(Message("Condición", "Status"), codes=STATUS_LABELS),
    "bpr0": Quantity(Message("Biomasa desovante virginal", "Unfished spawning biomass"), _PER_RECRUIT),
    "bpr": Quantity(Message("Biomasa desovante actual", "Current spawning biomass"), _PER_RECRUIT),
    "bpr_target": Quantity(Message("Biomasa desovante objetivo", "Target spawning biomass"), _PER_RECRUIT),
    "ypr": Quantity(Message("Rendimiento actual", "Current yield"), _PER_RECRUIT),
    "ypr_target": Quantity(Message("Rendimiento con la F objetivo", "Yield at the target F"), _PER_RECRUIT),
    "n_ages": Quantity(Message("Edades", "Ages")),
    "n_samples": Quantity(Message("Muestras", "Samples")),
    "implied_sample_size": Quantity(Message("Tamaño de muestra implícito", "Implied sample size"), decimals=0),
    "objective": Quantity(Message("Función objetivo", "Objective"), decimals=2),
    "nll_lengths": Quantity(Message("Log-verosimilitud negativa", "Negative log-likelihood"), decimals=2),
    "penalty": Quantity(Message("Penalización", "Penalty"), decimals=2),
    "p_below_target": Quantity(
        Message("Probabilidad de SPR bajo el objetivo", "Chance of SPR below target"), percent=True
    ),
    "n_replicates": Quantity(Message("Réplicas usadas", "Replicates used")),
    "n_failed": Quantity(Message("Réplicas fallidas", "Replicates that failed")),
    "observed": Quantity(Message("Proporción observada", "Observed proportion"), decimals=4),
    "predicted": Quantity(Message("Proporción del modelo", "Model's proportion"), decimals=4),
    "sample": Quantity(Message("Muestra", "Sample"), plain=True),
    "residual": Quantity(Message("Residuo de Pearson", "Pearson residual"), decimals=2),
    "age": AGE,
    "selectivity": Quantity(Message("Selectividad", "Selectivity"), decimals=3),
    "maturity": Quantity(Message("Madurez", "Maturity"), decimals=3),
    "n": Quantity(Message("Sobrevivientes", "Survivors"), _FISH_PER_RECRUIT, decimals=4),
    "catch": Quantity(Message("Captura", "Catch"), _FISH_PER_RECRUIT, decimals=4),
    "weight": Quantity(Message("Peso medio", "Mean weight")),
    "outside": Quantity(Message("Fuera de las clases", "Outside the classes"), percent=True),
    "current": Quantity(Message("Explotables, actual", "Exploitable, current"), _FISH_PER_RECRUIT, decimals=4),
    "target": Quantity(Message("Explotables, objetivo", "Exploitable, target"), _FISH_PER_RECRUIT, decimals=4),
    "unfished": Quantity(Message("Explotables, virginal", "Exploitable, unfished"), _FISH_PER_RECRUIT, decimals=4),
    "curve.ypr": Quantity(Message("Rendimiento", "Yield"), _PER_RECRUIT),
    "starts": Quantity(Message("Arranques", "Starts")),
    "sd": Quantity(Message("Desvío estándar", "Standard deviation")),
    "low": Quantity(Message("Percentil 2,5", "2.5th percentile")),
    "median": Quantity(Message("Mediana", "Median")),
    "high": Quantity(Message("Percentil 97,5", "97.5th percentile")),
    "mk_factor": Quantity(Message("Factor de M/k", "Factor of M/k"), decimals=2),
    "linf_factor": Quantity(Message("Factor de L∞", "Factor of L∞"), decimals=2),
    "mk": Quantity("M/k", decimals=2),
}
QUANTITIES["name"] = Quantity(Message("Resultado", "Result"), codes={name: QUANTITIES[name].label for name in OUTCOMES})


def with_length_unit(unit: str) -> dict[str, Quantity]:
    return {name: replace(quantity, unit=unit) for name, quantity in _LENGTHS.items()}
