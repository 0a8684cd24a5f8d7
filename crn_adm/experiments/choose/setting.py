"""The model that gives everything but the ligands."""

from typing import Any

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design.continuous.cell import check_size
from crn_adm.errors import InputError, warn, within
from crn_adm.kinds import kind_named
from crn_adm.kinds.base import refuse_on_off_keying
from crn_adm.receiver.io.sources import Source, open_model
from crn_adm.spec import Model, Overrides, ignored, load_model, schema
from crn_adm.spec.document import normal_key
from crn_adm.spec.unused_keys import warn_of_unused

_MEASURED = ("name", "k_on", "k_off", "share")  # of a listed ligand, which the choice replaces


class Setting:
    def __init__(
        self, source: Source, overrides: Overrides | None, name: str, *, has_target: bool
    ) -> None:
        self.source, self.has_target = source, has_target
        self.original = open_model(source)
        self.name = self.original.name
        for key in overrides or {}:
            if "ligands" in map(normal_key, key.split(".")[:2]):
                raise InputError(
                    f"--set {key}: the table gives the ligands. Edit that, or use --channels, or "
                    "change this key in the model that is written."
                )
        self.overrides = {"name": name, **self._dropped(), **(overrides or {})}

    def _dropped(self) -> dict[str, Any]:
        """The keys that are about the model's own ligands."""
        data = self.original.document
        listed = data["ligands"] if isinstance(data["ligands"], list) else []
        lost = [f"ligands.{key}" for key in schema.Carrier.model_fields if key not in _MEASURED]
        lost = [key for key in lost if any(key.partition(".")[2] in x for x in listed)]
        paths = [("world", "ligands"), ("receiver", "weights"), ("receiver", "training")]
        dropped = [f"{a}.{b}" for a, b in paths if b in (data.get(a) or {})]
        if lost or dropped:
            keys = ", ".join([*lost, *dropped])
            warn([f"{self.name}: {keys} belonged to its own ligands, and will not be used."])
        return dict.fromkeys(dropped)

    def for_channels(self, channels: int | None) -> Model:
        if channels is None:
            return self.for_ligands(len(self.original.ligands))
        within("--channels", channels, 1, schema.MAX_CHANNELS)
        each = self._with_any(1).channels
        if channels % each:
            raise InputError(
                f"--channels is {channels}, and with these levels each ligand carries {each} bits. "
                f"Give a multiple of {each}."
            )
        return self.for_ligands(channels // each)

    def for_ligands(self, count: int) -> Model:
        """With that many, of any rates. Their amounts, and any period, are yet to be chosen."""
        model = self._with_any(count)
        if model.is_specific:
            message = (
                "the table's rates are for one receptor, which all ligands share. Remove this."
            )
            raise model.origin.error(("receiver", "receptor_types"), message)
        for key in {"weights", "training"} & model.document["receiver"].keys():
            message = "this is for ligands that are already chosen. Add it to the model afterwards."
            raise model.origin.error(("receiver", key), message)
        if model.sampling == "continuous":
            check_size(model)
        else:
            refuse_on_off_keying(model)
        changes: dict[str, Any] = {"transmitter.power": None} if model.power != "equal" else {}
        if self.has_target:
            Arrivals(model)  # which refuses a held concentration
            changes["transmitter.symbol_period"] = "1 s"
        return load_model(model, changes)

    def _with_any(self, count: int) -> Model:
        family = {"count": count, "k_on": "1e7 /M/s", "k_off_slowest": "1 /s"}
        family |= {"similarity": 3} if count > 1 else {}
        return open_model(self.source, {"ligands": family} | self.overrides)

    def warn_of_unused(self, model: Model) -> None:
        kind = kind_named(model.sampling if model.streams else "held")
        aspects = ignored.WORLD, *[ignored.PERIOD] * self.has_target, *kind.ignored
        warn_of_unused(self._with_any(len(model.ligands)), *aspects)
