"""Antimony, which is SBML as text."""

import re
import threading
from pathlib import Path
from tempfile import TemporaryDirectory

import libsbml

from crn_adm.errors import CrnAdmError, InputError, warn
from crn_adm.files import read_text
from crn_adm.formats import renaming
from crn_adm.formats.listing import comments
from crn_adm.formats.sbml.writer import Extras, law_formula, own_read_outs, with_own_ids
from crn_adm.network import Event, Network
from crn_adm.network.reactions import side_text

# Beside these, it reserves the units, functions and constants that libSBML knows.
_KEYWORDS = {
    "DNA", "after", "area", "at", "bernoulli", "binomial", "cauchy", "chisquare", "compartment",
    "const", "constraint", "default_compartment", "delete", "end", "event", "exponential", "ext",
    "extent", "formula", "function", "gamma", "gene", "geneProduct", "has", "import", "in", "is",
    "laplace", "length", "lognormal", "maximize", "minimize", "model", "module", "normal",
    "operator", "poisson", "rayleigh", "reaction", "species", "substance", "substanceOnly",
    "time_unit", "truncatedGamma", "truncatedNormal", "truncatedPoisson", "uniform", "unit", "var",
    "volume",
}  # fmt: skip
_PRODUCTS = "An amount is written `9 * 1`, since Antimony before 3.1 takes `9` for a concentration."
_RECORD, _RENAMED = "// crnadm:record ", "// crnadm:renamed "
_IMPORT = re.compile(r'(?s)/\*.*?\*/|(?://|#)[^\n]*|\bimport\s+"(?P<name>[^"\n]*)"|"[^"\n]*"')
MAX_IMPORTS = 100
MAX_IMPORTED_BYTES = 50_000_000
_one_at_a_time = threading.Lock()  # the library holds one model for the whole process


def to_antimony(network: Network, extras: Extras) -> str:
    network = with_own_ids(network, extras)
    taken = renaming.ids_in(network) | {x.id for x in extras.settings}
    labels = {s.id: s.label for s in network.species}
    new = {id: renaming.unused(id, taken) for id in sorted(taken) if _is_reserved(id)}
    network = renaming.renamed(network, new)

    notes = comments([*extras.notes, _PRODUCTS], "//")
    lines = [*notes, *(f"{_RENAMED}{a} as {b}" for a, b in new.items())]
    lines.append(f"model *{renaming.unused('receiver', taken)}()")
    body = ["unit substance = item", "unit extent = item", "unit time_unit = second"]
    body += [f"compartment {id} = {litres!r}" for id, litres in network.compartments]
    starts = {s.id: f"{s.initial} * 1" if s.initial else "0" for s in network.species}
    derived = {id: str(x) for id, x in network.derived_in_force.items()}
    starts |= derived | dict(extras.starts)
    for s in network.species:
        body.append(f"substanceOnly species {'$' * s.held}{s.id} in {s.compartment}")
        body.append(f"{s.id} = {starts[s.id]}")
    lines += [f"  {line};" for line in body]
    lines += [f"  {x.id} = {x.value!r}  // {x.meaning}." for x in extras.settings]
    lines += [f"  {id} = {derived.get(id, repr(x))};" for id, x in network.rates.items()]
    lines += [f"  {id} := {x};" for id, x in own_read_outs(network).items()]
    lines += [
        f"  {r.id}: {side_text(r.reactants)} => {side_text(r.products)}; {law_formula(r, '1')};"
        for r in network.reactions
    ]
    for event in network.events:
        id = renaming.unused(event.id + "_" * _is_reserved(event.id), taken)
        lines.append(f"  {id}: {_event(event)};")
    for i, (time, amounts) in enumerate(extras.inputs, 1):
        changes = ", ".join(f"{new.get(id, id)} = {x}" for id, x in amounts.items())
        id = renaming.unused(f"input_{i}", taken)
        lines.append(f"  {id}: at time >= {time!r}, priority = {-i}: {changes};")
    for id, label in labels.items():
        label = re.sub(r'["\\\n]', "'", label)  # Antimony has no escape for these in a name
        lines.append(f'  {new.get(id, id)} is "{label}";')
    lines.append("end")
    if extras.record:
        lines += ["", "// Keep the next line, for crn-adm to read this file back."]
        lines.append(_RECORD + extras.record.strip())
    return "\n".join([*lines, ""])


def _event(event: Event) -> str:
    switches = {
        "t0": not event.at_start,
        "persistent": event.persistent,
        "fromTrigger": event.values_at_trigger,
    }
    parts = [
        f"at ({event.delay}) after ({event.trigger})" if event.delay else f"at ({event.trigger})"
    ]
    parts += [f"priority = {event.priority}"] * bool(event.priority)
    parts += [f"{key} = {str(x).lower()}" for key, x in switches.items()]
    return f"{', '.join(parts)}: {', '.join(f'{id} = {x}' for id, x in event.assignments)}"


def from_antimony(text: str, source: Path) -> tuple[str, str]:
    """The SBML, with the ids that an export had to change restored, and this program's record."""
    try:
        import antimony
    except ImportError:
        raise CrnAdmError(f"{source}: reading Antimony needs: pip install antimony") from None
    record = re.search(rf"^{_RECORD}(.*)", text, re.MULTILINE)
    with _one_at_a_time, TemporaryDirectory(prefix="crn-adm-") as folder:
        imports = _Imports(Path(folder))
        model = imports.copied(text.replace(record[0], "") if record else text, (source,))
        antimony.clearPreviousLoads()
        if antimony.loadAntimonyString(f"{model}\n") < 0:
            problem = " ".join(antimony.getLastError().split())
            for path, copy in imports.copies.items():
                problem = problem.replace(copy, str(path))
            found = re.match(r"Error in model string, line (\d+): (.*)", problem)
            place, problem = (f"{source}:{found[1]}", found[2]) if found else (source, problem)
            raise InputError(f"{place}: not valid Antimony ({problem[:300]}). Correct it.")
        sbml = _with_products_from_zero(
            antimony.getSBMLString(antimony.getMainModuleName()), source
        )
    for old, new in re.findall(rf"^{_RENAMED}(\w+) as (\w+)", text, re.MULTILINE):
        sbml = re.sub(rf'(?<=="){new}(?=")|(?<=<ci> ){new}(?= )', old, sbml)
    return sbml, record[1] if record else ""


class _Imports:
    """Copies of imported files, each found beside the file that imports it.

    Antimony itself looks in the current folder first, where another model may have the same name.
    """

    def __init__(self, folder: Path) -> None:
        self.folder, self.copies = folder, dict[Path, str]()

    def copied(self, text: str, importers: tuple[Path, ...]) -> str:
        """The text of the last of the `importers`, with its imports leading to the copies."""

        def redirected(found: re.Match[str]) -> str:
            if found["name"] is None:  # a comment, or a name in quotes
                return found[0]
            line = text.count("\n", 0, found.start()) + 1
            place, path = f"{importers[-1]}:{line}", importers[-1].parent / found["name"]
            if not path.is_file():
                raise InputError(f"{place}: there is no file {path}. Put it there, to be imported.")
            if any(path.resolve() == x.resolve() for x in importers):
                raise InputError(f"{place}: {path} would import itself. Remove this import.")
            if (path := path.resolve()) not in self.copies:
                if len(self.copies) == MAX_IMPORTS:
                    raise InputError(
                        f"{place}: past the limit of {MAX_IMPORTS} imports. Use fewer."
                    )
                copy = self.folder / f"{len(self.copies)}.txt"
                self.copies[path] = copy.as_posix()
                inner = self.copied(read_text(path, MAX_IMPORTED_BYTES), (*importers, path))
                copy.write_text(f"{inner}\n", "utf-8")
            return f'import "{self.copies[path]}"'

        return _IMPORT.sub(redirected, text)


def _with_products_from_zero(sbml: str, source: Path) -> str:
    """People leave out the start of what is made later, and Antimony's simulators take it as 0."""
    document = libsbml.readSBMLFromString(sbml)
    if (model := document.getModel()) is None:
        return sbml
    made = {
        x.getSpecies()
        for r in model.getListOfReactions()
        for x in r.getListOfProducts()
        if not r.getReactant(x.getSpecies())
    }
    unset = [
        s
        for s in model.getListOfSpecies()
        if s.getId() in made
        and not (
            s.isSetInitialAmount() or s.isSetInitialConcentration() or s.getBoundaryCondition()
        )
        and not (model.getInitialAssignment(s.getId()) or model.getAssignmentRule(s.getId()))
    ]
    if not unset:
        return sbml
    for s in unset:
        s.setInitialAmount(0)
    ids = ", ".join(s.getId() for s in unset[:10]) + ", ..." * (len(unset) > 10)
    warn([f"{source}: what is made and has no starting amount starts at 0: {ids}."])
    return str(libsbml.writeSBMLToString(document))


def _is_reserved(id: str) -> bool:
    if id in _KEYWORDS or libsbml.UnitKind_forName(id) != libsbml.UNIT_KIND_INVALID:
        return True
    name, call = (libsbml.parseL3Formula(x) for x in (id, f"{id}(x)"))
    kinds = [x and libsbml.ASTNode.getType(x) for x in (name, call)]
    return kinds != [libsbml.AST_NAME, libsbml.AST_FUNCTION]
