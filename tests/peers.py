"""Other simulators, each running one of our exported files as a partner would."""

import os
import sysconfig

import antimony
import basico
import numpy as np
import pytest
import roadrunner

from crn_adm.receiver.compiled import read_bits, reporter_ids


def from_antimony(text):
    antimony.clearPreviousLoads()
    assert antimony.loadAntimonyString(text) >= 0, antimony.getLastError()
    return antimony.getSBMLString(antimony.getMainModuleName())


def stochastic_roadrunner(sbml, channels, seed=1):
    roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)  # it remarks on every timed event
    runner = roadrunner.RoadRunner(sbml)
    runner.setIntegrator("gillespie")
    runner.integrator.variable_step_size = False
    runner.integrator.seed = seed
    runner.selections = list(reporter_ids(channels))  # without brackets, these are amounts
    return runner


def roadrunner_bits(sbml, channels, seconds, runs, seed=1):
    runner, decided = stochastic_roadrunner(sbml, channels, seed), []
    for _ in range(runs):
        runner.reset()
        decided.append(read_bits(np.array(runner.simulate(0, seconds, 2))[-1]))
    return np.array(decided)


def copasi_reporters(table, channels):
    return table[list(reporter_ids(channels))].to_numpy()[-1]


def copasi_bits(model, channels, seconds, runs):
    settings = {"duration": seconds, "intervals": 1, "automatic": False, "max_steps": 10**9}
    settings |= {"method": "directMethod", "use_numbers": True, "use_sbml_id": True}
    tables = (
        basico.run_time_course(model=model, use_seed=True, seed=seed + 1, **settings)
        for seed in range(runs)
    )
    return np.array([read_bits(copasi_reporters(table, channels)) for table in tables])


def ssac_solver(model):
    """GillesPy2's own build, which finds SCons only if this environment's scripts are on PATH."""
    import gillespy2

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
        return gillespy2.SSACSolver(model)
