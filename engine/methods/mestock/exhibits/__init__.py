"""The figures and printed tables of a result, a module for each question that they answer."""

from engine.core import Exhibit, Result
from engine.methods.mestock.exhibits import alternatives, fits, outlook, status


def exhibits(result: Result) -> list[Exhibit]:
    return [
        *status.exhibits(result),
        *fits.exhibits(result),
        *outlook.exhibits(result),
        *alternatives.exhibits(result),
        *result.details.figures,
    ]
