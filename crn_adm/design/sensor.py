"""The receptors, their chain and their clock, as numbers."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from crn_adm.channel import signal
from crn_adm.channel.zones import Zone
from crn_adm.spec import Model, alphabet
from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw, held_law, in_zones

VARIATION_CASES = 12  # for each symbol, where an interferer varies


@dataclass(frozen=True)
class Background:
    """An interferer, as a receptor meets it."""

    binding_rate: float  # the median, if it varies
    off_rate: float
    variation: float = 0.0


@dataclass(frozen=True)
class ReceptorType:
    """The receptors that are specific to one ligand."""

    receptors: int
    shares: tuple[float, ...]  # of each binding rate: the ligands', and then the interferers'
    clock_share: float = 1.0  # of the sensor's clock rate


@dataclass(frozen=True)
class Sensor:
    """The receptors, their chain and their clock. Rates are in /s."""

    receptors: int
    binding_rates: tuple[tuple[float, ...], ...]  # by level, from the lowest up, and by ligand
    off_rates: tuple[float, ...]
    step_rates: tuple[float, ...]
    bin_of_state: tuple[int, ...]
    clock_rate: float
    interferers: tuple[Background, ...] = ()
    zones: tuple[Zone, ...] = ()  # on a sphere, where `binding_rates` are as the cell perceives
    power: tuple[float, ...] = ()  # the factor chosen for each ligand's release, if any was
    types: tuple[ReceptorType, ...] = ()  # one for each ligand, unless they all share one
    own_ligand: int | None = None  # only in `each_type`

    @property
    def each_type(self) -> list["Sensor"]:
        """A sensor for each kind of receptor. The law of the counts is for one of these."""

        def alone(ligand: int, x: ReceptorType) -> Sensor:
            own, others = x.shares[: self.ligands], x.shares[self.ligands :]
            return replace(
                self,
                receptors=x.receptors,
                binding_rates=tuple(map(tuple, np.multiply(self.binding_rates, own).tolist())),
                clock_rate=self.clock_rate * x.clock_share,
                interferers=tuple(
                    replace(y, binding_rate=y.binding_rate * share)
                    for y, share in zip(self.interferers, others, strict=True)
                ),
                types=(),
                own_ligand=ligand,
            )

        return [alone(*x) for x in enumerate(self.types)] or [self]

    @property
    def read_ligands(self) -> range:
        """Those whose bits are read from these receptors."""
        own = self.own_ligand
        return range(self.ligands) if own is None else range(own, own + 1)

    @property
    def without_others(self) -> "Sensor":
        """As if only the ligands that are read from these receptors were sent."""
        own = slice(self.read_ligands.start, self.read_ligands.stop)
        return replace(
            self,
            binding_rates=tuple(x[own] for x in self.binding_rates),
            off_rates=self.off_rates[own],
            zones=tuple(replace(x, gains=x.gains[own]) for x in self.zones),
            power=self.power[own],
            own_ligand=None,
        )

    @property
    def binders(self) -> list[int]:
        """Those of `all_off_rates` that bind these receptors at all."""
        rates = (*self.binding_rates[-1], *(x.binding_rate for x in self.interferers))
        return [j for j, rate in enumerate(rates) if rate or self.own_ligand is None]

    @property
    def ligands(self) -> int:
        """How many carry bits."""
        return len(self.off_rates)

    @property
    def levels(self) -> int:
        return len(self.binding_rates)

    @property
    def channels(self) -> int:
        return self.ligands * alphabet.bits_per_ligand(self.levels)

    @property
    def power_factors(self) -> np.ndarray:
        return np.array(self.power or (1.0,) * self.ligands)

    @property
    def gains(self) -> np.ndarray:
        """Each ligand's (column) held level in each zone (row), over the perceived one."""
        return np.array([zone.gains for zone in self.zones] or [(1.0,) * self.ligands])

    @property
    def zone_sizes(self) -> np.ndarray:
        edges = np.cumsum([zone.receptors for zone in self.zones] or [1])
        return np.diff(np.rint(self.receptors * edges / max(edges[-1], 1)).astype(int), prepend=0)

    @property
    def all_off_rates(self) -> tuple[float, ...]:
        """Of everything that binds: the channels' ligands, then the interferers."""
        return (*self.off_rates, *(x.off_rate for x in self.interferers))

    def in_world(self, model: Model) -> "Sensor":
        """This chain and clock, among a model's physical facts."""
        rates = signal.binding_rates(model) * (self.power or 1)
        clocks = [x.clock_share for x in self.types] or (rates[-1] / rates[-1].sum()).tolist()
        kinds = zip(signal.receptor_types(model), clocks, strict=True) if model.is_specific else ()
        return replace(
            self,
            receptors=model.receptors,
            types=tuple(ReceptorType(n, tuple(x.tolist()), clock) for (n, x), clock in kinds),
            zones=signal.zones(model),
            binding_rates=tuple(map(tuple, rates.tolist())),
            off_rates=tuple(signal.off_rates(model).tolist()),
            interferers=tuple(
                Background(x.k_on * x.concentration, x.k_off, x.variation)
                for x in model.interferers
            ),
        )

    def at_level(self, level: float) -> "Sensor":
        """The level is the transmitter's, so it leaves the interferers as they are."""
        rates = level * np.array(self.binding_rates)
        return replace(self, binding_rates=tuple(map(tuple, rates.tolist())))

    def all_bins(self) -> np.ndarray:
        """The chance that each of `all_off_rates` (column) is reported in each bin (row)."""
        states = bins.chain_states(np.array(self.all_off_rates), np.array(self.step_rates))
        return bins.pooled(states, np.array(self.bin_of_state))

    def bins(self) -> np.ndarray:
        """The same for the channels' ligands alone."""
        return self.all_bins()[:, : self.ligands]

    def rates_for(self, bits: np.ndarray) -> np.ndarray:
        """The binding rates for each symbol (row), with each interferer's at its median."""
        steady = np.tile([x.binding_rate for x in self.interferers], (len(bits), 1))
        return np.c_[alphabet.for_bits(np.array(self.binding_rates), bits), steady]

    def background(self, cases: int = VARIATION_CASES) -> np.ndarray:
        """The interferers' binding rates in equally likely cases (rows): one, if none varies."""
        medians = np.array([[x.binding_rate for x in self.interferers]])
        variations = np.array([x.variation for x in self.interferers])
        if not variations.any():
            return medians
        scores = ndtri((np.arange(cases) + 0.5) / cases)
        scores = np.tile(scores[:, None] / scores.std(), len(variations))
        return np.asarray(
            medians * np.exp(variations * np.random.default_rng(0).permuted(scores, axis=0))
        )

    def law(self, levels: tuple[float, ...] = (1.0,)) -> CountLaw:
        assert not self.types  # which have a law each
        rates, bins = np.array(self.binding_rates), self.all_bins()
        rest = self.clock_rate, levels, self.background()
        zones = zip(self.zone_sizes.tolist(), self.gains, strict=True)
        return in_zones([held_law(size, bins, rates * gains, *rest) for size, gains in zones])
