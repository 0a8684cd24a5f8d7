"""From a network's constants and amounts, the design that it really holds."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from crn_adm.chemistry import names, surface
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import Comparator
from crn_adm.design.continuous.filters import ChannelFilter, Fold, Window
from crn_adm.design.sensor import ReceptorType, Sensor
from crn_adm.network import Network
from crn_adm.theory import pools


def as_built(
    design: Design, network: Network, levels: np.ndarray, changed: dict[str, float] | None = None
) -> Design:
    """The design with the network's own constants and amounts, or some `changed` ones."""
    rates = network.rates | (changed or {})

    def amount(id: str) -> int:
        return round(rates.get(id, network[id].initial)) if id in network.index else 0

    def weight(c: Comparator, messenger: str, designed: float) -> float:
        if (copy := names.copy(messenger, c)) not in network.index:
            return designed  # a whole weight is a coefficient, and has no rate
        down, up = (rates[name] for name in names.rounding_rates(copy))
        return int(designed) + math.copysign(up / (down + up), designed)

    comparators = tuple(
        replace(
            c,
            weights=tuple(weight(c, *x) for x in zip(names.messengers(c), c.weights, strict=True)),
            bias=amount(names.rails(c)[0]) - amount(names.rails(c)[1]),
            latch=amount(names.unset(c)) or c.latch,
        )
        for c in design.comparators
    )
    sensor = _sensor(design.sensor, network, levels, rates, amount)
    return replace(design, sensor=sensor, comparators=comparators)


def _sensor(
    sensor: Sensor,
    network: Network,
    levels: np.ndarray,
    rates: Mapping[str, float],
    amount: Callable[[str], int],
) -> Sensor:
    types, ligands = [x.own_ligand for x in sensor.each_type], sensor.ligands
    binders = range(len(sensor.all_off_rates))
    # Each of these has a row for each kind of receptor.
    free = (names.of_type(names.FREE, x) for x in types)
    sizes = np.array([[*map(amount, surface.in_zones(network, id) or [id])] for id in free])
    k_on = np.array(
        [[rates.get(names.of_type(names.on_rate(j), x), 0) for j in binders] for x in types]
    )
    clocks = [rates.get(names.of_type(names.CLOCK_RATE, x), 0.0) for x in types]

    # The sensor keeps the fastest of each, and a kind of receptor its share of that.
    fastest, clock = k_on.max(0), max(clocks)
    shares = zip(
        sizes.sum(1).tolist(), (k_on / np.where(fastest, fastest, 1)).tolist(), clocks, strict=True
    )
    off_rates = [rates.get(names.off_rate(j), x) for j, x in enumerate(sensor.all_off_rates)]
    return replace(
        sensor,
        receptors=int(sizes.sum()),
        zones=tuple(
            replace(x, receptors=n)
            for x, n in zip(sensor.zones, sizes.sum(0).tolist(), strict=False)
        ),
        binding_rates=tuple(map(tuple, (levels * fastest[:ligands]).tolist())),
        off_rates=tuple(off_rates[:ligands]),
        step_rates=tuple(rates[names.step_rate(s)] for s in range(len(sensor.step_rates))),
        clock_rate=clock,
        interferers=tuple(
            replace(
                x, binding_rate=float(fastest[j]) * amount(names.ligand(j)), off_rate=off_rates[j]
            )
            for j, x in enumerate(sensor.interferers, ligands)
        ),
        types=tuple(
            ReceptorType(n, tuple(x), own / (clock or 1)) for n, x, own in shares if sensor.types
        ),
    )


def channel_filter(
    j: int, designed: ChannelFilter, network: Network, values: Mapping[str, float]
) -> ChannelFilter:
    """`values` has every constant, and any starting amount that is not the network's."""

    def reporters(channel: int) -> int:
        id = names.reporters(channel)[1]
        return max(round(values.get(id, network[id].initial)), 1)

    def window(channel: int) -> Window:
        on, plus, minus = (values[name] for name in names.window_rates(channel))
        return Window(on, (plus, minus), reporters(channel))

    each, first = range(len(pools.POOLS)), j * (1 + len(designed.windows))
    plus, minus = np.array([[values[f"k_{id}"] for id in names.pool(j, i)] for i in each]).T
    rates = np.sqrt(plus * minus)
    rates[pools.MEAN] = plus[pools.MEAN]  # the mean is never negative
    on, off = (values[f"k_{id}"] for id in names.reporters(first))
    if fold := designed.fold:
        of_plus, of_minus, *rest = (values[name] for name in names.fold_rates(j))
        fold = Fold((of_plus, of_minus), *rest)
    return ChannelFilter(
        designed.weights,
        tuple(rates.tolist()),
        (*(values[names.cancel_rate(j, i)] for i in each), math.sqrt(on * off)),
        reporters(first),
        math.log(on / off * minus[pools.OUTPUT] / plus[pools.OUTPUT]),
        designed.starter_share,
        tuple(window(first + 1 + i) for i in range(len(designed.windows))),
        fold,
    )
