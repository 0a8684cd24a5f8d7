"""One mixture of ligands, compiled and predicted as any other model would be."""

from dataclasses import dataclass
from typing import NamedTuple

from crn_adm.channel import summary
from crn_adm.design import held
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.experiments.choose.uncertainty import error_over_true_rates
from crn_adm.receiver.compiled import compile_model, refuse_unless_predictable
from crn_adm.spec import Model, load_model
from crn_adm.spec.variants import Variant


@dataclass(frozen=True)
class LigandSet:
    """A set of ligands with their amounts, and how its cell is predicted to do.

    Attributes:
        ligands: The names, from the fastest to unbind to the slowest. That is the channels' order.
        shares: Each one's share of the total amount.
        bit1_concentration_nM: What reaches the cell of each, for a 1.
        bit1_molecules: What is released of each for a 1, if the model has a release.
        predicted_ber: The mean bit error rate over what the measured rates may really be.
        predicted_standard_error: Of that mean, which is taken over a sample.
        nominal_ber: The predicted bit error rate if every measured rate is exact.
        decision_time_s: When the bits are read.
        symbol_period_s: The time between symbols, if the cell streams.
        bits_per_s: The data rate, if the cell streams.
    """

    ligands: tuple[str, ...]
    shares: tuple[float, ...]
    bit1_concentration_nM: tuple[float, ...]
    bit1_molecules: tuple[float, ...] | None
    predicted_ber: float
    predicted_standard_error: float
    nominal_ber: float
    decision_time_s: float
    symbol_period_s: float | None
    bits_per_s: float | None


class Trial(NamedTuple):
    variants: tuple[Variant, ...]
    model: Model
    outcome: LigandSet
    seconds_needed: float  # before the decision time is rounded up
    warnings: tuple[str, ...]


def try_mixture(model: Model, mixture: Mixture, period_s: float | None = None) -> Trial:
    """In place of the model's ligands, of which it has as many."""
    period = {} if period_s is None else {"transmitter.symbol_period": f"{period_s:g} s"}
    return _compiled(load_model(model, {"ligands": _listed(mixture), **period}), mixture)


def _listed(mixture: Mixture) -> list[dict[str, str]]:
    def typed(rate: float) -> str:
        return f"{rate:.5g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")

    percents = [float(f"{max(100 * x, 1e-6):.3g}") for x in mixture.shares]
    percents[percents.index(max(percents))] += 100 - sum(percents)
    return [
        {"name": x.name, "k_on": f"{typed(x.k_on)} /M/s", "k_off": f"{typed(x.k_off)} /s"}
        | ({"share": f"{percent:.5g} %"} if len(mixture.ligands) > 1 else {})
        for x, percent in zip(mixture.ligands, percents, strict=True)
    ]


def _compiled(model: Model, mixture: Mixture) -> Trial:
    receiver = compile_model(model, model.streams)
    refuse_unless_predictable(receiver)
    error, standard_error = error_over_true_rates(receiver, mixture.ligands)
    design, streams = receiver.design, receiver.kind.streams
    amounts = summary.facts(model.known, design.sensor.power)
    outcome = LigandSet(
        ligands=tuple(x.name for x in mixture.ligands),
        shares=tuple((design.sensor.power_factors / len(mixture.ligands)).tolist()),
        bit1_concentration_nM=tuple(amounts["bit1_concentration_nM"]),
        bit1_molecules=tuple(amounts.get("bit1_molecules", ())) or None,
        predicted_ber=error,
        predicted_standard_error=standard_error,
        nominal_ber=receiver.predicted_ber or 0.0,
        decision_time_s=receiver.decision_time_s,
        symbol_period_s=receiver.kind.period_s if streams else None,
        bits_per_s=receiver.kind.bits_per_s if streams else None,
    )
    needed = receiver.decision_time_s
    if not streams:
        needed += (
            held.time_needed(model, design.sensor, design.comparators) - design.decision_time_s
        )
    return Trial(mixture.ligands, model, outcome, needed, receiver.warnings)
