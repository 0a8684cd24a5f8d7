"""A model file in; a frozen, validated `Model` in fixed units out."""

from crn_adm.spec.load import Overrides, bundled_models, load_model, model_from_document
from crn_adm.spec.model import DETECTORS, Interferer, Ligand, Model, Spread

__all__ = [
    "DETECTORS",
    "Interferer",
    "Ligand",
    "Model",
    "Overrides",
    "Spread",
    "bundled_models",
    "load_model",
    "model_from_document",
]
