"""The continuous cell, event by event: its tables in docs/results.md.

Name the rows to run, or none for all, which takes about half an hour on two cores. `limit` decodes
the same reports by arithmetic, outside the chemistry.
"""

import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

import crn_adm
from crn_adm.display import measured, rate
from crn_adm.engines import fastest
from crn_adm.experiments.equaliser import report_counts
from crn_adm.experiments.running.intervals import ErrorCounts
from crn_adm.experiments.running.playback import Playback
from crn_adm.receiver.io.sources import open_source
from crn_adm.receiver.placement import in_world

THREE, FIVE, SEED = "kpr3-continuous", "kpr5-continuous", 30_000
PERIOD = "transmitter.symbol_period"
INTERFERER = "[{k_on: 1e8 /M/s, k_off: 3125 /s, concentration: 4.6 nM}]"
# il4's ligands stay about 1,000 times as long as kpr5's, so its release is 25 times as far.
IL4 = {
    "receiver.sampling": "continuous",
    "channel.distance": "500 um",
    "transmitter.molecules_per_bit": "1.5e8",
    "transmitter.bit0_molecules": 0,
    "transmitter.power": "optimised",
    PERIOD: "1400 s",
}
# Each row's model and overrides, then its cells and the symbols for each.
ROWS: dict[str, tuple[str, dict[str, object], int | None, int]] = {
    "designed": (THREE, {}, None, 45_000),
    "population": (THREE, {"world.spread": "{rates: 10 %, amounts: 20 %, level: 20 %}"}, 150, 150),
    "doubling": (THREE, {"world.receiver.doubling_time": "30 min"}, None, 12_000),
    "16um": (THREE, {"world.channel.distance": "16 um"}, None, 8000),
    "25um": (THREE, {"world.channel.distance": "25 um"}, None, 10_000),
    "interferer": (THREE, {"world.channel.interferers": INTERFERER}, None, 12_000),
    "fastest": (THREE, {PERIOD: "0.8 s"}, None, 10_000),
    "manchester": (THREE, {PERIOD: "1.66 s", "transmitter.code": "manchester"}, None, 8000),
    "five": (FIVE, {}, None, 4000),
    "five-fastest": (FIVE, {PERIOD: "2 s"}, None, 5000),
    "sphere": (THREE, {"channel.geometry": "sphere"}, None, 3000),
    "il4": ("il4", IL4, None, 3000),
    "settling": (THREE, {PERIOD: "0.7 s"}, 100, 12),
}
LIMIT_PERIODS = (0.8, 0.7, 0.65, 0.6, 0.55)
TRAINING, DECODED = 8000, 12_000  # symbols
WINDOWS, BEFORE, AFTER, FED_BACK = 4, 12, 5, 60  # in a symbol; and then in symbols


@cache
def compiled(model: str, keys: tuple[tuple[str, object], ...]) -> crn_adm.Receiver:
    return crn_adm.compile(model, overrides=dict(keys))


def counted(errors: int, bits: int, interval: tuple[float, float]) -> list[str]:
    return [*measured(errors, bits, interval), f"{errors} of {bits:,}"]


def streamed(name: str) -> str:
    model, keys, cells, symbols = ROWS[name]
    world = {key: x for key, x in keys.items() if key.startswith("world")}
    receiver = compiled(model, tuple(x for x in keys.items() if x[0] not in world))
    predicted = in_world(open_source(receiver, world).receiver()).predicted_ber
    options = {"engine": "native", "seed": SEED + list(ROWS).index(name), "jobs": 1}
    start = time.process_time()
    run = crn_adm.stream(receiver, symbols=symbols, cells=cells, overrides=world, **options)
    pace = 1000 * (time.process_time() - start) / (run.symbols + run.warm_up * (cells or 1))
    row = [name, f"{run.bits_per_s:.3g}", rate(predicted)]
    row += counted(sum(run.errors), run.symbols * len(run.errors), run.ber_interval)
    row += [run.warm_up, run.errors_by_quarter, f"{pace:.0f} s a thousand", run.design_digest]
    return f"| {' | '.join(map(str, row))} |"


def speed() -> str:
    """Processor seconds for 1,000 symbols, on each engine in turn."""
    seconds = {}
    for engine, symbols in [("native", 1000), ("gillespy2", 100)]:
        crn_adm.stream(cell := compiled(THREE, ()), symbols=1, engine=engine)
        start = sum(os.times()[:4])
        run = crn_adm.stream(cell, symbols=symbols, engine=engine, seed=SEED, jobs=1)
        seconds[engine] = 1000 * (sum(os.times()[:4]) - start) / (symbols + run.warm_up)
    return f"| speed | {' | '.join(f'{name} {x:.0f} s' for name, x in seconds.items())} |"


def by_arithmetic(period: float) -> str:
    """Least-squares equalisers: a linear one, and one that feeds its own decisions back."""
    cell = compiled(THREE, ((PERIOD, ROWS["fastest"][1][PERIOD]),))
    playback = Playback(cell, fastest(follows_time=True), TRAINING + DECODED, SEED)
    bits, counts = report_counts(playback, period, WINDOWS)
    counts = counts.reshape(len(bits), -1)
    channels, rows = bits.shape[1], np.arange(200, len(bits) - AFTER)
    near = sliding_window_view(counts, BEFORE + AFTER + 1, axis=0)[rows - BEFORE]
    totals = np.cumsum(counts.reshape(len(counts), WINDOWS, -1).sum(1), axis=0)
    far = [totals[rows - BEFORE] - totals[rows - age] for age in (16, 24, 40, 80, 160)]
    seen = np.c_[near.reshape(len(rows), -1), *far, np.ones(len(rows))]
    signs, is_training = 2.0 * bits - 1, rows < TRAINING

    results = []
    for memory in (0, FED_BACK):
        past = signs[rows[:, None] - np.arange(memory, 0, -1)].reshape(len(rows), -1)
        taps = np.linalg.lstsq(np.c_[seen, past][is_training], signs[rows[is_training]])[0]
        forward, back = np.split(taps, [seen.shape[1]])
        decided, tested = signs.copy(), rows[~is_training]
        for n, sums in zip(tested, seen[~is_training] @ forward, strict=True):
            decided[n] = np.sign(sums + decided[n - memory : n].ravel() @ back)
        found = ErrorCounts.of(decided[tested] != signs[tested])
        results += counted(sum(found.errors), len(tested) * channels, found.interval())
    return f"| limit | {channels / period:.3g} | {' | '.join(results)} |"


def main() -> None:
    known = [*ROWS, "limit", "speed"]
    if not set(chosen := sys.argv[1:] or known) <= set(known):
        sys.exit(f"Choose from: {', '.join(known)}")
    with ProcessPoolExecutor() as pool:
        jobs = [pool.submit(streamed, name) for name in chosen if name in ROWS]
        jobs += [pool.submit(by_arithmetic, x) for x in LIMIT_PERIODS * ("limit" in chosen)]
        for job in jobs:
            print(job.result(), flush=True)
    if "speed" in chosen:
        print(speed())


if __name__ == "__main__":
    main()
