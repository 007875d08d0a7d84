import numpy as np
import pytest

from engine.core import Progress
from engine.numerics.gauss_newton import Misfit, minimise, standard_errors


def valleys(parameters, problems):
    """Rosenbrock's valley, whose floor is at x = 1 + the problem's number."""
    x, y = parameters
    residuals = np.array([10 * (y - x**2), 1 + problems - x])
    return Misfit((residuals**2).sum(axis=0) / 2, residuals, np.ones_like(residuals))


def test_each_problem_reaches_its_own_minimum_or_its_bound():
    bounds = (np.array([-5.0, -5.0]), np.array([2.5, 50.0]))
    found = minimise(valleys, np.full((2, 3), -1.0), bounds, Progress(), tolerance=1e-12, steps=200)
    np.testing.assert_allclose(found.parameters, [[1, 2, 2.5], [1, 4, 6.25]], atol=1e-4)
    assert found.settled.all()
    assert not minimise(valleys, np.full((2, 3), -1.0), bounds, Progress(), tolerance=1e-12, steps=2).settled.any()


def test_a_flat_direction_does_not_stall_the_others():
    def misfit(parameters, problems):
        residuals = np.array([parameters[0] - 20, 1 + 1e-4 * np.sin(parameters[1])])
        return Misfit((residuals**2).sum(axis=0) / 2, residuals, np.ones_like(residuals))

    bounds = (np.full(2, -50.0), np.full(2, 50.0))
    found = minimise(misfit, np.zeros((2, 1)), bounds, Progress(), tolerance=1e-9, steps=40)
    assert found.parameters[0, 0] == pytest.approx(20, abs=1e-3)


def test_errors_are_infinite_only_along_what_is_singular():
    jacobian = np.array([[1.0, 1, 0], [2, 2, 0], [0, 0, 1]])
    assert standard_errors(jacobian, np.array([1, 1, 4.0])).tolist() == pytest.approx([np.inf, np.inf, 0.5])
