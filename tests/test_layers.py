"""Imports point one way, whether they stand at the top of a file or inside a function."""

import ast

import networkx as nx
from support import ROOT

LAYERS = ["network", "spec", "engines", "formats", "theory", "channel", "design", "chemistry"]
LAYERS += ["kinds", "receiver", "experiments", "report", "cli"]


def name_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def import_graph():
    paths = {name_of(path): path for path in ROOT.glob("crn_adm/**/*.py")}
    graph = nx.DiGraph()
    for module, path in paths.items():
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                used = [x.name for x in node.names]
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{module} has a relative import"
                named = (f"{node.module}.{x.name}" for x in node.names)
                used = [x if x in paths else node.module for x in named]
            else:
                continue
            graph.add_edges_from((module, x) for x in used if x in paths)
    return graph


def test_no_imports_form_a_circle():
    assert next(nx.simple_cycles(import_graph()), None) is None


def test_a_package_imports_only_from_those_before_it():
    def rank(module):
        """The modules beside the packages serve them all, except the two that start from them."""
        name = module.partition(".")[2].partition(".")[0]
        if name in ("", "__main__"):
            return LAYERS.index("cli")
        return LAYERS.index(name) if (ROOT / "crn_adm" / name).is_dir() else -1

    assert [(a, b) for a, b in import_graph().edges if rank(a) < rank(b)] == []
