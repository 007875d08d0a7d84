"""Small seasons whose answers are known on paper."""

from tests.support import assessment_of

SETTINGS = {
    "semanas_desove": 26,
    "semanas_temporada": 13,
    "riesgo_max": 0.3,
    "madurez_a": 21.01,
    "madurez_b": 1.88,
    "f_paso": 0.25,
    "tasas": 0.35,
}
SHEETS = {
    "Abundancia": [["Talla", "N"], [14, 640_000]],
    "Escenarios": [
        ["Parámetro", "Fijo"],
        ["M (adultos)", 0.8],
        ["M (reclutas)", 0.9],
        ["M (pre-reclutas)", 1.3],
        ["k", 0],
        ["L∞", 19.21],
    ],
}
BIOMASS = 640_000 * 0.004 * 14**3.2


def season(settings=None, **sheets):
    """One length, no growth and no noise. A sheet given as None is left out."""
    sheets = {name: rows for name, rows in (SHEETS | sheets).items() if rows is not None}
    exact = {"peso_a": 0.004, "peso_b": 3.2, "cv_m": 0, "replicas": 3}
    return assessment_of("season", SETTINGS | exact | (settings or {}), **sheets)
