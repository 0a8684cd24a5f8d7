"""The one public way to a plot."""

from functools import partial
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from crn_adm.arguments import public
from crn_adm.engines import fastest
from crn_adm.errors import InputError
from crn_adm.experiments.trace.result import Trace
from crn_adm.files import PathLike
from crn_adm.report import figures, traces

if TYPE_CHECKING:
    from crn_adm.experiments.choose.result import Choice
    from crn_adm.experiments.stream import Stream
    from crn_adm.experiments.sweep.result import Sweep
    from crn_adm.receiver.compiled import Receiver


@public
def plot(
    result: "Choice | Receiver | Stream | Sweep | Trace",
    output: PathLike | None = None,
    *,
    bits: str | None = None,
    seed: int = 0,
    level: float = 1.0,
) -> Figure:
    """Draw a result, and save the picture if you name a file.

    A receiver is sent one symbol, and its time course is drawn. A continuous cell is sent a short
    stream.

    Args:
        result: A `Choice`, `Receiver`, `Stream`, `Sweep` or `Trace`.
        output: A PNG, SVG or PDF file to write.
        bits: The symbol that a receiver is sent, such as `"10110"`.
        seed: The seed of a receiver's run.
        level: A factor on every ligand that arrives, in a receiver's run.

    Returns:
        The Matplotlib figure, which follows your Matplotlib style.
    """
    figures.check_picture(output)
    figure = (
        traces.trace_figure(result)
        if isinstance(result, Trace)
        else _of_receiver(result, bits, seed, level)
    )
    if output is not None:
        figures.save(figure, output)
    # A notebook learns to draw figures only once pyplot has made one, and we do not use pyplot.
    figure._repr_png_ = partial(figures.rendered, figure, "png")  # type: ignore[attr-defined]
    return figure


def _of_receiver(result: object, bits: str | None, seed: int, level: float) -> Figure:
    """These imports would take longer than a small network's whole trace."""
    from crn_adm.experiments.choose.result import Choice
    from crn_adm.experiments.running.playback import EYE_SYMBOLS
    from crn_adm.experiments.story import tell_story
    from crn_adm.experiments.stream import Stream, stream
    from crn_adm.experiments.sweep.result import Sweep
    from crn_adm.receiver.compiled import Receiver
    from crn_adm.report import curves, data_rates, eye, ligands, settling, time_courses

    if isinstance(result, Choice):
        return ligands.choice_figure(result)
    if isinstance(result, Receiver) and result.design.filters:
        engine = fastest(follows_time=True).name
        symbols = None if bits else EYE_SYMBOLS
        result = stream(result, symbols=symbols, bits=bits, seed=seed, level=level, engine=engine)
    if isinstance(result, Receiver):
        return time_courses.story_figure(tell_story(result, bits, seed, level))
    if isinstance(result, Stream) and result.calibration:
        return settling.learning_figure(result.name, result.calibration)
    if isinstance(result, Stream):
        return (eye.eye_figure if eye.has_eye(result) else time_courses.stream_figure)(result)
    if isinstance(result, Sweep):
        return (data_rates.data_rate_figure if result.target_ber else curves.sweep_figure)(result)
    raise InputError(
        f"A {type(result).__name__} has no plot. Give a Choice, Receiver, Stream, Sweep or Trace."
    )
