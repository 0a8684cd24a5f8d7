"""What `choose` found."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from crn_adm.display import SHOWN_ROWS, Lines, Readable, rate, some, table
from crn_adm.experiments.choose.trial import LigandSet
from crn_adm.spec import Model
from crn_adm.spec.variants import LeftOut, Variant, Variants


@dataclass(frozen=True, repr=False)
class Choice(Readable):
    """The best sets of ligands in a table, as `choose` returns them.

    Attributes:
        model: The model of the best set. Give it to `compile`, `simulate` or any other function.
        sets: The best few sets, best first. Each has `ligands`, `shares`, `predicted_ber` and the
            other keys of the JSON as its attributes.
        one_more: The best set with one more ligand, or `None`.
        why_no_more: Why there is no such set, or `None`.
        rows: How many rows of the table were used.
        left_out: The `name`, `line` and `reason` of each other row.
        warnings: Any warnings about the best set's design, as sentences.
        files: The files that were written.
    """

    model: Model
    sets: tuple[LigandSet, ...]
    one_more: LigandSet | None
    why_no_more: str | None
    warnings: tuple[str, ...]
    _table: Variants
    _usual_error: float
    _within_s: float | None
    _target_ber: float | None
    files: tuple[Path, ...] = field(default=(), compare=False)

    @property
    def rows(self) -> int:
        return self._table.rows

    @property
    def left_out(self) -> tuple[LeftOut, ...]:
        return self._table.left_out

    @property
    def _chosen(self) -> list[Variant]:
        by_name = {x.name: x for x in self._table.variants}
        return [by_name[name] for name in self.sets[0].ligands]

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm choose --json` prints.

        Keys:
            name: The name of the best set's model.
            channels: The number of bits in a symbol.
            sets (LigandSet): A list of the best few sets, with the best first.
            one_more (dict): The best set with one more ligand, with the same keys, or `null`.
            why_no_more, rows
            left_out (LeftOut): A list of the other rows.
            warnings, files
        """
        return {
            "name": self.model.name,
            "channels": self.model.channels,
            "sets": [asdict(x) for x in self.sets],
            "one_more": self.one_more and asdict(self.one_more),
            "why_no_more": self.why_no_more,
            "rows": self.rows,
            "left_out": [x._asdict() for x in self.left_out],
            "warnings": self.warnings,
            "files": list(map(str, self.files)),
        }

    def _goal(self) -> str:
        goal = "the least bit error rate"
        if self._target_ber is not None:
            goal = f"the highest data rate at a bit error rate of {self._target_ber:g}"
        return goal + (f", with a decision within {self._within_s:g} s" if self._within_s else "")

    def _summary(self) -> Lines:
        best, variants = self.sets[0], some(len(self._table.variants), "variant")
        if self.left_out:
            yield f"Left out of {self._table.source}:"
            rows = ((x.name[:30], x.line, x.reason) for x in self.left_out[:SHOWN_ROWS])
            yield table(["row", "line", "why"], rows)
            if rest := len(self.left_out[SHOWN_ROWS:]):
                yield f"Another {rest:,} are left out; --json lists them.\n"
        yield f"The best {len(best.ligands)} of {variants}, for {self._goal()}:"
        yield from self._amounts(best)
        if not (self.model.streams or isinstance(self.model.signal, float)):
            yield "This cell reads one symbol, and assumes that each pulse is held at its peak.\n"
        yield "The best sets, by prediction. The first is the one above."
        yield table(
            ["ligands", "bit error rate", "if exact", "read at (s)"],
            (
                (
                    ", ".join(x.ligands),
                    rate(x.predicted_ber),
                    rate(x.nominal_ber),
                    _seconds(x),
                )
                for x in self.sets
            ),
        )
        if best.bits_per_s:
            yield (
                f"Each takes a symbol every {best.symbol_period_s:g} s, which is "
                f"{best.bits_per_s:.3g} bits/s."
            )
        assumed = self._table.assumed
        yield (
            "The bit error rate is the mean over what the measured rates may really be."
            + f" A measurement's error is taken as {100 * self._usual_error:.3g}% where the table "
            f"gives none, which is in {some(assumed, 'row')}." * bool(assumed)
        )
        yield '"If exact" takes the rates as they stand, as `compile` and `simulate` do.'
        yield self._next_size()

    def _amounts(self, best: LigandSet) -> Lines:
        one = "a 1" if self.model.levels == 2 else "top level"
        headers = ["ligand", "k_on (/M/s)", "k_off (/s)", "share", f"nM for {one}"]
        columns = [
            best.ligands,
            [f"{x.k_on:.3g}" for x in self._chosen],
            [f"{x.k_off:.3g}" for x in self._chosen],
            [f"{100 * x:.3g}%" for x in best.shares],
            [f"{x:.3g}" for x in best.bit1_concentration_nM],
        ]
        if best.bit1_molecules:
            headers.append("molecules released")
            columns.append([f"{x:.3g}" for x in best.bit1_molecules])
        yield table(headers, zip(*columns, strict=True))

    def _next_size(self) -> str:
        what = "One more " + ("channel" if self.model.levels == 2 else "ligand")
        if not (more := self.one_more):
            return f"{what} is out of reach: {self.why_no_more}"
        speed = f", for {more.bits_per_s:.3g} bits/s" if more.bits_per_s else ""
        return (
            f"{what} ({', '.join(more.ligands)}) is predicted to err at "
            f"{rate(more.predicted_ber)}, and is read at {_seconds(more)} s{speed}."
        )


def _seconds(found: LigandSet) -> str:
    return f"{float(f'{found.decision_time_s:.3g}'):,g}"
