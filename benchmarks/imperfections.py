"""Each detector against each imperfection: unforeseen, designed for, and with slower chemistry.

Name one of `unknown`, `known` and `slow` to make that table alone. Each takes a few minutes.
"""

import sys

import crn_adm

DETECTORS = ("moments", "linear", "feedback", "trellis")
X = {"name": "X", "k_on": "1e8 /M/s", "k_off": "3125 /s", "concentration": "4.6 nM"}
FORESEEABLE = {
    "Amounts 20%": {"spread.amounts": 0.2},
    "Rates 10%": {"spread.rates": 0.1},
    "Level 20%": {"spread.level": 0.2},
    "All three": {"spread.amounts": 0.2, "spread.rates": 0.1, "spread.level": 0.2},
    "A steady interferer": {"channel.interferers": [X]},
    "One that varies by 50%": {"channel.interferers": [X | {"variation": 0.5}]},
}
ALIKE = {"spread.amounts": 0, "spread.rates": 0, "spread.level": 0}
SEED = 2026


def entry(run: crn_adm.Simulation) -> str:
    low, high = run.ber_interval
    rate = f"{run.ber:.2e}".replace("e-0", "e-")
    counts = f"{sum(run.errors):,} of {run.symbols * len(run.errors):,}"
    return f"{rate} ±{(high - low) / 2 / run.ber:.0%} ({counts})"


def in_the_limit(receiver: crn_adm.Receiver, overrides: dict | None = None) -> str:
    options = {"engine": "endpoint", "target_errors": 300, "seed": SEED}
    return entry(crn_adm.simulate(receiver, overrides=overrides, **options))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def unknown() -> None:
    receivers = [crn_adm.compile("kpr5", overrides={"receiver.detector": d}) for d in DETECTORS]
    receivers.append(crn_adm.compile("kpr5-robust"))
    heading("Unforeseen", *(f"`{name}`" for name in (*DETECTORS, "kpr5-robust")))
    worlds = {"Nothing": {}, "20% fewer receptors": {"receiver.receptors": 800}} | FORESEEABLE
    for name, facts in worlds.items():
        world = {f"world.{key}": value for key, value in (ALIKE | facts).items()}
        row(name, *(in_the_limit(receiver, world) for receiver in receivers))


def known() -> None:
    heading("Designed for", *(f"`{name}`" for name in DETECTORS))
    for name, facts in FORESEEABLE.items():
        models = (facts | {"receiver.detector": d} for d in DETECTORS)
        row(name, *(in_the_limit(crn_adm.compile("kpr5", overrides=x)) for x in models))


def slow() -> None:
    """With 300 receptors, so that every detector makes enough errors to compare."""
    heading("Detector", "1e9 /M/s: read at", "errs at", "1e6 /M/s: read at", "errs at")
    for detector in DETECTORS:
        cells = []
        for rate in ("1e9 /M/s", "1e6 /M/s"):
            keys = {"detector": detector, "receptors": 300, "max_rate": rate}
            overrides = {f"receiver.{key}": value for key, value in keys.items()}
            run = crn_adm.simulate(
                "kpr5", overrides=overrides, engine="native", symbols=6000, seed=SEED
            )
            cells += [f"{run.decision_time_s:,g} s", entry(run)]
        row(f"`{detector}`", *cells)


if __name__ == "__main__":
    for table in (unknown, known, slow):
        if table.__name__ in sys.argv or len(sys.argv) == 1:
            table()
            print()
