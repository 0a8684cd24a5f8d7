"""What a choice of weights and filters costs in some cells, and the searches that lower it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from crn_adm.design import timing
from crn_adm.design.continuous import thresholds
from crn_adm.design.continuous.filters import MAX_PRODUCTS, ChannelFilter
from crn_adm.design.continuous.margins import Chemistry, Margins, Tokens, linear_errors, margins
from crn_adm.design.continuous.prediction import output_pools
from crn_adm.design.continuous.reports import PATIENCE, Pulses, Reports, reports
from crn_adm.design.sensor import Sensor
from crn_adm.spec.model import Model
from crn_adm.theory import pools

REPORTERS = 1001
RELAYS = 100  # a report's rate of turning into tokens, times the period

# Each group's error counts in the logarithm, down to a floor.
GROUP_WEIGHTS = np.array([1, 0.5, 0.75, 1])  # as designed, nearer, further, and cells that differ
GROUP_FLOORS = np.array([3e-6, 1e-4, 1e-4, 2e-5])
# What e times fewer errors are worth, in events: for a bit, or if more, for a report.
EVENTS_PER_E_FOLD, EVENTS_PER_REPORT = 60_000, 3

# In periods. A longer memory wanders less with the payload, and takes longer to settle.
LONGEST_MEMORY = {"plain": 45, "manchester": 3}
FASTEST_FOLLOWING = 16  # in a period, of reporters whose lag a window has to match
STARTING_RATES = (2.5, 0.6, 0.18, 1 / 40, 3.5, 2.2)  # times the time between releases
STARTING_GAINS = (5, 2, 2, 3)
MAX_GAINS = (24, 24, 12, 24)
NUDGE = 1e-5


class Case(NamedTuple):
    """A cell in its world."""

    sensor: Sensor
    pulses: Pulses
    rate_factors: np.ndarray  # by pool
    skew: float


class Choice(NamedTuple):
    """All but the weights and the sensor. Rates are per period, and the mean's is its fading."""

    log_rates: np.ndarray  # by ligand and pool
    gains: np.ndarray
    read: float  # in periods


@dataclass(eq=False)
class Fitter:
    """For the first of the cases alone, or for all the groups of `GROUP_WEIGHTS`."""

    model: Model
    cases: list[Case]

    def __post_init__(self) -> None:
        sensor, self.pulses, *_ = self.cases[0]
        self.pair_rate = timing.pair_rate(self.model.cell_litres, self.model.max_rate)
        each = np.eye((len(sensor.step_rates) + 2) * len(sensor.each_type))
        self.relay_rates = np.full(len(each), three_digits(RELAYS / self.pulses.period_s))
        rest = each, self.relay_rates, self.model.dilution_rate
        self.reports = [reports(x.sensor, x.pulses, *rest) for x in self.cases]
        reported = self.reports[0].counts.sum() * self.pulses.period_s
        self.allowance = max(
            EVENTS_PER_E_FOLD * len(self.pulses.digits), EVENTS_PER_REPORT * reported
        )
        patience = PATIENCE[self.model.levels] if self.model.code == "plain" else 1
        self.memory = LONGEST_MEMORY[self.model.code] * patience
        groups = np.minimum(np.arange(len(self.cases)), len(GROUP_WEIGHTS) - 1)
        self.groups = (groups == np.unique(groups)[:, None]) / np.bincount(groups)[:, None]

    def tokens(self, weights: np.ndarray) -> Tokens:
        each = (Tokens.of(_weighted(x, weights), weights, self.pulses) for x in self.reports)
        return Tokens(*map(np.stack, zip(*each, strict=True)))

    def chemistry(self, choice: Choice) -> Chemistry:
        rates = np.exp(choice.log_rates) / self.pulses.period_s
        rates[:, pools.MEAN] *= 1 + choice.gains[:2].sum()  # since the tails oppose it
        return Chemistry(
            rates * np.array([x.rate_factors for x in self.cases])[:, None],
            np.full(len(pools.POOLS) + 1, self.pair_rate),
            np.array(REPORTERS),
            np.array([[x.skew] for x in self.cases]),
            choice.gains,
            self.model.dilution_rate,
            FASTEST_FOLLOWING / self.pulses.period_s if self.pulses.levels > 2 else np.inf,
        )

    def margins(self, choice: Choice, tokens: Tokens) -> Margins:
        read_s = choice.read * self.pulses.period_s
        return margins(self.pulses, tokens, self.chemistry(choice), read_s)

    def outcome(self, choice: Choice, tokens: Tokens) -> np.ndarray:
        """By ligand (column): each group's error, and then the events."""
        found, noise, events = self.margins(choice, tokens), [[0.0]], [0.0]
        if self.pulses.levels > 2:  # and then there is one case
            bare = ChannelFilter((), (), (self.pair_rate,), REPORTERS)
            first = Margins._make(x[0] for x in found)
            built = with_even_thresholds(
                [bare] * len(first.eye), first, self.pulses, self.model.dilution_rate
            )
            each = zip(built, output_pools(first), strict=True)
            noise = [thresholds.thresholds(*x, 0.0, self.model.dilution_rate)[1] for x in each]
            events = [thresholds.events_per_second(x) * self.pulses.period_s for x in built]
        errors = linear_errors(found, self.pulses, np.array(noise))
        return np.r_[self.groups @ errors, found.events[:1] + events]

    def cost_of(self, outcome: np.ndarray) -> float:
        *errors, events = outcome.mean(1)
        weights, floors = GROUP_WEIGHTS[: len(errors)], GROUP_FLOORS[: len(errors)]
        # No group gains by erring less than the cell as designed, or it would draw the fit away.
        floors = floors + errors[0] * (np.arange(len(errors)) > 0)
        # Hopeless errors are not worth trading for events.
        worth = np.clip(-math.log(2 * errors[0] + 1e-9) / 6, 0.01, 1) ** 2 * weights.sum() / 3
        return float(weights @ np.log(errors + floors) + worth * events / self.allowance)

    def cost(self, choice: Choice, tokens: Tokens) -> float:
        return self.cost_of(self.outcome(choice, tokens))

    def by_filter(self, here: np.ndarray, moved: np.ndarray) -> np.ndarray:
        """The cost if each filter alone took its outcome from `moved`."""
        alone = np.eye(here.shape[1], dtype=bool)
        return np.array([self.cost_of(np.where(x, moved, here)) for x in alone])

    def start(self) -> tuple[Choice, np.ndarray]:
        """A usual filter, with the weights that unmix steady levels and the best time to read."""
        weights = np.linalg.pinv(self.reports[0].by_bit[..., 1].real)
        weights = 12 * _unit(weights)
        releases = 1 if self.model.code == "plain" else 2
        log_rates = np.tile(np.log(STARTING_RATES) + math.log(releases), (len(weights), 1))
        log_rates[:, pools.MEAN] = -math.log(0.9 * self.memory)
        sensor, period = self.cases[0].sensor, self.pulses.period_s
        late = (self.pulses.arrivals.peak_time + sum(1 / x for x in sensor.step_rates)) / period
        reads = np.arange(0.1, min(late + 3, self.pulses.symbols / 3), 0.1)
        choices = [Choice(log_rates, np.array(STARTING_GAINS, float), x) for x in reads]
        tokens = self.tokens(weights)
        return min(choices, key=lambda x: self.cost(x, tokens)), weights

    def best_weights(self, choice: Choice, weights: np.ndarray) -> np.ndarray:
        """Those of least mean squared error after these filters, with a largest of 1."""
        found = self.margins(choice, self.tokens(weights))
        shares = (GROUP_WEIGHTS * GROUP_FLOORS[0] ** 0.5 / GROUP_FLOORS**0.5)[: len(self.groups)]
        squares, wanted = 0.0, 0.0
        for share, x, transfer in zip(
            shares @ self.groups, self.reports, found.transfer, strict=True
        ):
            by_bit = self.pulses.at_symbols(transfer[:, None, None] * x.by_bit)
            own = np.arange(len(by_bit))
            wanted += share * by_bit[own, :, own, 0]
            by_bit[own, :, own, 0] = 0
            others = by_bit.reshape(*by_bit.shape[:2], -1)
            gain = 2 * np.abs(transfer) ** 2 / (self.pulses.symbols * self.pulses.period_s)
            noise = np.moveaxis((x.noise + x.distortion) @ gain.T, -1, 0)
            squares += share * (others @ others.swapaxes(1, 2) * self.pulses.mean_square + noise)
        # Two reports may be all but the same, as the last two are. This keeps their weights small.
        ridge = 1e-4 * np.eye(weights.shape[1]) * np.trace(squares, axis1=1, axis2=2)[:, None, None]
        return _unit(
            np.linalg.solve(squares + ridge / weights.shape[1], np.array(wanted)[..., None])[..., 0]
        )

    def best_choice(
        self, start: Choice, weights: np.ndarray, *, keeps_gains: bool = False
    ) -> Choice:
        tokens, shape = self.tokens(weights), start.log_rates.shape

        def choice(x: np.ndarray) -> Choice:
            log_rates, log_gains, (read,) = np.split(x, [math.prod(shape), -1])
            gains = start.gains if keeps_gains else np.exp(log_gains)
            return Choice(log_rates.reshape(shape), gains, read)

        def cost_and_slopes(x: np.ndarray) -> tuple[float, np.ndarray]:
            # Filters do not affect each other, so one nudge serves a pool in all of them.
            at, here = choice(x), self.outcome(choice(x), tokens)
            pools_nudged = (
                at._replace(log_rates=at.log_rates + d) for d in NUDGE * np.eye(shape[1])
            )
            own = [self.by_filter(here, self.outcome(y, tokens)) for y in pools_nudged]
            shared = [
                self.cost(choice(x + d), tokens) for d in NUDGE * np.eye(len(x))[math.prod(shape) :]
            ]
            cost = self.cost_of(here)
            return cost, (np.r_[np.ravel(own, "F"), shared] - cost) / NUDGE

        slowest = 3 / LONGEST_MEMORY[self.model.code]  # so that all else settles before the mean
        limits = [(math.log(slowest), math.log(2 * self.pulses.steps))] * shape[1]
        limits[pools.MEAN] = (-math.log(self.memory), 0)
        bounds = [
            *limits * shape[0],
            *((0, math.log(x)) for x in MAX_GAINS),
            (0.01, start.read + 3),
        ]
        if keeps_gains:
            del bounds[-1 - len(MAX_GAINS) : -1]
        first = np.r_[
            start.log_rates.ravel(), [] if keeps_gains else np.log(start.gains), start.read
        ]
        return choice(minimised(cost_and_slopes, first, bounds, 20))

    def polished(self, choice: Choice, weights: np.ndarray) -> np.ndarray:
        """Whole weights, each moved by one wherever that helps."""
        here = self.outcome(choice, self.tokens(weights))
        for step in np.r_[np.eye(weights.shape[1]), -np.eye(weights.shape[1])]:
            moved = self.outcome(choice, self.tokens(weights + step))
            is_better = self.by_filter(here, moved) < self.cost_of(here)
            trial = weights + np.outer(is_better, step)
            if np.abs(trial).sum(0).max() <= MAX_PRODUCTS and trial.any(1).all():
                weights, here = trial, np.where(is_better, moved, here)
        return weights


def with_even_thresholds(
    filters: Sequence[ChannelFilter], x: Margins, pulses: Pulses, dilution: float
) -> list[ChannelFilter]:
    """Midway between the levels, as the linear theory has them."""
    midway = np.linspace(-1, 1, 2 * pulses.levels - 1)[1::2]
    each = zip(filters, output_pools(x), np.abs(x.eye), x.following.tolist(), strict=True)
    return [
        thresholds.with_thresholds(own, pool, eye * midway, following, dilution)
        for own, pool, eye, following in each
    ]


def _weighted(x: Reports, weights: np.ndarray) -> Reports:
    def both_ways(spectra: np.ndarray) -> np.ndarray:
        return np.asarray(weights @ np.tensordot(weights, spectra, 1))

    by_bit, common = (np.tensordot(weights, y, 1) for y in (x.by_bit, x.common))
    noise, distortion = both_ways(x.noise), both_ways(x.distortion)
    return x._replace(by_bit=by_bit, common=common, noise=noise, distortion=distortion)


def minimised(
    cost_and_slopes: Callable[[np.ndarray], tuple[float, np.ndarray]],
    start: np.ndarray,
    bounds: list[tuple[float, float]],
    rounds: int,
) -> np.ndarray:
    options = {"maxiter": rounds, "maxfun": 2 * rounds, "ftol": 1e-5}
    found = scipy.optimize.minimize(
        cost_and_slopes, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options
    )
    return np.asarray(found.x)


def _unit(weights: np.ndarray) -> np.ndarray:
    return np.asarray(weights / np.abs(weights).max(1, keepdims=True))


def three_digits(value: float) -> float:
    """Three digits are more than a lab can meet, and hide the last bits of a processor's sums."""
    return timing.to_digits(value, 3, round)
