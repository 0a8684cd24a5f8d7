"""A model file in; a frozen, validated `Model` in fixed units out."""

from crn_adm.spec.load import Overrides, bundled_models, load_model, model_from_document
from crn_adm.spec.model import DETECTORS, Ligand, Model

__all__ = [
    "DETECTORS",
    "Ligand",
    "Model",
    "Overrides",
    "bundled_models",
    "load_model",
    "model_from_document",
]
