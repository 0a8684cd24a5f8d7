"""The chain's step rates, tuned for the detector that reads it."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
import scipy

from crn_adm.design.detectors.fitting import Tails
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw


def tuned(
    sensor: Sensor, levels: tuple[float, ...], refitted: Callable[[CountLaw], Iterable[Tails]]
) -> Sensor:
    """Tune every step rate. `refitted` gives the errors of the best weights for a trial's law."""
    if not sensor.step_rates:
        return sensor

    def trial(log_rates: np.ndarray) -> Sensor:
        return replace(sensor, step_rates=tuple(np.exp(log_rates)))

    def log_error(log_rates: np.ndarray) -> tuple[float, np.ndarray]:
        fits = list(refitted(trial(log_rates).law(levels)))
        total = float(np.logaddexp.reduce([fit.log_error for fit in fits]))
        # The weights are at their best, so to first order only the bins' change matters.
        by_bin = sum(np.exp(fit.log_error - total) * _bin_gradient(fit, sensor) for fit in fits)
        bins, nudges = trial(log_rates).all_bins(), 1e-6 * np.eye(len(log_rates))
        changes = [trial(log_rates + nudge).all_bins() - bins for nudge in nudges]
        return total, np.array([(by_bin * change).sum() for change in changes]) / 1e-6

    rates = sorted(sensor.all_off_rates)
    best = scipy.optimize.minimize(
        log_error,
        np.log(first_rates(sensor)),
        jac=True,
        method="L-BFGS-B",
        bounds=[(np.log(rates[0]), np.log(100 * rates[-1]))] * len(sensor.step_rates),
        options={"maxfun": 15, "ftol": 1e-4},
    )
    return replace(sensor, step_rates=tuple(float(f"{rate:.4g}") for rate in np.exp(best.x)))


def first_rates(sensor: Sensor) -> np.ndarray:
    """From which the tuning starts."""
    if not sensor.step_rates:
        return np.zeros(0)
    rates = sorted(sensor.all_off_rates)
    # An interferer outside the channels' range needs steps of its own, but not an even share.
    own = sorted(sensor.off_rates) if sensor.ligands > 1 else rates
    first = 1.3 * min(rates[-1], 2 * own[-1])
    last = 0.8 * max(rates[1], own[0])
    return np.geomspace(first, last, len(sensor.step_rates))


def _bin_gradient(fit: Tails, sensor: Sensor) -> np.ndarray:
    rates = sensor.rates_for(fit.law.bits)
    return np.asarray(fit.outcome_gradient().T @ (rates / rates.sum(1, keepdims=True)))
