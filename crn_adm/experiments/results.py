"""What came of sending symbols."""

from dataclasses import dataclass
from typing import Any

from crn_adm.display import Readable
from crn_adm.experiments.intervals import Interval, Tally

LISTED_SYMBOLS = 10_000  # past this many, `sent` and `decided` are not kept


@dataclass(frozen=True, repr=False)
class Simulation(Readable):
    """Simulated errors, with their counts and 95% intervals, beside the predicted rate."""

    name: str
    engine: str
    seed: int
    level: float
    decision_time_s: float
    stop_reason: str  # "symbols", "target_errors", "max_symbols" or "interrupted"
    sent: tuple[str, ...] | None
    decided: tuple[str, ...] | None
    predicted_bep: tuple[float, ...] | None  # by channel; None for an edited network
    changes: tuple[str, ...]  # how the network differs from its design
    _tally: Tally

    @property
    def symbols(self) -> int:
        return self._tally.symbols

    @property
    def errors(self) -> tuple[int, ...]:
        """Wrong bits, by channel."""
        return self._tally.errors

    @property
    def ber(self) -> float | None:
        """The simulated bit error rate, or None if no symbol was finished."""
        return sum(self.errors) / (self.symbols * len(self.errors)) if self.symbols else None

    @property
    def ber_interval(self) -> Interval:
        return self._tally.interval()

    @property
    def channel_intervals(self) -> tuple[Interval, ...]:
        return self._tally.channel_intervals()

    @property
    def predicted_ber(self) -> float | None:
        bep = self.predicted_bep
        return None if bep is None else sum(bep) / len(bep)

    def to_dict(self) -> dict[str, Any]:
        keys = ["name", "engine", "seed", "level", "decision_time_s", "stop_reason", "changes"]
        keys += ["symbols", "errors", "ber", "ber_interval", "channel_intervals"]
        keys += ["predicted_ber", "predicted_bep"]
        keys += [] if self.sent is None else ["sent", "decided"]
        facts = {key: getattr(self, key) for key in keys}
        return facts | {"long_time_limit": self.engine == "endpoint"}


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. `result` holds the work that was finished."""

    def __init__(self, result: Readable) -> None:
        super().__init__()
        self.result = result
