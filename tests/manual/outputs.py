"""Whether the output that a page shows is what its example printed.

Designs and simulated counts depend on the processor, so numbers and spacing are not compared.
"""

import re

NOTICE = "\0"  # starts a line that went to standard error, which a page need not show


def form(line):
    """
    >>> form("Rate: 4.67e-03 (7 of 1,500 bits)")
    'Rate:#(#of#bits)'
    """
    line = re.sub(r"[-+]?\d+(?:[.,]\d+)*(?:e[-+]?\d+)?", "#", line)
    return re.sub(r"([#─])\1+", r"\1", "".join(line.split()))


def first_missing(shown, printed):
    """The first shown line that is not where it should be, or None.

    The shown lines may start and end anywhere. Between them, only `...` skips lines.
    """
    lines = [(form(x.lstrip(NOTICE)), x.startswith(NOTICE)) for x in printed.splitlines()]
    lines = [x for x in lines if x[0]]
    starts = set(range(len(lines)))  # the printed lines that the next shown one may be
    for line in filter(str.strip, shown.splitlines()):
        if line.strip() == "...":
            starts = set(range(min(starts, default=len(lines)), len(lines)))
            continue
        for i, (_, is_notice) in enumerate(lines):
            if is_notice and i in starts:
                starts.add(i + 1)
        pattern = ".*".join(re.escape(form(part)) for part in line.split("..."))
        starts = {i + 1 for i in starts if i < len(lines) and re.fullmatch(pattern, lines[i][0])}
        if not starts:
            return line
    return None
