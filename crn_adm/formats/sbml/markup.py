"""Vetting a file's XML, and leaving out what cannot change its dynamics, before libSBML sees it.

Notes, annotations, drawings and optional packages are where most files have their flaws.
"""

import re
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from crn_adm.errors import InputError

NAMESPACE = "urn:crn-adm:receiver"
MAX_NESTING = 200

_REMARKS = {"notes", "annotation", "annotation-xml", "message"}
_LABELS = {"metaid", "sboTerm", "xmlns"}
_PACKAGE = re.compile(r"http://www\.sbml\.org/sbml/level3/version\d+/(\w+)/version\d+")
_ALWAYS_REQUIRED = {"arrays", "comp", "dyn", "multi", "qual", "spatial"}


class Core(NamedTuple):
    xml: str  # with every element on the line where it was
    record: str  # this program's own annotation


def core_of(text: str, source: str) -> Core:
    core = _CoreFilter(source)
    try:
        core.parser.Parse(re.sub(r"\A(\s*)<\?xml.*?\?>", r"\1", text, flags=re.DOTALL), True)
    except expat.ExpatError as error:
        raise core.error(f"not well-formed XML ({expat.ErrorString(error.code)})") from None
    return Core("".join(core.kept), "".join(core.record).strip())


class _Element(NamedTuple):
    name: str
    namespace: str
    prefixes: dict[str, str]
    kept: bool


class _CoreFilter:
    def __init__(self, source: str) -> None:
        self.source, self.line = source, 1
        self.kept = ['<?xml version="1.0" encoding="UTF-8"?>']
        self.record: list[str] = []
        self.open = [_Element("", "", {}, True)]
        self.required: dict[str, bool] = {}  # by each package's namespace
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text
        self.parser.EntityDeclHandler = self.entity

    def error(self, problem: str, remedy: str = "Export it again as SBML") -> InputError:
        return InputError(f"{self.source}:{self.parser.CurrentLineNumber}: {problem}. {remedy}.")

    def entity(self, *_: object) -> None:
        raise self.error("XML entities are not allowed")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) > MAX_NESTING:
            raise self.error(f"nested past the limit of {MAX_NESTING} levels")
        parent, (prefix, _, name) = self.open[-1], tag.rpartition(":")
        prefixes = parent.prefixes
        for key, x in attributes.items():
            if key == "xmlns" or key.startswith("xmlns:"):
                prefixes = prefixes | {key[6:]: x}
        namespace = prefixes.get(prefix, "")
        if len(self.open) == 1:
            if name != "sbml":
                raise self.error("this XML file is not SBML")
            self.required = {
                uri: attributes[f"{short}:required"].strip() in ("true", "1")
                for short, uri in prefixes.items()
                if f"{short}:required" in attributes
            }
        is_new = namespace != parent.namespace
        kept = parent.kept and name not in _REMARKS and not (is_new and self.is_optional(namespace))
        self.open.append(_Element(name, namespace, prefixes, kept))
        if not kept:
            return
        plain = {key: x for key, x in attributes.items() if ":" not in key and key not in _LABELS}
        if is_new:
            plain["xmlns"] = namespace
        self.kept.append("\n" * (self.parser.CurrentLineNumber - self.line))
        self.line = self.parser.CurrentLineNumber
        self.kept += [f"<{name}", *(f" {key}={quoteattr(x)}" for key, x in plain.items()), ">"]

    def is_optional(self, namespace: str) -> bool:
        """A required package is refused, but only where the file makes use of it."""
        package = _PACKAGE.fullmatch(namespace)
        name = package[1] if package else namespace
        if self.required.get(namespace) or name in _ALWAYS_REQUIRED:
            raise self.error(f"the SBML package {name} is not supported", "Save it as core SBML")
        return bool(package) or namespace in self.required

    def end(self, _: str) -> None:
        if (element := self.open.pop()).kept:
            self.kept.append(f"</{element.name}>")

    def text(self, data: str) -> None:
        if self.open[-1].kept:
            self.kept.append(" " if data.isspace() else escape(data.replace("\n", " ")))
        elif self.open[-1][:2] == ("record", NAMESPACE):
            self.record.append(data)
