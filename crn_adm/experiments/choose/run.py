"""Choosing ligands: the options, the model that they go in, and the result."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from itertools import count as counting
from pathlib import Path
from typing import Any

from crn_adm import errors, quantities
from crn_adm.arguments import public
from crn_adm.design.continuous.cell import USUAL_TARGET
from crn_adm.engines import workers
from crn_adm.errors import InputError
from crn_adm.experiments.choose import shortfalls
from crn_adm.experiments.choose.contest import Contest
from crn_adm.experiments.choose.model_file import model_text
from crn_adm.experiments.choose.result import Choice
from crn_adm.experiments.choose.setting import Setting
from crn_adm.experiments.choose.trial import LigandSet, Trial
from crn_adm.files import PathLike, check_output, write_atomically
from crn_adm.receiver.io.sources import Source
from crn_adm.spec import Overrides
from crn_adm.spec.starter import name_after
from crn_adm.spec.variants import (
    LARGEST_ERROR,
    LISTED,
    USUAL_ERROR,
    Variant,
    Variants,
    read_variants,
)

SHOWN_SETS = 5
# Sets that get a real design: of the size that is asked for, and with one more ligand.
DESIGNS_FOR_ONE_SYMBOL, DESIGNS_FOR_STREAMS = (8, 2), (3, 1)


@public
def choose(
    table: PathLike | Any,
    *,
    channels: int | None = None,
    source: Source = "kpr5",
    within: float | str | None = None,
    keep: str | Sequence[str] = (),
    target_ber: float | None = None,
    units: Mapping[str, str] | None = None,
    error: float = USUAL_ERROR,
    names: str = "",
    sheet: str = "",
    overrides: Overrides | None = None,
    output: PathLike | None = None,
    jobs: int | None = None,
    progress: workers.Progress | None = None,
) -> Choice:
    """Pick the best ligands from a table of measured binding rates, and the amount of each.

    The best set is the one with the least predicted bit error rate, averaged over what the measured
    rates may really be. With `target_ber`, it is the one that streams fastest at that error rate.

    Args:
        table: A CSV file, an Excel workbook or a pandas DataFrame, with a row for each variant. It
            needs any two of the on-rate, the off-rate and Kd. A half-life may stand for the
            off-rate.
        channels: The bits in a symbol. By default, as many as `source` has.
        source: The model that gives everything but the ligands.
        within: The longest time to a decision, in seconds or as text such as `"10 min"`.
        keep: The names of variants that must be in the set.
        target_ber: Choose for the highest data rate at this bit error rate.
        units: For columns that have none, such as `{"koff": "1/min"}`.
        error: The relative error of a rate for which the table gives none.
        names: The heading of the column of names, if the wrong one is taken.
        sheet: Which sheet of a workbook to read.
        overrides: Changes to the keys of `source`, as `--set` makes them.
        output: Where to write the best set's model file.
        jobs: The cores to use, of which two are enough. The result is the same.
        progress: Is called with the steps that are done, and the steps in all.

    Returns:
        The best few sets, and the model of the first.
    """
    within_s, jobs = _seconds(within), workers.job_count(jobs)
    errors.within("--error", error, 0, LARGEST_ERROR)
    if target_ber is not None:
        errors.within("--target-ber", target_ber, 1e-12, 0.4)
    found = read_variants(table, units, error, sheet, names)
    name = name_after(Path(output or found.source.partition("[")[0])) or "chosen"
    base = Setting(source, overrides, name, has_target=target_ber is not None)
    model = base.for_channels(channels)
    base.warn_of_unused(model)
    check_output(output)
    if model.streams and model.symbol_period_s is None:
        target_ber = target_ber or USUAL_TARGET
    count, kept = len(model.ligands), _kept(found, keep, len(model.ligands))

    def contest(ligands: int) -> Contest:
        return Contest(base.for_ligands(ligands), found, kept, within_s, target_ber)

    try:
        trials, one_more = _with_one_more(contest, count, jobs, progress or (lambda *_: None))
    except shortfalls.Shortfall as shortfall:
        raise InputError(f"{found.source}: {shortfall}{shortfalls.left_out(found)}") from None

    sets, first = tuple(x.outcome for x in trials[:SHOWN_SETS]), trials[0]
    errors.warn(first.warnings)
    more, why_not = (None, one_more) if isinstance(one_more, str) else (one_more, None)
    asked = found, error, within_s, target_ber
    choice = Choice(first.model, sets, more, why_not, first.warnings, *asked)
    if output is None:
        return choice
    return replace(choice, files=(write_atomically(output, model_text(choice, base.name)),))


def _with_one_more(
    contest: Callable[[int], Contest], count: int, jobs: int, progress: workers.Progress
) -> tuple[list[Trial], LigandSet | str]:
    """The best sets, and the best that has one more ligand or else why there is none."""
    asked = contest(count)
    designs, fewer = DESIGNS_FOR_STREAMS if asked.model.streams else DESIGNS_FOR_ONE_SYMBOL
    # The estimate suits the paper's detector, which is designed sooner than a process starts.
    is_quick = asked.model.detector == "moments" and not asked.model.streams
    asked.tunes_amounts = count > 1 and not (is_quick or asked.model.streams)
    steps, total = counting(1), asked.steps(designs) + 1
    with workers.processes(1 if is_quick else min(jobs, 2)) as pool:
        try:
            larger = pool.started(partial(_best_or_reason, contest(count + 1), fewer))
        except InputError:
            larger = partial(str, "a cell of this kind takes no more ligands.")
        trials = asked.best(designs, lambda: progress(min(next(steps), total - 1), total))
        one_more = larger()
    progress(total, total)
    return trials, one_more


def _best_or_reason(contest: Contest, designs: int) -> LigandSet | str:
    try:
        return contest.best(designs)[0].outcome
    except shortfalls.Shortfall as shortfall:
        return shortfall.reason
    except InputError as refusal:
        return str(refusal)


def _seconds(within: Any) -> float | None:
    if within is None:
        return None
    text = quantities.as_text(within)
    try:
        is_number = isinstance(within, int | float) and not isinstance(within, bool)
        seconds = float(within) if is_number else quantities.quantity(text, "s")
        if not 0 < seconds < math.inf:
            raise ValueError(f"{text} is not a time above zero")
    except ValueError as fault:
        raise InputError(f'--within: {fault}. Write it like this: --within "10 min"') from None
    return seconds


def _kept(table: Variants, keep: str | Sequence[str], count: int) -> list[Variant]:
    by_name, kept = {x.name: x for x in table.variants}, []
    for typed in [keep] if isinstance(keep, str | int) else keep:
        name = " ".join(str(typed).split())
        alike = [x for x in by_name if x.casefold() == name.casefold()]
        if name in by_name or len(alike) == 1:
            kept.append(by_name.get(name) or by_name[alike[0]])
            continue
        if row := next((x for x in table.left_out if x.name.casefold() == name.casefold()), None):
            raise InputError(
                f"{table.source}:{row.line}: --keep {name}: this row is left out ({row.reason}). "
                "Complete it, or keep another."
            )
        near = get_close_matches(name, by_name, 1)
        some = ", ".join(map(repr, list(by_name)[:LISTED])) + ", ..." * (len(by_name) > LISTED)
        remedy = f"Did you mean {near[0]!r}?" if near else f"Give one for each --keep, from: {some}"
        raise InputError(f"{table.source}: --keep {name}: no variant has that name. {remedy}")
    if len(kept := list(dict.fromkeys(kept))) > count:
        raise InputError(
            f"--keep names {len(kept)} variants, for {count} places. "
            "Keep fewer, or raise --channels."
        )
    return kept
