"""The paper's matrix S: the chance that each ligand (column) lands in each bin (row)."""

import numpy as np

from crn_adm.theory.numeric import formula


def bin_edges(k_off: np.ndarray, threshold_factor: float) -> np.ndarray:
    """The paper's T_1 to T_(M-1), in seconds."""
    return threshold_factor / np.sort(k_off)[:0:-1]


def sharp_bins(k_off: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """With a perfect stopwatch. The first bin starts at zero, and the last has no end."""
    evaluate = formula("sharp_bin")
    return np.asarray(evaluate(k_off, np.r_[0, edges][:, None], np.r_[edges, np.inf][:, None]))


def chain_states(k_off: np.ndarray, step_rates: np.ndarray) -> np.ndarray:
    """With a proofreading chain, a row for each state that a ligand may end in.

    Leading axes, which both arguments must share, stand for different cells.
    """
    passes, leaves = formula("step")(step_rates[..., None], k_off[..., None, :])
    certain = np.ones_like(k_off[..., None, :], dtype=float)
    reaches = np.cumprod(np.concatenate([certain, passes], axis=-2), axis=-2)
    return np.asarray(reaches * np.concatenate([leaves, certain], axis=-2))


def pooled(states: np.ndarray, bin_of_state: np.ndarray) -> np.ndarray:
    """Add up the rows of the chain states that share a bin."""
    return np.asarray((np.arange(bin_of_state.max() + 1)[:, None] == bin_of_state) @ states)
