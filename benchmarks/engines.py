"""Our engines beside other exact simulators, on the same exported network. Run on an idle machine.

Each simulator has a process of its own, for its peak memory. They take turns, so that a busy spell
hits all alike, and each is given its median round. It fails if any of them disagrees.
"""

import resource
import sys
import tempfile
import time
from collections.abc import Iterable, Mapping
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from simulators import SIMULATORS, Case, Runner

import crn_adm
from crn_adm.engines import engine_class
from crn_adm.formats.sbml.file import SbmlFile
from crn_adm.formats.sbml.reader import Reader

ROUNDS = 7
MAX_Z = 4.5  # passed by chance once in 150,000 comparisons, and there are about 100
GROWTH = {
    "10 times the receptors": {"receiver.receptors": 10_000},
    "10 channels": {"ligands.count": 10},
}


class Measured(NamedTuple):
    seconds: float  # a symbol
    megabytes: float
    margins: np.ndarray


def exported(folder: Path, name: str, overrides: Mapping[str, object]) -> tuple[Case, float]:
    """kpr5 being sent 10110, and its reactions fired in one symbol."""
    receiver = crn_adm.compile("kpr5", overrides=overrides)
    channels = range(1, receiver.channels + 1)
    observe = tuple(id for i in channels for id in (f"P{i}", f"N{i}", f"bit{i}_on"))
    case = Case(crn_adm.export(receiver, folder / f"{name}.xml"), receiver.decision_time_s, observe)
    events = (
        engine_class("native")(Reader(SbmlFile(case.sbml)).network()).run(case.job(64, 0)).events
    )
    return case, (events or 0) / 64


def peak_megabytes() -> float:
    """Of this process. Linux's getrusage would include the parent's, from before the fork."""
    if (status := Path("/proc/self/status")).exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1e3
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


@cache
def _warmed_up(name: str, case: Case) -> Runner:
    (run := SIMULATORS[name][0](case))(1, 999)
    return run


def _one_round(name: str, case: Case, seed: int, shrink: int) -> Measured:
    run, runs = _warmed_up(name, case), SIMULATORS[name][1] // shrink
    start = time.perf_counter()
    counts = run(runs, seed)
    seconds = (time.perf_counter() - start) / runs
    # P - N + on is what decides a bit, and it stands still once the tokens are made.
    margins = counts[:, 0::3] - counts[:, 1::3] + counts[:, 2::3]
    return Measured(seconds, peak_megabytes(), margins)


def own_process() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, get_context("spawn"))


def measure(case: Case, names: Iterable[str], shrink: int = 1) -> dict[str, Measured]:
    with ExitStack() as stack:
        pools = {name: stack.enter_context(own_process()) for name in names}
        rounds = [
            {
                x: pool.submit(_one_round, x, case, seed, shrink).result()
                for x, pool in pools.items()
            }
            for seed in range(1, ROUNDS + 1)
        ]
    return {
        name: Measured(
            median(x[name].seconds for x in rounds),
            rounds[-1][name].megabytes,
            np.concatenate([x[name].margins for x in rounds]),
        )
        for name in pools
    }


def disagreement(x: Measured, exact: Measured) -> float:
    """The largest z-score of a channel's mean margin against the endpoint engine's."""
    error = exact.margins.std(0) * np.sqrt(1 / len(x.margins) + 1 / len(exact.margins))
    return float(np.max(abs(x.margins.mean(0) - exact.margins.mean(0)) / error))


def report(title: str, events: float, results: dict[str, Measured]) -> bool:
    peers = [name for name in ("bngsim", "SSACSolver as shipped") if name in results]
    print(f"\n{title}: {events:,.0f} events a symbol, on one core\n")
    headers = ["simulator", "ms a symbol", "ns an event", *(f"x {x}" for x in peers), "MB", "z"]
    print("|", " | ".join(headers), "|\n|" + "---|" * len(headers))
    scores = {name: disagreement(x, results["endpoint"]) for name, x in results.items()}
    for name, x in sorted(results.items(), key=lambda item: item[1].seconds):
        figures = [1e3 * x.seconds, 1e9 * x.seconds / events]
        figures += [*(results[peer].seconds / x.seconds for peer in peers), x.megabytes]
        cells = [f"{float(f'{figure:.3g}'):,g}" for figure in figures]
        print("|", " | ".join([name, *cells, f"{scores[name]:.1f}"]), "|", flush=True)
    return max(scores.values()) < MAX_Z


def _seconds_to_simulate(receiver: crn_adm.Receiver, **options: Any) -> tuple[float, float]:
    start = time.perf_counter()
    crn_adm.simulate(receiver, seed=1, **options)
    return time.perf_counter() - start, peak_megabytes()


def whole_runs() -> None:
    receiver = crn_adm.compile("kpr5")

    def seconds(jobs: int) -> float:
        return _seconds_to_simulate(receiver, engine="native", symbols=4096, jobs=jobs)[0]

    speedup = median(seconds(1) / seconds(2) for _ in range(ROUNDS))
    print(f"\nnative on two cores: {speedup:.2f} times one")
    with own_process() as pool:
        run = pool.submit(_seconds_to_simulate, receiver, engine="endpoint", symbols=10**7)
        print("ten million symbols on endpoint: {:.0f} s, {:.0f} MB".format(*run.result()))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        case, events = exported(Path(folder), "kpr5", {})
        agreed = report("kpr5", events, measure(case, SIMULATORS))
        for i, (title, overrides) in enumerate(GROWTH.items()):
            case, events = exported(Path(folder), f"grown{i}", overrides)
            results = measure(case, ["endpoint", "native", "gillespy2", "bngsim"], shrink=4)
            agreed &= report(title, events, results)
    whole_runs()
    if not agreed:
        sys.exit(f"A simulator disagrees with the others: its z is {MAX_Z} or more.")


if __name__ == "__main__":
    main()
