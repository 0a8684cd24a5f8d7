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
from crn_adm.design.period import shortest_period, usual_period
from crn_adm.errors import InputError
from crn_adm.spec import Model

USUAL_TARGET = 1e-4
SHORTEST = 4 / SYMBOLS  # of the time to the pulse's peak
MAX_LIGANDS, MAX_STEPS = 8, 28  # the time to design grows with the cube of the steps


def check_size(model: Model) -> None:
    if len(model.ligands) > MAX_LIGANDS:
        message = f"a continuous cell takes up to {MAX_LIGANDS} ligands. Use fewer."
        raise model.origin.error(("ligands",), message)
    if model.steps > MAX_STEPS:
        message = (
            f"the chain would have {model.steps} steps, and a continuous cell's limit is "
            f"{MAX_STEPS}. Use {MAX_STEPS // (len(model.ligands) - 1)} or fewer."
        )
        raise model.origin.error(("receiver", "steps_per_bin"), message)


def design_continuous(model: Model, target_ber: float | None = None) -> Design:
    check_size(model)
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
    """At the shortest period that meets the target. Unasked, else the best that was found."""
    designs: dict[float, Design] = {}

    def error_at(period: float) -> float:
        if period < SHORTEST * arrivals.peak_time:
            return math.inf
        design = designs[period] = _at(model, arrivals, period)
        assert design.filters
        cell = design.sensor, design.filters, Pulses.of(model, arrivals, period)
        return float(predict_errors(*cell, design.decision_time_s, STREAMS).mean())

    found = shortest_period(error_at, usual_period(model), target_ber or USUAL_TARGET)
    if found.period_s is None and target_ber is not None:
        raise InputError(f"{model.name}: {found.why_none(target_ber)}")
    return designs[found.period_s or found.best_s]
