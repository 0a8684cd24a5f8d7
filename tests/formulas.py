"""Random formulas of the names A and B and of the time, for property tests."""

from hypothesis import strategies as st

from crn_adm.network.formulas import TIME, apply, name, number
from crn_adm.network.formulas.operations import OPERATIONS, takes

LEAVES = st.sampled_from(
    [name("A"), name("B"), TIME, *map(number, [0, 1, 2, 3, -1, -2, 0.5, 1e-3])]
)


def formulas(operations=OPERATIONS, leaves=LEAVES):
    def applied(parts):
        return st.one_of(
            st.builds(apply, st.just(x), *[parts] * next(n for n in (2, 1, 3) if takes(x, n)))
            for x in operations
        )

    return st.recursive(leaves, applied, max_leaves=6).filter(lambda x: x.names)
