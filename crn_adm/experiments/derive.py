"""The theory's equations, for one model."""

from dataclasses import dataclass
from typing import Any

from crn_adm.arguments import public
from crn_adm.display import Lines, Readable
from crn_adm.receiver.io.sources import Source, open_model
from crn_adm.spec import Overrides, ignored
from crn_adm.spec.unused_keys import warn_of_unused
from crn_adm.theory.equations import derivation


@dataclass(frozen=True, repr=False)
class Derivation(Readable):
    """SymPy equations by key, in the order of the argument, such as `derivation["threshold"]`."""

    titles: dict[str, str]
    equations: dict[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.equations[key]

    def to_latex(self) -> str:
        from sympy import latex

        return "\n".join(
            f"% {self.titles[key]}\n\\begin{{equation}}\n  {latex(equation)}\n\\end{{equation}}"
            for key, equation in self.equations.items()
        )

    def to_dict(self) -> dict[str, Any]:
        from sympy import latex

        return {
            key: {"title": self.titles[key], "text": f"{x.lhs} = {x.rhs}", "latex": latex(x)}
            for key, x in self.equations.items()
        }

    def _summary(self) -> Lines:
        for step in self.to_dict().values():
            yield f"{step['title']}:\n  {step['text']}\n"


@public
def derive(model: Source, *, overrides: Overrides | None = None) -> Derivation:
    """The theory for this model's ligands and chain, as SymPy derived it."""
    warn_of_unused(model := open_model(model, overrides), ignored.SYMBOLIC)
    steps = derivation(model)
    return Derivation(
        {k: title for k, (title, _) in steps.items()}, {k: x for k, (_, x) in steps.items()}
    )
