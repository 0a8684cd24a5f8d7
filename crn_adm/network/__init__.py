"""The intermediate form: species, reactions, events and inputs over time."""

from crn_adm.network.reactions import AVOGADRO, MAX_COUNT, Event, Rate, Reaction, Species, reaction
from crn_adm.network.schedule import Schedule
from crn_adm.network.system import Network

__all__ = [
    "AVOGADRO",
    "MAX_COUNT",
    "Event",
    "Network",
    "Rate",
    "Reaction",
    "Schedule",
    "Species",
    "reaction",
]
