"""A label and a unit for every result name."""

from dataclasses import replace

from engine.core import Message, Quantity
from engine.methods.acoustic import labels as survey
from engine.numerics import sensitivity

SURVEY_PREFIX = "survey_"
OF_SURVEY = Message("Crucero: {label}", "Survey: {label}")

QUOTA = Quantity(Message("Cuota", "Quota"), "t", decimals=0)
SSB = Quantity(Message("Biomasa desovante", "Spawning biomass"), "t", decimals=0)
RISK = Quantity(Message("Riesgo", "Risk"), percent=True)
SCENARIO = Quantity(Message("Escenario", "Scenario"))
WEEK = Quantity(Message("Semana", "Week"), plain=True)
LIMITED_BY = Quantity(
    Message("Limitada por", "Limited by"),
    codes={
        "exploitation_rate": Message("la tasa de explotación", "the exploitation rate"),
        "risk": Message("el riesgo", "the risk"),
        "f_max": Message("la F máxima", "the highest F"),
        "closed": Message("el riesgo, aun sin pesca", "the risk, even unfished"),
    },
)

TABLES = {
    "decision": Message("Resultados por F", "Outcomes by F"),
    "by_rate": Message("Resultados por tasa de explotación", "Outcomes by exploitation rate"),
    "advice": Message("Recomendación por escenario, completa", "Advice by scenario, in full"),
    "weeks": Message("Semanas, con la F recomendada", "Weeks, at the advised F"),
    "lengths": Message("Tallas, con la F recomendada", "Lengths, at the advised F"),
    **sensitivity.TABLES,
    **{SURVEY_PREFIX + name: OF_SURVEY(label=title) for name, title in survey.TABLES.items()},
}

_SURVEY_NAMES = {name: quantity for name, quantity in survey.QUANTITIES.items() if "." not in name}
QUANTITIES = {
    **{SURVEY_PREFIX + name: replace(one, label=OF_SURVEY(label=one.label)) for name, one in _SURVEY_NAMES.items()},
    **{
        f"{SURVEY_PREFIX}{table}.{name}": survey.QUANTITIES.get(f"{table}.{name}", one)
        for table in survey.TABLES
        for name, one in _SURVEY_NAMES.items()
    },
    "scenario": SCENARIO,
    "f": Quantity("F", Message("1/año", "1/year"), decimals=3),
    "exploitation_rate": Quantity(Message("Tasa de explotación", "Exploitation rate"), decimals=3),
    "quota": QUOTA,
    "quota_other_reading": replace(
        QUOTA, label=Message("Cuota con la otra lectura de F", "Quota with the other reading of F")
    ),
    "ssb": SSB,
    "biomass": replace(survey.BIOMASS, label=Message("Biomasa al desove", "Biomass at spawning")),
    "risk": RISK,
    "harvest_fraction": Quantity(Message("Cuota sobre biomasa inicial", "Quota over initial biomass"), percent=True),
    "juvenile_number": Quantity(
        Message("Juveniles en la captura, en número", "Juveniles in the catch, by number"), percent=True
    ),
    "juvenile_weight": Quantity(
        Message("Juveniles en la captura, en peso", "Juveniles in the catch, by weight"), percent=True
    ),
    "limited_by": LIMITED_BY,
    "initial_biomass": replace(survey.BIOMASS, label=Message("Biomasa inicial", "Initial biomass")),
    "initial_ssb": replace(SSB, label=Message("Biomasa desovante inicial", "Initial spawning biomass")),
    "n_replicates": Quantity(Message("Réplicas", "Replicates")),
    "week": WEEK,
    "weeks.biomass": survey.BIOMASS,
    "weeks.catch": Quantity(Message("Captura", "Catch"), "t", decimals=0),
    "cumulative_catch": Quantity(Message("Captura acumulada", "Cumulative catch"), "t", decimals=0),
    "length": survey.LENGTH,
    "initial": Quantity(Message("Al inicio", "At the start"), survey.MILLIONS),
    "final": Quantity(Message("Al desove", "At spawning"), survey.MILLIONS),
    "lengths.catch": Quantity(Message("Captura", "Catch"), survey.MILLIONS),
}
