"""How much the spacings could gain if they were tuned further.

First, each point of `sweep --data-rate` with its ligands closer and further apart. Then a held
symbol with its levels spaced in other ways. All the figures are predicted bit error rates.
"""

import logging
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import crn_adm
from crn_adm.display import rate
from crn_adm.experiments.sweep import study
from crn_adm.receiver.compiled import compile_model
from crn_adm.receiver.placement import in_world
from crn_adm.spec import load_model

SPANS = (0.6, 1, 1 / 0.6)  # factors on the fastest off-rate over the slowest
EXPONENTS = (0, 0.25, 0.5, 0.75, 1)
HELD = [(1, 4, 300), (1, 8, 1000), (2, 4, 1000), (3, 4, 3000), (4, 4, 10_000)]


def ligands_row(case: study.Case) -> str:
    def error(span: float) -> str:
        moved = case._replace(similarity=case.similarity * span ** (1 / (case.ligands - 1)))
        period = {"transmitter.symbol_period": f"{case.first_period_s} s"}
        keys = {**study.with_own_keys({}), **moved.overrides, **period}
        return rate(in_world(crn_adm.compile(study.MODEL, overrides=keys)).predicted_ber)

    return " | ".join(map(str, [*case, *map(error, SPANS)]))


def levels_row(case: tuple[int, int, int]) -> str:
    keys = dict(
        zip(("ligands.count", "transmitter.levels", "receiver.receptors"), case, strict=True)
    )
    model = load_model("kpr5", keys | {"receiver.detector": "linear", "transmitter.ratio": 10})
    each = (replace(model, spacing=x) for x in (model.spacing, *EXPONENTS))
    return " | ".join(
        map(str, [*case, *(rate(compile_model(x, False).predicted_ber) for x in each)])
    )


def main() -> None:
    with ProcessPoolExecutor(initializer=logging.disable) as pool:
        print("link | cell | ligands | similarity | period | closer | as chosen | further")
        for row in pool.map(ligands_row, [x for x in study.CASES if x.similarity > 1]):
            print(row, flush=True)
        print("\nligands | levels | receptors | as chosen", *EXPONENTS, sep=" | ")
        print(*pool.map(levels_row, HELD), sep="\n")


if __name__ == "__main__":
    main()
