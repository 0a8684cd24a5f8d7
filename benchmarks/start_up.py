"""Time whole commands, first with an empty cache and then repeated.

Give the path of another installation's `crn-adm` to have the two take turns.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

COMMANDS = ["compile kpr5", "simulate kpr5 --engine endpoint --seed 1"]
ROUNDS = 5


def processor_seconds(program: Path, command: str, folder: str) -> float:
    env = os.environ | {"CRN_ADM_CACHE": str(Path(folder, "cache"))}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(
        [program, *command.split()], cwd=folder, env=env, check=True, capture_output=True
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    others = [Path(path).absolute() for path in sys.argv[1:2]]
    programs = [Path(sys.executable).with_name("crn-adm"), *others]
    print(
        "| Command | First (s) | Repeated (s) |"
        + " The other, repeated (s) | Ratio |" * len(others)
    )
    print("|---" + "|--:" * 2 * len(programs) + "|")
    for command in COMMANDS:
        with tempfile.TemporaryDirectory() as ours, tempfile.TemporaryDirectory() as theirs:
            places = list(zip(programs, (ours, theirs), strict=False))
            first, *rounds = (
                [processor_seconds(program, command, folder) for program, folder in places]
                for _ in range(1 + ROUNDS)
            )
        own, *other = map(statistics.median, zip(*rounds, strict=True))
        compared = "".join(f" {x:.2f} | {x / own:.1f} |" for x in other)
        print(f"| `{command}` | {first[0]:.2f} | {own:.2f} |{compared}", flush=True)


if __name__ == "__main__":
    main()
