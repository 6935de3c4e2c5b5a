from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter
from statsmodels.regression.linear_model import OLS
from statsmodels.sandbox.regression.gmm import IVGMM

from modex.core.estimation.regression import Sample, first_stage_f, fit


def made_up(n=60, rho=0.5, seed=0):
    """y = 0.4 x0 + 0.6 x1 + u, in which x1 moves with the instrument and with the shock to u."""
    exogenous, instrument, shock, other = np.random.default_rng(seed).normal(size=(4, n + 1))
    x = np.column_stack([exogenous, instrument + shock + other / 2])
    y = x @ [0.4, 0.6] + lfilter([1], [1, -rho], shock)
    return Sample(y[1:], x[1:], y[:-1], x[:-1], np.column_stack([exogenous[1:], y[:-1], x[:-1]]), instrument[1:, None])


class QuasiDifferenced(IVGMM):
    def predict(self, params, exog=None):
        x, x_before, y_before = self.exog[:, :2], self.exog[:, 2:4], self.exog[:, 4]
        return x @ params[:2] + params[2] * (y_before - x_before @ params[:2])


def test_estimates_and_standard_errors_agree_with_general_nonlinear_gmm():
    sample = made_up()
    z = np.column_stack([sample.inside, sample.outside])
    model = QuasiDifferenced(sample.y, np.column_stack([sample.x, sample.x_before, sample.y_before]), z)
    weights = np.linalg.inv(z.T @ z / 60)
    params = model.fitgmm(np.zeros(3), weights, optim_args={"gtol": 1e-9, "disp": 0})
    gradient = model.gradient_momcond(params)
    variance = np.sum((sample.y - model.predict(params)) ** 2) / (60 - 3)
    errors = np.sqrt(np.diag(variance * np.linalg.inv(gradient.T @ weights @ gradient) / 60))

    found = fit(sample)
    assert [*found.slopes, found.rho] == pytest.approx(params, abs=1e-5)
    assert [*found.slope_errors, found.rho_error] == pytest.approx(errors, rel=1e-4)


def test_instruments_remove_the_bias_of_least_squares():
    sample = made_up(n=5000)
    found = fit(sample)
    assert OLS(sample.y, sample.x).fit().params[1] > 0.95
    assert [*found.slopes, found.rho] == pytest.approx([0.4, 0.6, 0.5], abs=0.04)


def test_a_fit_that_is_exact_but_for_rounding_is_still_a_fit():
    sample = made_up()
    rounded = replace(sample, y=np.round(sample.x @ [2, 3], 7), y_before=np.round(sample.x_before @ [2, 3], 7))
    assert fit(rounded).slopes == pytest.approx([2, 3])


def test_an_explosive_residual_stops_at_the_bound_and_has_no_standard_error():
    found = fit(made_up(rho=1.1))
    assert (found.rho, found.rho_error) == (0.99, None)


def test_an_exact_fit_has_no_autocorrelation():
    sample = made_up()
    found = fit(replace(sample, y=sample.x @ [2, 3], y_before=sample.x_before @ [2, 3]))
    assert [*found.slopes, found.rho, found.rho_error] == pytest.approx([2, 3, 0, None])


@pytest.mark.parametrize("factors", [[1, 1], [1, 0], [0, 0]])
def test_regressors_that_are_alike_or_never_move_give_no_fit(factors):
    sample = made_up()
    assert fit(replace(sample, x=sample.x[:, [0, 0]] * factors, x_before=sample.x_before[:, [0, 0]] * factors)) is None


def test_the_first_stage_f_of_one_instrument_is_its_t_squared():
    sample = made_up()
    first_stage = OLS(sample.x[:, 1], np.column_stack([sample.inside, sample.outside])).fit()
    assert first_stage_f(sample, 1) == pytest.approx(first_stage.tvalues[-1] ** 2)
