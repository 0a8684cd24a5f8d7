"""What all results have in common."""

from typing import Any


class Readable:
    """Prints as its command's summary, in a terminal or a notebook."""

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        raise NotImplementedError

    def __repr__(self) -> str:
        # The one import that points right. It is late, so no module needs `report` to load.
        from crn_adm.report.summaries import as_text

        return as_text(self)
