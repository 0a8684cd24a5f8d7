"""Particles beside the well-mixed engines: the same symbols through each, and a verdict."""

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from crn_adm.channel.validity import SAFE_CAPTURE
from crn_adm.display import Lines, Readable, measured, some, table
from crn_adm.experiments.running.counting import Batch, count_errors
from crn_adm.experiments.running.intervals import Interval

FALSE_ALARM = 0.01  # the chance, over all the comparisons, of parting two that are the same
ALLOWANCE = 0.03  # of a count, for Smoldyn's time step
FEWEST_SYMBOLS = 10  # for a verdict


class Side(NamedTuple):
    """One simulator's errors.

    Attributes:
        errors: The number of wrong bits in each channel.
        symbols: The number of symbols.
        ber: The simulated bit error rate.
        ber_interval: Its 95% confidence interval.
    """

    errors: tuple[int, ...]
    symbols: int
    ber: float | None
    ber_interval: Interval

    @classmethod
    def of(cls, batches: Iterable[Batch], channels: int) -> "Side":
        counts, *_, stop_reason = count_errors(nullcontext(batches), channels, 0, most_listed=0)
        if stop_reason == "interrupted":
            raise KeyboardInterrupt
        return cls(counts.errors, counts.symbols, counts.ber, counts.interval())

    @property
    def bits(self) -> int:
        return self.symbols * len(self.errors)


class Comparison(NamedTuple):
    """A quantity's mean over the symbols, from both simulators.

    Attributes:
        name: What is compared.
        particles: Its value with particles.
        interval: The 95% confidence interval of that value, for these symbols.
        well_mixed: The value that the well-mixed model expects.
        agrees: Whether the two agree.
    """

    name: str
    particles: float
    interval: Interval
    well_mixed: float
    agrees: bool

    @classmethod
    def of(
        cls, name: str, seen: np.ndarray, expected: np.ndarray, tests: int, least_sd: float = 0.0
    ) -> "Comparison":
        """From each symbol's value, and the mean that we expect of that symbol.

        A few values of a skewed quantity may show less spread than it has, hence `least_sd`.
        """
        n, mean, ours = len(seen), float(seen.mean()), float(expected.mean())
        error = max(float(np.std(seen - expected, ddof=1)), least_sd) / n**0.5
        half, limit = error * stats.t.isf([0.025, FALSE_ALARM / tests / 2], n - 1)
        # A rare count may be 0 in every symbol, and then shows no spread at all.
        limit = max(limit, -np.log(FALSE_ALARM / tests) / n)
        agrees = bool(abs(mean - ours) <= limit + ALLOWANCE * ours)
        return cls(name, mean, (max(float(mean - half), 0.0), float(mean + half)), ours, agrees)


def compare_counts(
    names: Sequence[str], seen: np.ndarray, means: np.ndarray, variances: np.ndarray
) -> tuple[Comparison, ...]:
    """Each count's (column) mean, then its variance, which rebinding raises."""
    tests, n = 2 * len(names) + 1, len(seen)
    off = seen - means
    squares = (off - off.mean(0)) ** 2 * n / (n - 1)
    least = np.sqrt(2 * (variances**2).mean(0))  # if the counts were normal
    return (
        *(Comparison.of(x, seen[:, i], means[:, i], tests) for i, x in enumerate(names)),
        *(
            Comparison.of(f"variance of {x}", squares[:, i], variances[:, i], tests, least[i])
            for i, x in enumerate(names)
        ),
    )


def same_error_rate(a: Side, b: Side, tests: int) -> bool:
    wrong = np.array([sum(a.errors), sum(b.errors)])
    counts = np.c_[wrong, np.array([a.bits, b.bits]) - wrong]
    return bool(stats.fisher_exact(counts).pvalue > FALSE_ALARM / tests)


@dataclass(frozen=True, repr=False)
class Validation(Readable):
    """The comparison that `validate` makes between particles and the well-mixed engines.

    Both sides are simulated. Each entry of `counts` and `levels` has a `name`, the value with
    `particles` and its `interval`, the `well_mixed` value, and whether it `agrees`.

    Attributes:
        name: The model's name.
        agrees: Whether the two sides agree, or `None` if there are too few symbols to say.
        differences: The names of the quantities in which they differ.
        particles: The errors with particles: `errors`, `symbols`, `ber` and `ber_interval`.
        well_mixed: The same, for the well-mixed engine.
        counts: A comparison for the mean of each count, and then for the variance of each.
        levels: A comparison for the concentration around the pulse's peak, in nM, in each band of
            the cell's surface from the near pole to the far one.
        capture_ratio: How fast the receptors take up ligand, compared with how fast diffusion
            supplies it.
        time_step_s: The time step of the particle simulation.
        stop_reason: It is `symbols` if all were sent, or else `interrupted`.
        seed: The seed, with which the run can be repeated.
        design_digest: Twelve characters that identify the design.
    """

    name: str
    seed: int
    stop_reason: str
    capture_ratio: float
    is_sphere: bool
    time_step_s: float
    particles: Side
    well_mixed: Side
    counts: tuple[Comparison, ...]
    levels: tuple[Comparison, ...]
    design_digest: str = ""

    @property
    def differences(self) -> tuple[str, ...]:
        same = same_error_rate(self.particles, self.well_mixed, len(self.counts) + 1)
        return (*(x.name for x in self.counts if not x.agrees), *["the error rate"] * (not same))

    @property
    def agrees(self) -> bool | None:
        """None, if there are too few symbols to say."""
        return not self.differences if self.particles.symbols >= FEWEST_SYMBOLS else None

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm validate --json` prints.

        Keys:
            name, design_digest, agrees, differences
            particles (Side): The errors with particles.
            well_mixed (Side): The errors with the well-mixed engine.
            counts (Comparison): A list that compares the mean of each count, and then the variance
                of each.
            levels_nM (Comparison): A list that compares the concentration around the pulse's peak,
                in each band of the cell's surface from the near pole to the far one.
            capture_ratio, time_step_s, stop_reason, seed
        """
        keys = ["name", "seed", "stop_reason", "capture_ratio", "time_step_s", "agrees"]
        return {key: getattr(self, key) for key in [*keys, "differences", "design_digest"]} | {
            "particles": self.particles._asdict(),
            "well_mixed": self.well_mixed._asdict(),
            "counts": [x._asdict() for x in self.counts],
            "levels_nM": [x._asdict() for x in self.levels],
        }

    def _summary(self) -> Lines:
        yield (
            f"{self.name}: {some(self.particles.symbols, 'symbol')} in Smoldyn, seed {self.seed}, "
            f"in steps of {self.time_step_s:.3g} s; capture ratio {self.capture_ratio:.2g}; "
            f"design {self.design_digest}"
        )
        if self.stop_reason == "interrupted":
            yield "PARTIAL: interrupted. Only finished symbols are counted."
        if not self.particles.symbols:
            return
        poles = [x._replace(name=f"{x.name} (nM)") for x in self.levels[:1] + self.levels[-1:]]
        rows = (
            (name, f"{seen:.4g}", f"{low:.4g} to {high:.4g}", f"{ours:.4g}", "differs" * (not same))
            for name, seen, (low, high), ours, same in (*poles, *self.counts)
        )
        if self.counts:
            yield table(["", "particles", "95% interval", "well mixed", ""], rows)
        sides = {"particles": self.particles, "well mixed": self.well_mixed}
        yield table(
            ["", "wrong bits", "bit error rate", "95% interval"],
            (
                (name, f"{sum(x.errors):,} of {x.bits:,}", *measured(sum(x.errors), x.bits, x[-1]))
                for name, x in sides.items()
            ),
        )
        yield self._verdict()

    def _verdict(self) -> str:
        if self.agrees is None:
            return f"No verdict: that needs {FEWEST_SYMBOLS} symbols or more."
        if self.agrees:
            weak = " With under 100 errors, though, the error rate is only loosely tested."
            return (
                "They agree: the counts and the error rate differ by no more than sampling error, "
                f"and {ALLOWANCE:.0%} of a count for Smoldyn's time step."
            ) + weak * (sum(self.particles.errors) < 100)
        causes = ["the model treats the cell as a point (try channel.geometry: sphere)"]
        causes *= not self.is_sphere
        if self.capture_ratio > SAFE_CAPTURE:
            causes.append("the receptors take up enough ligand to change its level")
        likely = f" Likely cause: {'; '.join(causes)}." if causes else ""
        return f"They differ, in {', '.join(self.differences)}.{likely}"
