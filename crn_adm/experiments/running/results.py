"""What came of sending symbols."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, TypeVar

from rich.text import Text
from scipy.special import bdtrc

from crn_adm.display import (
    Lines,
    Readable,
    Table,
    list_changes,
    measured,
    methods_picked,
    rate,
    some,
    table,
)
from crn_adm.experiments.running.cells import CellErrors
from crn_adm.experiments.running.intervals import ErrorCounts, Interval

SHOWN_SYMBOLS = 8
FAR_OFF, BY_CHANCE = 2.0, 1e-6  # a prediction is refuted if twice its errors are this unlikely

Result = TypeVar("Result", bound=Readable)

_STOPS = {
    "target_errors": "Stopped at the target number of errors.",
    "max_symbols": "Stopped at the limit on symbols, short of the target number of errors.",
    "interrupted": "PARTIAL: interrupted. Only finished symbols are counted.",
}


@dataclass(frozen=True, repr=False)
class Simulation(Readable):
    """The errors that `simulate` counted, with their confidence intervals and the prediction.

    Attributes:
        name: The model's name.
        ber: The simulated bit error rate, or `None` if no symbol was finished.
        ber_interval: The lower and upper ends of its 95% confidence interval.
        symbols: The number of symbols that were counted, over all cells.
        errors: The number of wrong bits in each channel.
        channel_intervals: The 95% confidence interval of each channel's error rate.
        predicted_ber: The predicted bit error rate, or `None` if none is given.
        predicted_bep: The predicted error probability of each channel, or `None` if none is given.
        why_no_prediction: The reason why no prediction holds for this cell, or else `None`.
        sent: The symbols that were sent, as text. It is `None` for a run of over 10,000.
        decided: The symbols that were read, in the same form.
        cells: With `cells=`, the errors of each cell, and otherwise `None`. It has `count`, `ber`,
            `median`, `percentiles`, `target_ber`, `yield_`, `yield_interval` and `why_no_yield`,
            which mean what they do in the JSON.
        stop_reason: Why the run ended. It is `symbols` if all were sent, `target_errors` if that
            target was reached, `max_symbols` if the symbols ran out first, or `interrupted`.
        decision_time_s: When the bits were read, in seconds after the start of each symbol.
        level: The factor on the signal level.
        engine: The engine that ran the reactions.
        methods: The exact simulation methods that the engine picked, if it has several.
        long_time_limit: Whether the engine gave the state after unlimited time, and not the state
            at the decision time.
        decoder: The name of the Python function that decided the bits, or `None` if the reactions
            did.
        changes: How the network differs from its design, in words.
        seed: The seed, with which the run can be repeated.
        design_digest: Twelve characters that identify the design.
    """

    name: str
    engine: str
    seed: int
    level: float
    decision_time_s: float
    stop_reason: str
    sent: tuple[str, ...] | None
    decided: tuple[str, ...] | None
    predicted_bep: tuple[float, ...] | None
    changes: tuple[str, ...]
    _counts: ErrorCounts
    _: KW_ONLY
    design_digest: str = ""
    methods: tuple[str, ...] = ()
    long_time_limit: bool = False
    cells: CellErrors | None = None
    decoder: str | None = None
    why_no_prediction: str | None = None
    _conditions: tuple[str, ...] = ()  # what the cells met, in words
    _is_fresh: ClassVar[bool] = True  # whether each symbol meets a new cell

    @property
    def symbols(self) -> int:
        return self._counts.symbols

    @property
    def errors(self) -> tuple[int, ...]:
        """Wrong bits, by channel."""
        return self._counts.errors

    @property
    def ber(self) -> float | None:
        """The simulated bit error rate, or None if no symbol was finished."""
        return self._counts.ber

    @property
    def ber_interval(self) -> Interval:
        return (self.cells or self._counts).interval()

    @property
    def channel_intervals(self) -> tuple[Interval, ...]:
        return (self.cells or self._counts).channel_intervals()

    @property
    def predicted_ber(self) -> float | None:
        bep = self.predicted_bep
        return None if bep is None else sum(bep) / len(bep)

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm simulate --json` prints.

        Keys:
            name, design_digest, ber, ber_interval, symbols, errors, channel_intervals,
            predicted_ber, predicted_bep, why_no_prediction
            sent: The symbols that were sent, as text. Only for a run of up to 10,000.
            decided: The symbols that were read, in the same form.
            cells (CellErrors): The errors of each cell. Only with `--cells`, and the other keys are
                then over all the cells.
            stop_reason, decision_time_s, level, engine, methods, long_time_limit, changes, seed
            decoder: The name of the function that decided the bits. Only if one was given, which
                can be done from Python.
            decoded_outside_chemistry: It is `true`, and stands only beside `decoder`.
        """
        keys = ["name", "engine", "seed", "level", "decision_time_s", "stop_reason", "changes"]
        keys += ["symbols", "errors", "ber", "ber_interval", "channel_intervals"]
        keys += ["predicted_ber", "predicted_bep", "why_no_prediction", "methods"]
        keys += ["long_time_limit", "design_digest"]
        keys += [] if self.sent is None else ["sent", "decided"]
        facts = {key: getattr(self, key) for key in keys}
        facts |= {"cells": self.cells.to_dict()} if self.cells else {}
        facts |= (
            {"decoder": self.decoder, "decoded_outside_chemistry": True} if self.decoder else {}
        )
        return facts

    def _summary(self) -> Lines:
        when = (
            "in the long-time limit" if self.long_time_limit else f"at {self.decision_time_s:g} s"
        )
        level = "" if self.level == 1 else f", signal level {self.level:g}"
        symbols = some(self.symbols, "symbol")
        yield f"{self.name}: {symbols} on {self.engine}, seed {self.seed}{level}, read {when}"
        yield f"Design {self.design_digest}{', each symbol to a fresh cell' * self._is_fresh}"
        yield from methods_picked(self.methods)
        yield from self._conditions
        if self.decoder:
            yield f"Decoded outside the chemistry, by the Python function {self.decoder}."
        yield from list_changes(self.changes, self.why_no_prediction)
        if self.stop_reason in _STOPS:
            yield _STOPS[self.stop_reason]
        if not self.symbols:
            return
        if self.sent and self.decided:
            yield _symbol_table(self.sent, self.decided)
        predicted = self.predicted_bep or [None] * len(self.errors)
        rows = zip(self.errors, self.channel_intervals, predicted, strict=True)
        yield table(
            ["channel", "errors", "simulated", "95% interval", "predicted"],
            (
                (i, f"{n:,}", *measured(n, self.symbols, ends), rate(p))
                for i, (n, ends, p) in enumerate(rows, 1)
            ),
        )
        errors, bits = sum(self.errors), self.symbols * len(self.errors)
        value, interval = measured(errors, bits, self.ber_interval)
        counts = f"{errors:,} of {bits:,} bits"
        yield f"Simulated bit error rate: {value} ({counts}; 95% interval {interval})"
        if self.predicted_ber is not None:
            yield f"Predicted bit error rate: {rate(self.predicted_ber)}"
        if self.cells:
            yield from self.cells._summary()


def doubts(result: Simulation) -> list[str]:
    """Warnings about the figures beside a run's counts."""
    found = []
    for i, p in enumerate(result.predicted_bep or ()):
        errors = result.errors[i]
        if errors and bdtrc(errors - 1, result.symbols, min(FAR_OFF * p, 1)) < BY_CHANCE:
            found = [
                f"The prediction does not hold here: channel {i + 1} got {errors:,} bits wrong, "
                f"where it gives {p * result.symbols:.2g}. Rely on the simulated rate."
            ]
    if result.cells and result.cells.why_no_yield:
        found.append(f"The yield cannot be measured: {result.cells.why_no_yield}.")
    return found


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. It is a `KeyboardInterrupt` that keeps the finished work.

    Attributes:
        result (Simulation | Stream | Sweep | Validation): What the function would have returned,
            for the part that was finished.
    """

    def __init__(self, result: Readable) -> None:
        super().__init__()
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.result,), vars(self)


def unless_interrupted(result: Result) -> Result:
    if getattr(result, "stop_reason", None) == "interrupted":
        raise Interrupted(result)
    return result


def _symbol_table(sent: Sequence[str], decided: Sequence[str]) -> Table:
    """The first few symbols, then the first few that went wrong."""
    first = range(min(len(sent), SHOWN_SYMBOLS))
    wrong = [i for i in range(len(first), len(sent)) if sent[i] != decided[i]]
    rows = []
    for i in [*first, *wrong[:3]]:
        pairs = list(zip(sent[i], decided[i], strict=True))
        marked = Text.assemble(*((b, "" if a == b else "bold red") for a, b in pairs))
        channels = ", ".join(str(n) for n, (a, b) in enumerate(pairs, 1) if a != b)
        rows.append((i + 1, sent[i], marked, channels))
    rows += [(f"{len(wrong) - 3:,} more wrong", "", Text(), "")] * (len(wrong) > 3)
    return table(["symbol", "sent", "decided", "wrong channels"], rows)
