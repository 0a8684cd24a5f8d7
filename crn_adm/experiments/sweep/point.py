"""One point of a sweep: its cell, its predictions and, given an engine, its simulation."""

import math

import numpy as np

from crn_adm.engines import engine_class, fastest
from crn_adm.errors import InputError
from crn_adm.experiments.analyze import paper_rates
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.results import unless_interrupted
from crn_adm.experiments.running.transmission import Transmission
from crn_adm.experiments.running.trials import Trials
from crn_adm.experiments.sweep.folder import Plan, Row
from crn_adm.experiments.sweep.grid import Point
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.io.sources import Opened
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.schedule import MAX_SYMBOLS
from crn_adm.spec import Model, model_from_document

PREDICTED = ["gaussian_mean_bep", "exact_mean_bep", "receiver_mean_bep"]
SIMULATED = ["ber", "ber_low", "ber_high", "errors", "symbols", "bits"]
SIMULATED += ["engine", "seed", "stop_reason"]


def model_at(plan: Plan, point: Point) -> Model:
    return model_from_document(plan.model, plan.model["name"], point)


def row_at(plan: Plan, shared: Receiver | None, task: tuple[int, Point]) -> tuple[int, Row]:
    """`shared` is the one design of a sweep that varies only the world."""
    index, point = task
    row: Row = dict(point)
    try:
        model = model_at(plan, point)
        streams = shared.kind.streams if shared else plan.streams and model.streams
        receiver = in_world(Opened(model, shared).receiver(streams=streams))
        predicted = (*_paper_rates(model), receiver.predicted_ber)
    except InputError as fault:
        return index, row | {"problem": str(fault).replace("--set", "--vary", 1)}
    row |= zip(PREDICTED, predicted, strict=True)
    row |= {
        "reactions": len(receiver.network.reactions),
        "decision_time_s": receiver.decision_time_s,
    }
    if streams:
        row |= {"symbol_period_s": receiver.kind.period_s, "bits_per_s": receiver.kind.bits_per_s}
    if receiver.why_no_prediction:
        row["why_no_prediction"] = receiver.why_no_prediction
    if plan.engine:
        seed = int(np.random.SeedSequence(plan.seed, spawn_key=(index,)).generate_state(1)[0])
        sending = _transmission(plan, plan.engine, receiver, seed)
        run = unless_interrupted(sending.result(target_errors=plan.target_errors))
        counts = (sum(run.errors), run.symbols, run.symbols * model.channels)
        values = (run.ber, *run.ber_interval, *counts, run.engine, seed, run.stop_reason)
        row |= zip(SIMULATED, values, strict=True)
        row |= {"cells": run.cells.count, "yield": run.cells.yield_} if run.cells else {}
    return index, row | {"design_digest": receiver.design_digest}


def _paper_rates(model: Model) -> tuple[float | None, float | None]:
    """The paper's formulas allow for neither on-off keying nor growth."""
    if math.isinf(max(model.ratio, model.real.ratio)) or model.real.dilution_rate:
        return None, None
    gaussian, exact, _ = paper_rates(model)
    return gaussian.mean_bep, exact.mean_bep


def _transmission(plan: Plan, name: str, receiver: Receiver, seed: int) -> Transmission:
    engine = engine_class(name)
    if not receiver.kind.streams:
        symbols = plan.symbols or engine.lengths.fresh_cells(plan.cells, plan.target_errors)
        return Trials(receiver, engine, symbols, seed, cells=plan.cells)
    engine = engine if engine.follows_time else fastest(follows_time=True)
    symbols = plan.symbols or (engine.lengths.cap if plan.target_errors else engine.lengths.stream)
    return Playback(receiver, engine, min(symbols, MAX_SYMBOLS), seed, cells=plan.cells)
