"""What all plots share: colours, labels and saving. No global Matplotlib state is changed."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import RLock

from matplotlib import rc_context, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from crn_adm.errors import choose
from crn_adm.files import PathLike, check_output, write_atomically

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK = _COLOURS = (
    "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000",
)  # fmt: skip
GREY = "#666666"
MAX_CURVES = 14


_settings = RLock()  # Matplotlib has one set for the whole process


@contextmanager
def own_style() -> Iterator[None]:
    """Matplotlib's defaults, for pictures that must look the same whoever makes them."""
    with _settings, style.context("default"):
        yield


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


def check_picture(path: PathLike | None) -> None:
    """Refuse an unknown format, or a place that cannot be written, before the run."""
    if path is not None:
        image_format(path)
        check_output(path)


def rendered(figure: Figure, format: str) -> bytes:
    data = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    with _settings, rc_context({"svg.hashsalt": "crn-adm"}):
        figure.savefig(data, format=format, dpi=130, metadata=undated)
    return data.getvalue()


def save(figure: Figure, path: PathLike) -> Path:
    return write_atomically(path, rendered(figure, image_format(path)), remember=True)
