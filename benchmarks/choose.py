"""How well `choose` does: against trying every set, against the bundled il4, and in time.

python benchmarks/choose.py every        # small tables, with every set compiled
python benchmarks/choose.py il4          # the interleukin-4 variants, beside the bundled model
python benchmarks/choose.py speed
"""

import sys
import tempfile
import time
from functools import partial
from itertools import combinations
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

import crn_adm
from crn_adm.chemistry import names
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.engines import engine_class
from crn_adm.engines.base import Job
from crn_adm.experiments.choose.setting import Setting
from crn_adm.experiments.choose.trial import try_mixture
from crn_adm.experiments.running.intervals import mean_interval
from crn_adm.receiver.compiled import ligand_counts, read_bits, reporter_ids
from crn_adm.spec.variants import read_variants

SEED, FIRST_TABLE = 2412, 2612
# Variants, channels, the share that is allowed of the time that the best set needs, and other keys.
SMALL = [
    (7, 2, None, {"receiver.receptors": 200}),
    (7, 3, None, {}),
    (7, 3, 0.6, {"receiver.receptors": 500}),
    (7, 4, None, {}),
    (6, 3, None, {"receiver.detector": "linear"}),
    (5, 3, None, {"receiver.detector": "feedback", "receiver.receptors": 300}),
    (5, 3, None, {"receiver.detector": "trellis", "receiver.receptors": 300}),
]


def random_table(rows: int, seed: int) -> Path:
    """Off-rates over three decades, on-rates over one, and errors from 5% to 30%."""
    rng = np.random.default_rng(seed)
    rates = 10 ** rng.uniform([6.5, -2], [7.5, 1], (rows, 2))
    errors = rates * rng.uniform(0.05, 0.3, rates.shape)
    lines = (
        f"v{i},{on:.3g} ± {on_error:.3g},{off:.3e} ± {off_error:.3e}"
        for i, ((on, off), (on_error, off_error)) in enumerate(zip(rates, errors, strict=True))
    )
    path = Path(tempfile.mkdtemp(), "table.csv")
    path.write_text("\n".join(["variant,kon (1/Ms),koff (1/s)", *lines]), "utf-8")
    return path


def least_of_all(table: Path, channels: int, within: float | None, keys: dict) -> float:
    """Every set is compiled at equal binding rates, and the best three have their amounts tuned."""
    model = Setting("kpr5", keys, "every", has_target=False).for_ligands(channels)

    def log_error(logs: np.ndarray, ligands: tuple) -> float:
        mixture = Mixture.binding_at(ligands, np.r_[logs, 0])
        trial = try_mixture(model, mixture)
        late = trial.outcome.decision_time_s > (within or np.inf)
        penalty = late and 1 + 5 * np.log(trial.seconds_needed / within)
        return np.log(trial.outcome.predicted_ber) + penalty

    even = np.zeros(channels - 1)
    sets = combinations(read_variants(table).variants, channels)
    options = {"initial_simplex": np.r_[[even], 0.4 * np.eye(len(even))], "maxfev": 12 * channels}
    tuned = (
        minimize(log_error, even, (x,), "Nelder-Mead", options=options).fun
        for x in sorted(sets, key=lambda x: log_error(even, x))[:3]
    )
    return float(np.exp(min(tuned)))


def simulated(model, table: Path, symbols: int = 1 << 20, batch: int = 1 << 14) -> str:
    """In the long-time limit. Each symbol meets other true rates, and the cell is not told."""
    receiver, rng = crn_adm.compile(model), np.random.default_rng(SEED)
    engine, constants = engine_class("endpoint")(receiver.network), receiver.network.rate_constants
    variants = {x.name: x for x in read_variants(table).variants}
    errors = dict.fromkeys(constants, 0.0)
    for j, ligand in enumerate(receiver.model.ligands):
        errors[names.on_rate(j)] = variants[ligand.name].on_error
        errors[names.off_rate(j)] = variants[ligand.name].off_error
    assert len(errors) == len(constants)
    times, reporters = np.array([receiver.decision_time_s]), reporter_ids(receiver.channels)

    def wrong_bits(seed: np.random.SeedSequence) -> np.ndarray:
        bits = rng.integers(2, size=(batch, receiver.channels))
        factors = rng.lognormal(0, list(errors.values()), (batch, len(errors)))
        rates = factors * list(constants.values())
        job = Job(
            receiver.inputs, ligand_counts(receiver, bits), times, reporters, seed, None, rates
        )
        return (read_bits(engine.run(job).counts[:, 0]) != bits).sum(1)

    seeds = np.random.SeedSequence(SEED).spawn(symbols // batch)
    wrong = np.concatenate([wrong_bits(seed) for seed in seeds])
    shares, bits = wrong / receiver.channels, wrong.size * receiver.channels
    low, high = mean_interval(wrong.size, shares.sum(), shares @ shares)
    return f"{shares.mean():.2e} ({low:.2e} to {high:.2e}; {wrong.sum():,} of {bits:,})"


def model_of(choice: crn_adm.Choice, place: int, table: Path):
    variants = {x.name: x for x in read_variants(table).variants}
    found = choice.sets[place]
    mixture = Mixture(tuple(map(variants.get, found.ligands)), found.shares)
    return try_mixture(choice.model, mixture).model


def every(*only: str) -> None:
    for i, (rows, channels, share, keys) in enumerate(SMALL):
        if only and str(i) not in only:
            continue
        table = random_table(rows, FIRST_TABLE + i)
        choose = partial(crn_adm.choose, table, channels=channels, overrides=keys)
        within = share and share * choose().sets[0].decision_time_s
        choice = choose(within=within)
        found, least = choice.sets[0].predicted_ber, least_of_all(table, channels, within, keys)
        print(f"{channels} of {rows}, within {within}, {keys}: predicted {found:.3e}", end="")
        print(f", and the least of all sets is {least:.3e}: {found / least:.3f} times")
        for place in (0, -1):
            run = simulated(model_of(choice, place, table), table)
            print(
                f"  predicted {choice.sets[place].predicted_ber:.2e}, simulated {run}", flush=True
            )


def il4() -> None:
    table = Path(__file__).parents[1] / "docs/il4-variants.csv"
    bundled = crn_adm.compile("il4")
    choice = crn_adm.choose(table, source="il4", within=bundled.decision_time_s)
    print(choice)
    tuned = crn_adm.compile("il4", overrides={"transmitter.power": "optimised"}).model
    for name, model in [
        ("il4", "il4"),
        ("il4, its amounts tuned", tuned),
        ("chosen", choice.model),
    ]:
        facts = crn_adm.compile(model).to_dict()
        total = sum(facts["channel"]["bit1_concentration_nM"])
        print(f"{name}: {total:.4g} nM in all, read at {facts['decision_time_s']:g} s")
        print(crn_adm.simulate(model, engine="native", symbols=40_000, seed=SEED))
        print("With the true rates unknown:", simulated(model, table), flush=True)


def speed() -> None:
    """In processor time, and as a ratio to compiling and predicting the model that is chosen."""
    crn_adm.choose(random_table(5, SEED), channels=2)  # which loads everything
    for rows in (100, 10_000):
        table, start = random_table(rows, SEED), time.process_time()
        choice = crn_adm.choose(table, channels=5, jobs=1)
        middle = time.process_time()
        for _ in range(10):
            assert crn_adm.compile(choice.model).predicted_ber
        seconds, each = middle - start, (time.process_time() - middle) / 10
        print(f"5 of {rows:,}: {seconds:.1f} s, which is {seconds / each:.0f} times one compile")


if __name__ == "__main__":
    {"every": every, "il4": il4, "speed": speed}[sys.argv[1]](*sys.argv[2:])
