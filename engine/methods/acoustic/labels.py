"""A label and a unit for every result name."""

from dataclasses import replace

from engine.core import Message, Quantity

MILLIONS = Message("millones", "millions")
_SQUARE_MILES = Message("mn²", "nmi²")

LENGTH = Quantity(Message("Talla", "Length"), "cm")
ABUNDANCE = Quantity(Message("Abundancia", "Abundance"), MILLIONS)
BIOMASS = Quantity(Message("Biomasa", "Biomass"), "t", decimals=0)
JUVENILE_NUMBER = Quantity(Message("Juveniles en número", "Juveniles by number"), percent=True)
JUVENILE_WEIGHT = Quantity(Message("Juveniles en peso", "Juveniles by weight"), percent=True)
_FACTOR = Quantity(Message("Factor a", "Factor a"), decimals=6)

TABLES = {
    "lengths": Message("Clases de talla", "Length classes"),
    "strata": Message("Estratos", "Strata"),
    "hauls": Message("Lances", "Hauls"),
    "replicates": Message("Totales de las réplicas", "Totals of the replicates"),
}

QUANTITIES = {
    "length": LENGTH,
    "abundance": ABUNDANCE,
    "biomass": BIOMASS,
    "biomass_cv": Quantity(Message("CV de la biomasa, por remuestreo", "CV of biomass, resampled"), percent=True),
    "abundance_cv": Quantity(
        Message("CV de la abundancia, por remuestreo", "CV of abundance, resampled"), percent=True
    ),
    "cv_sampling": Quantity(
        Message("CV de muestreo (Jolly y Hampton)", "Sampling CV (Jolly and Hampton)"), percent=True
    ),
    "mean_length": Quantity(Message("Talla media", "Mean length"), "cm", decimals=1),
    "juvenile_number": JUVENILE_NUMBER,
    "juvenile_weight": JUVENILE_WEIGHT,
    "a": replace(_FACTOR, label=Message("Factor talla-peso a, medio", "Mean length-weight factor a")),
    "strata.a": _FACTOR,
    "hauls.a": _FACTOR,
    "b": Quantity(Message("Exponente talla-peso b", "Length-weight exponent b"), decimals=4),
    "area": Quantity(Message("Área", "Area"), _SQUARE_MILES, decimals=1),
    "n_strata": Quantity(Message("Estratos", "Strata")),
    "n_intervals": Quantity(Message("Intervalos", "Intervals")),
    "n_hauls": Quantity(Message("Lances", "Hauls")),
    "n_fish": Quantity(Message("Ejemplares medidos", "Fish measured"), decimals=0),
    "stratum": Quantity(Message("Estrato", "Stratum")),
    "haul": Quantity(Message("Lance", "Haul")),
    "latitude": Quantity(Message("Latitud", "Latitude"), "°", decimals=3),
    "longitude": Quantity(Message("Longitud", "Longitude"), "°", decimals=3),
    "nasc": Quantity(Message("NASC medio", "Mean NASC"), Message("m²/mn²", "m²/nmi²"), decimals=1),
    "sigma": Quantity(Message("Sección retrodispersante", "Backscattering cross-section"), "m²"),
    "replicate": Quantity(Message("Réplica", "Replicate"), plain=True),
}
