"""The diagnostics that refit a model. A method supplies the refits, as `Estimate`s; each part gives the rest.

Every part has `tables` (for `Result.tables`), `checks` and `figures`. Add `TABLES` and `QUANTITIES` to the method's
own; the columns named after an estimate's series, such as `ssb`, take the method's labels.
"""

from engine.core.quantity import YEAR, Quantity
from engine.core.text import Message
from engine.numerics.battery.estimate import Estimate
from engine.numerics.battery.hindcast import Hindcast, IndexForecast
from engine.numerics.battery.jitter import Jitter
from engine.numerics.battery.leave_one_out import LeaveOneOut
from engine.numerics.battery.profile import Profile
from engine.numerics.battery.retrospective import Retrospective

__all__ = [
    "JITTERED_STARTS",
    "PEELS",
    "QUANTITIES",
    "TABLES",
    "Estimate",
    "Hindcast",
    "IndexForecast",
    "Jitter",
    "LeaveOneOut",
    "Profile",
    "Retrospective",
]

JITTERED_STARTS = 50
PEELS = 5

TABLES = {
    "jitter": Message("Arranques perturbados", "Jittered starts"),
    "hindcast": Message("Predicciones a un año", "One-year forecasts"),
    "mase": Message("Capacidad predictiva (MASE)", "Prediction skill (MASE)"),
    "profile_sources": Message("Perfil de la escala por fuente de datos", "Profile of the scale by data source"),
    "leave_one_out": Message("Ajustes sin un índice", "Fits without one index"),
}

_INDEX = Quantity(Message("Índice", "Index"))
QUANTITIES = {
    "peel": Quantity(Message("Años quitados", "Years removed"), plain=True),
    "jitter.start": Quantity(Message("Arranque", "Start"), plain=True),
    "jitter.objective": Quantity(Message("Función objetivo", "Objective"), decimals=3),
    "jitter.difference": Quantity(Message("Diferencia con el ajuste", "Difference from the fit"), decimals=3),
    "hindcast.index": _INDEX,
    "hindcast.year": YEAR,
    "hindcast.observed": Quantity(Message("Observado", "Observed")),
    "hindcast.forecast": Quantity(Message("Predicho", "Forecast")),
    "hindcast.previous": Quantity(Message("Observación anterior", "Previous observation")),
    "mase.index": _INDEX,
    "mase.n": Quantity(Message("Predicciones", "Forecasts"), plain=True),
    "mase.mase": Quantity("MASE", decimals=2),
    "profile_sources.scale": Quantity(Message("Escala", "Scale")),
    "profile_sources.source": Quantity(Message("Fuente de datos", "Data source")),
    "profile_sources.nll": Quantity(Message("Log-verosimilitud negativa", "Negative log-likelihood"), decimals=2),
    "profile_sources.difference": Quantity(Message("Diferencia con su mínimo", "Above its minimum"), decimals=2),
    "leave_one_out.index": Quantity(Message("Índice excluido", "Index left out")),
    "leave_one_out.year": YEAR,
}
