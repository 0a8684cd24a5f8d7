"""A network as a Graphviz drawing."""

from crn_adm.formats.listing import by_motif
from crn_adm.network import Network


def to_dot(network: Network) -> str:
    """Reactions are points, grouped by motif. A dashed edge is a catalyst, or is in a law."""
    lines = ["digraph receiver {", f"  label={_quoted(network.name)}; labelloc=t; rankdir=LR;"]
    lines.append('  node [shape=box, style=rounded, fontname="Helvetica"];')
    placed: set[str] = set()
    for i, (motif, reactions) in enumerate(by_motif(network).items()):
        lines.append(f"  subgraph cluster_{i} {{ label={_quoted(motif)};")
        for r in reactions:
            lines.append(f'    "{r.id}" [shape=point, tooltip={_quoted(str(r))}];')
            for id in [id for id, _ in r.reactants + r.products if id not in placed]:
                label = network[id].label if network[id].held else id
                lines.append(f'    "{id}" [label={_quoted(label)}];')
                placed.add(id)
        lines.append("  }")
    for r in network.reactions:
        for id in filter(network.index.__contains__, r.reads):
            is_used = id in r.change and id in dict(r.reactants)
            lines.append(f'  "{id}" -> "{r.id}"{"" if is_used else " [style=dashed]"};')
        for id, n in r.products:
            if id in r.change:
                lines.append(f'  "{r.id}" -> "{id}"{f" [label={n}]" if n > 1 else ""};')
    for event in network.events:
        node = _quoted(f"event {event.id}")
        lines.append(f"  {node} [shape=note, style=solid, label={_quoted(event.text(6))}];")
        targets = (id for id, _ in event.assignments if id in network.index)
        lines += [f'  {node} -> "{id}" [style=dotted];' for id in targets]
    return "\n".join([*lines, "}", ""])


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'
