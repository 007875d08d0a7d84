"""A label and a format for every result."""

from engine.core import YEAR, Message, Quantity, fold

_COMMON_TIMES = {"ano": YEAR.label, "year": YEAR.label, "mes": Message("Mes", "Month")}


def time_quantity(column: str) -> Quantity:
    return Quantity(_COMMON_TIMES.get(fold(column), column), plain=True)


TABLES = {
    "index": Message("Índice de abundancia", "Index of abundance"),
    "coefficients": Message("Coeficientes", "Coefficients"),
    "variances": Message("Varianzas", "Variances"),
    "random_effects": Message("Interceptos aleatorios", "Random intercepts"),
    "qq": Message("Cuantiles de los residuos", "Quantiles of the residuals"),
}

QUANTITIES = {
    "n_rows": Quantity(Message("Filas leídas", "Rows read"), decimals=0),
    "n_missing": Quantity(Message("Filas incompletas o sin esfuerzo", "Rows with gaps or no effort"), decimals=0),
    "n_zero": Quantity(Message("Viajes sin captura", "Trips with no catch"), decimals=0),
    "n_used": Quantity(Message("Viajes con captura", "Trips with catch"), decimals=0),
    "reml": Quantity(Message("Criterio REML", "REML criterion"), decimals=1),
    "residual_variance": Quantity(Message("Varianza residual", "Residual variance"), decimals=5),
    "singular": Quantity(Message("Ajuste singular", "Singular fit")),
    "resid_min": Quantity(Message("Residuo escalado mínimo", "Smallest scaled residual"), decimals=4),
    "resid_q1": Quantity(Message("Residuo escalado, cuartil 1", "Scaled residual, quartile 1"), decimals=4),
    "resid_median": Quantity(Message("Residuo escalado, mediana", "Scaled residual, median"), decimals=4),
    "resid_q3": Quantity(Message("Residuo escalado, cuartil 3", "Scaled residual, quartile 3"), decimals=4),
    "resid_max": Quantity(Message("Residuo escalado máximo", "Largest scaled residual"), decimals=4),
    "binomial_deviance": Quantity(Message("Devianza binomial", "Binomial deviance"), decimals=1),
    "n": Quantity(Message("Viajes", "Trips"), decimals=0),
    "index": Quantity(Message("Índice relativo", "Relative index"), decimals=3),
    "se_log": Quantity(Message("Error estándar (log)", "Standard error (log)"), decimals=3),
    "scaled": Quantity(Message("Índice escalado", "Scaled index"), decimals=3),
    "cv": Quantity("CV", decimals=3),
    "low": Quantity(Message("Límite inferior", "Lower limit"), decimals=3),
    "high": Quantity(Message("Límite superior", "Upper limit"), decimals=3),
    "nominal": Quantity(Message("CPUE nominal", "Nominal CPUE")),
    "nominal_scaled": Quantity(Message("Nominal escalada", "Scaled nominal"), decimals=3),
    "p_positive": Quantity(Message("Con captura", "With catch"), percent=True),
    "term": Quantity(Message("Factor", "Factor"), codes={"intercept": Message("Intercepto", "Intercept")}),
    "level": Quantity(Message("Nivel", "Level")),
    "estimate": Quantity(Message("Estimación", "Estimate"), decimals=5),
    "se": Quantity(Message("Error estándar", "Standard error"), decimals=5),
    "t": Quantity(Message("Valor t", "t value"), decimals=3),
    "levels": Quantity(Message("Niveles", "Levels"), decimals=0),
    "variance": Quantity(Message("Varianza", "Variance"), decimals=5),
    "sd": Quantity(Message("Desviación estándar", "Standard deviation"), decimals=4),
    "effect": Quantity(Message("Efecto (log)", "Effect (log)"), decimals=4),
    "probability": Quantity(Message("Probabilidad", "Probability"), decimals=3),
    "theoretical": Quantity(Message("Cuantil normal", "Normal quantile"), decimals=3),
    "observed": Quantity(Message("Residuo escalado", "Scaled residual"), decimals=3),
}
