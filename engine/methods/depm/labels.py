"""A label and a unit for every result."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

from engine.core import Message, Quantity, Settings, Text
from engine.methods.depm.settings import AREA_UNITS, ESTIMATORS, PER_DAY, SCHEMES
from engine.methods.depm.survey import PARAMETERS

BIOMASS = Quantity(Message("Biomasa reproductiva", "Spawning biomass"), "t", decimals=0)
STRATUM = Message("Estrato {name}", "Stratum {name}")
SCHEME_LABELS = {"mean": SCHEMES["media"], "single_haul": SCHEMES["un_lance"]}
Z_MODES = {"fixed": Message("Z fija", "Z fixed"), "random": Message("Z aleatoria", "Z random")}
ADULT_QUANTITIES = {
    "w": Quantity(Message("Peso medio, W", "Mean weight, W"), "g", decimals=1),
    "f": Quantity(Message("Fecundidad parcial, F", "Batch fecundity, F"), Message("huevos", "eggs")),
    "fr": Quantity(
        Message("Fecundidad relativa, Fr", "Relative fecundity, Fr"), Message("huevos/g", "eggs/g"), decimals=1
    ),
    "r": Quantity(Message("Proporción de hembras, R", "Female share, R")),
    "s": Quantity(Message("Frecuencia reproductiva, S", "Spawning fraction, S"), PER_DAY),
}
TERMS: Mapping[str, Text] = {
    "p0": "P0",
    **PARAMETERS,
    **{f"cov_{x}_{y}": f"Cov({PARAMETERS[x]}, {PARAMETERS[y]})" for x, y in combinations(PARAMETERS, 2)},
}

TABLES = {
    "strata": Message("Resultados por estrato", "Results by stratum"),
    "adults": Message("Parámetros de los adultos", "Adult parameters"),
    "variance": Message("Términos de la varianza", "Terms of the variance"),
    "bootstrap": Message("Remuestreo de la biomasa", "Bootstrap of the biomass"),
    "production": Message("Remuestreo de P0", "Bootstrap of P0"),
    "estimators": Message("Estimadores de P0 y Z", "Estimators of P0 and Z"),
    "z_profile": Message("Biomasa según Z", "Biomass against Z"),
    "eggs": Message("Cohortes de huevos", "Egg cohorts"),
    "stations": Message("Estaciones", "Stations"),
}

_MEAN = Message("Media", "Mean")
_LOW, _HIGH = Message("Límite inferior", "Lower limit"), Message("Límite superior", "Upper limit")


def _tonnes(es: str, en: str) -> Quantity:
    return replace(BIOMASS, label=Message(es, en))


def _count(es: str, en: str) -> Quantity:
    return Quantity(Message(es, en), decimals=0)


QUANTITIES = {
    "biomass": BIOMASS,
    "cv_delta": Quantity(Message("CV, método delta", "CV, delta method"), percent=True),
    "delta_low": _tonnes("Límite inferior, método delta", "Lower limit, delta method"),
    "delta_high": _tonnes("Límite superior, método delta", "Upper limit, delta method"),
    "boot_mean": _tonnes("Media del remuestreo", "Bootstrap mean"),
    "boot_median": _tonnes("Mediana del remuestreo", "Bootstrap median"),
    "boot_cv": Quantity(Message("CV del remuestreo", "Bootstrap CV"), percent=True),
    "boot_low": _tonnes("Límite inferior del remuestreo", "Bootstrap lower limit"),
    "boot_high": _tonnes("Límite superior del remuestreo", "Bootstrap upper limit"),
    "dropped_replicates": _count("Réplicas descartadas", "Replicates dropped"),
    "total_production": Quantity(Message("Producción total", "Total production"), Message("huevos/día", "eggs/day")),
    "z": Quantity(Message("Mortalidad Z", "Mortality Z"), PER_DAY, decimals=3),
    "z_se": Quantity(Message("Error estándar de Z", "Standard error of Z"), PER_DAY, decimals=3),
    "observations": _count("Cohortes usadas", "Cohorts used"),
    "outliers_removed": _count("Atípicos de la regresión de INIDEP", "Outliers of INIDEP's regression"),
    "stratum": Quantity(Message("Estrato", "Stratum"), codes={"total": "Total"}),
    "stations": _count("Estaciones", "Stations"),
    "positive_stations": _count("Con huevos", "With eggs"),
    "hauls": _count("Lances", "Hauls"),
    "p0_cv": Quantity(Message("CV de P0", "CV of P0"), percent=True),
    "dsf": Quantity(Message("Fecundidad diaria, FDE", "Daily fecundity, DSF"), Message("huevos/g", "eggs/g")),
    "females": _count("Hembras maduras", "Mature females"),
    "parameter": Quantity(
        Message("Parámetro", "Parameter"), codes={name: one.heading for name, one in ADULT_QUANTITIES.items()}
    ),
    "adults.mean": Quantity(Message("Media usada", "Mean in use")),
    "adults.cv": Quantity(Message("CV de la media", "CV of the mean"), percent=True),
    "haul_mean": Quantity(Message("Media de los lances", "Mean of the hauls")),
    "term": Quantity(Message("Término", "Term"), codes=TERMS),
    "variance": Quantity(Message("Varianza", "Variance"), "t²"),
    "share": Quantity(Message("Aporte a la varianza", "Share of the variance"), percent=True),
    "scheme": Quantity(Message("Remuestreo", "Scheme"), codes=SCHEME_LABELS),
    "z_mode": Quantity(Message("Mortalidad", "Mortality"), codes=Z_MODES),
    "mean": replace(BIOMASS, label=_MEAN),
    "median": _tonnes("Mediana", "Median"),
    "sd": _tonnes("DE", "SD"),
    "cv": Quantity("CV", percent=True),
    "low": replace(BIOMASS, label=_LOW),
    "high": replace(BIOMASS, label=_HIGH),
    "estimator": Quantity(Message("Estimador", "Estimator"), codes={**ESTIMATORS, "report": ESTIMATORS["informe"]}),
    "converged": Quantity(Message("Convergió", "Converged")),
    "station": Quantity(Message("Estación", "Station")),
    "day": Quantity(Message("Día", "Day"), plain=True),
    "age": Quantity(Message("Edad", "Age"), "h", decimals=1),
    "outlier": Quantity(Message("Atípico", "Outlier")),
    "latitude": Quantity(Message("Latitud", "Latitude"), "°", decimals=3),
    "longitude": Quantity(Message("Longitud", "Longitude"), "°", decimals=3),
}


def unit_quantities(settings: Settings) -> dict[str, Quantity]:
    """Those whose unit the analyst chooses."""
    per = Message("huevos/m²", "eggs/m²")
    if settings["densidad_m2"] != 1:
        per = Message("huevos/{area:,.7g} m²", "eggs/{area:,.7g} m²")(area=settings["densidad_m2"])
    daily = Message("{per} por día", "{per} a day")(per=per)
    return {
        "area": Quantity(Message("Área", "Area"), AREA_UNITS[settings["unidad_area"]]),
        "p0": Quantity("P0", daily),
        "production.mean": Quantity(_MEAN, daily),
        "production.low": Quantity(_LOW, daily),
        "production.high": Quantity(_HIGH, daily),
        "density": Quantity(Message("Densidad", "Density"), per),
        "fitted": Quantity(Message("Densidad ajustada", "Fitted density"), per),
    }


def biomass_unit(tonnes: float) -> tuple[float, Message]:
    """What to divide by, and the axis label, so that ticks stay short."""
    label = Message("Biomasa ({unit})", "Biomass ({unit})")
    if tonnes >= 1e6:
        return 1e6, label(unit=Message("millones de t", "million t"))
    return (1e3, label(unit=Message("miles de t", "thousand t"))) if tonnes >= 1e4 else (1.0, label(unit="t"))
