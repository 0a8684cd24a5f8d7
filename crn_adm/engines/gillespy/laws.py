"""Rate laws as lists of numbered steps, for the driver to follow. No user's text is in them."""

from collections.abc import Mapping

from crn_adm.network.formulas import Formula, fold

# In the order of `Operation`, in driver.cpp.
OPERATIONS = (
    "number", "count", "constant", "+", "-", "*", "/", "^", "negative", "if",
    "<", "<=", ">", ">=", "==", "!=", "&&", "||", "!", "min", "max", "rem",
    "abs", "exp", "ln", "log10", "sqrt", "floor", "ceil", "factorial",
    "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "asinh", "acosh", "atanh",
)  # fmt: skip


def steps_of(law: Formula, counts: Mapping[str, int], constants: Mapping[str, int]) -> list[object]:
    """Their number, and then for each its operation, three places and a number.

    A place is that of an earlier step, or else of a count or a constant. The last step is the law.
    """
    steps: list[list[object]] = []

    def step(operation: str, *places: int, number: float = 0) -> int:
        steps.append([OPERATIONS.index(operation), *[*places, 0, 0, 0][:3], number])
        return len(steps) - 1

    def combine(part: Formula, arguments: list[int]) -> int:
        if part.is_number:
            return step("number", number=part.value)
        if part.id:
            is_count = part.id in counts
            return step(
                "count" if is_count else "constant", (counts if is_count else constants)[part.id]
            )
        if part.operation in ("+", "*"):
            total, *others = arguments
            for other in others:
                total = step(part.operation, total, other)
            return total
        return step(part.operation, *arguments)

    fold(law, combine)
    return [len(steps), *(x for row in steps for x in row)]
