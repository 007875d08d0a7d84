"""A label and a unit for every result name."""

from engine.core import YEAR, Message, Quantity, Tone

ACTIONS = {
    "increase": Message("Aumentar", "Increase"),
    "keep": Message("Mantener", "Keep"),
    "decrease": Message("Disminuir", "Decrease"),
}
ACTION_TONES: dict[str, Tone] = {"increase": "good", "keep": "ink", "decrease": "bad"}

TABLES = {
    "years": Message("Decisión de cada año", "Decision of each year"),
    "series": Message("Series frente al RMS", "Series against MSY"),
}

_DECISION_YEAR = Quantity(Message("Año de la decisión", "Year of the decision"), plain=True)

QUANTITIES = {
    "year": _DECISION_YEAR,
    "series.year": YEAR,
    "rho": Quantity(Message("ρ: CPUE/CPUE en el RMS", "ρ: CPUE/CPUE at MSY"), decimals=3),
    "phi": Quantity(Message("φ: desembarques/RMS", "φ: landings/MSY"), decimals=3),
    "action": Quantity(Message("Acción", "Action"), codes=ACTIONS),
    "multiplier": Quantity(Message("Multiplicador del esfuerzo", "Effort multiplier"), decimals=3),
    "effort": Quantity(Message("Esfuerzo resultante", "Resulting effort")),
    "cpue_msy": Quantity(Message("CPUE en el RMS", "CPUE at MSY")),
    "msy": Quantity(Message("RMS", "MSY"), "t", decimals=0),
    "landings": Quantity(Message("Desembarques", "Landings"), "t", decimals=0),
    "cpue": Quantity("CPUE"),
    "landings_over_msy": Quantity(Message("Desembarques/RMS", "Landings/MSY"), decimals=2),
    "cpue_over_msy": Quantity(Message("CPUE/CPUE en el RMS", "CPUE/CPUE at MSY"), decimals=2),
}
