"""The theory's equations, for one model or network."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from crn_adm.arguments import public
from crn_adm.display import Lines, Readable
from crn_adm.network import Network
from crn_adm.receiver.io.sources import Source, is_sbml, open_any
from crn_adm.spec import Overrides, ignored
from crn_adm.spec.overrides import parameter_values
from crn_adm.spec.unused_keys import warn_of_unused
from crn_adm.theory.equations import derivation


@dataclass(frozen=True, repr=False)
class Derivation(Readable):
    """The equations that `derive` gives, in the order of the argument.

    Take one by its key, as in `derivation["threshold"]`.

    Attributes:
        equations: Each SymPy equation, by its key.
        titles: What each equation states, by the same key.
    """

    titles: dict[str, str]
    equations: dict[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.equations[key]

    def to_latex(self) -> str:
        """Return all the equations as LaTeX, each under a comment with its title."""
        from sympy import latex

        return "\n".join(
            f"% {self.titles[key]}\n\\begin{{equation}}\n  {latex(equation)}\n\\end{{equation}}"
            for key, equation in self.equations.items()
        )

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm analyze --derivation --json` prints.

        Keys:
            <equation>: One object for each equation, under a name such as `threshold`.
            <equation>.title: What the equation states.
            <equation>.text: The equation as plain text.
            <equation>.latex: The equation as LaTeX.
        """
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
    """Give the equations of the theory for a model's ligands and proofreading chain.

    For a plain network or an SBML model, it gives the equations of the means and the covariances of
    the amounts.

    Args:
        model: A model file, the name of a bundled model, a `Receiver`, a `Network` or an SBML file.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.

    Returns:
        The equations, as SymPy derived them.
    """
    if is_sbml(model) and (network := _foreign_network(Path(str(model)), overrides)):
        return of_network(network)
    if isinstance(found := open_any(model, overrides), Network):
        return of_network(found)
    found.refuse_if_lost()
    warn_of_unused(found.model, ignored.SYMBOLIC)
    return _titled(derivation(found.model))


def of_network(network: Network) -> Derivation:
    from crn_adm.theory import noise

    return _titled(noise.derivation(network))


def _foreign_network(path: Path, overrides: Overrides | None) -> Network | None:
    """With its laws as `--engine moments` takes them."""
    from crn_adm.formats.sbml.opening import SbmlFile
    from crn_adm.formats.sbml.reader import Reader

    if (file := SbmlFile(path)).record:
        return None
    file.set_parameters(parameter_values(overrides, str(path)))
    return (reader := Reader(file)).network(reader.values.reactions)


def _titled(steps: dict[str, tuple[str, Any]]) -> Derivation:
    return Derivation(
        {k: title for k, (title, _) in steps.items()}, {k: x for k, (_, x) in steps.items()}
    )
