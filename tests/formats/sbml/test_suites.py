"""A sample of the SBML Test Suite's semantic cases, and of BioModels.

Their files are not ours to ship. CRN_ADM_SBML names a folder with `semantic` and `biomodels` in it.
"""

import os
import runpy
from pathlib import Path

import pytest
from support import ROOT

import crn_adm

FOLDER = Path(os.environ.get("CRN_ADM_SBML", ROOT.parent / "shared" / "sbml"))
CHECKS = runpy.run_path(str(ROOT / "benchmarks" / "suites.py"))
# What each refusal says, and what the file must then hold.
REFUSED = {
    "algebraic rule": "<algebraicRule",
    "delay()": "symbols/delay",
    "fast reaction": 'fast="true"',
    "package comp": "comp:",
    "no kinetic law": "fbc:",
}

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not FOLDER.is_dir(), reason="set CRN_ADM_SBML to the suites' files"),
]


@pytest.mark.parametrize(
    "path", CHECKS["semantic_cases"](FOLDER / "semantic"), ids=lambda x: x.name
)
def test_a_semantic_case_is_right_or_is_refused_by_name(path):
    try:
        wrong = CHECKS["wrong_in_case"](path)
    except crn_adm.InputError as error:
        held = [x for named, x in REFUSED.items() if named in str(error) and x in path.read_text()]
        wrong = [] if held else [error]
    assert not wrong


@pytest.mark.parametrize("path", sorted(FOLDER.glob("biomodels/*.xml*")), ids=lambda x: x.name)
def test_a_biomodel_goes_as_libroadrunner_has_it(path):
    assert not CHECKS["differing_in_model"](path)
