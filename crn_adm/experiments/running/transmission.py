"""Symbols sent to cells in their world, and the result of counting their errors."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from crn_adm.engines import Engine
from crn_adm.engines.workers import Progress
from crn_adm.experiments.running.cells import TARGET_BER, CellErrors
from crn_adm.experiments.running.counting import LISTED_SYMBOLS, Batch, count_errors
from crn_adm.experiments.running.results import Simulation
from crn_adm.receiver.compiled import Receiver, predict, why_no_prediction
from crn_adm.receiver.placement import conditions
from crn_adm.receiver.population import Population

FEWEST_CELLS = 48  # before a target of errors may stop a run, since one bad cell can meet it


@dataclass(frozen=True, eq=False)
class Transmission(ABC):
    """The symbols are random, or the `patterns` in turn. A seed gives one result on any workers."""

    receiver: Receiver  # in its world
    engine: type[Engine]
    symbols: int  # for each of the `cells`, or in all
    seed: int
    patterns: np.ndarray | None = None
    level: float = 1.0
    cells: int | None = None  # to draw from the spread

    @abstractmethod
    def running(
        self, jobs: int, scheduler: str | None = None
    ) -> AbstractContextManager[Iterable[Batch]]:
        """The symbols and the bits that the reporters show, cell after cell."""

    @property
    def total(self) -> int:
        return self.symbols * (self.cells or 1)

    @cached_property
    def population(self) -> Population:
        return Population(self.receiver.network, self.receiver.facts.spread)

    @cached_property
    def prediction(self) -> tuple[tuple[float, ...] | None, str | None]:
        """Each channel's error probability, or else why none is shown."""
        receiver, patterns = self.receiver, self.patterns
        if reason := why_no_prediction(receiver, self.level):
            return None, reason
        if receiver.design.learning:
            return None, "for a cell that learns, `compile` and `sweep` give a rough one"
        if receiver.facts.spread:
            other = "sweep" if receiver.kind.streams else "analyze"
            return (
                None,
                f"for cells that differ, simulating is the more precise. `{other}` gives one",
            )
        if self.level == 1 and patterns is None:
            return receiver.predicted_bep, None
        sent = None if patterns is None else patterns[: self.symbols]
        return tuple(predict(receiver, self.level, sent).tolist()), None

    def result(
        self,
        running: AbstractContextManager[Iterable[Batch]] | None = None,
        *,
        target_errors: int | None = None,
        target_ber: float | None = None,
        progress: Progress | None = None,
    ) -> Simulation:
        """Count the errors of `running`, which by default is on one core."""
        receiver, (predicted, reason) = self.receiver, self.prediction
        is_one_stream = receiver.kind.streams and not self.cells
        counted = count_errors(
            running or self.running(1),
            receiver.channels,
            self.total,
            per_cell=self.cells and self.symbols,
            target_errors=target_errors,
            fewest_symbols=self.symbols * FEWEST_CELLS if self.cells else 0,
            most_listed=self.symbols if is_one_stream else LISTED_SYMBOLS,
            progress=progress,
        )
        errors, symbols = counted.by_cell[:, :-1], counted.by_cell[:, -1]
        cells = CellErrors(errors, symbols, target_ber or TARGET_BER, receiver.stage == "cell")
        met = conditions(receiver.model, receiver.facts.spread)
        if is_one_stream and receiver.facts.spread:
            met += ("This is one such cell, which the seed drew; --cells gives many.",)
        return Simulation(
            name=receiver.name,
            engine=self.engine.name,
            design_digest=receiver.design_digest,
            methods=counted.methods,
            long_time_limit=not self.engine.follows_time,
            seed=self.seed,
            level=self.level,
            decision_time_s=receiver.decision_time_s,
            stop_reason=counted.stop_reason,
            sent=counted.sent,
            decided=counted.decided,
            predicted_bep=predicted,
            why_no_prediction=reason,
            changes=receiver.changes,
            cells=cells if cells.count else None,
            _counts=counted.counts,
            _conditions=met,
        )
