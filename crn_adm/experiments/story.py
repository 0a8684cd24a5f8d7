"""Runs that are made to be looked at: one symbol's story, and the margins of many decisions."""

from dataclasses import dataclass

import numpy as np

from crn_adm.chemistry import names, surface
from crn_adm.design.prediction import by_channel
from crn_adm.engines import Job, fastest
from crn_adm.experiments.running.trials import with_counters
from crn_adm.kinds.base import Frame
from crn_adm.receiver.compiled import (
    Receiver,
    designed_network,
    ligand_counts,
    network_for,
    read_bits,
    reporter_ids,
)
from crn_adm.receiver.placement import one_cell
from crn_adm.receiver.schedule import schedule
from crn_adm.receiver.symbols import one_symbol


@dataclass(frozen=True, eq=False)
class Story:
    receiver: Receiver
    sent: np.ndarray
    decided: np.ndarray
    times_s: np.ndarray
    counts: dict[str, np.ndarray]
    made: dict[str, np.ndarray]  # of each messenger so far, since they are used up as they come


def tell_story(receiver: Receiver, bits: str | None, seed: int, level: float = 1.0) -> Story:
    """It is read at times that are evenly spaced on a log scale."""
    receiver, sent = one_cell(receiver, seed), one_symbol(bits, receiver.channels)
    messengers = dict.fromkeys(
        id for c in receiver.design.comparators for id in names.messengers(c)
    )
    network, made = with_counters(network_for(receiver, sent, level), tuple(messengers))
    counters = dict(zip(messengers, made, strict=True))

    first = min(
        0.01 / sum(receiver.design.sensor.binding_rates[-1]), receiver.decision_time_s / 100
    )
    times, species = (
        np.r_[0, np.geomspace(first, receiver.decision_time_s, 400)],
        tuple(network.index),
    )
    pulse = schedule(receiver, Frame.plain(sent[None]), level) if receiver.kind.streams else None
    job = Job((), np.zeros((1, 0), int), times, species, np.random.SeedSequence(seed), pulse)
    counts = dict(
        zip(species, fastest(follows_time=True)(network).run(job).counts[0].T, strict=True)
    )
    counts = surface.totals(counts)
    decided = read_bits(np.array([counts[id][-1] for id in reporter_ids(receiver.channels)]))
    return Story(
        receiver,
        sent,
        decided,
        times,
        counts,
        {id: counts[counter] for id, counter in counters.items()},
    )


def decision_margins(receiver: Receiver, symbols: int, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """Random symbols, and by how many tokens each reporter ends above its turning point."""
    sent = np.random.default_rng(seed).random((symbols, receiver.channels)) < 0.5
    own = by_channel(receiver.design.comparators)
    observe = tuple(id for c in own for id in (*names.rails(c), *names.latch(c)))
    times = np.array([receiver.decision_time_s])
    job = Job(
        receiver.inputs,
        ligand_counts(receiver, sent),
        times,
        observe,
        np.random.SeedSequence(seed),
    )
    counts = fastest(follows_time=False)(designed_network(receiver)).run(job).counts
    # A token moves a plain latch's on - off by two.
    worth = [[1, -1, 1, -1] if c.balanced else [1, -1, 0.5, -0.5] for c in own]
    return sent, np.vecdot(counts.reshape(symbols, receiver.channels, 4), worth)
