"""A COMBINE archive: the SBML, a SED-ML stochastic time course, and a read-me.

python-libcombine is not used, because it dates each entry, so the same design would give other
bytes each time. Nor is python-libsedml: its setters make `_sedml` longer, and importing it breaks
the methods of libSBML's formulas for the whole process (see `sbml/formulas.py`).
"""

import io
import textwrap
import zipfile
from collections.abc import Sequence
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

_SPECIFICATIONS = "http://identifiers.org/combine.specifications"
_DIRECT_METHOD, _MAX_STEPS = "KISAO:0000029", "KISAO:0000415"
_COPASI_STEPS = 1_000_000  # where COPASI stops, unless told otherwise


class TimeCourse(NamedTuple):
    duration_s: float
    plotted: Sequence[str]
    events: float  # roughly


def to_omex(sbml: str, notes: Sequence[str], course: TimeCourse) -> bytes:
    contents = (
        "receiver.xml is the reaction network, in SBML. experiment.sedml runs it once, "
        "stochastically, and plots the outputs. In COPASI, choose File > Import Combine Archive "
        "and run the Time Course."
    )
    files = {
        "receiver.xml": (f"{_SPECIFICATIONS}/sbml", sbml),
        "experiment.sedml": (f"{_SPECIFICATIONS}/sed-ml", _sedml(*course)),
        "README.txt": (
            "http://purl.org/NET/mediatypes/text/plain",
            "\n\n".join(textwrap.fill(note, 90) for note in [*notes, contents]) + "\n",
        ),
    }
    manifest = Element("omexManifest", xmlns=f"{_SPECIFICATIONS}/omex-manifest")
    SubElement(manifest, "content", location=".", format=f"{_SPECIFICATIONS}/omex")
    for name, (kind, _) in files.items():
        master = str(name.endswith(".sedml")).lower()
        SubElement(manifest, "content", location=f"./{name}", format=kind, master=master)

    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        texts = {"manifest.xml": _xml(manifest)} | {name: text for name, (_, text) in files.items()}
        for name, text in texts.items():
            entry = zipfile.ZipInfo(name)  # undated, so that the same design gives the same bytes
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _sedml(duration_s: float, plotted: Sequence[str], events: float) -> str:
    root = Element(
        "sedML", xmlns="http://sed-ml.org/sed-ml/level1/version3", level="1", version="3"
    )
    root.set("xmlns:sbml", "http://www.sbml.org/sbml/level3/version2/core")
    course = SubElement(SubElement(root, "listOfSimulations"), "uniformTimeCourse", id="course")
    course.attrib |= {"initialTime": "0", "outputStartTime": "0", "numberOfPoints": "400"}
    course.set("outputEndTime", repr(duration_s))
    algorithm = SubElement(course, "algorithm", kisaoID=_DIRECT_METHOD)
    if events > _COPASI_STEPS / 2:  # only then, because Tellurium fails on this parameter
        parameters = SubElement(algorithm, "listOfAlgorithmParameters")
        SubElement(parameters, "algorithmParameter", kisaoID=_MAX_STEPS, value="1000000000")
    models, tasks = SubElement(root, "listOfModels"), SubElement(root, "listOfTasks")
    SubElement(
        models, "model", id="receiver", language="urn:sedml:language:sbml", source="receiver.xml"
    )
    SubElement(tasks, "task", id="decode", modelReference="receiver", simulationReference="course")

    generators = SubElement(root, "listOfDataGenerators")
    plot = SubElement(SubElement(root, "listOfOutputs"), "plot2D", id="reporters", name="Reporters")
    curves = SubElement(plot, "listOfCurves")
    species = "/sbml:sbml/sbml:model/sbml:listOfSpecies/sbml:species[@id='{}']"
    sources = {"time": {"symbol": "urn:sedml:symbol:time"}}
    for id, source in (sources | {id: {"target": species.format(id)} for id in plotted}).items():
        generator = SubElement(generators, "dataGenerator", id=f"data_{id}", name=id)
        variables = SubElement(generator, "listOfVariables")
        SubElement(variables, "variable", source, id=f"value_{id}", taskReference="decode")
        math = SubElement(generator, "math", xmlns="http://www.w3.org/1998/Math/MathML")
        SubElement(math, "ci").text = f"value_{id}"
    for id in plotted:
        curve = SubElement(curves, "curve", id=f"curve_{id}", name=id, logX="false", logY="false")
        curve.attrib |= {"xDataReference": "data_time", "yDataReference": f"data_{id}"}
    return _xml(root)


def _xml(root: Element) -> str:
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True).decode() + "\n"
