"""A sweep's finished points, as a table."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from crn_adm.display import Lines, Readable, Table, measured, rate, some, table
from crn_adm.errors import CrnAdmError
from crn_adm.experiments.sweep import study
from crn_adm.experiments.sweep.columns import OCCASIONAL, PREDICTED, SIMULATED
from crn_adm.experiments.sweep.folder import Plan, Row

MOST_SHOWN = 40  # rows
_RATE_COLUMNS = {
    "symbol_period_s": "period (s)",
    "bits_per_s": "bits/s",
    "molecules_per_bit": "molecules/bit",
}
_STUDY_COLUMNS = {"bits_per_s": "bits/s", "limit_bits_per_s": "limit"}


@dataclass(frozen=True, repr=False)
class Sweep(Readable):
    """The table of results that `sweep` makes, with a row for each finished point.

    Attributes:
        name: The model's name.
        keys: The model's keys that were varied.
        columns: The names of the table's columns, as in `results.csv`.
        rows: A dict for each finished point, by column. It leaves out what does not apply.
        points: The number of points in all. An unfinished sweep has fewer rows than this.
        target_ber: The bit error rate for which each point got its shortest period, or `None`.
        paper: Whether this is the paper's four studies.
        data_rate: Whether this is the study of data rates.
        folder: The folder in which the sweep is saved, or `None`.
        seed: The seed, with which the run can be repeated.
    """

    name: str
    keys: tuple[str, ...]
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    points: int
    seed: int
    paper: bool
    folder: Path | None
    target_ber: float | None = None
    data_rate: bool = False

    @classmethod
    def _of(cls, plan: Plan, rows: dict[int, Row], folder: Path | None) -> "Sweep":
        keys = tuple(dict.fromkeys(key for point in plan.points for key in point))
        ordered = tuple(rows[index] for index in sorted(rows))
        columns = (
            *study.LABELS * plan.data_rate,
            *keys,
            *PREDICTED,
            *SIMULATED * bool(plan.engine),
        )
        columns += ("reactions", "decision_time_s", "problem")
        columns += tuple(key for key in OCCASIONAL if any(key in row for row in ordered))
        rest = plan.seed, plan.paper, folder, plan.target_ber, plan.data_rate
        return cls(plan.model["name"], keys, columns, ordered, len(plan.points), *rest)

    @property
    def _faults(self) -> list[str]:
        """Of the points that could not be compiled. One that no period serves has its answer."""
        return [
            x["problem"] for x in self.rows if "problem" in x and "least_predicted_ber" not in x
        ]

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm sweep --json` prints.

        Keys:
            name, keys, columns, points, target_ber, paper, data_rate, folder, seed
            rows: A list with an object for each finished point, which leaves out what does not
                apply to it. These are also the columns of `results.csv`.
            rows.<key>: The value of each key that was varied, as text.
            rows.receiver_mean_bep: The predicted bit error rate of the compiled chemistry.
            rows.gaussian_mean_bep: That of the paper's ideal detector, by the paper's formulas. It
                is `null` for on-off keying, and for a cell that grows.
            rows.exact_mean_bep: The same, without the Gaussian approximation.
            rows.why_no_prediction: The reason why the receiver has no prediction. It is not in
                `results.csv`.
            rows.reactions: The number of reactions.
            rows.decision_time_s: When the bits are read.
            rows.design_digest: Twelve characters that identify this point's design.
            rows.problem: Why the point could not be compiled, or that no period meets the target.
            rows.ber: The simulated bit error rate. This and the next eight need `--engine`.
            rows.ber_low: The lower end of its 95% confidence interval.
            rows.ber_high: The upper end of that interval.
            rows.errors: The number of wrong bits.
            rows.bits: The number of bits that were counted.
            rows.symbols: The number of symbols that were counted.
            rows.engine: The engine that ran this point.
            rows.seed: This point's own seed.
            rows.stop_reason: Why its simulation ended, as for `simulate`.
            rows.cells: The number of cells, if several were simulated.
            rows.yield: With `--cells`, the share of them that erred at 1e-2 or less.
            rows.symbol_period_s: The time between symbols, if the point is a stream.
            rows.bits_per_s: The data rate of a long stream, allowing for any later pilots.
            rows.molecules_per_bit: The mean number of molecules released for a bit of that stream.
            rows.confirmed: With `--target-ber`, whether simulation confirmed that it is met.
            rows.periods_simulated: How many periods were simulated to find that out.
            rows.least_predicted_ber: The best rate that was found, if no period meets the target.
            rows.link: With `--data-rate`, the conditions under which the cells are compared.
            rows.cell: With `--data-rate`, the kind of cell.
            rows.limit_bits_per_s: With `--data-rate`, the data rate that the same receptors allow
                if arithmetic decides the bits, in place of reactions.
            rows.limit_errors: The number of wrong bits in the simulation of that limit.
            rows.limit_bits: The number of bits in it.
            rows.limit_ber_low: The lower end of the 95% confidence interval of its error rate.
            rows.limit_ber_high: The upper end of that interval.
            rows.limit_confirmed: Whether that simulation confirmed that the target is met.
        """
        return vars(self) | {"folder": self.folder and str(self.folder)}

    def to_frame(self) -> Any:
        """Return the table as a pandas data frame. This needs pandas to be installed."""
        try:
            import pandas as pd
        except ImportError:
            raise CrnAdmError("A data frame needs pandas. Run: pip install pandas") from None
        frame = pd.DataFrame(list(self.rows), columns=list(self.columns))
        for key in self.keys:
            if (numbers := pd.to_numeric(frame[key], errors="coerce")).notna().all():
                frame[key] = numbers
        return frame

    def _summary(self) -> Lines:
        simulated = "ber" in self.columns
        seed = f", seed {self.seed}" if simulated else ""
        yield f"{self.name}: {len(self.rows)} of {self.points} points{seed}"
        if len(self.rows) < self.points:
            yield "PARTIAL: run the same command again to finish it."
        yield from self._data_rates() if self.target_ber else self._error_rates()
        if faults := self._faults:
            yield f"{some(len(faults), 'point')} could not be compiled. The first: {faults[0]}"

    def _error_rates(self) -> Lines:
        good, simulated = [row for row in self.rows if "problem" not in row], "ber" in self.columns
        if not (0 < len(good) <= MOST_SHOWN and len(self.keys) <= 2):
            return
        headers = [*(key.split(".")[-1] for key in self.keys), "gaussian", "exact", "receiver"]
        rows = (
            [*(x[key] for key in self.keys), *(rate(x[key]) for key in PREDICTED), *_counted(x)]
            for x in good
        )
        yield table(headers + ["simulated", "95% interval", "errors/bits"] * simulated, rows)
        yield "gaussian, exact and receiver are predicted bit error rates."
        if "bits_per_s" in self.columns and any(row["exact_mean_bep"] for row in good):
            yield "The receiver streams. gaussian and exact are the paper's, for a held symbol."

    def _data_rates(self) -> Lines:
        answered = [row for row in self.rows if "bits_per_s" in row]
        simulated, has_limit = "ber" in self.columns, "limit_bits_per_s" in self.columns
        if self.data_rate:
            for link in dict.fromkeys(row["link"] for row in answered):
                yield f"Link: {link}"
                own = [row for row in answered if row["link"] == link]
                yield _rate_table(own, ("cell", "ligands.count"), _STUDY_COLUMNS, simulated)
        elif 0 < len(answered) <= MOST_SHOWN and len(self.keys) <= 2:
            yield _rate_table(answered, self.keys, _RATE_COLUMNS, simulated)
        yield f"Each period is the shortest that is predicted to hold {self.target_ber:g}."
        if simulated:
            yield "Each simulated rate's 95% interval is in the columns ber_low and ber_high."
        if has_limit:
            yield "The limit is for the same receptors, decoded by arithmetic and not by reactions."
        if slow := sum(row["bits_per_s"] is None for row in answered):
            yield f"No period does so at {some(slow, 'point')}. The least predicted rate is given."
        if longer := sum(row.get("periods_simulated", 1) > 1 for row in answered):
            yield f"Simulation refuted it at {some(longer, 'point')}, where it was lengthened."
        verdicts = ((row.get("confirmed"), row.get("limit_confirmed")) for row in answered)
        if doubtful := sum(False in x for x in verdicts):
            yield f"NOT CONFIRMED by simulation: {some(doubtful, 'point')}, as results.csv shows."
        elif not simulated:
            yield "Nothing was simulated. To confirm these rates, add --engine native."


def _rate_table(
    rows: list[Row], keys: tuple[str, ...], numbers: dict[str, str], simulated: bool
) -> Table:
    def cells(row: Row) -> Iterator[str]:
        yield from (row[key] for key in keys)
        yield from ("-" if row.get(key) is None else f"{row[key]:.3g}" for key in numbers)
        yield rate(row.get("receiver_mean_bep", row.get("least_predicted_ber")))
        if simulated:
            yield from [*_counted(row)][::2] or ["-", "-"]

    headers = [*(key.split(".")[-1] for key in keys), *numbers.values(), "predicted"]
    return table(headers + ["simulated", "errors/bits"] * simulated, (list(cells(x)) for x in rows))


def _counted(row: Row) -> Iterator[str]:
    if "ber" in row:
        yield from measured(row["errors"], row["bits"], (row["ber_low"], row["ber_high"]))
        yield f"{row['errors']}/{row['bits']}"
