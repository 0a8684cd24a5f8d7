"""Theory only: the three error rates, their dependence on the signal level, and the limits."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from crn_adm.arguments import public
from crn_adm.channel import signal
from crn_adm.channel.summary import describe, facts
from crn_adm.design import ideal
from crn_adm.design.prediction import errors_by_type, with_exact_arithmetic
from crn_adm.design.sensor import Sensor
from crn_adm.display import Lines, Readable, rate, table
from crn_adm.receiver.compiled import (
    compile_model,
    mean_if_finished,
    one_thread,
    over_cells,
    predict,
    refuse_unless_predictable,
    unfinished_warning,
)
from crn_adm.receiver.io.sources import Source, open_model
from crn_adm.receiver.placement import conditions, in_world, median_cell, warn_of_unread
from crn_adm.spec import DETECTORS, Model, Overrides, alphabet, ignored, load_model
from crn_adm.spec.combinations import detectors_for
from crn_adm.spec.unused_keys import warn_of_unused
from crn_adm.theory import limits

LEVELS = (0.8, 0.9, 1.0, 1.1, 1.2)
DERIVED = {"receiver.training": None, "receiver.weights": None}


class ErrorRate(NamedTuple):
    """A predicted error rate.

    Attributes:
        bep: The error probability of each channel.
        mean_bep: The mean over the channels, or `None` if no prediction holds.
    """

    bep: tuple[float | None, ...]
    mean_bep: float | None


def _rate(bep: np.ndarray) -> ErrorRate:
    return ErrorRate(tuple(bep.tolist()), float(bep.mean()))


class Limit(NamedTuple):
    """The best that any detector could do with some observations.

    Attributes:
        joint_ml (ErrorRate): The error rate of picking the likeliest whole symbol.
        cramer_rao_nM: For each ligand, the least standard deviation that an unbiased estimate of
            its concentration can have, when all are at their highest level.
    """

    joint_ml: ErrorRate
    cramer_rao_nM: tuple[float, ...]


@dataclass(frozen=True, repr=False)
class Analysis(Readable):
    """The predictions that `analyze` makes. Nothing in it is simulated.

    Each error rate here has `bep`, with a probability for each channel, and their mean, `mean_bep`.
    Each of the two limits has such a rate, `joint_ml`, for picking the likeliest whole symbol. It
    also has `cramer_rao_nM`, the least standard deviation of an unbiased estimate of each
    concentration.

    Attributes:
        receiver: The error rate of the compiled chemistry. If cells differ, it is their mean.
        gaussian: The error rate of the paper's ideal detector, by the paper's Gaussian formulas.
        exact: The error rate of the same ideal detector, without the Gaussian approximation.
        exact_arithmetic: The error rate that the receiver's detector would have if its weighted
            sums were not rounded to whole tokens.
        median_cell: If cells differ, the error rate of a cell with exactly the stated values.
            Otherwise it is `None`.
        standard_error: If cells differ, the standard error of the mean in `receiver`.
        chain_limit: The best that can be done with the counts from this chain and its clock.
        bound_time_limit: The best that can be done with the bound and unbound times themselves.
        by_level: For each detector, the mean error at 0.8, 0.9, 1, 1.1 and 1.2 times the designed
            signal level.
        bit1_concentration_nM: The concentration at which a 1, or the highest level, arrives.
        bound_probability: The share of receptors that are bound at equilibrium, with all ligands at
            their lowest level and with all at their highest. The paper calls it p_B.
        thresholds_nM: The paper's thresholds, ligand by ligand and from the lowest up.
        detector: The model's detector, or the one that `auto` chose.
        why_no_prediction: The reason why `receiver` holds no prediction, or `None` if it does.
        warnings: Any warnings about the design, as sentences.
        design_digest: Twelve characters that identify the design.
    """

    model: Model
    bit1_concentration_nM: float
    bound_probability: tuple[float, float]
    thresholds_nM: tuple[float, ...]
    gaussian: ErrorRate
    exact: ErrorRate
    receiver: ErrorRate
    exact_arithmetic: ErrorRate
    chain_limit: Limit
    bound_time_limit: Limit
    by_level: dict[str, tuple[float | None, ...]]
    warnings: tuple[str, ...]
    detector: str
    power: tuple[float, ...] = ()  # the factor on each ligand's release, if optimised
    median_cell: ErrorRate | None = None
    standard_error: float | None = None
    why_no_prediction: str | None = None
    design_digest: str = ""

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm analyze --json` prints.

        Keys:
            name: The model's name.
            design_digest, detector, bit1_concentration_nM
            bound_probability: The share of receptors that are bound at equilibrium.
            bound_probability.all_zeros: That share with every ligand at its lowest level.
            bound_probability.all_ones: That share with every ligand at its highest level.
            receiver (ErrorRate), gaussian (ErrorRate)
            gaussian.thresholds_nM: It also has the paper's thresholds, ligand by ligand and from
                the lowest up.
            exact (ErrorRate), exact_arithmetic (ErrorRate)
            limits: The best that any detector could do.
            limits.chain (Limit): The limit for the counts from this chain and its clock.
            limits.bound_times (Limit): The limit for the bound and unbound times themselves.
            by_level: What a signal that is weaker or stronger than designed costs.
            by_level.levels: The factors on the signal level that were tried.
            by_level.mean_bep (dict): For each detector, the mean error at each of those factors.
            channel (facts): What reaches the cell.
            warnings, why_no_prediction
            median_cell (ErrorRate): The error rate of a cell with exactly the stated values. Only
                if cells differ.
            receiver_standard_error: The standard error of the mean in `receiver`. Only if cells
                differ.
        """

        def limit(x: Limit) -> dict[str, Any]:
            return {"joint_ml": x.joint_ml._asdict(), "cramer_rao_nM": x.cramer_rao_nM}

        return {
            "name": self.model.name,
            "design_digest": self.design_digest,
            "detector": self.detector,
            "bit1_concentration_nM": self.bit1_concentration_nM,
            "bound_probability": dict(
                zip(("all_zeros", "all_ones"), self.bound_probability, strict=True)
            ),
            "gaussian": self.gaussian._asdict() | {"thresholds_nM": self.thresholds_nM},
            "exact": self.exact._asdict(),
            "receiver": self.receiver._asdict(),
            "exact_arithmetic": self.exact_arithmetic._asdict(),
            "limits": {
                "chain": limit(self.chain_limit),
                "bound_times": limit(self.bound_time_limit),
            },
            "by_level": {"levels": LEVELS, "mean_bep": self.by_level},
            "channel": facts(self.model.real, self.power),
            "warnings": self.warnings,
            "why_no_prediction": self.why_no_prediction,
        } | (
            {
                "median_cell": self.median_cell._asdict(),
                "receiver_standard_error": self.standard_error,
            }
            if self.median_cell
            else {}
        )

    def _thresholds(self, channel: int) -> str:
        """At which its bit changes."""
        levels = self.model.levels
        ligand, bit = divmod(channel, alphabet.bits_per_ligand(levels))
        own = np.reshape(self.thresholds_nM, (-1, levels - 1))[ligand]
        return ", ".join(f"{x:.4g}" for x in own[alphabet.flipped_bits(levels) == bit])

    def _summary(self) -> Lines:
        (low, high), is_binary = self.bound_probability, self.model.levels == 2
        one = "a 1" if is_binary else "the highest level"
        ends = ("all zeros", "all ones") if is_binary else ("the lowest levels", "the highest")
        yield (
            f"{self.model.name}: {one} arrives as {self.bit1_concentration_nM:.5g} nM. The share "
            f"of receptors bound (p_B) is {low:.3f} for {ends[0]} and {high:.3f} for {ends[1]}."
        )
        yield from describe(self.model.real, self.power)
        yield from conditions(self.model, self.model.real.spread)
        yield f"All the error rates below are predicted, for design {self.design_digest}."
        if self.why_no_prediction:
            yield f"None is given for the receiver: {self.why_no_prediction}."
        elif self.median_cell:
            yield f"The receiver column is {over_cells(self.standard_error)}."
            yield "All else is for a cell that is exactly as designed."
        rates = (self.gaussian, self.exact, self.receiver)
        rows = [
            (i + 1, ligand.name, self._thresholds(i), *(rate(r.bep[i]) for r in rates))
            for i, ligand in enumerate(self.model.carriers)
        ]
        yield table(
            ["channel", "ligand", "threshold (nM)", "gaussian", "exact", "receiver"],
            [*rows, ("mean", "", "", *(rate(r.mean_bep) for r in rates))],
        )
        yield (
            "gaussian is the paper's approximation for its ideal detector, and exact is that "
            "detector without the approximation. receiver is the compiled reactions, with the "
            f"{self.detector} detector, and is what a simulation should match."
        )
        yield "\nMean error when the signal is weaker or stronger than was designed:"
        yield table(
            ["detector", *(f"x {level:g}" for level in LEVELS)],
            ((d, *map(rate, row)) for d, row in self.by_level.items()),
        )
        yield "Where accuracy is lost:"
        ladder = [
            ("the best rule, on exact bound times", "", self.bound_time_limit.joint_ml),
            ("the best rule, on this chain's counts", "the chain", self.chain_limit.joint_ml),
            (f"{self.detector}, in exact arithmetic", "the detector", self.exact_arithmetic),
            (
                f"{self.detector}, as reactions",
                "the chemistry",
                self.median_cell or self.receiver,
            ),
        ]
        yield table(["", "lost to", "mean error"], ((a, b, rate(r.mean_bep)) for a, b, r in ladder))
        if self.model.is_specific:
            yield (
                "The paper's detector is applied to each kind of receptor alone, and the limits "
                "leave out cross-binding among the ligands."
            )
        if self.model.real.is_sphere:
            yield "The limits are those of a cell that sees its perceived level all over."
        yield (
            "Cramer-Rao bound on each concentration, as a standard deviation in nM, with each "
            "at its highest level:"
        )
        bounds = zip(
            self.bound_time_limit.cramer_rao_nM, self.chain_limit.cramer_rao_nM, strict=True
        )
        yield table(
            ["ligand", "from the bound times", "from this chain"],
            ((i, f"{a:.3g}", f"{b:.3g}") for i, (a, b) in enumerate(bounds, 1)),
        )


def paper_rates(model: Model) -> tuple[ErrorRate, ErrorRate, np.ndarray]:
    """The `gaussian` and `exact` rates of the paper's ideal detector, and its thresholds in M."""
    with one_thread():
        gaussian, exact, thresholds = ideal.paper_errors(model)
    return _rate(gaussian), _rate(exact), thresholds


@public
def analyze(model: Source, *, overrides: Overrides | None = None) -> Analysis:
    """Predict how often the single-symbol cell errs, without simulating its reactions.

    The cell is designed for the model, and judged in the model's world.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.

    Returns:
        The predicted error rates, how they depend on the signal level, and the limits of any
        detector.
    """
    model = open_model(model, overrides)
    design = compile_model(model, False)
    receiver, median, real = in_world(design), median_cell(design), model.real
    gaussian, exact, thresholds = paper_rates(model)
    refuse_unless_predictable(receiver)
    reason = receiver.why_no_prediction
    speed = [] if reason else [ignored.SPEED, ignored.ELEMENTARY]
    warn_of_unused(model, *ignored.BY_ALL, *ignored.BY_ONE_SYMBOL, *speed)
    warn_of_unread(receiver)
    withheld, sensor = ErrorRate((None,) * model.channels, None), receiver.design.sensor
    rivals = {
        d: median
        if d == design.detector
        else median_cell(
            compile_model(load_model(model, DERIVED | {"receiver.detector": d}), False)
        )
        for d in detectors_for(model, DETECTORS)
    }
    low, high = (
        signal.bound_probability(real, model.at_level(x), sensor.power_factors) for x in (0, -1)
    )
    with one_thread():
        unrounded = with_exact_arithmetic(receiver.design.comparators)
        exact_arithmetic = _rate(errors_by_type(unrounded, sensor, Sensor.law))
        chain = _limit(real, replace(sensor, bin_of_state=tuple(range(len(sensor.bin_of_state)))))
        times = _limit(
            real,
            ideal.stopwatch(real, limits.fine_edges(np.array(sensor.all_off_rates)), sensor.power),
        )
    return Analysis(
        model=model,
        design_digest=design.design_digest,
        bit1_concentration_nM=1e9 * signal.bit1_concentration(real),
        bound_probability=(low, high),
        thresholds_nM=tuple((1e9 * thresholds).ravel().tolist()),
        gaussian=gaussian,
        exact=exact,
        receiver=withheld if reason else _rate(np.array(receiver.predicted_bep)),
        exact_arithmetic=exact_arithmetic,
        chain_limit=chain,
        bound_time_limit=times,
        by_level={d: tuple(mean_if_finished(r, x) for x in LEVELS) for d, r in rivals.items()},
        warnings=(*design.warnings, *unfinished_warning(reason)),
        power=sensor.power,
        detector=design.detector,
        median_cell=(withheld if reason else _rate(predict(median))) if real.spread else None,
        why_no_prediction=reason,
        standard_error=receiver.predicted_standard_error,
    )


def _limit(model: Model, sensor: Sensor) -> Limit:
    """For a detector that knows the world, with each interferer steady at its median."""
    steady = replace(
        sensor, zones=(), interferers=tuple(replace(x, variation=0) for x in sensor.interferers)
    )
    errors, spreads = [], []
    for x in (each.without_others for each in steady.each_type):
        rates = np.r_[x.binding_rates[-1], x.background()[0]]
        spreads += [*limits.cramer_rao(x.receptors, x.all_bins(), rates, x.clock_rate, x.ligands)]
        errors += [*limits.joint_ml_errors(x.law())]
    nanomolar = 1e9 * signal.concentrations(model) * sensor.power_factors * spreads
    return Limit(_rate(np.array(errors)), tuple(nanomolar.tolist()))
