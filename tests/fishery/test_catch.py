import numpy as np
import pytest

from engine.fishery.catch import baranov_catch


def test_without_natural_deaths_every_fish_that_dies_is_caught():
    assert baranov_catch(1000, np.log(2), 0) == pytest.approx(500)


def test_deaths_are_shared_in_proportion_to_the_rates():
    assert baranov_catch(1000, 0.3, 0.1) == pytest.approx(0.75 * 1000 * (1 - np.exp(-0.4)))


def test_no_mortality_gives_no_catch_and_shapes_broadcast():
    with np.errstate(all="raise"):
        catch = baranov_catch(np.ones((4, 1, 1)), np.zeros((3, 1)), np.zeros(2))
    assert np.array_equal(catch, np.zeros((4, 3, 2)))
