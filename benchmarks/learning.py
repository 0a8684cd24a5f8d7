"""kpr5-adaptive in worlds that its compiler does not know: its tables in docs/results.md.

Name the parts to run, or none for all, which takes about 20 minutes on one core:
`limit` and `curve` are count arithmetic, and each world's name is a run event by event.
"""

import sys
from collections.abc import Iterator, Sequence

import numpy as np

import crn_adm
from crn_adm.chemistry import learning
from crn_adm.design.comparators import latch_levels, readings
from crn_adm.design.intersymbol import pulsed_law
from crn_adm.design.stores import in_turn, symbol_means
from crn_adm.experiments.running.cells import TARGET_BER, CellErrors
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.population import Population
from crn_adm.theory.counts import CountLaw

MODEL, SEED, COUNT_SEED = "kpr5-adaptive", 3000, 2026
ORDINARY = {"world.spread": "{rates: 10 %, amounts: 20 %, level: 20 %}"}
DRIFT = {"world.channel.distance": "{from: 20 um, to: 25 um}"}
INTERFERER = "[{k_on: 1e8 /M/s, k_off: 3125 /s, concentration: 4.58 nM}]"
# Each world's overrides; then the seeds, the cells for each seed and the symbols for each cell.
WORLDS: dict[str, tuple[dict[str, object], int, int, int]] = {
    "designed": ({}, 2, 8, 1000),
    "16um": ({"world.channel.distance": "16 um"}, 1, 10, 600),
    "25um": ({"world.channel.distance": "25 um"}, 1, 10, 600),
    "population": ({**ORDINARY}, 5, 40, 200),
    "interferer": ({"world.channel.interferers": INTERFERER}, 1, 10, 600),
    "drift": ({**DRIFT}, 1, 5, 1000),
    "drift-50": ({**DRIFT, "transmitter.pilot_every": 50}, 1, 5, 1000),
}
LEARNT = ("nothing", "gain", "ideal", "rule")


def cell_laws(receiver: crn_adm.Receiver, cells: int) -> Iterator[tuple[CountLaw, int]]:
    """The cells that `stream` draws: each one's law at its starting gain, and that gain."""
    design, network = receiver.design, receiver.network
    population = Population(network, receiver.facts.spread)
    drawn = population.numbered(COUNT_SEED, range(cells))
    for cell in range(cells):
        rates, amounts = population.values(drawn, cell)
        built = receiver.kind.as_built(
            network, np.array(receiver.ligand_molecules), rates | amounts
        )
        arming, levels = design.signal_molecules * built.pair_rate, (drawn.level[cell],)
        law = pulsed_law(built.sensor, receiver.kind.arrivals, design.cycle, arming, 64, levels)
        yield law, amounts[learning.GAIN]


def counted(
    receiver: crn_adm.Receiver, cells: int, symbols: int, ways: Sequence[str] = LEARNT
) -> dict[str, np.ndarray]:
    """Each cell's error rate by arithmetic on sampled counts, for each thing that may be learnt.

    "ideal" knows the pilots' exact means. "rule" applies the reactions' rule to sampled pilots.
    """
    design, rng = receiver.design, np.random.default_rng(COUNT_SEED)
    plan, pilots = design.learning, receiver.model.pilots
    assert plan is not None
    shares = np.array(plan.shares) / 2**plan.digits
    errors: dict[str, list[float]] = {way: [] for way in ways}
    for law, start in cell_laws(receiver, cells):
        *bins, ticks = symbol_means(law, in_turn(plan.patterns, plan.averaged)).mean(0)
        ideal = plan.credit / plan.debit * sum(bins) / ticks
        store, seen = float(start), []
        for pilot in in_turn(plan.patterns, pilots):
            rows = np.flatnonzero((law.bits == pilot).all(1))
            counts = with_gain(law[rows[:1]], store / start).sample(rng)[0]
            store = max(store + plan.credit * counts[:-1].sum() - plan.debit * counts[-1], 1)
            seen.append(counts[:-1])
        mean = np.mean(seen[: plan.averaged], axis=0)
        learnt = {
            "nothing": (1.0, 0 * shares),
            "gain": (ideal, 0 * shares),
            "ideal": (ideal, shares * sum(bins) - bins),
            "rule": (store / start, shares * mean.sum() - mean),
        }
        sent = law[np.arange(symbols) % len(law)]
        for way in ways:
            gain, offsets = learnt[way]
            corrected = with_gain(sent, gain).sample(rng) + np.rint(np.r_[offsets, 0]).astype(int)
            bits = readings(design.comparators, latch_levels(design.comparators, corrected, rng))
            errors[way].append(float((bits != sent.bits).mean()))
    return {way: np.array(rates) for way, rates in errors.items()}


def with_gain(law: CountLaw, gain: float) -> CountLaw:
    return CountLaw(law.receptors, law.bits, law.outcomes, gain * law.ticks, law.shape)


def limit() -> None:
    print("| world | nothing learnt | gain, ideal | both, ideal | both, by the rule |")
    for name, (overrides, *_) in WORLDS.items():
        if not name.startswith("drift"):
            receiver = in_world(crn_adm.compile(MODEL, overrides=overrides))
            errors = counted(receiver, *((200, 1600) if name == "population" else (50, 6400)))
            print(f"| {name} |", *(f"{errors[way].mean():.1e} |" for way in LEARNT), flush=True)


def curve() -> None:
    print("| pilots | mean over the population | yield |")
    for pilots in (8, 16, 32, 64):
        receiver = in_world(
            crn_adm.compile(MODEL, overrides=ORDINARY | {"receiver.pilots": pilots})
        )
        errors = counted(receiver, 200, 1600, ["rule"])["rule"]
        print(f"| {pilots} | {errors.mean():.1e} | {(errors <= 1e-2).mean():.1%} |", flush=True)


def batch(name: str, number: int) -> np.ndarray:
    """Wrong bits by cell and channel, event by event, for one of a world's seeds."""
    overrides, _, cells, symbols = WORLDS[name]
    run = crn_adm.stream(
        MODEL,
        symbols=symbols,
        cells=cells,
        engine="native",
        seed=SEED + number,
        overrides=overrides,
    )
    assert run.cells is not None
    return run.cells.errors


def row(name: str, errors: np.ndarray) -> str:
    cells = CellErrors(errors, np.full(len(errors), WORLDS[name][-1]), TARGET_BER)
    bits, (low, high) = cells.symbols.sum() * errors.shape[1], cells.interval()
    return (
        f"| {name} | {errors.sum() / bits:.1e} | {low:.1e} to {high:.1e} | {errors.sum():,} of "
        f"{bits:,} | {cells.passing} of {cells.count} cells at {TARGET_BER:g} or less |"
    )


def main() -> None:
    for part in sys.argv[1:] or ["limit", "curve", *WORLDS]:
        if part in WORLDS:
            print(row(part, np.vstack([batch(part, n) for n in range(WORLDS[part][1])])))
        else:
            {"limit": limit, "curve": curve}[part]()


if __name__ == "__main__":
    main()
