import pickle

import casadi
import numpy as np
import pytest

from engine.core import Cancelled, Progress
from engine.numerics.compiled import Compiled, Objective
from engine.numerics.fitting import minimise

DESIGN = np.column_stack([np.ones(20), np.linspace(0, 1, 20), np.linspace(0, 1, 20) ** 2])
OBSERVED = DESIGN @ [1, -2, 3] + np.random.default_rng(1).normal(0, 0.1, 20)


def regression(design=DESIGN):
    def squares(x, data):
        return 0.5 * casadi.sumsqr(data["design"] @ x - data["observed"])

    return Objective(squares, design.shape[1], {"design": design, "observed": OBSERVED})


def test_estimates_and_errors_are_those_of_least_squares():
    fit = minimise(regression(), np.zeros(3), Progress())
    covariance = np.linalg.inv(DESIGN.T @ DESIGN)
    assert fit.converged
    np.testing.assert_allclose(fit.parameters, np.linalg.lstsq(DESIGN, OBSERVED)[0], atol=1e-6)
    np.testing.assert_allclose(fit.covariance, covariance, rtol=1e-6)
    np.testing.assert_allclose(fit.standard_errors(lambda x: [x.sum()]), np.sqrt(covariance.sum()), rtol=1e-6)
    np.testing.assert_allclose(np.cov(fit.draws(np.random.default_rng(2), 50_000).T), covariance, rtol=0.05)


def test_a_fit_sent_to_another_process_still_works_out_its_errors():
    fit = minimise(regression(), np.zeros(3), Progress())
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(fit)).covariance, fit.covariance)


def test_a_curved_valley_is_followed():
    valley = Objective(lambda x, _: 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2, 2)
    np.testing.assert_allclose(minimise(valley, [-1.2, 1], Progress()).parameters, [1, 1], atol=1e-6)


def test_a_parameter_at_its_bound_is_named_and_held_like_a_fixed_one():
    bounded = minimise(regression(), np.zeros(3), Progress(), upper=[np.inf, np.inf, 2])
    fixed = minimise(regression(), [0, 0, 2], Progress(), free=[True, True, False])
    assert bounded.converged
    assert bounded.at_bound.tolist() == [False, False, True]
    np.testing.assert_allclose(bounded.parameters, fixed.parameters, atol=1e-6)
    np.testing.assert_allclose(bounded.parameter_errors, fixed.parameter_errors, rtol=1e-6)


def test_new_data_need_no_new_graph_and_leave_an_earlier_fit_alone():
    model = regression()
    first = minimise(model, np.zeros(3), Progress())
    model.set_data({"design": 2 * DESIGN})
    second = minimise(model, first.parameters, Progress(), near=first)
    np.testing.assert_allclose(2 * second.parameters, first.parameters, atol=1e-6)
    np.testing.assert_allclose(second.hessian, 4 * first.hessian, rtol=1e-6)


def test_parameters_that_the_data_cannot_tell_apart_are_blamed():
    fit = minimise(regression(DESIGN[:, [0, 1, 1]]), np.zeros(3), Progress())
    assert not fit.converged
    assert sorted(fit.at_fault()) == [1, 2]
    assert np.isnan(fit.parameter_errors).all()


def test_a_start_with_no_value_fails_without_raising():
    assert not minimise(Objective(lambda x, _: casadi.log(x), 1), [-1], Progress()).converged


def test_a_search_can_be_cancelled():
    progress = Progress()
    progress.cancel()
    with pytest.raises(Cancelled):
        minimise(regression(), np.zeros(3), progress)


def test_matrices_keep_their_shape():
    matrix = np.arange(6.0).reshape(2, 3)
    doubled = Compiled(lambda x, data: {"product": x * data["matrix"]}, 1, {"matrix": matrix})([2])
    np.testing.assert_array_equal(doubled["product"], 2 * matrix)
