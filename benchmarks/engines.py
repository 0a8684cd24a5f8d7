"""Our engines beside other exact simulators: the tables under "Speed" in docs/results.md.

    python benchmarks/engines.py [PART ...]

Each simulator has a process of its own. They take turns, so that a busy spell hits all alike, and
each is given its median round, in processor time. It fails if any of them disagrees with the rest.
"""

import sys
import tempfile
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
import unsplit
from scipy import stats
from simulators import Case
from turns import Entrant, Measured, take_turns

import crn_adm
from crn_adm.engines import engine_class, workers
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.reader import Reader

MAX_Z = 4.5  # passed by chance once in 150,000 comparisons, and there are about 200

# The runs in one round: a job of each of our engines, and under a second of the others.
RUNS = {"endpoint": 16_384, "native": 128, "gillespy2": 32, "bngsim": 32}
SLOWER = {"rebop": 16, "COPASI": 4, "libRoadRunner": 4, "SSACSolver as shipped": 8}
SPREAD = {"world.spread.rates": 0.1, "world.spread.amounts": 0.2, "world.spread.level": 0.2}

Row = list[Any]
disagreements: list[str] = []


def show(title: str, headers: list[str], rows: Iterable[Row]) -> None:
    print(f"\n{title}\n\n|", " | ".join(headers), "|\n|" + "---|" * len(headers))
    for row in rows:
        cells = (x if isinstance(x, str) else f"{float(f'{x:.3g}'):,.10g}" for x in row)
        print("|", " | ".join(cells), "|", flush=True)


def events_a_run(case: Case, runs: int) -> float:
    return (engine_class("native")(case.network).run(case.job(runs, 0)).events or 0) / runs


def race(case: Case, runs: Mapping[str, int]) -> dict[str, Measured]:
    return take_turns({x: Entrant("simulators", "timed", (x, case, n)) for x, n in runs.items()})


def distance(name: str, samples: np.ndarray, reference: np.ndarray) -> float:
    """The largest difference between two means, as a normal score."""
    varies = reference.std(0) > 0
    test = stats.ttest_ind(samples[:, varies], reference[:, varies])
    if (z := float(stats.norm.isf(test.pvalue.min() / 2))) >= MAX_Z:
        disagreements.append(name)
    return z


def on_kpr5(folder: Path, title: str, overrides: dict[str, Any], runs: dict[str, int]) -> None:
    """Every simulator reads the same exported file, in which kpr5 is being sent 10110."""
    receiver = crn_adm.compile("kpr5", overrides=overrides)
    sbml = crn_adm.export(receiver, folder / f"{title.replace(' ', '-')}.xml")
    channels = range(1, receiver.channels + 1)
    observe = tuple(id for i in channels for id in (f"P{i}", f"N{i}", f"bit{i}_on"))
    case = Case(Reader(SbmlFile(sbml)).network(), sbml, receiver.decision_time_s, observe)
    events, results = events_a_run(case, 64), race(case, runs)
    # P - N + on is what decides a bit, and it stands still once the tokens are made.
    margins = {
        name: x.counts[:, 0::3] - x.counts[:, 1::3] + x.counts[:, 2::3]
        for name, x in results.items()
    }
    show(
        f"{title}: {events:,.0f} events a symbol",
        ["simulator", "ms a symbol", "ns an event", "x bngsim", "MB", "z"],
        (
            [
                *(name, 1e3 * x.seconds, 1e9 * x.seconds / events, x.speed_over(results["bngsim"])),
                *(x.megabytes, f"{distance(name, margins[name], margins['endpoint']):.1f}"),
            ]
            for name, x in sorted(results.items(), key=lambda item: item[1].seconds)
        ),
    )


def growth(folder: Path) -> None:
    runs = RUNS | {"native": 32, "gillespy2": 4, "bngsim": 4}
    on_kpr5(folder, "10 times the receptors", {"receiver.receptors": 10_000}, runs)
    on_kpr5(folder, "10 channels", {"ligands.count": 10}, runs)


def networks_that_do_not_split(folder: Path) -> None:
    def rows(title: str, network: crn_adm.Network, seconds: float) -> Iterable[Row]:
        case = Case(network, folder / f"{network.name}.xml", seconds, tuple(network.index)[:4])
        events, peers = events_a_run(case, 16), ["bngsim", "rebop"]
        peers += ["rebop, dense"] if len(network.species) < 50 else []  # its way for small ones
        results = race(case, dict.fromkeys(peers, 2) | {"native": 32, "native, run by run": 4})
        z = max(distance(x, results[x].counts, results["native"].counts) for x in results)
        best = min((results[x] for x in peers), key=lambda x: x.seconds)
        rebop = min(results[x].seconds for x in peers[1:])
        for name in ("native", "native, run by run"):
            times = (results[name].seconds, results["bngsim"].seconds, rebop)
            paces = (1e9 * x / events for x in times)
            yield [title, events, name, *paces, results[name].speed_over(best), f"{z:.1f}"]

    show(
        "Networks that do not split",
        ["network", "events a run", "", "ns an event", "bngsim", "rebop", "x the best", "z"],
        (row for title, case in unsplit.CASES.items() for row in rows(title, *case)),
    )


def whole(command: str, model: str, **options: Any) -> Entrant:
    return Entrant("commands", "timed", (command, model, options))


def receivers(_: Path) -> None:
    trellis, sphere = {"receiver.detector": "trellis"}, {"channel.geometry": "sphere"}
    native, endpoint = {"engine": "native"}, {"engine": "endpoint"}
    work = {
        "kpr5-feedback": whole("simulate", "kpr5-feedback", symbols=256, **native),
        "kpr5, trellis": whole("simulate", "kpr5", symbols=256, overrides=trellis, **native),
        "kpr5 on a sphere": whole("simulate", "kpr5", symbols=512, overrides=sphere, **native),
        "stream of kpr5": whole("stream", "kpr5", symbols=100, **native),
        "stream on a sphere": whole("stream", "kpr5", symbols=100, overrides=sphere, **native),
        "stream of kpr5-adaptive": whole("stream", "kpr5-adaptive", symbols=50, **native),
        "endpoint, one cell": whole("simulate", "kpr5", symbols=10**6, **endpoint),
        "endpoint, 1,000 cells that differ": whole(
            "simulate", "kpr5", symbols=1000, cells=1000, overrides=SPREAD, **endpoint
        ),
    }
    results = take_turns(work, rounds=3)
    rows = ([title, 1e3 * x.seconds, x.megabytes] for title, x in results.items())
    show("Other receivers", ["work", "ms a symbol", "MB"], rows)


def scale(_: Path) -> None:
    """By the clock on the wall, so this part needs an idle machine."""
    cores = workers.job_count(None)
    cells = partial(whole, "stream", "kpr5", engine="native", symbols=20, overrides=SPREAD)
    work = {f"{n} core(s)": cells(cells=200, jobs=n) for n in sorted({1, cores})}
    rows = (
        [title, 4000 * median(x.clock), 4000 * x.seconds, x.megabytes]
        for title, x in take_turns(work, rounds=3).items()
    )
    show("200 streaming cells, of 20 symbols", ["on", "seconds", "processor seconds", "MB"], rows)

    sizes = [("native", 2000), ("native", 20_000), ("endpoint", 10**6), ("endpoint", 10**7)]
    work = {f"{n:,} on {x}": whole("simulate", "kpr5", engine=x, symbols=n) for x, n in sizes}
    rows = ([title, 1e3 * x.seconds, x.megabytes] for title, x in take_turns(work, 1).items())
    show("Memory and the number of symbols", ["symbols", "ms a symbol", "MB"], rows)


PARTS: dict[str, Callable[[Path], None]] = {
    "kpr5": partial(on_kpr5, title="kpr5", overrides={}, runs=RUNS),
    "peers": partial(on_kpr5, title="all peers", overrides={}, runs=RUNS | SLOWER),
    "unsplit": networks_that_do_not_split,
    "growth": growth,
    "receivers": receivers,
    "scale": scale,
}


def main(parts: list[str]) -> None:
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"There is no part {unknown.pop()!r}. Choose from: {', '.join(PARTS)}.")
    with tempfile.TemporaryDirectory() as folder:
        for part in parts or list(PARTS)[1:]:  # peers takes in kpr5
            PARTS[part](Path(folder))
    if disagreements:
        sys.exit(f"{disagreements[0]} disagrees with the others: its z is {MAX_Z} or more.")


if __name__ == "__main__":
    main(sys.argv[1:])
