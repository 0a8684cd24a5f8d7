"""What `trace` returns."""

import io
import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from crn_adm.display import SHOWN_ROWS, Lines, Readable, methods_picked, some, table
from crn_adm.errors import InputError
from crn_adm.formats.tables import to_csv
from crn_adm.network import Network

if TYPE_CHECKING:
    from crn_adm.experiments.derive import Derivation


@dataclass(frozen=True, repr=False, eq=False)
class Trace(Readable):
    """The amounts that `trace` recorded against time, in molecules unless it is `as_written`.

    Attributes:
        name: The name of the model or network.
        times_s: An array of the times at which the amounts were recorded.
        species: The ids of all that was recorded.
        mean: For each of those, an array of its mean amount at each time.
        sd: The standard deviations, in the same form. They are NaN for a single run, and 0 from the
            rate equations.
        counts: If the runs were kept, an array by run, time and `species`. Otherwise it is `None`.
        runs: The number of runs.
        engine: The engine that was used.
        methods: The simulation methods, or the solver, that the engine picked.
        why_approximate: The reason why the means and standard deviations are approximate, or `None`
            if they are not.
        as_written: Whether amounts and times are in an SBML file's own units.
        seed: The seed, with which the run can be repeated.
        design_digest: Twelve characters that identify a receiver's design, or `None` for any other
            network.
    """

    name: str
    engine: str
    seed: int
    runs: int
    times_s: np.ndarray
    mean: dict[str, np.ndarray]
    sd: dict[str, np.ndarray]
    labels: dict[str, str] = field(default_factory=dict)  # for people, where the id is not one
    methods: tuple[str, ...] = ()
    design_digest: str | None = None
    counts: np.ndarray | None = None
    why_approximate: str | None = None
    as_written: bool = False
    _first_runs: np.ndarray | None = None  # for the plot, as `counts`
    _last_counts: np.ndarray | None = None  # for the histogram, by run and species
    _network: Network | None = field(default=None, compare=False)  # whose moments these are

    def derivation(self) -> "Derivation":
        """Return the equations that the `moments` engine solved. Other engines have none."""
        from crn_adm.experiments.derive import of_network

        if self._network is None:
            raise InputError("Only the moments engine has a derivation. Add --engine moments.")
        return of_network(self._network)

    @property
    def species(self) -> tuple[str, ...]:
        """All that was recorded, in the order of the last axis of `counts`."""
        return tuple(self.mean)

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm trace --json` prints.

        Keys:
            name, design_digest
            final_mean (dict): The mean amount of each species at the last time.
            final_sd (dict): Their standard deviations, which are `null` for a single run.
            duration_s: The last time that was recorded.
            points: The number of times that were recorded.
            runs, engine, methods
            exact: Whether the engine makes no approximation. Random runs still have sampling error.
            why_approximate, as_written, seed
        """

        def final(courses: dict[str, np.ndarray]) -> dict[str, float | None]:
            return {id: float(x[-1]) if math.isfinite(x[-1]) else None for id, x in courses.items()}

        return {
            "name": self.name,
            "engine": self.engine,
            "methods": self.methods,
            "design_digest": self.design_digest,
            "seed": self.seed,
            "runs": self.runs,
            "duration_s": float(self.times_s[-1]),
            "points": len(self.times_s),
            "final_mean": final(self.mean),
            "final_sd": final(self.sd),
            "exact": self.why_approximate is None,
            "why_approximate": self.why_approximate,
            "as_written": self.as_written,
        }

    def to_csv(self) -> str:
        """Return the times, means and standard deviations as the text of a CSV file."""
        headers = ["time", *(f"{id}-{what}" for what in ("mean", "sd") for id in self.mean)]
        columns = [self.times_s, *self.mean.values(), *self.sd.values()]
        return _table(headers, np.column_stack(columns))

    def _runs_to_csv(self) -> str:
        """A row for each run and time. Runs are numbered from 0, as in `counts`."""
        assert self.counts is not None
        runs, points, _ = self.counts.shape
        places = np.arange(runs).repeat(points), np.tile(self.times_s, runs)
        ids = (f"{id} (species)" if id in ("run", "time") else id for id in self.mean)
        rows = np.column_stack([*places, self.counts.reshape(runs * points, -1)])
        return _table(["run", "time", *ids], rows)

    def _summary(self) -> Lines:
        unit = " in the file's own units" if self.as_written else " s"
        times = f"{len(self.times_s)} times up to {self.times_s[-1]:g}{unit}"
        how = {
            "ode": f"the rate equations, solved by {', '.join(self.methods)}",
            "moments": "means and standard deviations by the linear noise approximation",
        }.get(self.engine)
        runs = f"{some(self.runs, 'run')} on {self.engine}, seed {self.seed}"
        yield f"{self.name}: {how or runs}, {times}"
        yield from [f"Design {self.design_digest}"] * bool(self.design_digest)
        yield from methods_picked(() if how else self.methods)
        if self.engine == "moments":
            why = self.why_approximate
            exact = "This is exact, because every reaction is of first order."
            yield f"This is approximate: {why}." if why else exact
        bits = [id for id in self.mean if id.startswith("bit") and id.endswith("_on")]
        ids = bits if bits and len(self.mean) > SHOWN_ROWS else list(self.mean)
        has_sd = self.runs > 1 or self.engine == "moments"
        rows = (
            (id, f"{self.mean[id][-1]:.6g}", f"{self.sd[id][-1]:.3g}" if has_sd else "-")
            for id in ids[:SHOWN_ROWS]
        )
        yield table(["species", "final mean", "final sd"], rows)
        if more := len(self.mean) - len(ids[:SHOWN_ROWS]):
            yield f"{more:,} more were recorded. Choose with --species, or write all with -o."


def _table(headers: list[str], rows: np.ndarray) -> str:
    np.savetxt(text := io.StringIO(), rows + 0.0, fmt="%.15g", delimiter=",")
    return to_csv(headers, ()) + text.getvalue()
