"""What all plots share: colours, labels and saving. No global Matplotlib state is changed."""

import io
from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from crn_adm.errors import choose
from crn_adm.files import PathLike, write_atomically

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK = _COLOURS = (
    "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000",
)  # fmt: skip
GREY = "#666666"


def colour(index: int) -> str:
    return _COLOURS[index % len(_COLOURS)]


def dashes(index: int) -> str:
    """Once the colours run out."""
    return ("-", "--", ":", "-.")[index // len(_COLOURS) % 4]


def literal(text: str) -> str:
    """Keep Matplotlib from reading a user's text as mathematics."""
    return text.replace("$", r"\$")


def tidy(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25, linewidth=0.5)


def image_format(path: PathLike) -> str:
    return choose("picture format", Path(path).suffix.lstrip("."), ("png", "svg", "pdf"))


def rendered(figure: Figure, format: str) -> bytes:
    data = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    with rc_context({"svg.hashsalt": "crn-adm"}):
        figure.savefig(data, format=format, dpi=130, metadata=undated)
    return data.getvalue()


def save(figure: Figure, path: PathLike) -> Path:
    return write_atomically(path, rendered(figure, image_format(path)))
