"""Does multiplexing pay? The points that compare its data rate with that of its rivals.

Every cell has the same receptors in all and the same molecules for a bit, and no off-rate is above
the fastest here. The compiler tunes all else but the ligands' spacing, which is in the table below.
"""

from typing import NamedTuple

from crn_adm.errors import InputError
from crn_adm.experiments.sweep.grid import Point
from crn_adm.spec import Overrides
from crn_adm.spec.document import normal_key

MODEL, TARGET = "kpr3-continuous", 1e-3
# About the smallest cell that keeps well within the safe capture ratio. Its pairs meet soonest.
DIAMETER = "4 um"
FASTEST_OFF_RATE, MOLECULES = 625, 6e5
LABELS = ("link", "cell")

STANDARD = "standard"
LINKS: dict[str, Point] = {
    STANDARD: {},
    "tenfold molecules": {"transmitter.molecules_per_bit": f"{10 * MOLECULES:g}"},
    "tenth of the molecules": {"transmitter.molecules_per_bit": f"{MOLECULES / 10:g}"},
    "ordinary population": {"world.spread": "{rates: 10 %, amounts: 20 %, level: 20 %}"},
    "degradation": {"channel.degradation": "1 /s"},
}
SHARED, FOUR_LEVELS, SPECIFIC, CLOCKED = "shared", "four levels", "specific", "clocked"
CELLS = {
    SHARED: "one receptor, two levels",
    FOUR_LEVELS: "one receptor, four levels",
    SPECIFIC: "a receptor for each ligand",
    CLOCKED: "one receptor, clocked",
}
_CONTINUOUS = {"receiver.sampling": "continuous", "transmitter.bit0_molecules": "0"}
_KEYS: dict[str, Point] = {
    SHARED: _CONTINUOUS,
    FOUR_LEVELS: _CONTINUOUS | {"transmitter.levels": "4"},
    SPECIFIC: _CONTINUOUS | {"receiver.receptor_types": "specific"},
    # It cannot take on-off keying, and gains next to nothing from a higher ratio than this.
    CLOCKED: {
        "receiver.sampling": "clocked",
        "transmitter.ratio": "100",
        "receiver.detector": "linear",
    },
}
COMPARED = ((SHARED, 1), (FOUR_LEVELS, 1), (SHARED, 3), (SPECIFIC, 3))  # on every link


class Case(NamedTuple):
    link: str
    cell: str
    ligands: int
    similarity: float  # chosen by prediction; `benchmarks/spacing.py` tries its neighbours
    first_period_s: float  # at which the search starts

    @property
    def labels(self) -> Point:
        return dict(zip(LABELS, (self.link, self.cell), strict=True))

    @property
    def overrides(self) -> Point:
        slowest = FASTEST_OFF_RATE / self.similarity ** (self.ligands - 1)
        keys = {
            "ligands.count": str(self.ligands),
            "ligands.similarity": f"{self.similarity:g}",
            "ligands.k_off_slowest": f"{slowest:.8g} /s",
            "transmitter.molecules_per_bit": f"{MOLECULES:g}",
        }
        return keys | _KEYS[self.cell] | LINKS[self.link]

    @property
    def has_limit(self) -> bool:
        return self.link == STANDARD and self.cell != CLOCKED


# For each cell, the similarity and the first period with 1 to 5 ligands. A lone ligand's specific
# receptor is the shared one, so that is not run twice.
_ON_THE_STANDARD_LINK: dict[str, list[tuple[float, float] | None]] = {
    SHARED: [(1, 0.45), (18, 0.53), (6.5, 0.71), (4.6, 1.0), (3.8, 1.47)],
    FOUR_LEVELS: [(1, 0.815), (12, 1.08), (6, 1.72), (4, 3.2), (3.1, 5)],
    SPECIFIC: [None, (1, 0.555), (1, 0.65), (1, 0.73), (1, 0.8)],
    CLOCKED: [(1, 2.25), (60, 2.4), (22, 2.6), (9, 3.2), (6.3, 4.4)],
}
# The same for each of `COMPARED`, on each of the other links in turn.
_ON_OTHER_LINKS: list[list[tuple[float, float]]] = [
    [(1, 0.28), (1, 0.46), (3.3, 0.57), (1, 0.345)],
    [(1, 1.04), (1, 2.6), (18, 1.5), (1, 2.0)],
    [(1, 0.55), (1, 1.5), (8, 0.9), (1, 0.75)],
    [(1, 0.32), (1, 0.5), (9, 0.43), (1, 0.44)],
]
CASES = [
    *(
        Case(STANDARD, cell, ligands, *tuned)
        for cell, each in _ON_THE_STANDARD_LINK.items()
        for ligands, tuned in enumerate(each, 1)
        if tuned
    ),
    *(
        Case(link, *rival, *tuned)
        for link, each in zip([*LINKS][1:], _ON_OTHER_LINKS, strict=True)
        for rival, tuned in zip(COMPARED, each, strict=True)
    ),
]


def with_own_keys(overrides: Overrides | None, *, is_usual_model: bool = True) -> Overrides:
    """The user's, which may change any key that the points leave alone."""
    varied = {key for case in CASES for key in case.overrides} | {"transmitter.bit1_molecules"}
    for key in map(normal_key, overrides or ()):
        if any(f"{key}.".startswith(f"{x}.") or x.startswith(f"{key}.") for x in varied):
            raise InputError(
                f"--set {key}: the study sets this itself. To compare on a link of your own, use "
                "--target-ber with --vary."
            )
    return {**({"receiver.diameter": DIAMETER} if is_usual_model else {}), **(overrides or {})}
