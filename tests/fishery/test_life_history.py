import math

import numpy as np
import pytest

from engine.fishery.beverton_holt import equilibrium_biomass, recruits
from engine.fishery.growth import class_shares, length_key, mean_lengths, weight_at_length
from engine.fishery.kobe import stock_status
from engine.fishery.per_recruit import biomass_per_recruit, survivorship, yield_per_recruit
from engine.fishery.selectivity import double_normal, logistic
from engine.numerics.compiled import Compiled

CLASSES = np.arange(10.0, 41)


def life(x, _=None):
    mean = mean_lengths(x[0], x[1], x[2], 6)
    key = length_key(mean, 0.1 * mean, CLASSES)
    f = x[3] * double_normal(mean, 25, 3, 10) * logistic(mean, 15, 2)
    weight = key @ weight_at_length(CLASSES, -5, 3)
    return {"key": key, "spawners": biomass_per_recruit(f + 0.4, weight, 0.5), "y": yield_per_recruit(f, 0.4, weight)}


def test_numbers_and_expressions_agree():
    parameters = np.array([38, 0.3, 12, 0.6])
    symbolic = Compiled(life, 4)(parameters)
    for name, value in life(parameters).items():
        np.testing.assert_allclose(symbolic[name], value, atol=1e-14)


def test_a_class_of_two_deviations_holds_its_normal_share():
    assert class_shares(np.array([20.0]), np.array([0.5]), CLASSES)[0, 10] == pytest.approx(0.682689492)


def test_per_recruit_sums_have_their_closed_forms_for_each_f():
    f = np.array([0, 0.2, 1])
    at_age = f[:, None] * np.ones(5)
    np.testing.assert_allclose(survivorship(at_age + 0.3).sum(axis=1), 1 / (1 - np.exp(-f - 0.3)))
    np.testing.assert_allclose(yield_per_recruit(at_age, 0.3, np.ones(5)), f / (f + 0.3))


def test_curves_pass_through_their_named_points():
    np.testing.assert_allclose(logistic(np.array([20, 23]), 20, 3), [0.5, 0.95])
    np.testing.assert_allclose(double_normal(np.array([18, 20, 25]), 20, 2, 5), [math.exp(-0.5), 1, math.exp(-0.5)])


def test_steepness_and_equilibrium():
    assert recruits(0.2 * 50, 1, 50, 0.7) == pytest.approx(0.7)
    biomass = equilibrium_biomass(20, 50, 0.7)
    assert recruits(biomass, 1, 50, 0.7) * 20 == pytest.approx(biomass)


def test_quadrants():
    found = [stock_status(*point) for point in ((1, 1), (1.1, 1.1), (0.9, 0.9), (0.9, 1.1))]
    assert found == ["healthy", "overfishing", "overexploited", "overexploited_overfishing"]
