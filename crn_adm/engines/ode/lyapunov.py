"""SciPy's BDF for n means and their n^2 covariances, at a cost of n^3 a step in place of n^6.

Newton's method solves `(1 - c J) x = b` for the means. The covariances then solve
`X - c (J X + X J') = B`, which is a Lyapunov equation, by Schur's form (Bartels and Stewart, Comm.
ACM 15:820, 1972). SciPy forms `I - c J` from its attributes `I` and `J`, and passes it to `lu`.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import integrate, linalg, sparse

Function = Callable[[float, np.ndarray], np.ndarray]


class LyapunovBDF(integrate.BDF):
    """`change` is of the whole state, and `jacobian` is that of the means alone."""

    def __init__(
        self, change: Function, jacobian: Function, n: int, state: Any, end: float, **options: float
    ) -> None:
        unused = sparse.csc_matrix((len(state), len(state)))
        super().__init__(change, 0.0, state, end, jac=unused, **options)
        self.change, self.of_means, self.means = change, jacobian, n
        self.jac, self.lu, self.solve_lu = self._jacobian, self._factor, self._solve
        self.I, self.J = np.eye(n + 1), self._jacobian(0.0, state)

    def _jacobian(self, time: float, state: np.ndarray) -> np.ndarray:
        """With a last entry of 1, from which `_factor` can tell c."""
        self.point = time, state.copy(), self.change(time, state)
        return np.asarray(linalg.block_diag(self.of_means(time, state), 1))

    def _factor(self, padded: np.ndarray) -> Any:
        newton, c = padded[:-1, :-1], 1 - padded[-1, -1]
        return c, linalg.lu_factor(newton), *linalg.schur(newton - np.eye(self.means) / 2)

    def _solve(self, factors: Any, b: np.ndarray) -> np.ndarray:
        (c, of_means, triangle, basis), n = factors, self.means
        x = linalg.lu_solve(of_means, b[:n], check_finite=False)
        turned = basis.T @ (b[n:] + c * self._effect_on_covariances(x)).reshape(n, n) @ basis
        solved, scale, _ = linalg.lapack.dtrsyl(triangle, triangle, turned, tranb="T")
        solved = basis @ solved @ basis.T / scale
        return np.concatenate([x, (solved + solved.T).ravel() / 2])

    def _effect_on_covariances(self, x: np.ndarray) -> np.ndarray:
        """Of moving the means by x, on the covariances' rates, by a finite difference."""
        (time, state, rates), n = self.point, self.means
        length = 1e-6 / (np.abs(x / (abs(state[:n]) + 1)).max() or 1)
        moved = np.concatenate([state[:n] + length * x, state[n:]])
        return np.asarray(np.nan_to_num(self.change(time, moved) - rates)[n:] / length)
