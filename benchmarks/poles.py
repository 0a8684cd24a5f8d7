"""Particles against the series on a sphere that takes nothing up, as the series assumes.

An argument divides Smoldyn's time step. It takes about three minutes of processor time, times that.
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from crn_adm.engines import particles, workers
from crn_adm.experiments.validate import _Link
from crn_adm.formats.smoldyn import read_output, to_smoldyn
from crn_adm.receiver.compiled import compile_model
from crn_adm.spec import load_model

RUNS, SEED = 400, 2


def main(finer: int) -> None:
    link = _Link(
        compile_model(load_model("kpr2-particles"), streams=True), np.ones((RUNS, 2), bool), SEED
    )
    usual, smoldyn = link.setup, particles.Smoldyn()
    end = (max(usual.census_steps) + 3) * usual.step_s
    setup = replace(
        usual,
        network=replace(usual.network, reactions=()),
        step_s=usual.step_s / finer,
        census_steps=tuple(finer * n for n in usual.census_steps),
        sampled_s=end,
        end_s=end,
    )

    def bands(runs: np.ndarray) -> list[np.ndarray]:
        texts = [to_smoldyn(setup, (), 1000 * SEED + n, particles.OUTPUT) for n in runs]
        return [read_output(text, setup)[1] for text in smoldyn.run(texts)]

    with ThreadPoolExecutor(workers.job_count(None)) as pool:
        seen = np.concatenate(list(pool.map(bands, np.array_split(np.arange(RUNS), 8))))
    for level in link._levels(link.sent, seen):
        print(level)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1)
