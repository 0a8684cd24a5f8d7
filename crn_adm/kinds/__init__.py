"""How a cell meets its symbols: a file for each kind of cell, behind the interface in `base`."""

from importlib import import_module

from crn_adm.kinds.base import CellKind
from crn_adm.spec.model import SAMPLING

KINDS = ("held", *SAMPLING)


def kind_named(name: str) -> type[CellKind]:
    """The kind `x` is the class `XCell` in the file `x.py`, beside this one."""
    kind: type[CellKind] = getattr(import_module(f"{__name__}.{name}"), f"{name.title()}Cell")
    return kind
