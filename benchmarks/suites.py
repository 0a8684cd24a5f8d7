"""The `ode` engine on the SBML Test Suite's semantic cases, and on BioModels beside libRoadRunner.

    python benchmarks/suites.py semantic FOLDER
    python benchmarks/suites.py biomodels FOLDER

The files are not ours to ship. A FOLDER holds them at any depth. It fails if a case of the suite
comes out wrong. The tests run the same checks on a sample.
"""

import gzip
import logging
import multiprocessing
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import libsbml
import numpy as np

import crn_adm

DURATION, POINTS = 100, 101  # for BioModels, in each file's own unit of time
AGREEMENT = 1e-3  # as a share of the largest value that a quantity takes
NOISE = 1e-9  # likewise of the model's median quantity, below which both solvers give only rounding
LIMIT_S = 120  # for one model


def semantic_cases(folder: Path) -> list[Path]:
    """Each in its latest level and version."""
    files = sorted(folder.rglob("[0-9]*-sbml-l[23]v?.xml"))
    return list({path.name[:5]: path for path in files}.values())


def wrong_in_case(path: Path) -> list[str]:
    """The variables that miss the suite's results, by the suite's own tolerances."""
    lines = path.with_name(f"{path.name[:5]}-settings.txt").read_text().splitlines()
    settings = {key: x.replace(",", " ").split() for key, _, x in (x.partition(":") for x in lines)}
    # A case for flux balance has no duration, and is refused for its lack of laws.
    duration, steps = (float(next(iter(settings[key]), 1)) for key in ("duration", "steps"))
    found = crn_adm.trace(path, engine="ode", as_written=True, duration=duration, points=steps + 1)
    results = path.with_name(f"{path.name[:5]}-results.csv")
    expected = np.genfromtxt(results, delimiter=",", skip_header=1, ndmin=2).T[1:]
    document, wrong = libsbml.readSBMLFromFile(str(path)), []
    for id, right in zip(settings["variables"], expected, strict=True):
        ours, species = found.mean[id], document.getModel().getSpecies(id)
        if species and id in settings["concentration"]:
            ours = ours / found.mean[species.getCompartment()]
        relative, absolute = (float(settings[key][0]) for key in ("relative", "absolute"))
        wrong += [id] * (not np.allclose(ours, right, relative, absolute, equal_nan=True))
    return wrong


def by_roadrunner(path: Path) -> dict[str, np.ndarray]:
    import roadrunner

    roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
    data = path.read_bytes()
    runner = roadrunner.RoadRunner(
        (gzip.decompress(data) if path.suffix == ".gz" else data).decode()
    )
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-14
    runner.integrator.maximum_num_steps = 500_000
    model = runner.model
    ids = (
        model.getFloatingSpeciesIds()
        + model.getBoundarySpeciesIds()
        + model.getGlobalParameterIds()
    )
    runner.selections = ids
    return dict(zip(ids, np.array(runner.simulate(0, DURATION, POINTS)).T, strict=True))


def differing_in_model(path: Path) -> list[str]:
    """The species and parameters in which we and libRoadRunner differ."""
    ours = crn_adm.trace(path, engine="ode", as_written=True, duration=DURATION, points=POINTS).mean
    theirs = {id: x for id, x in by_roadrunner(path).items() if id in ours}
    sizes = {id: abs(x[np.isfinite(x)]).max(initial=0) for id, x in theirs.items()}
    floor = NOISE * np.median([x for x in sizes.values() if x] or [0])
    return [
        id
        for id, x in theirs.items()
        if not np.allclose(ours[id], x, 0, AGREEMENT * (sizes[id] + floor), equal_nan=True)
    ]


def _report(check, path: Path, answers) -> None:
    logging.disable()
    try:
        wrong = check(path)
        answers.send(f"differs: {', '.join(wrong[:5])}" if wrong else "agrees")
    except crn_adm.InputError as error:
        answers.send(f"refused: {re.sub(r'^.*?:[0-9]+: ', '', str(error))[:100]}")
    except RuntimeError as error:
        answers.send(f"libRoadRunner fails: {str(error)[:100]!r}")


def verdict(check, path: Path) -> str:
    """In a process of its own, since either simulator may go on for ever."""
    context = multiprocessing.get_context("forkserver")
    ours = ["experiments.trace.run", "engines.ode.moments", "formats.sbml.reader"]
    others = ["libsbml", "roadrunner", "sympy"]
    context.set_forkserver_preload([*others, *(f"crn_adm.{x}" for x in ours)])
    here, there = context.Pipe()
    (process := context.Process(target=_report, args=(check, path, there))).start()
    process.join(LIMIT_S)
    found = here.recv() if here.poll() else "too slow" if process.is_alive() else "crashed"
    process.kill()
    if found != "agrees":
        print(f"{path.name}: {found}", flush=True)
    return found.partition(":")[0]


def main(suite: str, folder: str) -> None:
    is_semantic = suite == "semantic"
    paths = (
        semantic_cases(Path(folder)) if is_semantic else sorted(Path(folder).rglob("BIOMD*.xml*"))
    )
    check = wrong_in_case if is_semantic else differing_in_model
    with ThreadPoolExecutor(multiprocessing.cpu_count()) as pool:
        counts = Counter(pool.map(lambda path: verdict(check, path), paths))
    print(f"Of {len(paths):,}:", ", ".join(f"{n:,} {what}" for what, n in counts.most_common()))
    if is_semantic and counts["differs"] + counts["crashed"]:
        sys.exit("Some came out wrong.")


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in ("semantic", "biomodels"):
        sys.exit(__doc__)
    main(*sys.argv[1:])
