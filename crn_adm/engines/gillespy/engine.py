"""The `gillespy2` engine: GillesPy2's C++ direct method, optimised and cached. The reference.

Matthew et al., Letters in Biomathematics 10:87 (2023). Going around `SSACSolver.run` gives the same
trajectories for a seed, needs no build for each network, and avoids its habit of reporting an
interrupted run as a success.
"""

import os
import selectors
import shutil
import signal
import subprocess
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, zip_longest
from typing import Any

import numpy as np

from crn_adm.engines import faults
from crn_adm.engines.base import Engine, Job, Lengths, Output
from crn_adm.engines.gillespy import builder
from crn_adm.engines.gillespy.laws import steps_of
from crn_adm.errors import CrnAdmError, InputError
from crn_adm.network import Network
from crn_adm.network.formulas import evaluate

MAX_COUNT = 2**32 - 1
MAX_COEFFICIENT = 2**31 - 1
MAX_SIZE = 50_000_000  # reactions times species; the solver keeps 16 bytes for each
MAX_SEED = 2**31 - 2


class GillesPy2Engine(Engine):
    """The solver gets the species that change. The others are folded into the rates."""

    name = "gillespy2"
    batch = 32
    lengths = Lengths(usual=300, cap=100_000, per_cell=20, stream=10)

    @classmethod
    def why_unavailable(cls) -> str | None:
        reason = "GillesPy2 needs a C++ compiler, and g++ was not found."
        return None if shutil.which("g++") else reason

    @classmethod
    def why_not(cls, network: Network) -> str | None:
        found = network.needs_clock
        return found and f"GillesPy2's exact solver has no clock, so it cannot run {found}."

    @classmethod
    def seconds_per_event(cls, network: Network) -> float:
        return 4e-8 + 1e-9 * len(network.reactions)

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.methods.add("direct")
        # The solver searches from the first reaction, and the busiest are usually written last.
        self.reactions = [r for r in reversed(network.reactions) if r.change]
        self.species = tuple(s for s in network.index if s not in network.constants)
        self.changing = self.columns(self.species)
        largest = max((abs(n) for r in self.reactions for n in r.change.values()), default=0)
        if len(self.species) * len(self.reactions) > MAX_SIZE or largest > MAX_COEFFICIENT:
            raise InputError(
                f"GillesPy2 takes at most {MAX_SIZE:,} reactions times species, and coefficients "
                f"up to {MAX_COEFFICIENT:,}. Use --engine native."
            )
        self.most_molecules = MAX_COUNT - largest
        self._tabulate()
        builder.solver()

    def _tabulate(self) -> None:
        network, place = self.network, {s: i for i, s in enumerate(self.species)}
        self.constants = np.array([network.rate_index[r.rate.name] for r in self.reactions], int)
        factors = [[] if r.law else r.factors for r in self.reactions]
        catalysts = [
            (i, network.index[s], less)
            for i, own in enumerate(factors)
            for s, less in own
            if s not in place
        ]
        self.catalysts = np.array(catalysts, dtype=int).reshape(-1, 3).T
        in_laws = set[str]().union(*(r.law.names for r in self.reactions if r.law))
        self.fixed = {id: i for i, id in enumerate(sorted(in_laws.difference(place)))}

        laws = [[(s, less) for s, less in own if s in place] for own in factors]
        readers = defaultdict(set)
        for i, r in enumerate(self.reactions):
            for s in r.law.names if r.law else dict(laws[i]):
                readers[s].add(i)
        # A count is checked when it is a factor, so what is none gets a law with a rate of 0.
        # So does what a rate law may take below zero, to be checked just after its reaction fires.
        unread = set(place).difference(s for law in laws for s, _ in law)
        for s in filter(unread.__contains__, self.species):
            readers[s].add(len(laws))
            laws.append([(s, 0)])
        guards = {}
        for r in self.reactions:
            if r.law and (taken := [(s, 0) for s, n in r.change.items() if n < 0]):
                guards[r] = len(laws)
                laws.append(taken)
        self.laws, self.guarded = laws, {i: r for r, i in guards.items()}

        words: list[object] = [len(place), len(laws), self.most_molecules, len(self.fixed)]
        for law, r in zip_longest(laws, self.reactions):
            change = r.change if r else {}
            steps = steps_of(r.law, place, self.fixed) if r and r.law else [0]
            affected = [
                *[guards.get(r)] * (r in guards),
                *set().union(*(readers[s] for s in change)),
            ]
            words += [*_listed(place, law), *steps, *_listed(place, change.items())]
            words += [len(affected), *affected]
        self.description = _line(words)

    def run(self, job: Job) -> Output:
        rng, starts = np.random.default_rng(job.seed), self.starts(job)
        rates = np.broadcast_to(self.rates(job), (job.runs, len(self.network.rate_constants)))
        observe = self.columns(job.observe)
        counts = np.empty((job.runs, len(job.times), len(observe)), dtype=np.int64)
        alike = defaultdict(list)  # runs that can share a request
        for run in range(job.runs):
            alike[run if job.schedule else starts[run].tobytes() + rates[run].tobytes()].append(run)
        with self.launched() as solver:
            for runs in alike.values():
                paths = self._paths(solver, starts[runs[0]], rates[runs[0]], len(runs), job, rng)
                counts[runs] = paths[:, :, observe]
        return Output(counts)

    def _paths(
        self,
        solver: Any,
        state: np.ndarray,
        rates: np.ndarray,
        runs: int,
        job: Job,
        rng: np.random.Generator,
    ) -> np.ndarray:
        """One run can start again at every switch with its state, as a Markov process allows."""
        schedule, times, now = job.schedule, job.times, 0.0
        switches = schedule.times[schedule.times <= times[-1]] if schedule else []
        paths, ends = np.empty((runs, len(times), len(state)), dtype=np.int64), state[None]
        for i, stop in enumerate([*switches, times[-1]]):
            if stop > now:
                first, last = np.searchsorted(times, [now, stop])
                stops = np.append(times[first:last], stop) - now
                seed = int(rng.integers(1, MAX_SEED, endpoint=True))
                states = self.solve(solver, ends[0], rates, stops, runs, seed)
                paths[:, first:last], ends, now = states[:, :-1], states[:, -1], stop
            if schedule and i < len(switches):
                ends[:, self.columns(schedule.species)] = schedule.counts[i]
        paths[:, -1] = ends
        return paths

    def solve(
        self,
        solver: Any,
        start: np.ndarray,
        constants: np.ndarray,
        times: np.ndarray,
        runs: int,
        seed: int,
    ) -> np.ndarray:
        """Counts by run, time and species."""
        states = np.tile(start, (runs, len(times), 1))
        if not self.reactions:
            return states
        counts, rates = start[self.changing], np.zeros(len(self.laws))
        rates[: len(self.reactions)] = constants[self.constants]
        reactions, species, less = self.catalysts
        with np.errstate(all="ignore"):
            np.multiply.at(rates, reactions, np.maximum(start[species] - less, 0))
        if counts.max() > self.most_molecules:
            raise self._too_many(self.species[counts.argmax()])
        if not np.isfinite(rates).all():
            raise self._overflow(int(np.isfinite(rates).argmin()))

        values = dict(zip(self.network.index, start.tolist(), strict=True))
        values |= dict(self.network.parameters)
        request = [seed, runs, len(times) + 1, 0, *times.tolist(), *counts.tolist()]
        request += [*rates.tolist(), *(values[id] for id in self.fixed)]
        answer, _, complaint = self._ask(solver, _line(request)).partition(b"!")
        if complaint:
            what, which, *state = complaint.decode().split()
            raise self._fault(
                what, int(which), values | dict(zip(self.species, map(int, state), strict=True))
            )
        table = np.fromstring(answer.rstrip(b",\n"), sep=",").reshape(runs, len(times) + 1, -1)
        states[:, :, self.changing] = table[:, 1:, 1:]
        return states

    def _fault(self, what: str, which: int, values: dict[str, Any]) -> CrnAdmError:
        """What the solver found wrong with one of its laws, in this state."""
        if what == "law":
            r = self.reactions[which]
            return faults.bad_law(r, float(evaluate(r.firings(), values)), values)
        if what == "propensity":
            return self._overflow(which)
        if which in self.guarded:  # a count that is taken below zero wraps round
            r = self.guarded[which]
            before = {id: (values[id] - n) % 2**32 for id, n in r.change.items()}
            return faults.below_zero(r, values | before)
        return self._too_many(max((s for s, _ in self.laws[which]), key=values.__getitem__))

    def _too_many(self, id: str) -> InputError:
        return InputError(
            f"{id} passes {self.most_molecules:,} molecules, and GillesPy2 holds at most "
            f"{MAX_COUNT:,}. Use --engine native."
        )

    def _overflow(self, which: int) -> CrnAdmError:
        r = self.reactions[which]
        return CrnAdmError(
            f"The propensity of {r.id} ({r}) grew past 1e300. Check the rates and the amounts."
        )

    @contextmanager
    def launched(self) -> Iterator[Any]:
        """A process that knows the network."""
        self.check_cancelled()
        try:
            solver = _launch()
        except CrnAdmError:  # perhaps the cache was deleted in that instant
            solver = _launch()
        assert solver.stdin
        try:
            with suppress(BrokenPipeError):  # the first answer will tell
                solver.stdin.write(self.description)
            yield solver
        finally:
            solver.kill()
            solver.communicate()

    def _ask(self, solver: Any, request: bytes) -> bytes:
        with suppress(BrokenPipeError):
            solver.stdin.write(request)
            solver.stdin.flush()
        pieces = [b""]
        with selectors.PollSelector() as selector:
            selector.register(solver.stdout, selectors.EVENT_READ)
            while not pieces[-1].endswith(b"\n"):
                self.check_cancelled()
                if selector.select(0.1):
                    pieces.append(os.read(solver.stdout.fileno(), 2**16))
                    if not pieces[-1]:
                        raise CrnAdmError(
                            f"GillesPy2's solver ended with status {solver.wait()}. Run it again; "
                            f"if that recurs, delete {solver.args[0]} or use --engine native."
                        )
        return b"".join(pieces)


def _listed(place: dict[str, int], pairs: Collection[tuple[str, int]]) -> list[int]:
    return [len(pairs), *chain.from_iterable((place[s], n) for s, n in pairs)]


def _line(numbers: list) -> bytes:
    return (" ".join(map(str, numbers)) + "\n").encode()


def _launch() -> subprocess.Popen:
    executable = builder.solver()
    # On SIGINT the solver would print its unfinished state as final. It inherits this mask.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        return subprocess.Popen([executable], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    except OSError as error:
        raise CrnAdmError(
            f"Cannot run {executable}: {error.strerror}. Set CRN_ADM_CACHE to a folder from which "
            "programs may run, or use --engine native."
        ) from None
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
