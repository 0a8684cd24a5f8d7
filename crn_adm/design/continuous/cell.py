"""The design of a continuous cell, for the model's period or for the shortest that will do."""

import math
from dataclasses import replace

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design import timing
from crn_adm.design.blueprint import Design
from crn_adm.design.continuous import settling
from crn_adm.design.continuous.fitting import fit
from crn_adm.design.continuous.prediction import STREAMS, predict_errors
from crn_adm.design.continuous.reports import SYMBOLS, Pulses
from crn_adm.errors import InputError
from crn_adm.spec import Model

USUAL_TARGET = 1e-4
SHORTEST = 4 / SYMBOLS  # of the time to the pulse's peak
LENGTHENING = 1.5
MAX_LIGANDS, MAX_STEPS = 8, 28  # the time to design grows with the cube of the steps


def design_continuous(model: Model, target_ber: float | None = None) -> Design:
    if len(model.ligands) > MAX_LIGANDS:
        message = f"a continuous cell takes up to {MAX_LIGANDS} ligands. Use fewer."
        raise model.origin.error(("ligands",), message)
    if model.steps > MAX_STEPS:
        message = (
            f"the chain would have {model.steps} steps, and a continuous cell's limit is "
            f"{MAX_STEPS}. Use {MAX_STEPS // (len(model.ligands) - 1)} or fewer."
        )
        raise model.origin.error(("receiver", "steps_per_bin"), message)
    arrivals, period = Arrivals(model), model.symbol_period_s
    if period is None or target_ber is not None:
        design = _fastest(model, arrivals, target_ber)
    elif period < SHORTEST * arrivals.peak_time:
        shortest = timing.to_digits(SHORTEST * arrivals.peak_time, 2, math.ceil)
        message = (
            f"a pulse takes {arrivals.peak_time:.3g} s to reach its peak, so no filter is made for "
            f"less than {shortest:g} s. Give a longer period, or leave it out to have one chosen."
        )
        raise model.origin.error(("transmitter", "symbol_period"), message)
    else:
        design = _at(model, arrivals, period)
    assert design.filters
    pulses, read_s = Pulses.of(model, arrivals, design.filters.period_s), design.decision_time_s
    filters = settling.with_warm_up(design.sensor, design.filters, pulses, read_s)
    run = settling.longest_run(design.sensor, filters, pulses, read_s)
    return replace(design, filters=replace(filters, longest_run=run))


def _at(model: Model, arrivals: Arrivals, period: float) -> Design:
    sensor, filters, read_s = fit(model, Pulses.of(model, arrivals, period))
    relay_rate, pair_rate = filters.relay_rates[0], filters.channels[0].pair_rates[0]
    return Design(sensor, (), 0, relay_rate, pair_rate, read_s, "filter", filters=filters)


def _fastest(model: Model, arrivals: Arrivals, target_ber: float | None) -> Design:
    """The shortest period, to two digits, that meets the target. Unasked, else the best found."""
    target = target_ber or USUAL_TARGET
    designs, errors = dict[float, Design](), dict[float, float]()

    def meets(period: float) -> bool:
        design = designs[period] = _at(model, arrivals, period)
        assert design.filters
        cell = design.sensor, design.filters, Pulses.of(model, arrivals, period)
        errors[period] = predict_errors(*cell, design.decision_time_s, STREAMS).mean()
        return errors[period] <= target

    def rounded(period: float) -> float:
        return timing.to_digits(period, 2, round)

    # A period is seldom shorter than the pulse's rise, or than the slowest ligand's stay.
    high = rounded(max(2 * arrivals.peak_time, 2 / min(x.k_off for x in model.ligands)))
    while not meets(high):
        best = min(errors, key=errors.__getitem__)
        if high > LENGTHENING**1.5 * best or len(errors) > 12:
            if target_ber is None:
                return designs[best]
            raise InputError(
                f"{model.name}: no period reaches a bit error rate of {target_ber:g}. The least "
                f"predicted rate is {errors[best]:.2e}, at {best:g} s. Raise the target or "
                "receiver.receptors, or use fewer ligands."
            )
        high = rounded(LENGTHENING * high)
    low = max((x for x in errors if x < high), default=0)
    while not low and (shorter := rounded(high / LENGTHENING)) > SHORTEST * arrivals.peak_time:
        low, high = (0, shorter) if meets(shorter) else (shorter, high)
    while low and high > 1.03 * low and low < (period := rounded(math.sqrt(low * high))) < high:
        low, high = (low, period) if meets(period) else (period, high)
    return designs[high]
