"""The columns of a sweep's rows, and what fills them."""

import math

from crn_adm.channel.summary import molecules_per_bit
from crn_adm.experiments.analyze import paper_rates
from crn_adm.experiments.running.results import Simulation
from crn_adm.experiments.sweep.folder import Plan, Row
from crn_adm.receiver.compiled import Receiver
from crn_adm.spec import Model

PREDICTED = ["gaussian_mean_bep", "exact_mean_bep", "receiver_mean_bep"]
SIMULATED = ["ber", "ber_low", "ber_high", "errors", "symbols", "bits"]
SIMULATED += ["engine", "seed", "stop_reason"]
DATA_RATE = ["symbol_period_s", "bits_per_s", "molecules_per_bit"]
LIMIT = [f"limit_{x}" for x in ("bits_per_s", "ber_low", "ber_high", "errors", "bits", "confirmed")]
# A sweep has these only if some point has them.
OCCASIONAL = [*DATA_RATE, "confirmed", "periods_simulated", "least_predicted_ber", *LIMIT]
OCCASIONAL += ["cells", "yield", "design_digest"]


def predicted(receiver: Receiver) -> Row:
    """For a receiver in its world."""
    row: Row = dict(
        zip(PREDICTED, (*_paper_rates(receiver.model), receiver.predicted_ber), strict=True)
    )
    row |= {
        "reactions": len(receiver.network.reactions),
        "decision_time_s": receiver.decision_time_s,
    }
    if (kind := receiver.kind).streams:
        cost = molecules_per_bit(receiver.facts, receiver.design.sensor.power)
        row |= zip(DATA_RATE, (kind.period_s, kind.bits_per_s, cost), strict=True)
    if receiver.why_no_prediction:
        row["why_no_prediction"] = receiver.why_no_prediction
    return row | {"design_digest": receiver.design_digest}


def _paper_rates(model: Model) -> tuple[float | None, float | None]:
    """The paper's formulas allow for neither on-off keying nor growth."""
    if math.isinf(max(model.ratio, model.real.ratio)) or model.real.dilution_rate:
        return None, None
    gaussian, exact, _ = paper_rates(model)
    return gaussian.mean_bep, exact.mean_bep


def simulated(plan: Plan, run: Simulation) -> Row:
    counts = (sum(run.errors), run.symbols, run.symbols * len(run.errors))
    values = (run.ber, *run.ber_interval, *counts, run.engine, run.seed, run.stop_reason)
    row: Row = dict(zip(SIMULATED, values, strict=True))
    if run.cells:
        row |= {"cells": run.cells.count} | ({"yield": run.cells.yield_} if plan.cells else {})
    return row
