"""Each simulator, set up on one network in the fastest way that we found for it.

A setup returns a function from a number of runs and a seed to the final counts, a row per run.
"""

import os
import sysconfig
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from turns import Round, clocks

from crn_adm.engines import Job, engine_class
from crn_adm.network import Network, Reaction, formulas

Runner = Callable[[int, int], np.ndarray]


class Case(NamedTuple):
    network: Network
    sbml: Path  # the same network, for those that read no other format
    seconds: float
    observe: tuple[str, ...]
    net: Path | None = None  # the same in BioNetGen's format, if it came in that

    def job(self, runs: int, seed: int) -> Job:
        no_inputs, times = np.zeros((runs, 0), dtype=np.int64), np.array([self.seconds])
        return Job((), no_inputs, times, self.observe, np.random.SeedSequence(seed))


def ours(name: str, case: Case) -> Runner:
    engine = engine_class(name)(case.network)
    return lambda runs, seed: engine.run(case.job(runs, seed)).counts[:, 0]


def run_by_run(case: Case) -> Runner:
    """With no other run to share the processor's vectors."""
    run = ours("native", case)
    return lambda runs, seed: np.concatenate([run(1, 1000 * seed + i) for i in range(runs)])


def _law(network: Network, r: Reaction, prefix: str = "") -> str:
    """With numbers for its parameters. BioNetGen would multiply it by the reactants."""
    assert r.law
    assert not r.reactants
    meanings = {id: formulas.number(x) for id, x in network.parameters}
    meanings |= {id: formulas.name(prefix + id) for id in network.index}
    return str(formulas.substitute(r.firings(), meanings)).replace(" ", "")


def as_net(network: Network, path: Path) -> Path:
    def side(terms: tuple[tuple[str, int], ...]) -> str:
        return ",".join(str(network.index[s] + 1) for s, n in terms for _ in range(n)) or "0"

    laws = [r for r in network.reactions if r.law]
    read = [id for id in network.index if any(id in r.reads for r in laws)]
    blocks = {
        "parameters": [f"{name} {value!r}" for name, value in network.rates.items()],
        "species": [f"{s.id}() {s.initial}" for s in network.species],
        "functions": [f"{r.rate.name}() {_law(network, r, 'all_')}" for r in laws],
        "reactions": [
            f"{side(r.reactants)} {side(r.products)} {r.rate.name}" for r in network.reactions
        ],
        "groups": [f"all_{id} {network.index[id] + 1}" for id in read],
    }
    with path.open("w") as file:
        for name, lines in blocks.items():
            numbered = (f"{i} {line}" for i, line in enumerate(lines, 1))
            print(f"begin {name}", *numbered, f"end {name}", sep="\n", file=file)
    return path


def bngsim(case: Case) -> Runner:
    """From its own .net format, on which it is several times faster than on SBML."""
    import bngsim

    path = case.net or as_net(case.network, case.sbml.with_suffix(".net"))
    simulator = bngsim.Simulator(bngsim.Model.from_net(path), method="ssa")
    columns = [case.network.index[id] for id in case.observe]

    def run(runs: int, seed: int) -> np.ndarray:
        results = simulator.run_replicates(runs, (0, case.seconds), 2, seed=1000 * seed)
        return np.array([np.asarray(result.species)[-1, columns] for result in results])

    return run


def roadrunner(case: Case) -> Runner:
    import roadrunner

    runner = roadrunner.RoadRunner(str(case.sbml))
    runner.setIntegrator("gillespie")
    runner.integrator.variable_step_size = False
    runner.selections = list(case.observe)

    def once() -> np.ndarray:
        runner.reset()
        return np.array(runner.simulate(0, case.seconds, 2))[-1]

    def run(runs: int, seed: int) -> np.ndarray:
        runner.integrator.seed = seed
        return np.array([once() for _ in range(runs)])

    return run


def copasi(case: Case) -> Runner:
    import basico

    course = partial(basico.run_time_course, model=basico.load_model(str(case.sbml)), intervals=1)
    settings = {"duration": case.seconds, "automatic": False, "max_steps": 10**9, "use_seed": True}
    settings |= {"method": "directMethod", "use_numbers": True, "use_sbml_id": True}

    def run(runs: int, seed: int) -> np.ndarray:
        tables = (course(seed=1000 * seed + i, **settings) for i in range(runs))
        return np.array([table[list(case.observe)].to_numpy()[-1] for table in tables])

    return run


def rebop(sparse: bool, case: Case) -> Runner:
    import rebop

    network, system = case.network, rebop.Gillespie()
    for r in network.reactions:
        sides = ([s for s, n in side for _ in range(n)] for side in (r.reactants, r.products))
        system.add_reaction(_law(network, r) if r.law else r.rate.value, *sides)
    start = {s.id: s.initial for s in network.species}

    def run(runs: int, seed: int) -> np.ndarray:
        options = {"rng": np.random.default_rng(seed), "sparse": sparse, "var_names": case.observe}
        paths = (system.run(start, case.seconds, 1, **options) for _ in range(runs))
        return np.array([[path[id].values[-1] for id in case.observe] for path in paths])

    return run


def ssac_as_shipped(case: Case) -> Runner:
    import gillespy2

    os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]  # SCons
    model, _ = gillespy2.import_SBML(str(case.sbml))
    model.timespan(np.array([0, case.seconds]))
    solver = gillespy2.SSACSolver(model, output_directory=str(case.sbml.with_suffix(".solver")))

    def run(runs: int, seed: int) -> np.ndarray:
        paths = solver.run(number_of_trajectories=runs, seed=seed)
        return np.array([[path[id][-1] for id in case.observe] for path in paths])

    return run


SETUPS: dict[str, Callable[[Case], Runner]] = {
    **{name: partial(ours, name) for name in ("endpoint", "native", "gillespy2")},
    "native, run by run": run_by_run,
    "bngsim": bngsim,
    "COPASI": copasi,
    "libRoadRunner": roadrunner,
    "rebop": partial(rebop, True),
    "rebop, dense": partial(rebop, False),
    "SSACSolver as shipped": ssac_as_shipped,
}


def timed(name: str, case: Case, runs: int) -> Callable[[int], Round]:
    simulate = SETUPS[name](case)
    simulate(runs, 999)  # to load and compile whatever it needs

    def run(seed: int) -> Round:
        start = clocks()
        counts = simulate(runs, seed)
        return (clocks() - start) / runs, counts

    return run
