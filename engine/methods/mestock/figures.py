"""What is shown of a result, in order."""

from engine.core import Exhibit, Result
from engine.methods.mestock.exhibits import alternatives, fits, outlook, status


def all_exhibits(result: Result) -> list[Exhibit]:
    return [
        *status.exhibits(result),
        *fits.exhibits(result),
        *outlook.exhibits(result),
        *alternatives.exhibits(result),
        *result.details.figures,
    ]
