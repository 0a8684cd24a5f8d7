"""One point of a sweep: its cell, its predictions and, given an engine, its simulation."""

import numpy as np

from crn_adm.engines import engine_class, fastest
from crn_adm.errors import InputError
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.results import unless_interrupted
from crn_adm.experiments.running.transmission import Transmission
from crn_adm.experiments.running.trials import Trials
from crn_adm.experiments.sweep import columns, data_rate, study
from crn_adm.experiments.sweep.folder import Plan, Row
from crn_adm.experiments.sweep.grid import Point
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.io.sources import Opened
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.schedule import MAX_SYMBOLS
from crn_adm.spec import Model, model_from_document


def model_at(plan: Plan, point: Point) -> Model:
    return model_from_document(plan.model, plan.model["name"], point)


def row_at(plan: Plan, shared: Receiver | None, task: tuple[int, Point]) -> tuple[int, Row]:
    """`shared` is the one design of a sweep that varies only the world."""
    index, point = task
    seed = int(np.random.SeedSequence(plan.seed, spawn_key=(index,)).generate_state(1)[0])
    case = study.CASES[index] if plan.data_rate else None
    row: Row = (case.labels if case else {}) | point
    try:
        model = model_at(plan, point)
        if plan.target_ber:
            return index, row | data_rate.fastest_row(plan, model, seed, case)
        streams = shared.kind.streams if shared else plan.streams and model.streams
        receiver = in_world(Opened(model, shared).receiver(streams=streams))
        row |= columns.predicted(receiver)
    except InputError as fault:
        return index, row | {"problem": str(fault).replace("--set", "--vary", 1)}
    if plan.engine:
        sending = _transmission(plan, plan.engine, receiver, seed)
        row |= columns.simulated(
            plan, unless_interrupted(sending.result(target_errors=plan.target_errors))
        )
    return index, row


def _transmission(plan: Plan, name: str, receiver: Receiver, seed: int) -> Transmission:
    engine = engine_class(name)
    if not receiver.kind.streams:
        symbols = plan.symbols or engine.lengths.fresh_cells(plan.cells, plan.target_errors)
        return Trials(receiver, engine, symbols, seed, cells=plan.cells)
    engine = engine if engine.follows_time else fastest(follows_time=True)
    symbols = plan.symbols or (engine.lengths.cap if plan.target_errors else engine.lengths.stream)
    return Playback(receiver, engine, min(symbols, MAX_SYMBOLS), seed, cells=plan.cells)
