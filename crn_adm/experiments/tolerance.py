"""How exactly each rate constant, each starting amount and the signal level have to be met."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from crn_adm.arguments import public
from crn_adm.design.blueprint import Design
from crn_adm.design.spread import stratified
from crn_adm.display import SHOWN_ROWS, Lines, Readable, rate, table
from crn_adm.engines import workers
from crn_adm.errors import warn, within
from crn_adm.receiver.compiled import (
    designed_network,
    one_thread,
    refuse_unless_predictable,
    unfinished_warning,
)
from crn_adm.receiver.io.sources import Source, open_source
from crn_adm.receiver.placement import in_world, warn_of_idle
from crn_adm.receiver.population import Population, cell_errors
from crn_adm.spec import Overrides, Spread, ignored

PERCENTILES = (5, 25, 50, 75, 95)
KINDS = ("rates", "amounts", "level")
_FEW = 25
_SAMPLES = 20_000  # for each prediction that needs sampling; good to a few percent


class Sensitivity(NamedTuple):
    """The predicted error rate with one thing too low or too high, and all others exact.

    Attributes:
        constant: The name of a rate constant or of a species, or `receptors` or `level`.
        motif: The motif that the constant belongs to, or `starting amount` or `signal`.
        ber_if_low: The error rate when it is divided by its factor.
        ber_if_high: The error rate when it is multiplied by its factor.
    """

    constant: str
    motif: str
    ber_if_low: float
    ber_if_high: float


@dataclass(frozen=True, repr=False)
class Tolerance(Readable):
    """What `tolerance` predicts for a cell whose rates, amounts or signal level are inexact.

    Attributes:
        name: The model's name.
        nominal_ber: The bit error rate when everything is exactly as stated.
        ranking: An entry for each thing that affects the errors, with the worst first. It gives the
            `constant`, its `motif`, `ber_if_low` and `ber_if_high`.
        timing_only: The things that change how soon the answer comes, but never what it is.
        ber_percentiles: The 5th, 25th, 50th, 75th and 95th percentiles of the bit error rate, over
            cells in which everything varies at once.
        median_ber_by_kind: The median bit error rate when only the `rates`, only the `amounts` or
            only the `level` vary.
        spreads: How far each of those three kinds varies. One standard deviation is a factor of 1
            plus this value.
        spread: The largest of the `spreads`.
        draws: How many random cells the percentiles come from.
        seed: The seed, with which the run can be repeated.
        warnings: Any warnings about these predictions, as sentences.
        design_digest: Twelve characters that identify the design.
    """

    name: str
    spread: float
    draws: int
    seed: int
    nominal_ber: float
    ber_percentiles: dict[int, float]
    ranking: tuple[Sensitivity, ...]
    timing_only: tuple[str, ...]
    spreads: dict[str, float] = field(default_factory=dict)
    median_ber_by_kind: dict[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    _is_models: bool = False  # whether the spread is the model's own
    design_digest: str = ""

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm tolerance --json` prints.

        Keys:
            name, design_digest, nominal_ber
            ranking (Sensitivity): A list of all that affects the errors, with the worst first.
            timing_only, ber_percentiles (dict), median_ber_by_kind (dict), spreads (dict), spread,
            draws, seed, warnings
        """
        facts = {key: x for key, x in vars(self).items() if not key.startswith("_")}
        return facts | {"ranking": [row._asdict() for row in self.ranking]}

    def _size(self, kind: str, excess: float) -> str:
        """The percentage as it was typed, which in a model is of a logarithm, and its factor."""
        typed = math.log1p(excess) if self._is_models else excess
        return f"{kind} {100 * typed:.3g}%" + f" or a factor of {1 + excess:.3g}" * (excess > 0)

    def _summary(self) -> Lines:
        yield f"{self.name}: predicted bit error rate {rate(self.nominal_ber)} if all is exact"
        yield f"Design {self.design_digest}"
        if self.warnings:
            yield "All of this is for the long-time limit, which this cell does not reach in time."
        off = ", ".join(self._size(kind, x) for kind, x in self.spreads.items())
        yield f"When everything varies at random ({off}; {self.draws} draws, seed {self.seed}):"
        percentiles, kinds = self.ber_percentiles, self.median_ber_by_kind
        yield table(
            ["percentile", *map(str, percentiles)],
            [("predicted", *map(rate, percentiles.values()))],
        )
        yield table(["only these vary", *kinds], [("predicted median", *map(rate, kinds.values()))])
        yield "What matters most, each alone divided (low) or multiplied (high) by its factor:"
        shown, rest = self.ranking[:SHOWN_ROWS], self.ranking[SHOWN_ROWS:]
        rows = ((r.constant, r.motif, rate(r.ber_if_low), rate(r.ber_if_high)) for r in shown)
        yield table(["what", "kind", "if low", "if high"], rows)
        if rest:
            worst = rate(max(rest[0].ber_if_low, rest[0].ber_if_high))
            yield f"None of the other {len(rest)} takes it above {worst}; --json lists them."
        if free := len(self.timing_only):
            yield f"Another {free} change only how soon the answer comes."


@public
def tolerance(
    model: Source,
    *,
    spread: float | None = None,
    draws: int = 200,
    seed: int | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Tolerance:
    """Find out which rates and amounts must be exact, and what it costs if they are not.

    Each rate constant, each starting amount and the signal level is first moved alone, down and up
    by a factor of `1 + spread`, and they are ranked by the predicted error. Then random cells are
    drawn in which all vary at once. Each thing gets its own log-normal factor, for which one
    standard deviation is `1 + spread`.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`.
        spread: How far each thing is moved, such as 0.1 for 10%. The default is the model's own
            spread, or else 10%.
        draws: How many random cells to draw.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        The ranking, and the predicted error rates of the random cells.
    """
    within("--draws", draws, 20, 100_000)
    seed, receiver = (
        workers.chosen_seed(seed),
        in_world(open_source(model, overrides).receiver()),
    )
    sizes = receiver.facts.spread
    replaced = [ignored.spread_of_cells("--spread takes its place")] * (spread is not None)
    if spread is not None or not sizes:
        within("--spread", spread := 0.1 if spread is None else spread, 1e-6, 1)
        sizes = Spread(*[math.log1p(spread)] * 3)
    population = Population(designed_network(receiver), sizes)
    refuse_unless_predictable(receiver)
    warn(warnings := unfinished_warning(receiver.why_no_prediction, receiver.kind.streams))
    warn_of_idle(receiver, *[ignored.SPEED] * (not (warnings or receiver.kind.streams)), *replaced)
    network, levels = population.network, np.array(receiver.ligand_molecules)
    motifs = {r.rate.name: r.motif for r in network.reactions}
    things = [(name, motifs[name]) for name in network.rate_constants]
    things += [*((pool, "starting amount") for pool in population.pools), ("level", "signal")]
    kinds = np.repeat(KINDS, [len(network.rate_constants), len(population.pools), 1])

    def built(scores: np.ndarray) -> Design:
        """Moved far enough that a small amount, too, changes by a whole molecule."""
        rates, amounts = population.values(
            replace(population, spread=Spread(1, 1)).cells(scores[None]), 0
        )
        return receiver.kind.as_built(network, levels, rates | amounts)

    alone = np.eye(population.size)
    nominal = built(np.zeros(population.size))
    is_felt = np.array([built(row) != nominal for row in alone[:-1]] + [True])
    ranked = np.flatnonzero(is_felt & [getattr(sizes, kind) > 0 for kind in kinds])
    scores = np.random.default_rng(seed).standard_normal((draws, population.size))
    groups = {"nothing": 0 * alone[:1], "low": -alone[ranked], "high": alone[ranked], "all": scores}
    # The median of one kind needs few draws, if they are spread evenly.
    groups |= {
        kind: stratified(_FEW, population.size) * (kinds == kind)
        for kind in KINDS
        if getattr(sizes, kind)
    }

    found: dict[str, list[float]] = {key: [] for key in groups}
    with one_thread():
        for key, row in ((key, row) for key, rows in groups.items() for row in rows):
            errors = cell_errors(receiver.kind, population, levels, row[None], samples=_SAMPLES)
            found[key].append(float(errors.mean()))
            if progress:
                progress(sum(map(len, found.values())), sum(map(len, groups.values())))

    ends = zip(ranked, found["low"], found["high"], strict=True)
    ranking = (Sensitivity(*things[i], low, high) for i, low, high in ends)
    spreads = {kind: round(math.expm1(getattr(sizes, kind)), 12) for kind in KINDS}
    return Tolerance(
        name=receiver.name,
        design_digest=receiver.design_digest,
        spread=max(spreads.values()),
        draws=draws,
        seed=seed,
        nominal_ber=found["nothing"][0],
        ber_percentiles={p: float(np.percentile(found["all"], p)) for p in PERCENTILES},
        ranking=tuple(sorted(ranking, key=lambda row: -max(row.ber_if_low, row.ber_if_high))),
        timing_only=tuple(things[i][0] for i in np.flatnonzero(~is_felt)),
        spreads=spreads,
        warnings=tuple(warnings),
        _is_models=spread is None,
        median_ber_by_kind={kind: float(np.median(found[kind])) for kind in KINDS if kind in found},
    )
