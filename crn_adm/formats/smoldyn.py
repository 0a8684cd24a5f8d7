"""Smoldyn's configuration file: ligands that diffuse, and receptors on a reflecting sphere.

Lengths are in um and times in s. The cell is at the origin, the releases are on the x axis, and
space has no walls. Unlike in a well-mixed network, a receptor that binds takes the ligand up.
"""

import math
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from crn_adm.network import AVOGADRO, Network, Reaction, Schedule
from crn_adm.spec.model import Release

BANDS = 6  # of equal angle, from the near pole to the far, in which ligands are counted
SHELL = 0.1  # radii: how far above the surface they are counted


@dataclass(frozen=True, eq=False)
class Setup:
    """Each reaction is of one receptor: alone, with a ligand, or with a control signal."""

    network: Network
    receptors: frozenset[str]  # the species that sit on the surface
    waiting: tuple[str, ...]  # those of them that have yet to bind and report
    reports: tuple[str, ...]  # what the receptors make
    releases: Mapping[str, Release]  # by ligand; `bit1_molecules` are released at `delay_s`
    freed: Mapping[str, str]  # by rate constant, the ligand that its reactions let go
    controls: Schedule
    radius_um: float
    step_s: float
    census_steps: tuple[int, ...]  # from time zero, after which ligands near the cell are counted
    sampled_s: float  # ligands are dropped then, since no receptor is armed any more
    end_s: float


def to_smoldyn(
    setup: Setup, notes: Sequence[str], seed: int | None = None, output: str = "stdout"
) -> str:
    plain = (note.encode("ascii", "backslashreplace").decode() for note in notes)
    comments = [f"# {line}" for note in plain for line in textwrap.wrap(note, 98)]
    start = ["dim 3", *([] if seed is None else [f"random_seed {seed}"])]
    parts = (_species(setup), _space(setup), _reactions(setup), _events(setup, output))
    return "\n\n".join(map("\n".join, (comments, start, *parts, _receptors(setup), ["end_file\n"])))


def read_output(text: str, setup: Setup) -> tuple[np.ndarray, np.ndarray]:
    """The final count of each report, and the ligands in each band, summed over the censuses."""
    *censuses, names, counts = (line.split()[1:] for line in text.strip().splitlines())
    if len(censuses) != len(setup.census_steps):
        raise ValueError("the run is not whole")
    final = dict(zip(names, counts, strict=True))
    bands = np.array(censuses, float).reshape(-1, BANDS).sum(0)
    return np.array([int(final[id]) for id in setup.reports]), bands


def _species(setup: Setup) -> Iterator[str]:
    on_surface = [id for id in setup.network.index if id in setup.receptors]
    groups = {"receptors": on_surface, "reports": setup.reports, "ligands": setup.releases}
    yield from (f"species {id}" for group in groups.values() for id in group)
    yield f"molecule_lists {' '.join(groups)}"
    yield from (f"mol_list {id}(all) {name}" for name, group in groups.items() for id in group)
    for id, release in setup.releases.items():
        yield f"difc {id} {release.diffusion_um2_s:.10g}"
        if release.flow_um_s:
            yield f"drift {id} {-release.flow_um_s:.10g} 0 0"


def _space(setup: Setup) -> Iterator[str]:
    # Boxes only speed up the search for collisions. Few receptors do best in a single one.
    crowded = sum(setup.network[id].initial for id in setup.receptors) > 40
    box = setup.radius_um * (0.8 if crowded else 2.4)
    reach = 2.5 * max(x.distance_um for x in setup.releases.values())
    most = 15 if sum(x.bit1_molecules for x in setup.releases.values()) > 5000 else 5
    half = box * (min(math.ceil(reach / box), most) + 0.5)
    yield "# With a surface defined, these boundaries stop nothing."
    yield from (f"boundaries {axis} {-half:.10g} {half:.10g}" for axis in range(3))
    yield f"boxsize {box * 1.0001:.10g}"
    if not crowded:
        yield "accuracy 1  # no search in neighbouring boxes, since one holds the whole cell"
    first = min(0, *(math.floor(x.delay_s / setup.step_s) for x in setup.releases.values()))
    yield f"time_start {first * setup.step_s:.10g}"
    yield f"time_stop {setup.end_s:.10g}"
    yield f"time_step {setup.step_s:.10g}"
    yield "start_surface cell"
    yield "action all both reflect"
    yield f"panel sph 0 0 0 {setup.radius_um:.10g} 20 20 membrane"
    yield "end_surface"


def _receptors(setup: Setup) -> Iterator[str]:
    """Evenly, on Fibonacci's spiral."""
    for s in (s for s in setup.network.species if s.id in setup.receptors):
        for i in range(s.initial):
            x, turn = 1 - (2 * i + 1) / s.initial, i * math.pi * (3 - math.sqrt(5))
            ring = math.sqrt(1 - x * x)
            place = (setup.radius_um * u for u in (x, ring * math.cos(turn), ring * math.sin(turn)))
            at = " ".join(f"{u:.10g}" for u in place)
            yield f"surface_mol 1 {s.id}(front) cell sph membrane {at}"


def _rate(setup: Setup, r: Reaction, row: int) -> float:
    """Control signals are inside the cell and plentiful, so each is a factor of the rate."""
    if setup.releases.keys() & dict(r.reactants):
        return setup.network.molar_rate(r) * 1e15 / AVOGADRO
    counts = dict(zip(setup.controls.species, setup.controls.counts[row].tolist(), strict=True))
    others = ((s, n) for s, n in r.reactants if s not in setup.receptors)
    steady = (math.perm(counts.get(s, setup.network[s].initial), n) for s, n in others)
    return r.rate.value * math.prod(steady)


def _reactions(setup: Setup) -> Iterator[str]:
    for r in setup.network.reactions:
        left = [f"{s}(front)" for s, _ in r.reactants if s in setup.receptors]
        left += [f"{s}(fsoln)" for s, _ in r.reactants if s in setup.releases]
        right = [f"{s}(front)" for s, n in r.products if s in setup.receptors for _ in range(n)]
        right += [f"{s}(back)" for s in setup.reports for _ in range(r.change.get(s, 0))]
        right += [f"{setup.freed[r.rate.name]}(fsoln)"] if r.rate.name in setup.freed else []
        equation = f"{' + '.join(left)} -> {' + '.join(right) or 0}"
        yield f"reaction {r.id} {equation} {_rate(setup, r, 0):.10g}"
        if len(right) > 1:
            yield f"product_placement {r.id} irrev"  # where it was, with no change to any rate
    for id, release in setup.releases.items():
        if release.degradation:
            yield f"reaction degrade_{id} {id}(solution) -> 0 {release.degradation:.10g}"


def _events(setup: Setup, output: str) -> Iterator[str]:
    def at(time: float) -> str:
        """Smoldyn acts after the first step that ends at or past a command's time."""
        return f"cmd @ {(round(time / setup.step_s) - 0.5) * setup.step_s:.10g}"

    for id, release in setup.releases.items():
        source = f"{id} {round(release.bit1_molecules)} {release.distance_um:.10g} 0 0"
        is_first = release.delay_s <= min(0, *(x.delay_s for x in setup.releases.values()))
        yield f"{'cmd b' if is_first else at(release.delay_s)} pointsource {source}"
    yield "# Ligands cost time, so they go once no receptor can still sample them."
    yield f"{at(setup.sampled_s)} killmol all(solution)"
    none = " ".join(f"ifno {id}(all)" for id in setup.waiting)
    first = (max(setup.census_steps, default=0) + 1) * setup.step_s
    often = f"cmd i {first:.6g} {setup.end_s:.6g} {10 * setup.step_s:.6g}"
    yield f"{often} {none} killmol all(solution)"
    for row, time in enumerate(setup.controls.times[1:], 1):
        for r in setup.network.reactions:
            if (rate := _rate(setup, r, row)) != _rate(setup, r, row - 1):
                yield f"{at(time)} set reaction_rate {r.id} {rate:.10g}"
    yield f"output_files {output}"
    shell = f"0 0 0 1 0 0 {setup.radius_um:.10g} {setup.radius_um * (1 + SHELL):.10g} {BANDS} 0"
    for step in setup.census_steps:
        yield f"{at(step * setup.step_s)} molcountspacepolarangle all(solution) {shell} {output}"
    yield f"cmd a molcountheader {output}"
    yield f"cmd a molcount {output}"
