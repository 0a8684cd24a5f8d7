"""Each result as text, for a terminal or a notebook."""

from collections.abc import Iterable, Iterator, Sequence
from functools import singledispatch
from io import StringIO
from typing import IO

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from crn_adm.experiments.analyze import LEVELS, Analysis
from crn_adm.experiments.derive import Derivation
from crn_adm.experiments.intervals import Interval
from crn_adm.experiments.results import Simulation
from crn_adm.experiments.stream import Stream
from crn_adm.experiments.sweep.folder import Row
from crn_adm.experiments.sweep.run import PREDICTED, Sweep
from crn_adm.experiments.tolerance import Tolerance
from crn_adm.experiments.trace import Trace
from crn_adm.receiver.compiled import Receiver

Lines = Iterator[str | Text | Table]

SHOWN_SYMBOLS = 8
SHOWN_ROWS = 12
_STOPS = {
    "target_errors": "Stopped at the target number of errors.",
    "max_symbols": "Stopped at the cap on symbols, short of the target number of errors.",
    "interrupted": "PARTIAL: interrupted. Only finished symbols are counted.",
}


def show(result: object, file: IO[str] | None = None, width: int | None = None) -> None:
    # With markup off, a name such as "[bold]" stays text.
    console = Console(file=file, width=width, markup=False, emoji=False, highlight=False)
    for part in summary(result):
        console.print(part, soft_wrap=not isinstance(part, Table))


def as_text(result: object) -> str:
    show(result, text := StringIO(), width=120)
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines()).strip()


def rate(value: float | None) -> str:
    """
    >>> rate(0.0048), rate(0.0)
    ('4.80e-03', '<1e-300')
    """
    return "-" if value is None else "<1e-300" if value < 1e-300 else f"{value:.2e}"


def measured(errors: int, bits: int, interval: Interval) -> tuple[str, str]:
    """A simulated rate and its interval. With no errors there is only an upper bound."""
    if not errors:
        return f"< {rate(interval[1])}", f"0 to {rate(interval[1])}"
    return rate(errors / bits), f"{rate(interval[0])} to {rate(interval[1])}"


def _some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for i, header in enumerate(headers):
        table.add_column(header, justify="right" if i else "left", overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else str(cell) for cell in row))
    return table


def _changes(changes: Sequence[str]) -> Lines:
    if changes:
        yield "This network differs from its design, so no prediction is shown:"
        yield from (f"  {change}" for change in changes)


@singledispatch
def summary(result: object) -> Lines:
    raise NotImplementedError


@summary.register
def _(receiver: Receiver) -> Lines:
    model, facts = receiver.model, receiver.to_dict()
    yield (
        f"{receiver.name}: {_some(model.channels, 'channel')}, {model.receptors:,} receptors, "
        f"{_some(model.steps, 'proofreading step')}, {model.detector} detector\n"
        f"{facts['species']} species and {facts['reactions']} reactions; the bits are read at "
        f"{receiver.decision_time_s:g} s"
    )
    if cost := facts.get("elementary_cost"):
        yield (
            f"Keeping to two products a reaction costs {cost['species']} of those species, as many "
            f"reactions, and {cost['time_s']:.2g} s"
        )
    yield from _changes(receiver.changes)
    if receiver.predicted_bep:
        rows = zip(model.ligands, receiver.predicted_bep, strict=True)
        yield _table(
            ["channel", "ligand", "k_off (/s)", "predicted error"],
            ((i, x.name, f"{x.k_off:.4g}", rate(bep)) for i, (x, bep) in enumerate(rows, 1)),
        )
        yield f"Predicted bit error rate: {rate(receiver.predicted_ber)}"
        if model.detector != "moments" and not model.level_tolerance:
            yield "That holds at the designed signal level; `analyze` shows what others cost."


@summary.register
def _simulation(run: Simulation) -> Lines:
    when = "in the long-time limit" if run.engine == "endpoint" else f"at {run.decision_time_s:g} s"
    level = "" if run.level == 1 else f", signal level {run.level:g}"
    symbols = _some(run.symbols, "symbol")
    yield f"{run.name}: {symbols} on {run.engine}, seed {run.seed}{level}, read {when}"
    yield from _changes(run.changes)
    if run.stop_reason in _STOPS:
        yield _STOPS[run.stop_reason]
    if not run.symbols:
        return
    if run.sent and run.decided:
        yield _symbol_table(run.sent, run.decided)
    predicted = run.predicted_bep or [None] * len(run.errors)
    rows = zip(run.errors, run.channel_intervals, predicted, strict=True)
    yield _table(
        ["channel", "errors", "simulated", "95% interval", "predicted"],
        (
            (i, f"{n:,}", *measured(n, run.symbols, ends), rate(p))
            for i, (n, ends, p) in enumerate(rows, 1)
        ),
    )
    errors, bits = sum(run.errors), run.symbols * len(run.errors)
    value, interval = measured(errors, bits, run.ber_interval)
    counts = f"{errors:,} of {bits:,} bits"
    yield f"Simulated bit error rate: {value} ({counts}; 95% interval {interval})"
    if run.predicted_ber is not None:
        yield f"Predicted bit error rate: {rate(run.predicted_ber)}"


def _symbol_table(sent: Sequence[str], decided: Sequence[str]) -> Table:
    """The first few symbols, then the first few that went wrong."""
    first = range(min(len(sent), SHOWN_SYMBOLS))
    wrong = [i for i in range(len(first), len(sent)) if sent[i] != decided[i]]
    rows = []
    for i in [*first, *wrong[:3]]:
        pairs = list(zip(sent[i], decided[i], strict=True))
        marked = Text.assemble(*((b, "" if a == b else "bold red") for a, b in pairs))
        channels = ", ".join(str(n) for n, (a, b) in enumerate(pairs, 1) if a != b)
        rows.append((i + 1, sent[i], marked, channels))
    return _table(["symbol", "sent", "decided", "wrong channels"], rows)


@summary.register
def _(run: Stream) -> Lines:
    yield from _simulation(run)
    yield "That prediction is for a long random stream, in which the tails have built up."
    yield f"Data rate: {run.bits_per_s:.3g} bits/s, at a symbol every {run.symbol_period_s:g} s"
    if run.symbols >= 100:
        yield f"Errors in each quarter of the stream: {', '.join(map(str, run.errors_by_quarter))}"
    for label, text in [("Sent:    ", run.message), ("Received:", run.received)]:
        if text is not None:
            yield f"{label} {''.join(c if c.isprintable() else chr(0xFFFD) for c in text)}"


@summary.register
def _(x: Analysis) -> Lines:
    zeros, ones = x.bound_probability
    yield (
        f"{x.model.name}: a 1 arrives as {x.bit1_concentration_nM:.5g} nM; p_B is {zeros:.3f} for "
        f"all zeros and {ones:.3f} for all ones"
    )
    yield "All the error rates below are predicted."
    rates = (x.gaussian, x.exact, x.receiver)
    rows = [
        (i + 1, ligand.name, f"{x.thresholds_nM[i]:.4g}", *(rate(r.bep[i]) for r in rates))
        for i, ligand in enumerate(x.model.ligands)
    ]
    yield _table(
        ["channel", "ligand", "threshold (nM)", "gaussian", "exact", "receiver"],
        [*rows, ("mean", "", "", *(rate(r.mean_bep) for r in rates))],
    )
    yield (
        "They differ because gaussian (the paper) pools all patterns into one bell curve, exact is "
        "the same ideal detector with its true tails, and receiver is the chemistry, with soft "
        f"bins, a counted clock and the {x.model.detector} detector."
    )
    yield "\nMean error when the signal is off its designed level:"
    yield _table(
        ["detector", *(f"x {level:g}" for level in LEVELS)],
        ((d, *map(rate, row)) for d, row in x.by_level.items()),
    )
    yield "Where accuracy is lost:"
    ladder = [
        ("joint ML on the bound times", "", x.bound_time_limit.joint_ml),
        ("joint ML on this chain's counts", "the chain", x.chain_limit.joint_ml),
        (f"{x.model.detector}, in exact arithmetic", "the detector", x.exact_arithmetic),
        (f"{x.model.detector}, in tokens", "the chemistry", x.receiver),
    ]
    yield _table(["", "lost to", "mean error"], ((a, b, rate(r.mean_bep)) for a, b, r in ladder))
    yield "Cramer-Rao bound on each concentration, as a standard deviation in nM, with all bits 1:"
    bounds = zip(x.bound_time_limit.cramer_rao_nM, x.chain_limit.cramer_rao_nM, strict=True)
    yield _table(
        ["channel", "from the bound times", "from this chain"],
        ((i, f"{a:.3g}", f"{b:.3g}") for i, (a, b) in enumerate(bounds, 1)),
    )


@summary.register
def _(derivation: Derivation) -> Lines:
    for step in derivation.to_dict().values():
        yield f"{step['title']}:\n  {step['text']}\n"


@summary.register
def _(x: Tolerance) -> Lines:
    yield f"{x.name}: predicted bit error rate {rate(x.nominal_ber)} as designed"
    off = f"{100 * x.spread:g}% off"
    yield f"With every rate constant about {off} at random ({x.draws} draws, seed {x.seed}):"
    percentiles = x.ber_percentiles
    yield _table(
        ["percentile", *map(str, percentiles)], [("predicted", *map(rate, percentiles.values()))]
    )
    yield f"The constants that matter most, one at a time {off}:"
    yield _table(
        ["constant", "motif", "if low", "if high"],
        (
            (r.constant, r.motif, rate(r.ber_if_low), rate(r.ber_if_high))
            for r in x.ranking[:SHOWN_ROWS]
        ),
    )
    if rest := x.ranking[SHOWN_ROWS:]:
        worst = rate(max(rest[0].ber_if_low, rest[0].ber_if_high))
        yield f"None of the other {len(rest)} takes it above {worst}; --json lists them."
    yield f"Another {len(x.timing_only)} are free: they change only how soon the answer comes."


@summary.register
def _(x: Trace) -> Lines:
    times = f"{len(x.times_s)} times up to {x.times_s[-1]:g} s"
    yield f"{x.name}: {_some(x.runs, 'run')} on {x.engine}, seed {x.seed}, {times}"
    ids = [id for id in x.mean if id.startswith("bit") and id.endswith("_on")] or list(x.mean)
    rows = (
        (id, f"{x.mean[id][-1]:.6g}", f"{x.sd[id][-1]:.3g}" if x.runs > 1 else "-")
        for id in ids[:SHOWN_ROWS]
    )
    yield _table(["species", "final mean", "final sd"], rows)


@summary.register
def _(x: Sweep) -> Lines:
    simulated = "ber" in x.columns
    seed = f", seed {x.seed}" if simulated else ""
    yield f"{x.name}: {len(x.rows)} of {x.points} points{seed}"
    if len(x.rows) < x.points:
        yield "PARTIAL: run the same command again to finish it."

    def cells(row: Row) -> Iterator[str]:
        yield from (row[key] for key in x.keys)
        yield from (rate(row[column]) for column in PREDICTED)
        if simulated:
            yield from measured(row["errors"], row["bits"], (row["ber_low"], row["ber_high"]))
            yield f"{row['errors']}/{row['bits']}"

    good = [row for row in x.rows if "problem" not in row]
    if 0 < len(good) <= 40 and len(x.keys) <= 2:
        headers = [*(key.split(".")[-1] for key in x.keys), "gaussian", "exact", "receiver"]
        headers += ["simulated", "95% interval", "errors/bits"] * simulated
        yield _table(headers, (list(cells(row)) for row in good))
        yield "gaussian, exact and receiver are predicted bit error rates."
    if problems := [row["problem"] for row in x.rows if "problem" in row]:
        yield f"{_some(len(problems), 'point')} could not be compiled. The first: {problems[0]}"
