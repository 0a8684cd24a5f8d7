"""The check by particles: the same symbols through Smoldyn and through a well-mixed engine.

Either gives the receptors' counts. The same simulated reactions then decide the bits from them.
"""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.polynomial import legendre

from crn_adm.arguments import public
from crn_adm.channel import signal, validity
from crn_adm.channel.pulse import MOLAR_PER_MOLECULE_UM3
from crn_adm.engines import Engine, Job, fastest, particles, workers
from crn_adm.errors import CrnAdmError, InputError, warn, within
from crn_adm.experiments.agreement import Comparison, Side, Validation, compare_counts
from crn_adm.experiments.running.counting import Batch
from crn_adm.experiments.running.results import Interrupted
from crn_adm.formats.smoldyn import BANDS, SHELL, Setup, read_output, to_smoldyn
from crn_adm.kinds.base import Frame
from crn_adm.receiver.compiled import Receiver, read_bits, reporter_ids
from crn_adm.receiver.io.smoldyn import (
    check_model,
    cycle_of,
    halves,
    particle_setup,
    release_factors,
)
from crn_adm.receiver.io.sources import Source, open_source
from crn_adm.receiver.placement import in_world, warn_of_idle
from crn_adm.receiver.schedule import schedule
from crn_adm.spec import Overrides, alphabet

DEFAULT_SYMBOLS = 450
MAX_SYMBOLS = 100_000
MAX_MOLECULES = 10_000_000  # in one run, which then takes about 3 GB
LONGEST_UNASKED_S = 3600
WELL_MIXED_SYMBOLS = 20_000  # about; each symbol is repeated, so that our side adds little noise
SECONDS_PER_LAUNCH = 6  # of particles: enough to pay for starting a process
PULSE_STEPS = 200


@public
def validate(
    model: Source,
    *,
    symbols: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Validation:
    """Check the well-mixed engines against a simulation that follows every ligand molecule.

    The particles are simulated by Smoldyn, which the extra `particles` installs. Each random symbol
    is one pulse, sent to a fresh cell of the kind that `stream` runs.

    Args:
        model: A model that is small enough for particles, such as `"kpr2-particles"`.
        symbols: How many symbols to send. The default is 450.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        jobs: How many processor cores to use. The default is all of them, and the result is the
            same.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        The counts and error rates from both simulations, and whether they agree.

    Raises:
        Interrupted: After Ctrl-C. It holds the symbols that were finished.
    """
    count = DEFAULT_SYMBOLS if symbols is None else symbols
    within("--symbols", count, 1, MAX_SYMBOLS)
    seed, jobs = workers.chosen_seed(seed), workers.job_count(jobs)
    model = (opened := open_source(model, overrides)).model
    check_model(model)
    if model.real.spread:
        message = "particles check one cell. Leave this out, or export each cell with --seed."
        raise model.real.origin.error(("spread",), message)
    smoldyn, design = particles.Smoldyn(), opened.receiver(streams=True)
    receiver = in_world(design)
    link = _Link(receiver, np.random.default_rng(seed).random((count, model.channels)) < 0.5, seed)
    seconds = link.seconds_a_symbol * -(-count // jobs)
    if symbols is None and seconds > LONGEST_UNASKED_S:
        raise InputError(
            f"{model.name} is too large for particles: {count} symbols would take about "
            f"{_duration(seconds)}. Try kpr2-particles, or give --symbols to run it all the same."
        )
    logging.getLogger(__name__).info(
        "Smoldyn will take about %s for %s symbols, on %d core%s.",
        *(_duration(seconds), f"{count:,}", jobs, "s" * (jobs > 1)),
    )
    warn(design.warnings)
    warn_of_idle(receiver)

    size = int(np.clip(SECONDS_PER_LAUNCH / link.seconds_a_symbol, 1, max(count / jobs / 4, 1)))
    batches = (range(start, min(start + size, count)) for start in range(0, count, size))
    found: list[tuple[np.ndarray, np.ndarray]] = []
    try:
        with workers.threads(jobs, smoldyn.cancel) as pool:
            for batch in pool.in_order(partial(link.with_particles, smoldyn), batches):
                found += batch
                if progress:
                    progress(len(found), count)
    except KeyboardInterrupt:
        raise Interrupted(link.compared(found, "interrupted")) from None
    return link.compared(found, "symbols")


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:,.0f} h"


@dataclass(frozen=True, eq=False)
class _Link:
    receiver: Receiver
    sent: np.ndarray
    seed: int

    @cached_property
    def setup(self) -> Setup:
        """With every ligand at its highest level."""
        return particle_setup(self.receiver, self.receiver.model.at_level(-1))

    @cached_property
    def engines(self) -> tuple[Engine, Engine]:
        engine, (sensor, decoder) = fastest(follows_time=True), halves(self.receiver.network)
        return engine(sensor), engine(decoder)

    @cached_property
    def seconds_a_symbol(self) -> float:
        """Ligands are followed until the last receptor has bound."""
        setup, sensor = self.setup, self.receiver.design.sensor
        molecules = sum(x.bit1_molecules for x in self.setup.releases.values())
        if molecules > MAX_MOLECULES:
            message = f"validate takes up to {MAX_MOLECULES:,} in all. Try kpr2-particles."
            raise self.receiver.facts.origin.error(("transmitter", "bit1_molecules"), message)
        times = np.linspace(cycle_of(self.receiver).sample_s, setup.sampled_s, 50)
        exposure, rates = (
            self.receiver.kind.arrivals.exposure(times),
            np.array(sensor.binding_rates),
        )
        sent = alphabet.for_bits(rates, self.sent[:100])
        bound = -np.expm1(-(exposure - exposure[0]) @ sent.T)
        unfinished = 1 - (bound ** sensor.zone_sizes[:, None]).prod(1)
        left = np.exp(-min(x.degradation for x in setup.releases.values()) * times)
        spans = times[0] + np.trapezoid(unfinished * left[:, None], times, axis=0)
        work = molecules * ((sent / rates[-1]).mean(1) * spans).mean()
        return particles.seconds(work / setup.step_s, setup.end_s / setup.step_s, sensor.receptors)

    def _seed(self, *key: int) -> np.random.SeedSequence:
        return np.random.SeedSequence(self.seed, spawn_key=key)

    def with_particles(
        self, smoldyn: particles.Smoldyn, positions: range
    ) -> list[tuple[np.ndarray, np.ndarray]]:
        seeds = (int(self._seed(0, i).generate_state(1)[0] >> 1) for i in positions)
        setups = (particle_setup(self.receiver, self.sent[i]) for i in positions)
        texts = [to_smoldyn(x, (), n, particles.OUTPUT) for x, n in zip(setups, seeds, strict=True)]
        try:
            return [read_output(text, self.setup) for text in smoldyn.run(texts)]
        except (ValueError, KeyError):
            raise CrnAdmError("Smoldyn's output is not whole. Check for a full disk.") from None

    def _well_mixed(self, bits: np.ndarray, runs: int, key: int) -> np.ndarray:
        pulse = schedule(self.receiver, Frame.plain(bits[None]), steps=PULSE_STEPS)
        starts, end = np.zeros((runs, 0), dtype=np.int64), np.array([self.setup.end_s])
        job = Job((), starts, end, self.setup.reports, self._seed(1, key), pulse)
        return self.engines[0].run(job).counts[:, 0]

    def _decided(self, counts: np.ndarray, *key: int) -> np.ndarray:
        """The reports are there from the moment when the receptors are armed."""
        cycle, controls = cycle_of(self.receiver), self.setup.controls
        signals = controls.between(cycle.sample_s, self.receiver.decision_time_s)
        read, reporters = (
            np.array([self.receiver.decision_time_s - cycle.sample_s]),
            reporter_ids(self.sent.shape[1]),
        )
        job = Job(self.setup.reports, counts, read, reporters, self._seed(2, *key), signals)
        return read_bits(self.engines[1].run(job).counts[:, 0])

    def compared(self, found: list[tuple[np.ndarray, np.ndarray]], stop_reason: str) -> Validation:
        sent, model = self.sent[: len(found)], self.receiver.facts
        counts, bands = (np.array([x[i] for x in found]) for i in (0, 1))
        theirs = [Batch(sent, self._decided(counts, 0))] if found else []
        (means, variances), ours = np.zeros((2, *counts.shape)), []
        for key, bits in enumerate(np.unique(sent, axis=0)):
            rows = (sent == bits).all(1)
            runs = self._well_mixed(bits, rows.sum() * max(WELL_MIXED_SYMBOLS // len(sent), 4), key)
            means[rows], variances[rows] = runs.mean(0), runs.var(0, ddof=1)
            ours.append(Batch(np.tile(bits, (len(runs), 1)), self._decided(runs, 1, key)))
        names = self.setup.reports if len(sent) > 1 else ()
        return Validation(
            name=model.name,
            design_digest=self.receiver.design_digest,
            seed=self.seed,
            stop_reason=stop_reason,
            capture_ratio=validity.capture_ratio(model),
            is_sphere=model.is_sphere,
            time_step_s=self.setup.step_s,
            particles=Side.of(theirs, model.channels),
            well_mixed=Side.of(ours, model.channels),
            counts=compare_counts(names, counts, means, variances) if names else (),
            levels=tuple(self._levels(sent, bands)) if names and self.setup.census_steps else (),
        )

    def _levels(self, sent: np.ndarray, bands: np.ndarray) -> Iterator[Comparison]:
        """All ligands together, as the mean over a band and over the censuses."""
        setup, model = self.setup, self.receiver.facts
        times = setup.step_s * np.array(setup.census_steps)
        sources = list(zip(signal.pulses(model), self.receiver.kind.arrivals.delays, strict=True))
        sizes = release_factors(self.receiver, sent)
        edges, (nodes, weights) = np.cos(np.linspace(0, np.pi, BANDS + 1)), legendre.leggauss(6)
        shell = 2 / 3 * np.pi * setup.radius_um**3 * ((1 + SHELL) ** 3 - 1)
        for i, height in enumerate(-np.diff(edges)):
            places = edges[i] - height * (nodes + 1) / 2
            levels = [x.concentration(times - delay, places).mean(0) for x, delay in sources]
            seen = bands[:, i] / len(times) / (shell * height) * MOLAR_PER_MOLECULE_UM3
            name = {0: "near pole", BANDS - 1: "far pole"}.get(i, f"band {i + 1}")
            yield Comparison.of(
                name, 1e9 * seen, 1e9 * sizes @ (np.array(levels) @ weights) / 2, BANDS
            )
