"""From the effects of time to the index of abundance."""

import numpy as np

from engine.methods.cpue.design import Floats

Z_95 = 1.96


def abundance_index(alpha: Floats, covariance: Floats, reference: int) -> dict[str, Floats]:
    """`index` is 1 at the reference. `scaled` has geometric mean 1, so its error does not depend on that choice."""
    contrast_variance = covariance.diagonal() + covariance[reference, reference] - 2 * covariance[reference]
    centred = alpha - alpha.mean()
    # The diagonal of Q S Q, with Q = I − 1/T.
    variance = np.maximum(covariance.diagonal() - 2 * covariance.mean(axis=1) + covariance.mean(), 0)
    return {
        "index": np.exp(alpha - alpha[reference]),
        "se_log": np.sqrt(np.maximum(contrast_variance, 0)),
        "scaled": np.exp(centred),
        "cv": np.sqrt(np.expm1(variance)),
        "low": np.exp(centred - Z_95 * np.sqrt(variance)),
        "high": np.exp(centred + Z_95 * np.sqrt(variance)),
    }


def nominal_index(catch: Floats, effort: Floats) -> dict[str, Floats]:
    """From the total catch and effort of each time."""
    nominal = catch / effort
    return {"nominal": nominal, "nominal_scaled": nominal / np.exp(np.log(nominal).mean())}
