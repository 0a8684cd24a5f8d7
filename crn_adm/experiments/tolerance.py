"""How exactly each rate constant has to be met."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from crn_adm.arguments import public
from crn_adm.chemistry.compiler import as_built
from crn_adm.design.prediction import bit_errors
from crn_adm.display import SHOWN_ROWS, Lines, Readable, rate, table
from crn_adm.engines import workers
from crn_adm.errors import InputError, within
from crn_adm.receiver.compiled import one_thread
from crn_adm.receiver.sources import Source, open_receiver
from crn_adm.spec import Overrides

PERCENTILES = (5, 25, 50, 75, 95)
_SAMPLES = 20_000  # for each prediction that needs sampling; good to a few percent


class Sensitivity(NamedTuple):
    """The predicted error rate with one constant low or high, and all others exact."""

    constant: str
    motif: str
    ber_if_low: float
    ber_if_high: float


@dataclass(frozen=True, repr=False)
class Tolerance(Readable):
    """Predicted error rates, in the long-time limit, when the rate constants are off."""

    name: str
    spread: float
    draws: int
    seed: int
    nominal_ber: float
    ber_percentiles: dict[int, float]  # over the draws, with every constant off at once
    ranking: tuple[Sensitivity, ...]  # the constant that matters most comes first
    timing_only: tuple[str, ...]  # constants that change when the answer comes, never what it is

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"ranking": [row._asdict() for row in self.ranking]}

    def _summary(self) -> Lines:
        yield f"{self.name}: predicted bit error rate {rate(self.nominal_ber)} as designed"
        off = f"{100 * self.spread:g}% off"
        draws = f"{self.draws} draws, seed {self.seed}"
        yield f"With every rate constant about {off} at random ({draws}):"
        percentiles = self.ber_percentiles
        yield table(
            ["percentile", *map(str, percentiles)],
            [("predicted", *map(rate, percentiles.values()))],
        )
        yield f"The constants that matter most, one at a time {off}:"
        yield table(
            ["constant", "motif", "if low", "if high"],
            (
                (r.constant, r.motif, rate(r.ber_if_low), rate(r.ber_if_high))
                for r in self.ranking[:SHOWN_ROWS]
            ),
        )
        if rest := self.ranking[SHOWN_ROWS:]:
            worst = rate(max(rest[0].ber_if_low, rest[0].ber_if_high))
            yield f"None of the other {len(rest)} takes it above {worst}; --json lists them."
        free = len(self.timing_only)
        yield f"Another {free} are free: they change only how soon the answer comes."


@public
def tolerance(
    model: Source,
    *,
    spread: float = 0.1,
    draws: int = 200,
    seed: int | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Tolerance:
    """Rank the rate constants, and predict the error rate when all are off at random.

    In each draw, every constant is multiplied by its own log-normal factor, for which one
    standard deviation is `1 + spread`. The ranking moves one constant at a time by that factor.
    """
    within("--spread", spread, 1e-6, 1)
    within("--draws", draws, 20, 100_000)
    seed, receiver = workers.chosen_seed(seed), open_receiver(model, overrides)
    if receiver.changes:
        raise InputError(
            f"{receiver.name} has been edited, and no prediction holds for it. Give the model file."
        )
    network, levels = receiver.network, np.array(receiver.ligand_molecules)
    motifs = {r.rate.name: r.motif for r in network.reactions}

    def built(powers: dict[str, float]) -> Any:
        rates = {
            name: network.rates[name] * (1 + spread) ** power for name, power in powers.items()
        }
        return as_built(receiver.design, network, levels, rates)

    nominal = built({})
    felt = [name for name in network.rates if built({name: 1}) != nominal]
    deviations = np.random.default_rng(seed).standard_normal((draws, len(felt)))
    trials: list[dict[str, float]] = [{}]
    trials += [{name: power} for name in felt for power in (-1, 1)]
    trials += [dict(zip(felt, row, strict=True)) for row in deviations]
    rates = []
    with one_thread():
        for design in map(built, trials):
            rates.append(
                float(bit_errors(design.comparators, design.sensor.law(), _SAMPLES).mean())
            )
            if progress:
                progress(len(rates), len(trials))

    rows = [
        Sensitivity(name, motifs[name], *rates[1 + 2 * i : 3 + 2 * i])
        for i, name in enumerate(felt)
    ]
    return Tolerance(
        name=receiver.name,
        spread=spread,
        draws=draws,
        seed=seed,
        nominal_ber=rates[0],
        ber_percentiles={p: float(np.percentile(rates[-draws:], p)) for p in PERCENTILES},
        ranking=tuple(sorted(rows, key=lambda row: -max(row.ber_if_low, row.ber_if_high))),
        timing_only=tuple(name for name in network.rates if name not in felt),
    )
