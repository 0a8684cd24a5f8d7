"""Confirm each detector's predicted error rate by simulation. It takes about ten minutes."""

import crn_adm

FEEDBACK = {"receiver.detector": "feedback"}
ORDINARY = {"receiver.detector": "trellis", "spread": {"rates": 0.1, "amounts": 0.2, "level": 0.2}}
TOLERANT = FEEDBACK | {"receiver.level_tolerance": 0.2}
RUNS = [
    ("moments", {}, {"engine": "endpoint", "target_errors": 20_000}),
    ("moments", {}, {"engine": "native", "symbols": 50_000}),
    ("moments", {}, {"engine": "gillespy2", "symbols": 5_000}),
    ("moments, elementary", {"receiver.elementary": True}, {"engine": "native", "symbols": 20_000}),
    ("linear", {"receiver.detector": "linear"}, {"engine": "native", "symbols": 50_000}),
    ("feedback", FEEDBACK, {"engine": "endpoint", "target_errors": 300}),
    ("feedback", FEEDBACK, {"engine": "native", "symbols": 100_000}),
    ("trellis, ordinary population", ORDINARY, {"engine": "native", "symbols": 2000}),
    *(
        (f"feedback for 20%, at level {x}", TOLERANT, {"engine": "endpoint", "level": x})
        for x in (0.8, 0.9, 1, 1.1, 1.2)
    ),
]


def main() -> None:
    print("| kpr5 with | engine | predicted | simulated | 95% interval | wrong bits |")
    print("|---" * 6 + "|")
    for name, overrides, options in RUNS:
        receiver = crn_adm.compile("kpr5", overrides=overrides)
        run = crn_adm.simulate(receiver, seed=1, **options)
        predicted = run.predicted_ber or receiver.predicted_ber
        low, high = run.ber_interval
        print(
            f"| {name} | {run.engine} | {predicted:.2e} | {run.ber:.2e} | {low:.2e} to "
            f"{high:.2e} | {sum(run.errors):,} of {run.symbols * len(run.errors):,} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
