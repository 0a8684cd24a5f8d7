"""Exact runs of networks that others published, beside bngsim, rebop, libRoadRunner and COPASI.

    python benchmarks/published.py FOLDER

The files are not ours to ship. The FOLDER holds, gzipped or not and at any depth, three networks of
Loman et al. (PLOS Comput. Biol. 19:e1011530, 2023), as SBML and as BioNetGen's .net, and BioModels'
repressilator (Elowitz and Leibler, Nature 403:335, 2000), whose promoters have Hill laws.

The simulators take turns, as in engines.py. It fails if any disagrees with ours.
"""

import gzip
import logging
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from engines import disagreements, distance, events_a_run, show
from simulators import Case, as_net
from turns import Entrant, Round, clocks, take_turns

import crn_adm

REPRESSILATOR = "BIOMD0000000012"
# The seconds of each of many runs, and of one long run, which has 5 to 20 million events.
SECONDS = {
    "multistate": (100, 15_000),
    "multisite2": (2, 200),
    "egfr_net": (0.1, 20),
    REPRESSILATOR: (12_000, 1_200_000),
}
RUNS = {"native": 32, "bngsim": 8, "rebop": 2, "libRoadRunner": 1, "COPASI": 1}
ROUNDS = 5


def unpacked(source: Path, name: str, folder: Path) -> Path | None:
    for path in source.rglob(f"{name}*"):
        data = path.read_bytes()
        (folder / name).write_bytes(gzip.decompress(data) if path.suffix == ".gz" else data)
        return folder / name
    return None


def one_long_run(who: str, file: Path, seconds: float) -> Callable[[int], Round]:
    """From the file to 101 readings of every species."""
    logging.disable()

    def ours(seconds: float, seed: int) -> None:
        file.write_bytes(file.read_bytes() + b"\n")  # so that it is read afresh, and not recalled
        crn_adm.trace(file, duration=seconds, seed=seed, engine="native")

    def theirs(seconds: float, seed: int) -> None:
        import bngsim

        bngsim.Simulator(bngsim.Model.from_net(file), method="ssa").run(
            (0, seconds), 101, seed=seed
        )

    simulate = ours if who == "native" else theirs
    simulate(seconds / 1000, 999)  # to load whatever it needs

    def run(seed: int) -> Round:
        start = clocks()
        simulate(seconds, seed)
        return clocks() - start, np.zeros((1, 0))

    return run


def rows_for(name: str, sbml: Path, net: Path | None) -> tuple[list, list]:
    network, (short, long) = crn_adm.compile(sbml), SECONDS[name]
    # The others read our export, so that all count the pairs in `2 A` alike.
    exported = crn_adm.export(network, sbml.with_name(f"{name}-counted.xml"))
    net = net or as_net(network, sbml.with_suffix(".net"))
    case = Case(network, exported, short, tuple(network.index)[:4], net)
    events = events_a_run(case, 8)
    entrants = {x: Entrant("simulators", "timed", (x, case, n)) for x, n in RUNS.items()}
    many = take_turns(entrants, ROUNDS)
    z = max(distance(f"{x} on {name}", many[x].counts, many["native"].counts) for x in many)
    paces = [1e9 * x.seconds / events for x in many.values()]

    files = {"native": sbml, "bngsim": net}
    entrants = {x: Entrant("published", "one_long_run", (x, files[x], long)) for x in files}
    ours, theirs = take_turns(entrants, 3).values()
    length = events_a_run(case._replace(seconds=long), 1)
    return (
        [
            name,
            len(network.reactions),
            events,
            *paces,
            many["native"].speed_over(many["bngsim"]),
            f"{z:.1f}",
        ],
        [name, length, ours.seconds, theirs.seconds, ours.speed_over(theirs)],
    )


def command_to_plot(file: Path, *options: str) -> float:
    """By the clock on the wall, after a first time."""
    command = [sys.executable, "-m", "crn_adm", "trace", file, "--duration", "12000", *options]
    times = []
    for _ in range(1 + ROUNDS):
        start = time.perf_counter()
        subprocess.run(
            [*command, "--plot", file.with_suffix(".png")], check=True, capture_output=True
        )
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def main(source: Path, folder: Path) -> None:
    logging.disable()
    rows = []
    for name in SECONDS:
        if not (sbml := unpacked(source, f"{name}.xml", folder)):
            sys.exit(f"{source} holds no {name}.xml.")
        rows.append(rows_for(name, sbml, unpacked(source, f"{name}.net", folder)))
    many, single = zip(*rows, strict=True)
    show(
        "Many runs, in ns an event",
        ["network", "reactions", "events", *RUNS, "x bngsim", "z"],
        many,
    )
    show("One long run, in s", ["network", "events", "trace", "bngsim", "x bngsim"], single)

    toggle = folder / "toggle.yaml"
    genes = (f'{{equation: 0 -> {a}, law: "top / (1 + ({b} / K)^2)"}}' for a, b in ("UV", "VU"))
    losses = "U -> 0, 0.003 /s", "V -> 0, 0.003 /s"
    lines = "".join(f"  - {x}\n" for x in (*genes, *losses))
    toggle.write_text(f"parameters: {{top: 0.3, K: 30}}\nreactions:\n{lines}")
    engines = ("gillespy2", "native", "ode", "moments")
    work = {"toggle.yaml, 100 runs": (toggle, "--runs", "100"), REPRESSILATOR: (sbml,)}
    times = (
        [name, *(command_to_plot(*x, "--engine", y) for y in engines)] for name, x in work.items()
    )
    show("From the command to its plot, in s", ["circuit", *engines], times)
    if disagreements:
        sys.exit(f"{disagreements[0]} disagrees with ours.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), Path(scratch))
