"""The highest data rate at one point of a sweep: found by prediction, and then simulated.

The compiler never sees the world. It is this search that does, as an experimenter would who tries
cells that were designed for several periods.
"""

import math

from crn_adm.channel.summary import molecules_per_bit
from crn_adm.design.period import Search, shortest_period, usual_period
from crn_adm.engines import Engine, engine_class, fastest
from crn_adm.errors import InputError
from crn_adm.experiments.equaliser import fastest_by_arithmetic
from crn_adm.experiments.running.intervals import Interval
from crn_adm.experiments.running.results import FAR_OFF, Simulation, unless_interrupted
from crn_adm.experiments.running.side_by_side import SideBySide
from crn_adm.experiments.running.transmission import FEWEST_CELLS
from crn_adm.experiments.sweep import columns
from crn_adm.experiments.sweep.folder import Plan, Row
from crn_adm.experiments.sweep.study import Case
from crn_adm.receiver.compiled import Receiver, compile_model, one_thread
from crn_adm.receiver.placement import in_world, median_cell
from crn_adm.receiver.schedule import MAX_SYMBOLS
from crn_adm.spec import Model, load_model

ENOUGH_ERRORS = 30
ATTEMPTS = 3  # periods that are simulated, if the first errs too often
FEWEST_PER_CELL = 100  # symbols, if cells differ


class _Cells:
    """A model's cell for each period that has been tried, in its world."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.built: dict[float, Receiver] = {}
        self.refusal: InputError | None = None  # the latest
        self.unpredictable = 0

    def error_at(self, period: float) -> float:
        """Infinite if the period is refused, or has no prediction."""
        if period not in self.built:
            try:
                self.built[period] = self._predictable(period)
            except InputError as refusal:
                if self.unpredictable >= ATTEMPTS and not self.built:  # then no period is to blame
                    raise
                self.refusal = refusal
                return math.inf
        return self.built[period].predicted_ber or 0.0

    def _predictable(self, period: float) -> Receiver:
        model = load_model(self.model, {"transmitter.symbol_period": f"{period} s"})
        receiver = in_world(compile_model(model, True))
        if reason := receiver.why_no_prediction:
            self.unpredictable += 1
            raise InputError(f"--target-ber finds a period by prediction, and {reason}.")
        return receiver

    def search(self, start_s: float, target: float) -> Search:
        found = shortest_period(self.error_at, start_s, target)
        if self.refusal and not self.built:
            raise self.refusal
        return found


def fastest_row(plan: Plan, model: Model, seed: int, case: Case | None) -> Row:
    assert plan.target_ber
    cells, target = _Cells(model), plan.target_ber
    found = cells.search(case.first_period_s if case else usual_period(model.known), target)
    receiver = cells.built[found.period_s or found.best_s]
    if found.period_s is None:
        row: Row = dict.fromkeys(columns.DATA_RATE) | {
            "molecules_per_bit": molecules_per_bit(receiver.facts, receiver.design.sensor.power),
            "least_predicted_ber": receiver.predicted_ber,
            "problem": found.why_none(target),
        }
    else:
        row = (
            _confirmed(plan, cells, receiver, seed) if plan.engine else columns.predicted(receiver)
        )
    # The limit counts the bound receptors by their reports, which growth would take away unseen.
    has_limit = case and case.has_limit and not receiver.facts.dilution_rate
    return row | _limit(plan, receiver, seed) if has_limit else row


def is_refuted(errors: int, ber: float | None, interval: Interval, target: float) -> bool:
    """Cells that differ give a wide interval, so a measured rate must be near the target too."""
    return interval[0] > target or (errors >= ENOUGH_ERRORS and (ber or 0) > FAR_OFF * target)


def is_confirmed(errors: int, ber: float | None, interval: Interval, target: float) -> bool:
    """By enough errors to measure a rate that agrees with the target, or by a bound under it."""
    is_measured = errors >= ENOUGH_ERRORS and not is_refuted(errors, ber, interval, target)
    return is_measured or interval[1] < target


def _confirmed(plan: Plan, cells: _Cells, receiver: Receiver, seed: int) -> Row:
    """If simulation refutes a period, a longer one is sought with the prediction scaled to it."""
    assert plan.target_ber
    target = plan.target_ber
    for attempt in range(1, ATTEMPTS + 1):
        run = _simulated(plan, receiver, seed + attempt - 1)
        evidence = sum(run.errors), run.ber, run.ber_interval, target
        if attempt == ATTEMPTS or not is_refuted(*evidence):
            break
        goal = target * (receiver.predicted_ber or 0) / (run.ber or 1)
        longer = cells.search(receiver.kind.period_s, goal).period_s
        if longer is None or longer <= receiver.kind.period_s:
            break
        receiver = cells.built[longer]
    confirmed = is_confirmed(*evidence)
    if receiver.facts.spread and run.cells and run.cells.count < FEWEST_CELLS:
        confirmed = False  # since a few bad cells make most of a population's errors
    verdict = {"confirmed": confirmed, "periods_simulated": attempt}
    return columns.predicted(receiver) | columns.simulated(plan, run) | verdict


def _engine(plan: Plan) -> type[Engine]:
    assert plan.engine
    engine = engine_class(plan.engine)
    return engine if engine.follows_time else fastest(follows_time=True)


def _simulated(plan: Plan, receiver: Receiver, seed: int) -> Simulation:
    """Until there are enough errors, or so few that the upper bound is under the target."""
    assert plan.target_ber
    errors = None if plan.cells else plan.target_errors or ENOUGH_ERRORS
    needed = max(2.5 * (errors or ENOUGH_ERRORS) / receiver.channels, 10) / plan.target_ber
    symbols, cells = min(plan.symbols or math.ceil(needed), MAX_SYMBOLS), plan.cells
    if receiver.facts.spread or cells:
        each = max(FEWEST_PER_CELL, 5 * (receiver.kind.warm_up + receiver.facts.pilots))
        each = symbols if cells and plan.symbols else min(each, symbols)
        cells = cells or max(math.ceil(symbols / each), 0 if plan.symbols else FEWEST_CELLS)
        symbols = each
    sending = SideBySide(receiver, _engine(plan), symbols, seed, cells=cells)
    return unless_interrupted(sending.result(target_errors=errors))


def _limit(plan: Plan, receiver: Receiver, seed: int) -> Row:
    assert plan.target_ber
    errors, own_seed = plan.target_errors or ENOUGH_ERRORS, seed + ATTEMPTS
    with one_thread():
        found = fastest_by_arithmetic(
            median_cell(receiver), _engine(plan), plan.target_ber, errors, own_seed, plan.symbols
        )
    if found is None:
        return {}
    wrong, interval = sum(found.counts.errors), found.counts.interval()
    bits_per_s, bits = receiver.channels / found.period_s, found.counts.symbols * receiver.channels
    confirmed = is_confirmed(wrong, found.counts.ber, interval, plan.target_ber)
    return dict(zip(columns.LIMIT, (bits_per_s, *interval, wrong, bits, confirmed), strict=True))
