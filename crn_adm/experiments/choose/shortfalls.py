"""Why a table gives no useful set, and what would help."""

import math
from collections.abc import Sequence

import numpy as np

from crn_adm.design.advice import CLOSE_OFF_RATES, POOR_ERROR
from crn_adm.design.choosing.search import spacing, widest_apart
from crn_adm.design.timing import STRAGGLERS, to_digits
from crn_adm.display import some
from crn_adm.errors import InputError
from crn_adm.experiments.choose.trial import Trial
from crn_adm.spec.variants import LISTED, Variant, Variants

HOPELESS = 0.15  # a bit error rate
MUCH_BETTER = 3  # times fewer errors


class Shortfall(InputError):
    """The input is sound, and no set in it will do."""

    def __init__(self, reason: str, remedy: str) -> None:
        super().__init__(f"{reason} {remedy}")
        self.reason = reason


def is_hopeless(best: Trial) -> bool:
    return best.outcome.predicted_ber > HOPELESS and spacing(best.variants) <= CLOSE_OFF_RATES


def cost_of_haste(best: Trial, trials: Sequence[Trial]) -> list[str]:
    """A warning, if the best set errs often and one that is too slow would not."""
    error = best.outcome.predicted_ber
    slower = [
        x.outcome for x in trials if POOR_ERROR < error > MUCH_BETTER * x.outcome.predicted_ber
    ]
    return [
        f"--within leaves too little time for a good cell. With {x.decision_time_s:g} s, "
        f"{', '.join(x.ligands)} would err at {x.predicted_ber:.2e}."
        for x in sorted(slower, key=lambda x: x.decision_time_s)[:1]
    ]


def left_out(table: Variants) -> str:
    """To follow a shortfall, since these rows may be what is missing."""
    rows = [f"{x.name or 'a row'} on line {x.line} ({x.reason})" for x in table.left_out[:LISTED]]
    rows += ["..."] * (len(table.left_out) > LISTED)
    return f" Left out: {'; '.join(rows)}." * bool(rows)


def too_few(table: Variants, count: int) -> Shortfall:
    fewer = "Ask for fewer --channels, or add" if table.variants else "Add"
    return Shortfall(
        f"the table has too few usable rows, with {some(len(table.variants), 'variant')} where "
        f"{count} must be chosen.",
        f"{fewer} variants that have two of kon, koff and Kd.",
    )


def too_alike(
    variants: Sequence[Variant],
    kept: Sequence[Variant],
    widest: Sequence[Variant],
    best: Trial | None = None,
    within_s: float | None = None,
) -> Shortfall:
    count, apart = len(widest), spacing(widest)
    wrong = f", and {best.outcome.predicted_ber:.0%} of the bits would be wrong" if best else ""
    if best and apart > CLOSE_OFF_RATES:
        bound = f"decide within {within_s:g} s" if within_s else "suit this model"
        remedy = "Allow more time with --within" if within_s else "Raise receiver.receptors"
        return Shortfall(
            f"no {count} variants that {bound} have off-rates far enough apart. In the best set, "
            f"two differ only {spacing(best.variants):.3g}-fold{wrong}.",
            f"{remedy}, ask for fewer --channels, or add variants that unbind faster.",
        )
    if spacing(kept) <= min(1.01 * apart, CLOSE_OFF_RATES):
        return Shortfall(
            f"two variants that are kept have off-rates that differ only {spacing(kept):.3g}-fold"
            f"{wrong}.",
            "About 5-fold is needed, so leave out one --keep.",
        )
    fewer = range(count - 1, max(len(kept), 1) - 1, -1)
    possible = [n for n in fewer if spacing(widest_apart(variants, n, kept)) > CLOSE_OFF_RATES]
    enough = f"The table has enough for {some(possible[0], 'ligand')}. " if possible else ""
    rates = [x.k_off for x in variants]
    return Shortfall(
        f"no {count} variants have off-rates far enough apart. At best, neighbours differ "
        f"{apart:.3g}-fold{wrong}.",
        f"About 5-fold is needed. {enough}Ask for fewer --channels, or add a variant with koff "
        f"above {5 * max(rates):.2g} /s or below {min(rates) / 5:.2g} /s.",
    )


def too_slow(trials: Sequence[Trial], within_s: float, kept: Sequence[Variant]) -> Shortfall:
    quickest = min(trials, key=lambda x: x.outcome.decision_time_s)
    return Shortfall(
        f"no set was found that decides within {within_s:g} s. The quickest that was tried, "
        f"{', '.join(quickest.outcome.ligands)}, needs {quickest.outcome.decision_time_s:g} s.",
        f"{_stronger_signal(quickest, within_s) or 'Allow'} more time with --within, "
        f"{'leave out --keep, ' * bool(kept)}ask for fewer --channels, or add variants that bind "
        "and unbind faster.",
    )


def _stronger_signal(trial: Trial, within_s: float) -> str:
    """Advice, if the cell spends most of its time waiting for a ligand to bind."""
    model, found = trial.model, trial.outcome
    lowest = (
        1e-9 * np.dot(found.bit1_concentration_nM, [x.k_on for x in trial.variants]) / model.ratio
    )
    if model.streams or 2 * math.log(model.receptors / STRAGGLERS) < lowest * found.decision_time_s:
        return ""
    factor = to_digits(2 * found.decision_time_s / within_s, 1, math.ceil)
    if found.bit1_molecules:
        setting = f"transmitter.bit1_molecules={factor * np.mean(found.bit1_molecules):.2g}"
    elif isinstance(model.signal, float):
        setting = f'"channel.bit1_concentration={factor * 1e9 * model.signal:.3g} nM"'
    else:
        return ""
    return f"Most of that is the wait for a binding, so send more: --set {setting}. Or allow"


def short_of_target(best: Trial, target_ber: float) -> Shortfall:
    found = best.outcome
    exact = "Measure the rates more exactly, and give their errors. Or raise"
    return Shortfall(
        f"no set is predicted to reach a bit error rate of {target_ber:g}. The least is "
        f"{found.predicted_ber:.2e}, for {', '.join(found.ligands)} at a period of "
        f"{found.symbol_period_s:g} s, or {found.nominal_ber:.2e} if their rates are exact.",
        f"{exact if found.nominal_ber <= target_ber else 'Raise'} --target-ber or "
        "receiver.receptors, or ask for fewer --channels.",
    )
