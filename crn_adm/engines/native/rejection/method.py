"""Runs a job on the rejection kernel, and carries out its events and inputs between the calls."""

from functools import cached_property

import numpy as np

from crn_adm.engines import faults
from crn_adm.engines.base import Cancelled, Job, Output
from crn_adm.engines.events import EventQueue, Events
from crn_adm.engines.native.direct.scans import WIDTH
from crn_adm.engines.native.rejection import kernel, ranges
from crn_adm.engines.native.rejection.layout import FIRST_SPECIES, ONE, TIME, Layout
from crn_adm.engines.vectors import aligned_zeros
from crn_adm.errors import CrnAdmError
from crn_adm.network import Network

MOST_AHEAD = 16  # candidates that are drawn at a time


class Rejection:
    def __init__(self, network: Network) -> None:
        self.network, self.layout = network, Layout(network)

    @cached_property
    def events(self) -> Events:
        return Events(self.network.events, self.layout.places, self.network.index)

    def run(self, job: Job, counts: np.ndarray, rates: np.ndarray, cancelled: np.ndarray) -> Output:
        """From these starting counts and rate constants."""
        tables, places = self.layout.tables, self.layout.places
        values = np.zeros((job.runs, tables.slots))
        values[:, ONE], values[:, FIRST_SPECIES : tables.first_parameter] = 1, counts
        values[:, tables.first_parameter : tables.first_law] = [
            x for _, x in self.network.parameters
        ]
        runs = kernel.Runs(
            values=values,
            rates=rates,
            random=job.seed.generate_state(4 * job.runs + 4, np.uint64).reshape(-1, 4),
            until=np.full(job.runs, np.inf),
            readings=np.zeros(job.runs, dtype=np.int64),
            status=np.full(job.runs, ranges.PAUSED),
            results=np.empty((job.runs, len(job.times), len(job.observe))),
            times=np.array(job.times, dtype=float),
            observe=np.array([places[id] for id in job.observe], dtype=np.int64),
        )
        work = ranges.Work(
            memory=np.zeros(3 * tables.slots),
            rates=np.zeros(len(tables.entries)),
            weights=aligned_zeros(2 * WIDTH * (len(tables.blocks) + 1)),
            candidates=np.zeros(MOST_AHEAD, ranges.CANDIDATE),
            culprit=np.zeros(1, dtype=np.int64),
            duration=float(job.times[-1]),
        )
        queues, fired = list[EventQueue](), 0
        if self.network.events or job.schedule:
            lots = np.random.default_rng(runs.random[-1])
            queues = [EventQueue(self.events, row, lots, job.schedule) for row in values]
        while paused := np.flatnonzero(runs.status == ranges.PAUSED).tolist():
            for run in paused if queues else ():
                queues[run].settle()
                runs.until[run] = queues[run].next_time
            fired += kernel.advance(tables, runs, work, cancelled)
            if cancelled[0]:
                raise Cancelled
            if (status := runs.status.max()) > ranges.PAUSED:
                raise self._fault(status, values[runs.status.argmax()], work.culprit[0])
        are_counts = all(id in self.network.index for id in job.observe)
        return Output(runs.results.astype(np.int64) if are_counts else runs.results, fired)

    def _fault(self, status: int, row: np.ndarray, culprit: int) -> CrnAdmError:
        layout = self.layout
        values = dict(zip(layout.places, row.tolist(), strict=False))
        if status == ranges.BAD_LAW:
            r = layout.reactions[np.argmax(layout.tables.entries["partner"] == culprit)]
            assert r
            return faults.bad_law(r, r.rate.value * row[culprit], values)
        if status == ranges.BELOW_ZERO:
            r = layout.reactions[culprit]
            assert r
            return faults.below_zero(r, values | {id: values[id] - n for id, n in r.change.items()})
        if status == ranges.UNRESOLVED:
            return faults.unresolved(row[TIME])
        return faults.too_many() if status == ranges.TOO_MANY else faults.overflow()
